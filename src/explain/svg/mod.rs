//! The picture of an item: its explanation, with drawings of the instance, the levels and their graphs.

mod blocks;
mod canvas;
mod card;
mod font;
mod graphs;
mod instance;
mod rows;
#[cfg(test)]
mod tests;

use super::item::explain_item;
use super::levels;
use super::model::{Block, Size};
use crate::analysis::Analysis;
use crate::pattern::Var;
use canvas::Canvas;
use font::Font;

/// In pixels.
const DEFAULT_WIDTH: f32 = 672.0;
const LEAST_WIDTH: f32 = 280.0;
/// Longer lines of prose are hard to read.
const GREATEST_WIDTH: f32 = 1000.0;

const MOST_LEVELS: usize = 10;
const MOST_VARIABLES: usize = 16;

/// Text keeps its size, and everything wraps to `width`. The reasons for `variable` come first.
pub(super) fn render(analysis: &Analysis<'_>, variable: Option<Var>, width: Option<f32>) -> String {
    let explanation = explain_item(analysis, Size { variable, ..Size::SCREEN });
    let mut canvas = Canvas::new(width.unwrap_or(DEFAULT_WIDTH).clamp(LEAST_WIDTH, GREATEST_WIDTH).floor());
    canvas.paragraph(&explanation.title, Font::Title);

    // The drawings come after the valuation, which is the first section, or before the words of a chain.
    let realized = analysis.realized();
    let all = &explanation.blocks;
    let mut headings = (0..all.len()).filter(|&at| matches!(all[at], Block::Heading(_)));
    let cut = headings.nth(usize::from(realized.is_some())).unwrap_or(all.len());
    let levels = levels::levels(analysis, MOST_LEVELS, MOST_VARIABLES);
    for block in &all[..cut] {
        // The rows of the levels show the pattern and its ranks.
        if levels.is_none() || !matches!(block, Block::Facts(_)) {
            blocks::draw(&mut canvas, block);
        }
    }
    if let Some((pattern, realized)) = realized {
        instance::draw(&mut canvas, pattern, realized);
    }
    if let Some(levels) = &levels {
        rows::draw(&mut canvas, levels);
        graphs::of_levels(&mut canvas, levels);
    }
    if let Some(locked) = levels::locked(analysis, MOST_VARIABLES) {
        graphs::of_locked(&mut canvas, &locked);
    }
    for block in &all[cut..] {
        blocks::draw(&mut canvas, block);
    }
    canvas.finish(&explanation.title.to_string())
}

/// Pictures, one under another.
pub(super) fn stack(pictures: &[String]) -> String {
    if let [only] = pictures {
        return only.clone();
    }
    let mut body = String::new();
    let mut width = 1;
    let mut height = 1;
    for picture in pictures {
        body += &format!("<g transform=\"translate(0 {height})\">\n{picture}</g>\n");
        let (picture_width, picture_height) = canvas::size_of(picture);
        width = width.max(picture_width);
        height += picture_height;
    }
    canvas::picture(width, height, "Explanations", &body)
}
