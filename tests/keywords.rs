//! The grammars in `syntax/` and Neovim's syntax file list the same words as the parser.

#[allow(dead_code)]
#[path = "../src/lang/vocabulary.rs"]
mod vocabulary;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use serde_json::Value;
use vocabulary::{FINDINGS, GREEK, Keyword, keywords, verdicts};

type Words = BTreeSet<String>;

fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap_or_else(|error| panic!("{relative}: {error}"))
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    Some(text.split_once(open)?.1.split_once(close)?.0)
}

fn words<'a>(list: impl IntoIterator<Item = &'a str>) -> Words {
    list.into_iter().map(str::to_owned).collect()
}

/// What one grammar lists.
struct Grammar {
    file: &'static str,
    /// The spellings of each keyword.
    keywords: BTreeSet<Words>,
    verdicts: Words,
    /// `None` if it colours every TeX command alike.
    greek: Option<Words>,
}

fn ebnf() -> Grammar {
    let file = "syntax/zpat.ebnf";
    let text = read(file);
    let terminals = |rule: &str| words(rule.split(';').next().unwrap().split('"').skip(1).step_by(2));
    let rule = |name: &str| terminals(text.split_once(&format!("\n{name} =")).expect(name).1);
    Grammar {
        file,
        keywords: text.split(" keyword =").skip(1).map(terminals).collect(),
        verdicts: &rule("verdict") | &rule("finding"),
        greek: Some(rule("greek name")),
    }
}

fn textmate() -> Grammar {
    let file = "syntax/zpat.tmLanguage.json";
    let grammar: Value = serde_json::from_str(&read(file)).unwrap();
    let rules = grammar["repository"].as_object().unwrap();
    let group = |regex: &Value, open: &str| Some(words(between(regex.as_str()?, open, ")")?.split('|')));
    Grammar {
        file,
        keywords: rules.values().filter_map(|rule| group(&rule["begin"], "(?i:")).collect(),
        verdicts: group(&rules["verdict"]["match"], "(?i:").unwrap(),
        greek: Some(group(&rules["greek"]["match"], "(?:").unwrap()),
    }
}

fn neovim() -> Grammar {
    let file = "editors/nvim/syntax/zpat.vim";
    let text = read(file);
    let branches = |regex: &str| words(regex.split(r"\|"));
    let calls = text.lines().filter(|line| line.starts_with("call s:Line("));
    Grammar {
        file,
        keywords: calls.map(|call| branches(between(call, ", '", "'").unwrap())).collect(),
        verdicts: branches(between(&text, r"zpatVerdict /\c\<\%(", r"\)").unwrap()),
        greek: None,
    }
}

fn grammars() -> Vec<Grammar> {
    // The packaged crate leaves out the plugins.
    [ebnf(), textmate()].into_iter().chain(path("editors").exists().then(neovim)).collect()
}

#[test]
fn keywords_are_the_parsers() {
    let spellings = |wanted: Keyword| {
        words(keywords().filter(|(_, keyword)| *keyword == wanted).map(|(spelling, _)| spelling))
    };
    let expected: BTreeSet<Words> = keywords().map(|(_, keyword)| spellings(keyword)).collect();
    for grammar in grammars() {
        assert_eq!(grammar.keywords, expected, "in {}", grammar.file);
    }
}

#[test]
fn verdicts_are_the_parsers() {
    for grammar in grammars() {
        assert_eq!(
            grammar.verdicts,
            words(verdicts().map(|(name, _)| name).chain(FINDINGS.map(|(name, _)| name))),
            "in {}",
            grammar.file
        );
    }
}

#[test]
fn greek_letters_are_the_parsers() {
    for grammar in grammars() {
        if let Some(greek) = grammar.greek {
            assert_eq!(greek, words(GREEK.map(|(name, _)| name)), "in {}", grammar.file);
        }
    }
}
