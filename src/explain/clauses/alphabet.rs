//! `alphabet N`.

use serde_json::json;

use super::report::{ClauseFields, ClauseReport};
use crate::analysis::{AlphabetAnswer, Later};
use crate::avoidance::{Ending, Exploration, Theorem};
use crate::explain::model::{Block, Explanation, Size};
use crate::explain::notation::{count, number, symbols, witness_letter};
use crate::explain::phrase::{Phrase, phrase};
use crate::explain::undecided::{stop_reason, undecided};
use crate::lang::{Diagnostic, PatternText, Span, Verdict, shorten_to};

pub(super) struct AlphabetReport<'a> {
    pub(super) pattern: &'a PatternText,
    pub(super) span: Span,
    pub(super) answer: &'a AlphabetAnswer,
}

impl ClauseReport for AlphabetReport<'_> {
    fn summary(&self) -> Option<Phrase> {
        Some(match (self.answer.avoidable(), &self.answer.exploration) {
            (Later::Waiting, _) => "searching…".into(),
            (Later::Done(Some(true)), _) => "avoidable".into(),
            (Later::Done(Some(false)), Later::Done(Exploration { ending, witness, .. })) => match ending {
                Ending::Finite => phrase!("unavoidable, longest word {}", witness.len()),
                _ => phrase!("unavoidable, longest word at least {}", witness.len()),
            },
            (Later::Done(Some(false)), Later::Waiting) => "unavoidable".into(),
            (Later::Done(None), Later::Done(found)) => {
                phrase!("unknown, longest word found {}", found.witness.len())
            }
            (Later::Done(None), Later::Waiting) => "unknown".into(),
        })
    }

    fn answer(&self) -> Option<Phrase> {
        let every = if self.answer.is_unavoidable_pattern {
            "; the pattern is unavoidable on every alphabet"
        } else {
            ""
        };
        Some(phrase!("{}{}", self.summary()?, every))
    }

    fn explanation(&self, size: Size) -> Option<Explanation> {
        let title = phrase!("Over {}: {}", count(self.answer.letters as usize, "letter"), self.summary()?);
        let mut blocks = Vec::new();
        if self.answer.is_unavoidable_pattern {
            blocks.push(Block::Paragraph(
                "The pattern is unavoidable, so it is unavoidable on every alphabet.".into(),
            ));
        }
        if let Later::Done(exploration) = &self.answer.exploration {
            blocks.extend(explain_exploration(self.pattern, exploration, size));
        }
        Some(Explanation { title, blocks })
    }

    fn diagnostic(&self) -> Option<Diagnostic> {
        let Later::Done(Exploration { ending: Ending::Stopped(stop), .. }) = self.answer.exploration else {
            return None;
        };
        match self.answer.avoidable() {
            Later::Done(None) => {
                Some(undecided(self.span, stop, "whether these letters can avoid the pattern"))
            }
            Later::Done(Some(false)) => {
                Some(undecided(self.span, stop, "the length of the longest avoiding word"))
            }
            Later::Done(Some(true)) | Later::Waiting => None,
        }
    }

    fn add_json(&self, fields: &mut ClauseFields) {
        let Later::Done(Exploration { ending, witness, counts }) = &self.answer.exploration else { return };
        let Later::Done(avoidable) = self.answer.avoidable() else { return };
        // Programs rely on `longest` being exact when this is `unavoidable`.
        let verdict = match avoidable {
            Some(true) => Verdict::Avoidable,
            Some(false) if *ending == Ending::Finite => Verdict::Unavoidable,
            _ => Verdict::Unknown,
        };
        fields.alphabets.push(json!({
            "letters": self.answer.letters,
            "verdict": verdict.to_string(),
            "avoidable": avoidable,
            "word": null,
            "longest": witness.len(),
            "witness": witness.iter().copied().map(witness_letter).collect::<String>(),
            "counts": counts.iter().map(ToString::to_string).collect::<Vec<_>>(),
        }));
    }
}

fn explain_exploration(pattern: &PatternText, exploration: &Exploration, size: Size) -> [Block; 2] {
    let Exploration { ending, witness, counts } = exploration;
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
        Ending::LongEnough => "The search for long words stops at this length.".into(),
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
    [Block::Paragraph(reason), Block::Facts(facts)]
}
