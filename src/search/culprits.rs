//! Which given ranks cannot hold together.

use super::complete::complete_by;
use super::methods::Strategy;
use super::obstacles::Obstacles;
use super::problem::Attempt;
use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank, UNRANKED, Var};

/// For given ranks that have no completion: variables whose ranks alone have none. It takes no search.
pub(super) fn initial_culprits(pattern: &Pattern, given: &[Rank], budget: &Budget) -> Vec<Var> {
    let Ok(Some(factor)) = Obstacles::default().equal_ranks(pattern.symbols(), given, budget) else {
        return (0..)
            .zip(given)
            .filter(|&(_, &rank)| rank != UNRANKED)
            .map(|(variable, _)| variable)
            .collect();
    };
    let mut culprits = pattern.symbols()[factor].to_vec();
    culprits.sort_unstable();
    culprits.dedup();
    culprits
}

/// Shrinks `culprits`, whose ranks have no completion, and tells whether each that is left is needed.
///
/// The pattern must be unavoidable. After a [`Stop`], what is left still has no completion.
pub(super) fn minimize(
    pattern: &Pattern,
    given: &[Rank],
    culprits: &mut Vec<Var>,
    strategy: Strategy,
    budget: &Budget,
) -> Result<bool, Stop> {
    let mut minimal = true;
    // Dropping halves, then quarters, finds a few culprits among many in a few searches.
    let mut run = culprits.len();
    while run > 1 {
        run = run.min(culprits.len()).div_ceil(2);
        minimal = true;
        let mut end = culprits.len();
        while end > 0 && run.min(end) < culprits.len() {
            let start = end.saturating_sub(run);
            let mut kept = vec![UNRANKED; given.len()];
            for &variable in culprits[..start].iter().chain(&culprits[end..]) {
                kept[variable as usize] = given[variable as usize];
            }
            match complete_by(pattern, &kept, strategy, budget)? {
                Attempt::Impossible => drop(culprits.drain(start..end)),
                Attempt::Found(_) => {}
                Attempt::GaveUp => minimal = false,
            }
            end = start;
        }
    }
    Ok(minimal)
}
