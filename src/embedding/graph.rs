//! One level's adjacency graph, built in full, for the reasons behind a verdict or a letter.

use std::collections::BTreeSet;

use super::{Ranked, Slot};
use crate::pattern::{Rank, Var};

/// The positions in the whole pattern of two symbols that are adjacent at some level.
pub(crate) type Pair = (usize, usize);

/// How a slot gets its value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Setting {
    pub(crate) holds: bool,
    /// A shortest chain that leads to the slot from a variable of the level's rank; none for a choice.
    pub(crate) forced_by: Option<Vec<Pair>>,
}

/// What a level makes of a slot's component.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    Forced {
        holds: bool,
    },
    Free {
        holds: bool,
    },
    /// Forced both ways.
    Contradictory,
}

const NONE: u32 = u32::MAX;

pub(crate) struct LevelGraph<'a> {
    ranked: Ranked<'a>,
    level: Rank,
    /// The positions of the level's symbols. Edge i joins the symbols at `positions[i..=i + 1]`.
    positions: Vec<u32>,
    /// Each slot's edges as a linked list, leftmost first: `next[edge][is the slot a last slot]`.
    first_edge: Vec<u32>,
    next: Vec<[u32; 2]>,
}

/// The slots that a breadth-first search reached, nearest first, and the edge into each.
struct Reached {
    order: Vec<Slot>,
    via: Vec<Option<u32>>,
}

impl<'a> LevelGraph<'a> {
    /// `level` need not be a rank in use, but is at most the largest.
    pub(crate) fn new(ranked: Ranked<'a>, level: Rank) -> Self {
        let symbols = ranked.symbols();
        let positions: Vec<u32> =
            (0..symbols.len() as u32).filter(|&at| ranked.rank(symbols[at as usize]) >= level).collect();
        let mut graph = Self {
            ranked,
            level,
            first_edge: vec![NONE; 2 * ranked.ranks.len()],
            next: vec![[NONE; 2]; positions.len().saturating_sub(1)],
            positions,
        };
        for edge in (0..graph.next.len() as u32).rev() {
            let slots = graph.slots(edge);
            graph.next[edge as usize] =
                slots.map(|slot| std::mem::replace(&mut graph.first_edge[slot.index()], edge));
        }
        graph
    }

    /// The level's symbols.
    pub(crate) fn symbols(&self) -> impl ExactSizeIterator<Item = Var> {
        self.positions.iter().map(|&at| self.ranked.symbols()[at as usize])
    }

    fn pair(&self, edge: u32) -> Pair {
        (self.positions[edge as usize] as usize, self.positions[edge as usize + 1] as usize)
    }

    /// An edge's first slot and its last slot.
    fn slots(&self, edge: u32) -> [Slot; 2] {
        let (left, right) = self.pair(edge);
        [Slot::first(self.ranked.symbols()[right]), Slot::last(self.ranked.symbols()[left])]
    }

    fn across(&self, edge: u32, from: Slot) -> Slot {
        self.slots(edge)[usize::from(!from.is_last())]
    }

    fn is_deleted(&self, slot: Slot) -> bool {
        self.ranked.rank(slot.variable()) == self.level
    }

    /// Searches from `sources` until it meets a slot that is `wanted`, which is then the last in order.
    fn search(&self, sources: impl Iterator<Item = Slot>, wanted: impl Fn(Slot) -> bool) -> Reached {
        let mut reached = Reached { order: sources.collect(), via: vec![None; self.first_edge.len()] };
        reached.order.iter().for_each(|source| reached.via[source.index()] = Some(NONE));
        let mut done = 0;
        while let Some(&slot) = reached.order.get(done) {
            let mut edge = self.first_edge[slot.index()];
            while edge != NONE {
                let other = self.across(edge, slot);
                if reached.via[other.index()].is_none() {
                    reached.via[other.index()] = Some(edge);
                    reached.order.push(other);
                    if wanted(other) {
                        return reached;
                    }
                }
                edge = self.next[edge as usize][usize::from(slot.is_last())];
            }
            done += 1;
        }
        reached
    }

    /// The pairs on the way back from `slot` to the search's source.
    fn way_back(&self, reached: &Reached, mut slot: Slot) -> Vec<Pair> {
        let mut chain = Vec::new();
        while let Some(edge) = reached.via[slot.index()].filter(|&edge| edge != NONE) {
            chain.push(self.pair(edge));
            slot = self.across(edge, slot);
        }
        chain
    }

    /// A shortest chain from `x _` to `_ y`, for x and y of this rank. Empty if the level does not fail.
    pub(super) fn failing_chain(&self) -> Vec<Pair> {
        let sources = self.ranked.variables().map(Slot::last).filter(|&slot| self.is_deleted(slot));
        let closes = |slot: Slot| !slot.is_last() && self.is_deleted(slot);
        let reached = self.search(sources, closes);
        let end = reached.order.last().filter(|&&slot| closes(slot));
        let mut chain = end.map_or(Vec::new(), |&slot| self.way_back(&reached, slot));
        chain.reverse();
        chain
    }

    /// The distinct adjacent pairs of variables that are both `wanted`.
    pub(crate) fn edges(&self, wanted: impl Fn(Var) -> bool) -> BTreeSet<(Var, Var)> {
        let mut edges = BTreeSet::new();
        for [first, last] in (0..self.next.len() as u32).map(|edge| self.slots(edge)) {
            if wanted(last.variable()) && wanted(first.variable()) {
                edges.insert((last.variable(), first.variable()));
            }
        }
        edges
    }

    /// A way to look up any slot of the level, whether or not the level fails.
    pub(crate) fn standings(&self) -> impl Fn(Slot) -> Standing + use<> {
        let from_deleted = |end: fn(Var) -> Slot| {
            self.search(self.ranked.variables().map(end).filter(|&slot| self.is_deleted(slot)), |_| false).via
        };
        let (lasts_hold, firsts_hold) = (from_deleted(Slot::last), from_deleted(Slot::first));
        let with_start = self.search(self.symbols().take(1).map(Slot::first), |_| false).via;
        move |slot| match (lasts_hold[slot.index()].is_some(), firsts_hold[slot.index()].is_some()) {
            (true, true) => Standing::Contradictory,
            (false, false) => {
                Standing::Free { holds: slot.holds_by_choice(with_start[slot.index()].is_some()) }
            }
            (lasts, _) => Standing::Forced { holds: lasts == slot.is_last() },
        }
    }

    /// Whether `slot` holds in the first valuation, and why. The level does not fail.
    pub(crate) fn setting(&self, slot: Slot) -> Setting {
        if self.is_deleted(slot) {
            return Setting { holds: true, forced_by: Some(Vec::new()) };
        }
        let reached = self.search([slot].into_iter(), |other| self.is_deleted(other));
        match reached.order.last().filter(|&&source| self.is_deleted(source)) {
            Some(&source) => Setting {
                holds: source.is_last() == slot.is_last(),
                forced_by: Some(self.way_back(&reached, source)),
            },
            None => {
                let start = self.symbols().next().map(Slot::first);
                let joined = start.is_some_and(|start| reached.via[start.index()].is_some());
                Setting { holds: slot.holds_by_choice(joined), forced_by: None }
            }
        }
    }
}
