//! Whether one formula divides another: a non-erasing substitution sends each fragment into a fragment.

use crate::budget::{Budget, Stop};
use crate::morphic::{Fragments, occurrence_counts};
use crate::pattern::Var;

/// The search is recursive, and this bounds its depth.
const MAX_DIVISOR_LEN: usize = 256;

pub(super) fn mirror(fragments: &[Vec<Var>]) -> Fragments {
    fragments.iter().rev().map(|fragment| fragment.iter().rev().copied().collect()).collect()
}

/// The value of each variable of `divisor`, as a factor of `formula`. `None` if there is no such substitution, or
/// none was found in `steps`.
pub(super) fn substitution(
    divisor: &[Vec<Var>],
    formula: &[Vec<Var>],
    steps: u64,
    budget: &Budget,
) -> Result<Option<Vec<Vec<Var>>>, Stop> {
    let longest = |fragments: &[Vec<Var>]| fragments.iter().map(Vec::len).max();
    let size = divisor.iter().map(Vec::len).sum::<usize>();
    budget.spend(divisor.len() + formula.len())?;
    if size > MAX_DIVISOR_LEN || longest(divisor) > longest(formula) {
        return Ok(None);
    }
    let values = vec![&[][..]; occurrence_counts(divisor).len()];
    let mut matcher = Matcher { formula, values, budget };
    let divides = budget.run_for(steps, || matcher.place(divisor))?;
    Ok((divides == Some(true)).then(|| matcher.values.iter().map(|value| value.to_vec()).collect()))
}

struct Matcher<'a> {
    formula: &'a [Vec<Var>],
    /// Empty for a variable that has no value yet.
    values: Vec<&'a [Var]>,
    budget: &'a Budget,
}

impl<'a> Matcher<'a> {
    fn place(&mut self, fragments: &[Vec<Var>]) -> Result<bool, Stop> {
        let Some((fragment, later)) = fragments.split_first() else { return Ok(true) };
        let is_known = fragment.iter().all(|&variable| !self.values[variable as usize].is_empty());
        for text in self.formula {
            for start in 0..(text.len() + 1).saturating_sub(fragment.len()) {
                // Where a fragment without new variables lies makes no difference to the later ones.
                if self.extend(fragment, &text[start..], if is_known { &[] } else { later })? {
                    return if is_known { self.place(later) } else { Ok(true) };
                }
            }
        }
        Ok(false)
    }

    /// Matches `symbols` with a prefix of `text`, and then places the `later` fragments.
    fn extend(&mut self, symbols: &[Var], text: &'a [Var], later: &[Vec<Var>]) -> Result<bool, Stop> {
        self.budget.spend(2)?;
        let Some((&variable, rest)) = symbols.split_first() else { return self.place(later) };
        let value = self.values[variable as usize];
        if !value.is_empty() {
            let matches = text.len() >= value.len() && value.iter().eq(&text[..value.len()]);
            return Ok(matches && self.extend(rest, &text[value.len()..], later)?);
        }
        self.budget.spend(symbols.len())?;
        let least_len: usize = symbols.iter().map(|&it| self.values[it as usize].len().max(1)).sum();
        let Some(spare) = text.len().checked_sub(least_len) else { return Ok(false) };
        let count = symbols.iter().filter(|&&other| other == variable).count();
        let mut repeat = 1;
        for len in 1..=1 + spare / count {
            if count > 1 {
                // A value that does not occur again cannot be saved by more letters.
                let next = text[repeat..].windows(len).position(|it| it.iter().eq(&text[..len]));
                self.budget.spend(next.unwrap_or(text.len() - repeat) + len)?;
                let Some(next) = next else { break };
                repeat += next;
            }
            self.values[variable as usize] = &text[..len];
            if self.extend(rest, &text[len..], later)? {
                return Ok(true);
            }
        }
        self.values[variable as usize] = &[];
        Ok(false)
    }
}
