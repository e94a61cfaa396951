//! What analysis asks of the engine. Questions hold no names or positions, so equal ones can share an answer.

use std::borrow::Cow;
use std::sync::Arc;

use crate::avoidance::{self, Exploration, Instance};
use crate::budget::{Budget, Stop};
use crate::embedding::{Embedding, Ranked};
use crate::pattern::{Formula, Rank};
use crate::search::{self, Completion, LeastOrder, Repair};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Question<'a> {
    pub(super) formula: Cow<'a, Arc<Formula>>,
    pub(super) topic: Topic,
    /// The ranks; for a least order, the given ones and then the found ones; or the letters of a text.
    pub(super) numbers: Cow<'a, [u32]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Topic {
    Embedding,
    Completion,
    LeastOrder,
    Repair,
    Text,
    Alphabet(u32),
}

#[derive(Clone, Debug)]
pub(crate) enum Answer {
    Embedding(Embedding),
    Completion(Result<Completion, Stop>),
    LeastOrder(LeastOrder),
    Repair(Result<Repair, Stop>),
    Text(Result<Option<Instance>, Stop>),
    Alphabet(Exploration),
}

impl Question<'_> {
    pub(super) fn solve(&self, budget: &Budget) -> Answer {
        let (pattern, numbers) = (&self.formula.pattern, &*self.numbers);
        match self.topic {
            Topic::Embedding => Answer::Embedding(Ranked::new(pattern, numbers).embed()),
            Topic::Completion => Answer::Completion(search::find_ranks(pattern, numbers, budget)),
            Topic::LeastOrder => {
                let (given, found) = numbers.split_at(pattern.variable_count());
                Answer::LeastOrder(search::least_order(pattern, given, found, budget))
            }
            Topic::Repair => Answer::Repair(search::repair(pattern, numbers, budget)),
            Topic::Text => Answer::Text(avoidance::find_instance(&self.formula, numbers, budget)),
            Topic::Alphabet(letters) => Answer::Alphabet(avoidance::explore(&self.formula, letters, budget)),
        }
    }

    pub(super) fn into_owned(self) -> Question<'static> {
        Question {
            formula: Cow::Owned(self.formula.into_owned()),
            topic: self.topic,
            numbers: Cow::Owned(self.numbers.into_owned()),
        }
    }

    /// Its symbols and numbers.
    pub(super) fn size(&self) -> usize {
        self.formula.pattern.symbols().len() + self.numbers.len()
    }
}

pub(crate) trait Oracle {
    /// None while a search for the answer is running.
    fn ask(&mut self, question: Question<'_>) -> Option<Answer>;
}

/// Works each answer out on the spot, all from one budget.
pub(crate) struct Direct(pub(crate) Budget);

impl Oracle for Direct {
    fn ask(&mut self, question: Question<'_>) -> Option<Answer> {
        Some(question.solve(&self.0))
    }
}

/// Questions about one formula, each with its own type of answer.
pub(super) struct About<'a> {
    pub(super) formula: &'a Arc<Formula>,
    pub(super) oracle: &'a mut dyn Oracle,
}

macro_rules! answer {
    ($about:expr, $variant:ident $(($argument:expr))?, $numbers:expr) => {{
        let topic = Topic::$variant $(($argument))?;
        let question = Question { formula: Cow::Borrowed($about.formula), topic, numbers: Cow::from($numbers) };
        match $about.oracle.ask(question) {
            Some(Answer::$variant(answer)) => Some(answer),
            _ => None,
        }
    }};
}

impl About<'_> {
    pub(super) fn embedding(&mut self, ranks: &[Rank]) -> Option<Embedding> {
        answer!(self, Embedding, ranks)
    }

    pub(super) fn completion(&mut self, given: &[Rank]) -> Option<Result<Completion, Stop>> {
        answer!(self, Completion, given)
    }

    pub(super) fn least_order(&mut self, given: &[Rank], found: &[Rank]) -> Option<LeastOrder> {
        answer!(self, LeastOrder, [given, found].concat())
    }

    pub(super) fn repair(&mut self, given: &[Rank]) -> Option<Result<Repair, Stop>> {
        answer!(self, Repair, given)
    }

    pub(super) fn text(&mut self, letters: Vec<u32>) -> Option<Result<Option<Instance>, Stop>> {
        answer!(self, Text, letters)
    }

    pub(super) fn alphabet(&mut self, letters: u32) -> Option<Exploration> {
        answer!(self, Alphabet(letters), Vec::new())
    }
}
