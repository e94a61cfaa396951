//! Lowering the largest rank of a ranking.

use super::complete::{solve, whole};
use super::formula::{Problem, highest};
use super::{Attempt, deletion};
use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank};

/// A ranking for the smallest Zimin word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LeastOrder {
    pub(crate) ranks: Vec<Rank>,
    /// False if the search stopped early: `ranks` are then the best that it found.
    pub(crate) proved: bool,
}

/// Ranks that keep `given` and whose largest is least. `found` is any realizable ranking that keeps `given`.
pub(crate) fn least_order(pattern: &Pattern, given: &[Rank], found: &[Rank], budget: &Budget) -> LeastOrder {
    let mut ranks = found.to_vec();
    let proved = bisect(pattern, given, &mut ranks, budget, |problem| solve(problem, budget)).is_ok();
    LeastOrder { ranks, proved }
}

/// Lowers the largest rank as far as a short search can.
pub(super) fn lower_cheaply(
    pattern: &Pattern,
    given: &[Rank],
    ranks: &mut Vec<Rank>,
    budget: &Budget,
) -> Result<(), Stop> {
    let allowance = 2000 + 100 * pattern.symbols().len() as u64;
    bisect(pattern, given, ranks, budget, |problem| match deletion::search(problem, allowance, budget) {
        Ok(Attempt::Found(ranks)) => Ok(Some(ranks)),
        Ok(_) | Err(Stop::TooLarge) => Ok(None),
        Err(stop) => Err(stop),
    })
}

fn bisect(
    pattern: &Pattern,
    given: &[Rank],
    ranks: &mut Vec<Rank>,
    budget: &Budget,
    solve: impl Fn(Problem) -> Result<Option<Vec<Rank>>, Stop>,
) -> Result<(), Stop> {
    // Z_k has 2^k - 1 letters.
    let mut least = highest(given).max(usize::BITS - pattern.symbols().len().leading_zeros());
    let mut best = highest(ranks);
    while least < best {
        let ceiling = least + (best - least - 1) / 2;
        match solve(Problem { formula: &whole(pattern, budget)?, given, ceiling: Some(ceiling) })? {
            Some(lower) => {
                best = highest(&lower);
                *ranks = lower;
            }
            None => least = ceiling + 1,
        }
    }
    Ok(())
}
