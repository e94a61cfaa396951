//! The cheap method: delete a free set at each level, depth first.

use std::cmp::Reverse;

use super::formula::{END, Reducer, close_up};
use super::free_sets::{Advance, FreeSets};
use super::graph::{Components, Slots};
use super::obstacles::Obstacles;
use super::problem::{Attempt, Problem};
use crate::budget::{Budget, Stop};
use crate::pattern::{Rank, UNRANKED, Var};

/// What the allowance is charged for each symbol of each formula.
const STEPS_PER_SYMBOL: u64 = 16;

/// In a longer formula, deleting one variable at a time is slow enough to try a large set first.
const LONG: usize = 256;

/// Frames of fewer bytes are kept for their buffers. Larger ones would hold memory that is not counted.
const LARGEST_SPARE: usize = 4096;

/// What a remembered failure takes beside its symbols, while the table grows.
const BYTES_PER_FAILURE: usize = 112;

/// A formula on the search's path.
#[derive(Default)]
struct Frame {
    formula: Vec<Var>,
    level: Rank,
    /// The lowest given rank in the formula.
    next_given: Option<Rank>,
    /// How many levels before the next given rank or the ceiling can be of use.
    room: Rank,
    sets: FreeSets,
    cuts: usize,
}

impl Frame {
    fn bytes(&self) -> usize {
        2 * size_of::<Self>() + size_of::<Var>() * self.formula.capacity() + self.sets.bytes()
    }
}

enum Outlook {
    Solved,
    Hopeless,
    /// The given variables of the level are free, and no other can join them.
    Forced,
    Open,
}

struct Search<'a> {
    problem: Problem<'a>,
    budget: &'a Budget,
    /// Per formula: the most room with which it is known to fail.
    failures: foldhash::HashMap<Box<[Var]>, Rank>,
    reducer: Reducer,
    obstacles: Obstacles,
    components: Components,
    /// Per variable; all zero between uses.
    tally: Vec<u32>,
    present: Vec<Var>,
    candidates: Vec<Slots>,
}

/// Gives up after about `allowance` steps, at a point that does not depend on the budget, or when memory runs out.
pub(super) fn search(problem: Problem, allowance: u64, budget: &Budget) -> Result<Attempt, Stop> {
    budget.spend(100 + problem.formula.len())?;
    let mut search = Search::new(problem, budget);
    let mut path: Vec<Frame> = Vec::new();
    let mut spare: Vec<Frame> = Vec::new();
    let mut frame = Frame { formula: problem.formula.to_vec(), level: 1, ..Frame::default() };
    let (mut steps, mut bytes) = (0, 0);
    loop {
        steps += STEPS_PER_SYMBOL * frame.formula.len() as u64 + problem.given.len() as u64;
        match search.examine(&mut frame)? {
            Outlook::Solved => return Ok(Attempt::Found(search.ranks(&path))),
            Outlook::Hopeless => {}
            Outlook::Forced if steps > allowance => return Ok(Attempt::GaveUp),
            Outlook::Forced => {
                // There is nothing to come back to, so a long run of given levels takes no memory.
                let mut child = spare.pop().unwrap_or_default();
                search.delete(&frame, &mut child)?;
                spare.push(std::mem::replace(&mut frame, child));
                continue;
            }
            Outlook::Open => {
                bytes += frame.bytes();
                path.push(std::mem::replace(&mut frame, spare.pop().unwrap_or_default()));
            }
        }
        loop {
            let Some(parent) = path.last_mut() else { return Ok(Attempt::Impossible) };
            if steps > allowance || bytes > problem.memory {
                return Ok(Attempt::GaveUp);
            }
            steps += parent.sets.steps_per_advance() as u64;
            match parent.sets.advance(budget)? {
                Advance::Set if search.delete(parent, &mut frame)? => break parent.sets.put_aside(),
                Advance::Set | Advance::Skipped => {}
                Advance::Finished => {
                    budget.spend(20 + parent.formula.len())?;
                    search.failures.insert(parent.formula[..].into(), parent.room);
                    bytes += size_of_val(&parent.formula[..]) + BYTES_PER_FAILURE;
                    bytes = bytes.saturating_sub(parent.bytes());
                    spare.extend(path.pop().filter(|frame| frame.bytes() < LARGEST_SPARE));
                }
            }
        }
    }
}

impl<'a> Search<'a> {
    fn new(problem: Problem<'a>, budget: &'a Budget) -> Self {
        Self {
            problem,
            budget,
            failures: foldhash::HashMap::default(),
            reducer: Reducer::default(),
            obstacles: Obstacles::default(),
            components: Components::default(),
            tally: vec![0; problem.given.len()],
            present: Vec::with_capacity(problem.given.len()),
            candidates: Vec::new(),
        }
    }

