//! The explanation of one variable: its value, and the reason for each letter of it.

use super::item::{glossary, headline, level_symbols, rank_of, without_valuation};
use super::{Block, Explanation, Size, clauses};
use crate::analysis::notation::{compressed, count, explicit, extended, number, set, symbols, variable};
use crate::analysis::phrase::{Phrase, phrase};
use crate::analysis::{Analysis, Realized};
use crate::embedding::{LevelGraph, Pair, Slot};
use crate::lang::PatternText;
use crate::pattern::{Rank, UNRANKED, Var};

/// Each costs a pass over the pattern, and two lines of the screen.
const LEVELS_SHOWN: Rank = 6;
const PAIRS_SHOWN: usize = 5;

pub(crate) fn explain_variable(
    analysis: &Analysis<'_>,
    pattern: &PatternText,
    x: Var,
    size: Size,
) -> Explanation {
    let (name, mut blocks) = (variable(pattern, x), Vec::new());
    let Some((_, realized)) = analysis.realized() else {
        let rank = analysis.ranks().unwrap_or(&pattern.given)[x as usize];
        without_valuation(&mut blocks, analysis, size, Some(rank));
        // An editor shows the error above the hover, so the news, which is the repair, goes first.
        blocks.rotate_right(analysis.repair.is_some().into());
        blocks.extend(clauses::values_in_texts(analysis, pattern, x, size));
        let verdict = analysis
            .verdict()
            .map_or(Phrase::default(), |verdict| phrase!(": the pattern is {}", verdict.to_string()));
        let rank = if rank == UNRANKED { Phrase::default() } else { phrase!(", of rank {}", rank) };
        return Explanation { title: phrase!("{}{}{}", name, rank, verdict), blocks };
    };

    let (rank, value) = (realized.ranks[x as usize], realized.values(pattern, &[x]).remove(0));
    let word =
        explicit(&value, size.letters).map_or(Phrase::default(), |word| phrase!("the word {}, ", word));
    let (length, extended) = (number(&value.length()), extended(&value, size.members));
    blocks.push(Block::Paragraph(phrase!(
        "Rank {}, {}length {}, extended {}.",
        rank_of(pattern, realized, x),
        word,
        length,
        extended
    )));

    let mut facts = Vec::new();
    realized.steps(
        pattern,
        |level| level == rank,
        |step| {
            let [free_set, a, b] =
                [step.free_set, step.a, step.b].map(|members| set(pattern, &members, size.members));
            let level = level_symbols(pattern, &realized.ranks, rank, size.symbols);
            let deletion = phrase!("{} is deleted at level {}, where the pattern is {}.", &name, rank, level);
            facts.push((
                "Free set".into(),
                phrase!("{} {} is free: A = {}, B = {}.", deletion, free_set, a, b),
            ));
        },
    );
    let level_fact = |level| (phrase!("Level {}", level), letter_reasons(pattern, realized, x, level));
    if rank - 1 <= LEVELS_SHOWN {
        facts.extend((1..rank).rev().map(level_fact));
    } else {
        let lowest_of_top = rank + 2 - LEVELS_SHOWN;
        facts.extend((lowest_of_top..rank).rev().map(level_fact));
        facts.push(("…".into(), phrase!("{} left out.", count(lowest_of_top as usize - 3, "level"))));
        facts.extend([2, 1].map(level_fact));
    }
    blocks.extend([Block::Facts(facts), Block::Paragraph(headline(analysis, realized, size))]);
    blocks.extend(clauses::values_in_texts(analysis, pattern, x, size));
    blocks.push(glossary());
    Explanation { title: phrase!("{} = {}", name, compressed(&value, size.members)), blocks }
}

/// Why the value does or does not have the letter `level` at each end.
fn letter_reasons(pattern: &PatternText, realized: &Realized, x: Var, level: Rank) -> Phrase {
    let graph = LevelGraph::new(realized.ranked(pattern), level);
    let reason = |slot: Slot| {
        let setting = graph.setting(slot);
        let holds = realized.holds(slot, level, setting.holds);
        let Some((chain, &(left, right))) =
            setting.forced_by.as_ref().and_then(|chain| Some((chain, chain.last()?)))
        else {
            return phrase!("Chosen: it {} {}.", verb(slot.is_last(), holds), level);
        };
        let (side, at) = if slot.is_last() { ("after", right) } else { ("before", left) };
        let because = if chain.len() == 1 { "is" } else { verb(!slot.is_last(), !holds) };
        let neighbour = variable(pattern, pattern.symbols()[at]);
        let claim = phrase!("it {} {}", verb(slot.is_last(), holds), level);
        phrase!(
            "Forced: {}, since {} {} it {} {} ({}).",
            claim,
            neighbour,
            side,
            because,
            level,
            pairs(pattern, chain)
        )
    };
    phrase!("{} {}", reason(Slot::first(x)), reason(Slot::last(x)))
}

fn verb(last: bool, holds: bool) -> &'static str {
    match (last, holds) {
        (false, true) => "starts with",
        (false, false) => "does not start with",
        (true, true) => "ends with",
        (true, false) => "does not end with",
    }
}

fn pairs(pattern: &PatternText, chain: &[Pair]) -> Phrase {
    let pair =
        |&(left, right): &Pair| symbols(pattern, &[pattern.symbols()[left], pattern.symbols()[right]], 2);
    let skipped = chain.len().saturating_sub(PAIRS_SHOWN);
    let earlier = (skipped > 0).then(|| phrase!("{} …", count(skipped, "pair")));
    Phrase::join(earlier.into_iter().chain(chain[skipped..].iter().map(pair)), ", ")
}
