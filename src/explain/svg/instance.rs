//! The instance, with a brace over each variable's value.

use super::MOST_SYMBOLS;
use super::canvas::{Canvas, Font, INK, MARGIN, WIDTH, width_of};
use crate::analysis::Realized;
use crate::analysis::notation::{compressed, explicit};
use crate::explain::levels::FORCED;
use crate::lang::PatternText;
use crate::pattern::Var;

const ROW: f32 = 56.0;
const MOST_LETTERS: usize = 32;

pub(super) fn draw(canvas: &mut Canvas, pattern: &PatternText, realized: &Realized) {
    canvas.line(if realized.own.is_some() { "The instance" } else { "A shortest instance" }, Font::Heading);
    let symbols = &pattern.symbols()[..pattern.symbols().len().min(MOST_SYMBOLS)];
    // Variables are numbered by first occurrence, so those of a prefix are the first few.
    let variables: Vec<Var> = (0..=symbols.iter().copied().max().unwrap_or(0)).collect();
    let values = realized.values(pattern, &variables);
    let written = |value| explicit(value, MOST_LETTERS).unwrap_or_else(|| compressed(value, 12)).to_string();
    let words: Vec<String> = values.iter().map(written).collect();

    let mut x = MARGIN;
    for &symbol in symbols {
        let (name, word) = (pattern.name(symbol), &words[symbol as usize]);
        let width = width_of(word).max(width_of(&name)) + 8.0;
        if x > MARGIN && x + width > WIDTH {
            (x, canvas.y) = (MARGIN, canvas.y + ROW);
        }
        let (middle, y, arm) = (x + width / 2.0, canvas.y, (width - 16.0) / 2.0);
        canvas.text((middle, y + 18.0), &name, Font::Formula, INK);
        let brace = format!("M{x} {}q0 -4 4 -4h{arm}q4 0 4 -4q0 4 4 4h{arm}q4 0 4 4", y + 32.0);
        canvas.path(&brace, FORCED, 1.3, false);
        canvas.text((middle, y + 47.0), word, Font::Formula, INK);
        x += width + 3.0;
    }
    canvas.y += ROW;
    if words.iter().any(|word| word.starts_with('[')) {
        canvas.line("Long values are compressed, in square brackets.", Font::Small);
    }
    if symbols.len() < pattern.symbols().len() {
        canvas.line(
            &format!("The first {} of {} symbols are shown.", symbols.len(), pattern.symbols().len()),
            Font::Small,
        );
    }
}
