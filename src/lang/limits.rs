//! The limits of the language.

/// The largest rank, letter or alphabet that can be written.
pub(crate) const MAX_NUMBER: u32 = 65_535;
pub(super) const MAX_SYMBOLS: usize = 1 << 22;
pub(super) const MAX_ADDED_BY_POWERS: usize = 10_000;
pub(super) const MAX_DEPTH: usize = 64;
/// The most bytes in a file or a protocol message.
pub(crate) const MAX_BYTES: usize = 256 << 20;
/// What powers and Zimin words may add to the words of one item's `occurs-in` clauses.
pub(super) const MAX_ADDED_LETTERS: usize = 1 << 20;
/// A `text` is read no further. A search in so many letters would pass its memory bound.
pub(crate) const MAX_TEXT_LETTERS: usize = 1 << 26;
