//! A word that avoids some formulas, for searches that choose its letters themselves.

use super::results::MAX_WITNESS;
use super::short_word::ShortWord;
use super::tree::Detector;
use crate::budget::{Budget, Stop};
use crate::pattern::Formula;

pub(crate) struct GrowingWord {
    detectors: Vec<Detector>,
    backwards: ShortWord,
    letters: Vec<u32>,
}

impl GrowingWord {
    pub(crate) const MAX_LEN: usize = MAX_WITNESS;

    /// The empty word.
    pub(crate) fn new(formulas: &[Formula], budget: &Budget) -> Result<Self, Stop> {
        budget.spend(4 * Self::MAX_LEN)?;
        let detectors = formulas.iter().map(|formula| Detector::new(formula, budget));
        let has_dots = formulas.iter().any(|formula| !formula.dots.is_empty());
        Ok(Self {
            detectors: detectors.collect::<Result<_, _>>()?,
            backwards: ShortWord::new(Self::MAX_LEN, has_dots),
            letters: Vec::new(),
        })
    }

    pub(crate) fn letters(&self) -> &[u32] {
        &self.letters
    }

    /// Adds `letter` if the word then still avoids every formula. An interrupted attempt changes nothing.
    ///
    /// The word must be shorter than [`Self::MAX_LEN`], and the letter less than that.
    pub(crate) fn try_push(&mut self, letter: u32, budget: &Budget) -> Result<bool, Stop> {
        budget.spend(2 + self.backwards.steps_to_push())?;
        self.backwards.push(letter as u16);
        for detector in &mut self.detectors {
            let detected = detector.detects(&mut self.backwards, budget);
            if detected != Ok(false) {
                self.backwards.pop();
                return detected.map(|_| false);
            }
        }
        self.letters.push(letter);
        Ok(true)
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        while self.letters.len() > len {
            self.letters.pop();
            self.backwards.pop();
        }
    }

    /// Whether the first [`Self::MAX_LEN`] letters of `word` avoid every formula.
    /// The letters that it shares with the present word are not tested again.
    pub(crate) fn try_become(&mut self, word: &[u32], budget: &Budget) -> Result<bool, Stop> {
        let shared = self.letters.iter().zip(word).take_while(|(one, other)| one == other).count();
        self.truncate(shared);
        for &letter in word.iter().take(Self::MAX_LEN).skip(shared) {
            if !self.try_push(letter, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
