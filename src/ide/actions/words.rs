//! Actions that write words.

use super::list::ActionList;
use crate::analysis::word_factor;
use crate::explain::notation::{IN_FULL, compressed, explicit};
use crate::ide::rewrite::add_clause;
use crate::lang::{Clause, ClauseKind, Edit, MAX_NUMBER, Subject, Verdict};
use crate::pattern::Pattern;

/// The most letters or numbers that an action writes.
const MOST_WRITTEN: usize = 100_000;

impl ActionList<'_> {
    pub(super) fn write_values(&mut self) {
        let Some((pattern, realized)) = self.analysis.realized() else { return };
        let most_numbers = realized.ranks.iter().map(|&rank| 2 * rank as usize).sum::<usize>();
        if realized.own.is_some() || realized.order() > MAX_NUMBER || most_numbers > MOST_WRITTEN {
            return;
        }
        let values = realized.values(pattern, &pattern.variables().collect::<Vec<_>>());
        let values = pattern.first_occurrences().zip(&values).map(|(first, value)| {
            format!("{} = {}", pattern.spelling(self.raw.text, first), compressed(value, IN_FULL))
        });
        let edit = self.clause_after_ranks(&format!("values {}", values.collect::<Vec<_>>().join(", ")));
        self.offer("Write the valuation as `values`", vec![edit], Some(Verdict::Realizable));
    }

    /// Writes the word that avoids the pattern, so that anyone can check the proof again without the search.
    pub(super) fn write_proof(&mut self) {
        let analysis = self.analysis;
        let here = analysis
            .clauses
            .iter()
            .find(|clause| clause.line.touches(self.cursor))
            .and_then(|clause| clause.index());
        let bounds = here.map(|index| &index.bounds).or(analysis.known_index.as_ref());
        let Some(word) = bounds.and_then(|bounds| bounds.upper.as_ref()?.word()) else { return };
        // Reading a word back may renumber its letters.
        let is_written = |clause: &Clause| matches!(&clause.kind, ClauseKind::OccursInInfinite(written) if Pattern::new(written.word.prefix(200)) == Pattern::new(word.prefix(200)));
        if !analysis.item.clauses.iter().any(is_written) {
            let lines = format!("occurs-in {word}{}  expect avoided", self.line_end);
            let edit = add_clause(analysis.text, analysis.text.len(), self.line_end, &lines);
            self.offer("Write the proof as an `occurs-in` line", vec![edit], None);
        }
    }

    pub(super) fn compress_or_expand(&mut self) {
        let item = &self.analysis.item;
        let cursor = self.cursor;
        let word = match &item.subject {
            Subject::Word(word) => word.as_ref(),
            _ => item
                .values()
                .iter()
                .find(|value| value.mention.span.to(value.word.span).touches(cursor))
                .map(|value| &value.word),
        };
        let Some((span, Ok(factor))) = word.map(|word| (word.span, word_factor(word))) else {
            return;
        };
        self.offer("Compress the word", vec![Edit::replace(span, compressed(&factor, IN_FULL))], None);
        if let Some(letters) = explicit(&factor, MOST_WRITTEN) {
            self.offer("Expand the word", vec![Edit::replace(span, letters)], None);
        }
    }
}
