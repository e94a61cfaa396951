//! What the methods are asked, and what they answer.

use crate::budget::{MEMORY_BOUND, Stop};
use crate::pattern::{Pattern, Rank, Var};

/// Asks for ranks for a formula's variables that keep `given` and do not pass `ceiling`.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) formula: &'a [Var],
    pub(super) given: &'a [Rank],
    /// With a ceiling, the formula is one fragment and no given rank is higher.
    pub(super) ceiling: Option<Rank>,
    /// The bytes that a method may use beside its buffers.
    pub(super) memory: usize,
}

impl<'a> Problem<'a> {
    /// `formula` is `pattern` or a part of it, and `given` has an entry for each of the formula's variables.
    pub(super) fn new(
        pattern: &Pattern,
        formula: &'a [Var],
        given: &'a [Rank],
        ceiling: Option<Rank>,
    ) -> Result<Self, Stop> {
        let held_by_callers = 10 * pattern.symbols().len() + 32 * pattern.variable_count();
        let buffers = 40 * formula.len() + 96 * given.len();
        let memory = MEMORY_BOUND.checked_sub(held_by_callers + buffers).ok_or(Stop::TooLarge)?;
        Ok(Self { formula, given, ceiling, memory })
    }
}

#[derive(Debug)]
pub(super) enum Attempt {
    Found(Vec<Rank>),
    Impossible,
    /// The method reached a limit of its own, which does not depend on the budget.
    GaveUp,
}

impl Attempt {
    /// For a method whose only limit is memory.
    pub(super) fn answer(self) -> Result<Option<Vec<Rank>>, Stop> {
        match self {
            Self::Found(ranks) => Ok(Some(ranks)),
            Self::Impossible => Ok(None),
            Self::GaveUp => Err(Stop::TooLarge),
        }
    }
}
