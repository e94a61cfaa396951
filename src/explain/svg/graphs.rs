//! Each level's adjacency graph: last slots above, first slots below.

use super::canvas::{Canvas, Font, INK, MARGIN, WIDTH, width_of};
use crate::analysis::notation::count;
use crate::embedding::Standing;
use crate::explain::levels::{CHAIN, Drawing, FORCED, FREE, Levels, NEUTRAL, colour};
use crate::lang::PatternText;

const HEIGHT: f32 = 142.0;
const GAP: f32 = 10.0;
/// Room for the words "ends" and "starts".
const LABEL: f32 = 50.0;
/// From the top of a graph to its two rows of nodes.
const ROWS: [f32; 2] = [108.0, 56.0];

pub(super) fn draw(canvas: &mut Canvas, levels: &Levels<'_>) {
    canvas.line("Adjacency graphs", Font::Heading);
    canvas.line(
        "An edge joins the end of a variable to the start of one that follows it. At level i, exactly one",
        Font::Small,
    );
    canvas.line(
        "of the two has the letter i there (a full dot). A variable of rank i has it at both ends.",
        Font::Small,
    );
    let mut legend = vec![(FORCED, "forced", false), (FREE, "a free choice", true)];
    if levels.shown.iter().any(|drawing| drawing.conflict.is_some()) {
        legend.push((CHAIN, "the failing chain", false));
    }
    if levels.shown.iter().any(has_grey) {
        legend.push((NEUTRAL, "forced both ways", false));
    }
    let mut x = MARGIN;
    for (colour, meaning, dashed) in legend {
        canvas.path(&format!("M{x} {}h22", canvas.y + 10.0), colour, 2.0, dashed);
        x = canvas.text((x + 28.0, canvas.y + 14.0), meaning, Font::Small, INK) + 18.0;
    }
    canvas.y += 26.0;

    let mut x = MARGIN;
    for drawing in &levels.shown {
        let names = drawing.nodes.iter().map(|node| width_of(&levels.pattern.name(node.0)));
        let column = names.fold(20.0, f32::max) + 10.0;
        let caption = caption(drawing);
        let width =
            (LABEL + column * drawing.nodes.len() as f32 + 8.0).max(caption.len() as f32 * 7.0 + 16.0);
        if x > MARGIN && x + width > WIDTH {
            (x, canvas.y) = (MARGIN, canvas.y + HEIGHT + GAP);
        }
        canvas.tint((x, canvas.y), (width, HEIGHT), NEUTRAL, 0.1);
        canvas.text(
            (x + 8.0, canvas.y + 18.0),
            &caption,
            Font::Prose,
            if drawing.conflict.is_some() { CHAIN } else { INK },
        );
        graph(canvas, levels.pattern, drawing, x, column);
        x += width + GAP;
    }
    canvas.y += HEIGHT;
}

fn has_grey(drawing: &Drawing<'_>) -> bool {
    let is_grey = |node: usize, last: bool| {
        drawing.nodes[node].1[usize::from(last)] == Standing::Contradictory && !drawing.in_chain(node, last)
    };
    (0..drawing.nodes.len()).any(|node| is_grey(node, false) || is_grey(node, true))
        || drawing
            .edges
            .iter()
            .any(|edge| !edge.in_chain && drawing.nodes[edge.left].1[1] == Standing::Contradictory)
}

fn caption(drawing: &Drawing<'_>) -> String {
    let caption =
        format!("Level {}{}", drawing.level, if drawing.conflict.is_some() { " fails" } else { "" });
    match drawing.variables_left_out {
        0 => caption,
        more => format!("{caption} ({} left out)", count(more, "variable")),
    }
}

fn graph(canvas: &mut Canvas, pattern: &PatternText, drawing: &Drawing<'_>, left: f32, column: f32) {
    let top = canvas.y;
    let place = |node: usize, last: bool| {
        (left + LABEL + column * (node as f32 + 0.5), top + ROWS[usize::from(last)])
    };
    for (row, label) in ROWS.into_iter().zip(["starts", "ends"]) {
        canvas.text((left + 8.0, top + row + 4.0), label, Font::Small, INK);
    }
    // The chain is drawn last, on top.
    for edge in drawing
        .edges
        .iter()
        .filter(|edge| !edge.in_chain)
        .chain(drawing.edges.iter().filter(|edge| edge.in_chain))
    {
        let (from, to, standing) =
            (place(edge.left, true), place(edge.right, false), drawing.nodes[edge.left].1[1]);
        // Stop at the rims, since hollow nodes have no background to hide a line.
        let scale = 5.5 / (to.0 - from.0).hypot(to.1 - from.1);
        let (dx, dy) = ((to.0 - from.0) * scale, (to.1 - from.1) * scale);
        let data = format!("M{:.1} {:.1}L{:.1} {:.1}", from.0 + dx, from.1 + dy, to.0 - dx, to.1 - dy);
        match edge.in_chain {
            true => canvas.path(&data, CHAIN, 2.6, false),
            false => canvas.path(&data, colour(standing), 1.4, matches!(standing, Standing::Free { .. })),
        }
    }
    for (node, &(variable, standings)) in drawing.nodes.iter().enumerate() {
        for (last, standing) in [false, true].into_iter().zip(standings) {
            let (x, y) = place(node, last);
            let holds = matches!(standing, Standing::Forced { holds: true } | Standing::Free { holds: true });
            canvas.node((x, y), if drawing.in_chain(node, last) { CHAIN } else { colour(standing) }, holds);
            canvas.text(
                (x, if last { y - 12.0 } else { y + 22.0 }),
                &pattern.name(variable),
                Font::Formula,
                INK,
            );
        }
    }
}
