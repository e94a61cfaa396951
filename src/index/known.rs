//! What the catalogue and the theorems say of a formula, without a search.

use std::sync::LazyLock;

use super::bases::mirror_word;
use super::bounds::{Bounds, Reason, Refutation, UpperBound};
use super::catalogue::{ENTRIES, Entry};
use super::divisibility::{mirror, substitution};
use crate::avoidance::{Theorem, applicable_theorem};
use crate::budget::{Budget, Stop};
use crate::morphic::{Fragments, division, fragments_of, renumber, simplify};
use crate::pattern::{Formula, Var};

/// The steps for each entry of the catalogue, and for all work, when the answer is wanted at once.
const QUICK_STEPS_FOR_EACH: u64 = 6_000;
const QUICK_STEPS: u64 = 1_000_000;

/// The bounds that a fixed, small amount of work gives. `avoidable` says that some alphabet is known to suffice.
pub(crate) fn known_bounds(formula: &Formula, avoidable: bool) -> Bounds {
    let mut bounds = Bounds::default();
    // What was found before the steps ran out is proved, and a formula that large gets no more.
    let _ = look_up(formula, avoidable, QUICK_STEPS_FOR_EACH, &mut bounds, &Budget::steps(QUICK_STEPS));
    bounds
}

/// Improves `bounds` as it goes. `steps` limits each test of divisibility.
pub(super) fn look_up(
    formula: &Formula,
    avoidable: bool,
    steps: u64,
    bounds: &mut Bounds,
    budget: &Budget,
) -> Result<(), Stop> {
    apply_theorems(formula, avoidable, bounds, budget)?;
    budget.spend(formula.pattern.symbols().len())?;
    let given = fragments_of(formula);
    let simplest = budget.run_for(32 * steps, || simplify(given.clone(), budget))?.unwrap_or(given.clone());
    // The simpler fragments are quicker to search, but a divisor may need a variable that they lack.
    find_divisor(&simplest, steps, bounds, budget)?;
    find_multiple(formula, &simplest, steps, bounds, budget)?;
    if bounds.exact().is_none() && simplest != given {
        find_divisor(&given, steps, bounds, budget)?;
    }
    Ok(())
}

/// Lowers the upper bound by the entries that divide `fragments`.
fn find_divisor(fragments: &Fragments, steps: u64, bounds: &mut Bounds, budget: &Budget) -> Result<(), Stop> {
    for (entry, mirrored) in orientations() {
        // A word is worth more than a theorem for as many letters.
        let is_better =
            |upper: &UpperBound| entry.letters < upper.letters + u32::from(upper.word().is_none());
        let divisor = &entry.fragments[usize::from(mirrored)];
        if bounds.upper.as_ref().is_none_or(is_better)
            && let Some(values) = substitution(divisor, fragments, steps, budget)?
        {
            let word = if mirrored { mirror_word(&entry.word)? } else { entry.word.clone() };
            let division = Some(division(divisor, |variable| values[variable as usize].clone()));
            let reason = Reason::Word { word, division, mirrored, from_catalogue: true };
            bounds.upper = Some(UpperBound { letters: entry.letters, reason });
        }
    }
    Ok(())
}

/// Raises the lower bound by the entries that `simplest` divides, which is `formula` simplified.
fn find_multiple(
    formula: &Formula,
    simplest: &Fragments,
    steps: u64,
    bounds: &mut Bounds,
    budget: &Budget,
) -> Result<(), Stop> {
    if bounds.exact().is_some() {
        return Ok(());
    }
    let (simplest, old) = renumber(simplest);
    for (entry, mirrored) in orientations() {
        let Some(search) = entry.search.as_ref().filter(|search| search.letters >= bounds.at_least()) else {
            continue;
        };
        let searched: Fragments = fragments_of(&entry.formula);
        let searched = if mirrored { mirror(&searched) } else { searched };
        if let Some(values) = substitution(&simplest, &searched, steps, budget)? {
            bounds.lower = Some(Refutation {
                letters: search.letters,
                searched: entry.formula.clone(),
                values: spread(formula, &old, values),
                mirrored,
                from_catalogue: true,
                also_excluded: search.also_excluded.clone(),
                pruned: search.pruned,
                words: search.words,
                longest: search.longest,
            });
        }
    }
    Ok(())
}

/// Every entry and its mirror image. Those with fewer letters come first, and then those with shorter words.
fn orientations() -> impl Iterator<Item = (&'static Entry, bool)> {
    static SORTED: LazyLock<Vec<&Entry>> = LazyLock::new(|| {
        let mut entries: Vec<&Entry> = ENTRIES.iter().collect();
        entries.sort_by_key(|entry| entry.size());
        entries
    });
    SORTED.iter().flat_map(|&entry| [(entry, false), (entry, true)])
}

/// Puts each value at the number that its variable has in `formula`.
pub(super) fn spread(formula: &Formula, variables: &[Var], values: Vec<Vec<Var>>) -> Vec<Vec<Var>> {
    let mut spread = vec![Vec::new(); formula.pattern.variable_count()];
    for (&variable, value) in variables.iter().zip(values) {
        spread[variable as usize] = value;
    }
    spread
}

pub(super) fn apply_theorems(
    formula: &Formula,
    avoidable: bool,
    bounds: &mut Bounds,
    budget: &Budget,
) -> Result<(), Stop> {
    if avoidable && bounds.upper.is_none() {
        let variables = formula.pattern.variable_count();
        let letters = (variables as u32).saturating_mul(2).saturating_add(4);
        bounds.upper = Some(UpperBound { letters, reason: Reason::ManyLetters { variables } });
    }
    for letters in [3, 2] {
        if bounds.at_most().is_some_and(|most| most <= letters) {
            continue;
        }
        // A long factor holds a doubled one.
        let Some((theorem, factor)) = applicable_theorem(formula, letters, budget)? else { break };
        let reason = match theorem {
            Theorem::DoubledOnThree => Reason::Doubled { factor },
            Theorem::LongOnTwo => Reason::Long { factor },
        };
        bounds.upper = Some(UpperBound { letters, reason });
    }
    Ok(())
}
