//! The levels as rows, with each symbol in its own column.

use std::ops::Range;

use super::canvas::{Canvas, INK, MARGIN, MOST_SYMBOLS};
use super::font::Font;
use crate::explain::levels::{CHAIN, FORCED, Level, Levels, NEUTRAL};
use crate::explain::notation::{count, set};
use crate::explain::phrase::{Phrase, phrase};
use crate::pattern::Var;

const ROW: f32 = 25.0;
const GAP: f32 = 14.0;

pub(super) fn draw(canvas: &mut Canvas, levels: &Levels<'_>) {
    canvas.paragraph("Levels", Font::Heading);
    let window = shown_symbols(levels);
    let labels = levels.shown.iter().map(|level| Font::Small.width_of(&label(level)));
    let left = MARGIN + labels.fold(0.0, f32::max) + GAP;
    let right = left + window.clone().map(|at| column_width(levels, at)).sum::<f32>() + GAP;
    let verdicts: Vec<Phrase> = levels.shown.iter().map(|level| verdict(levels, level)).collect();
    let verdicts_fit =
        verdicts.iter().all(|verdict| right + Font::Prose.width_of(&verdict.to_string()) <= canvas.right);

    for columns in wrap_columns(levels, window.clone(), canvas.right - left) {
        canvas.y += 6.0;
        for (level, verdict) in levels.shown.iter().zip(&verdicts) {
            row(canvas, levels, level, columns.clone(), left);
            if verdicts_fit {
                canvas.text((right, canvas.y + 15.0), &verdict.to_string(), Font::Prose, ink(level));
            }
            canvas.y += ROW;
        }
    }
    if !verdicts_fit {
        for (level, verdict) in levels.shown.iter().zip(&verdicts) {
            canvas.indented(MARGIN, &phrase!("{}: {}", label(level), verdict), Font::Prose, ink(level));
        }
    }
    let total = levels.pattern.symbols().len();
    if window.len() < total {
        let note = format!("Symbols {} to {} of {total} are shown.", window.start + 1, window.end);
        canvas.paragraph(note, Font::Small);
    }
    if levels.left_out > 0 {
        canvas.paragraph(phrase!("{} left out.", count(levels.left_out, "level")), Font::Small);
    }
}

/// Of a long pattern, the part where the first chain starts.
fn shown_symbols(levels: &Levels<'_>) -> Range<usize> {
    let total = levels.pattern.symbols().len();
    let conflict = levels.shown.iter().find_map(|level| level.conflict);
    let chain_start = conflict.map_or(0, |conflict| conflict.chain[0].0);
    let first = chain_start.saturating_sub(MOST_SYMBOLS / 4).min(total.saturating_sub(MOST_SYMBOLS));
    first..total.min(first + MOST_SYMBOLS)
}

fn column_width(Levels { pattern, .. }: &Levels<'_>, at: usize) -> f32 {
    Font::Symbol.width_of(&pattern.name(pattern.symbols()[at])) + 10.0
}

/// Splits `window` into runs that each fit in `room`.
fn wrap_columns(levels: &Levels<'_>, window: Range<usize>, room: f32) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for at in window {
        let width = |start: usize| (start..=at).map(|at| column_width(levels, at)).sum::<f32>();
        match runs.last_mut() {
            Some(run) if width(run.start) <= room => run.end += 1,
            _ => runs.push(at..at + 1),
        }
    }
    runs
}

fn label(level: &Level<'_>) -> String {
    format!("Level {}", level.rank)
}

fn ink(level: &Level<'_>) -> &'static str {
    if level.conflict.is_some() { CHAIN } else { INK }
}

fn verdict(Levels { pattern, ranks, .. }: &Levels<'_>, level: &Level<'_>) -> Phrase {
    let deleted: Vec<Var> = pattern.variables().filter(|&x| ranks[x as usize] == level.rank).collect();
    phrase!("{} is {}", set(pattern, &deleted, 5), if level.conflict.is_some() { "not free" } else { "free" })
}

fn row(canvas: &mut Canvas, levels: &Levels<'_>, level: &Level<'_>, columns: Range<usize>, mut x: f32) {
    let baseline = canvas.y + 15.0;
    canvas.text((MARGIN, baseline), &label(level), Font::Small, INK);
    let chain = level.conflict.map_or(&[][..], |conflict| &conflict.chain);
    for at in columns {
        let symbol = levels.pattern.symbols()[at];
        let rank = levels.ranks[symbol as usize];
        let width = column_width(levels, at);
        if rank == level.rank {
            let colour = if level.conflict.is_some() { CHAIN } else { FORCED };
            canvas.tint((x + 1.0, canvas.y), (width - 2.0, ROW - 4.0), colour, 0.25);
        }
        let middle = (x + width / 2.0, baseline);
        if rank < level.rank {
            canvas.text(middle, "·", Font::Symbol, NEUTRAL);
        } else {
            let in_chain = chain.iter().any(|&(left, right)| left == at || right == at);
            let colour = if in_chain { CHAIN } else { INK };
            canvas.text(middle, &levels.pattern.name(symbol), Font::Symbol, colour);
        }
        x += width;
    }
}
