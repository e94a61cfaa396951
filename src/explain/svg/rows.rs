//! The levels as rows, with each symbol in its own column.

use super::MOST_SYMBOLS;
use super::canvas::{Canvas, Font, INK, MARGIN, width_of};
use crate::analysis::notation::{count, set};
use crate::explain::levels::{CHAIN, FORCED, Levels, NEUTRAL};
use crate::pattern::Var;

const ROW: f32 = 25.0;
const LABEL: f32 = 76.0;

pub(super) fn draw(canvas: &mut Canvas, Levels { pattern, ranks, shown, left_out }: &Levels<'_>) {
    canvas.line("Levels", Font::Heading);
    let symbols = pattern.symbols();
    // In a long pattern, show the part where the first chain starts.
    let chain_start =
        shown.iter().find_map(|drawing| drawing.conflict).map_or(0, |conflict| conflict.chain[0].0);
    let first = chain_start.saturating_sub(MOST_SYMBOLS / 4).min(symbols.len().saturating_sub(MOST_SYMBOLS));
    let window = first..symbols.len().min(first + MOST_SYMBOLS);

    for drawing in shown {
        let (top, mut x) = (canvas.y + 4.0, MARGIN + LABEL);
        canvas.text((MARGIN, top + 15.0), &format!("Level {}", drawing.level), Font::Small, INK);
        let chain = drawing.conflict.map_or(&[][..], |conflict| &conflict.chain);
        for at in window.clone() {
            let (name, rank) = (pattern.name(symbols[at]), ranks[symbols[at] as usize]);
            let width = width_of(&name) + 11.0;
            let in_chain = chain.iter().any(|&(left, right)| left == at || right == at);
            if rank == drawing.level {
                let colour = if drawing.conflict.is_some() { CHAIN } else { FORCED };
                canvas.tint((x + 1.0, top), (width - 2.0, ROW - 4.0), colour, 0.25);
            }
            let (text, colour) = if rank < drawing.level {
                ("·", NEUTRAL)
            } else {
                (&*name, if in_chain { CHAIN } else { INK })
            };
            canvas.text((x + width / 2.0, top + 15.0), text, Font::Formula, colour);
            x += width;
        }
        let deleted: Vec<Var> = pattern.variables().filter(|&x| ranks[x as usize] == drawing.level).collect();
        let (verb, colour) =
            if drawing.conflict.is_some() { ("is not free", CHAIN) } else { ("is free", INK) };
        canvas.text(
            (x + 18.0, top + 15.0),
            &format!("{} {verb}", set(pattern, &deleted, 5)),
            Font::Prose,
            colour,
        );
        canvas.y += ROW;
    }
    canvas.y += 4.0;
    if window.len() < symbols.len() {
        canvas.line(
            &format!("Symbols {} to {} of {} are shown.", window.start + 1, window.end, symbols.len()),
            Font::Small,
        );
    }
    if *left_out > 0 {
        canvas.line(&format!("{} left out.", count(*left_out, "level")), Font::Small);
    }
}
