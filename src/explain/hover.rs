//! Hovers: the few lines that answer the first question. The reasons are in the item's explanation.

use super::bounds::{index_facts, index_summary};
use super::chain::conflict_headline;
use super::clauses;
use super::diagnostics::avoidable_reason;
use super::item::{found_ranks, level_symbols, rank_of, repair, summary, title, verdict, without_valuation};
use super::model::{Block, Explanation, Size};
use super::notation::{compressed, explicit, number, power_of_two, set, variable, zimin};
use super::phrase::{Atom, Inline, Phrase, phrase};
use crate::analysis::{Analysis, Outcome, Realized};
use crate::lang::PatternText;
use crate::pattern::Var;

const SIZE: Size = Size::HOVER;

/// `below_diagnostic` says that the editor shows the verdict's diagnostic above. None if that says it all.
pub(crate) fn hover_on_item(analysis: &Analysis<'_>, below_diagnostic: bool) -> Option<Explanation> {
    let mut blocks = Vec::new();
    let mut title = phrase!("{}: {}", title(analysis), verdict(analysis));
    match (&analysis.outcome, analysis.item.pattern()) {
        (Outcome::Avoidable(reason), Some(pattern)) if let Some(bounds) = &analysis.known_index => {
            title = phrase!("Avoidability {}", index_summary(bounds));
            if !below_diagnostic {
                blocks.push(Block::Paragraph(phrase!(
                    "The pattern is avoidable: {}.",
                    avoidable_reason(pattern, reason)
                )));
            }
            blocks.push(index_facts(pattern, bounds, SIZE));
        }
        _ if below_diagnostic => return Some(Explanation { title: repair(analysis)?, blocks }),
        (Outcome::Realized(realized), Some(pattern)) => {
            title = valuation(pattern, realized);
            blocks.push(Block::Paragraph(free_sets(pattern, realized)));
            blocks.push(Block::Paragraph(figures(analysis, realized)));
        }
        (Outcome::NotFree(failure), Some(pattern)) => {
            blocks.push(Block::Paragraph(conflict_headline(pattern, &failure.conflicts[0]).sentence()));
            blocks.extend(repair(analysis).map(Block::Paragraph));
        }
        _ => without_valuation(&mut blocks, analysis, SIZE),
    }
    Some(Explanation { title, blocks })
}

pub(crate) fn hover_on_variable(
    analysis: &Analysis<'_>,
    x: Var,
    below_diagnostic: bool,
) -> Option<Explanation> {
    let mut hover = match analysis.realized() {
        Some((pattern, realized)) => value(pattern, realized, x),
        None => hover_on_item(analysis, below_diagnostic)?,
    };
    hover.blocks.extend(clauses::values_in_texts(analysis, analysis.item.pattern()?, x, SIZE));
    Some(hover)
}

/// The verdict and what shows it, in one line.
pub(crate) fn item_answer(analysis: &Analysis<'_>) -> Phrase {
    let answer = match analysis.realized() {
        Some((pattern, realized)) => match found_ranks(pattern, realized, 60) {
            Some(ranks) => phrase!("{}, with ranks {}", verdict(analysis), ranks),
            None => phrase!("{}, with {}", summary(analysis), valuation(pattern, realized)),
        },
        None => summary(analysis),
    };
    phrase!("{}: {}", title(analysis), answer)
}

/// `γ = [3 1]`, as one formula so that no line breaks inside it.
fn equation(name: Phrase, value: Phrase) -> Phrase {
    let mut rest = value.0.into_iter();
    match (&name.0[..], rest.next()) {
        ([Inline::Math(name)], Some(Inline::Math(value))) => {
            let sign = [Atom::Space, Atom::plain('='), Atom::Space];
            Phrase([Inline::Math([name, &sign[..], &value].concat())].into_iter().chain(rest).collect())
        }
        _ => name,
    }
}

fn valuation(pattern: &PatternText, realized: &Realized) -> Phrase {
    let shown: Vec<Var> = pattern.variables().take(SIZE.rows).collect();
    let values = shown.iter().zip(realized.values(pattern, &shown));
    let equations =
        values.map(|(&x, value)| equation(variable(pattern, x), compressed(&value, SIZE.members)));
    Phrase::join(equations.chain((pattern.names.len() > SIZE.rows).then(|| "…".into())), ", ")
}

fn free_sets(pattern: &PatternText, realized: &Realized) -> Phrase {
    let levels = realized.ranked(pattern).levels();
    let sets = levels.iter().take(SIZE.rows).map(|&level| {
        let members: Vec<Var> =
            pattern.variables().filter(|&x| realized.ranks[x as usize] == level).collect();
        set(pattern, &members, SIZE.members)
    });
    let sets = Phrase::join(sets.chain((levels.len() > SIZE.rows).then(|| "…".into())), ", ");
    phrase!("Free sets, from the lowest rank: {}", sets)
}

fn figures(analysis: &Analysis<'_>, realized: &Realized) -> Phrase {
    let instance = realized.instance();
    let figures = phrase!(
        "{} in {}. Instance {}, length {}. These ranks have {}",
        verdict(analysis),
        zimin(realized.order()),
        compressed(instance, SIZE.members),
        number(&instance.length()),
        power_of_two(realized.summary.valuations_log2, "valuation")
    );
    figures.sentence()
}

fn value(pattern: &PatternText, realized: &Realized, x: Var) -> Explanation {
    let rank = realized.ranks[x as usize];
    let value = realized.values(pattern, &[x]).remove(0);
    let mut blocks = Vec::new();
    realized.steps(
        pattern,
        |level| level == rank,
        |step| {
            let [free_set, a, b] =
                [step.free_set, step.a, step.b].map(|all| set(pattern, &all, SIZE.members));
            let level = level_symbols(pattern, &realized.ranks, rank, SIZE.symbols);
            let deletion = phrase!("Free set {} at level {}, where the pattern is {}", free_set, rank, level);
            blocks.push(Block::Paragraph(phrase!("{}: A = {}, B = {}.", deletion, a, b)));
        },
    );
    let word =
        explicit(&value, SIZE.letters).map_or(Phrase::default(), |word| phrase!("the word {}, ", word));
    let rank = rank_of(pattern, realized, x);
    blocks.push(Block::Paragraph(phrase!("Rank {}, {}length {}.", rank, word, number(&value.length()))));
    Explanation { title: equation(variable(pattern, x), compressed(&value, SIZE.members)), blocks }
}
