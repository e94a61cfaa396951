//! Graphviz: one graph for an item, with a cluster for each level.

use super::item::{summary, title};
use super::levels::{Level, colour, levels};
use super::notation::count;
use crate::analysis::Analysis;
use crate::embedding::Standing;
use crate::lang::PatternText;

const MOST_LEVELS: usize = 40;
const MOST_VARIABLES: usize = 100;

/// Graphviz reads entities and backslash escapes in labels.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub(super) fn render(analysis: &Analysis<'_>) -> String {
    let mut label = format!("{}: {}", title(analysis), summary(analysis));
    let mut clusters = String::new();
    if let Some(levels) = levels(analysis, MOST_LEVELS, MOST_VARIABLES) {
        clusters.extend(levels.shown.iter().map(|level| cluster(levels.pattern, level)));
        if levels.left_out > 0 {
            label += &format!(" ({} left out)", count(levels.left_out, "level"));
        }
    }
    format!("graph {{\n  label={};\n  labelloc=t;\n  node [shape=box];\n{clusters}}}\n", quoted(&label))
}

fn cluster(pattern: &PatternText, Level { rank: level, conflict, graph }: &Level<'_>) -> String {
    let mut label = format!("Level {level}{}", if conflict.is_some() { " fails" } else { "" });
    if graph.variables_left_out > 0 {
        label += &format!(" ({} left out)", count(graph.variables_left_out, "variable"));
    }
    let mut lines = vec![format!("label={};", quoted(&label))];
    for (index, node) in graph.nodes.iter().enumerate() {
        for (end, dot) in [("first", node.start), ("last", node.end)] {
            let colour = colour(dot.standing, dot.in_chain);
            let fill =
                if dot.is_full { format!(", style=filled, fillcolor=\"{colour}40\"") } else { String::new() };
            let label = quoted(&format!("{end}({})", pattern.name(node.variable)));
            lines.push(format!("{end}_{level}_{index} [label={label}, color=\"{colour}\"{fill}];"));
        }
    }
    for edge in &graph.edges {
        let colour = colour(edge.standing, edge.in_chain);
        let style = match edge.standing {
            _ if edge.in_chain => ", penwidth=2.5",
            Standing::Free { .. } => ", style=dashed",
            _ => "",
        };
        let ends = format!("last_{level}_{} -- first_{level}_{}", edge.left, edge.right);
        lines.push(format!("{ends} [color=\"{colour}\"{style}];"));
    }
    format!("  subgraph cluster_{level} {{\n    {}\n  }}\n", lines.join("\n    "))
}
