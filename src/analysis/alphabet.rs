//! Whether some number of letters can avoid a pattern.

use super::outcome::Outcome;
use super::question::{Later, Oracle, ask};
use crate::avoidance::{Ending, Exploration};
use crate::lang::PatternText;
use crate::pattern::UNRANKED;
use crate::search::Completion;

#[derive(Debug)]
pub(crate) struct AlphabetAnswer {
    pub(crate) letters: u32,
    /// Whether the pattern is proved unavoidable, and so is on every alphabet.
    pub(crate) is_unavoidable_pattern: bool,
    pub(crate) exploration: Later<Exploration>,
}

impl AlphabetAnswer {
    /// All that is proved, by any method.
    pub(crate) fn avoidable(&self) -> Later<Option<bool>> {
        match &self.exploration {
            _ if self.is_unavoidable_pattern => Later::Done(Some(false)),
            Later::Waiting => Later::Waiting,
            Later::Done(exploration) => Later::Done(match exploration.ending {
                Ending::Finite => Some(false),
                Ending::Theorem { .. } => Some(true),
                Ending::LongEnough | Ending::Stopped(_) => None,
            }),
        }
    }
}

pub(super) fn ask_alphabet(
    pattern: &PatternText,
    outcome: &Outcome,
    letters: u32,
    oracle: &mut dyn Oracle,
) -> AlphabetAnswer {
    let is_unavoidable_pattern = matches!(is_avoidable(pattern, outcome, oracle), Later::Done(Some(false)));
    AlphabetAnswer {
        letters,
        is_unavoidable_pattern,
        exploration: ask!(oracle, pattern, Alphabet { letters }),
    }
}

/// The same, for when the longest word and the counts are not wanted.
pub(super) fn ask_avoidable(
    pattern: &PatternText,
    outcome: &Outcome,
    letters: u32,
    oracle: &mut dyn Oracle,
) -> Later<Option<bool>> {
    match is_avoidable(pattern, outcome, oracle) {
        Later::Done(Some(false)) => Later::Done(Some(false)),
        _ => ask_alphabet(pattern, outcome, letters, oracle).avoidable(),
    }
}

/// Whether the pattern is avoidable on some alphabet, whatever its ranks. None if that is unknown.
fn is_avoidable(pattern: &PatternText, outcome: &Outcome, oracle: &mut dyn Oracle) -> Later<Option<bool>> {
    let completion = match outcome {
        Outcome::Realized(_) => return Later::Done(Some(false)),
        Outcome::Avoidable(_) => return Later::Done(Some(true)),
        _ => ask!(oracle, pattern, Completion { given: vec![UNRANKED; pattern.names.len()] }),
    };
    match completion {
        Later::Waiting => Later::Waiting,
        Later::Done(completion) => {
            Later::Done(completion.ok().map(|it| matches!(it, Completion::Avoidable(_))))
        }
    }
}
