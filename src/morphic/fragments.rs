//! A formula as a list of fragments, and what a recurrent word lets us drop from it.

use foldhash::HashMap;

use super::outcome::Division;
use crate::budget::{Budget, Stop};
use crate::pattern::{Formula, Pattern, Var};

/// The fragments of a formula. The variables need not be numbered in order.
pub(crate) type Fragments = Vec<Vec<Var>>;

pub(crate) fn fragments_of(formula: &Formula) -> Fragments {
    formula.fragments().map(|fragment| formula.pattern.symbols()[fragment].to_vec()).collect()
}

/// The formula of these fragments, and for each of its variables the old one; `None` for a dot.
pub(crate) fn formula_of(fragments: &[Vec<Var>]) -> (Formula, Vec<Option<Var>>) {
    let mut numbers: HashMap<Var, Var> = HashMap::default();
    let mut old = Vec::new();
    let mut symbols = Vec::new();
    let mut dots = Vec::new();
    for (index, fragment) in fragments.iter().enumerate() {
        if index > 0 {
            dots.push(symbols.len());
            symbols.push(old.len() as Var);
            old.push(None);
        }
        for &variable in fragment {
            let number = numbers.entry(variable).or_insert_with(|| {
                old.push(Some(variable));
                old.len() as Var - 1
            });
            symbols.push(*number);
        }
    }
    (Formula { pattern: Pattern::numbered(symbols, old.len()), dots }, old)
}

/// The fragments with their variables numbered from 0 in order, and the old variable for each new one.
pub(crate) fn renumber(fragments: &[Vec<Var>]) -> (Fragments, Vec<Var>) {
    let mut numbers: HashMap<Var, Var> = HashMap::default();
    let mut old = Vec::new();
    let mut number = |&variable: &Var| {
        *numbers.entry(variable).or_insert_with(|| {
            old.push(variable);
            old.len() as Var - 1
        })
    };
    let renumbered = fragments.iter().map(|fragment| fragment.iter().map(&mut number).collect()).collect();
    (renumbered, old)
}

/// The division by `fragments`, each of whose variables has the given value.
pub(crate) fn division(fragments: &[Vec<Var>], value: impl Fn(Var) -> Vec<Var>) -> Division {
    let (divisor, old) = formula_of(fragments);
    Division { divisor, values: old.into_iter().map(|old| old.map(&value).unwrap_or_default()).collect() }
}

/// For each variable up to the largest, how often it occurs.
pub(crate) fn occurrence_counts(fragments: &[Vec<Var>]) -> Vec<usize> {
    let variable_count = fragments.iter().flatten().max().map_or(0, |&variable| variable as usize + 1);
    let mut counts = vec![0; variable_count];
    for &variable in fragments.iter().flatten() {
        counts[variable as usize] += 1;
    }
    counts
}

/// Makes a dot of each variable that occurs once, and drops each fragment that lies in another.
/// The longest fragments come first. `None` if there is nothing to drop.
pub(super) fn simplify_once(fragments: &[Vec<Var>], budget: &Budget) -> Result<Option<Fragments>, Stop> {
    let counts = occurrence_counts(fragments);
    let size: usize = counts.iter().sum();
    budget.spend(32 + counts.len() + 4 * size)?;
    let pieces = fragments.iter().flat_map(|it| it.split(|&variable| counts[variable as usize] == 1));
    let mut pieces: Vec<&[Var]> = pieces.filter(|piece| !piece.is_empty()).collect();
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    let mut kept: Fragments = Vec::new();
    let mut kept_size = 0;
    for piece in pieces {
        budget.spend(kept_size)?;
        if kept.iter().all(|longer| find(longer, piece).is_none()) {
            kept.push(piece.to_vec());
            kept_size += piece.len();
        }
    }
    Ok((kept_size < size).then_some(kept))
}

/// A formula that every recurrent word contains exactly when it contains the given one. It may have no fragment.
pub(crate) fn simplify(mut fragments: Fragments, budget: &Budget) -> Result<Fragments, Stop> {
    while let Some(simpler) = simplify_once(&fragments, budget)? {
        fragments = simpler;
    }
    Ok(fragments)
}

/// The first position of `factor` in `word`, in linear time by the method of Knuth, Morris and Pratt.
pub(super) fn find(word: &[u32], factor: &[u32]) -> Option<usize> {
    if factor.is_empty() {
        return Some(0);
    }
    let advance = |borders: &[usize], mut matched: usize, letter: u32| {
        while matched > 0 && factor[matched] != letter {
            matched = borders[matched - 1];
        }
        matched + usize::from(factor[matched] == letter)
    };
    let mut borders = vec![0];
    for &letter in &factor[1..] {
        borders.push(advance(&borders, borders[borders.len() - 1], letter));
    }
    let mut matched = 0;
    let last = word.iter().position(|&letter| {
        matched = advance(&borders, matched, letter);
        matched == factor.len()
    })?;
    Some(last + 1 - factor.len())
}

/// A capital for each variable in the order of first occurrences, and `.` for each dot.
pub(crate) fn variable_names(formula: &Formula) -> Vec<String> {
    let mut names = vec![String::new(); formula.pattern.variable_count()];
    for &dot in &formula.dots {
        names[formula.pattern.symbols()[dot] as usize] = ".".to_owned();
    }
    for (index, name) in names.iter_mut().filter(|name| name.is_empty()).enumerate() {
        name.push(char::from(b'A' + (index % 26) as u8));
        if index >= 26 {
            name.push_str(&(index / 26).to_string());
        }
    }
    names
}

/// The formula in the names of [`variable_names`].
#[cfg(test)]
pub(crate) fn spell(formula: &Formula) -> String {
    let names = variable_names(formula);
    formula.pattern.symbols().iter().map(|&symbol| names[symbol as usize].as_str()).collect()
}

/// Reads a formula that has one character for each symbol, and `.` between fragments.
pub(crate) fn read_formula(text: &str) -> Formula {
    let fragments: Fragments = text.split('.').map(|it| it.chars().map(Var::from).collect()).collect();
    formula_of(&fragments).0
}
