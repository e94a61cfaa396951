//! Counts the unavoidable patterns of each length, up to renaming: `cargo run --release --example census`.

use std::error::Error;
use std::time::Duration;

use zpat::{Budget, Pattern};

/// Every way to add a letter to `pattern`: one that it has, or the next new one.
fn extensions(pattern: &str) -> impl Iterator<Item = String> {
    let new = pattern.bytes().max().map_or(b'a', |largest| largest + 1);
    (b'a'..=new).map(move |letter| format!("{pattern}{}", char::from(letter)))
}

/// For each length, the number of unavoidable patterns, and the first of them with an instance.
fn census(longest: usize) -> Result<Vec<(usize, String)>, Box<dyn Error>> {
    let budget = Budget::new(Duration::from_secs(10));
    // The prefixes of an unavoidable pattern are unavoidable, so only those are extended.
    let mut patterns = vec![String::new()];
    let mut rows = Vec::new();
    for _ in 1..=longest {
        let mut unavoidable = Vec::new();
        for text in patterns.iter().flat_map(|pattern| extensions(pattern)) {
            if let Some(embedding) = Pattern::parse(&text)?.find_ranks(&budget)? {
                unavoidable.push((text, embedding.shortest()));
            }
        }
        let (first, instance) = &unavoidable[0];
        rows.push((unavoidable.len(), format!("{first}, with the instance {instance}")));
        patterns = unavoidable.into_iter().map(|(text, _)| text).collect();
    }
    Ok(rows)
}

fn main() -> Result<(), Box<dyn Error>> {
    for (length, (count, first)) in (1..).zip(census(10)?) {
        println!("length {length}: {count} unavoidable, such as {first}");
    }
    Ok(())
}

#[test]
fn the_known_counts() {
    let rows = census(9).unwrap();
    assert_eq!(rows.iter().map(|row| row.0).collect::<Vec<_>>(), [1, 1, 2, 4, 12, 37, 139, 538, 2405]);
    assert_eq!(rows[2].1, "aba, with the instance [1 2 1]");
}
