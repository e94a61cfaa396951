//! Actions that write words.

use super::list::ActionList;
use crate::analysis::word_factor;
use crate::explain::notation::{IN_FULL, compressed, explicit};
use crate::lang::{Edit, MAX_NUMBER, Subject, Verdict};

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
