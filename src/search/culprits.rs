//! Which given ranks cannot hold together.

use super::complete::complete;
use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank, UNRANKED, Var};

pub(super) fn ranked_variables(given: &[Rank]) -> Vec<Var> {
    (0..).zip(given).filter(|&(_, &rank)| rank != UNRANKED).map(|(variable, _)| variable).collect()
}

/// Shrinks `culprits`, whose ranks have no completion, until none can be spared. The pattern is unavoidable.
///
/// After a [`Stop`], what is left still has no completion.
pub(super) fn minimize(
    pattern: &Pattern,
    given: &[Rank],
    culprits: &mut Vec<Var>,
    budget: &Budget,
) -> Result<(), Stop> {
    // Dropping halves, then quarters, finds a few culprits among many in a few searches.
    let mut run = culprits.len();
    while run > 1 {
        run = run.min(culprits.len()).div_ceil(2);
        let mut end = culprits.len();
        while end > 0 {
            let start = end.saturating_sub(run);
            let mut kept = vec![UNRANKED; given.len()];
            for &variable in culprits[..start].iter().chain(&culprits[end..]) {
                kept[variable as usize] = given[variable as usize];
            }
            if end - start < culprits.len() && complete(pattern, &kept, budget)?.is_none() {
                culprits.drain(start..end);
            }
            end = start;
        }
    }
    Ok(())
}
