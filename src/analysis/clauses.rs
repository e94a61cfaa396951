//! The result of each clause that asks something.

use std::sync::Arc;

use super::alphabet::{AlphabetAnswer, ask_alphabet, ask_avoidable};
use super::outcome::Outcome;
use super::question::{Later, Oracle, ask};
use crate::avoidance::Instance;
use crate::budget::Stop;
use crate::lang::{ClauseKind, Expectation, FiniteWord, Item, MAX_TEXT_LETTERS, PatternText, Span, Verdict};

#[derive(Debug)]
pub(crate) struct ClauseResult {
    /// The clause's line, without its comment.
    pub(crate) line: Span,
    pub(crate) argument: Span,
    pub(crate) answer: ClauseAnswer,
}

#[derive(Debug)]
pub(crate) enum ClauseAnswer {
    ExpectVerdict(Verdict),
    /// `found` is None if the search gave no answer.
    ExpectFound {
        expected: bool,
        found: Later<Option<bool>>,
    },
    ExpectAvoidable {
        letters: u32,
        expected: bool,
        avoidable: Later<Option<bool>>,
    },
    Text(WordAnswer),
    OccursIn(WordAnswer),
    Alphabet(AlphabetAnswer),
}

#[derive(Debug)]
pub(crate) struct WordAnswer {
    pub(crate) word: Arc<FiniteWord>,
    /// None if the word avoids the pattern.
    pub(crate) instance: Later<Result<Option<Instance>, Stop>>,
}

/// In the order of the text. An invalid item has none.
pub(super) fn clause_results(item: &Item, outcome: &Outcome, oracle: &mut dyn Oracle) -> Vec<ClauseResult> {
    let mut results = Vec::new();
    let mut latest_found = Later::Done(None);
    for clause in if item.is_valid() { &item.clauses[..] } else { &[] } {
        let answer = match (&clause.kind, item.pattern()) {
            (
                ClauseKind::RanksByVariable
                | ClauseKind::RanksByPosition
                | ClauseKind::Values
                | ClauseKind::Unreadable,
                _,
            ) => continue,
            (&ClauseKind::Expect(Expectation::Verdict(verdict)), _) => ClauseAnswer::ExpectVerdict(verdict),
            // The parser allows no other clause under a word.
            (_, None) => continue,
            (&ClauseKind::Expect(Expectation::Found(expected)), Some(_)) => {
                ClauseAnswer::ExpectFound { expected, found: latest_found.clone() }
            }
            (&ClauseKind::Expect(Expectation::OnAlphabet { letters, avoidable }), Some(pattern)) => {
                ClauseAnswer::ExpectAvoidable {
                    letters,
                    expected: avoidable,
                    avoidable: ask_avoidable(pattern, outcome, letters, oracle),
                }
            }
            (ClauseKind::Text(word), Some(pattern)) => ClauseAnswer::Text(search_word(pattern, word, oracle)),
            (ClauseKind::OccursIn(word), Some(pattern)) => {
                ClauseAnswer::OccursIn(search_word(pattern, word, oracle))
            }
            (&ClauseKind::Alphabet(letters), Some(pattern)) => {
                ClauseAnswer::Alphabet(ask_alphabet(pattern, outcome, letters, oracle))
            }
        };
        let result = ClauseResult { line: clause.span, argument: clause.argument, answer };
        latest_found = result.found().unwrap_or(latest_found);
        results.push(result);
    }
    results
}

fn search_word(pattern: &PatternText, word: &Arc<FiniteWord>, oracle: &mut dyn Oracle) -> WordAnswer {
    let instance = match word.letters.len() {
        ..MAX_TEXT_LETTERS => ask!(oracle, pattern, Text { letters: word.letters.clone() }),
        _ => Later::Done(Err(Stop::TooLarge)),
    };
    WordAnswer { word: Arc::clone(word), instance }
}

impl ClauseResult {
    fn finite_word(&self) -> Option<&WordAnswer> {
        if let ClauseAnswer::Text(answer) | ClauseAnswer::OccursIn(answer) = &self.answer {
            Some(answer)
        } else {
            None
        }
    }

    /// The instance that the clause found in a finite word, and that word.
    pub(crate) fn instance(&self) -> Option<(&FiniteWord, &Instance)> {
        let WordAnswer { word, instance: Later::Done(Ok(Some(instance))) } = self.finite_word()? else {
            return None;
        };
        Some((word, instance))
    }

    /// Whether the clause's word holds an instance. None if it has no word.
    fn found(&self) -> Option<Later<Option<bool>>> {
        Some(match &self.finite_word()?.instance {
            Later::Waiting => Later::Waiting,
            Later::Done(instance) => Later::Done(instance.as_ref().ok().map(Option::is_some)),
        })
    }
}
