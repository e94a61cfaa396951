//! Which given ranks cannot hold together.

use super::complete::complete_by;
use super::methods::Method;
use super::obstacles::Obstacles;
use super::problem::Attempt;
use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank, UNRANKED, Var};

/// For ranks that have no completion: some that have none, without a search.
pub(super) fn suspects(pattern: &Pattern, given: &[Rank], budget: &Budget) -> Vec<Var> {
    let Ok(Some(factor)) = Obstacles::default().equal_ranks(pattern.symbols(), given, budget) else {
        return (0..)
            .zip(given)
            .filter(|&(_, &rank)| rank != UNRANKED)
            .map(|(variable, _)| variable)
            .collect();
    };
    let mut suspects = pattern.symbols()[factor].to_vec();
    suspects.sort_unstable();
    suspects.dedup();
    suspects
}

/// Shrinks `culprits`, whose ranks have no completion, and says whether none can be spared.
///
/// The pattern is unavoidable. After a [`Stop`], what is left still has no completion.
pub(super) fn minimize(
    pattern: &Pattern,
    given: &[Rank],
    culprits: &mut Vec<Var>,
    method: Method,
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
            match complete_by(pattern, &kept, method, budget)? {
                Attempt::Impossible => drop(culprits.drain(start..end)),
                Attempt::Found(_) => {}
                Attempt::GaveUp => minimal = false,
            }
            end = start;
        }
    }
    Ok(minimal)
}
