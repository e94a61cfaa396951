//! The levels' adjacency graphs as data to draw.

use crate::analysis::{Analysis, Outcome};
use crate::embedding::{Conflict, LevelGraph, Ranked, Slot, Standing};
use crate::lang::PatternText;
use crate::pattern::{Rank, Var};

/// Each level that is drawn costs a few passes over the pattern, so a huge one gets fewer.
const SYMBOLS_VISITED: usize = 3_000_000;

pub(super) struct Levels<'a> {
    pub(super) pattern: &'a PatternText,
    pub(super) ranks: &'a [Rank],
    pub(super) shown: Vec<Drawing<'a>>,
    pub(super) left_out: usize,
}

pub(super) struct Drawing<'a> {
    pub(super) level: Rank,
    pub(super) conflict: Option<&'a Conflict>,
    /// Each variable drawn, with the standings of its first slot and of its last.
    pub(super) nodes: Vec<(Var, [Standing; 2])>,
    pub(super) edges: Vec<Edge>,
    pub(super) variables_left_out: usize,
}

/// From the last slot of `nodes[left]` to the first slot of `nodes[right]`.
pub(super) struct Edge {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) in_chain: bool,
}

/// Red, blue and amber that can be read on white and on black.
pub(super) const CHAIN: &str = "#e5484d";
pub(super) const FORCED: &str = "#3b82f6";
pub(super) const FREE: &str = "#c98500";
pub(super) const NEUTRAL: &str = "#8b8b8b";

pub(super) fn colour(standing: Standing) -> &'static str {
    match standing {
        Standing::Forced { .. } => FORCED,
        Standing::Free { .. } => FREE,
        Standing::Contradictory => NEUTRAL,
    }
}

impl Drawing<'_> {
    /// Whether the chain passes through this node's last slot, or else its first.
    pub(super) fn in_chain(&self, node: usize, last: bool) -> bool {
        self.edges.iter().any(|edge| edge.in_chain && node == if last { edge.left } else { edge.right })
    }
}

/// None unless the item has a rank for every variable. Failing levels, and their chains' variables, are
/// the last to be left out.
pub(super) fn levels<'a>(
    analysis: &'a Analysis<'_>,
    most_levels: usize,
    most_variables: usize,
) -> Option<Levels<'a>> {
    let pattern = analysis.item.pattern()?;
    let (ranks, conflicts) = match &analysis.outcome {
        Outcome::Realized(realized) => (&realized.ranks, &[][..]),
        Outcome::NotFree(failure) => (&pattern.given, &failure.conflicts[..]),
        _ => return None,
    };
    let ranked = Ranked::new(pattern.pattern(), ranks);
    let conflict_at = |level: Rank| conflicts.iter().find(|conflict| conflict.level == level);
    let most_levels = most_levels.min(SYMBOLS_VISITED / pattern.symbols().len()).max(1);
    let mut levels = ranked.levels();
    let left_out = levels.len().saturating_sub(most_levels);
    levels.sort_by_key(|&level| conflict_at(level).is_none());
    levels.truncate(most_levels);
    levels.sort_unstable();

    let draw = |level: Rank| {
        let (graph, conflict) = (LevelGraph::new(ranked, level), conflict_at(level));
        let pairs = conflict.iter().flat_map(|conflict| &conflict.chain).take(2 * most_variables);
        let chain: Vec<_> =
            pairs.map(|&(left, right)| (pattern.symbols()[left], pattern.symbols()[right])).collect();
        let present = || pattern.variables().filter(|&x| ranked.rank(x) >= level);
        let mut variables = Vec::new();
        for x in chain.iter().flat_map(|&(left, right)| [left, right]).chain(present().take(most_variables)) {
            if variables.len() < most_variables && !variables.contains(&x) {
                variables.push(x);
            }
        }
        variables.sort_unstable();

        let standings = graph.standings();
        let standing = |slot: Slot| match (standings(slot), analysis.realized()) {
            (Standing::Free { holds }, Some((_, realized))) => {
                Standing::Free { holds: realized.holds(slot, level, holds) }
            }
            (standing, _) => standing,
        };
        let node = |x: Var| variables.binary_search(&x).ok();
        let edges = graph.edges(|x| node(x).is_some()).into_iter().filter_map(|(left, right)| {
            Some(Edge { left: node(left)?, right: node(right)?, in_chain: chain.contains(&(left, right)) })
        });
        Drawing {
            level,
            conflict,
            edges: edges.collect(),
            nodes: variables.iter().map(|&x| (x, [Slot::first(x), Slot::last(x)].map(standing))).collect(),
            variables_left_out: present().count() - variables.len(),
        }
    };
    Some(Levels { pattern, ranks, shown: levels.into_iter().map(draw).collect(), left_out })
}
