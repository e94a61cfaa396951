//! Narrows the bounds on an index by searching the alphabets between them.

use std::ops::RangeInclusive;

use super::bases::mirror_word;
use super::bounds::{Alphabet, Bounds, Reason, Refutation, UpperBound};
use super::divisibility::mirror;
use super::known::{known_bounds, look_up, spread};
use super::search::{AlphabetSearch, MAX_WORD_LETTERS, Outcome};
use crate::budget::{Budget, Stop};
use crate::morphic::{Fragments, formula_of, fragments_of, renumber, simplify};
use crate::pattern::{Formula, Var};

/// The steps for each entry of the catalogue, before a search.
const STEPS_FOR_EACH_ENTRY: u64 = 300_000;

/// The index, or the bounds that were proved when the budget ended.
/// `avoidable` says that some alphabet is known to suffice.
pub(crate) fn find_index(formula: &Formula, avoidable: bool, budget: &Budget) -> Bounds {
    settle(formula, avoidable, 2..=MAX_WORD_LETTERS, budget)
}

/// Whether an infinite word on this many letters avoids the formula.
pub(crate) fn decide_alphabet(formula: &Formula, letters: u32, avoidable: bool, budget: &Budget) -> Alphabet {
    if letters <= 1 {
        return Alphabet::Unavoidable(on_one_letter(formula));
    }
    match settle(formula, avoidable, letters..=letters, budget) {
        Bounds { upper: Some(upper), .. } if upper.letters <= letters => Alphabet::Avoidable(upper),
        Bounds { lower: Some(lower), .. } if lower.letters >= letters => Alphabet::Unavoidable(lower),
        Bounds { stopped, .. } => Alphabet::Unknown(stopped.unwrap_or(Stop::TooLarge)),
    }
}

fn settle(formula: &Formula, avoidable: bool, sizes: RangeInclusive<u32>, budget: &Budget) -> Bounds {
    let mut bounds = known_bounds(formula, avoidable);
    if open_sizes(&bounds, &sizes).is_empty() {
        return bounds;
    }
    let looked_up = look_up(formula, avoidable, STEPS_FOR_EACH_ENTRY, &mut bounds, budget);
    bounds.stopped = looked_up.and_then(|()| narrow(formula, sizes, &mut bounds, budget)).err();
    bounds
}

/// Those of `sizes` that the bounds leave undecided.
fn open_sizes(bounds: &Bounds, sizes: &RangeInclusive<u32>) -> RangeInclusive<u32> {
    let last = bounds.at_most().map_or(u32::MAX, |letters| letters - 1);
    bounds.at_least().max(*sizes.start())..=last.min(*sizes.end())
}

/// Decides each of `sizes`, by searches alone. The alphabets take turns.
pub(super) fn narrow(
    formula: &Formula,
    sizes: RangeInclusive<u32>,
    bounds: &mut Bounds,
    budget: &Budget,
) -> Result<(), Stop> {
    let normal = NormalForm::of(formula, budget)?;
    let mut searches = Vec::new();
    for letters in open_sizes(bounds, &sizes) {
        searches.push((letters, AlphabetSearch::new(&normal.fragments, letters, budget)?));
    }
    loop {
        let open = open_sizes(bounds, &sizes);
        searches.retain(|(letters, _)| open.contains(letters));
        let turn = |&index: &usize| searches[index].1.spent;
        let Some(index) = (0..searches.len()).min_by_key(turn) else {
            return if open.is_empty() { Ok(()) } else { Err(Stop::TooLarge) };
        };
        let (letters, search) = &mut searches[index];
        let letters = *letters;
        match search.advance(budget) {
            Ok(None) => {}
            Ok(Some(Outcome::Word(word))) => {
                let word = if normal.mirrored { mirror_word(&word)? } else { word };
                let letters = word.letter_count();
                if letters < bounds.at_least() {
                    return Err(Stop::Failed);
                }
                let reason = Reason::Word { word, division: None, mirrored: false, from_catalogue: false };
                bounds.upper = Some(UpperBound { letters, reason });
            }
            Ok(Some(Outcome::Finite { also_excluded, pruned, words, longest })) => {
                searches.remove(index);
                let refutation = normal.refutation(formula, letters);
                bounds.lower = Some(Refutation { also_excluded, pruned, words, longest, ..refutation });
            }
            Err(Stop::TooLarge) => drop(searches.remove(index)),
            Err(stop) => return Err(stop),
        }
    }
}

/// A formula with the same index. A renaming and a mirror image have the same one, and so the same searches.
struct NormalForm {
    fragments: Fragments,
    /// The variable of the given formula for each of these.
    variables: Vec<Var>,
    mirrored: bool,
}

impl NormalForm {
    fn of(formula: &Formula, budget: &Budget) -> Result<Self, Stop> {
        let given = fragments_of(formula);
        let (backwards, backward_variables) = renumber(&simplify(mirror(&given), budget)?);
        let (fragments, variables) = renumber(&simplify(given, budget)?);
        Ok(if fragments.is_empty() {
            // Every infinite word contains the formula, as it does this one.
            Self { fragments: vec![vec![0]], variables, mirrored: false }
        } else if backwards < fragments {
            Self { fragments: backwards, variables: backward_variables, mirrored: true }
        } else {
            Self { fragments, variables, mirrored: false }
        })
    }

    /// With the facts of the search left open.
    fn refutation(&self, formula: &Formula, letters: u32) -> Refutation {
        let (searched, old) = formula_of(&self.fragments);
        let values = (0..).zip(old).filter(|(_, old)| old.is_some()).map(|(variable, _)| vec![variable]);
        Refutation {
            letters,
            searched,
            values: spread(formula, &self.variables, values.collect()),
            mirrored: self.mirrored,
            from_catalogue: false,
            also_excluded: Vec::new(),
            pruned: false,
            words: 0,
            longest: 0,
        }
    }
}

/// On one letter, the avoiding words are those shorter than the longest fragment.
fn on_one_letter(formula: &Formula) -> Refutation {
    let (fragments, variables) = renumber(&fragments_of(formula));
    let longest = fragments.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1);
    let refutation = NormalForm { fragments, variables, mirrored: false }.refutation(formula, 1);
    Refutation { words: longest as u64, longest, ..refutation }
}
