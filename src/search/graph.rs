//! Connected components: of a level's adjacency graph, and of variables that share fragments.

use super::formula::END;
use crate::budget::{Budget, Stop};
use crate::pattern::Var;
use crate::union_find::UnionFind;

/// The union-find of one formula. It keeps its buffers for the next.
#[derive(Default)]
pub(super) struct Components(UnionFind);

impl Components {
    /// Makes these the components of the slots: `x y` joins last(x) to first(y).
    pub(super) fn of_slots(
        &mut self,
        formula: &[Var],
        variables: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.join_neighbours(formula, 2 * variables, budget, |left, right| (2 * left + 1, 2 * right))
    }

    /// Makes these the components of the variables: `x y` joins x to y.
    pub(super) fn of_variables(
        &mut self,
        formula: &[Var],
        variables: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.join_neighbours(formula, variables, budget, |left, right| (left, right))
    }

    fn join_neighbours(
        &mut self,
        formula: &[Var],
        nodes: usize,
        budget: &Budget,
        edge: impl Fn(Var, Var) -> (u32, u32),
    ) -> Result<(), Stop> {
        budget.spend(nodes / 8 + 2 * formula.len())?;
        self.0.reset(nodes);
        for pair in formula.windows(2).filter(|pair| pair[0] != END && pair[1] != END) {
            let (one, other) = edge(pair[0], pair[1]);
            self.0.join(one, other);
        }
        Ok(())
    }

    pub(super) fn root(&self, node: u32) -> u32 {
        self.0.root(node)
    }

    /// The components of first(x) and last(x), after [`Self::of_slots`].
    pub(super) fn slots(&self, variable: Var) -> Slots {
        Slots { variable, first: self.root(2 * variable), last: self.root(2 * variable + 1) }
    }
}

/// A variable with the components of its two slots.
#[derive(Clone, Copy)]
pub(super) struct Slots {
    pub(super) variable: Var,
    pub(super) first: u32,
    pub(super) last: u32,
}

impl Slots {
    /// Whether the variable is a free set by itself. If not, it is in none.
    pub(super) fn is_free(&self) -> bool {
        self.first != self.last
    }
}
