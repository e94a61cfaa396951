//! Formatting a file, or some of its lines.

use std::ops::Range;

use super::text_edit::{TextEdit, edits_in_file};
use super::view::View;
use crate::lang::{self, RawItem};

pub(crate) fn format(view: &View) -> Vec<TextEdit> {
    // This parses every item, so it waits for other work on large ones.
    let _guard = view.source.lock_large_items();
    let text = &String::from(view.source.rope());
    edits_in_file(RawItem { text, offset: 0, line: 0 }, lang::format(text, || !view.cancel.is_cancelled()))
}

/// Those edits of [`format`] that start on `lines`.
pub(crate) fn format_lines(view: &View, lines: Range<usize>) -> Vec<TextEdit> {
    let _guard = view.source.lock_large_items();
    let rope = view.source.rope();
    let start_of = |line: usize| rope.line_to_byte(line.min(rope.len_lines()));
    // With an item on each side, no blank line is taken for the first or last of the file.
    let line = view.source.head_before(lines.start);
    let offset = start_of(line);
    let text = &String::from(rope.byte_slice(offset..start_of(view.source.head_from(lines.end) + 1)));
    let end = if lines.end >= rope.len_lines() { usize::MAX } else { start_of(lines.end) };
    let mut edits = lang::format(text, || !view.cancel.is_cancelled());
    edits.retain(|edit| (start_of(lines.start)..end).contains(&(offset + edit.span.start())));
    edits_in_file(RawItem { text, offset, line }, edits)
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;
    use crate::ide::text_edit::MOST_EDITS;

    #[test]
    fn spaces_are_evened_out() {
        let fixture = Fixture::new("p=aba # mine\nranks   a = 1");
        assert_eq!(fixture.edited(&format(&fixture.view)), "p = aba  # mine\n  ranks a=1\n");
    }

    #[test]
    fn only_the_lines_asked_for_change_and_none_are_joined() {
        let fixture = Fixture::new("a  b\nranks  1 2\n\nx  y\n\nc  d");
        let formatted = |lines| fixture.edited(&format_lines(&fixture.view, lines));
        assert_eq!(formatted(2..6), "a  b\n  ranks 1 2\n\nx y\n\nc  d");
        assert_eq!(formatted(1..99), fixture.edited(&format(&fixture.view)));
    }

    #[test]
    fn many_edits_become_one() {
        let edits = format(&Fixture::new(&"a  b\n".repeat(MOST_EDITS + 1)).view);
        assert_eq!(edits.len(), 1);
        assert!(edits[0].text.ends_with(&"a b\n".repeat(MOST_EDITS + 1)));
    }
}
