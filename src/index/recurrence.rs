//! Small patterns that a recurrent word avoids because it avoids a formula.
//!
//! A recurrent word with a factor u has a factor uxu, and so on: the image of each Zimin word with u for its first
//! letter. So if a formula divides a Zimin word with a pattern for that letter, the word avoids the pattern too.

use super::divisibility::substitution;
use crate::budget::{Budget, Stop};
use crate::morphic::{Fragments, formula_of, fragments_of, read_formula};
use crate::pattern::{Formula, Var};

/// Each comes before those that it divides.
const CANDIDATES: [&str; 22] = [
    "ABA.BAB",
    "AA",
    "AAB.ABA.BAA",
    "AAB.ABB",
    "AAB.BBA",
    "AABA.BAB",
    "ABAA.BAB",
    "ABBA",
    "ABAB",
    "AABB",
    "AAA",
    "AABAB",
    "ABABB",
    "ABAAB",
    "ABBAB",
    "AABBA",
    "ABBAA",
    "ABABA",
    "ABCBA.CBABC",
    "ABCABC",
    "ABCCBA",
    "ABACBC",
];

/// The Zimin word has this many letters besides the first.
const GAPS: Var = 3;

const STEPS_FOR_EACH: u64 = 100_000;

/// Those that neither the formula nor another of them divides.
pub(super) fn consequences(fragments: &Fragments, budget: &Budget) -> Result<Vec<Formula>, Stop> {
    let divides = |divisor: &Fragments, formula: &[Vec<Var>]| {
        substitution(divisor, formula, STEPS_FOR_EACH, budget).map(|values| values.is_some())
    };
    let mut excluded = vec![fragments.clone()];
    'candidates: for candidate in CANDIDATES.map(read_formula) {
        let candidate_fragments = fragments_of(&candidate);
        for known in &excluded {
            if divides(known, &candidate_fragments)? {
                continue 'candidates;
            }
        }
        // A dot is a variable here: in a recurrent word the fragments occur in order, and apart.
        let mut zimin = candidate.pattern.symbols().to_vec();
        for gap in 0..GAPS {
            zimin = [&zimin[..], &[candidate.pattern.variable_count() as Var + gap], &zimin[..]].concat();
            if divides(fragments, std::slice::from_ref(&zimin))? {
                excluded.push(candidate_fragments);
                break;
            }
        }
    }
    Ok(excluded[1..].iter().map(|fragments| formula_of(fragments).0).collect())
}
