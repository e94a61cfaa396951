//! The JSON output. Its fields are a promise: add to them, and never change one.

use std::borrow::Cow;

use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use super::human::position;
use super::run::Place;
use crate::analysis::notation::witness_letter;
use crate::analysis::{Analysis, Later, Outcome, Realized};
use crate::avoidance::Ending;
use crate::embedding::Pair;
use crate::lang::{Diagnostic, PatternText, Subject, VERDICTS, Verdict, text_letters};
use crate::pattern::{Rank, Var};
use crate::search::Repair;
use crate::zimin::Factor;

/// An object with a key for each of some variables, in their order.
struct ByVariable<'a, T>(&'a PatternText, Vec<(Var, T)>);

impl<T: Serialize> Serialize for ByVariable<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.1.iter().map(|(variable, value)| (self.0.names.get(*variable), value)))
    }
}

struct Ranks<'a>(&'a PatternText, &'a [Rank]);

impl Serialize for Ranks<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.names.iter().zip(self.1))
    }
}

struct Names<'a>(&'a PatternText, Cow<'a, [Var]>);

impl Serialize for Names<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|&variable| self.0.names.get(variable)))
    }
}

struct Compressed(Factor);

impl Serialize for Compressed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.compressed())
    }
}

fn valuation(pattern: &PatternText, values: Vec<Factor>) -> ByVariable<'_, Compressed> {
    ByVariable(pattern, (0..).zip(values.into_iter().map(Compressed)).collect())
}

#[derive(Serialize)]
pub(super) struct Checked<'a> {
    file: &'a str,
    line: usize,
    name: Option<&'a str>,
    kind: &'static str,
    verdict: &'static str,
    ranks: Option<Ranks<'a>>,
    diagnostics: Vec<Located<'a>>,
    texts: Texts<'a>,
    alphabets: Vec<Alphabet>,
}

#[derive(Serialize)]
struct Located<'a> {
    code: &'static str,
    severity: &'static str,
    message: Cow<'a, str>,
    line: usize,
    column: usize,
    end_column: usize,
}

#[derive(Serialize)]
struct Text<'a> {
    found: Option<bool>,
    values: Option<ByVariable<'a, String>>,
}

/// Each is built as it is written.
struct Texts<'a>(&'a Analysis<'a>);

impl Serialize for Texts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(analysis) = self;
        serializer.collect_seq(analysis.texts.iter().map(|(span, found)| {
            match (&found, analysis.item.pattern()) {
                (Later::Done(Ok(Some(instance))), Some(pattern)) => {
                    let letters: Vec<char> =
                        text_letters(analysis.text, span).map(|(letter, _)| letter).collect();
                    let values =
                        (0..).zip(&instance.values).filter(|&(variable, _)| !pattern.is_dot(variable));
                    let values =
                        values.map(|(variable, range)| (variable, letters[range.clone()].iter().collect()));
                    Text { found: Some(true), values: Some(ByVariable(pattern, values.collect())) }
                }
                _ => Text { found: matches!(found, Later::Done(Ok(None))).then_some(false), values: None },
            }
        }))
    }
}

#[derive(Serialize)]
struct Alphabet {
    letters: u32,
    verdict: &'static str,
    longest: usize,
    witness: String,
    counts: Vec<String>,
}

fn name(verdict: Verdict) -> &'static str {
    VERDICTS[verdict as usize].0
}

impl<'a> Checked<'a> {
    pub(super) fn new(place: Place<'a>, analysis: &'a Analysis<'_>, diagnostics: &'a [Diagnostic]) -> Self {
        let located = diagnostics.iter().map(|diagnostic| {
            let (line, column) = position(place.text, diagnostic.span.start());
            Located {
                code: diagnostic.code.name(),
                severity: diagnostic.severity().name(),
                message: diagnostic.one_line(),
                line: place.line + line + 1,
                column: column + 1,
                end_column: column + 1 + diagnostic.span.of(place.text).chars().count(),
            }
        });
        let pattern = analysis.item.pattern();
        let alphabets = analysis.alphabets.iter().filter_map(|&(_, letters, ref exploration)| {
            let Later::Done(exploration) = exploration else { return None };
            Some(Alphabet {
                letters,
                verdict: name(match exploration.ending {
                    Ending::Finite => Verdict::Unavoidable,
                    Ending::Theorem { .. } => Verdict::Avoidable,
                    Ending::LongEnough | Ending::Stopped(_) => Verdict::Unknown,
                }),
                longest: exploration.witness.len(),
                witness: exploration.witness.iter().copied().map(witness_letter).collect(),
                counts: exploration.counts.iter().map(ToString::to_string).collect(),
            })
        });
        Self {
            file: place.file,
            line: place.line + 1,
            name: analysis.item.name.as_ref().map(|name| name.text.as_str()),
            kind: if matches!(analysis.item.subject, Subject::Word(_)) { "word" } else { "pattern" },
            verdict: name(analysis.verdict().unwrap_or(Verdict::Unknown)),
            ranks: pattern.zip(analysis.ranks()).map(|(pattern, ranks)| Ranks(pattern, ranks)),
            diagnostics: located.collect(),
            texts: Texts(analysis),
            alphabets: alphabets.collect(),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Explained<'a> {
    #[serde(flatten)]
    checked: Checked<'a>,
    symbols: Option<Names<'a>>,
    found_ranks: Option<Names<'a>>,
    values: Option<ByVariable<'a, Compressed>>,
    instance: Option<Compressed>,
    length: Option<String>,
    longest_length: Option<String>,
    start: Option<String>,
    valuations_log2: Option<u64>,
    instances_log2: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    valuations: Option<Valuations<'a>>,
    least_order: Option<Rank>,
    steps: Steps<'a>,
    conflicts: Vec<Conflict<'a>>,
    repair: Option<Changes<'a>>,
}

type Embedded<'a> = Option<(&'a PatternText, &'a Realized)>;

struct Valuations<'a>(Embedded<'a>, u64);

impl Serialize for Valuations<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.into_iter().flat_map(|(pattern, realized)| {
            (0..realized.valuations_up_to(self.1))
                .map(|index| valuation(pattern, realized.ranked(pattern).valuation(index)))
        }))
    }
}

