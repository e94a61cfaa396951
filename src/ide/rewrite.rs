//! Edits to an item's text that hints and actions share. They keep comments, and the user's spellings.

use std::collections::BTreeSet;

use crate::analysis::{Analysis, Realized};
use crate::lang::{
    self, Clause, ClauseKind, Edit, Expectation, Mention, PatternText, Span, Verdict, line_at,
};
use crate::pattern::{Rank, Var};

/// Each rewrite costs a few passes over the item, and editors ask at every move of the cursor.
pub(super) const LARGEST_REWRITTEN: usize = 100_000;

/// Writes `:rank` after each of these symbols, set apart from its neighbours: `ab:2` would draw a warning.
pub(super) fn inline_ranks(text: &str, pattern: &PatternText, ranks: &[(Mention, Rank)]) -> Vec<Edit> {
    let written: Vec<Span> = pattern.written().map(|mention| mention.span).collect();
    let mut edits = Vec::new();
    let mut spaces = BTreeSet::new();
    for &(Mention { span, .. }, rank) in ranks {
        edits.push(Edit::insert(span.end(), format!(":{rank}")));
        let at = written.partition_point(|other| other.start() < span.start());
        let neighbours = written[at.saturating_sub(1)..written.len().min(at + 2)].windows(2);
        spaces.extend(neighbours.filter(|pair| pair[0].end() == pair[1].start()).map(|pair| pair[1].start()));
    }
    edits.extend(spaces.into_iter().map(|offset| Edit::insert(offset, " ")));
    // Cut off from what follows, the first few letters may spell a keyword.
    if !lang::opens_as_pattern(&Edit::apply(&edits, text)) {
        edits.extend(written.first().map(|first| Edit::insert(first.end(), " ")));
    }
    edits
}

/// Keeps each `expect` that holds now true of the edited item.
pub(super) fn keep_expectations(analysis: &Analysis<'_>, new: Verdict) -> impl Iterator<Item = Edit> {
    let old = analysis.verdict().filter(|&old| old != new);
    let holds = move |clause: &&Clause| {
        old.is_some_and(|old| clause.kind == ClauseKind::Expect(Expectation::Verdict(old)))
    };
    analysis
        .item
        .clauses
        .iter()
        .filter(holds)
        .map(move |clause| Edit::replace(clause.argument, new.to_string()))
}

/// Puts a clause on a new line after the one that `offset` is on.
pub(super) fn add_clause(text: &str, offset: usize, line_end: &str, clause: &str) -> Edit {
    Edit::insert(line_at(text, offset).span.end(), format!("{line_end}  {clause}"))
}

/// Removes a clause, and its line unless that has a comment.
pub(super) fn remove_clause(text: &str, clause: Span) -> Edit {
    let line = line_at(text, clause.start());
    let span = match line.comment(text) {
        Some(comment) => Span::new(clause.start(), comment.start()),
        None => {
            let line_end = if text[..line.span.start()].ends_with("\r\n") { 2 } else { 1 };
            Span::new(line.span.start() - line_end, line.span.end())
        }
    };
    Edit::replace(span, "")
}

pub(super) fn assignments(text: &str, pattern: &PatternText, ranks: &[(Mention, Rank)]) -> String {
    ranks.iter().map(|&(first, rank)| format!(" {}={rank}", pattern.spelling(text, first))).collect()
}

pub(super) fn first_occurrences(
    pattern: &PatternText,
    ranks: &[Rank],
    wanted: impl Fn(Var) -> bool,
) -> Vec<(Mention, Rank)> {
    let firsts = pattern.first_occurrences().filter(|first| wanted(first.variable));
    firsts.map(|first| (first, ranks[first.variable as usize])).collect()
}

pub(super) fn rank_clauses<'a>(analysis: &'a Analysis<'_>) -> impl Iterator<Item = &'a Clause> {
    let clauses = analysis.item.clauses.iter();
    clauses.filter(|clause| matches!(clause.kind, ClauseKind::RanksByVariable | ClauseKind::RanksByPosition))
}

/// Writes them where the given ranks are.
pub(super) fn write_found_ranks(
    analysis: &Analysis<'_>,
    pattern: &PatternText,
    realized: &Realized,
    line_end: &str,
) -> Vec<Edit> {
    let found = first_occurrences(pattern, &realized.ranks, |x| realized.is_found(pattern, x));
    match rank_clauses(analysis).last() {
        Some(clause) => {
            vec![Edit::insert(clause.argument.end(), assignments(analysis.text, pattern, &found))]
        }
        None if pattern.zimins.is_empty() => inline_ranks(analysis.text, pattern, &found),
        None => {
            let clause = format!("ranks{}", assignments(analysis.text, pattern, &found));
            vec![add_clause(analysis.text, 0, line_end, &clause)]
        }
    }
}
