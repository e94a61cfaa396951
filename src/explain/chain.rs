//! Chains in words, for diagnostics and explanations alike.

use super::notation::{set, symbols, variable};
use super::phrase::{Phrase, phrase};
use crate::embedding::{Conflict, Pair};
use crate::lang::PatternText;
use crate::pattern::{Rank, Var};

/// The fact that every step of a chain uses.
pub(crate) fn neighbour_rule(level: Rank) -> Phrase {
    let rule = phrase!(
        "every other letter is {}, so of two neighbours exactly one has {} where they meet",
        level,
        level
    );
    match level {
        1 => phrase!("in a Zimin word {}", rule),
        _ => phrase!("in a Zimin word without its letters below {}, {}", level, rule),
    }
}

pub(crate) fn conflict_headline(pattern: &PatternText, Conflict { level, chain }: &Conflict) -> Phrase {
    let x = pattern.symbols()[chain[0].0];
    let y = pattern.symbols()[chain[chain.len() - 1].1];
    let first = variable(pattern, x);
    let second = variable(pattern, y);
    if chain.len() == 1 {
        return match x == y {
            true => phrase!("{} has rank {} and stands twice with no larger rank between", first, *level),
            false => phrase!(
                "{} and {} both have rank {}, with no larger rank between them",
                first,
                second,
                *level
            ),
        };
    }
    let members: Vec<Var> =
        pattern.variables().filter(|&other| pattern.given[other as usize] == *level).collect();
    let members = set(pattern, &members, 6);
    match x == y {
        true => phrase!("{} cannot have rank {}: {} is not a free set", first, *level, members),
        false => phrase!(
            "{} and {} cannot both have rank {}: {} is not a free set",
            first,
            second,
            *level,
            members
        ),
    }
}

/// A sentence for each pair of a failing chain, and the pair itself. Beyond `most`, one sentence with no
/// pair stands for the middle.
pub(crate) fn chain_steps(
    pattern: &PatternText,
    Conflict { level, chain }: &Conflict,
    most: usize,
) -> Vec<(Option<Pair>, Phrase)> {
    let step = |index: usize| {
        let left = pattern.symbols()[chain[index].0];
        let right = pattern.symbols()[chain[index].1];
        let x = variable(pattern, left);
        let y = variable(pattern, right);
        let level = *level;
        let is_the_letter = || match level {
            1 => phrase!("{} is the letter 1", &x),
            _ => phrase!("without the letters below {}, {} is the letter {}", level, &x, level),
        };
        let claim = match index {
            0 if chain.len() == 1 => phrase!("{}, and so is its neighbour {}", is_the_letter(), &y),
            0 => phrase!("{}, so {} does not start with {}", is_the_letter(), &y, level),
            _ if index + 1 == chain.len() => {
                phrase!("so {} cannot start with {}, but it is {}", &y, level, level)
            }
            _ if index % 2 == 1 => phrase!("so {} ends with {}", &x, level),
            _ => phrase!("so {} does not start with {}", &y, level),
        };
        (Some(chain[index]), phrase!("{} ({})", claim, symbols(pattern, &[left, right], 2)))
    };
    if chain.len() <= most {
        return (0..chain.len()).map(step).collect();
    }
    let head = most - 3;
    let tail = chain.len() - 2;
    let middle = (None, phrase!("… and so on for {} more steps …", tail - head));
    (0..head).map(step).chain([middle]).chain((tail..chain.len()).map(step)).collect()
}
