//! Formulas as the search sees them, and the reductions that keep their answer.
//!
//! A formula is a list of variables in which [`END`] follows each fragment. No fragment is empty.

use crate::budget::{Budget, Stop};
use crate::pattern::{Pattern, Rank, UNRANKED, Var};

pub(super) const END: Var = Var::MAX;

/// How many other places are tried for a copy of a fragment. A limit keeps each round linear.
const PLACES_TRIED: usize = 16;

/// The pattern as a formula of one fragment.
pub(super) fn whole(pattern: &Pattern, budget: &Budget) -> Result<Vec<Var>, Stop> {
    budget.spend(20 + pattern.symbols().len() / 2)?;
    Ok([pattern.symbols(), &[END]].concat())
}

pub(super) fn fragments(formula: &[Var]) -> impl Iterator<Item = &[Var]> {
    formula.split(|&symbol| symbol == END).filter(|fragment| !fragment.is_empty())
}

pub(super) fn highest(ranks: &[Rank]) -> Rank {
    ranks.iter().copied().max().unwrap_or(UNRANKED)
}

/// Drops the empty fragments that are left where symbols were deleted or overwritten with [`END`].
pub(super) fn drop_empty_fragments(formula: &mut Vec<Var>) {
    let mut previous = END;
    formula.retain(|&symbol| std::mem::replace(&mut previous, symbol) != END || symbol != END);
}

/// A variable that occurred once, and so can take a rank above all that was left.
struct Cut {
    variable: Var,
    /// How far above: the cuts of one fragment get 1, 2, 1, 3, 1, 2, 1, …
    height: u8,
    /// Whether it is the first of the cuts that one pass made.
    opens_round: bool,
}

/// Shrinks formulas, and remembers how to rank the variables that it takes out.
#[derive(Default)]
pub(super) struct Reducer {
    cuts: Vec<Cut>,
    occurrences: Vec<u32>,
    latest: Vec<u32>,
    /// Per position: the variable's previous position, or its last one from the first.
    previous: Vec<u32>,
}

impl Reducer {
    /// Cuts at unranked variables that occur once and drops redundant fragments, until neither applies.
    pub(super) fn reduce(
        &mut self,
        formula: &mut Vec<Var>,
        given: &[Rank],
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.occurrences.resize(given.len(), 0);
        self.count(formula, budget)?;
        self.cut(formula, given, budget)?;
        while self.drop_redundant(formula, budget)? && self.cut(formula, given, budget)? {}
        Ok(())
    }

    fn count(&mut self, formula: &[Var], budget: &Budget) -> Result<(), Stop> {
        budget.spend(formula.len() + self.occurrences.len() / 8)?;
        self.occurrences.fill(0);
        for &symbol in formula {
            if let Some(count) = self.occurrences.get_mut(symbol as usize) {
                *count += 1;
            }
        }
        Ok(())
    }

    fn cut(&mut self, formula: &mut Vec<Var>, given: &[Rank], budget: &Budget) -> Result<bool, Stop> {
        budget.spend(formula.len())?;
        let cuts_before = self.cuts.len();
        let mut cuts_in_fragment = 0u32;
        for symbol in formula.iter_mut() {
            if *symbol == END {
                cuts_in_fragment = 0;
            } else if self.occurrences[*symbol as usize] == 1 && given[*symbol as usize] == UNRANKED {
                cuts_in_fragment += 1;
                self.cuts.push(Cut {
                    variable: std::mem::replace(symbol, END),
                    height: cuts_in_fragment.trailing_zeros() as u8 + 1,
                    opens_round: self.cuts.len() == cuts_before,
                });
            }
        }
        let any = self.cuts.len() > cuts_before;
        if any {
            drop_empty_fragments(formula);
        }
        Ok(any)
    }

    /// Drops fragments that are factors of others.
    fn drop_redundant(&mut self, formula: &mut Vec<Var>, budget: &Budget) -> Result<bool, Stop> {
        budget.spend(2 * formula.len())?;
        self.link_occurrences(formula);
        let mut any = false;
        let mut start = 0;
        while let Some(length) = formula[start..].iter().position(|&symbol| symbol == END) {
            if self.has_copy(formula, start, length, budget)? {
                for symbol in &mut formula[start..start + length] {
                    self.occurrences[std::mem::replace(symbol, END) as usize] -= 1;
                }
                any = true;
            }
            start += length + 1;
        }
        if any {
            drop_empty_fragments(formula);
        }
        Ok(any)
    }

    fn link_occurrences(&mut self, formula: &[Var]) {
        self.latest.resize(self.occurrences.len(), 0);
        for (position, &symbol) in (0..).zip(formula) {
            if let Some(latest) = self.latest.get_mut(symbol as usize) {
                *latest = position;
            }
        }
        self.previous.clear();
        self.previous.extend((0..).zip(formula).map(|(position, &symbol)| {
            self.latest
                .get_mut(symbol as usize)
                .map_or(position, |latest| std::mem::replace(latest, position))
        }));
    }

    fn has_copy(&self, formula: &[Var], start: usize, length: usize, budget: &Budget) -> Result<bool, Stop> {
        let fragment = &formula[start..start + length];
        let rarest =
            (0..length).min_by_key(|&offset| self.occurrences[fragment[offset] as usize]).unwrap_or(0);
        let mut place = start + rarest;
        for _ in 0..PLACES_TRIED {
            place = self.previous[place] as usize;
            if place == start + rarest {
                break;
            }
            let Some(other) = place.checked_sub(rarest) else { continue };
            let common =
                fragment.iter().zip(&formula[other..]).take_while(|(ours, theirs)| ours == theirs).count();
            budget.spend(2 + common)?;
            if common == length {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A point to come back to with [`Self::undo_to`].
    pub(super) fn mark(&self) -> usize {
        self.cuts.len()
    }

    pub(super) fn undo_to(&mut self, mark: usize) {
        self.cuts.truncate(mark);
    }

    /// Frees the buffers, which are as large as the formula, and keeps the cuts.
    pub(super) fn only_cuts(self) -> Self {
        Self { cuts: self.cuts, ..Self::default() }
    }

    /// Ranks the variables that were cut, once all others have their ranks: the earlier, the higher.
    pub(super) fn rank_cuts(&self, ranks: &mut [Rank]) {
        let mut top = highest(ranks);
        let mut base = top;
        for cut in self.cuts.iter().rev() {
            let rank = base + Rank::from(cut.height);
            ranks[cut.variable as usize] = rank;
            top = top.max(rank);
            if cut.opens_round {
                base = top;
            }
        }
    }
}
