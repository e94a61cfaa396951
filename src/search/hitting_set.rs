//! A smallest set of variables that meets each of some sets.

use crate::budget::{Budget, Stop};
use crate::pattern::Var;

/// The search recurses once per member, and this many calls fit any thread's stack.
const MOST_MEMBERS: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Chosen,
    Barred,
    /// Belongs to a set that the lower bound has counted.
    Counted,
}

struct Search<'a> {
    sets: &'a [Vec<Var>],
    states: Vec<State>,
    chosen: Vec<Var>,
    budget: &'a Budget,
}

/// `at_least` is a known bound on the answer's size. No set is empty.
pub(super) fn smallest(
    sets: &[Vec<Var>],
    variables: usize,
    at_least: usize,
    budget: &Budget,
) -> Result<Vec<Var>, Stop> {
    let mut search = Search { sets, states: vec![State::Open; variables], chosen: Vec::new(), budget };
    for size in at_least..=MOST_MEMBERS {
        if search.extend(size)? {
            return Ok(search.chosen);
        }
    }
    Err(Stop::TooLarge)
}

impl<'a> Search<'a> {
    fn extend(&mut self, size: usize) -> Result<bool, Stop> {
        let (tightest, needed) = self.survey()?;
        let Some(tightest) = tightest else { return Ok(true) };
        if self.chosen.len() + needed > size {
            return Ok(false);
        }
        let options: Vec<Var> = self.members(tightest, State::Open).collect();
        for &variable in &options {
            self.states[variable as usize] = State::Chosen;
            self.chosen.push(variable);
            if self.extend(size)? {
                return Ok(true);
            }
            self.chosen.pop();
            self.states[variable as usize] = State::Barred;
        }
        options.iter().for_each(|&variable| self.states[variable as usize] = State::Open);
        Ok(false)
    }

    /// Among the sets not yet met: one with the fewest options, and a count of some that share none.
    fn survey(&mut self) -> Result<(Option<&'a [Var]>, usize), Stop> {
        let (mut tightest, mut fewest, mut disjoint) = (None, usize::MAX, 0);
        let mut counted = Vec::new();
        for set in self.sets {
            self.budget.spend(2 + set.len())?;
            if self.members(set, State::Chosen).next().is_some() {
                continue;
            }
            let options = set.len() - self.members(set, State::Barred).count();
            if options < fewest {
                (tightest, fewest) = (Some(&set[..]), options);
            }
            if self.members(set, State::Counted).next().is_none() {
                disjoint += 1;
                let start = counted.len();
                counted.extend(self.members(set, State::Open));
                counted[start..].iter().for_each(|&variable| self.states[variable as usize] = State::Counted);
            }
        }
        counted.iter().for_each(|&variable| self.states[variable as usize] = State::Open);
        Ok((tightest, disjoint))
    }

    fn members(&self, set: &[Var], state: State) -> impl Iterator<Item = Var> {
        set.iter().copied().filter(move |&variable| self.states[variable as usize] == state)
    }
}
