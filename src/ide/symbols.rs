//! Items as symbols, with their verdicts: a file's outline, and a search by name.

use std::ops::Range;

use super::text_edit::in_file;
use super::view::View;
use crate::explain::summary;
use crate::lang::{self, RawItem, Span, Subject, shorten_to};

const MOST_SYMBOLS: usize = 5000;
const LABEL_LENGTH: usize = 60;

pub(crate) struct Symbol {
    /// The item's name, or else the start of its text. Never empty.
    pub(crate) label: String,
    pub(crate) summary: String,
    pub(crate) is_word: bool,
    pub(crate) range: Range<usize>,
    pub(crate) label_range: Range<usize>,
}

fn symbol(view: &View, raw: RawItem<'_>) -> Symbol {
    let analysis = view.analyze_without_search(raw.text);
    let item = &analysis.item;
    let span = item.name.as_ref().map_or_else(|| item.subject_span(), |name| name.span);
    let label = shorten_to(span.of(raw.text), LABEL_LENGTH);
    Symbol {
        label: if label.trim().is_empty() { "…".into() } else { label.into() },
        summary: analysis.verdict().map_or("not decided yet".into(), |_| summary(&analysis).to_string()),
        is_word: matches!(item.subject, Subject::Word(_)),
        range: in_file(raw, Span::new(0, raw.text.len())),
        label_range: in_file(raw, span),
    }
}

fn collect(view: &View, most: usize, wanted: impl Fn(&RawItem<'_>) -> bool) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for section in view.sections(0..usize::MAX) {
        symbols.extend(
            section.raw_items().filter(&wanted).take(most - symbols.len()).map(|raw| symbol(view, raw)),
        );
        if symbols.len() == most {
            break;
        }
    }
    symbols
}

pub(crate) fn outline(view: &View) -> Vec<Symbol> {
    collect(view, MOST_SYMBOLS, |_| true)
}

/// Up to `most` items whose names have the characters of `query` in order, in any letter case.
pub(crate) fn search(view: &View, query: &str, most: usize) -> Vec<Symbol> {
    let folded = |text: &str| text.chars().flat_map(char::to_lowercase).collect::<Vec<_>>().into_iter();
    collect(view, most, |raw| {
        lang::name_of(raw.text).is_some_and(|name| {
            let mut name = folded(&name.text);
            folded(query.trim()).all(|wanted| name.any(|c| c == wanted))
        })
    })
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::super::fixture::Fixture;
    use super::*;

    const FILE: &str = "Short = a:1 b:2 a\n  expect realizable\nxx\nword shifted = 12\n$";

    fn check(symbols: impl Fn(&View) -> Vec<Symbol>) -> String {
        let show = |symbol: Symbol| format!("{}: {}\n", symbol.label, symbol.summary);
        symbols(&Fixture::new(FILE).view).into_iter().map(show).collect()
    }

    #[test]
    fn the_outline_has_every_item_with_its_verdict() {
        assert_snapshot!(check(outline), @r"
        broken: invalid
        Short: realizable in Z2, length 3
        xx: avoidable
        shifted: factor of Z2, [1 2], length 2
        ");
    }

    #[test]
    fn a_search_finds_names_by_some_of_their_letters() {
        assert_snapshot!(check(|view| search(view, "sHt", 9)), @r"
        Short: realizable in Z2, length 3
        shifted: factor of Z2, [1 2], length 2
        ");
        assert_eq!(check(|view| search(view, "ts", 9)), "");
    }
}
