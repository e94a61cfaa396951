//! Finding repeats among the adjacent pairs of a pattern, where missing one costs only room.

use super::Ranked;
use crate::pattern::Var;

/// A small table that forgets on collision. A long pattern of up to 256 variables has none.
pub(super) struct RecentPairs {
    places: Vec<u32>,
    shift: u32,
}

impl RecentPairs {
    pub(super) fn new(ranked: Ranked<'_>) -> Self {
        let shift = ranked.ranks.len().next_power_of_two().ilog2().min(8);
        let size = (1usize << (2 * shift)).min(ranked.symbols().len().next_power_of_two());
        Self { places: vec![u32::MAX; size], shift }
    }

    /// Where the caller keeps the index of this pair. It may hold that of another pair, or `u32::MAX`.
    pub(super) fn place(&mut self, left: Var, right: Var) -> &mut u32 {
        let at = ((left << self.shift) ^ right) as usize & (self.places.len() - 1);
        &mut self.places[at]
    }
}
