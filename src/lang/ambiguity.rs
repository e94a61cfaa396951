//! Warnings for patterns that are valid, but probably not what was meant.

use super::diagnostic::{Code, Diagnostic, shorten};
use super::item::PatternText;
use super::span::{Edit, Span};
use super::variable::greek;
use crate::pattern::Var;

const MAX_WARNINGS: usize = 10;

/// Z_n has 2^n - 1 symbols, so larger ones are not offered in full.
const MAX_WRITTEN_ORDER: usize = 8;

pub(super) fn warn(text: &str, pattern: &PatternText, warnings: &mut Vec<Diagnostic>) {
    let mut seen = Vec::new();
    let runs = runs(text, pattern);
    for &run in &runs {
        let letters = run.of(text);
        let spelt = greek(letters);
        let ranked = text[run.end()..].trim_start_matches([' ', '\t']).starts_with(':');
        if (spelt.is_none() && !ranked) || seen.contains(&letters) {
            continue;
        }
        if seen.len() == MAX_WARNINGS {
            break;
        }
        seen.push(letters);
        let places = runs.iter().copied().filter(|other| other.of(text) == letters).collect::<Vec<_>>();
        let short = shorten(letters);
        let count = letters.chars().count();
        warnings.push(if let Some(letter) = spelt {
            let spaced: Vec<String> = letters.chars().map(String::from).collect();
            Diagnostic::new(
                Code::AmbiguousName,
                run,
                format!("`{short}` is read as {count} symbols, not as {letter}"),
            )
            .help(format!("write `{letter}` or `\\{short}` for the Greek letter"))
            .fix_all(format!("Write `{letter}`"), &places, &letter.to_string())
            .fix_all("Put spaces between the letters", &places, &spaced.join(" "))
        } else {
            let (at, last) = letters.char_indices().next_back().unwrap_or_default();
            Diagnostic::new(
                Code::AmbiguousName,
                run,
                format!("`{short}` is {count} symbols, and the rank is only {last}'s"),
            )
            .help(format!("write `<{short}>` for one variable, or put a space before {last}"))
            .fix(format!("Put a space before {last}"), [Edit::insert(run.start() + at, " ")])
            .fix_all(format!("Write `<{short}>`"), &places, &format!("<{letters}>"))
        });
    }
    let zimin_like = pattern.names.iter().zip(0..).filter_map(|(name, variable)| {
        let digits =
            name.strip_prefix('Z').filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
        Some((variable, digits.parse().ok()?))
    });
    warnings.extend(
        zimin_like
            .take(MAX_WARNINGS)
            .filter_map(|(variable, order)| zimin_variable(text, pattern, variable, order)),
    );
}

/// The runs of two or more one-letter variables with nothing between them. The last may have a subscript.
fn runs(text: &str, pattern: &PatternText) -> Vec<Span> {
    let first_letter = |span: Span| {
        let letter = span.of(text).chars().next().filter(|letter| letter.is_alphabetic())?;
        Some(Span::new(span.start(), span.start() + letter.len_utf8()))
    };
    let glued = move |a: &Span, b: &Span| {
        a.end() == b.start() && first_letter(*a) == Some(*a) && first_letter(*b).is_some()
    };
    let written: Vec<Span> = pattern.written().map(|mention| mention.span).collect();
    let runs = written.chunk_by(glued).filter(|run| run.len() > 1);
    runs.filter_map(|run| Some(run[0].to(first_letter(run[run.len() - 1])?))).collect()
}

fn zimin_variable(text: &str, pattern: &PatternText, variable: Var, order: usize) -> Option<Diagnostic> {
    let places: Vec<Span> = pattern.mentions_of(variable).collect();
    let name = pattern.full_name(variable);
    let first = *places.first()?;
    let message = format!("`{}` is one variable here, not the Zimin pattern", shorten(first.of(text)));
    let mut warning = Diagnostic::new(Code::AmbiguousName, first, message)
        .help(format!("write the Zimin pattern out, or write `<{name}>` for a variable"));
    let ranked = !pattern.references.is_empty() || !pattern.sites.is_empty();
    if (1..=MAX_WRITTEN_ORDER).contains(&order) && !ranked && places.len() <= 100 {
        let unused = |name: &String| pattern.variable_named(name).is_none();
        let names: Vec<String> = (1..).map(|index| format!("x{index}")).filter(unused).take(order).collect();
        let symbols: Vec<&str> =
            (1..1usize << order).map(|at| &*names[at.trailing_zeros() as usize]).collect();
        let alone = first == pattern.span;
        let written = if alone { symbols.join(" ") } else { format!("({})", symbols.join(" ")) };
        warning = warning.fix_all("Write the Zimin pattern out", &places, &written);
    }
    let long = format!("<{name}>");
    Some(if pattern.variable_named(&long).is_none() {
        warning.fix_all(format!("Write `{long}`"), &places, &long)
    } else {
        warning
    })
}
