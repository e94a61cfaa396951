//! One file per editor feature, on byte offsets into the file. Knows nothing of LSP or of async.
//!
//! A feature reads only the items that it is asked about, from a snapshot of the text, so it costs the same
//! in any file and works whatever errors the other items have.

pub(crate) mod actions;
pub(crate) mod code_lens;
pub(crate) mod completion;
pub(crate) mod explanation;
#[cfg(test)]
mod fixture;
pub(crate) mod folding;
pub(crate) mod formatting;
pub(crate) mod highlight;
pub(crate) mod hover;
pub(crate) mod inlay_hints;
pub(crate) mod references;
pub(crate) mod rename;
mod rewrite;
pub(crate) mod selection;
pub(crate) mod semantic_tokens;
pub(crate) mod symbols;
mod text_edit;
mod view;

pub(crate) use text_edit::TextEdit;
pub(crate) use view::View;
