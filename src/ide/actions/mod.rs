//! Quick fixes and rewrites of the item at the cursor.

mod pattern;
mod ranks;
#[cfg(test)]
mod tests;
mod words;

use std::ops::Range;
use std::time::Duration;

use super::rewrite::{LARGEST_REWRITTEN, add_clause, keep_expectations, rank_clauses};
use super::view::MOMENT;
use super::{TextEdit, View, edits_in_file, in_file};
use crate::analysis::{Analysis, Later};
use crate::explain::diagnostics;
use crate::lang::{self, Block, ClauseKind, Code, Diagnostic, Edit, Verdict, line_at};

pub(crate) struct Action {
    pub(crate) title: String,
    pub(crate) edits: Vec<TextEdit>,
    /// The diagnostics that it fixed_diagnostics. An action that fixed_diagnostics none is a rewrite.
    pub(crate) fixed_diagnostics: Vec<(Code, Range<usize>)>,
    /// Whether it is the one fix to apply unseen.
    pub(crate) is_preferred: bool,
}

/// Gathers one item's actions.
struct Offers<'a> {
    block: Block<'a>,
    analysis: &'a Analysis<'a>,
    cursor: usize,
    line_end: &'static str,
    actions: Vec<Action>,
}

/// `patience` is how long to wait for a repair.
pub(crate) fn actions(view: &mut View, range: Range<usize>, patience: Duration) -> Vec<Action> {
    let Some(target) = view.target(range.start) else { return Vec::new() };
    let (block, cursor) = (target.block(), target.cursor);
    let (mut analysis, _) = view.study(block, MOMENT);
    if matches!(analysis.repair, Some(Later::Waiting)) && patience > MOMENT {
        (analysis, _) = view.study(block, patience);
    }
    let mut offers =
        Offers { block, analysis: &analysis, cursor, line_end: view.line_end(), actions: Vec::new() };

    let diagnostics = diagnostics(&analysis);
    let end = (cursor + range.len()).min(block.text.len());
    let lines = line_at(block.text, cursor).span.to(line_at(block.text, end).span);
    offers.repair(&diagnostics);
    diagnostics
        .iter()
        .filter(|diagnostic| lines.touches(diagnostic.span.start()))
        .for_each(|one| offers.fixes(one));
    if analysis.item.is_valid() && block.text.len() <= LARGEST_REWRITTEN {
        offers.write_found_ranks();
        offers.write_values();
        offers.add_expect(&diagnostics);
        offers.compress_or_expand();
        offers.restyle_ranks();
        offers.close_gaps();
        offers.rename_in_order();
        offers.mirror();
    }
    offers.actions
}

impl Offers<'_> {
    fn fixes(&mut self, diagnostic: &Diagnostic) {
        self.actions.extend(diagnostic.fixes.iter().map(|fix| Action {
            title: fix.title.clone(),
            edits: edits_in_file(self.block, fix.edits.clone()),
            fixed_diagnostics: vec![(diagnostic.code, in_file(self.block, diagnostic.span))],
            // A failed expectation may be right, and the pattern wrong.
            is_preferred: diagnostic.fixes.len() == 1 && diagnostic.code != Code::ExpectFailed,
        }));
    }

    /// Offers a rewrite, unless it changes nothing. `verdict` is the new one, if it may differ.
    fn offer(
        &mut self,
        title: impl Into<String>,
        mut edits: Vec<Edit>,
        verdict: Option<Verdict>,
    ) -> Option<&mut Action> {
        edits.retain(|edit| edit.span.of(self.block.text) != edit.text);
        if edits.is_empty() {
            return None;
        }
        edits.extend(verdict.into_iter().flat_map(|verdict| keep_expectations(self.analysis, verdict)));
        // Letters that are moved together can spell a keyword, or a name can run into its neighbour.
        let result = Edit::apply(&edits, self.block.text);
        let item = lang::parse(&result);
        let shape =
            |item: &lang::Item| item.pattern().map(|pattern| (pattern.symbols().len(), pattern.names.len()));
        if !item.is_valid()
            || shape(&item) != shape(&self.analysis.item)
            || lang::blocks(&result).count() != 1
        {
            return None;
        }
        let edits = edits_in_file(self.block, edits);
        self.actions.push(Action {
            title: title.into(),
            edits,
            fixed_diagnostics: Vec::new(),
            is_preferred: false,
        });
        self.actions.last_mut()
    }

    /// Where a clause goes that says more about the pattern: after the head and its ranks.
    fn clause_after_ranks(&self, clause: &str) -> Edit {
        let ranks = rank_clauses(self.analysis).last().map_or(0, |clause| clause.span.start());
        add_clause(self.block.text, ranks, self.line_end, clause)
    }

    /// With no other fix, this is the way to say that a verdict is meant.
    fn add_expect(&mut self, diagnostics: &[Diagnostic]) {
        let has_one =
            self.analysis.item.clauses.iter().any(|clause| matches!(clause.kind, ClauseKind::Expect(..)));
        if let Some(verdict) = self.analysis.verdict().filter(|_| !has_one)
            && !matches!(verdict, Verdict::Invalid | Verdict::Unknown)
        {
            let (text, clause) = (self.block.text, format!("expect {verdict}"));
            let has_fix = self.actions.iter().any(|action| !action.fixed_diagnostics.is_empty());
            let block = self.block;
            let edit = add_clause(text, text.len(), self.line_end, &clause);
            if let Some(action) = self.offer(format!("Add `{clause}`"), vec![edit], None).filter(|_| !has_fix)
            {
                let stated = diagnostics.iter().filter(|one| one.code.states_verdict());
                action.fixed_diagnostics = stated.map(|one| (one.code, in_file(block, one.span))).collect();
            }
        }
    }
}
