//! Actions that rewrite the pattern itself, and keep its verdict.

use super::list::ActionList;
use super::ranks::rank_list;
use crate::analysis::word_factor;
use crate::explain::notation::{IN_FULL, compressed};
use crate::lang::{self, ClauseKind, Edit, Expectation, Mention, PatternText, RankStyle};
use crate::pattern::Var;

/// `count` names in order, of the kind that `first` is.
fn names_like(first: &str, count: usize) -> Vec<String> {
    let letters: Vec<char> = match first.chars().collect::<Vec<_>>()[..] {
        ['α'..='ω', ..] => ('α'..='ω').filter(|&letter| letter != 'ς').collect(),
        [_, '0'..='9', ..] => Vec::new(),
        ['A'..='Z', ..] => ('A'..='Z').collect(),
        _ => ('a'..='z').collect(),
    };
    match letters.get(..count) {
        Some(letters) => letters.iter().map(char::to_string).collect(),
        None => (1..=count).map(|index| format!("x{index}")).collect(),
    }
}

impl ActionList<'_> {
    pub(super) fn rename_in_order(&mut self) {
        let (Some(pattern), text) = (self.analysis.item.pattern(), self.raw.text) else { return };
        let letters: Vec<Var> = pattern.variables().filter(|&x| !pattern.is_dot(x)).collect();
        let names = names_like(pattern.full_name(0), letters.len());
        if letters.iter().map(|&x| pattern.full_name(x)).eq(&names) || !pattern.zimins.is_empty() {
            return;
        }
        let mut previous_end = None;
        let edits = pattern.mentions().filter_map(|mention| {
            let glued = previous_end.replace(mention.span.end()) == Some(mention.span.start());
            let name = &names[letters.binary_search(&mention.variable).ok()?];
            // `x1x2:2` is clear, but `ab:2` would draw a warning.
            let space = if glued && text[mention.span.end()..].starts_with(':') { " " } else { "" };
            Some(Edit::replace(mention.span, format!("{space}{name}")))
        });
        let shown = names[..names.len().min(3)].join(", ") + if names.len() > 3 { ", …" } else { "" };
        self.offer(format!("Rename the variables in canonical order ({shown})"), edits.collect(), None);
    }

    /// Mirrors the pattern with its ranks and its values. Powers are written out.
    pub(super) fn mirror(&mut self) {
        let item = &self.analysis.item;
        let text = self.raw.text;
        let Some(pattern) =
            item.pattern().filter(|pattern| !pattern.symbols().iter().eq(pattern.symbols().iter().rev()))
        else {
            return;
        };
        // The words stay as they are, so what is found in them could change.
        if item.clauses.iter().any(|clause| matches!(clause.kind, ClauseKind::Expect(Expectation::Found(_))))
        {
            return;
        }
        let mut edits = vec![Edit::replace(pattern.span, mirrored(text, pattern))];
        let dots = &pattern.formula.dots;
        edits.extend(pattern.references.iter().filter_map(|mention| {
            let place = dots.binary_search_by_key(&mention.variable, |&dot| pattern.symbols()[dot]).ok()?;
            Some(Edit::replace(mention.span, format!(".{}", dots.len() - place)))
        }));
        for clause in item.clauses.iter() {
            if clause.kind == ClauseKind::RanksByPosition {
                let ranks = pattern.symbols().iter().rev().map(|&x| pattern.given[x as usize]);
                edits.push(Edit::replace(clause.argument, rank_list(ranks)));
            }
        }
        for value in item.values() {
            let Ok(factor) = word_factor(&value.word) else { return };
            edits.push(Edit::replace(value.word.span, compressed(&factor.mirrored(), IN_FULL)));
        }
        self.offer("Mirror the pattern", edits, None);
    }
}

fn mirrored(text: &str, pattern: &PatternText) -> String {
    let mut unwritten = vec![None; pattern.names.len()];
    for site in pattern.sites.iter().filter(|site| site.style == RankStyle::Inline) {
        unwritten[site.variable as usize] = Some(site.rank);
    }
    let symbols = pattern.symbols().iter().rev().zip(pattern.spans.iter().rev()).map(|(&x, span)| {
        if pattern.is_dot(x) { "." } else { pattern.spelling(text, Mention { variable: x, span: *span }) }
            .to_owned()
            + &unwritten[x as usize].take().map_or(String::new(), |rank| format!(":{rank}"))
    });
    let symbols: Vec<String> = symbols.collect();
    let glued = symbols.concat();
    let may_glue = !pattern.span.of(text).contains([' ', '\t', ':', '\\']) && lang::opens_as_pattern(&glued);
    if may_glue { glued } else { symbols.join(" ") }
}
