//! The definitions, as plainly as they can be run. Nothing here uses the code under test.

use std::collections::HashMap;

pub(super) fn apply(images: &[Vec<u32>], word: &[u32]) -> Vec<u32> {
    word.iter().flat_map(|&letter| images[letter as usize].clone()).collect()
}

/// An iterated image of 0 that has `len` letters or more, if it grows fast enough.
pub(super) fn fixed_point(images: &[Vec<u32>], len: usize) -> Vec<u32> {
    let mut word = vec![0];
    for _ in 0..len {
        if word.len() >= len {
            break;
        }
        word = apply(images, &word);
    }
    word
}

/// Whether the formula has an occurrence in `text` whose values have at most `max_len` letters.
pub(super) fn occurs(formula: &str, text: &[u32], max_len: usize) -> bool {
    let symbols: Vec<char> = format!(".{formula}").chars().collect();
    matches(&symbols, text, 0, max_len, &mut HashMap::new())
}

fn matches<'a>(
    symbols: &[char],
    text: &'a [u32],
    position: usize,
    max_len: usize,
    values: &mut HashMap<char, &'a [u32]>,
) -> bool {
    let Some((&symbol, rest)) = symbols.split_first() else { return true };
    if symbol == '.' {
        // A fragment that starts with a variable of known value can only start where that value occurs.
        let first = values.get(&rest[0]).copied().unwrap_or_default();
        let mut starts = (0..text.len()).filter(|&start| text[start..].starts_with(first));
        let fragment = rest.split(|&symbol| symbol == '.').next().unwrap();
        if fragment.iter().all(|symbol| values.contains_key(symbol)) {
            return starts.any(|start| matches(fragment, text, start, max_len, values))
                && matches(&rest[fragment.len()..], text, 0, max_len, values);
        }
        return starts.any(|start| matches(rest, text, start, max_len, values));
    }
    if let Some(value) = values.get(&symbol) {
        return text[position..].starts_with(value)
            && matches(rest, text, position + value.len(), max_len, values);
    }
    for end in position + 1..=text.len().min(position + max_len) {
        values.insert(symbol, &text[position..end]);
        if matches(rest, text, end, max_len, values) {
            return true;
        }
    }
    values.remove(&symbol);
    false
}
