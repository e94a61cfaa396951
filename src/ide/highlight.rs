//! Highlighting a variable: where it is named, and where its value lies in each `text`.

use std::ops::Range;

use super::references::MOST_REFERENCES;
use super::text_edit::in_file;
use super::view::View;
use crate::analysis::Analysis;
use crate::lang::{Mention, PatternText, Span};

pub(crate) fn highlights(view: &View, offset: usize) -> Vec<Range<usize>> {
    let Some(target) = view.target(offset) else { return Vec::new() };
    let analysis = view.analyze_without_search(target.raw().text);
    let Some(pattern) = analysis.item.pattern() else { return Vec::new() };
    let here = images(&analysis, pattern, |letters| letters.touches(target.cursor));
    let image = || here.filter(|image| image.span.touches(target.cursor)).last();
    let Some(Mention { variable, .. }) = pattern.mention_at(target.cursor).or_else(image) else {
        return Vec::new();
    };
    let all = pattern
        .mentions()
        .chain(images(&analysis, pattern, |_| true))
        .filter(|mention| mention.variable == variable);
    all.take(MOST_REFERENCES).map(|mention| in_file(target.raw(), mention.span)).collect()
}

/// Where each symbol's value lies, in each text that is `wanted` and holds an instance.
fn images(
    analysis: &Analysis<'_>,
    pattern: &PatternText,
    wanted: impl Fn(Span) -> bool,
) -> impl Iterator<Item = Mention> {
    let clauses = analysis.clauses.iter().filter(move |clause| wanted(clause.argument));
    clauses.filter_map(|clause| clause.instance()).flat_map(|(word, instance)| {
        let mut mentions = Vec::new();
        for (positions, image) in pattern.formula.fragments().zip(&instance.fragments) {
            let mut start = image.start;
            for &variable in &pattern.symbols()[positions] {
                let end = start + instance.values[variable as usize].len();
                mentions.push(Mention { variable, span: word.span_of(start..end) });
                start = end;
            }
        }
        // A power's letters all stand in one place.
        mentions.dedup();
        mentions
    })
}

#[cfg(test)]
mod tests {
    use super::super::fixture::Fixture;
    use super::*;

    fn check(text: &str) -> String {
        let fixture = Fixture::new(text);
        fixture.marked(highlights(&fixture.view, fixture.cursor))
    }

    #[test]
    fn a_variable_and_its_value_in_a_text_light_up_together() {
        let expected = "x«y»x\n  ranks «y»=2\n  text a«β c»aa";
        assert_eq!(check("x$0yx\n  ranks y=2\n  text aβ caa"), expected);
        assert_eq!(check("xyx\n  ranks y=2\n  text aβ $0caa"), expected);
    }

    #[test]
    fn the_part_before_an_error_still_lights_up() {
        assert_eq!(check("$0α β \\alpha:"), "«α» β «\\alpha»:");
    }
}
