//! The cheap method: delete a free set at each level, depth first.
//!
//! A pattern is unavoidable exactly when deleting free sets can empty it. Each step costs a few passes over what
//! is left, and there can be exponentially many steps.

use std::cmp::Reverse;

use super::formula::{END, Reducer, drop_empty_fragments};
use super::free_sets::{Advance, FreeSets};
use super::graph::{Components, Slots};
use super::obstacles::Obstacles;
use super::problem::{Attempt, Problem};
use crate::budget::{Budget, Stop};
use crate::pattern::{Rank, UNRANKED, Var};

/// In a longer formula, deleting one variable at a time is slow enough to try a large set first.
const LONG: usize = 256;

/// Entries of fewer bytes are kept for their buffers. Larger ones would hold memory that is not counted.
const LARGEST_SPARE: usize = 4096;

/// What a remembered failure takes beside its symbols, while the table grows.
const BYTES_PER_FAILURE: usize = 112;

/// A formula on the search's path.
#[derive(Default)]
struct PathEntry {
    formula: Vec<Var>,
    level: Rank,
    /// The lowest given rank in the formula.
    next_given: Option<Rank>,
    /// The levels before the next given rank or the ceiling, but at most one for each unranked variable.
    room: Rank,
    sets: FreeSets,
    /// The reducer's mark after this formula was reduced.
    cuts: usize,
}

impl PathEntry {
    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + size_of::<Var>() * self.formula.capacity() + self.sets.bytes()
    }
}

enum Status {
    Solved,
    Impossible,
    /// The given variables of the level are free, and no other can join them.
    Forced,
    Open,
}

struct DeletionSearch<'a> {
    problem: Problem<'a>,
    budget: &'a Budget,
    /// Per formula: the most room with which it is known to fail.
    failures: foldhash::HashMap<Box<[Var]>, Rank>,
    reducer: Reducer,
    obstacles: Obstacles,
    components: Components,
    /// Per variable; all zero between uses.
    counts: Vec<u32>,
    present: Vec<Var>,
    candidates: Vec<Slots>,
}

/// Gives up when memory runs out.
pub(super) fn search(problem: Problem, budget: &Budget) -> Result<Attempt, Stop> {
    budget.spend(100 + problem.formula.len())?;
    let mut search = DeletionSearch::new(problem, budget);
    let mut path: Vec<PathEntry> = Vec::new();
    let mut spare: Vec<PathEntry> = Vec::new();
    let mut entry = PathEntry { formula: problem.formula.to_vec(), level: 1, ..PathEntry::default() };
    let mut bytes = 0;
    loop {
        match search.examine(&mut entry)? {
            Status::Solved => return Ok(Attempt::Found(search.ranks(&path))),
            Status::Impossible => {}
            Status::Forced => {
                // There is nothing to come back to, so a long run of given levels takes no memory.
                let mut child = spare.pop().unwrap_or_default();
                search.delete(&entry, &mut child)?;
                spare.push(std::mem::replace(&mut entry, child));
                continue;
            }
            Status::Open => {
                bytes += entry.bytes();
                path.push(std::mem::replace(&mut entry, spare.pop().unwrap_or_default()));
            }
        }
        loop {
            let Some(parent) = path.last_mut() else { return Ok(Attempt::Impossible) };
            if bytes > problem.memory {
                return Ok(Attempt::GaveUp);
            }
            match parent.sets.advance(budget)? {
                Advance::Set if search.delete(parent, &mut entry)? => break,
                Advance::Set | Advance::Skipped => {}
                Advance::Finished => {
                    budget.spend(20 + parent.formula.len())?;
                    search.failures.insert(parent.formula[..].into(), parent.room);
                    bytes += size_of_val(&parent.formula[..]) + BYTES_PER_FAILURE;
                    bytes = bytes.saturating_sub(parent.bytes());
                    spare.extend(path.pop().filter(|entry| entry.bytes() < LARGEST_SPARE));
                }
            }
        }
    }
}

impl<'a> DeletionSearch<'a> {
    fn new(problem: Problem<'a>, budget: &'a Budget) -> Self {
        Self {
            problem,
            budget,
            failures: foldhash::HashMap::default(),
            reducer: Reducer::default(),
            obstacles: Obstacles::default(),
            components: Components::default(),
            counts: vec![0; problem.given.len()],
            present: Vec::with_capacity(problem.given.len()),
            candidates: Vec::new(),
        }
    }

