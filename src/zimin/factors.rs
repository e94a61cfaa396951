//! Many factors in one allocation, with a few bytes for each that is short.

use super::{Factor, Letters};

/// A factor for each index. Its letters are at most 65,535, as those of a file are.
#[derive(Clone, Debug)]
pub(crate) struct Factors {
    /// Where each starts in `numbers`.
    starts: Vec<u32>,
    /// For each factor its top, and then for each half the number of its runs and the bounds of each.
    numbers: Vec<u16>,
}

impl Factors {
    /// Each is the letter 1 until it is set.
    pub(crate) fn new(count: usize) -> Self {
        Self { starts: vec![0; count], numbers: vec![1, 0, 0] }
    }

    pub(crate) fn set(&mut self, index: usize, factor: &Factor) {
        debug_assert!(u16::try_from(factor.top).is_ok());
        self.starts[index] = self.numbers.len() as u32;
        self.numbers.push(factor.top as u16);
        for runs in [factor.rising.runs(), factor.falling.runs()] {
            self.numbers.push(runs.len() as u16);
            self.numbers.extend(runs.iter().flat_map(|run| [run.start as u16, run.end as u16]));
        }
    }

    /// The top, and the runs of each half.
    fn parts(&self, index: usize) -> (u32, [&[[u16; 2]]; 2]) {
        let mut at = self.starts[index] as usize;
        let top = self.numbers[at].into();
        let half = |()| {
            let bounds = &self.numbers[at + 2..][..2 * usize::from(self.numbers[at + 1])];
            at += 1 + bounds.len();
            bounds.as_chunks().0
        };
        (top, [(); 2].map(half))
    }

    pub(crate) fn get(&self, index: usize) -> Factor {
        let (top, halves) = self.parts(index);
        let [rising, falling] = halves.map(|runs| {
            let mut letters = Letters::default();
            runs.iter().for_each(|&[start, end]| letters.push_run(start.into()..end.into()));
            letters
        });
        Factor::new(rising, top, falling)
    }

    /// Whether the factor, without its letters below `letter`, ends with it, or else starts with it.
    pub(crate) fn has_at_end(&self, index: usize, letter: u32, last: bool) -> bool {
        let (top, halves) = self.parts(index);
        let runs = halves[usize::from(last)];
        let run = runs.get(runs.partition_point(|&[_, end]| u32::from(end) <= letter));
        letter == top || run.is_some_and(|&[start, _]| u32::from(start) <= letter)
    }
}
