//! Explanations through the programs that read them. `.ci/run` installs those, and runs these tests.

use std::process::Command;

use crate::{Folder, piped, run};

fn explained(format: &str) -> String {
    let deep: String = (1..=300).chain(1..300).map(|rank| format!("x{rank}:{rank} ")).collect();
    let awkward = "a_b' = <b>:1 é_{i+1}'':2 字:3 . ж\n  text \\input{x}$%&^_~\"|<>`é字\n  alphabet 1\nword Z999\nab\n values a=1, b=1\n\\ldots }%";
    let input = [
        include_str!("../../examples/tour.zpat"),
        include_str!("../../examples/mistakes.zpat"),
        &deep,
        awkward,
    ];
    piped(&["explain", "--format", format, "--valuations", "3"], input.join("\n")).out
}

fn accepts(program: &str, arguments: &[&str], input: &str) -> String {
    let (folder, mut command) = (Folder::new(), Command::new(program));
    folder.write("in.tex", input);
    command.args(arguments).current_dir(folder.path(""));
    let ran = run(command, input.as_bytes());
    assert!(ran.status == Some(0) && ran.err.is_empty(), "{}{}", ran.out, ran.err);
    ran.out
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles_and_fits_the_page() {
    let log = accepts(
        "pdflatex",
        &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "in.tex"],
        &explained("latex"),
    );
    assert!(log.contains("Output written on in.pdf") && !log.contains("Overfull"), "{log}");
}

#[test]
#[ignore = "needs Graphviz"]
fn the_dot_is_drawn() {
    assert!(accepts("dot", &["-Tcanon"], &explained("dot")).contains("Level 1 fails"));
}

#[test]
#[ignore = "needs xmllint"]
fn the_svg_is_well_formed() {
    let count = accepts("xmllint", &["--xpath", "count(//*[local-name()='text'])", "-"], &explained("svg"));
    assert!(count.trim().parse::<u32>().unwrap() > 1000);
}
