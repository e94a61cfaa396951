mod entries;
mod random;
mod rows;

use super::narrow::narrow;
use super::{Bounds, Reason};
use crate::budget::Budget;
use crate::morphic::{Decision, decide, spell};
use crate::pattern::{Formula, Var};

/// The bounds that the searches prove without the catalogue or a theorem. The benchmark uses it too.
pub(crate) fn search_within(formula: &Formula, budget: &Budget) -> Bounds {
    let mut bounds = Bounds::default();
    bounds.stopped = narrow(formula, 2..=5, &mut bounds, budget).err();
    bounds
}

fn search_alone(formula: &Formula, steps: u64) -> Bounds {
    search_within(formula, &Budget::steps(steps))
}

fn fragments(formula: &Formula) -> Vec<Vec<Var>> {
    formula.fragments().map(|fragment| formula.pattern.symbols()[fragment].to_vec()).collect()
}

fn assert_lies_in(piece: &[Var], values: &[Vec<Var>], fragments: &[Vec<Var>]) {
    assert!(piece.iter().all(|&variable| !values[variable as usize].is_empty()));
    let image: Vec<Var> = piece.iter().flat_map(|&variable| values[variable as usize].clone()).collect();
    assert!(fragments.iter().any(|fragment| fragment.windows(image.len()).any(|it| it == image)));
}

/// Checks the substitutions against the definition, and proves that the word avoids the formula itself.
fn check_reasons(formula: &Formula, bounds: &Bounds) {
    let text = spell(formula);
    assert!(bounds.at_most().is_none_or(|most| bounds.at_least() <= most), "{text}");
    if let Some(lower) = &bounds.lower {
        let mut searched = fragments(&lower.searched);
        if lower.mirrored {
            searched.iter_mut().for_each(|fragment| fragment.reverse());
        }
        for fragment in fragments(formula) {
            let pieces = fragment.split(|&variable| lower.values[variable as usize].is_empty());
            for piece in pieces.filter(|piece| !piece.is_empty()) {
                assert_lies_in(piece, &lower.values, &searched);
            }
        }
    }
    let Some(upper) = &bounds.upper else { return };
    let Reason::Word { word, division, .. } = &upper.reason else { return };
    assert!(word.prefix(1000).iter().all(|&letter| letter < upper.letters), "{text}");
    if let Some(division) = division {
        for fragment in fragments(&division.divisor) {
            assert_lies_in(&fragment, &division.values, &fragments(formula));
        }
    }
    let decision = decide(formula, word, &Budget::steps(3_000_000_000));
    assert!(matches!(decision, Decision::Avoided(_)), "{text} in {word}: {decision:?}");
}
