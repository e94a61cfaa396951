//! The lines of a document that its indexes know nothing of yet.

use std::ops::Range;

/// Ascending, and never touching.
#[derive(Debug, Default)]
pub(super) struct Unread(Vec<Range<usize>>);

impl Unread {
    pub(super) fn count(&self) -> usize {
        self.0.iter().map(ExactSizeIterator::len).sum()
    }

    /// The lines to read first: those from `focus` on, and failing that, the file's first.
    pub(super) fn next(&self, focus: usize) -> Option<Range<usize>> {
        let lines = self.0.iter().find(|lines| lines.end > focus).or(self.0.first())?;
        Some(if lines.contains(&focus) { focus..lines.end } else { lines.clone() })
    }

    fn touching(&self, lines: &Range<usize>) -> Range<usize> {
        self.0.partition_point(|unread| unread.end < lines.start)
            ..self.0.partition_point(|unread| unread.start <= lines.end)
    }

    pub(super) fn add(&mut self, mut lines: Range<usize>) {
        let touching = self.touching(&lines);
        for touched in &self.0[touching.clone()] {
            lines = lines.start.min(touched.start)..lines.end.max(touched.end);
        }
        self.0.splice(touching, [lines]);
    }

    /// What is left of their ranges ends within `line_count` lines.
    pub(super) fn remove(&mut self, lines: Range<usize>, line_count: usize) {
        let touching = self.touching(&lines);
        let rest = self.0[touching.clone()].iter().flat_map(|unread| {
            [
                unread.start..unread.end.min(lines.start),
                unread.start.max(lines.end)..unread.end.min(line_count),
            ]
        });
        let rest: Vec<_> = rest.filter(|rest| !rest.is_empty()).collect();
        self.0.splice(touching, rest);
    }

    pub(super) fn move_lines(&mut self, moved: impl Fn(usize) -> usize) {
        self.0.iter_mut().for_each(|lines| *lines = moved(lines.start)..moved(lines.end));
    }
}
