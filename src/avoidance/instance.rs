//! The search for an instance in a given word.

use std::ops::Range;

use super::factors::{Factors, LongText, equal};
use super::matcher::Matcher;
use super::meter::Meter;
use super::plan::{Anchor, Plan, Role};
use super::table::Table;
use super::{Instance, MAX_WITNESS, zimin};
use crate::budget::{Budget, MEMORY_BOUND, Stop};
use crate::pattern::Formula;

/// An instance of the formula in `text`: for a pattern, the leftmost and then the shortest.
pub(crate) fn find_instance(
    formula: &Formula,
    text: &[u32],
    budget: &Budget,
) -> Result<Option<Instance>, Stop> {
    Meter::run(budget, |meter| find_verified(formula, text, meter))
}

pub(super) fn find_verified(
    formula: &Formula,
    text: &[u32],
    meter: &Meter,
) -> Result<Option<Instance>, Stop> {
    let Some(instance) = find(formula, text, meter)? else { return Ok(None) };
    let holds = is_instance(formula, text, &instance, meter)?;
    debug_assert!(holds, "{instance:?} is no instance of {formula:?}");
    // No answer is better than a wrong one.
    if holds { Ok(Some(instance)) } else { Err(Stop::OutOfTime) }
}

/// No shorter word has an instance, and on one letter every other word has.
pub(super) fn longest_fragment(formula: &Formula, meter: &Meter) -> Result<usize, Stop> {
    formula.fragments().try_fold(0, |longest, fragment| meter.spend(1).map(|()| fragment.len().max(longest)))
}

fn find(formula: &Formula, text: &[u32], meter: &Meter) -> Result<Option<Instance>, Stop> {
    let (symbols, variable_count) = (formula.pattern.symbols(), formula.pattern.variable_count());
    if symbols.is_empty() {
        return Ok(Some(Instance { fragments: formula.fragments().collect(), values: Vec::new() }));
    }
    if longest_fragment(formula, meter)? > text.len() {
        return Ok(None);
    }
    if let Some(order) = zimin::order(formula, meter)? {
        return zimin::find(order, text, meter);
    }
    if u32::try_from(text.len()).is_err()
        || Plan::bytes(symbols.len(), variable_count) + LongText::bytes(text.len()) + Table::BYTES
            > MEMORY_BOUND
    {
        return Err(Stop::TooLarge);
    }
    if text.len() <= MAX_WITNESS {
        let mut table = Table::of(text, !formula.dots.is_empty(), meter)?;
        search(formula, &mut table, text.len(), meter)
    } else {
        search(formula, &mut LongText::new(text), text.len(), meter)
    }
}

pub(super) fn search(
    formula: &Formula,
    word: &mut impl Factors,
    len: usize,
    meter: &Meter,
) -> Result<Option<Instance>, Stop> {
    let is_pattern = formula.dots.is_empty();
    let fragments = formula.fragments().map(|fragment| &formula.pattern.symbols()[fragment]);
    let anchor = if is_pattern { Anchor::FirstLetter } else { Anchor::Anywhere };
    let plan = Plan::new(fragments, formula.pattern.variable_count(), anchor, meter)?;
    let opens_with_gap = plan.choices.get(1).is_some_and(|choice| matches!(choice.role, Role::Gap(_)));
    let mut matcher = Matcher::new(plan, meter)?;
    // A gap at the start stretches any instance back to the first letter.
    let starts = if is_pattern && !opens_with_gap { 0..len } else { 0..1 };
    for start in starts {
        for window in widening(start..len) {
            if !matcher.run(word, window, meter)? {
                continue;
            }
            let mut instance = matcher.instance(meter)?;
            while is_pattern && matcher.run(word, start..instance.fragments[0].end - 1, meter)? {
                instance = matcher.instance(meter)?;
            }
            return Ok(Some(instance));
        }
    }
    Ok(None)
}

/// Ever longer prefixes of `whole`, so that a short instance is found without reading a long text.
fn widening(whole: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    const GROWTH_BITS: u32 = 3;
    let narrowings = (whole.len() / 16).checked_ilog2().unwrap_or(0) / GROWTH_BITS;
    (0..=narrowings).rev().map(move |times| whole.start..whole.start + (whole.len() >> (times * GROWTH_BITS)))
}

/// Checks an instance against the definition, letter by letter.
fn is_instance(formula: &Formula, text: &[u32], instance: &Instance, meter: &Meter) -> Result<bool, Stop> {
    for (fragment, image) in formula.fragments().zip(&instance.fragments) {
        let Some(mut rest) = text.get(image.clone()) else { return Ok(false) };
        for &variable in &formula.pattern.symbols()[fragment] {
            let value = text.get(instance.values[variable as usize].clone()).unwrap_or_default();
            match rest.split_at_checked(value.len()) {
                Some((head, tail)) if !value.is_empty() && equal(head, value, meter)? => rest = tail,
                _ => return Ok(false),
            }
        }
        if !rest.is_empty() {
            return Ok(false);
        }
    }
    Ok(instance.fragments.len() == formula.dots.len() + 1)
}
