//! The result of each clause that asks something.

use super::question::{Later, Oracle, ask};
use crate::avoidance::{Exploration, Instance};
use crate::budget::{MEMORY_BOUND, Stop};
use crate::lang::{ClauseKind, Item, PatternText, Span, Verdict, text_letters};

#[derive(Debug)]
pub(crate) struct ClauseResult {
    /// The clause's line, without its comment.
    pub(crate) line: Span,
    pub(crate) argument: Span,
    pub(crate) answer: ClauseAnswer,
}

#[derive(Debug)]
pub(crate) enum ClauseAnswer {
    Expect(Verdict),
    Text(TextAnswer),
    Alphabet { letters: u32, exploration: Later<Exploration> },
}

/// An instance, or None if the word avoids the pattern.
pub(crate) type TextAnswer = Later<Result<Option<Instance>, Stop>>;

/// In the order of the text. An invalid item has only its expectations.
pub(super) fn clause_results(text: &str, item: &Item, oracle: &mut dyn Oracle) -> Vec<ClauseResult> {
    let pattern = if item.is_valid() { item.pattern() } else { None };
    let results = item.clauses.iter().filter_map(|clause| {
        let answer = match clause.kind {
            ClauseKind::RanksByVariable
            | ClauseKind::RanksByPosition
            | ClauseKind::Values
            | ClauseKind::Unreadable => {
                return None;
            }
            ClauseKind::Expect(verdict) => ClauseAnswer::Expect(verdict),
            ClauseKind::Text => ClauseAnswer::Text(search_text(text, clause.argument, pattern?, oracle)),
            ClauseKind::Alphabet(letters) => {
                ClauseAnswer::Alphabet { letters, exploration: ask!(oracle, pattern?, Alphabet { letters }) }
            }
        };
        Some(ClauseResult { line: clause.span, argument: clause.argument, answer })
    });
    results.collect()
}

fn search_text(text: &str, span: Span, pattern: &PatternText, oracle: &mut dyn Oracle) -> TextAnswer {
    let most = MEMORY_BOUND / size_of::<u32>();
    let letters: Vec<u32> = text_letters(text, span).map(|(letter, _)| letter.into()).take(most).collect();
    if letters.len() == most {
        Later::Done(Err(Stop::TooLarge))
    } else {
        ask!(oracle, pattern, Text { letters })
    }
}

impl ClauseResult {
    /// The instance that the clause found in a word that it spells out.
    pub(crate) fn instance(&self) -> Option<&Instance> {
        match &self.answer {
            ClauseAnswer::Text(Later::Done(Ok(instance))) => instance.as_ref(),
            ClauseAnswer::Text(_) | ClauseAnswer::Expect(_) | ClauseAnswer::Alphabet { .. } => None,
        }
    }
}
