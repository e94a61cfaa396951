//! The whole explanation of the item at the cursor, as a document.

use std::ops::Range;

use super::View;
use super::view::MOMENT;
use crate::explain::{self, Format};

pub(crate) struct Explained {
    pub(crate) title: String,
    pub(crate) summary: String,
    pub(crate) content: String,
    pub(crate) range: Range<usize>,
    /// Whether a running search will add to it.
    pub(crate) pending: bool,
}

pub(crate) fn explanation(view: &mut View, offset: usize, format: Format) -> Option<Explained> {
    let target = view.target(offset)?;
    let block = target.block();
    let (analysis, pending) = view.study(block, MOMENT);
    Some(Explained {
        title: explain::title(&analysis).into(),
        summary: explain::summary(&analysis).into(),
        content: format.document(&[format.item(&analysis, 0)]),
        range: block.offset..block.offset + block.text.len(),
        pending,
    })
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;

    fn check(text: &str) -> Option<(String, String)> {
        let mut fixture = Fixture::new(text);
        let explained = explanation(&mut fixture.view, fixture.cursor, Format::Latex)?;
        assert!(explained.content.starts_with("\\documentclass") && !explained.pending);
        Some((explained.title, fixture.marked([explained.range])))
    }

    #[test]
    fn any_line_of_an_item_explains_it() {
        let expected = ("p".into(), "«p = aba\n  # why\n  ranks 121»\nxyx".into());
        assert_eq!(check("p = aba\n  # why$0\n  ranks 121\nxyx"), Some(expected));
        assert_eq!(check("p = aba\n# next$0\nxyx"), None);
    }
}
