//! `alphabet N`.

use serde_json::json;

use super::report::{ClauseFields, ClauseReport};
use crate::analysis::Later;
use crate::avoidance::{Ending, Exploration, Theorem};
use crate::explain::model::{Block, Explanation, Size};
use crate::explain::notation::{count, number, symbols, witness_letter};
use crate::explain::phrase::{Phrase, phrase};
use crate::explain::undecided::stop_reason;
use crate::lang::{Diagnostic, PatternText, Verdict, shorten_to};

pub(super) struct AlphabetReport<'a> {
    pub(super) pattern: &'a PatternText,
    pub(super) letters: u32,
    pub(super) exploration: &'a Later<Exploration>,
}

impl ClauseReport for AlphabetReport<'_> {
    fn summary(&self) -> Option<Phrase> {
        Some(alphabet_summary(self.exploration))
    }

    fn explanation(&self, size: Size) -> Option<Explanation> {
        Some(explain_alphabet(self.pattern, self.letters, self.exploration, size))
    }

    fn diagnostic(&self) -> Option<Diagnostic> {
        None
    }

    fn add_json(&self, fields: &mut ClauseFields) {
        let Later::Done(Exploration { ending, witness, counts }) = self.exploration else { return };
        let verdict = match ending {
            Ending::Finite => Verdict::Unavoidable,
            Ending::Theorem { .. } => Verdict::Avoidable,
            Ending::LongEnough | Ending::Stopped(_) => Verdict::Unknown,
        };
        fields.alphabets.push(json!({
            "letters": self.letters,
            "verdict": verdict.to_string(),
            "longest": witness.len(),
            "witness": witness.iter().copied().map(witness_letter).collect::<String>(),
            "counts": counts.iter().map(ToString::to_string).collect::<Vec<_>>(),
        }));
    }
}

fn alphabet_summary(exploration: &Later<Exploration>) -> Phrase {
    let Later::Done(Exploration { ending, witness, .. }) = exploration else { return "searching…".into() };
    match ending {
        Ending::Finite => {
            phrase!("unavoidable, longest word {}", witness.len())
        }
        Ending::Theorem { theorem: Theorem::DoubledOnThree, .. } => "avoidable, since it is doubled".into(),
        Ending::Theorem { theorem: Theorem::LongOnTwo, .. } => "avoidable, since it is long".into(),
        Ending::LongEnough | Ending::Stopped(_) => {
            phrase!("unknown, longest word found {}", witness.len())
        }
    }
}

fn explain_alphabet(
    pattern: &PatternText,
    letters: u32,
    exploration: &Later<Exploration>,
    size: Size,
) -> Explanation {
    let title = phrase!("Over {}: {}", count(letters as usize, "letter"), alphabet_summary(exploration));
    let Later::Done(Exploration { ending, witness, counts }) = exploration else {
        return Explanation { title, blocks: Vec::new() };
    };
    let reason = match ending {
        Ending::Finite => "The search is complete: every longer word holds an instance.".into(),
        Ending::Theorem { theorem, factor } => {
            let factor = symbols(pattern, &pattern.symbols()[factor.clone()], size.symbols);
            match theorem {
                Theorem::DoubledOnThree => phrase!(
                    "The factor {} is doubled, and every doubled pattern is avoidable on 3 letters (Electronic Journal of \
                     Combinatorics 23(1), P1.19).",
                    factor
                ),
                Theorem::LongOnTwo => phrase!(
                    "The factor {} is long enough: a pattern of k variables and length at least 3·2^(k-1) is avoidable on 2 \
                     letters (Electronic Journal of Combinatorics 21(2), P2.7).",
                    factor
                ),
            }
        }
        Ending::LongEnough => {
            "The search stops at this length: no finite search shows that a pattern is avoidable.".into()
        }
        Ending::Stopped(stop) => stop_reason(*stop).sentence(),
    };
    let mut facts = Vec::new();
    if !witness.is_empty() {
        let word: String =
            witness.iter().take(2 * size.letters + 1).map(|&letter| witness_letter(letter)).collect();
        let word = Phrase::literal(shorten_to(&word, 2 * size.letters));
        facts.push(("Avoiding word".into(), phrase!("{} ({})", word, count(witness.len(), "letter"))));
    }
    let shown = counts.len().min(4 * size.rows);
    let more =
        if shown < counts.len() { phrase!(", and {} more", counts.len() - shown) } else { Phrase::default() };
    let list = Phrase::join(counts[..shown].iter().map(number), ", ");
    facts.push((
        "Counts".into(),
        phrase!("Avoiding words of length 0 to {}: {}{}.", counts.len().saturating_sub(1), list, more),
    ));
    Explanation { title, blocks: vec![Block::Paragraph(reason), Block::Facts(facts)] }
}
