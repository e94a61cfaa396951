//! The picture of an item: its levels as aligned rows, their graphs, and the instance.

mod canvas;
mod graphs;
mod instance;
mod rows;

use super::{Block, Size, explain_item, levels, plain};
use crate::analysis::Analysis;
use crate::analysis::phrase::{Phrase, phrase};
use canvas::{Canvas, Font};

const MOST_LEVELS: usize = 10;
const MOST_VARIABLES: usize = 16;
const MOST_SYMBOLS: usize = 40;
/// Characters of prose in a line.
const COLUMNS: usize = 88;

pub(super) fn render(analysis: &Analysis<'_>) -> String {
    let explanation = explain_item(analysis, Size::SCREEN);
    let (mut canvas, title) = (Canvas::new(), explanation.title.to_string());
    canvas.line(&title, Font::Title);

    // The words of a valuation are short, and go first. Those of a chain follow its picture.
    let realized = analysis.realized();
    let levels = levels::levels(analysis, MOST_LEVELS, MOST_VARIABLES);
    let is_heading = |block: &Block| matches!(block, Block::Heading(_));
    let opening = explanation.blocks.iter().position(is_heading).unwrap_or(explanation.blocks.len());
    let (opening, rest) = explanation.blocks.split_at(opening);
    prose(
        &mut canvas,
        opening.iter().filter(|block| levels.is_none() || matches!(block, Block::Paragraph(_))),
    );
    if let Some(levels) = &levels {
        rows::draw(&mut canvas, levels);
        graphs::draw(&mut canvas, levels);
    }
    if let Some((pattern, realized)) = realized {
        instance::draw(&mut canvas, pattern, realized);
        let mut clauses = Vec::new();
        super::clauses::all(&mut clauses, analysis, Size::SCREEN);
        prose(&mut canvas, clauses.iter());
    } else {
        prose(&mut canvas, rest.iter());
    }
    canvas.finish(&title)
}

fn prose<'a>(canvas: &mut Canvas, blocks: impl Iterator<Item = &'a Block>) {
    for block in blocks {
        let (phrases, font): (Vec<Phrase>, _) = match block {
            Block::Heading(phrase) => {
                canvas.line(&phrase.to_string(), Font::Heading);
                continue;
            }
            Block::Paragraph(phrase) => (vec![phrase.clone()], Font::Prose),
            Block::Glossary(phrase) => (vec![phrase.clone()], Font::Small),
            Block::Steps(steps) => (
                steps.iter().zip(1u32..).map(|(step, number)| phrase!("{}. {}", number, step)).collect(),
                Font::Prose,
            ),
            Block::Facts(facts) => {
                (facts.iter().map(|(label, fact)| phrase!("{}: {}", label, fact)).collect(), Font::Prose)
            }
            Block::Table { rows, .. } => {
                (rows.iter().map(|row| Phrase::join(row.clone(), ", ")).collect(), Font::Prose)
            }
        };
        canvas.y += 6.0;
        phrases
            .iter()
            .flat_map(|phrase| plain::wrap(phrase, COLUMNS))
            .for_each(|line| canvas.line(&line, font));
    }
}

/// Pictures, one under another.
pub(super) fn stack(pictures: &[String]) -> String {
    if let [only] = pictures {
        return only.clone();
    }
    let (mut body, mut width, mut height) = (String::new(), 1, 1);
    for picture in pictures {
        body += &format!("<g transform=\"translate(0 {height})\">\n{picture}</g>\n");
        let size = canvas::size_of(picture);
        (width, height) = (width.max(size.0), height + size.1);
    }
    canvas::picture((width, height), "Explanations", &body)
}
