//! Where "Explain" is offered: on each item's head line.

use std::ops::Range;

use super::text_edit::in_file;
use super::view::View;
use crate::lang;

pub(crate) fn code_lenses(view: &View) -> Vec<Range<usize>> {
    let mut heads = Vec::new();
    for section in view.sections(view.window(0..usize::MAX)) {
        heads.extend(
            section
                .raw_items()
                .filter_map(|raw| lang::lines(raw.text).next().map(|head| in_file(raw, head.code(raw.text)))),
        );
    }
    heads
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;

    #[test]
    fn each_item_has_one() {
        let fixture = Fixture::new("aba # c\n  ranks 121\n\n word 1");
        let lenses = code_lenses(&fixture.view).split_off(1);
        assert_eq!(fixture.marked(lenses), "«aba» # c\n  ranks 121\n\n «word 1»");
    }
}
