//! Graphviz: one graph for an item, with a cluster for each level.

use super::levels::{CHAIN, Drawing, colour, levels};
use super::{summary, title};
use crate::analysis::Analysis;
use crate::analysis::notation::count;
use crate::embedding::Standing;
use crate::lang::PatternText;

const MOST_LEVELS: usize = 40;
const MOST_VARIABLES: usize = 100;

/// Graphviz reads entities and backslash escapes in labels.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub(super) fn render(analysis: &Analysis<'_>) -> String {
    let (mut label, mut clusters) = (format!("{}: {}", title(analysis), summary(analysis)), String::new());
    if let Some(levels) = levels(analysis, MOST_LEVELS, MOST_VARIABLES) {
        clusters.extend(levels.shown.iter().map(|drawing| cluster(levels.pattern, drawing)));
        if levels.left_out > 0 {
            label += &format!(" ({} left out)", count(levels.left_out, "level"));
        }
    }
    format!("graph {{\n  label={};\n  labelloc=t;\n  node [shape=box];\n{clusters}}}\n", quoted(&label))
}

fn cluster(pattern: &PatternText, drawing: &Drawing<'_>) -> String {
    let level = drawing.level;
    let mut label = format!("Level {level}{}", if drawing.conflict.is_some() { " fails" } else { "" });
    if drawing.variables_left_out > 0 {
        label += &format!(" ({} left out)", count(drawing.variables_left_out, "variable"));
    }
    let mut lines = vec![format!("label={};", quoted(&label))];
    for (node, &(x, standings)) in drawing.nodes.iter().enumerate() {
        for (end, standing) in ["first", "last"].into_iter().zip(standings) {
            let colour = if drawing.in_chain(node, end == "last") { CHAIN } else { colour(standing) };
            let holds = matches!(standing, Standing::Forced { holds: true } | Standing::Free { holds: true });
            let fill =
                if holds { format!(", style=filled, fillcolor=\"{colour}40\"") } else { String::new() };
            let label = quoted(&format!("{end}({})", pattern.name(x)));
            lines.push(format!("{end}_{level}_{node} [label={label}, color=\"{colour}\"{fill}];"));
        }
    }
    for edge in &drawing.edges {
        let style = match drawing.nodes[edge.left].1[1] {
            _ if edge.in_chain => format!("color=\"{CHAIN}\", penwidth=2.5"),
            free @ Standing::Free { .. } => format!("color=\"{}\", style=dashed", colour(free)),
            standing => format!("color=\"{}\"", colour(standing)),
        };
        lines.push(format!("last_{level}_{} -- first_{level}_{} [{style}];", edge.left, edge.right));
    }
    format!("  subgraph cluster_{level} {{\n    {}\n  }}\n", lines.join("\n    "))
}