struct Steps<'a>(Embedded<'a>);

#[derive(Serialize)]
struct Step<'a> {
    level: Rank,
    free_set: Names<'a>,
    a: Names<'a>,
    b: Names<'a>,
}

impl Serialize for Steps<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut steps = serializer.serialize_seq(None)?;
        let failure = std::cell::OnceCell::new();
        if let Some((pattern, realized)) = self.0 {
            realized.steps(
                pattern,
                |_| failure.get().is_none(),
                |step| {
                    let [free_set, a, b] =
                        [step.free_set, step.a, step.b].map(|members| Names(pattern, members.into()));
                    if let Err(error) = steps.serialize_element(&Step { level: step.level, free_set, a, b }) {
                        failure.get_or_init(|| error);
                    }
                },
            );
        }
        failure.into_inner().map_or_else(|| steps.end(), Err)
    }
}

#[derive(Serialize)]
struct Conflict<'a> {
    level: Rank,
    chain: &'a [Pair],
}

#[derive(Serialize)]
struct Changes<'a> {
    possible: Option<bool>,
    changes: Option<ByVariable<'a, Rank>>,
}

fn repair<'a>(analysis: &'a Analysis<'_>) -> Option<Changes<'a>> {
    let pattern = analysis.item.pattern()?;
    Some(match (&analysis.repair, &analysis.outcome) {
        (Some(Later::Done(Ok(Repair::Ranks(ranks)))), _) => {
            let changes = pattern.changes(ranks).map(|variable| (variable, ranks[variable as usize]));
            Changes { possible: Some(true), changes: Some(ByVariable(pattern, changes.collect())) }
        }
        (Some(Later::Done(Ok(Repair::Impossible(_)))), _) => Changes { possible: Some(false), changes: None },
        (Some(_), _) => Changes { possible: None, changes: None },
        (None, Outcome::Avoidable(_)) if !pattern.sites.is_empty() => {
            Changes { possible: Some(false), changes: None }
        }
        (None, _) => return None,
    })
}

impl<'a> Explained<'a> {
    pub(super) fn new(
        place: Place<'a>,
        analysis: &'a Analysis<'_>,
        diagnostics: &'a [Diagnostic],
        valuations: Option<u64>,
    ) -> Self {
        let embedded = analysis.realized();
        let realized = embedded.map(|(_, realized)| realized);
        let (instance, conflicts) = match &analysis.outcome {
            Outcome::Word(Ok(factor)) => (Some(factor), &[][..]),
            Outcome::NotFree(failure) => (None, &failure.conflicts[..]),
            _ => (realized.map(Realized::instance), &[][..]),
        };
        let pattern = analysis.item.pattern().filter(|_| !analysis.item.head_has_error);
        Self {
            checked: Checked::new(place, analysis, diagnostics),
            symbols: pattern.map(|pattern| Names(pattern, pattern.symbols().into())),
            found_ranks: embedded.map(|(pattern, realized)| {
                Names(pattern, pattern.variables().filter(|&x| realized.is_found(pattern, x)).collect())
            }),
            values: embedded.map(|(pattern, realized)| {
                valuation(pattern, realized.values(pattern, &pattern.variables().collect::<Vec<_>>()))
            }),
            instance: instance.cloned().map(Compressed),
            length: instance.map(|instance| instance.length().to_string()),
            longest_length: realized.map(|realized| realized.summary.longest.length().to_string()),
            start: instance.map(|instance| instance.start().to_string()),
            valuations_log2: realized.map(|realized| realized.summary.valuations_log2),
            instances_log2: realized.map(|realized| realized.summary.instances_log2),
            valuations: valuations.map(|most| Valuations(embedded, most)),
            least_order: realized
                .filter(|realized| matches!(realized.least, Later::Done(true)))
                .map(Realized::order),
            steps: Steps(embedded),
            conflicts: conflicts
                .iter()
                .map(|conflict| Conflict { level: conflict.level, chain: &conflict.chain })
                .collect(),
            repair: repair(analysis),
        }
    }
}
