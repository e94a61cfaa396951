//! The tree of avoiding words, up to renaming: each new letter is an old one or the next unused one.
//!
//! Words are stored backwards and matched against the reversed fragments, so that an instance that ends at the
//! new letter is one that starts at the first position. The tree can be exponential in its depth.

use fastrand::Rng;

use super::matcher::Matcher;
use super::plan::{Anchor, Plan};
use super::results::MAX_WITNESS;
use super::short_word::ShortWord;
use super::{instance, zimin};
use crate::budget::{Budget, MEMORY_BOUND, Stop};
use crate::pattern::Formula;

/// Tells whether the newest letter of a word completes an instance.
pub(super) enum Detector {
    Zimin {
        order: usize,
    },
    /// One matcher for each fragment that may end at the new letter.
    Fragments(Vec<Matcher>),
}

impl Detector {
    pub(super) fn new(formula: &Formula, budget: &Budget) -> Result<Self, Stop> {
        if instance::longest_fragment(formula) > MAX_WITNESS {
            return Ok(Self::Fragments(Vec::new()));
        }
        if let Some(order) = zimin::order(formula, budget)? {
            return Ok(Self::Zimin { order });
        }
        let symbols = formula.pattern.symbols();
        let variable_count = formula.pattern.variable_count();
        // Each fragment has a plan, and one more checks the witness. Up to eight words are kept at once.
        let plans = Plan::bytes(symbols.len(), variable_count).saturating_mul(formula.dots.len() + 2);
        if plans > MEMORY_BOUND - 8 * ShortWord::BYTES {
            return Err(Stop::TooLarge);
        }
        let mut reversed = Vec::new();
        for fragment in formula.fragments() {
            budget.spend(8 + fragment.len())?;
            reversed.push(symbols[fragment].iter().rev().copied().collect::<Vec<_>>());
        }
        let matchers = (0..reversed.len()).map(|first| {
            let fragments = reversed[first..].iter().chain(&reversed[..first]).map(Vec::as_slice);
            Plan::new(fragments, variable_count, Anchor::NewLetter, budget).map(Matcher::new)
        });
        matchers.collect::<Result<_, _>>().map(Self::Fragments)
    }

    /// Adds `letter` to an avoiding word if it stays so. An interrupted attempt leaves the word as it was.
    #[inline]
    pub(super) fn try_push(
        &mut self,
        word: &mut ShortWord,
        letter: u16,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        budget.spend(2 + word.steps_to_push())?;
        word.push(letter);
        let avoids = self.detects(word, budget).map(|detected| !detected);
        if avoids != Ok(true) {
            word.pop();
        }
        avoids
    }

    #[inline]
    pub(super) fn detects(&mut self, word: &mut ShortWord, budget: &Budget) -> Result<bool, Stop> {
        match self {
            Self::Zimin { order } => zimin::starts_word(*order, word, budget),
            Self::Fragments(matchers) => {
                for matcher in matchers {
                    if matcher.run(word, word.positions(), budget)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
        }
    }
}

/// Has room for the longest witness.
pub(super) fn empty_word(formula: &Formula, budget: &Budget) -> Result<ShortWord, Stop> {
    // Most of the room is never touched.
    budget.spend(4 * MAX_WITNESS)?;
    Ok(ShortWord::new(MAX_WITNESS, !formula.dots.is_empty()))
}

/// Replaces `witness` by the word that `backwards` holds, if that is longer.
#[inline]
pub(super) fn keep_longer(witness: &mut Vec<u32>, backwards: &ShortWord) {
    if backwards.positions().len() > witness.len() {
        *witness = backwards.letters().iter().rev().map(|&letter| letter.into()).collect();
    }
}

/// A prefix of the present word.
#[derive(Clone, Copy, Default)]
struct Node {
    distinct_letters: u16,
    /// Letters are tried from this one upwards, and then from 0.
    first_letter: u16,
    tried: u16,
}

/// A depth-first walk that can be interrupted anywhere, and resumed.
pub(super) struct TreeWalk {
    letters: u16,
    word: ShortWord,
    node: Node,
    ancestors: Vec<Node>,
}

impl TreeWalk {
    pub(super) fn new(formula: &Formula, letters: u32, budget: &Budget) -> Result<Self, Stop> {
        let word = empty_word(formula, budget)?;
        let letters = letters.min(MAX_WITNESS as u32) as u16;
        Ok(Self { letters, word, node: Node::default(), ancestors: Vec::new() })
    }

    pub(super) fn len(&self) -> usize {
        self.ancestors.len()
    }

    pub(super) fn distinct_letters(&self) -> usize {
        self.node.distinct_letters.into()
    }

    /// Moves to the next avoiding word of at most `max_len` letters. Gives `false` when there is none.
    /// `witness` keeps the longest.
    #[inline]
    pub(super) fn advance(
        &mut self,
        detector: &mut Detector,
        max_len: usize,
        witness: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        loop {
            let Node { distinct_letters, first_letter, tried } = self.node;
            let options = self.options();
            if tried == options || self.len() == max_len {
                if !self.retreat() {
                    return Ok(false);
                }
                continue;
            }
            let letter = first_letter + tried;
            let letter = if letter < options { letter } else { letter - options };
            let avoids = detector.try_push(&mut self.word, letter, budget)?;
            self.node.tried += 1;
            if avoids {
                self.ancestors.push(self.node);
                self.node = Node { distinct_letters: distinct_letters.max(letter + 1), ..Node::default() };
                keep_longer(witness, &self.word);
                return Ok(true);
            }
        }
    }

    /// Lets `random` choose the first letter to try after the word that was just reached.
    pub(super) fn shuffle(&mut self, random: &mut Rng) {
        self.node.first_letter = random.u16(..self.options());
    }

    /// Goes back to the first `len` letters. The rest of the subtree that it leaves is skipped.
    pub(super) fn cut_back(&mut self, len: usize) {
        while self.len() > len && self.retreat() {}
    }

    pub(super) fn restart(&mut self) {
        self.cut_back(0);
        self.node = Node::default();
    }

    fn options(&self) -> u16 {
        self.letters.min(self.node.distinct_letters + 1)
    }

    fn retreat(&mut self) -> bool {
        let Some(parent) = self.ancestors.pop() else { return false };
        self.node = parent;
        self.word.pop();
        true
    }
}
