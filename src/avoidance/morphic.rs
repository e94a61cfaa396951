//! Fixed points of small morphisms, as guesses at a long avoiding word.
//!
//! Where avoiding words are scarce, a walk drowns in dead ends, yet the few that go on for ever are often morphic.
//! A guess is tested letter by letter like any other word, and proves nothing beyond its length.

use super::MAX_WITNESS;
use super::meter::Meter;
use super::random::Random;
use super::table::Table;
use super::tree::{Detector, empty_word, keep_longer};
use crate::budget::Stop;
use crate::pattern::Formula;

const MAX_LETTERS: u16 = 5;
const MAX_IMAGE_LEN: u16 = 5;

pub(super) struct Morphic {
    letters: u16,
    random: Random,
    images: [Vec<u16>; MAX_LETTERS as usize],
    /// The image of its own first `expanded` letters.
    fixed_point: Vec<u16>,
    expanded: usize,
    /// The prefix of the fixed point that has passed the test.
    word: Table,
}

impl Morphic {
    /// There must be two letters or more.
    pub(super) fn new(formula: &Formula, letters: u32, meter: &Meter) -> Result<Self, Stop> {
        Ok(Self {
            letters: letters.min(MAX_LETTERS.into()) as u16,
            random: Random::default(),
            images: Default::default(),
            fixed_point: Vec::new(),
            expanded: 0,
            word: empty_word(formula, meter)?,
        })
    }

    /// Lengthens `witness` until it has [`MAX_WITNESS`] letters or the meter stops.
    pub(super) fn run(
        &mut self,
        detector: &mut Detector,
        witness: &mut Vec<u32>,
        meter: &Meter,
    ) -> Result<(), Stop> {
        while witness.len() < MAX_WITNESS {
            let len = self.word.positions().len();
            if len == 0 {
                meter.spend(30)?;
                self.draw_morphism();
            }
            if len == self.fixed_point.len() {
                self.fixed_point.extend(&self.images[usize::from(self.fixed_point[self.expanded])]);
                self.expanded += 1;
            }
            if detector.try_push(&mut self.word, self.fixed_point[len], meter)? {
                keep_longer(witness, &self.word);
            } else {
                self.word.clear();
            }
        }
        Ok(())
    }

    /// The image of 0 starts with 0 and is longer, so the fixed point is infinite.
    fn draw_morphism(&mut self) {
        let random = &mut self.random;
        let letters = 2 + random.below(self.letters - 1).max(random.below(self.letters - 1));
        let max_len = 2 + random.below(MAX_IMAGE_LEN - 1);
        let is_uniform = random.below(2) == 0;
        for image in &mut self.images[..letters.into()] {
            let len = if is_uniform { max_len } else { 1 + random.below(max_len) };
            image.clear();
            image.extend((0..len).map(|_| random.below(letters)));
        }
        self.images[0][0] = 0;
        if self.images[0].len() == 1 {
            self.images[0].push(1);
        }
        self.fixed_point.clone_from(&self.images[0]);
        self.expanded = 1;
    }
}
