//! Factors that a published theorem proves avoidable.

use std::ops::Range;

use super::Theorem;
use super::meter::Meter;
use crate::budget::{Budget, Stop};
use crate::pattern::{Formula, doubled_factor};

/// Patterns up to this length are examined free of charge, so that no budget can lose their verdict.
const FREE_SYMBOLS: usize = 1024;

/// The theorem that makes the formula avoidable on this many letters, and the factor that it applies to.
pub(super) fn settle(
    formula: &Formula,
    letters: u32,
    budget: &Budget,
) -> Result<Option<(Theorem, Range<usize>)>, Stop> {
    let free = Budget::steps(u64::MAX);
    let budget = if formula.pattern.symbols().len() <= FREE_SYMBOLS { &free } else { budget };
    let (theorem, factor) = match letters {
        ..2 => return Ok(None),
        2 => (Theorem::LongOnTwo, Meter::run(budget, |meter| long_factor(formula, meter))?),
        // A long factor has a doubled one inside it, so the other theorem adds nothing here. A dot occurs
        // once, so a doubled factor lies within a fragment.
        3.. => (Theorem::DoubledOnThree, doubled_factor(&formula.pattern, &|steps| budget.spend(steps))?),
    };
    Ok(factor.map(|factor| (theorem, factor)))
}

/// The shortest, then leftmost, factor of a fragment with at most k variables and 3·2^(k-1) symbols.
fn long_factor(formula: &Formula, meter: &Meter) -> Result<Option<Range<usize>>, Stop> {
    let symbols = formula.pattern.symbols();
    let widths = (1..).map(|variables| (variables, 3 << (variables - 1)));
    for (variables, width) in widths.take_while(|&(_, width)| width <= symbols.len()) {
        // One past the last position of each variable so far.
        let mut ends = meter.filled(0, formula.pattern.variable_count())?;
        for fragment in formula.fragments() {
            let mut distinct = 0;
            let mut start = fragment.start;
            for position in fragment {
                meter.spend(1)?;
                if position - start == width {
                    distinct -= usize::from(ends[symbols[start] as usize] == start + 1);
                    start += 1;
                }
                let end = &mut ends[symbols[position] as usize];
                distinct += usize::from(*end <= start);
                *end = position + 1;
                if *end - start == width && distinct <= variables {
                    return Ok(Some(start..*end));
                }
            }
        }
    }
    Ok(None)
}
