//! Factors that a published theorem proves avoidable, found in O(n log n).

use std::ops::Range;

use super::results::Theorem;
use crate::budget::{Budget, Stop};
use crate::pattern::{Formula, doubled_factor};

/// Patterns up to this length are examined outside the budget, so they get their verdict even with no time left.
const ALWAYS_EXAMINED: usize = 1024;

/// The theorem that makes the formula avoidable on this many letters, and the factor that it applies to.
pub(crate) fn applicable(
    formula: &Formula,
    letters: u32,
    budget: &Budget,
) -> Result<Option<(Theorem, Range<usize>)>, Stop> {
    let unlimited = Budget::unlimited();
    let budget = if formula.pattern.symbols().len() <= ALWAYS_EXAMINED { &unlimited } else { budget };
    let (theorem, factor) = match letters {
        ..2 => return Ok(None),
        2 => (Theorem::LongOnTwo, long_factor(formula, budget)?),
        // A long factor has a doubled one inside it, so the other theorem adds nothing here. A dot occurs
        // once, so a doubled factor lies within a fragment.
        3.. => (Theorem::DoubledOnThree, doubled_factor(&formula.pattern, budget)?),
    };
    Ok(factor.map(|factor| (theorem, factor)))
}

/// The shortest, then leftmost, factor of a fragment with at most k variables and 3·2^(k-1) symbols.
fn long_factor(formula: &Formula, budget: &Budget) -> Result<Option<Range<usize>>, Stop> {
    let symbols = formula.pattern.symbols();
    let widths = (1..).map(|variables| (variables, 3 << (variables - 1)));
    for (variables, width) in widths.take_while(|&(_, width)| width <= symbols.len()) {
        // One past the last position of each variable so far.
        let mut ends = vec![0; formula.pattern.variable_count()];
        for fragment in formula.fragments() {
            let mut distinct = 0;
            let mut start = fragment.start;
            for position in fragment {
                budget.spend(1)?;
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
