//! What can be learnt about one alphabet, phase by phase.

use std::ops::Range;

use num_bigint::BigUint;

use super::counts::{Tally, deepen};
use super::dive::Dive;
use super::meter::Meter;
use super::morphic::Morphic;
use super::tree::{Detector, Walk};
use super::{Ending, Exploration, MAX_WITNESS, instance, theorem};
use crate::budget::{Budget, Stop};
use crate::pattern::{Formula, Pattern};

/// The steps spent on counting, when the tree does not end.
const COUNTING_STEPS: u64 = 8_000_000;

/// The steps that each way of guessing gets when a theorem has already given the verdict.
const WITNESS_STEPS: u64 = 5_000_000;

/// The steps of the first turn of each search for a long word. Later turns double.
const FIRST_TURN_STEPS: u64 = 2_000_000;

/// Searches the words over `letters` letters that avoid the formula.
///
/// A theorem's verdict is kept even if the budget runs out afterwards. The witness and the counts are then
/// shorter than a finished run's, and `budget.spend(0)` fails.
pub(crate) fn explore(formula: &Formula, letters: u32, budget: &Budget) -> Exploration {
    if formula.pattern.symbols().is_empty() {
        return Exploration { ending: Ending::Finite, witness: Vec::new(), counts: Vec::new() };
    }
    let mut search = Search { formula, letters, budget, witness: Vec::new(), counts: vec![1u32.into()] };
    let ending = match theorem::settle(formula, letters, budget) {
        Ok(Some((theorem, factor))) => {
            // Nothing that stops the search for an example changes the verdict.
            let _ = search.illustrate(factor.clone());
            Ok(Ending::Theorem { theorem, factor })
        }
        Ok(None) if letters <= 1 => search.on_one_letter(),
        Ok(None) => search.decide(),
        Err(stop) => Err(stop),
    };
    Exploration {
        ending: ending.unwrap_or_else(Ending::Stopped),
        witness: search.witness,
        counts: search.counts,
    }
}

struct Search<'a> {
    formula: &'a Formula,
    letters: u32,
    budget: &'a Budget,
    witness: Vec<u32>,
    counts: Vec<BigUint>,
}

