//! Every level's components in O(n log K log k), without building any level.
//!
//! Two symbols are adjacent for an interval of levels, and there are fewer than 2n such pairs. Divide and
//! conquer over the levels adds each pair to a union-find O(log K) times, and takes it back.
//!
//! The pairs of a long pattern would take eight times its room. So its levels are swept in a few stretches,
//! and only the pairs that come or go within the stretch are kept.

use std::ops::Range;

use super::Ranked;
use super::level::{Forest, Level, Slot, Visit};
use super::recent::RecentPairs;
use crate::pattern::{Rank, Var};

/// Each costs a pass over the pattern.
const MOST_STRETCHES: usize = 16;
/// A stretch may always delete this many symbols.
const FEW_SYMBOLS: usize = 1 << 15;

/// `left right` is a factor of the levels that are `above` one rank and `up_to` another.
#[derive(Clone, Copy)]
struct Edge {
    left: Var,
    right: Var,
    above: Rank,
    up_to: Rank,
}

pub(super) fn visit(ranked: Ranked<'_>, visit: &mut Visit<'_>) {
    visit_in_stretches(ranked, FEW_SYMBOLS.max(ranked.symbols().len() / MOST_STRETCHES), visit);
}

/// A stretch deletes at most `most` symbols before its last level.
pub(super) fn visit_in_stretches(ranked: Ranked<'_>, most: usize, visit: &mut Visit<'_>) {
    let by_rank = ranked.variables_by_rank();
    let (mut ranks, mut bounds) = (Vec::new(), vec![0]);
    for deleted in by_rank.chunk_by(|&a, &b| ranked.rank(a) == ranked.rank(b)) {
        bounds.push(bounds[ranks.len()] + deleted.len() as u32);
        ranks.push(ranked.rank(deleted[0]));
    }
    let stretches = stretches(ranked, &ranks, most);
    let mut sweep = Sweep {
        ranked,
        firsts: outermost(ranked, ranked.symbols().iter(), &ranks),
        lasts: outermost(ranked, ranked.symbols().iter().rev(), &ranks),
        forest: Forest::new(by_rank.len()),
        heights: vec![0; 2 * by_rank.len()],
        lasting_unions: 0,
        unions: Vec::new(),
        by_rank,
        ranks,
        bounds,
        visit,
    };
    let mut edges = Vec::new();
    for levels in stretches {
        sweep.start(&levels, &mut edges);
        sweep.levels(levels, &mut edges);
    }
}

/// Divides the levels, counted among the `ranks` in use.
fn stretches(ranked: Ranked<'_>, ranks: &[Rank], most: usize) -> Vec<Range<usize>> {
    let (mut stretches, mut start) = (Vec::new(), 0);
    if let (Some(&top), true) = (ranks.last(), ranked.symbols().len() > most) {
        let (mut symbols_of, mut deleted) = (vec![0u32; top as usize + 1], 0);
        ranked.symbols().iter().for_each(|&symbol| symbols_of[ranked.rank(symbol) as usize] += 1);
        for (level, &rank) in ranks.iter().enumerate() {
            deleted += symbols_of[rank as usize] as usize;
            if deleted > most {
                stretches.push(start..level + 1);
                (start, deleted) = (level + 1, 0);
            }
        }
    }
    stretches.extend((start < ranks.len()).then_some(start..ranks.len()));
    stretches
}

/// For each level, the first of `symbols` that is still there.
fn outermost<'a>(ranked: Ranked<'_>, symbols: impl Iterator<Item = &'a Var>, ranks: &[Rank]) -> Vec<Var> {
    let mut symbols = symbols.copied().peekable();
    let first_at = |&rank: &Rank| {
        while symbols.next_if(|&symbol| ranked.rank(symbol) < rank).is_some() {}
        symbols.peek().copied()
    };
    ranks.iter().map_while(first_at).collect()
}

/// Shows each pair that is adjacent at some level from `lowest` to `highest`, as if no rank were higher.
fn adjacent_pairs(ranked: Ranked<'_>, lowest: Rank, highest: Rank, mut show: impl FnMut(Edge)) {
    // The symbols that can still be seen from the right, with their ranks.
    let mut visible: Vec<(Var, Rank)> = Vec::new();
    for &right in ranked.symbols() {
        let (rank, mut above) = (ranked.rank(right).min(highest), 0);
        if rank < lowest {
            continue;
        }
        while let Some(&(left, left_rank)) = visible.last() {
            show(Edge { left, right, above, up_to: left_rank.min(rank) });
            if left_rank <= rank {
                visible.pop();
            }
            if left_rank >= rank {
                break;
            }
            above = left_rank;
        }
        visible.push((right, rank));
    }
}

