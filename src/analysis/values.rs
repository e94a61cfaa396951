//! Words as written, and valuations of the user's own.

use super::notation::{count, set, variable};
use super::phrase::{Phrase, phrase};
use crate::lang::{Code, Diagnostic, PatternText, PieceKind, Span, Word};
use crate::pattern::{Rank, UNRANKED, Var};
use crate::zimin::{Clash, Factor, Factors, concatenate};

/// Where a word stops being a factor, and why.
#[derive(Clone, Debug)]
pub(crate) struct WordClash {
    pub(crate) span: Span,
    pub(crate) reason: Phrase,
}

impl WordClash {
    fn new(span: Span, Clash { letter, repeated, .. }: Clash) -> Self {
        let reason = match repeated {
            true => phrase!("the letter {} comes again with no larger letter between", letter),
            false => phrase!("two letters above {} have no {} between them", letter, letter),
        };
        Self { span, reason }
    }

    pub(super) fn diagnostic(&self, subject: Phrase) -> Diagnostic {
        let message = phrase!("{} is not a factor of a Zimin word: here {}", subject, &self.reason);
        Diagnostic::new(Code::NotFactor, self.span, message)
            .note("in a Zimin word without its letters below i, every other letter is i")
    }
}

/// A word as factors, one for each explicit letter, and where each stands.
fn factors(text: &str, word: Word) -> impl Iterator<Item = (Factor, Span)> {
    word.pieces(text).flat_map(|piece| {
        let (letters, whole) = match piece.kind {
            PieceKind::Explicit(numbers) => (Some(numbers.iter(text)), None),
            PieceKind::Zimin(order) => (None, Some(Factor::zimin(order))),
            PieceKind::Compressed(numbers) => {
                let letters: Vec<_> = numbers.iter(text).map(|(letter, _)| letter.into()).collect();
                (None, Factor::from_compressed(&letters))
            }
        };
        let letters =
            letters.into_iter().flatten().map(|(letter, span)| (Factor::letter(letter.into()), span));
        letters.chain(whole.map(|factor| (factor, piece.span)))
    })
}

pub(crate) fn word_factor(text: &str, word: Word) -> Result<Factor, WordClash> {
    let mut rest = factors(text, word).map(|(factor, _)| factor);
    let first = rest.next().unwrap_or_else(|| Factor::letter(1));
    concatenate(&first, rest).map_err(|clash| {
        WordClash::new(factors(text, word).nth(clash.at).map_or(word.span, |(_, span)| span), clash)
    })
}

/// The largest letter, which a word has whether or not it is a factor.
fn largest_letter(text: &str, word: Word) -> Rank {
    factors(text, word).map(|(factor, _)| factor.top()).max().unwrap_or(1)
}

/// A valuation of the user's own, and the instance that it gives.
#[derive(Clone, Debug)]
pub(crate) struct OwnValues {
    pub(crate) values: Factors,
    pub(crate) instance: Factor,
}

/// The ranks that an item's values have, or what is wrong in how they are given.
pub(super) fn value_ranks(text: &str, pattern: &PatternText) -> Result<Vec<Rank>, Vec<Diagnostic>> {
    const MAX_ERRORS: usize = 20;
    let (mut ranks, mut errors) = (vec![UNRANKED; pattern.names.len()], Vec::new());
    for value in pattern.values.iter() {
        let (x, largest) = (value.mention.variable, largest_letter(text, value.word));
        let (earlier, given) =
            (std::mem::replace(&mut ranks[x as usize], largest), pattern.given[x as usize]);
        if errors.len() == MAX_ERRORS {
            continue;
        } else if earlier != UNRANKED {
            let message = phrase!("{} has a value already", variable(pattern, x));
            errors.push(Diagnostic::new(Code::Syntax, value.mention.span, message));
        } else if given != UNRANKED && given != largest {
            let name = variable(pattern, x);
            let message =
                phrase!("{} has rank {}, but the largest letter of its value is {}", &name, given, largest);
            let error = Diagnostic::new(Code::ValueRank, value.word.span, message)
                .note("a variable's rank is the largest letter of its value");
            let site = pattern.site_of(x).map_or(value.mention.span, |site| site.span);
            errors.push(error.cause(site, phrase!("{} is given rank {} here", name, given)));
        }
    }
    let missing: Vec<Var> = pattern.variables().filter(|&x| ranks[x as usize] == UNRANKED).collect();
    if let Some(first) = pattern.first_occurrences().find(|first| Some(&first.variable) == missing.first()) {
        let message = match missing[..] {
            [only] => phrase!("{} has no value", variable(pattern, only)),
            _ => phrase!("{} have no value: {}", count(missing.len(), "variable"), set(pattern, &missing, 9)),
        };
        errors.push(
            Diagnostic::new(Code::ValueMissing, first.span, message)
                .help("`values` lines together give every variable a value"),
        );
    }
    if errors.is_empty() { Ok(ranks) } else { Err(errors) }
}

/// Checks values that `value_ranks` has accepted.
pub(super) fn check_values(text: &str, pattern: &PatternText) -> Result<OwnValues, Vec<Diagnostic>> {
    let (mut values, mut errors) = (Factors::new(pattern.names.len()), Vec::new());
    for value in pattern.values.iter() {
        let x = value.mention.variable;
        match word_factor(text, value.word) {
            Ok(factor) => values.set(x as usize, &factor),
            Err(clash) if errors.len() < 20 => {
                errors.push(clash.diagnostic(phrase!("the value of {}", variable(pattern, x))))
            }
            Err(_) => {}
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let value = |&symbol: &Var| values.get(symbol as usize);
    match concatenate(&value(&pattern.symbols()[0]), pattern.symbols()[1..].iter().map(value)) {
        Ok(instance) => Ok(OwnValues { values, instance }),
        Err(clash) => {
            let (x, y) = (pattern.symbols()[clash.at - 1], pattern.symbols()[clash.at]);
            let WordClash { span, reason } = WordClash::new(pattern.spans.at(clash.at), clash);
            let reason =
                phrase!("{}, where {} follows {}", reason, variable(pattern, y), variable(pattern, x));
            let mut error = WordClash { span, reason }.diagnostic("the instance of these values".into());
            for value in pattern.values.iter().filter(|value| [x, y].contains(&value.mention.variable)) {
                error = error.cause(
                    value.word.span,
                    phrase!("the value of {}", variable(pattern, value.mention.variable)),
                );
            }
            Err(vec![error])
        }
    }
}
