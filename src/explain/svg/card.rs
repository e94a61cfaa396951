//! One adjacency graph in a captioned box. It has two rows of dots, or two columns if rows would not fit.

use super::canvas::{Canvas, INK, Point};
use super::font::Font;
use crate::embedding::Standing;
use crate::explain::levels::{Graph, NEUTRAL, colour};
use crate::explain::notation::count;
use crate::explain::phrase::{Phrase, phrase};
use crate::lang::PatternText;

const PADDING: f32 = 8.0;
/// Room for the words "ends" and "starts".
const LABEL: f32 = 44.0;
/// Between the dots of the ends and those of the starts.
const ROW_DISTANCE: f32 = 52.0;
const COLUMN_DISTANCE: f32 = 90.0;
/// From one variable to the next, in columns.
const LINE: f32 = 22.0;

pub(super) struct Card<'a> {
    pattern: &'a PatternText,
    graph: &'a Graph,
    caption: Vec<String>,
    /// Of the widest name, with some space.
    name_width: f32,
    has_rows: bool,
    pub(super) width: f32,
    pub(super) height: f32,
}

impl<'a> Card<'a> {
    pub(super) fn new(pattern: &'a PatternText, graph: &'a Graph, title: Phrase, room: f32) -> Self {
        let caption = match graph.variables_left_out {
            0 => title,
            more => phrase!("{} ({} left out)", title, count(more, "variable")),
        };
        let caption = Font::Prose.wrap(&caption, room - 2.0 * PADDING);
        let names = graph.nodes.iter().map(|node| Font::Symbol.width_of(&pattern.name(node.variable)));
        let name_width = names.fold(18.0, f32::max) + 10.0;
        let nodes = graph.nodes.len() as f32;
        let row_width = LABEL + name_width * nodes;
        let has_rows = row_width + 2.0 * PADDING <= room;
        let (width, height) = match has_rows {
            true => (row_width, ROW_DISTANCE + 64.0),
            false => (2.0 * (name_width + PADDING) + COLUMN_DISTANCE, LINE * (nodes + 1.0) + PADDING),
        };
        let width = caption.iter().map(|line| Font::Prose.width_of(line)).fold(width, f32::max);
        let height = height + Font::Prose.line_height() * caption.len() as f32 + PADDING;
        Self { pattern, graph, caption, name_width, has_rows, width: width + 2.0 * PADDING, height }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, left: f32, caption_colour: &str) {
        canvas.tint((left, canvas.y), (self.width, self.height), NEUTRAL, 0.1);
        let left = left + PADDING;
        let mut top = canvas.y;
        for line in &self.caption {
            top += Font::Prose.line_height();
            canvas.text((left, top), line, Font::Prose, caption_colour);
        }
        let dot_at = |node: usize, is_end: bool| self.dot_position((left, top), node, is_end);
        for (label, is_end) in [("ends", true), ("starts", false)] {
            let (x, y) = dot_at(0, is_end);
            let at = if self.has_rows { (left, y + 4.0) } else { (x - 18.0, y - 14.0) };
            canvas.text(at, label, Font::Small, INK);
        }

        // The chain is drawn last, on top.
        let mut edges: Vec<_> = self.graph.edges.iter().collect();
        edges.sort_by_key(|edge| edge.in_chain);
        for edge in edges {
            let line = line_between_rims(dot_at(edge.left, true), dot_at(edge.right, false));
            let thickness = if edge.in_chain { 2.6 } else { 1.4 };
            let is_dashed = matches!(edge.standing, Standing::Free { .. });
            canvas.path(&line, colour(edge.standing, edge.in_chain), thickness, is_dashed);
        }
        for (index, node) in self.graph.nodes.iter().enumerate() {
            for (dot, is_end) in [(node.end, true), (node.start, false)] {
                let (x, y) = dot_at(index, is_end);
                canvas.dot((x, y), colour(dot.standing, dot.in_chain), dot.is_full);
                let outward = if is_end { -1.0 } else { 1.0 };
                let name_at = match self.has_rows {
                    true => (x, y + 5.0 + 17.0 * outward),
                    false => (x + (self.name_width / 2.0 + 4.0) * outward, y + 5.0),
                };
                canvas.text(name_at, &self.pattern.name(node.variable), Font::Symbol, INK);
            }
        }
    }

    fn dot_position(&self, (left, top): Point, node: usize, is_end: bool) -> Point {
        let side = if is_end { 0.0 } else { 1.0 };
        let node = node as f32;
        match self.has_rows {
            true => (left + LABEL + self.name_width * (node + 0.5), top + 36.0 + ROW_DISTANCE * side),
            false => (left + self.name_width + PADDING + COLUMN_DISTANCE * side, top + 38.0 + LINE * node),
        }
    }
}

/// A hollow dot has no background to hide a line, so the line stops at its rim.
fn line_between_rims(from: Point, to: Point) -> String {
    let scale = 5.5 / (to.0 - from.0).hypot(to.1 - from.1);
    let dx = (to.0 - from.0) * scale;
    let dy = (to.1 - from.1) * scale;
    format!("M{:.1} {:.1}L{:.1} {:.1}", from.0 + dx, from.1 + dy, to.0 - dx, to.1 - dy)
}