    /// Makes `child` what is left after the parent's current set. False if that would change nothing.
    fn delete(&mut self, parent: &Frame, child: &mut Frame) -> Result<bool, Stop> {
        self.budget.spend(10 + parent.formula.len())?;
        self.reducer.undo_to(parent.cuts);
        child.level = parent.level + 1;
        if parent.next_given != Some(parent.level) && parent.sets.current().next().is_none() {
            // The empty levels of a gap may as well come last.
            let Some(next_given) = parent.next_given else { return Ok(false) };
            child.level = next_given;
        }
        parent.sets.current().for_each(|variable| self.tally[variable as usize] = 1);
        let stays = |&symbol: &Var| {
            symbol == END
                || (self.tally[symbol as usize] == 0 && self.problem.given[symbol as usize] != parent.level)
        };
        child.formula.clear();
        child.formula.reserve_exact(parent.formula.len());
        child.formula.extend(parent.formula.iter().copied().filter(stays));
        close_up(&mut child.formula);
        parent.sets.current().for_each(|variable| self.tally[variable as usize] = 0);
        Ok(true)
    }

    fn examine(&mut self, frame: &mut Frame) -> Result<Outlook, Stop> {
        let Problem { given, ceiling, .. } = self.problem;
        if ceiling.is_none() {
            self.reducer.reduce(&mut frame.formula, given, self.budget)?;
        }
        if frame.formula.is_empty() {
            return Ok(Outlook::Solved);
        }
        if self.is_hopeless(frame)? {
            return Ok(Outlook::Hopeless);
        }
        self.list_variables(&frame.formula)?;
        let ranks = self.present.iter().map(|&variable| given[variable as usize]);
        let unranked = ranks.clone().filter(|&rank| rank == UNRANKED).count() as Rank;
        frame.next_given = ranks.filter(|&rank| rank != UNRANKED).min();
        let gap_end = frame.next_given.or(ceiling.map(|ceiling| ceiling + 1));
        frame.room = gap_end.map_or(unranked, |end| unranked.min(end - frame.level));
        if self.failures.get(&frame.formula[..]).is_some_and(|&room| frame.room <= room) {
            return Ok(Outlook::Hopeless);
        }
        if frame.room == 0 {
            frame.level = frame.next_given.unwrap_or(frame.level);
        }
        frame.cuts = self.reducer.mark();
        self.start_sets(frame, unranked)?;
        if frame.room == 0 && self.candidates.is_empty() {
            return Ok(if frame.sets.is_finished() { Outlook::Hopeless } else { Outlook::Forced });
        }
        let locked =
            self.obstacles.has_locked_part(&frame.formula, given.len(), &mut self.components, self.budget)?;
        Ok(if locked { Outlook::Hopeless } else { Outlook::Open })
    }

    /// Lists the formula's variables, the most frequent first: they tend to have the lowest ranks.
    fn list_variables(&mut self, formula: &[Var]) -> Result<(), Stop> {
        self.budget.spend(20 + 2 * formula.len())?;
        self.present.clear();
        for &symbol in formula {
            if let Some(count) = self.tally.get_mut(symbol as usize) {
                if *count == 0 {
                    self.present.push(symbol);
                }
                *count += 1;
            }
        }
        self.present.sort_by_key(|&variable| Reverse(self.tally[variable as usize]));
        self.present.iter().for_each(|&variable| self.tally[variable as usize] = 0);
        Ok(())
    }

    fn start_sets(&mut self, frame: &mut Frame, unranked: Rank) -> Result<(), Stop> {
        let given = self.problem.given;
        self.components.of_slots(&frame.formula, given.len(), self.budget)?;
        self.budget.spend(30 + 2 * self.present.len() + given.len() / 4)?;
        let with_rank =
            |rank| self.present.iter().copied().filter(move |&variable| given[variable as usize] == rank);
        self.candidates.clear();
        self.candidates.extend(
            with_rank(UNRANKED).map(|variable| self.components.slots(variable)).filter(Slots::is_free),
        );
        if frame.room == unranked && unranked > 0 {
            frame.sets.start_inseparable(&self.candidates, 2 * given.len(), frame.formula.len() > LONG);
        } else {
            let forced = with_rank(frame.level).map(|variable| self.components.slots(variable));
            frame.sets.start_all(forced, &self.candidates, 2 * given.len());
        }
        Ok(())
    }

    fn is_hopeless(&mut self, frame: &Frame) -> Result<bool, Stop> {
        // Under a ceiling nothing is cut, so the formula is one fragment, which must fit in a Zimin word.
        let levels_left = self.problem.ceiling.map(|ceiling| (ceiling + 1).saturating_sub(frame.level));
        Ok(levels_left.is_some_and(|levels| (frame.formula.len() - 1).ilog2() >= levels)
            || self.obstacles.equal_ranks(&frame.formula, self.problem.given, self.budget)?.is_some()
            || self.obstacles.has_doubled(&frame.formula, self.tally.len(), self.budget)?)
    }

    fn ranks(&self, path: &[Frame]) -> Vec<Rank> {
        let mut ranks = self.problem.given.to_vec();
        for frame in path {
            frame.sets.current().for_each(|variable| ranks[variable as usize] = frame.level);
        }
        self.reducer.rank_cuts(&mut ranks);
        ranks
    }
}
