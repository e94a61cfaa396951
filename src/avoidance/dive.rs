//! A search for one long word, which gives up dead ends that an exhaustive walk would have to finish.

use super::MAX_WITNESS;
use super::meter::Meter;
use super::random::Random;
use super::tree::{Detector, Walk};
use crate::budget::Stop;

/// The words to visit without progress before cutting back.
const PATIENCE: u32 = 200;

pub(super) struct Dive {
    walk: Walk,
    random: Random,
    /// The greatest length since the last fresh start.
    record: usize,
    visits_since_progress: u32,
    cuts_since_progress: u32,
}

impl Dive {
    pub(super) fn new(walk: Walk) -> Self {
        Self { walk, random: Random::default(), record: 0, visits_since_progress: 0, cuts_since_progress: 0 }
    }

    /// Lengthens `witness` until it has [`MAX_WITNESS`] letters or the meter stops.
    pub(super) fn run(
        &mut self,
        detector: &mut Detector,
        witness: &mut Vec<u32>,
        meter: &Meter,
    ) -> Result<(), Stop> {
        while witness.len() < MAX_WITNESS {
            if !self.walk.advance(detector, MAX_WITNESS, witness, meter)? {
                self.walk.restart();
                self.record = 0;
                continue;
            }
            self.walk.shuffle(&mut self.random);
            self.visits_since_progress += 1;
            if self.walk.len() > self.record {
                self.record = self.walk.len();
                (self.visits_since_progress, self.cuts_since_progress) = (0, 0);
            } else if self.visits_since_progress > PATIENCE {
                self.cut_back();
            }
        }
        Ok(())
    }

    /// The fatal letter may lie any distance back, so each cut is half as frequent as one of half its length.
    fn cut_back(&mut self) {
        self.visits_since_progress = 0;
        self.cuts_since_progress += 1;
        let distance = 8 << self.cuts_since_progress.trailing_zeros();
        self.walk.cut_back(self.walk.len().saturating_sub(distance));
        if self.walk.len() == 0 {
            self.walk.restart();
            (self.record, self.cuts_since_progress) = (0, 0);
        }
    }
}
