//! Formatting a whole file.

use super::{TextEdit, View};
use crate::lang::{self, Edit};

/// Small edits keep the cursor in place, but editors apply many of them slowly.
const MOST_EDITS: usize = 5000;

pub(crate) fn format(view: &View) -> Vec<TextEdit> {
    let text = String::from(view.source.rope());
    let edits = lang::format(&text, || !view.cancel.is_cancelled());
    if edits.len() > MOST_EDITS {
        return vec![TextEdit { range: 0..text.len(), text: Edit::apply(&edits, &text) }];
    }
    edits.into_iter().map(|edit| TextEdit { range: edit.span.range(), text: edit.text }).collect()
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;

    #[test]
    fn spaces_are_evened_out() {
        let fixture = Fixture::new("p=aba # mine\nranks   a = 1");
        assert_eq!(fixture.edited(&format(&fixture.view)), "p = aba  # mine\n  ranks a=1\n");
    }

    #[test]
    fn many_edits_become_one() {
        let edits = format(&Fixture::new(&"a  b\n".repeat(MOST_EDITS + 1)).view);
        assert_eq!(edits.len(), 1);
        assert!(edits[0].text.ends_with(&"a b\n".repeat(MOST_EDITS + 1)));
    }
}
