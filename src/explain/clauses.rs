//! The explanations of `text` and `alphabet` clauses.

use std::ops::Range;

use super::{Block, Explanation, Size};
use crate::analysis::notation::{count, number, symbols, variable, witness_letter};
use crate::analysis::phrase::{Phrase, phrase};
use crate::analysis::{Analysis, Found, Later, stop_reason};
use crate::avoidance::{Ending, Exploration, Theorem};
use crate::lang::{PatternText, Span, shorten_to, text_letters};
use crate::pattern::Var;

/// Where ranges of the letters of the `text` at `span` stand. An empty range stands nowhere.
pub(crate) fn instance_spans(text: &str, span: Span, ranges: &[Range<usize>]) -> Vec<Span> {
    let mut wanted: Vec<usize> =
        ranges.iter().flat_map(|range| [range.start, range.end.saturating_sub(1)]).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let (mut letters, mut done) = (text_letters(text, span), 0);
    let mut next =
        |&at: &usize| letters.nth(at - std::mem::replace(&mut done, at + 1)).map_or(span, |(_, span)| span);
    let spans: Vec<Span> = wanted.iter().map(&mut next).collect();
    let of = |at: usize| spans[wanted.partition_point(|&other| other < at)];
    ranges
        .iter()
        .map(|range| if range.is_empty() { Span::default() } else { of(range.start).to(of(range.end - 1)) })
        .collect()
}

fn excerpt(text: &str, span: Span, most: usize) -> Phrase {
    let letters: String = text_letters(text, span).map(|(letter, _)| letter).take(most + 1).collect();
    Phrase::literal(shorten_to(&letters, most))
}

fn letters_at(range: &Range<usize>) -> Phrase {
    match range.len() {
        1 => phrase!("letter {}", range.end),
        _ => phrase!("letters {} to {}", range.start + 1, range.end),
    }
}

pub(crate) fn text_summary(found: &Found) -> Phrase {
    match found {
        Later::Waiting => "searching…".into(),
        Later::Done(Err(_)) => "unknown".into(),
        Later::Done(Ok(None)) => "avoided".into(),
        Later::Done(Ok(Some(instance))) => match &instance.fragments[..] {
            [whole] => phrase!("found at {}", letters_at(whole)),
            _ => "found".into(),
        },
    }
}

pub(crate) fn explain_text(
    text: &str,
    pattern: &PatternText,
    span: Span,
    found: &Found,
    size: Size,
) -> Explanation {
    let say = |phrase: Phrase| vec![Block::Paragraph(phrase.sentence())];
    let blocks = match found {
        Later::Waiting => say("the search is running".into()),
        Later::Done(Err(stop)) => say(stop_reason(*stop)),
        Later::Done(Ok(None)) => {
            say("the word avoids the pattern: no non-empty values, whatever the ranks, make it occur there"
                .into())
        }
        Later::Done(Ok(Some(instance))) => {
            let fragments = &instance.fragments[..instance.fragments.len().min(size.rows)];
            let places = fragments.iter().zip(instance_spans(text, span, fragments));
            let places = places.map(|(range, span)| {
                phrase!("{} at {}", excerpt(text, span, size.letters), letters_at(range))
            });
            let mut blocks = say(match instance.fragments.len() {
                1 => phrase!("the leftmost instance, and the shortest there, is {}", Phrase::list(places)),
                all if all > fragments.len() => {
                    phrase!("the first {} of {} fragments are {}", fragments.len(), all, Phrase::list(places))
                }
                _ => phrase!("the fragments are {}", Phrase::list(places)),
            });
            let shown: Vec<Var> =
                pattern.variables().filter(|&x| !pattern.is_dot(x)).take(size.rows).collect();
            let ranges: Vec<_> = shown.iter().map(|&x| instance.values[x as usize].clone()).collect();
            let rows = shown.iter().zip(&ranges).zip(instance_spans(text, span, &ranges));
            let rows = rows.map(|((&x, range), span)| {
                vec![variable(pattern, x), excerpt(text, span, size.letters), letters_at(range)]
            });
            blocks.push(Block::Table { header: &["Variable", "Value", "First at"], rows: rows.collect() });
            if let more @ 1.. = pattern.names.len() - pattern.formula.dots.len() - shown.len() {
                blocks.push(Block::Paragraph(phrase!("… {} left out.", count(more, "variable"))));
            }
            blocks
        }
    };
    Explanation { title: phrase!("Text {}: {}", excerpt(text, span, 24), text_summary(found)), blocks }
}

/// One variable's values in the first few texts that hold an instance.
pub(super) fn values_in_texts(
    analysis: &Analysis<'_>,
    pattern: &PatternText,
    x: Var,
    size: Size,
) -> Vec<Block> {
    let values = analysis.texts.iter().filter(|_| !pattern.is_dot(x)).filter_map(|(span, found)| {
        let Later::Done(Ok(Some(instance))) = found else { return None };
        let range = &instance.values[x as usize];
        let value = excerpt(
            analysis.text,
            instance_spans(analysis.text, span, std::slice::from_ref(range))[0],
            size.letters,
        );
        let text = excerpt(analysis.text, span, 16);
        Some(Block::Paragraph(phrase!(
            "In the text {} it is {}, first at {}.",
            text,
            value,
            letters_at(range)
        )))
    });
    values.take(3).collect()
}

pub(crate) fn alphabet_summary(exploration: &Later<Exploration>) -> Phrase {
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

pub(crate) fn explain_alphabet(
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

/// A section for each clause of the item.
pub(super) fn all(blocks: &mut Vec<Block>, analysis: &Analysis<'_>, size: Size) {
    let Some(pattern) = analysis.item.pattern() else { return };
    let texts =
        analysis.texts.iter().map(|(span, found)| explain_text(analysis.text, pattern, span, &found, size));
    let alphabets =
        analysis.alphabets.iter().map(|(_, letters, found)| explain_alphabet(pattern, *letters, found, size));
    let most = size.rows / 3;
    for section in texts.chain(alphabets).take(most) {
        blocks.push(Block::Heading(section.title));
        blocks.extend(section.blocks);
    }
    if let more @ 1.. = (analysis.texts.len() + analysis.alphabets.len()).saturating_sub(most) {
        blocks.push(Block::Paragraph(phrase!("… {} left out.", count(more, "more clause"))));
    }
}
