//! Quick proofs that a formula has no ranking. Each is a few factors that have none by themselves.

use std::ops::Range;

use super::formula::{END, drop_empty_fragments};
use super::graph::Components;
use crate::budget::{Budget, Stop};
use crate::pattern::{DoubledFinder, Rank, UNRANKED, Var};

/// The most rounds spent looking for a locked part. Most end sooner, and a limit keeps the test linear.
const ROUNDS: usize = 8;

/// The buffers of the tests.
#[derive(Default)]
pub(super) struct Obstacles {
    doubled: DoubledFinder,
    /// Positions whose ranks nothing larger has followed yet.
    visible: Vec<u32>,
    part: Vec<Var>,
}

impl Obstacles {
    pub(super) fn has_doubled(
        &mut self,
        formula: &[Var],
        variables: usize,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        Ok(self.doubled.find(formula, variables, budget)?.is_some())
    }

    /// A factor that starts and ends with the same given rank, and has only smaller given ranks between.
    pub(super) fn equal_ranks(
        &mut self,
        formula: &[Var],
        given: &[Rank],
        budget: &Budget,
    ) -> Result<Option<Range<usize>>, Stop> {
        budget.spend(formula.len())?;
        let rank_at =
            |position: u32| given.get(formula[position as usize] as usize).copied().unwrap_or(UNRANKED);
        self.visible.clear();
        for position in 0..formula.len() as u32 {
            let rank = rank_at(position);
            if rank == UNRANKED {
                self.visible.clear();
                continue;
            }
            while let Some(hidden) = self.visible.pop_if(|&mut earlier| rank_at(earlier) <= rank) {
                if rank_at(hidden) == rank {
                    return Ok(Some(hidden as usize..position as usize + 1));
                }
            }
            self.visible.push(position);
        }
        Ok(None)
    }

    /// Whether some factors, taken by themselves, have no free set. `slots` are the formula's, and are overwritten.
    ///
    /// A variable that is free stays so among fewer factors. So a locked part lies between the free variables.
    pub(super) fn has_locked_part(
        &mut self,
        formula: &[Var],
        variables: usize,
        slots: &mut Components,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        formula.clone_into(&mut self.part);
        for _ in 0..ROUNDS {
            budget.spend(3 * self.part.len())?;
            let mut any_free = false;
            for symbol in &mut self.part {
                if *symbol != END && slots.slots(*symbol).is_free() {
                    (*symbol, any_free) = (END, true);
                }
            }
            drop_empty_fragments(&mut self.part);
            if !any_free || self.part.is_empty() {
                return Ok(!any_free);
            }
            slots.of_slots(&self.part, variables, budget)?;
        }
        Ok(false)
    }
}
