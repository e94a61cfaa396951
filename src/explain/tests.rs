use insta::assert_snapshot;

use super::item::explain_item;
use super::*;
use crate::analysis::analyze;
use crate::budget::Budget;

const FORMATS: [Format; 5] = [Format::Text, Format::Markdown, Format::Latex, Format::Dot, Format::Svg];

fn check(text: &str, format: Format) -> String {
    let mut oracle = Budget::steps(200_000_000);
    let mut analysis = analyze(text, &mut oracle);
    analysis.find_details(&mut oracle);
    format.item(&analysis, 0)
}

#[test]
fn markdown_has_the_valuation_and_the_deletions() {
    assert_snapshot!(check("p = x_i:1 <b>:2 x_i", Format::Markdown), @r"
    ## `p`: realizable

    - **Pattern:** `x_i <b> x_i`
    - **Ranks:** `1 2 1`

    Realizable in Z2. 1 valuation. Shortest instance `[1 2 1]`, length 3.

    The instance is `121` and first starts at position 1 of Z2. There is no other instance with these ranks.

    ### Valuation

    | Variable | Rank | Value | Word | Length |
    | :-- | :-- | :-- | :-- | :-- |
    | `x_i` | 1 | `[1]` | 1 | 1 |
    | `<b>` | 2 | `[2]` | 2 | 1 |

    ### Deletions

    | Level | Pattern | Free set | A | B |
    | :-- | :-- | :-- | :-- | :-- |
    | 1 | `x_i <b> x_i` | `{x_i}` | `{<b>}` | `{x_i}` |
    | 2 | `<b>` | `{<b>}` | `{}` | `{<b>}` |

    ### Why `<b>` is `[2]`

    - **Extended:** 2
    - **Level 1:** Forced: it does not start with 1, since `x_i` before it is 1 (`x_i <b>`). Forced: it does not end with 1, since `x_i` after it is 1 (`<b> x_i`).

    A word in square brackets lists only the letters larger than all before them or all after them; the extended form also shows the Zimin words between these. Level i ignores ranks and letters below i. There `A` holds the variables that do not end with i and `B` those that start with it: of two neighbours, the left is in `A` exactly when the right is in `B`. A free set lies in `B` and outside `A`.
    ");
}

#[test]
fn latex_has_the_chain() {
    assert_snapshot!(check("α:2 β:3 γ:4 α x_1':1 β", Format::Latex), @r"
    \section*{$\alpha\,\beta\,\gamma\,\alpha\,x_{1}'\,\beta$: unrealizable}

    \begin{description}
    \item[Pattern] $\alpha\,\beta\,\gamma\,\alpha\,x_{1}'\,\beta$
    \item[Ranks] $2\;3\;4\;2\;1\;3$
    \end{description}

    \subsection*{Level 1 fails}

    $x_{1}'$ cannot have rank 1: $\{x_{1}'\}$ is not a free set.

    In a Zimin word every other letter is 1, so of two neighbours exactly one has 1 where they meet.

    \begin{enumerate}
    \item $x_{1}'$ is the letter 1, so $\beta$ does not start with 1 ($x_{1}'\,\beta$)
    \item so $\alpha$ ends with 1 ($\alpha\,\beta$)
    \item so $x_{1}'$ cannot start with 1, but it is 1 ($\alpha\,x_{1}'$)
    \end{enumerate}

    \begin{description}
    \item[Repair] With rank 5 for $x_{1}'$, the ranking is realizable. No repair changes fewer ranks.
    \end{description}
    ");
}

