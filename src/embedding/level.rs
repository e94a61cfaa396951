//! What every method reports about one level: the components of its adjacency graph.

use std::ops::Range;

use crate::pattern::{Rank, Var};

/// One end of a variable's value. It holds at level i if, without smaller letters, that end is i.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(pub(super) u32);

impl Slot {
    pub(crate) fn first(variable: Var) -> Self {
        Self(2 * variable)
    }

    pub(crate) fn last(variable: Var) -> Self {
        Self(2 * variable + 1)
    }

    pub(crate) fn variable(self) -> Var {
        self.0 / 2
    }

    pub(crate) fn is_last(self) -> bool {
        self.0 % 2 == 1
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    /// The choice that gives a shortest instance: last slots hold only in the component of the level's
    /// start, which clears the start, and the end too where that is possible.
    pub(super) fn holds_by_choice(self, joined_to_start: bool) -> bool {
        self.is_last() == joined_to_start
    }
}

/// In a component, either all last slots hold or all first slots do.
#[derive(Clone, Copy)]
pub(super) struct Component {
    pub(super) id: u32,
    /// Whether it is the last slots, if a variable of this rank decides it.
    pub(super) lasts_hold: Option<bool>,
}

pub(super) trait Components {
    fn of(&self, slot: Slot) -> Component;
}

/// The level of a rank in use, and the gap of unused ranks below it: they have the same graph.
pub(super) struct Level<'a> {
    pub(super) rank: Rank,
    pub(super) gap: Range<Rank>,
    /// The first slot of the level's first symbol, and the last slot of its last.
    pub(super) start: Slot,
    pub(super) end: Slot,
    pub(super) component_count: usize,
    pub(super) forcing: Forcing,
    pub(super) components: &'a dyn Components,
}

pub(super) type Visit<'a> = dyn FnMut(&Level<'_>) + 'a;

/// What the variables of a level's rank do to its components.
#[derive(Clone, Copy, Default)]
pub(super) struct Forcing {
    pub(super) forced_count: usize,
    pub(super) fails: bool,
}

pub(super) struct SlotState {
    pub(super) component: u32,
    /// Whether the slot holds at the level's own rank, if that is forced.
    pub(super) forced: Option<bool>,
    /// Whether it holds wherever it is a choice, as it is throughout the gap.
    pub(super) chosen: bool,
}

impl SlotState {
    pub(super) fn holds(&self) -> bool {
        self.forced.unwrap_or(self.chosen)
    }
}

impl Level<'_> {
    /// A way to look slots up.
    pub(super) fn states(&self) -> impl Fn(Slot) -> SlotState {
        let start = self.components.of(self.start).id;
        move |slot| {
            let Component { id, lasts_hold } = self.components.of(slot);
            SlotState {
                component: id,
                forced: lasts_hold.map(|lasts| lasts == slot.is_last()),
                chosen: slot.holds_by_choice(id == start),
            }
        }
    }
}

/// Components as trees of slots, for the methods that use a union-find.
pub(super) struct Forest {
    pub(super) parent: Vec<u32>,
    /// For each root, the last level that forced it, and how.
    marks: Vec<(Rank, bool)>,
    rank: Rank,
}

impl Forest {
    pub(super) fn new(variable_count: usize) -> Self {
        let slots = 2 * variable_count;
        Self { parent: (0..slots as u32).collect(), marks: vec![(0, false); slots], rank: 0 }
    }

    pub(super) fn root(&self, slot: Slot) -> u32 {
        let mut node = slot.0;
        while self.parent[node as usize] != node {
            node = self.parent[node as usize];
        }
        node
    }

    /// Makes both slots of each variable of rank `rank` hold.
    pub(super) fn force(&mut self, rank: Rank, deleted: &[Var]) -> Forcing {
        self.rank = rank;
        let mut forcing = Forcing::default();
        for slot in deleted.iter().flat_map(|&variable| [Slot::first(variable), Slot::last(variable)]) {
            let root = self.root(slot);
            let mark = &mut self.marks[root as usize];
            if mark.0 == rank {
                forcing.fails |= mark.1 != slot.is_last();
            } else {
                *mark = (rank, slot.is_last());
                forcing.forced_count += 1;
            }
        }
        forcing
    }
}

impl Components for Forest {
    fn of(&self, slot: Slot) -> Component {
        let id = self.root(slot);
        let (rank, lasts_hold) = self.marks[id as usize];
        Component { id, lasts_hold: (rank == self.rank).then_some(lasts_hold) }
    }
}
