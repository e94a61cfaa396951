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
mod view;

use std::ops::Range;

pub(crate) use view::View;

use crate::lang::{Block, Edit, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextEdit {
    pub(crate) range: Range<usize>,
    pub(crate) text: String,
}

/// Where a span of the item stands in the file.
fn in_file(block: Block<'_>, span: Span) -> Range<usize> {
    block.offset + span.start()..block.offset + span.end()
}

/// Small edits keep the cursor in place, but many are large to send and slow to apply.
const MOST_EDITS: usize = 2000;

/// In the order of the text. Insertions at one place keep their order.
fn edits_in_file(block: Block<'_>, mut edits: Vec<Edit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| edit.span);
    if edits.len() > MOST_EDITS {
        edits = vec![Edit::replace(Span::new(0, block.text.len()), Edit::apply(&edits, block.text))];
    }
    edits.into_iter().map(|edit| TextEdit { range: in_file(block, edit.span), text: edit.text }).collect()
}
