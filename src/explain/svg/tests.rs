use insta::assert_snapshot;

use super::canvas::size_of;
use super::*;
use crate::analysis::analyze;
use crate::budget::Budget;
use crate::lang;

fn analysed(text: &str) -> Analysis<'_> {
    let mut oracle = Budget::steps(1_000_000);
    let mut analysis = analyze(text, &mut oracle);
    analysis.find_details(&mut oracle);
    analysis
}

fn texts(svg: &str) -> Vec<&str> {
    svg.lines().filter_map(|line| Some(line.strip_suffix("</text>")?.split_once('>')?.1)).collect()
}

#[test]
fn a_locked_pattern() {
    assert_snapshot!(render(&analysed("ABWBCXCAYBAZAC"), None, Some(400.0)));
}

#[test]
fn the_compressed_valuation_comes_before_the_drawings() {
    let svg = render(&analysed("α:1 β:2 α γ:3 β α"), None, None);
    let texts = texts(&svg);
    let place = |text| texts.iter().position(|&other| other == text).expect(text);
    assert!(place("[1]") < place("[2]") && place("[2]") < place("[3 1]") && place("[3 1]") < place("Levels"));
}

#[test]
fn every_example_wraps_to_any_width_and_loses_no_text() {
    let wide = "a:1 b:2 c:3 d:4 e:5 f:6 g:7 h:8 i:9 j:10 k:11 l:12 m:13 n:14 m l k j i h g f e d c b a";
    let examples =
        [include_str!("../../../examples/tour.zpat"), include_str!("../../../examples/mistakes.zpat")];
    for item in examples.into_iter().chain([wide, "ABWBCXCAYBAZAC"]).flat_map(lang::raw_items) {
        let analysis = analysed(item.text);
        let explanation = explain_item(&analysis, Size::SCREEN);
        for width in [280.0, 333.0, 500.0, 1000.0] {
            let svg = render(&analysis, None, Some(width));
            assert_eq!(size_of(&svg).0, width as usize, "{}", item.text);
            let drawn = texts(&svg).concat().replace(' ', "").replace("&lt;", "<").replace("&gt;", ">");
            for block in &explanation.blocks {
                if let Block::Paragraph(phrase) = block {
                    assert!(drawn.contains(&phrase.to_string().replace(' ', "")), "{phrase}");
                }
            }
        }
    }
}

/// The caption's rules, on every ranking of a few patterns.
#[test]
fn the_dots_agree_with_the_caption() {
    let mut failing = 0;
    for pattern in ["abcadb", "abacbd", "abcdca"] {
        for code in 0..256 {
            let [a, b, c, d] = [0, 2, 4, 6].map(|shift| (code >> shift & 3) + 1);
            let text = format!("{pattern}\n ranks a={a} b={b} c={c} d={d}");
            let analysis = analyze(&text, &mut Budget::steps(1_000_000));
            let levels = levels::levels(&analysis, 4, 4).unwrap();
            for level in &levels.shown {
                let nodes = &level.graph.nodes;
                let has_rank = |node: &levels::Node| levels.ranks[node.variable as usize] == level.rank;
                assert!(nodes.iter().all(|node| !has_rank(node) || node.start.is_full && node.end.is_full));
                let mut clashes_in_chain = 0;
                for edge in &level.graph.edges {
                    let [end, start] = [nodes[edge.left].end.is_full, nodes[edge.right].start.is_full];
                    assert!(end != start || end && level.conflict.is_some(), "{text}");
                    clashes_in_chain += usize::from(end && start && edge.in_chain);
                }
                assert_eq!(clashes_in_chain, usize::from(level.conflict.is_some()), "{text}");
                failing += clashes_in_chain;
            }
        }
    }
    assert!(failing > 100);
}

#[test]
fn each_variable_of_a_locked_pattern_has_a_path_from_its_end_to_its_start() {
    for text in ["ABWBCXCAYBAZAC", "AB.AC.BA.BC.CA"] {
        let analysis = analysed(text);
        let locked = levels::locked(&analysis, MOST_VARIABLES).unwrap();
        let symbols = locked.pattern.symbols();
        assert_eq!(locked.paths.len(), 7);
        for (x, path) in (0..).zip(&locked.paths) {
            assert!(path.len() % 2 == 1 && path.iter().all(|&(left, right)| right == left + 1));
            assert_eq!([symbols[path[0].0], symbols[path[path.len() - 1].1]], [x, x]);
            // Successive edges share a start, then an end, and so on.
            for (step, edges) in path.windows(2).enumerate() {
                let side = 1 - step % 2;
                assert_eq!(symbols[edges[0].0 + side], symbols[edges[1].0 + side]);
            }
        }
    }
}