impl Search<'_> {
    /// On one letter, only the length of a word matters.
    fn on_one_letter(&mut self) -> Result<Ending, Stop> {
        Meter::run(self.budget, |meter| {
            let longest = (instance::longest_fragment(self.formula, meter)? - 1) * self.letters as usize;
            // With no spare room, even the longest pattern's counts fit in the memory bound.
            self.counts.reserve_exact(longest);
            self.witness.reserve_exact(longest);
            for _ in 0..longest {
                meter.spend(16)?;
                self.witness.push(0);
                self.counts.push(1u32.into());
            }
            Ok(Ending::Finite)
        })
    }

    /// Finds a witness and counts, with a fixed amount of work, for a formula with an avoidable factor.
    fn illustrate(&mut self, factor: Range<usize>) -> Result<(), Stop> {
        let mut detector = self.new_detector()?;
        self.count(&mut detector)?;
        self.verify_witness()?;
        // What avoids the factor avoids the formula, and is far easier to find and to check.
        // Any part of the factor that is longer than a witness does as well as the whole.
        let pattern = Pattern::new(self.formula.pattern.symbols()[factor].iter().take(MAX_WITNESS + 1));
        let formula = &Formula { pattern, dots: Vec::new() };
        let mut part = Search { formula, witness: Vec::new(), counts: Vec::new(), ..*self };
        let (mut detector, (mut dive, mut morphic)) = (part.new_detector()?, part.new_guessers()?);
        part.lengthen(WITNESS_STEPS, |witness, meter| dive.run(&mut detector, witness, meter))?;
        part.lengthen(WITNESS_STEPS, |witness, meter| morphic.run(&mut detector, witness, meter))?;
        part.verify_witness()?;
        if part.witness.len() > self.witness.len() {
            self.witness = part.witness;
        }
        Ok(())
    }

    /// Only the exhaustive walk can end the tree, but guesses reach long words sooner: they take turns.
    fn decide(&mut self) -> Result<Ending, Stop> {
        let mut detector = self.new_detector()?;
        let (mut walk, mut tally) = (self.new_walk()?, Tally::new());
        let mut turn = FIRST_TURN_STEPS;
        // Most finite trees end in the first turn, and then need no separate counting.
        let mut ended = self.walk_for(turn, &mut walk, &mut tally, &mut detector)?;
        if !ended {
            self.count(&mut detector)?;
            let (mut dive, mut morphic) = self.new_guessers()?;
            while !ended && self.witness.len() < MAX_WITNESS {
                // A guesser keeps its turn for as long as it gains letters.
                while self.lengthen(turn, |witness, meter| dive.run(&mut detector, witness, meter))? {}
                while self.lengthen(turn, |witness, meter| morphic.run(&mut detector, witness, meter))? {}
                turn = turn.saturating_mul(2);
                ended = self.walk_for(turn, &mut walk, &mut tally, &mut detector)?;
            }
        }
        if ended {
            self.counts = Meter::run(self.budget, |meter| tally.counts(self.letters, meter))?;
        }
        self.verify_witness()?;
        Ok(if ended { Ending::Finite } else { Ending::LongEnough })
    }

    fn new_detector(&self) -> Result<Detector, Stop> {
        Meter::run(self.budget, |meter| Detector::new(self.formula, meter))
    }

    fn new_walk(&self) -> Result<Walk, Stop> {
        Meter::run(self.budget, |meter| Walk::new(self.formula, self.letters, meter))
    }

    fn new_guessers(&self) -> Result<(Dive, Morphic), Stop> {
        let morphic = Meter::run(self.budget, |meter| Morphic::new(self.formula, self.letters, meter))?;
        Ok((Dive::new(self.new_walk()?), morphic))
    }

    /// Goes on with the exhaustive walk, and tells whether it has ended.
    fn walk_for(
        &mut self,
        steps: u64,
        walk: &mut Walk,
        tally: &mut Tally,
        detector: &mut Detector,
    ) -> Result<bool, Stop> {
        let ended = Meter::run_for(steps, self.budget, |meter| {
            while self.witness.len() < MAX_WITNESS {
                if !walk.advance(detector, MAX_WITNESS, &mut self.witness, meter)? {
                    return Ok(true);
                }
                tally.add(walk);
            }
            Ok(false)
        })?;
        Ok(ended == Some(true))
    }

    /// Gives `steps` to a guesser, and tells whether the witness grew.
    fn lengthen(
        &mut self,
        steps: u64,
        guess: impl FnOnce(&mut Vec<u32>, &Meter) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        let before = self.witness.len();
        Meter::run_for(steps, self.budget, |meter| guess(&mut self.witness, meter))?;
        Ok(self.witness.len() > before)
    }

    fn count(&mut self, detector: &mut Detector) -> Result<(), Stop> {
        let (mut walk, mut exact) = (self.new_walk()?, Tally::new());
        let counted = Meter::run_for(COUNTING_STEPS, self.budget, |meter| {
            deepen(&mut walk, detector, &mut exact, &mut self.witness, meter)
        });
        // What was counted before the budget ran out is still exact, and small.
        self.counts = Meter::run(&Budget::steps(u64::MAX), |meter| exact.counts(self.letters, meter))?;
        counted.map(drop)
    }

    /// Each letter was tested as it was added. This reads the finished word again, in the other direction.
    fn verify_witness(&mut self) -> Result<(), Stop> {
        let found = instance::find_instance(self.formula, &self.witness, self.budget)?;
        debug_assert_eq!(found, None, "{:?} does not avoid {:?}", self.witness, self.formula);
        if found.is_some() {
            // No answer is better than a wrong one.
            self.witness.clear();
            self.counts.truncate(1);
            return Err(Stop::OutOfTime);
        }
        Ok(())
    }
}
