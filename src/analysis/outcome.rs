//! One item, from its text to its results.

use std::sync::Arc;

use super::question::{About, Oracle};
use super::texts::Texts;
use super::values::{OwnValues, WordClash, check_values, value_ranks, word_factor};
use crate::avoidance::Exploration;
use crate::budget::{MEMORY_BOUND, Stop};
use crate::embedding::{Embedding, Failure, Ranked, Slot, Step, Summary};
use crate::lang::{self, ClauseKind, Diagnostic, Item, PatternText, Span, Subject, Verdict, text_letters};
use crate::pattern::{Rank, UNRANKED, Var};
use crate::search::{Avoidable, Completion, Repair};
use crate::zimin::Factor;

#[derive(Debug)]
pub(crate) struct Analysis<'a> {
    pub(crate) text: &'a str,
    pub(crate) item: Arc<Item>,
    pub(crate) outcome: Outcome,
    pub(crate) texts: Texts,
    /// For each `alphabet` clause, the span and the value of its number.
    pub(crate) alphabets: Vec<(Span, u32, Later<Exploration>)>,
    /// None until [`Analysis::find_repair`], and wherever there is nothing to repair.
    pub(crate) repair: Option<Later<Result<Repair, Stop>>>,
}

/// The result of a search that may still be running.
#[derive(Clone, Debug)]
pub(crate) enum Later<T> {
    Waiting,
    Done(T),
}

impl<T> From<Option<T>> for Later<T> {
    fn from(answer: Option<T>) -> Self {
        answer.map_or(Self::Waiting, Self::Done)
    }
}

#[derive(Debug)]
pub(crate) enum Outcome {
    /// With the errors that the parser has not reported itself.
    Invalid(Vec<Diagnostic>),
    Waiting,
    Undecided(Stop),
    Word(Result<Factor, WordClash>),
    Realized(Realized),
    /// Every variable has a rank, and some levels fail.
    NotFree(Failure),
    Avoidable(Avoidable),
    Blocked {
        culprits: Vec<Var>,
        minimal: bool,
    },
    WrongValues {
        ranks: Vec<Rank>,
        errors: Vec<Diagnostic>,
    },
}

#[derive(Debug)]
pub(crate) struct Realized {
    /// Given and found. They have been through the embedding.
    pub(crate) ranks: Vec<Rank>,
    pub(crate) summary: Summary,
    pub(crate) own: Option<Box<OwnValues>>,
    /// Whether no ranking that keeps the given ranks fits in a smaller Zimin word: false if not proved.
    pub(crate) least: Later<bool>,
}

impl Realized {
    pub(crate) fn ranked<'a>(&'a self, pattern: &'a PatternText) -> Ranked<'a> {
        Ranked::new(pattern.pattern(), &self.ranks)
    }

    /// The user's values if there are any, and else those of a shortest instance.
    pub(crate) fn values(&self, pattern: &PatternText, variables: &[Var]) -> Vec<Factor> {
        match &self.own {
            Some(own) => variables.iter().map(|&variable| own.values.get(variable as usize)).collect(),
            None => self.ranked(pattern).values(variables),
        }
    }

    /// Whether a slot holds at `level`, given whether it does in the valuation of a shortest instance.
    pub(crate) fn holds(&self, slot: Slot, level: Rank, in_shortest: bool) -> bool {
        let in_own = |own: &OwnValues| own.values.has_at_end(slot.variable() as usize, level, slot.is_last());
        self.own.as_deref().map_or(in_shortest, in_own)
    }

    /// Shows the deletion at each level that is `wanted`, lowest first, with the A and B of these values.
    pub(crate) fn steps(
        &self,
        pattern: &PatternText,
        wanted: impl Fn(Rank) -> bool,
        mut show: impl FnMut(Step),
    ) {
        self.ranked(pattern).steps(wanted, |mut step| {
            if self.own.is_some() {
                let level = step.level;
                let remaining = || pattern.variables().filter(move |&x| self.ranks[x as usize] >= level);
                step.a = remaining().filter(|&x| !self.holds(Slot::last(x), level, false)).collect();
                step.b = remaining().filter(|&x| self.holds(Slot::first(x), level, false)).collect();
            }
            show(step);
        });
    }