struct Sweep<'a, 'v> {
    ranked: Ranked<'a>,
    by_rank: Vec<Var>,
    /// Level i has rank `ranks[i]`, and deletes `by_rank[bounds[i]..bounds[i + 1]]`.
    ranks: Vec<Rank>,
    bounds: Vec<u32>,
    firsts: Vec<Var>,
    lasts: Vec<Var>,
    forest: Forest,
    heights: Vec<u8>,
    /// How many hold throughout the stretch, and so are never taken back.
    lasting_unions: usize,
    /// The others: each root that was put under another, and whether that one grew.
    unions: Vec<(u32, bool)>,
    visit: &'a mut Visit<'v>,
}

impl Sweep<'_, '_> {
    /// Makes the forest that of the pairs that last throughout `levels`, and `edges` the other pairs.
    fn start(&mut self, levels: &Range<usize>, edges: &mut Vec<Edge>) {
        if self.lasting_unions > 0 {
            self.forest.parent.iter_mut().zip(0..).for_each(|(parent, slot)| *parent = slot);
            self.heights.fill(0);
            self.lasting_unions = 0;
        }
        edges.clear();
        let (lowest, highest) = (self.ranks[levels.start], self.ranks[levels.end - 1]);
        let mut recent = RecentPairs::new(self.ranked);
        adjacent_pairs(self.ranked, lowest, highest, |edge| {
            if edge.above < lowest && edge.up_to == highest {
                self.lasting_unions += usize::from(self.join(edge).is_some());
                return;
            }
            // Repeats of a pair end at the same level, so one edge can stand for them all.
            let place = recent.place(edge.left, edge.right);
            match edges.get_mut(*place as usize) {
                Some(known) if (known.left, known.right) == (edge.left, edge.right) => {
                    known.above = known.above.min(edge.above);
                }
                _ => {
                    *place = edges.len() as u32;
                    edges.push(edge);
                }
            }
        });
    }

    /// Visits `levels`, given the edges that live at some of them and are not yet in the forest.
    fn levels(&mut self, levels: Range<usize>, edges: &mut [Edge]) {
        let checkpoint = self.unions.len();
        let (lowest, highest) = (self.ranks[levels.start], self.ranks[levels.end - 1]);
        let partial = move_to_front(edges, |edge| {
            let throughout = edge.above < lowest && highest <= edge.up_to;
            if throughout && let Some(union) = self.join(edge) {
                self.unions.push(union);
            }
            !throughout
        });
        if levels.len() == 1 {
            self.report(levels.start);
        } else {
            let middle = levels.start.midpoint(levels.end);
            let (below, above) = (self.ranks[middle - 1], self.ranks[middle]);
            self.levels(levels.start..middle, move_to_front(partial, |edge| edge.above < below));
            self.levels(middle..levels.end, move_to_front(partial, |edge| edge.up_to >= above));
        }
        for (child, grew) in self.unions.drain(checkpoint..).rev() {
            let root = std::mem::replace(&mut self.forest.parent[child as usize], child);
            self.heights[root as usize] -= u8::from(grew);
        }
    }

    /// What it takes to undo the union, if there was one.
    fn join(&mut self, edge: Edge) -> Option<(u32, bool)> {
        let mut child = self.forest.root(Slot::last(edge.left));
        let mut root = self.forest.root(Slot::first(edge.right));
        if child == root {
            return None;
        }
        if self.heights[child as usize] > self.heights[root as usize] {
            std::mem::swap(&mut child, &mut root);
        }
        let grew = self.heights[child as usize] == self.heights[root as usize];
        self.heights[root as usize] += u8::from(grew);
        self.forest.parent[child as usize] = root;
        Some((child, grew))
    }

    fn report(&mut self, level: usize) {
        let (rank, earlier) = (self.ranks[level], self.bounds[level] as usize);
        let deleted = &self.by_rank[earlier..self.bounds[level + 1] as usize];
        self.forest.forcing(deleted, |components, forcing| {
            (self.visit)(&Level {
                rank,
                gap: self.ranks[..level].last().map_or(1, |below| below + 1)..rank,
                start: Slot::first(self.firsts[level]),
                end: Slot::last(self.lasts[level]),
                component_count: 2 * (self.by_rank.len() - earlier) - self.lasting_unions - self.unions.len(),
                forcing,
                components,
            })
        });
    }
}

/// Reorders `edges` so that those kept come first, and returns them.
fn move_to_front(edges: &mut [Edge], mut keep: impl FnMut(Edge) -> bool) -> &mut [Edge] {
    let mut kept = 0;
    for index in 0..edges.len() {
        if keep(edges[index]) {
            edges.swap(kept, index);
            kept += 1;
        }
    }
    &mut edges[..kept]
}
