//! The paper's method: build each level anew, in O(nk) overall.

use super::Ranked;
use super::level::{Forest, Level, Slot, Visit};

pub(super) fn visit(ranked: Ranked<'_>, visit: &mut Visit<'_>) {
    let by_rank = ranked.variables_by_rank();
    let mut forest = Forest::new(by_rank.len());
    let mut symbols = ranked.symbols().to_vec();
    let (mut remaining, mut floor) = (&by_rank[..], 1);
    for deleted in by_rank.chunk_by(|&a, &b| ranked.rank(a) == ranked.rank(b)) {
        let rank = ranked.rank(deleted[0]);
        for slot in remaining.iter().flat_map(|&variable| [Slot::first(variable), Slot::last(variable)]) {
            forest.parent[slot.index()] = slot.0;
        }
        let mut component_count = 2 * remaining.len();
        for pair in symbols.windows(2) {
            let left = halving_root(&mut forest.parent, Slot::last(pair[0]));
            let right = halving_root(&mut forest.parent, Slot::first(pair[1]));
            if left != right {
                forest.parent[left.max(right) as usize] = left.min(right);
                component_count -= 1;
            }
        }
        forest.forcing(deleted, |components, forcing| {
            visit(&Level {
                rank,
                gap: floor..rank,
                start: Slot::first(symbols[0]),
                end: Slot::last(symbols[symbols.len() - 1]),
                component_count,
                forcing,
                components,
            })
        });
        symbols.retain(|&variable| ranked.rank(variable) > rank);
        (remaining, floor) = (&remaining[deleted.len()..], rank + 1);
    }
}

fn halving_root(parent: &mut [u32], slot: Slot) -> u32 {
    let mut node = slot.0;
    while parent[node as usize] != node {
        parent[node as usize] = parent[parent[node as usize] as usize];
        node = parent[node as usize];
    }
    node
}
