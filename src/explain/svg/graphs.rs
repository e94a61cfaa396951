//! The sections of adjacency graphs, with their captions and legends.

use super::canvas::{Canvas, INK, MARGIN};
use super::card::Card;
use super::font::Font;
use crate::explain::levels::{CHAIN, FORCED, FREE, Levels, Locked, NEUTRAL, colour};
use crate::explain::notation::{count, symbols, variable};
use crate::explain::phrase::{Phrase, phrase};

const GAP: f32 = 10.0;
const MOST_PAIRS: usize = 12;
const EDGE_RULE: &str = "An edge joins the end of a variable to the start of one that follows it.";

pub(super) fn of_levels(canvas: &mut Canvas, levels: &Levels<'_>) {
    canvas.paragraph("Adjacency graphs", Font::Heading);
    let mut caption = format!(
        "{EDGE_RULE} At level i, exactly one of the two must have the letter i there (a full dot). A variable \
         of rank i has it at both ends."
    );
    if levels.shown.iter().any(|level| level.conflict.is_some()) {
        caption += " The failing chain leads to an edge with two full dots.";
    }
    canvas.paragraph(caption, Font::Small);
    legend(canvas, levels);

    let mut x = MARGIN;
    let mut bottom = canvas.y;
    for level in &levels.shown {
        let (suffix, colour) = if level.conflict.is_some() { (" fails", CHAIN) } else { ("", INK) };
        let title = phrase!("Level {}{}", level.rank, suffix);
        let card = Card::new(levels.pattern, &level.graph, title, canvas.room());
        if x == MARGIN || x + card.width > canvas.right {
            x = MARGIN;
            canvas.y = bottom + GAP;
        }
        card.draw(canvas, x, colour);
        x += card.width + GAP;
        bottom = bottom.max(canvas.y + card.height);
    }
    canvas.y = bottom;
}

/// Names the colours that are in use.
fn legend(canvas: &mut Canvas, levels: &Levels<'_>) {
    let nodes = levels.shown.iter().flat_map(|level| &level.graph.nodes);
    let dots = nodes.flat_map(|node| [node.start, node.end]).map(|dot| colour(dot.standing, dot.in_chain));
    let edges = levels.shown.iter().flat_map(|level| &level.graph.edges);
    let used: Vec<&str> = dots.chain(edges.map(|edge| colour(edge.standing, edge.in_chain))).collect();
    let meanings = [
        (FORCED, "forced"),
        (FREE, "a free choice"),
        (CHAIN, "the failing chain"),
        (NEUTRAL, "forced both ways"),
    ];
    let mut x = MARGIN;
    for (colour, meaning) in meanings.into_iter().filter(|(colour, _)| used.contains(colour)) {
        let width = 28.0 + Font::Small.width_of(meaning);
        if x == MARGIN || x + width > canvas.right {
            x = MARGIN;
            canvas.y += 20.0;
        }
        canvas.path(&format!("M{x} {}h22", canvas.y - 8.0), colour, 2.0, colour == FREE);
        canvas.text((x + 28.0, canvas.y - 4.0), meaning, Font::Small, INK);
        x += width + 18.0;
    }
}

pub(super) fn of_locked(canvas: &mut Canvas, Locked { pattern, graph, paths }: &Locked<'_>) {
    canvas.paragraph("Why it is locked", Font::Heading);
    let caption = format!(
        "{EDGE_RULE} A variable can be in a free set only if no path joins its end to its start. Here every \
         variable has such a path."
    );
    canvas.paragraph(caption, Font::Small);
    canvas.y += GAP;
    let card =
        Card::new(pattern, graph, phrase!("In red, the path of {}", variable(pattern, 0)), canvas.room());
    card.draw(canvas, MARGIN, INK);
    canvas.y += card.height + 4.0;

    canvas.paragraph("Each path, as the pairs of neighbours that make its edges:", Font::Small);
    let all = pattern.symbols();
    for (x, path) in (0..).zip(paths) {
        let pairs = path.iter().map(|&(left, right)| symbols(pattern, &[all[left], all[right]], 2));
        let more = (path.len() > MOST_PAIRS).then(|| "…".into());
        let pairs = Phrase::join(pairs.take(MOST_PAIRS).chain(more), ", ");
        canvas.indented(MARGIN, &phrase!("{}: {}", variable(pattern, x), pairs), Font::Cell, INK);
    }
    let left_out = pattern.variables().count() - paths.len();
    if left_out > 0 {
        canvas.paragraph(phrase!("{} left out.", count(left_out, "path")), Font::Small);
    }
}
