//! The release's files have the same meaning, and their JSON has the same fields and values.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use serde_json::Value;

const CHECK_FIELDS: [&str; 9] =
    ["file", "line", "name", "kind", "verdict", "ranks", "diagnostics", "texts", "alphabets"];

/// These follow from a ranking that was found, and any of the least order will do.
const FROM_FOUND_RANKS: [&str; 9] = [
    "ranks",
    "values",
    "instance",
    "length",
    "longest_length",
    "start",
    "valuations_log2",
    "instances_log2",
    "steps",
];

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn keys(value: &Value) -> Option<Vec<&String>> {
    value.as_object().map(|fields| fields.keys().collect())
}

/// Wording may change, and warnings may be added.
fn diagnostics_hold(old: &Value, new: &Value) -> bool {
    let same = |a: &Value, b: &Value| {
        ["code", "severity", "line", "column", "end_column"].iter().all(|field| a[field] == b[field])
    };
    let is_kept = |old: &Value| list(new).iter().any(|new| same(old, new) && new["message"].is_string());
    let is_allowed = |new: &Value| new["severity"] == "warning" || list(old).iter().any(|old| same(old, new));
    list(old).iter().all(is_kept) && list(new).iter().all(is_allowed)
}

/// What was unknown may be decided, and only an unavoidable pattern's witness has a fixed length.
fn alphabet_holds(old: &Value, new: &Value) -> bool {
    let is_exact = old["verdict"] == "unavoidable";
    let counts = list(&old["counts"]).iter().zip(list(&new["counts"]));
    old["letters"] == new["letters"]
        && (old["verdict"] == "unknown" || old["verdict"] == new["verdict"])
        && (!is_exact || (old["longest"] == new["longest"] && old["counts"] == new["counts"]))
        && new["longest"] == new["witness"].as_str().unwrap().chars().count()
        && counts.clone().count() > 0
        && counts.into_iter().all(|(old, new)| old == new)
}

fn field_holds(field: &str, item: &Value, new: &Value) -> bool {
    let old = &item[field];
    let has_found_ranks = item["found_ranks"].as_array().is_some_and(|found| !found.is_empty());
    match field {
        "diagnostics" => diagnostics_hold(old, new),
        "alphabets" | "texts" if list(old).len() != list(new).len() => false,
        "alphabets" => list(old).iter().zip(list(new)).all(|(old, new)| alphabet_holds(old, new)),
        "texts" => {
            let same =
                |(old, new): (&Value, &Value)| old["found"] == new["found"] && old["values"] == new["values"];
            list(old).iter().zip(list(new)).all(same)
        }
        // Any repair with as few changes will do.
        "repair" => {
            let changes = |repair: &Value| keys(&repair["changes"]).map(|variables| variables.len());
            old["possible"] == new["possible"] && changes(old) == changes(new)
        }
        _ if has_found_ranks && FROM_FOUND_RANKS.contains(&field) => {
            std::mem::discriminant(old) == std::mem::discriminant(new) && keys(old) == keys(new)
        }
        _ => old == new,
    }
}

fn compare(name: &str) {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release/corpus");
    let released = json_lines(&fs::read_to_string(corpus.join(format!("{name}.jsonl"))).unwrap());
    for command in ["check", "explain"] {
        let mut zpat = Command::new(env!("CARGO_BIN_EXE_zpat"));
        zpat.args([command, "--format", "json", "--timeout", "600", "-"]);
        let output = zpat.stdin(File::open(corpus.join(format!("{name}.zpat"))).unwrap()).output().unwrap();
        let current = json_lines(&String::from_utf8(output.stdout).unwrap());
        assert_eq!(current.len(), released.len());
        for (old, new) in released.iter().zip(&current) {
            let fields = keys(old).unwrap().into_iter().map(String::as_str);
            for field in fields.filter(|field| command == "explain" || CHECK_FIELDS.contains(field)) {
                let holds = new.get(field).is_some_and(|value| field_holds(field, old, value));
                assert!(
                    holds,
                    "{command}, line {}: {field} was {}, and is {}",
                    old["line"], old[field], new[field]
                );
            }
        }
        let has_error =
            released.iter().flat_map(|item| list(&item["diagnostics"])).any(|one| one["severity"] == "error");
        assert_eq!(output.status.code(), Some(has_error.into()));
    }
}

#[test]
fn the_examples() {
    compare("tour");
    compare("mistakes");
}

#[test]
fn the_cases() {
    compare("cases");
}

#[test]
fn odd_spellings() {
    compare("spellings");
    compare("line-ends");
}
