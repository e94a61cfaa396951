//! Every level's components in O(n log K log k) for n symbols, K ranks and k variables.
//!
//! Two symbols are adjacent for an interval of levels, and there are fewer than 2n such pairs. Divide and
//! conquer over the levels adds each pair to a union-find O(log K) times, and undoes it each time.

use std::ops::Range;

use super::level::{Forest, Level, Slot, Visit};
use super::ranked::Ranked;
use crate::pattern::Var;

/// `left right` is a factor of the levels `from..to`, counted among the ranks in use.
#[derive(Clone, Copy)]
struct EdgeInterval {
    left: Var,
    right: Var,
    from: u32,
    to: u32,
}

pub(super) fn visit(ranked: Ranked<'_>, visit: &mut Visit<'_>) {
    let by_rank = ranked.variables_by_rank();
    let mut level_of = vec![0; by_rank.len()];
    let mut bounds = vec![0];
    for (level, deleted) in by_rank.chunk_by(|&a, &b| ranked.rank(a) == ranked.rank(b)).enumerate() {
        deleted.iter().for_each(|&variable| level_of[variable as usize] = level as u32);
        bounds.push(bounds[level] + deleted.len());
    }
    let level_count = bounds.len() - 1;
    let mut edges = edges(ranked.symbols(), &level_of);
    let mut sweep = Sweep {
        ranked,
        firsts: outermost(ranked.symbols().iter(), &level_of, level_count),
        lasts: outermost(ranked.symbols().iter().rev(), &level_of, level_count),
        forest: Forest::new(by_rank.len()),
        by_rank,
        bounds,
        visit,
    };
    sweep.levels(0..level_count as u32, &mut edges);
}

/// For each level, the first of `symbols` that is still there.
fn outermost<'a>(symbols: impl Iterator<Item = &'a Var>, level_of: &[u32], level_count: usize) -> Vec<Var> {
    let mut outermost = Vec::with_capacity(level_count);
    for &symbol in symbols {
        let levels = level_of[symbol as usize] as usize + 1;
        if levels > outermost.len() {
            outermost.resize(levels, symbol);
            if levels == level_count {
                break;
            }
        }
    }
    outermost
}

fn edges(symbols: &[Var], level_of: &[u32]) -> Vec<EdgeInterval> {
    // Repeats of a pair end at the same level, so one edge can stand for them all. A small table that
    // forgets on collision finds most repeats, and the rest do no harm.
    let shift = level_of.len().next_power_of_two().ilog2().min(8);
    let table_size = (1usize << (2 * shift)).min(symbols.len().next_power_of_two());
    let mut recent = vec![u32::MAX; table_size];
    let mut edges: Vec<EdgeInterval> = Vec::new();
    let mut add = |left: Var, right: Var, from: u32, to: u32| {
        let place = &mut recent[((left << shift) ^ right) as usize & (table_size - 1)];
        match edges.get_mut(*place as usize) {
            Some(edge) if edge.left == left && edge.right == right => edge.from = edge.from.min(from),
            _ => {
                *place = edges.len() as u32;
                edges.push(EdgeInterval { left, right, from, to });
            }
        }
    };

    // The symbols that nothing of equal or higher rank has followed, each with the first level that lacks it.
    let mut visible: Vec<(Var, u32)> = Vec::new();
    for &right in symbols {
        let gone = level_of[right as usize] + 1;
        let mut from = 0;
        while let Some(&(left, left_gone)) = visible.last() {
            add(left, right, from, left_gone.min(gone));
            if left_gone <= gone {
                visible.pop();
            }
            if left_gone >= gone {
                break;
            }
            from = left_gone;
        }
        visible.push((right, gone));
    }
    edges
}

struct Sweep<'a, 'v> {
    ranked: Ranked<'a>,
    by_rank: Vec<Var>,
    /// Level i deletes `by_rank[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// The first and the last symbol of each level.
    firsts: Vec<Var>,
    lasts: Vec<Var>,
    forest: Forest,
    visit: &'a mut Visit<'v>,
}

impl Sweep<'_, '_> {
    /// Visits `levels`, given the edges that live at some of them and are not yet in the forest.
    fn levels(&mut self, levels: Range<u32>, edges: &mut [EdgeInterval]) {
        let checkpoint = self.forest.slots.union_count();
        let partial = move_to_front(edges, |edge| {
            let throughout = edge.from <= levels.start && levels.end <= edge.to;
            if throughout {
                self.forest.join(edge.left, edge.right);
            }
            !throughout
        });
        if levels.len() == 1 {
            self.report(levels.start as usize);
        } else {
            let middle = levels.start.midpoint(levels.end);
            self.levels(levels.start..middle, move_to_front(partial, |edge| edge.from < middle));
            self.levels(middle..levels.end, move_to_front(partial, |edge| edge.to > middle));
        }
        self.forest.slots.undo_to(checkpoint);
    }

    fn report(&mut self, level: usize) {
        let (earlier, remaining) = self.by_rank.split_at(self.bounds[level]);
        let deleted = &self.by_rank[self.bounds[level]..self.bounds[level + 1]];
        let rank = self.ranked.rank(deleted[0]);
        self.forest.forcing(deleted, |components, forcing| {
            (self.visit)(&Level {
                rank,
                gap: earlier.last().map_or(1, |&below| self.ranked.rank(below) + 1)..rank,
                start: Slot::first(self.firsts[level]),
                end: Slot::last(self.lasts[level]),
                component_count: 2 * remaining.len() - components.slots.union_count(),
                forcing,
                components,
            })
        });
    }
}

/// Reorders `edges` so that those kept come first, and returns them.
fn move_to_front(
    edges: &mut [EdgeInterval],
    mut keep: impl FnMut(EdgeInterval) -> bool,
) -> &mut [EdgeInterval] {
    let mut kept = 0;
    for index in 0..edges.len() {
        if keep(edges[index]) {
            edges.swap(kept, index);
            kept += 1;
        }
    }
    &mut edges[..kept]
}
