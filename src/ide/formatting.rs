//! Formatting a whole file.

use super::{TextEdit, View, edits_in_file};
use crate::lang::{self, Block};

pub(crate) fn format(view: &View) -> Vec<TextEdit> {
    // This parses every item, so it takes turns with the other work on large ones.
    let _turn = view.source.wait_for_turn();
    let text = &String::from(view.source.rope());
    edits_in_file(Block { text, offset: 0, line: 0 }, lang::format(text, || !view.cancel.is_cancelled()))
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;
    use crate::ide::MOST_EDITS;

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
