//! Connected components: of a level's adjacency graph, and of variables that share fragments.

use super::formula::END;
use crate::budget::{Budget, Stop};
use crate::pattern::Var;

/// Large inputs are paid for in pieces of this many symbols, so that they can be interrupted.
const PIECE: usize = 4096;

/// A union-find whose roots are the least members of their components.
#[derive(Default)]
pub(super) struct Components {
    parent: Vec<u32>,
}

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
        budget.spend(nodes / 8)?;
        self.parent.clear();
        self.parent.extend(0..nodes as u32);
        let mut left = END;
        for piece in formula.chunks(PIECE) {
            budget.spend(2 * piece.len())?;
            for &right in piece {
                if left != END && right != END {
                    let (one, other) = edge(left, right);
                    let (one, other) = (self.root(one), self.root(other));
                    self.parent[one.max(other) as usize] = one.min(other);
                }
                left = right;
            }
        }
        Ok(())
    }

    pub(super) fn root(&mut self, mut node: u32) -> u32 {
        loop {
            let parent = self.parent[node as usize];
            if parent == node {
                return node;
            }
            let grandparent = self.parent[parent as usize];
            self.parent[node as usize] = grandparent;
            node = grandparent;
        }
    }

    /// The components of first(x) and last(x), after [`Self::of_slots`].
    pub(super) fn slots(&mut self, variable: Var) -> Slots {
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
