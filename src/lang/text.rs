//! The letters of a `text` clause.

use unicode_normalization::UnicodeNormalization;

use super::cursor::{Cursor, is_space};
use super::span::Span;

/// Each letter and where it stands. An accent is the same whether or not it is composed.
pub(crate) fn text_letters(text: &str, span: Span) -> impl Iterator<Item = (char, Span)> {
    let mut cursor = Cursor::new(text, span);
    let mut composed = Vec::new();
    std::iter::from_fn(move || {
        if composed.is_empty() {
            cursor.eat_while(is_space);
            let start = cursor.at;
            let cluster = cursor.eat_cluster();
            let span = cursor.since(start);
            if cluster.is_ascii() {
                return Some((cluster.chars().next()?, span));
            }
            composed.extend(cluster.nfc().map(|letter| (letter, span)));
            composed.reverse();
        }
        composed.pop()
    })
}
