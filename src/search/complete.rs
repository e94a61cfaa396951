//! The one question behind every search: is there a ranking that keeps these ranks, under this ceiling?

use super::formula::{END, Problem, Reducer, fragments};
use super::graph::Components;
use super::levels::Levels;
use super::{Attempt, deletion};
use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank, Var};

/// The ranks per gap that the solver is offered first.
const FIRST_WIDTH: Rank = 10;

/// The pattern as a formula of one fragment.
pub(super) fn whole(pattern: &Pattern, budget: &Budget) -> Result<Vec<Var>, Stop> {
    budget.spend(20 + pattern.symbols().len() as u64 / 2)?;
    Ok([pattern.symbols(), &[END]].concat())
}

/// Some realizable ranking that keeps `given`.
pub(super) fn complete(
    pattern: &Pattern,
    given: &[Rank],
    budget: &Budget,
) -> Result<Option<Vec<Rank>>, Stop> {
    let mut formula = whole(pattern, budget)?;
    let mut reducer = Reducer::default();
    reducer.reduce(&mut formula, given, budget)?;
    let reducer = reducer.only_cuts();
    let mut ranks = given.to_vec();
    if !formula.is_empty() && !complete_parts(&formula, &mut ranks, budget)? {
        return Ok(None);
    }
    reducer.rank_cuts(&mut ranks);
    Ok(Some(ranks))
}

/// Fills in `ranks` for each group of fragments that shares no variable with the rest.
fn complete_parts(formula: &[Var], ranks: &mut [Rank], budget: &Budget) -> Result<bool, Stop> {
    let mut components = Components::default();
    components.of_variables(formula, ranks.len(), budget)?;
    budget.spend(50 + 2 * formula.len() as u64)?;
    let mut starts = Vec::new();
    let mut start = 0;
    for fragment in fragments(formula) {
        starts.push((components.root(fragment[0]), start));
        start += fragment.len() as u32 + 1;
    }
    drop(components);
    starts.sort_unstable();
    let mut numbers = vec![END; ranks.len()];
    for part in starts.chunk_by(|one, other| one.0 == other.0) {
        let (mut variables, mut renumbered) = (Vec::new(), Vec::new());
        for &(_, start) in part {
            for &symbol in formula[start as usize..].iter().take_while(|&&symbol| symbol != END) {
                budget.spend(2)?;
                if numbers[symbol as usize] == END {
                    numbers[symbol as usize] = variables.len() as Var;
                    variables.push(symbol as usize);
                }
                renumbered.push(numbers[symbol as usize]);
            }
            renumbered.push(END);
        }
        let given: Vec<Rank> = variables.iter().map(|&variable| ranks[variable]).collect();
        let Some(found) = solve(Problem { formula: &renumbered, given: &given, ceiling: None }, budget)?
        else {
            return Ok(false);
        };
        variables.into_iter().zip(found).for_each(|(variable, rank)| ranks[variable] = rank);
    }
    Ok(true)
}

/// Tries the methods from the cheapest to the strongest.
pub(super) fn solve(problem: Problem, budget: &Budget) -> Result<Option<Vec<Rank>>, Stop> {
    let allowance = 200_000 + 1000 * problem.formula.len() as u64;
    if let Some(answer) = deletion::search(problem, allowance, budget)?.answer() {
        return Ok(answer);
    }
    match solve_encoded(problem, budget) {
        Err(Stop::TooLarge) => deletion::search(problem, u64::MAX, budget)?.answer().ok_or(Stop::TooLarge),
        result => result,
    }
}

pub(super) fn solve_encoded(problem: Problem, budget: &Budget) -> Result<Option<Vec<Rank>>, Stop> {
    let mut width = FIRST_WIDTH;
    loop {
        let levels = Levels::new(problem, width, budget)?;
        match levels.solve(problem, u64::MAX, budget)? {
            Attempt::Found(ranks) => return Ok(Some(ranks)),
            Attempt::Impossible => return Ok(None),
            Attempt::GaveUp => width *= 2,
        }
    }
}
