//! The compressed embedding of a fully ranked pattern. Knows nothing of text.
//!
//! Levels are independent, so everything here is a visit of the levels in order: see [`level::Level`].
//! Three methods make that visit, and agree on every answer.

mod graph;
mod level;
#[cfg(test)]
mod level_by_level;
mod masks;
mod recent;
mod summary;
mod sweep;
#[cfg(test)]
mod tests;
mod valuation;

use crate::pattern::{Pattern, Rank, Var};

pub(crate) use graph::{LevelGraph, Pair, Standing};
pub(crate) use level::Slot;
pub(crate) use summary::{Conflict, Embedding, Failure, Summary};
pub(crate) use valuation::Step;

/// A pattern with a rank for each variable.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ranked<'a> {
    pattern: &'a Pattern,
    ranks: &'a [Rank],
    method: Method,
}

type Method = fn(Ranked<'_>, &mut level::Visit<'_>);

impl<'a> Ranked<'a> {
    pub(crate) fn new(pattern: &'a Pattern, ranks: &'a [Rank]) -> Self {
        debug_assert!(ranks.len() == pattern.variable_count() && ranks.iter().all(|&rank| rank > 0));
        let method = if masks::fits(pattern) { masks::visit } else { sweep::visit };
        Self { pattern, ranks, method }
    }

    /// The same, by the paper's method: the reference for tests and the baseline for benchmarks.
    #[cfg(test)]
    pub(crate) fn level_by_level(self) -> Self {
        Self { method: level_by_level::visit, ..self }
    }

    pub(crate) fn symbols(self) -> &'a [Var] {
        self.pattern.symbols()
    }

    pub(crate) fn rank(self, variable: Var) -> Rank {
        self.ranks[variable as usize]
    }

    pub(crate) fn variables(self) -> std::ops::Range<Var> {
        0..self.ranks.len() as Var
    }

    /// The ranks in use, lowest first.
    pub(crate) fn levels(self) -> Vec<Rank> {
        let mut levels = self.ranks.to_vec();
        levels.sort_unstable();
        levels.dedup();
        levels.shrink_to_fit();
        levels
    }

    fn visit_levels(self, mut visit: impl FnMut(&level::Level<'_>)) {
        (self.method)(self, &mut visit);
    }

    fn variables_by_rank(self) -> Vec<Var> {
        let mut variables: Vec<Var> = self.variables().collect();
        variables.sort_unstable_by_key(|&variable| self.rank(variable));
        variables
    }
}
