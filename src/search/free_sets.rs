//! The free sets that are worth deleting at one level, one after another.
//!
//! A set is free when no component holds both a first slot and a last slot of its variables.

use super::graph::Slots;
use crate::budget::{Budget, Stop};
use crate::pattern::Var;

const SHORT_TABLE: usize = 4096;

#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    /// One set that is as large as it can be.
    Greedy,
    /// Single variables, from this candidate on.
    Singles(usize),
    /// The first of the larger sets is next.
    Fresh,
    Running,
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
    load: Vec<i32>,
    /// While the sets are put aside: the length of `load`, and those loads in it that still matter.
    aside: Option<(usize, Vec<(u32, i32)>)>,
    /// Whether to leave out the sets that could as well be deleted in several steps.
    only_inseparable: bool,
    stage: Stage,
}

impl FreeSets {
    /// Starts on the candidates whose union with `forced` is free: large sets first, the empty one last.
    pub(super) fn start_all(
        &mut self,
        forced: impl Iterator<Item = Slots>,
        candidates: &[Slots],
        components: usize,
    ) {
        self.start(candidates, components, Stage::Fresh);
        for slots in forced {
            if !self.fits(slots) {
                self.stage = Stage::Done;
                return;
            }
            self.add_load(slots, 1);
        }
    }

    /// Starts on enough sets for a search that has a level to spare for each variable. The empty one is last.
    pub(super) fn start_inseparable(&mut self, candidates: &[Slots], components: usize, greedy_first: bool) {
        self.start(candidates, components, if greedy_first { Stage::Greedy } else { Stage::Singles(0) });
    }

    fn start(&mut self, candidates: &[Slots], components: usize, stage: Stage) {
        self.candidates.clear();
        self.candidates.extend_from_slice(candidates);
        self.chosen.clear();
        self.aside = None;
        self.load.clear();
        self.load.resize(components, 0);
        self.only_inseparable = stage != Stage::Fresh;
        self.stage = stage;
    }

    /// The current set, without what is forced.
    pub(super) fn current(&self) -> impl Iterator<Item = Var> {
        self.chosen.iter().map(|&index| self.candidates[index as usize].variable)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Slots>() * self.candidates.capacity() + 4 * (self.chosen.capacity() + self.load.capacity())
    }

    /// Shrinks a long table of loads until the next advance: each level on the search's path has one.
    pub(super) fn put_aside(&mut self) {
        if self.load.len() > SHORT_TABLE {
            let mut load = std::mem::take(&mut self.load);
            let touched = self.candidates.iter().flat_map(|slots| [slots.first, slots.last]);
            let loads = touched.map(|component| (component, std::mem::take(&mut load[component as usize])));
            let loads = loads.filter(|&(_, load)| load != 0).collect();
            self.aside = Some((load.len(), loads));
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.stage == Stage::Done
    }

    pub(super) fn steps_per_advance(&self) -> usize {
        4 + self.candidates.len()
    }

    pub(super) fn advance(&mut self, budget: &Budget) -> Result<Advance, Stop> {
        budget.spend(self.steps_per_advance())?;
        if let Some((components, loads)) = self.aside.take() {
            self.load = vec![0; components];
            loads.into_iter().for_each(|(component, load)| self.load[component as usize] = load);
        }
        match self.stage {
            Stage::Done => return Ok(Advance::Finished),
            Stage::Greedy => {
                self.extend_from(0);
                self.load.fill(0);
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
            Stage::Fresh => self.extend_from(0),
            Stage::Running => {
                let Some(index) = self.chosen.pop() else { return Ok(Advance::Finished) };
                self.add_load(self.candidates[index as usize], -1);
                self.extend_from(index as usize + 1);
            }
        }
        self.stage = Stage::Running;
        Ok(if !self.only_inseparable || self.shares_every_component() {
            Advance::Set
        } else {
            Advance::Skipped
        })
    }

    fn fits(&self, slots: Slots) -> bool {
        slots.is_free() && self.load[slots.first as usize] >= 0 && self.load[slots.last as usize] <= 0
    }

    fn add_load(&mut self, slots: Slots, change: i32) {
        self.load[slots.first as usize] += change;
        self.load[slots.last as usize] -= change;
    }

    fn extend_from(&mut self, start: usize) {
        for index in start..self.candidates.len() {
            let slots = self.candidates[index];
            if self.fits(slots) {
                self.add_load(slots, 1);
                self.chosen.push(index as u32);
            }
        }
    }

    /// Deleting x at most merges its two components. If no other member touches one of them, the rest stays free.
    fn shares_every_component(&self) -> bool {
        let mut members = self.chosen.iter().map(|&index| self.candidates[index as usize]);
        members.all(|slots| self.load[slots.first as usize] > 1 && self.load[slots.last as usize] < -1)
    }

    /// Drops the candidates that fail [`Self::shares_every_component`] in any set.
    fn keep_cyclic_candidates(&mut self, budget: &Budget) -> Result<(), Stop> {
        loop {
            let before = self.candidates.len();
            budget.spend(2 * before + self.load.len() / 4)?;
            self.keep_shared(|slots| slots.first);
            self.keep_shared(|slots| slots.last);
            if self.candidates.len() == before {
                return Ok(());
            }
        }
    }

    fn keep_shared(&mut self, component: impl Fn(&Slots) -> u32) {
        for slots in &self.candidates {
            self.load[component(slots) as usize] += 1;
        }
        self.candidates.retain(|slots| self.load[component(slots) as usize] > 1);
        self.load.fill(0);
    }
}

#[test]
fn sets_that_are_put_aside_go_on_as_before() {
    let mut rng = fastrand::Rng::with_seed(6);
    for round in 0..200 {
        let mut slots = |variable| Slots { variable, first: 500 * rng.u32(..9), last: 500 * rng.u32(..9) };
        let (forced, candidates) = (slots(9), (0..7).map(slots).filter(Slots::is_free).collect::<Vec<_>>());
        let [plain, put_aside] = [false, true].map(|puts_aside| {
            let (mut sets, mut all) = (FreeSets::default(), Vec::new());
            match round % 2 {
                0 => sets.start_all([forced].into_iter(), &candidates, SHORT_TABLE + 1),
                _ => sets.start_inseparable(&candidates, SHORT_TABLE + 1, true),
            }
            while let Ok(step @ (Advance::Set | Advance::Skipped)) = sets.advance(&Budget::steps(u64::MAX)) {
                all.push((matches!(step, Advance::Set), sets.current().collect::<Vec<_>>()));
                if puts_aside {
                    sets.put_aside();
                    assert!(sets.load.is_empty());
                }
            }
            all
        });
        assert_eq!(put_aside, plain);
    }
}
