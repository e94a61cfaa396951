//! Text to items with byte spans and errors, and the formatter. Knows nothing of the mathematics.
//!
//! Parsing never fails: it gives an item and a list of diagnostics, at most one error for each line.
//! Spans count from the start of their item, so an item means the same wherever it stands.

mod ambiguity;
mod clause;
mod cursor;
mod diagnostic;
mod format;
mod head;
mod item;
mod lines;
mod misspelling;
mod names;
mod numbers;
mod packed;
mod pattern;
mod rows;
mod stray;
#[cfg(test)]
mod tests;
mod text;
mod variable;
mod vocabulary;
mod word;

pub(crate) use cursor::is_space;
pub(crate) use diagnostic::{Code, Diagnostic, Edit, Severity, Span, shorten, shorten_to};
pub(crate) use format::format;
pub(crate) use head::name_of;
pub(crate) use item::{
    Clause, ClauseKind, Item, Mention, Name, PatternText, RankSite, RankStyle, Subject, parse,
};
pub(crate) use lines::{
    Block, Line, LineKind, blocks, kind_by_start, line_at, line_kind, line_start, lines, opens_as_pattern,
};
pub(crate) use packed::{Packed, Row};
pub(crate) use text::text_letters;
pub(crate) use variable::canonical_name;
pub use vocabulary::Verdict;
pub(crate) use vocabulary::{GREEK, KEYWORDS, Keyword, VERDICTS};
pub(crate) use word::{PieceKind, Word};

/// The largest rank, letter or alphabet that can be written.
pub(crate) const MAX_NUMBER: u32 = 65_535;
const MAX_SYMBOLS: usize = 1 << 22;
const MAX_ADDED_BY_POWERS: usize = 10_000;
const MAX_DEPTH: usize = 64;
/// The most bytes in a file or a protocol message.
pub(crate) const MAX_BYTES: usize = 256 << 20;
