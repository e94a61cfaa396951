//! The free sets that are worth deleting at one level, one after another.
//!
//! A set is free when no component holds both a first slot and a last slot of its variables.

use super::graph::Slots;
use crate::budget::{Budget, Stop};
use crate::pattern::Var;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    /// One set that is as large as it can be.
    Greedy,
    /// Single variables, from this candidate on.
    Singles(usize),
    /// Then the subsets of the candidates, large ones first.
    FirstSubset,
    LaterSubsets,
    #[default]
    Done,
}

pub(super) enum Advance {
    Set,
    /// A set that need not be tried. There can be very many in a row.
    Skipped,
    Finished,
}

#[derive(Default)]
pub(super) struct FreeSets {
    candidates: Vec<Slots>,
    /// Indices of candidates, rising.
    chosen: Vec<u32>,
    /// Per component: how many first slots of the set it holds, or minus how many last slots.
    balances: Vec<i32>,
    /// Whether to leave out the sets that could as well be deleted in several steps.
    only_inseparable: bool,
    stage: Stage,
}

impl FreeSets {
    /// Starts on all sets of candidates that are free together with `forced`. The empty one is last.
    pub(super) fn start_all(
        &mut self,
        forced: impl Iterator<Item = Slots>,
        candidates: &[Slots],
        components: usize,
    ) {
        self.start(candidates, components, Stage::FirstSubset);
        for slots in forced {
            if !self.fits(slots) {
                self.stage = Stage::Done;
                return;
            }
            self.add_to_balances(slots, 1);
        }
    }

    /// Starts on fewer sets, which are enough if each variable can have a level of its own. The empty one is last.
    pub(super) fn start_inseparable(&mut self, candidates: &[Slots], components: usize, greedy_first: bool) {
        self.start(candidates, components, if greedy_first { Stage::Greedy } else { Stage::Singles(0) });
    }

    fn start(&mut self, candidates: &[Slots], components: usize, stage: Stage) {
        self.candidates.clear();
        self.candidates.extend_from_slice(candidates);
        self.chosen.clear();
        self.balances.clear();
        self.balances.resize(components, 0);
        self.only_inseparable = stage != Stage::FirstSubset;
        self.stage = stage;
    }

    /// The current set, without what is forced.
    pub(super) fn current(&self) -> impl Iterator<Item = Var> {
        self.chosen.iter().map(|&index| self.candidates[index as usize].variable)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Slots>() * self.candidates.capacity()
            + 4 * (self.chosen.capacity() + self.balances.capacity())
    }

    pub(super) fn is_finished(&self) -> bool {
        self.stage == Stage::Done
    }

    pub(super) fn advance(&mut self, budget: &Budget) -> Result<Advance, Stop> {
        budget.spend(4 + self.candidates.len())?;
        match self.stage {
            Stage::Done => return Ok(Advance::Finished),
            Stage::Greedy => {
                self.extend_from(0);
                self.balances.fill(0);
                self.stage = Stage::Singles(0);
                return Ok(Advance::Set);
            }
            Stage::Singles(index) if index < self.candidates.len() => {
                self.chosen.clear();
                self.chosen.push(index as u32);
                self.stage = Stage::Singles(index + 1);
                return Ok(Advance::Set);
            }
            Stage::Singles(_) => {
                self.chosen.clear();
                self.keep_cyclic_candidates(budget)?;
                self.extend_from(0);
            }
            Stage::FirstSubset => self.extend_from(0),
            Stage::LaterSubsets => {
                let Some(index) = self.chosen.pop() else { return Ok(Advance::Finished) };
                self.add_to_balances(self.candidates[index as usize], -1);
                self.extend_from(index as usize + 1);
            }
        }
        self.stage = Stage::LaterSubsets;
        Ok(if !self.only_inseparable || self.shares_every_component() {
            Advance::Set
        } else {
            Advance::Skipped
        })
    }

    fn fits(&self, slots: Slots) -> bool {
        slots.is_free() && self.balances[slots.first as usize] >= 0 && self.balances[slots.last as usize] <= 0
    }

    fn add_to_balances(&mut self, slots: Slots, change: i32) {
        self.balances[slots.first as usize] += change;
        self.balances[slots.last as usize] -= change;
    }

    fn extend_from(&mut self, start: usize) {
        for index in start..self.candidates.len() {
            let slots = self.candidates[index];
            if self.fits(slots) {
                self.add_to_balances(slots, 1);
                self.chosen.push(index as u32);
            }
        }
    }

    /// Deleting x at most merges its two components. If no other member touches one of them, the rest stays free.
    fn shares_every_component(&self) -> bool {
        let mut members = self.chosen.iter().map(|&index| self.candidates[index as usize]);
        members
            .all(|slots| self.balances[slots.first as usize] > 1 && self.balances[slots.last as usize] < -1)
    }

    /// Drops the candidates that fail [`Self::shares_every_component`] in any set.
    fn keep_cyclic_candidates(&mut self, budget: &Budget) -> Result<(), Stop> {
        loop {
            let before = self.candidates.len();
            budget.spend(2 * before + self.balances.len() / 4)?;
            self.keep_shared(|slots| slots.first);
            self.keep_shared(|slots| slots.last);
            if self.candidates.len() == before {
                return Ok(());
            }
        }
    }

    fn keep_shared(&mut self, component: impl Fn(&Slots) -> u32) {
        for slots in &self.candidates {
            self.balances[component(slots) as usize] += 1;
        }
        self.candidates.retain(|slots| self.balances[component(slots) as usize] > 1);
        self.balances.fill(0);
    }
}
