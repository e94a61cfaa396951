//! Which methods to try on a problem, in which order, and for how long.

use super::deletion;
use super::encoding::Encoding;
use super::problem::{Attempt, Problem};
use crate::budget::{Budget, Stop};
use crate::pattern::Rank;

/// How many ranks of each gap the solver is offered first.
const FIRST_WIDTH: Rank = 16;

/// The conflicts that the solver gets while the ranks on offer may be too few.
const NARROW_CONFLICTS: u64 = 1000;

pub(super) type Strategy = fn(Problem, &Budget) -> Result<Attempt, Stop>;

/// A short search, for improving an answer that is already correct.
pub(super) fn quick(problem: Problem, budget: &Budget) -> Result<Attempt, Stop> {
    let steps_per_symbol = if problem.ceiling.is_some() { 100 } else { 1000 };
    delete_for(steps_per_symbol * (problem.formula.len() as u64 + 20), problem, budget)
}

/// Gives up only when memory runs out.
pub(super) fn thorough(problem: Problem, budget: &Budget) -> Result<Attempt, Stop> {
    match limited(problem, u64::MAX, budget)? {
        Attempt::GaveUp => deletion::search(problem, budget),
        settled => Ok(settled),
    }
}

/// The cheap method, then the solver for up to `conflicts` conflicts.
pub(super) fn limited(problem: Problem, conflicts: u64, budget: &Budget) -> Result<Attempt, Stop> {
    let steps_per_symbol = match problem.ceiling {
        // Nothing can be cut, so there are many more sets to try, and the encoding has few levels.
        Some(_) => 1000,
        // At least enough to delete the variables one at a time.
        None => (24 * problem.given.len() as u64).max(20_000),
    };
    match delete_for(steps_per_symbol * problem.formula.len() as u64, problem, budget)? {
        Attempt::GaveUp => encoded(problem, conflicts, budget),
        settled => Ok(settled),
    }
}

fn delete_for(steps: u64, problem: Problem, budget: &Budget) -> Result<Attempt, Stop> {
    Ok(budget.run_for(steps, || deletion::search(problem, budget))?.unwrap_or(Attempt::GaveUp))
}

/// Offers the solver more and more ranks: a few are often enough, but failing with them proves nothing.
pub(super) fn encoded(problem: Problem, conflicts: u64, budget: &Budget) -> Result<Attempt, Stop> {
    let mut width = FIRST_WIDTH;
    loop {
        let encoding = Encoding::new(problem, width, budget)?;
        width *= 3;
        if encoding.suffice || !Encoding::new(problem, width, budget)?.fit(problem) {
            return encoding.solve(problem, conflicts, budget);
        }
        if let found @ Attempt::Found(_) = encoding.solve(problem, NARROW_CONFLICTS, budget)? {
            return Ok(found);
        }
    }
}
