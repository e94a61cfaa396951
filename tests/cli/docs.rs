//! The examples and the manual, against the product.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::{Folder, check, codes, command, piped, run, zpat};

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn examples(markdown: &str) -> impl Iterator<Item = &str> {
    markdown.split("```zpat\n").skip(1).map(|rest| rest.split("```").next().unwrap())
}

#[test]
fn the_tour_checks_clean_and_every_mistake_is_caught() {
    let tour = zpat(&["check", "examples/tour.zpat"]);
    assert!(
        tour.status == Some(0)
            && tour.out.ends_with(" 0 errors, 0 warnings.\n")
            && !tour.out.contains("info["),
        "{}",
        tour.out
    );
    assert!(check(read("examples/mistakes.zpat")).iter().all(|item| !codes(item).is_empty()));
}

#[test]
fn each_diagnostic_has_an_example_that_raises_it_and_a_fix_that_does_not() {
    let (page, mut documented) = (read("docs/diagnostics.md"), BTreeSet::new());
    for section in page.split("\n## `").skip(1).filter(|section| !section.starts_with("too-many")) {
        let code = section.split('`').next().unwrap();
        let [wrong, fixed] = examples(section).collect::<Vec<_>>()[..] else { panic!("{code}") };
        let timeout = if code == "undecided" { "0" } else { "600" };
        let raised = piped(&["check", "--format", "json", "--timeout", timeout], wrong).json();
        assert_eq!(raised.iter().flat_map(codes).collect::<BTreeSet<_>>(), [code].into(), "{wrong}");
        assert!(check(fixed).iter().all(|item| codes(item).is_empty()), "{fixed}");
        documented.insert(code);
    }
    let source = read("src/lang/diagnostic.rs");
    let variants = source.split("enum Code {").nth(1).unwrap().split('}').next().unwrap();
    let codes: BTreeSet<_> =
        variants.split_whitespace().map(|code| code.replace(',', "").to_lowercase()).collect();
    assert_eq!(codes, documented.iter().map(|code| code.replace('-', "")).collect());
}

#[test]
fn the_outputs_in_the_tutorial_and_the_readme_are_the_real_ones() {
    for page in ["docs/tutorial.md", "README.md"].map(read) {
        let sections: Vec<_> = page.split("```zpat\n").skip(1).collect();
        assert!(!sections.is_empty());
        for section in sections {
            let (example, rest) = section.split_once("```\n\n```text\n").expect(section);
            let folder = Folder::new();
            folder.write("notes.zpat", example);
            let mut check = command(&["check", "--timeout", "600", "notes.zpat"]);
            check.current_dir(folder.path(""));
            assert_eq!(run(check, b"").out, rest.split("```").next().unwrap());
        }
    }
}

#[test]
fn the_other_examples_have_no_error() {
    let pages =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap().map(|page| page.unwrap().path());
    let pages = pages
        .filter(|page| page.is_file() && !page.ends_with("diagnostics.md") && !page.ends_with("tutorial.md"));
    let all: String = pages.map(read).collect();
    assert!(examples(&all).count() > 2);
    for example in examples(&all) {
        assert_eq!(piped(&["check"], example).status, Some(0), "{example}");
    }
}
