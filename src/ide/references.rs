//! A variable's definition, which is its first occurrence, and its references in every spelling and clause.

use std::ops::Range;

use super::text_edit::in_file;
use super::view::View;

/// More than anyone would page through.
pub(super) const MOST_REFERENCES: usize = 10_000;

/// The definition comes first. An item's name is its own definition, and nothing refers to it.
pub(crate) fn references(view: &View, offset: usize) -> Vec<Range<usize>> {
    let Some(target) = view.target(offset) else { return Vec::new() };
    let raw = target.raw();
    let cursor = target.cursor;
    let item = view.source.parse(raw.text);
    let mentions = item.pattern().into_iter().flat_map(|pattern| {
        pattern.mention_at(cursor).into_iter().flat_map(|mention| pattern.mentions_of(mention.variable))
    });
    let name = item.name.as_ref().map(|name| name.span).filter(|name| name.touches(cursor));
    name.into_iter().chain(mentions).take(MOST_REFERENCES).map(|span| in_file(raw, span)).collect()
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;

    fn check(text: &str) -> String {
        let fixture = Fixture::new(text);
        fixture.marked(references(&fixture.view, fixture.cursor))
    }

    #[test]
    fn every_spelling_and_clause_of_one_item_is_found() {
        assert_eq!(check("x_1 y (x₁)^2\n  ranks $0x1=1\nx1"), "«x_1» y («x₁»)^2\n  ranks «x1»=1\nx1");
    }

    #[test]
    fn between_two_variables_the_later_is_meant() {
        assert_eq!(check("a$0bab"), "a«b»a«b»");
        assert_eq!(check("abab$0"), "a«b»a«b»");
    }

    #[test]
    fn a_name_is_not_a_variable() {
        assert_eq!(check("$0a = aba"), "«a» = aba");
    }
}
