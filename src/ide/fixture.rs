//! Test files, with `$0` for the cursor.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use super::text_edit::TextEdit;
use super::view::View;
use crate::document::Source;
use crate::solver::Solver;

/// Stands above every fixture: features must work whatever errors other items have.
const ELSEWHERE: &str = "broken = 𝑥:\n";

pub(super) struct Fixture {
    text: String,
    pub(super) view: View,
    pub(super) cursor: usize,
}

impl Fixture {
    pub(super) fn new(text: &str) -> Self {
        let cursor = ELSEWHERE.len() + text.find("$0").unwrap_or(0);
        let text = ELSEWHERE.to_owned() + &text.replacen("$0", "", 1);
        let solver = Arc::new(Solver::new(Duration::from_secs(600), || {}));
        Self { view: View::new(Source::new(&text), solver, 0), text, cursor }
    }

    pub(super) fn lines(&self) -> Range<usize> {
        1..self.view.source.line_count()
    }

    pub(super) fn at(&self, range: Range<usize>) -> &str {
        &self.text[range]
    }

    pub(super) fn edited(&self, edits: &[TextEdit]) -> String {
        let mut result = String::new();
        let mut done = ELSEWHERE.len();
        for edit in edits {
            result.extend([&self.text[done..edit.range.start], &edit.text]);
            done = edit.range.end;
        }
        result + &self.text[done..]
    }

    /// The text with `«»` around each range.
    pub(super) fn marked(&self, ranges: impl IntoIterator<Item = Range<usize>>) -> String {
        let mark = |range: Range<usize>| TextEdit { text: format!("«{}»", self.at(range.clone())), range };
        self.edited(&ranges.into_iter().map(mark).collect::<Vec<_>>())
    }
}
