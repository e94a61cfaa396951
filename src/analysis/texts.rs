//! What an item's `text` clauses found. A generated item may have a million.

use super::outcome::Later;
use crate::avoidance::Instance;
use crate::budget::Stop;
use crate::lang::{Packed, Row, Span};

/// A `text` clause's instance, or None if the word avoids the pattern.
pub(crate) type Found = Later<Result<Option<Instance>, Stop>>;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ending {
    Waiting,
    OutOfTime,
    TooLarge,
    Avoided,
    Instance,
    Failed,
}

impl Row for (Span, Ending) {
    type Numbers = [u32; 3];

    fn to_numbers(self) -> [u32; 3] {
        let [start, length] = self.0.to_numbers();
        [start, length, self.1 as u32]
    }

    fn from_numbers([start, length, ending]: [u32; 3]) -> Self {
        use Ending::{Avoided, Failed, Instance, OutOfTime, TooLarge, Waiting};
        (
            Span::from_numbers([start, length]),
            [Waiting, OutOfTime, TooLarge, Avoided, Instance, Failed][ending as usize],
        )
    }
}

#[derive(Debug, Default)]
pub(crate) struct Texts {
    endings: Packed<(Span, Ending)>,
    /// The fragments and then the values of each instance, as ranges of letters.
    ranges: Packed<Span>,
    /// How many fragments and values an instance has.
    shape: [usize; 2],
}

impl Texts {
    pub(super) fn push(&mut self, letters: Span, found: Found) {
        let ending = match found {
            Later::Waiting => Ending::Waiting,
            Later::Done(Err(Stop::OutOfTime)) => Ending::OutOfTime,
            Later::Done(Err(Stop::TooLarge)) => Ending::TooLarge,
            Later::Done(Err(Stop::Failed)) => Ending::Failed,
            Later::Done(Ok(None)) => Ending::Avoided,
            Later::Done(Ok(Some(Instance { fragments, values }))) => {
                self.shape = [fragments.len(), values.len()];
                self.ranges
                    .extend(fragments.iter().chain(&values).map(|range| Span::new(range.start, range.end)));
                Ending::Instance
            }
        };
        self.endings.push((letters, ending));
    }

    pub(crate) fn len(&self) -> usize {
        self.endings.len()
    }

    /// For each clause, the span of its letters and what was found there.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Span, Found)> {
        let mut ranges = self.ranges.iter().map(Span::range);
        self.endings.iter().map(move |(letters, ending)| {
            let found = match ending {
                Ending::Waiting => Later::Waiting,
                Ending::OutOfTime => Later::Done(Err(Stop::OutOfTime)),
                Ending::TooLarge => Later::Done(Err(Stop::TooLarge)),
                Ending::Failed => Later::Done(Err(Stop::Failed)),
                Ending::Avoided => Later::Done(Ok(None)),
                Ending::Instance => {
                    let [fragments, values] = self.shape.map(|count| ranges.by_ref().take(count).collect());
                    Later::Done(Ok(Some(Instance { fragments, values })))
                }
            };
            (letters, found)
        })
    }
}

#[test]
fn every_kind_of_result_comes_back_as_it_was() {
    let result = |at: usize| match at % 5 {
        0 => Later::Waiting,
        1 => Later::Done(Err(Stop::OutOfTime)),
        2 => Later::Done(Err(Stop::TooLarge)),
        3 => Later::Done(Ok(None)),
        _ => {
            Later::Done(Ok(Some(Instance { fragments: vec![1..at, 0..2], values: vec![2..at, 0..0, 3..4] })))
        }
    };
    let all: Vec<_> = (0..1000).map(|at| (Span::new(at, 2 * at), result(at))).collect();
    let mut texts = Texts::default();
    all.iter().cloned().for_each(|(letters, found)| texts.push(letters, found));
    assert_eq!(format!("{:?}", texts.iter().collect::<Vec<_>>()), format!("{all:?}"));
}
