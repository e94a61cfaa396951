//! A head line: an optional name, then a pattern or a word.

use compact_str::CompactString;
use unicode_normalization::UnicodeNormalization;

use super::cursor::{Cursor, is_name_character, is_space};
use super::diagnostic::{Diagnostic, Parsed, shorten};
use super::item::{Item, Name, Subject};
use super::lines::{Opening, lines, opening};
use super::pattern;
use super::span::{Edit, Span};
use super::variable::push_name;
use super::vocabulary::{Keyword, keywords};

impl Item {
    pub(super) fn read_pattern_head(&mut self, mut cursor: Cursor<'_>) -> Parsed<()> {
        self.name = name(&mut cursor)?;
        if let Some(error) = self.line_of_digits(cursor) {
            return error.fail();
        }
        let (pattern, outcome) = pattern::read(cursor);
        self.subject = Subject::Pattern(pattern);
        outcome
    }

    /// `cursor` is after the keyword.
    pub(super) fn read_word_head(&mut self, mut cursor: Cursor<'_>) -> Parsed<()> {
        self.name = name(&mut cursor)?;
        let word = cursor.word(|_| false)?;
        cursor.skip_space();
        if !cursor.is_done() {
            return cursor.expected("a letter, such as `3`, `[1 3 2]` or `Z3`").fail();
        }
        self.subject = Subject::Word(Some(word));
        Ok(())
    }

    fn line_of_digits(&self, cursor: Cursor<'_>) -> Option<Diagnostic> {
        if !matches!(cursor.byte(), b'0'..=b'9' | b'[' | b'(') {
            return None;
        }
        let span = cursor.to_end();
        let mut as_word = cursor;
        let is_word = as_word.word(|_| false).is_ok() && as_word.after_space().is_done();
        let only_digits = cursor.byte().is_ascii_digit()
            && cursor.rest().chars().all(|c| c.is_ascii_digit() || is_space(c));
        if !is_word && !only_digits {
            return None;
        }
        let mut error = Diagnostic::syntax(
            span,
            "a line of digits is ambiguous: is it a word, or a pattern in x1, x2, …?",
        )
        .help("put `word` before it, or write variables");
        if is_word {
            error = error.fix("Read it as a word", [Edit::insert(self.head.start(), "word ")]);
        }
        if only_digits && span.range().len() <= 10_000 {
            let numbers: Vec<String> =
                match cursor.rest().split(is_space).filter(|run| !run.is_empty()).collect::<Vec<_>>()[..] {
                    [run] => run.chars().map(|digit| format!("x{digit}")).collect(),
                    ref runs => runs.iter().map(|run| format!("x{run}")).collect(),
                };
            error = error.fix_with("Read it as a pattern", numbers.join(" "));
        }
        Some(error)
    }
}

/// The name of the item in `text`, without reading the rest of it.
pub(crate) fn name_of(text: &str) -> Option<Name> {
    memchr::memchr(b'=', text.as_bytes())?;
    let line = lines(text).next()?;
    let cursor = Cursor::new(text, line.code(text));
    let mut cursor = match opening(text, line) {
        Opening::Pattern => cursor,
        Opening::Keyword(Keyword::Word, keyword) => cursor.after_keyword(keyword),
        _ => return None,
    };
    name(&mut cursor).ok()?
}

/// Reads `NAME =`, if the line has it.
fn name(cursor: &mut Cursor<'_>) -> Parsed<Option<Name>> {
    cursor.skip_space();
    let Some(equals) = memchr::memchr(b'=', cursor.rest().as_bytes()) else { return Ok(None) };
    let start = cursor.at;
    let mut ahead = *cursor;
    let written = ahead.eat_while(is_name_character);
    let span = ahead.since(start);
    ahead.skip_space();
    if written.is_empty() || !ahead.eat('=') {
        let before = cursor.rest()[..equals].trim_end_matches(is_space);
        // An `=` in a foreign comment, or after ranks, is no attempt at a name.
        if before.contains(['%', '/', ':']) {
            return Ok(None);
        }
        return wrong_name(before, Span::new(start, start + before.len().max(1))).fail();
    }
    if keywords().any(|(keyword, _)| keyword.eq_ignore_ascii_case(written)) {
        return Diagnostic::syntax(span, format!("`{written}` is a keyword, so it cannot be a name")).fail();
    }
    *cursor = ahead.after_space();
    let mut text = CompactString::default();
    if written.is_ascii() {
        text.push_str(written)
    } else {
        push_name(&mut text, written.nfc())
    }
    Ok(Some(Name { span, text }))
}

fn wrong_name(written: &str, span: Span) -> Diagnostic {
    if written.is_empty() {
        return Diagnostic::syntax(span, "expected a name before `=`").fix_with("Remove the `=`", "");
    }
    let error = Diagnostic::syntax(span, format!("`{}` cannot be a name", shorten(written)))
        .help("a name is letters, digits, `_`, `-` and `'`");
    let parts: Vec<&str> =
        written.split(|c| !is_name_character(c)).filter(|part| !part.is_empty()).take(20).collect();
    let fixed = parts.join("_");
    if parts.is_empty() || fixed.len() > 100 {
        error
    } else {
        error.fix_with(format!("Name it `{fixed}`"), fixed)
    }
}