#[test]
fn dot_has_a_cluster_for_each_level() {
    assert_snapshot!(check("a:2 b:1 a", Format::Dot), @r##"
    graph {
      label="a b a: unrealizable at level 2";
      labelloc=t;
      node [shape=box];
      subgraph cluster_1 {
        label="Level 1";
        first_1_0 [label="first(a)", color="#3b82f6"];
        last_1_0 [label="last(a)", color="#3b82f6"];
        first_1_1 [label="first(b)", color="#3b82f6", style=filled, fillcolor="#3b82f640"];
        last_1_1 [label="last(b)", color="#3b82f6", style=filled, fillcolor="#3b82f640"];
        last_1_0 -- first_1_1 [color="#3b82f6"];
        last_1_1 -- first_1_0 [color="#3b82f6"];
      }
      subgraph cluster_2 {
        label="Level 2 fails";
        first_2_0 [label="first(a)", color="#e5484d", style=filled, fillcolor="#e5484d40"];
        last_2_0 [label="last(a)", color="#e5484d", style=filled, fillcolor="#e5484d40"];
        last_2_0 -- first_2_0 [color="#e5484d", penwidth=2.5];
      }
    }
    "##);
}

#[test]
fn the_reason_for_avoidability_is_the_best_there_is() {
    assert!(check("abcacb", Format::Text).contains("doubled"));
    assert!(check("AB.AC.BA.BC.CA", Format::Text).contains("locked"));
    assert!(check("a:1 bab", Format::Text).contains("doubled"));
}

#[test]
fn users_text_stays_text() {
    let item = "a_b = <b>:1 <script>:2\n  text `|``<b>&amp;\\input{x}$%\"";
    let markdown = check(item, Format::Markdown);
    assert!(
        markdown.contains("``` `|``<b>&amp;\\input{x}$%\" ```") && markdown.contains("`\\|`"),
        "{markdown}"
    );
    let latex = check(item, Format::Latex);
    assert!(latex.is_ascii() && !latex.contains("\\input") && !latex.contains('%'), "{latex}");
    let svg = check(item, Format::Svg);
    assert!(svg.contains("&lt;script&gt;") && svg.contains("&amp;amp;") && !svg.contains("<b>"), "{svg}");
}

#[test]
fn an_explanation_is_bounded_whatever_the_item() {
    let deep: String = (1..=3000).chain(1..3000).map(|rank| format!("x{rank}:{rank} ")).collect();
    let failing: String = (1..=3000).map(|rank| format!("x{rank}:{rank} y{rank}:{rank} ")).collect();
    let long_name = format!("<{}>:65535 b:1\n  text {}", "n".repeat(9000), "01".repeat(9000));
    for item in [&deep, &failing, &long_name, "word Z65535"] {
        for format in FORMATS {
            let length = check(item, format).len();
            assert!(length < if format == Format::Dot { 1_000_000 } else { 400_000 }, "{format:?}: {length}");
        }
        let analysis = analyze(item, &mut Budget::steps(1000));
        let hover = explain_item(&analysis, Size::SCREEN).to_plain();
        assert!(hover.lines().count() < 200 && hover.contains('…'), "{hover}");
    }
}

#[test]
fn an_infinite_word_gives_a_proposition() {
    let text = check("xyxyx\n  occurs-in thue-morse\n  occurs-in a->ab, b->a; a->01, b->0", Format::Text);
    assert_snapshot!(text[text.find("In the").unwrap()..], @r"
    In the Thue–Morse word: avoided, with a proof
    It starts 011010011001011010010110011010011001011001101001011010011001…

    Proposition   Let w be the Thue–Morse word: the fixed point, starting with 0,
                  of the morphism f given by 0 ↦ 01, 1 ↦ 10. Then w avoids
                  x y x y x.
    Proof         These hypotheses were checked by computer: f is primitive; f is
                  injective, and every factor of its image of more than 3 letters
                  has a sure cut, which leaves 6 loose factors, 3 heads and 3
                  tails. By Cassaigne's method, an occurrence would lead through
                  the formula's parents to the empty template. Taking parents until
                  no new one appears gives 50 templates, and the empty template is
                  not among them.

    In this infinite word: found at letters 1 to 11
    It starts 010010100100101001010010010100100101001010010010100101001001…

    Proposition   Let w be the image of the fixed point, starting with a, of the
                  morphism f given by a ↦ ab, b ↦ a, under the morphism g given by
                  a ↦ 01, b ↦ 0. Then w contains x y x y x.
    Proof         With x = 0, y = 1001, the word has 01001010010 at letters 1 to
                  11. This was checked letter by letter.
    ");
}

#[test]
fn each_bound_of_an_index_has_its_reason() {
    let text = check("xyzxyz\n  alphabet least", Format::Text)
        + &check("AB.BA.AC.CA.BC\n  alphabet least", Format::Latex);
    assert_snapshot!(text, @r"
    x y z x y z: avoidable

    Pattern   x y z x y z

    No ranking of this pattern is realizable: its factor x y z x y z is doubled (no
    variable occurs just once in it).

    So it occurs in no Zimin word, and some infinite word over a finite alphabet
    avoids it.

    Least alphabet: index 2
    At least 2   On one letter, every long word holds an instance.
    At most 2    Let w be the image of the fixed point, starting with 0, of the
                 morphism f given by 0 ↦ 01, 1 ↦ 23, 2 ↦ 4, 3 ↦ 21, 4 ↦ 0, under
                 the morphism g given by 0 ↦ 0, 1 ↦ 01, 2 ↦ 1, 3 ↦ 1, 4 ↦ ε. The
                 formula A B C A B C divides this one, by A ↦ x, B ↦ y, C ↦ z, and
                 Cassaigne's method of templates proves that w avoids that formula.

    \section*{$A\,\allowbreak B\,\allowbreak {\bullet}_{1}\,\allowbreak B\,\allowbreak A\,\allowbreak {\bullet}_{2}\,\allowbreak A\,\allowbreak C\,\allowbreak {\bullet}_{3}\,\allowbreak C\,\allowbreak A\,\allowbreak {\bullet}_{4}\,\allowbreak B\,\allowbreak C$: avoidable}

    \begin{description}
    \item[Pattern] $A\,\allowbreak B\,\allowbreak {\bullet}_{1}\,\allowbreak B\,\allowbreak A\,\allowbreak {\bullet}_{2}\,\allowbreak A\,\allowbreak C\,\allowbreak {\bullet}_{3}\,\allowbreak C\,\allowbreak A\,\allowbreak {\bullet}_{4}\,\allowbreak B\,\allowbreak C$
    \end{description}

    No ranking of this pattern is realizable: it is locked (no set of its variables is free, so none can have the lowest rank).

    So it occurs in no Zimin word, and some infinite word over a finite alphabet avoids it.

    \subsection*{Least alphabet: index 4}

    \begin{description}
    \item[At least 4] The pattern divides $A\,\allowbreak B\,\allowbreak .\,\allowbreak A\,\allowbreak C\,\allowbreak .\,\allowbreak B\,\allowbreak A\,\allowbreak .\,\allowbreak C\,\allowbreak A\,\allowbreak .\,\allowbreak C\,\allowbreak B$, by $A\mapsto A$, $B\mapsto C$, $C\mapsto B$. A search of the words on 3 letters that avoid that formula ends: it meets 19 words up to renaming, and the longest has 7 letters.
    \item[At most 4] Let $w$ be the fixed point, starting with $0$, of the morphism $f$ given by $0\mapsto 01$, $1\mapsto 21$, $2\mapsto 03$, $3\mapsto 23$. The formula $A\,\allowbreak B\,\allowbreak .\,\allowbreak A\,\allowbreak C\,\allowbreak .\,\allowbreak B\,\allowbreak A\,\allowbreak .\,\allowbreak C\,\allowbreak A\,\allowbreak .\,\allowbreak C\,\allowbreak B$ divides this one, by $A\mapsto A$, $B\mapsto C$, $C\mapsto B$, and Cassaigne{'}s method of templates proves that $w$ avoids that formula.
    \end{description}
    ");
}

#[test]
fn a_lower_bound_names_recurrence_only_where_it_rests_on_it() {
    let reason = |pattern: &str| check(&format!("{pattern}\n  alphabet least"), Format::Markdown);
    assert!(!reason("xx").contains("recurrent"));
    assert!(reason("xxyzz").contains("a recurrent one does. So each variable that occurs once"));
    let excluding = reason("ABCA.ACBA");
    assert!(excluding.contains("a recurrent one does. The pattern divides"), "{excluding}");
    assert!(excluding.contains("that avoid these formulas"), "{excluding}");
}
