//! An item to its verdict and findings, and the document that keeps them across edits.
//! Knows nothing of I/O or of LSP.
//!
//! [`analyze`] is a pure function of an item's text and of an [`question::Oracle`]'s answers. The command line's
//! oracle works each answer out on the spot; the server's remembers them, and searches in the background.

mod chain;
mod desk;
mod document;
mod errand;
mod findings;
mod fingerprint;
mod half_typed;
mod index;
mod names;
pub(crate) mod notation;
mod outcome;
pub(crate) mod phrase;
mod question;
mod solver;
mod source;
mod summary;
#[cfg(test)]
mod tests;
mod texts;
mod unread;
mod values;
mod workers;

pub(crate) use chain::{chain_steps, conflict_headline, neighbour_rule};
pub(crate) use document::{Document, Selection};
pub(crate) use errand::Wake;
pub(crate) use findings::{avoidable_reason, blocked_ranks, duplicate_name, repair_changes, stop_reason};
pub(crate) use names::NameHash;
pub(crate) use outcome::{Analysis, Later, Outcome, Realized, analyze};
pub(crate) use question::Direct;
pub(crate) use solver::{Asker, Solver, Task};
pub(crate) use source::{Slab, Source};
pub(crate) use texts::Found;
pub(crate) use values::{WordClash, word_factor};
