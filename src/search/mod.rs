//! Finding and repairing ranks, under a budget. `docs/search.md` explains the method.
//!
//! Every `given` has one entry per variable, [`UNRANKED`] for those that have no rank.

mod complete;
mod culprits;
mod deletion;
mod formula;
mod free_sets;
mod graph;
mod hitting_set;
mod levels;
mod methods;
mod obstacles;
mod order;
mod problem;
mod repair;
mod sat;
#[cfg(test)]
mod tests;

use std::ops::Range;

use self::complete::complete;
use self::formula::{highest, whole};
use self::graph::Components;
pub(crate) use self::order::{LeastOrder, least_order};
pub(crate) use self::repair::{Repair, repair};
use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank, UNRANKED, Var, doubled_factor};

/// The largest rank that can be written in a file.
const LARGEST_WRITTEN: Rank = u16::MAX as Rank;

/// Why no ranking is realizable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Avoidable {
    /// No variable occurs once in the factor at these positions.
    Doubled(Range<usize>),
    /// The pattern has no free set.
    Locked,
    /// The complete search found no ranking.
    Exhausted,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Completion {
    /// A realizable ranking that keeps the given ranks.
    Found(Vec<Rank>),
    /// No ranking is realizable, whatever is given.
    Avoidable(Avoidable),
    /// The given ranks of `culprits` cannot hold together. If `minimal`, any fewer of them can; if not, the
    /// search stopped before it had shown that, and the pattern may even be avoidable.
    Blocked { culprits: Vec<Var>, minimal: bool },
}

/// Completes the given ranks, or says why that cannot be done.
pub(crate) fn find_ranks(pattern: &Pattern, given: &[Rank], budget: &Budget) -> Result<Completion, Stop> {
    if let Some(factor) = doubled(pattern, budget)? {
        return Ok(Completion::Avoidable(Avoidable::Doubled(factor)));
    }
    if let Some(mut ranks) = complete(pattern, given, budget)? {
        if highest(&ranks) > LARGEST_WRITTEN {
            ranks = order::lower_cheaply(pattern, given, ranks, budget)?;
        }
        return Ok(Completion::Found(ranks));
    }
    let mut culprits = culprits::suspects(pattern, given, budget);
    let minimal = match why_avoidable(pattern, given, budget) {
        Ok(Some(reason)) => return Ok(Completion::Avoidable(reason)),
        Ok(None) => culprits::minimize(pattern, given, &mut culprits, methods::thorough, budget) == Ok(true),
        Err(stop) if culprits.is_empty() => return Err(stop),
        Err(_) => false,
    };
    Ok(Completion::Blocked { culprits, minimal })
}

/// Those of `candidates` that, as the rank of `variable` in place of any given one, leave a completion.
pub(crate) fn possible_ranks(
    pattern: &Pattern,
    given: &[Rank],
    variable: Var,
    candidates: &[Rank],
    budget: &Budget,
) -> Result<Vec<Rank>, Stop> {
    let mut given = given.to_vec();
    given[variable as usize] = UNRANKED;
    let mut possible = Vec::new();
    if doubled(pattern, budget)?.is_some() {
        return Ok(possible);
    }
    let Some(found) = complete(pattern, &given, budget)? else { return Ok(possible) };
    for &rank in candidates {
        given[variable as usize] = rank;
        if rank == found[variable as usize] || complete(pattern, &given, budget)?.is_some() {
            possible.push(rank);
        }
    }
    Ok(possible)
}

/// For a pattern with no doubled factor, and ranks that have no completion: whether other ranks fail too.
fn why_avoidable(pattern: &Pattern, given: &[Rank], budget: &Budget) -> Result<Option<Avoidable>, Stop> {
    if is_locked(pattern, budget)? {
        return Ok(Some(Avoidable::Locked));
    }
    let avoidable =
        highest(given) == UNRANKED || complete(pattern, &vec![UNRANKED; given.len()], budget)?.is_none();
    Ok(avoidable.then_some(Avoidable::Exhausted))
}

fn doubled(pattern: &Pattern, budget: &Budget) -> Result<Option<Range<usize>>, Stop> {
    doubled_factor(pattern, budget)
}

fn is_locked(pattern: &Pattern, budget: &Budget) -> Result<bool, Stop> {
    let mut components = Components::default();
    components.of_slots(&whole(pattern, budget)?, pattern.variable_count(), budget)?;
    Ok(!(0..pattern.variable_count() as Var).any(|variable| components.slots(variable).is_free()))
}