    pub(crate) fn instance(&self) -> &Factor {
        self.own.as_ref().map_or(&self.summary.shortest, |own| &own.instance)
    }

    /// The number of valuations, or `most` if there are more.
    pub(crate) fn valuations_up_to(&self, most: u64) -> u64 {
        most.min(1 << self.summary.valuations_log2.min(63))
    }

    pub(crate) fn order(&self) -> Rank {
        self.summary.shortest.top()
    }

    pub(crate) fn is_found(&self, pattern: &PatternText, variable: Var) -> bool {
        self.own.is_none() && pattern.given[variable as usize] == UNRANKED
    }
}

/// Everything that diagnostics need. `text` is one block.
pub(crate) fn analyze<'a>(text: &'a str, oracle: &mut dyn Oracle) -> Analysis<'a> {
    analyze_item(text, Arc::new(lang::parse(text)), oracle)
}

/// The same, for a text that has been parsed.
pub(super) fn analyze_item<'a>(text: &'a str, item: Arc<Item>, oracle: &mut dyn Oracle) -> Analysis<'a> {
    let (mut texts, mut alphabets) = (Texts::default(), Vec::new());
    let outcome = match &item.subject {
        Subject::Word(Some(word)) if item.is_valid() => Outcome::Word(word_factor(text, *word)),
        Subject::Pattern(pattern) if item.is_valid() => {
            let mut about = About { formula: &pattern.formula, oracle };
            let outcome = decide(text, pattern, &mut about);
            // The quicker questions go first, since on the command line they all share one budget.
            for clause in item.clauses.iter() {
                if let ClauseKind::Text(span) = clause.kind {
                    let most = MEMORY_BOUND / size_of::<u32>();
                    let letters: Vec<u32> =
                        text_letters(text, span).map(|(letter, _)| letter.into()).take(most).collect();
                    let found =
                        if letters.len() == most { Some(Err(Stop::TooLarge)) } else { about.text(letters) };
                    texts.push(span, found.into());
                }
            }
            for clause in item.clauses.iter() {
                if let ClauseKind::Alphabet(letters, span) = clause.kind {
                    alphabets.push((span, letters, about.alphabet(letters).into()));
                }
            }
            outcome
        }
        _ => Outcome::Invalid(Vec::new()),
    };
    Analysis { text, item, outcome, texts, alphabets, repair: None }
}

fn decide(text: &str, pattern: &PatternText, about: &mut About<'_>) -> Outcome {
    if !pattern.values.is_empty() {
        return match value_ranks(text, pattern) {
            Err(errors) => Outcome::Invalid(errors),
            Ok(ranks) => match check_values(text, pattern) {
                Ok(own) => realize(ranks, Some(Box::new(own)), true, about),
                Err(errors) => Outcome::WrongValues { ranks, errors },
            },
        };
    }
    if !pattern.given.contains(&UNRANKED) {
        return match about.embedding(&pattern.given) {
            Some(Embedding::Realizable(summary)) => Outcome::Realized(Realized {
                ranks: pattern.given.clone(),
                summary,
                own: None,
                least: Later::Done(true),
            }),
            Some(Embedding::Unrealizable(failure)) => Outcome::NotFree(failure),
            None => Outcome::Waiting,
        };
    }
    match about.completion(&pattern.given) {
        None => Outcome::Waiting,
        Some(Err(stop)) => Outcome::Undecided(stop),
        Some(Ok(Completion::Found(ranks))) => realize(ranks, None, false, about),
        Some(Ok(Completion::Avoidable(reason))) => Outcome::Avoidable(reason),
        Some(Ok(Completion::Blocked { culprits, minimal })) => Outcome::Blocked { culprits, minimal },
    }
}

