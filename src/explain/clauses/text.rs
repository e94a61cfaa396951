//! `text`.

use std::ops::Range;

use serde_json::{Value, json};

use super::report::{ClauseFields, ClauseReport};
use crate::analysis::{Analysis, Later, TextAnswer};
use crate::explain::model::{Block, Explanation, Size, left_out};
use crate::explain::notation::variable;
use crate::explain::phrase::{Phrase, phrase};
use crate::explain::undecided::{stop_reason, undecided};
use crate::lang::{Diagnostic, PatternText, Span, shorten_to, text_letters};
use crate::pattern::Var;

pub(super) struct TextReport<'a> {
    pub(super) text: &'a str,
    pub(super) pattern: &'a PatternText,
    pub(super) span: Span,
    pub(super) answer: &'a TextAnswer,
}

impl ClauseReport for TextReport<'_> {
    fn summary(&self) -> Option<Phrase> {
        Some(text_summary(self.answer))
    }

    fn explanation(&self, size: Size) -> Option<Explanation> {
        Some(explain_text(self.text, self.pattern, self.span, self.answer, size))
    }

    fn diagnostic(&self) -> Option<Diagnostic> {
        let Later::Done(Err(stop)) = self.answer else { return None };
        Some(undecided(self.span, *stop, "whether this word holds an instance"))
    }

    fn add_json(&self, fields: &mut ClauseFields) {
        fields.texts.push(match self.answer {
            Later::Done(Ok(Some(instance))) => {
                let letters: Vec<char> = text_letters(self.text, self.span).map(|(letter, _)| letter).collect();
                let variables = self.pattern.variables().filter(|&x| !self.pattern.is_dot(x));
                let value = |x: Var| String::from_iter(&letters[instance.values[x as usize].clone()]);
                json!({ "found": true, "values": Value::from_iter(variables.map(|x| (self.pattern.full_name(x), value(x)))) })
            }
            Later::Done(Ok(None)) => json!({ "found": false, "values": null }),
            Later::Done(Err(_)) | Later::Waiting => json!({ "found": null, "values": null }),
        });
    }
}

/// Where ranges of the letters of the `text` at `span` stand. An empty range stands nowhere.
pub(crate) fn instance_spans(text: &str, span: Span, ranges: &[Range<usize>]) -> Vec<Span> {
    let mut wanted: Vec<usize> =
        ranges.iter().flat_map(|range| [range.start, range.end.saturating_sub(1)]).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let mut letters = text_letters(text, span);
    let mut done = 0;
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

fn text_summary(found: &TextAnswer) -> Phrase {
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

fn explain_text(
    text: &str,
    pattern: &PatternText,
    span: Span,
    found: &TextAnswer,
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
            left_out(&mut blocks, pattern.names.len() - pattern.formula.dots.len(), shown.len(), "variable");
            blocks
        }
    };
    Explanation { title: phrase!("Text {}: {}", excerpt(text, span, 24), text_summary(found)), blocks }
}

/// One variable's values in the first few texts that hold an instance.
pub(in crate::explain) fn values_in_texts(
    analysis: &Analysis<'_>,
    pattern: &PatternText,
    x: Var,
    size: Size,
) -> Vec<Block> {
    let values = analysis.clauses.iter().filter_map(|clause| {
        let span = clause.argument;
        let range = &clause.instance()?.values[x as usize];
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
    values.take(if pattern.is_dot(x) { 0 } else { 3 }).collect()
}
