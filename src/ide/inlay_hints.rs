//! Inlay hints: verdicts, found ranks, and the results of clauses.

use std::ops::Range;

use super::rewrite::{LARGEST_REWRITTEN, inline_ranks, keep_expectations};
use super::view::line_at;
use super::{TextEdit, View, edits_in_file};
use crate::analysis::{Analysis, Later, Outcome};
use crate::explain::{alphabet_summary, summary, text_summary};
use crate::lang::{Block, MAX_NUMBER, Mention, Verdict};

/// Editors do not draw longer lines in full.
const LONGEST_WITH_RANKS: usize = 10_000;
const MOST_RANKS: usize = 100;
const MOST_HINTS: usize = 10_000;

/// Which kinds of hint to show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shown {
    pub(crate) verdicts: bool,
    pub(crate) ranks: bool,
    pub(crate) clauses: bool,
}

pub(crate) struct Hint {
    pub(crate) offset: usize,
    pub(crate) label: String,
    /// A rank clings to its variable, and the other hints stand apart.
    pub(crate) is_rank: bool,
    /// Whether the next symbol follows with no space.
    pub(crate) is_crowded: bool,
    /// What writes it into the text.
    pub(crate) edits: Vec<TextEdit>,
}

pub(crate) fn hints(view: &mut View, lines: Range<usize>, shown: Shown) -> Vec<Hint> {
    let mut hints = Vec::new();
    for slab in view.slabs(view.window(lines)) {
        for block in slab.blocks() {
            if hints.len() >= MOST_HINTS {
                return hints;
            }
            let analysis = view.survey(block);
            let at_line_end = |offset: usize, label: String| Hint {
                offset: block.offset + line_at(block.text, offset).span.end(),
                label: format!("⇒ {label}"),
                is_rank: false,
                is_crowded: false,
                edits: Vec::new(),
            };
            if shown.ranks {
                hints.extend(found_ranks(block, &analysis));
            }
            if shown.verdicts {
                hints.extend(verdict(&analysis).map(|label| at_line_end(0, label)));
            }
            if shown.clauses {
                let texts = analysis.texts.iter().map(|(span, found)| (span, text_summary(&found)));
                let alphabets =
                    analysis.alphabets.iter().map(|(span, _, found)| (*span, alphabet_summary(found)));
                let clauses = texts.chain(alphabets).take(MOST_HINTS);
                hints.extend(clauses.map(|(span, label)| at_line_end(span.end(), label.into())));
            }
        }
    }
    hints
}

fn verdict(analysis: &Analysis<'_>) -> Option<String> {
    match &analysis.outcome {
        // A half-typed line has its error, and a second message would be noise.
        Outcome::Invalid(_) => None,
        // The figures belong to ranks that are about to change.
        Outcome::Realized(realized) if matches!(realized.least, Later::Waiting) => {
            Some(analysis.verdict()?.to_string())
        }
        _ => Some(summary(analysis).into()),
    }
}

fn found_ranks(block: Block<'_>, analysis: &Analysis<'_>) -> Vec<Hint> {
    let settled = analysis.realized().filter(|(_, realized)| !matches!(realized.least, Later::Waiting));
    let Some((pattern, realized)) =
        settled.filter(|(pattern, _)| pattern.span.range().len() <= LONGEST_WITH_RANKS)
    else {
        return Vec::new();
    };
    let head = &block.text[..analysis.item.head.end()];
    let found = pattern.first_occurrences().filter(|first| realized.is_found(pattern, first.variable));
    let hint = |first: Mention| {
        let rank = realized.ranks[first.variable as usize];
        let mut edits = Vec::new();
        if rank <= MAX_NUMBER && block.text.len() <= LARGEST_REWRITTEN {
            edits = inline_ranks(head, pattern, &[(first, rank)]);
            edits.extend(keep_expectations(analysis, Verdict::Realizable));
        }
        let (offset, label) = (block.offset + first.span.end(), format!(":{rank}"));
        let is_crowded =
            head[first.span.end()..].starts_with(|c: char| c.is_alphabetic() || matches!(c, '\\' | '<'));
        Hint { offset, label, is_rank: true, is_crowded, edits: edits_in_file(block, edits) }
    };
    found.take(MOST_RANKS).map(hint).collect()
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::super::fixture::Fixture;
    use super::*;

    const ALL: Shown = Shown { verdicts: true, ranks: true, clauses: true };

    fn hints_of(text: &str, shown: Shown) -> (Fixture, Vec<Hint>) {
        let mut fixture = Fixture::new(text);
        loop {
            let lines = fixture.lines();
            let (known, hints) = (fixture.view.searches.len(), hints(&mut fixture.view, lines, shown));
            let started = fixture.view.searches[known..].iter().flat_map(|(_, tasks)| tasks);
            if started.clone().all(|task| task.is_done())
                && !hints.iter().any(|hint| hint.label.ends_with("searching…"))
            {
                return (fixture, hints);
            }
            std::thread::yield_now();
        }
    }

    fn check(text: &str, shown: Shown) -> String {
        let (fixture, hints) = hints_of(text, shown);
        let edit =
            |hint: Hint| TextEdit { range: hint.offset..hint.offset, text: format!("«{}»", hint.label) };
        fixture.edited(&hints.into_iter().map(edit).collect::<Vec<_>>())
    }

    #[test]
    fn every_item_and_clause_has_its_result() {
        let text = "a:1 b a # c\nx:2 y:1 x\nword 1213\nhalf:\nxx\n  text 0110\n  text 010\n  alphabet 2";
        assert_snapshot!(check(text, ALL), @r"
        a:1 b«:2» a # c«⇒ realizable in Z2, length 3, 1 valuation»
        x:2 y:1 x«⇒ unrealizable at level 2»
        word 1213«⇒ factor of Z3, [1 2 3], length 4»
        half:
        xx«⇒ avoidable»
          text 0110«⇒ found at letters 2 to 3»
          text 010«⇒ avoided»
          alphabet 2«⇒ unavoidable, the longest avoiding word has 3 letters»
        ");
    }

    #[test]
    fn each_kind_can_be_switched_off() {
        let (text, none) = ("ab\n  text 0", Shown { verdicts: false, ranks: false, clauses: false });
        assert_eq!(check(text, none), text);
        assert_eq!(check(text, Shown { clauses: true, ..none }), "ab\n  text 0«⇒ avoided»");
        assert_eq!(check("aba", Shown { ranks: true, ..none }), "a«:1»b«:2»a");
    }

    #[test]
    fn a_found_rank_can_be_accepted() {
        let accepted = |text: &str, which: usize| {
            let (fixture, hints) = hints_of(text, ALL);
            fixture.edited(&hints[which].edits)
        };
        assert_eq!(accepted("a:1 b a", 0), "a:1 b:2 a");
        assert_eq!(accepted("aba\n  expect unavoidable", 1), "a b:2 a\n  expect realizable");
        assert!(accepted("texts", 3).starts_with("t ext s:"));
    }
}
