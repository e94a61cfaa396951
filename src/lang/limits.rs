//! The limits of the language.

/// The largest rank, letter or alphabet that can be written.
pub(crate) const MAX_NUMBER: u32 = 65_535;
pub(super) const MAX_SYMBOLS: usize = 1 << 22;
pub(super) const MAX_ADDED_BY_POWERS: usize = 10_000;
pub(super) const MAX_DEPTH: usize = 64;
/// The most bytes in a file or a protocol message.
pub(crate) const MAX_BYTES: usize = 256 << 20;
