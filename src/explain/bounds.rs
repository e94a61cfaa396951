//! The bounds on an avoidability index, and the reason for each.

use super::model::{Block, Size};
use super::morphisms::{definition, division, other_formula, substitution};
use super::notation::{count, symbols};
use super::phrase::{Atom, Phrase, phrase};
use crate::index::{Bounds, Reason, Refutation, UpperBound};
use crate::lang::{InfiniteWord, PatternText, shorten_to};
use crate::morphic::variable_names;

/// `index 2`, `index 3 or 4`.
pub(super) fn index_summary(bounds: &Bounds) -> Phrase {
    let least = bounds.at_least();
    match bounds.at_most() {
        Some(most) if most == least => phrase!("index {}", least),
        Some(most) if most == least + 1 => phrase!("index {} or {}", least, most),
        Some(most) => phrase!("index {} to {}", least, most),
        None => phrase!("index at least {}, if it is avoidable", least),
    }
}

/// Each bound with its reason.
pub(super) fn index_facts(pattern: &PatternText, bounds: &Bounds, size: Size) -> Block {
    let lower = match &bounds.lower {
        Some(refutation) => lower_reason(pattern, refutation, size),
        None => "On one letter, every long word holds an instance.".into(),
    };
    let mut facts = vec![(phrase!("At least {}", bounds.at_least()), lower)];
    facts.extend(
        bounds
            .upper
            .iter()
            .map(|upper| (phrase!("At most {}", upper.letters), upper_reason(pattern, upper, size))),
    );
    Block::Facts(facts)
}

/// Why some infinite word avoids the pattern.
pub(super) fn upper_reason(pattern: &PatternText, upper: &UpperBound, size: Size) -> Phrase {
    let factor = |positions: &std::ops::Range<usize>| {
        symbols(pattern, &pattern.symbols()[positions.clone()], size.symbols)
    };
    match &upper.reason {
        Reason::Word { word, .. } if size.is_hover => {
            phrase!("It is avoided by {}.", Phrase::literal(shorten_to(&word.to_string(), 90)))
        }
        Reason::Word { word, division: divided, .. } => {
            let word = definition(&InfiniteWord::numbered(word.clone()), size);
            let w = Phrase::symbol("w");
            match divided {
                Some(divided) => phrase!(
                    "{} {}, and Cassaigne's method of templates proves that {} avoids that formula.",
                    word,
                    division(pattern, divided, size),
                    w
                ),
                None => {
                    phrase!("{} Cassaigne's method of templates proves that {} avoids the pattern.", word, w)
                }
            }
        }
        Reason::Doubled { factor: positions } => phrase!(
            "The factor {} is doubled, and every doubled pattern is avoidable on 3 letters (Electronic Journal of \
             Combinatorics 23(1), P1.19).",
            factor(positions)
        ),
        Reason::Long { factor: positions } => phrase!(
            "The factor {} is long enough: a pattern of k variables and length at least 3·2^(k-1) is avoidable on 2 \
             letters (Electronic Journal of Combinatorics 21(2), P2.7).",
            factor(positions)
        ),
        Reason::ManyLetters { variables } => {
            phrase!(
                "An avoidable pattern of n variables is avoidable on 2n + 4 letters (Mel'nichuk), and here n = {}.",
                *variables
            )
        }
    }
}

/// Why no infinite word avoids the pattern.
pub(super) fn lower_reason(pattern: &PatternText, refutation: &Refutation, size: Size) -> Phrase {
    let Refutation { letters, searched, values, mirrored, also_excluded, pruned, words, longest, .. } =
        refutation;
    let alphabet = count(*letters as usize, "letter");
    if size.is_hover {
        return phrase!("A finished search shows that {} cannot avoid it.", alphabet);
    }
    let has_new_dot = (0..).zip(values).any(|(x, value)| value.is_empty() && !pattern.is_dot(x));
    let mut sentences: Vec<Phrase> = Vec::new();
    if has_new_dot || *pruned || !also_excluded.is_empty() {
        sentences.push("If some infinite word avoids the pattern, then a recurrent one does.".into());
    }
    if has_new_dot {
        sentences.push("So each variable that occurs once can be read as a dot.".into());
    }
    let names = variable_names(searched);
    let values = substitution(
        values,
        |x| Atom::Variable(pattern.name(x).into()),
        |x| Atom::Variable(names[x as usize].as_str().into()),
        size,
    );
    sentences.push(phrase!(
        "The pattern {}divides {}{}, by {}.",
        if has_new_dot { "then " } else { "" },
        if *mirrored { "the mirror image of " } else { "" },
        other_formula(searched, size),
        values
    ));
    if !also_excluded.is_empty() {
        let others =
            Phrase::list(also_excluded.iter().take(size.rows).map(|formula| other_formula(formula, size)));
        sentences.push(phrase!("A recurrent word that avoids that formula also avoids {}.", others));
    }
    sentences.push(phrase!(
        "A search of the words on {} that avoid {}{} ends: it meets {} up to renaming, and the longest has {}.",
        alphabet,
        if also_excluded.is_empty() { "that formula" } else { "these formulas" },
        if *pruned { ", among those that can start the least recurrent such word," } else { "" },
        count(*words as usize, "word"),
        count(*longest, "letter")
    ));
    Phrase::join(sentences, " ")
}
