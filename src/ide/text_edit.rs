//! From places in an item to places in the file.

use std::ops::Range;

use crate::lang::{Edit, RawItem, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextEdit {
    pub(crate) range: Range<usize>,
    pub(crate) text: String,
}

/// Where a span of the item stands in the file.
pub(super) fn in_file(raw: RawItem<'_>, span: Span) -> Range<usize> {
    raw.offset + span.start()..raw.offset + span.end()
}

/// Small edits keep the cursor in place, but many are large to send and slow to apply.
pub(super) const MOST_EDITS: usize = 2000;

/// In the order of the text. Insertions at one place keep their order.
pub(super) fn edits_in_file(raw: RawItem<'_>, mut edits: Vec<Edit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| edit.span);
    if edits.len() > MOST_EDITS {
        edits = vec![Edit::replace(Span::new(0, raw.text.len()), Edit::apply(&edits, raw.text))];
    }
    edits.into_iter().map(|edit| TextEdit { range: in_file(raw, edit.span), text: edit.text }).collect()
}
