//! The numbers of avoiding words, by length.

use num_bigint::BigUint;

use super::MAX_WITNESS;
use super::meter::Meter;
use super::tree::{Detector, Walk};
use crate::budget::Stop;

/// The words that a walk has reached, by length and then by their number of distinct letters.
pub(super) struct Tally(Vec<Vec<u64>>);

impl Tally {
    /// Has the empty word.
    pub(super) fn new() -> Self {
        Self(vec![vec![1]])
    }

    #[inline]
    pub(super) fn add(&mut self, walk: &Walk) {
        if walk.len() == self.0.len() {
            self.0.push(Vec::new());
        }
        let row = &mut self.0[walk.len()];
        if row.len() <= walk.distinct_letters() {
            row.resize(walk.distinct_letters() + 1, 0);
        }
        row[walk.distinct_letters()] += 1;
    }

    /// A word with d distinct letters stands for N(N-1)…(N-d+1) renamings.
    pub(super) fn counts(&self, letters: u32, meter: &Meter) -> Result<Vec<BigUint>, Stop> {
        let count = |row: &Vec<u64>| {
            meter.spend(row.len() * (8 + row.len() / 8))?;
            let terms = row.iter().enumerate().rev();
            Ok(terms.fold(BigUint::ZERO, |sum, (distinct, &words)| sum * (letters - distinct as u32) + words))
        };
        self.0.iter().map(count).collect()
    }
}

/// Walks the tree to ever greater depths, and leaves in `exact` the tally of the last walk that ended.
pub(super) fn deepen(
    walk: &mut Walk,
    detector: &mut Detector,
    exact: &mut Tally,
    witness: &mut Vec<u32>,
    meter: &Meter,
) -> Result<(), Stop> {
    let (mut depth, mut stride, mut last_cost) = (0, 1, 0);
    while depth < MAX_WITNESS && exact.0.len() > depth {
        depth = (depth + stride).min(MAX_WITNESS);
        let before = meter.spent();
        let mut tally = Tally::new();
        walk.restart();
        while walk.advance(detector, depth, witness, meter)? {
            tally.add(walk);
        }
        *exact = tally;
        // Each walk should cost about twice the last, however slowly the tree grows.
        let cost = meter.spent() - before;
        if 2 * cost < 3 * last_cost {
            stride *= 2;
        } else if cost > 3 * last_cost {
            stride = stride.div_ceil(2);
        }
        last_cost = cost;
    }
    Ok(())
}