/// Takes ranks that another method vouches for through the embedding.
fn realize(ranks: Vec<Rank>, own: Option<Box<OwnValues>>, least: bool, about: &mut About<'_>) -> Outcome {
    match about.embedding(&ranks) {
        Some(Embedding::Realizable(summary)) => {
            Outcome::Realized(Realized { ranks, summary, own, least: Later::Done(least) })
        }
        _ => {
            // Two methods disagree, so there is no verdict to trust.
            debug_assert!(false, "the embedding rejects {ranks:?} for {:?}", about.formula);
            tracing::error!("the embedding rejects a ranking that was found");
            Outcome::Undecided(Stop::Failed)
        }
    }
}

impl Analysis<'_> {
    /// None while the search for ranks is running.
    pub(crate) fn verdict(&self) -> Option<Verdict> {
        Some(match self.outcome {
            Outcome::Waiting => return None,
            Outcome::Invalid(_) => Verdict::Invalid,
            Outcome::Undecided(_) => Verdict::Unknown,
            Outcome::Word(Ok(_)) => Verdict::Factor,
            Outcome::Word(Err(_)) => Verdict::NotFactor,
            Outcome::Realized(_) if self.is_unranked() => Verdict::Unavoidable,
            Outcome::Avoidable(_) if self.is_unranked() => Verdict::Avoidable,
            Outcome::Realized(_) => Verdict::Realizable,
            _ => Verdict::Unrealizable,
        })
    }

    fn is_unranked(&self) -> bool {
        self.item.pattern().is_some_and(|pattern| pattern.sites.is_empty() && pattern.values.is_empty())
    }

    pub(crate) fn realized(&self) -> Option<(&PatternText, &Realized)> {
        match (self.item.pattern(), &self.outcome) {
            (Some(pattern), Outcome::Realized(realized)) => Some((pattern, realized)),
            _ => None,
        }
    }

    /// A rank for every variable, where there is one.
    pub(crate) fn ranks(&self) -> Option<&[Rank]> {
        match &self.outcome {
            Outcome::Realized(Realized { ranks, .. }) | Outcome::WrongValues { ranks, .. } => Some(ranks),
            Outcome::NotFree(_) => Some(&self.item.pattern()?.given),
            _ => None,
        }
    }

    /// Trades found ranks for ones that fit in the smallest Zimin word.
    pub(crate) fn find_least_order(&mut self, oracle: &mut dyn Oracle) {
        let (Some(pattern), Outcome::Realized(realized)) = (self.item.pattern(), &mut self.outcome) else {
            return;
        };
        if matches!(realized.least, Later::Done(true)) {
            return;
        }
        let mut about = About { formula: &pattern.formula, oracle };
        match about.least_order(&pattern.given, &realized.ranks) {
            Some(least) => self.outcome = realize(least.ranks, None, least.proved, &mut about),
            None => realized.least = Later::Waiting,
        }
    }

    /// Looks for the fewest rank changes that make unrealizable ranks realizable.
    pub(crate) fn find_repair(&mut self, oracle: &mut dyn Oracle) {
        let (Some(pattern), Outcome::NotFree(_) | Outcome::Blocked { .. }) =
            (self.item.pattern(), &self.outcome)
        else {
            return;
        };
        let mut about = About { formula: &pattern.formula, oracle };
        let repair = about.repair(&pattern.given).map(|repair| match repair {
            Ok(Repair::Ranks(ranks)) => match realize(ranks, None, false, &mut about) {
                Outcome::Realized(realized) => Ok(Repair::Ranks(realized.ranks)),
                _ => Err(Stop::Failed),
            },
            other => other,
        });
        self.repair = Some(repair.into());
    }

    /// Everything that an explanation shows.
    pub(crate) fn deepen(&mut self, oracle: &mut dyn Oracle) {
        self.find_least_order(oracle);
        self.find_repair(oracle);
    }
}