    /// Makes `child` what is left after the parent's current set. False if that would change nothing.
    fn delete(&mut self, parent: &PathEntry, child: &mut PathEntry) -> Result<bool, Stop> {
        self.budget.spend(10 + parent.formula.len())?;
        self.reducer.undo_to(parent.cuts);
        child.level = parent.level + 1;
        if parent.next_given != Some(parent.level) && parent.sets.current().next().is_none() {
            // Empty levels can be moved to the end of a gap, so one empty level ends the gap.
            let Some(next_given) = parent.next_given else { return Ok(false) };
            child.level = next_given;
        }
        parent.sets.current().for_each(|variable| self.counts[variable as usize] = 1);
        let stays = |&symbol: &Var| {
            symbol == END
                || (self.counts[symbol as usize] == 0 && self.problem.given[symbol as usize] != parent.level)
        };
        child.formula.clear();
        child.formula.reserve_exact(parent.formula.len());
        child.formula.extend(parent.formula.iter().copied().filter(stays));
        drop_empty_fragments(&mut child.formula);
        parent.sets.current().for_each(|variable| self.counts[variable as usize] = 0);
        Ok(true)
    }

    fn examine(&mut self, entry: &mut PathEntry) -> Result<Status, Stop> {
        let Problem { given, ceiling, .. } = self.problem;
        if ceiling.is_none() {
            self.reducer.reduce(&mut entry.formula, given, self.budget)?;
        }
        if entry.formula.is_empty() {
            return Ok(Status::Solved);
        }
        if self.has_obstacle(entry)? {
            return Ok(Status::Impossible);
        }
        self.list_variables(&entry.formula)?;
        let ranks = self.present.iter().map(|&variable| given[variable as usize]);
        let unranked = ranks.clone().filter(|&rank| rank == UNRANKED).count() as Rank;
        entry.next_given = ranks.filter(|&rank| rank != UNRANKED).min();
        let gap_end = entry.next_given.or(ceiling.map(|ceiling| ceiling + 1));
        entry.room = gap_end.map_or(unranked, |end| unranked.min(end - entry.level));
        if self.failures.get(&entry.formula[..]).is_some_and(|&room| entry.room <= room) {
            return Ok(Status::Impossible);
        }
        if entry.room == 0 {
            entry.level = entry.next_given.unwrap_or(entry.level);
        }
        entry.cuts = self.reducer.mark();
        self.start_sets(entry, unranked)?;
        if entry.room == 0 && self.candidates.is_empty() {
            return Ok(if entry.sets.is_finished() { Status::Impossible } else { Status::Forced });
        }
        let locked =
            self.obstacles.has_locked_part(&entry.formula, given.len(), &mut self.components, self.budget)?;
        Ok(if locked { Status::Impossible } else { Status::Open })
    }

    /// Lists the formula's variables, the most frequent first: they tend to have the lowest ranks.
    fn list_variables(&mut self, formula: &[Var]) -> Result<(), Stop> {
        self.budget.spend(20 + 2 * formula.len())?;
        self.present.clear();
        for &symbol in formula {
            if let Some(count) = self.counts.get_mut(symbol as usize) {
                if *count == 0 {
                    self.present.push(symbol);
                }
                *count += 1;
            }
        }
        self.present.sort_by_key(|&variable| Reverse(self.counts[variable as usize]));
        self.present.iter().for_each(|&variable| self.counts[variable as usize] = 0);
        Ok(())
    }

    fn start_sets(&mut self, entry: &mut PathEntry, unranked: Rank) -> Result<(), Stop> {
        let given = self.problem.given;
        self.components.of_slots(&entry.formula, given.len(), self.budget)?;
        self.budget.spend(30 + 2 * self.present.len() + given.len() / 4)?;
        let with_rank =
            |rank| self.present.iter().copied().filter(move |&variable| given[variable as usize] == rank);
        self.candidates.clear();
        self.candidates.extend(
            with_rank(UNRANKED).map(|variable| self.components.slots(variable)).filter(Slots::is_free),
        );
        if entry.room == unranked && unranked > 0 {
            entry.sets.start_inseparable(&self.candidates, 2 * given.len(), entry.formula.len() > LONG);
        } else {
            let forced = with_rank(entry.level).map(|variable| self.components.slots(variable));
            entry.sets.start_all(forced, &self.candidates, 2 * given.len());
        }
        Ok(())
    }

    fn has_obstacle(&mut self, entry: &PathEntry) -> Result<bool, Stop> {
        // Under a ceiling nothing is cut, so the formula is one fragment, which must fit in a Zimin word.
        let levels_left = self.problem.ceiling.map(|ceiling| (ceiling + 1).saturating_sub(entry.level));
        Ok(levels_left.is_some_and(|levels| (entry.formula.len() - 1).ilog2() >= levels)
            || self.obstacles.equal_ranks(&entry.formula, self.problem.given, self.budget)?.is_some()
            || self.obstacles.has_doubled(&entry.formula, self.counts.len(), self.budget)?)
    }

    fn ranks(&self, path: &[PathEntry]) -> Vec<Rank> {
        let mut ranks = self.problem.given.to_vec();
        for entry in path {
            entry.sets.current().for_each(|variable| ranks[variable as usize] = entry.level);
        }
        self.reducer.rank_cuts(&mut ranks);
        ranks
    }
}
