//! The instance, with a brace over each variable's value.

use super::canvas::{Canvas, INK, MARGIN, MOST_SYMBOLS};
use super::font::Font;
use crate::analysis::Realized;
use crate::explain::levels::FORCED;
use crate::explain::notation::{compressed, explicit};
use crate::lang::PatternText;
use crate::pattern::Var;

const ROW: f32 = 56.0;
const PADDING: f32 = 8.0;
const MOST_LETTERS: usize = 32;

pub(super) fn draw(canvas: &mut Canvas, pattern: &PatternText, realized: &Realized) {
    canvas.paragraph(
        if realized.own.is_some() { "The instance" } else { "A shortest instance" },
        Font::Heading,
    );
    let symbols = &pattern.symbols()[..pattern.symbols().len().min(MOST_SYMBOLS)];
    // Variables are numbered by first occurrence, so those of a prefix are the first few.
    let variables: Vec<Var> = (0..=symbols.iter().copied().max().unwrap_or(0)).collect();
    let values = realized.values(pattern, &variables);
    let written = |value| {
        let forms = [explicit(value, MOST_LETTERS), Some(compressed(value, 12))];
        let mut forms = forms.into_iter().flatten().map(String::from);
        let fitting = forms.find(|form| Font::Symbol.width_of(form) + PADDING <= canvas.room());
        fitting.unwrap_or_else(|| compressed(value, 3).into())
    };
    let words: Vec<String> = values.iter().map(written).collect();

    let mut x = MARGIN;
    for &symbol in symbols {
        let name = pattern.name(symbol);
        let word = &words[symbol as usize];
        let width = Font::Symbol.width_of(word).max(Font::Symbol.width_of(&name)) + PADDING;
        if x > MARGIN && x + width > canvas.right {
            x = MARGIN;
            canvas.y += ROW;
        }
        let middle = x + width / 2.0;
        let y = canvas.y;
        let arm = (width - 16.0) / 2.0;
        canvas.text((middle, y + 18.0), &name, Font::Symbol, INK);
        let brace = format!("M{x} {}q0 -4 4 -4h{arm}q4 0 4 -4q0 4 4 4h{arm}q4 0 4 4", y + 32.0);
        canvas.path(&brace, FORCED, 1.3, false);
        canvas.text((middle, y + 47.0), word, Font::Symbol, INK);
        x += width + 3.0;
    }
    canvas.y += ROW;
    if words.iter().any(|word| word.starts_with('[')) {
        canvas.paragraph("Long values are compressed, in square brackets.", Font::Small);
    }
    if symbols.len() < pattern.symbols().len() {
        canvas.paragraph(
            format!("The first {} of {} symbols are shown.", symbols.len(), pattern.symbols().len()),
            Font::Small,
        );
    }
}
