//! The SAT encoding: each variable chooses one of a list of K ranks. It has O(nK) clauses.

use batsat::Lit;

use super::formula::fragments;
use super::problem::{Attempt, Problem};
use super::sat::{EncodingSize, Sat};
use crate::budget::{Budget, Stop};
use crate::pattern::{Rank, UNRANKED, Var};

/// The ranks on offer: the given ones, and the lowest few of each gap around them.
pub(super) struct Encoding {
    ranks: Vec<Rank>,
    /// Whether a problem that has a solution has one with these ranks.
    pub(super) suffice: bool,
}

impl Encoding {
    /// Takes at most `width` ranks from each gap.
    pub(super) fn new(problem: Problem, width: Rank, budget: &Budget) -> Result<Self, Stop> {
        budget.spend(8 * problem.given.len())?;
        let mut given: Vec<Rank> = problem.given.iter().copied().filter(|&rank| rank != UNRANKED).collect();
        let unranked = (problem.given.len() - given.len()) as Rank;
        given.sort_unstable();
        given.dedup();
        let mut encoding = Self { ranks: Vec::new(), suffice: true };
        let mut start = 1;
        for end in given.into_iter().map(Some).chain([None]) {
            let gap_end = end.or(problem.ceiling.map(|ceiling| ceiling + 1));
            let useful = gap_end.map_or(unranked, |gap_end| unranked.min(gap_end.saturating_sub(start)));
            encoding.suffice &= useful <= width;
            encoding.ranks.extend((start..start + useful.min(width)).chain(end));
            start = end.map_or(start, |end| end + 1);
        }
        Ok(encoding)
    }

    pub(super) fn fit(&self, problem: Problem) -> bool {
        self.size(problem).fits(problem.memory)
    }

    fn size(&self, problem: Problem) -> EncodingSize {
        let symbols = problem.formula.len();
        let variables = problem.given.len();
        EncodingSize {
            variables: self.ranks.len().saturating_mul(symbols + 3 * variables),
            clauses: self.ranks.len().saturating_mul(6 * symbols + 3 * variables),
        }
    }

    /// Gives up after `conflicts` conflicts, when memory runs out, or when these ranks fail and others might not.
    pub(super) fn solve(&self, problem: Problem, conflicts: u64, budget: &Budget) -> Result<Attempt, Stop> {
        let Some(mut sat) = Sat::new(self.size(problem), problem.memory, budget) else {
            return Ok(Attempt::GaveUp);
        };
        // Per level and variable: whether the variable's rank is at least the level's.
        let mut present = vec![vec![sat.constant(true); problem.given.len()]];
        for (index, &rank) in self.ranks.iter().enumerate() {
            let is_top = index + 1 == self.ranks.len();
            let above = problem.given.iter().map(|&given| match given {
                UNRANKED if !is_top => sat.literal(),
                _ => Ok(sat.constant(given > rank)),
            });
            let above = above.collect::<Result<Vec<_>, _>>()?;
            encode_level(&mut sat, problem.formula, &present[index], &above)?;
            present.push(above);
        }
        let rank = |sat: &Sat, variable: usize| {
            self.ranks[present[1..].iter().take_while(|level| sat.holds(level[variable])).count()]
        };
        Ok(match sat.solve(conflicts)? {
            Some(true) => {
                Attempt::Found((0..problem.given.len()).map(|variable| rank(&sat, variable)).collect())
            }
            Some(false) if self.suffice => Attempt::Impossible,
            _ => Attempt::GaveUp,
        })
    }
}

/// Says that the variables that are `present` and not `above` are a free set among those present.
fn encode_level(sat: &mut Sat, formula: &[Var], present: &[Lit], above: &[Lit]) -> Result<(), Stop> {
    let mut slots = Vec::with_capacity(present.len());
    for (&present, &above) in present.iter().zip(above) {
        let first = sat.literal()?;
        let last = sat.literal()?;
        sat.clause(&[!above, present])?;
        sat.clause(&[!present, above, first])?;
        sat.clause(&[!present, above, last])?;
        slots.push((first, last));
    }
    for fragment in fragments(formula) {
        // Between two symbols: whether the latest letter that is not below the level is the level's own.
        let mut before = None;
        for (position, &symbol) in fragment.iter().enumerate() {
            let present = present[symbol as usize];
            let (first, last) = slots[symbol as usize];
            let after = if position + 1 < fragment.len() { Some(sat.literal()?) } else { None };
            if let Some(before) = before {
                sat.equal_if(present, before, !first)?;
            }
            if let Some(after) = after {
                sat.equal_if(present, after, last)?;
            }
            if let (Some(before), Some(after)) = (before, after) {
                sat.equal_if(!present, before, after)?;
            }
            before = after;
        }
    }
    Ok(())
}
