//! Tries long images for the letters of a base, from a random pool of avoiding words: the *blocks*.
//!
//! Where the base has only small repetitions, blocks of about one length avoid the formula at large scales, so it
//! mostly matters how they meet. They meet well more often if all begin with one word, and can be followed by it.

use fastrand::Rng;
use foldhash::{HashMap, HashSet};

use super::candidate::{BaseWord, Tests};
use super::factor_graph::{FactorGraph, REJECTED, START};
use crate::budget::Stop;
use crate::morphic::MorphicWord;

const MAX_BLOCKS: usize = 300;
const WALK_LEN: usize = 40_000;

/// A word that is proved to avoid the formula, with blocks of about `len` letters. Gives up after about `steps`.
pub(super) fn search(
    base: &BaseWord,
    len: usize,
    steps: u64,
    rng: &mut Rng,
    tests: &mut Tests<'_>,
) -> Result<Option<MorphicWord>, Stop> {
    tests.budget.spend(6 * WALK_LEN)?;
    let blocks = random_blocks(tests.graph, len, rng);
    let last_step = tests.budget.spent().saturating_add(steps);
    let mut pairs: Vec<[u32; 2]> = base.prefix.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    pairs.sort_unstable();
    pairs.dedup();
    let mut search = Search {
        base,
        tests,
        blocks,
        pairs,
        picks: Vec::new(),
        images: Vec::new(),
        joins: HashMap::default(),
        last_step,
    };
    search.pick(rng)
}

/// Random in `0..bound`, and the same whatever the size of `usize`.
pub(super) fn below(bound: usize, rng: &mut Rng) -> usize {
    rng.u32(..bound as u32) as usize
}

/// Factors of a random word that the graph accepts, from one occurrence of a marker to another.
fn random_blocks(graph: &FactorGraph, len: usize, rng: &mut Rng) -> Vec<Vec<u32>> {
    let mut walk = Vec::with_capacity(WALK_LEN);
    let mut state = START;
    while walk.len() < WALK_LEN {
        let letter = rng.u32(..graph.letters);
        if graph.step(state, letter) != REJECTED {
            state = graph.step(state, letter);
            walk.push(letter);
        }
    }
    let marker_len = len * below(5, rng) / 8;
    let marker = &walk[below(WALK_LEN - marker_len, rng)..][..marker_len];
    let starts: Vec<usize> =
        (0..WALK_LEN - marker_len).filter(|&it| walk[it..][..marker_len].iter().eq(marker)).collect();
    let slack = len * below(4, rng) / 8;
    let mut seen = HashSet::default();
    let mut blocks = Vec::new();
    for &start in &starts {
        let first = starts.partition_point(|&end| end < start + len);
        let last = starts.partition_point(|&end| end <= start + len + slack);
        if first < last {
            let block = &walk[start..starts[first + below(last - first, rng)]];
            if seen.insert(block) {
                blocks.push(block.to_vec());
            }
        }
        if blocks.len() == MAX_BLOCKS {
            break;
        }
    }
    blocks
}

struct Search<'a, 'b> {
    base: &'a BaseWord,
    tests: &'a mut Tests<'b>,
    blocks: Vec<Vec<u32>>,
    /// The factors of two letters of the base.
    pairs: Vec<[u32; 2]>,
    /// For each letter so far, the index of its block, and that block.
    picks: Vec<u32>,
    images: Vec<Vec<u32>>,
    /// Whether one block can be followed by another.
    joins: HashMap<[u32; 2], bool>,
    last_step: u64,
}

impl Search<'_, '_> {
    /// Gives the next letter each block that fits.
    fn pick(&mut self, rng: &mut Rng) -> Result<Option<MorphicWord>, Stop> {
        let letter = self.picks.len();
        if letter == self.base.base.letters() {
            return self.tests.prove(self.base, &self.images);
        }
        let count = self.blocks.len();
        let offset = below(count + 1, rng);
        let mut fitting = 0;
        for index in (0..count).map(|index| ((index + offset) % count) as u32) {
            // A few options for each later letter are enough: if they fail, the earlier blocks are to blame.
            if self.tests.budget.spent() > self.last_step || (letter > 0 && fitting == 3) {
                break;
            }
            if self.picks.contains(&index) {
                continue;
            }
            self.picks.push(index);
            if self.pairs_join()? {
                self.images.push(self.blocks[index as usize].clone());
                if self.runs_avoid()? {
                    fitting += 1;
                    if let Some(word) = self.pick(rng)? {
                        return Ok(Some(word));
                    }
                }
                self.images.pop();
            }
            self.picks.pop();
        }
        Ok(None)
    }

    /// Tests the pairs that the latest letter completes.
    fn pairs_join(&mut self) -> Result<bool, Stop> {
        let latest = self.picks.len() as u32 - 1;
        let pairs = self.pairs.iter().filter(|pair| pair[0].max(pair[1]) == latest);
        let pairs = pairs.map(|pair| pair.map(|letter| self.picks[letter as usize]));
        self.tests.budget.spend(self.pairs.len())?;
        for pair in pairs.clone() {
            if self.joins.get(&pair) == Some(&false) || !self.tests.is_accepted(&pair, &self.blocks)? {
                return Ok(false);
            }
        }
        for pair in pairs {
            if !self.joins.contains_key(&pair) {
                let joins = self.tests.may_avoid(&pair, &self.blocks)?;
                self.joins.insert(pair, joins);
                if !joins {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn runs_avoid(&mut self) -> Result<bool, Stop> {
        let runs = &self.base.runs[self.picks.len() - 1];
        for run in runs {
            if !self.tests.is_accepted(run, &self.images)? {
                return Ok(false);
            }
        }
        // With all letters, the test of the whole word does this.
        if self.picks.len() < self.base.base.letters() {
            for run in runs.iter().filter(|run| run.len() > 2).take(8) {
                if !self.tests.may_avoid(run, &self.images)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
