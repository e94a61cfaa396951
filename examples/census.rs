//! Counts the unavoidable patterns of each length, up to renaming: `cargo run --release --example census`.

use std::time::Duration;

use zpat::Verdict;

/// Every way to add a letter to `pattern`: one that it has, or the next new one.
fn extensions(pattern: &str) -> impl Iterator<Item = String> {
    let new = pattern.bytes().max().map_or(b'a', |largest| largest + 1);
    (b'a'..=new).map(move |letter| format!("{pattern}{}", char::from(letter)))
}

/// For each length, the number of unavoidable patterns and the first of them with its ranks.
fn census(longest: usize) -> Vec<(usize, String)> {
    let mut patterns = vec![String::new()];
    let mut rows = Vec::new();
    for _ in 1..=longest {
        patterns = patterns.iter().flat_map(|pattern| extensions(pattern)).collect();
        let mut reports = zpat::check(&patterns.join("\n"), Duration::from_secs(10));
        assert!(reports.iter().all(|report| report.verdict != Verdict::Unknown), "allow more time");
        reports.retain(|report| report.verdict == Verdict::Unavoidable);
        let ranks = reports[0].ranks.iter().flatten().map(|(name, rank)| format!(" {name}:{rank}"));
        rows.push((
            reports.len(),
            format!("{},{}", patterns[reports[0].line - 1], ranks.collect::<String>()),
        ));
    }
    rows
}

fn main() {
    for (length, (count, first)) in (1..).zip(census(10)) {
        println!("length {length}: {count} unavoidable, such as {first}");
    }
}

#[test]
fn the_known_counts() {
    let rows = census(9);
    assert_eq!(rows.iter().map(|row| row.0).collect::<Vec<_>>(), [1, 1, 2, 4, 12, 37, 139, 538, 2405]);
    assert_eq!(rows[2].1, "aba, a:1 b:2");
}
