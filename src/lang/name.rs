//! An item's name.

use std::borrow::Cow;

use compact_str::CompactString;
use unicode_normalization::UnicodeNormalization;

use super::cursor::{Cursor, HIDDEN, is_name_character, is_space};
use super::decoration;
use super::diagnostic::{Diagnostic, Parsed, shorten};
use super::item::Name;
use super::lines::{Opening, lines, opening};
use super::span::{Edit, Span};
use super::variable::{greek, push_name};
use super::vocabulary::{Keyword, keywords};

/// The name of the item in `text`, without reading the rest of it.
pub(crate) fn name_of(text: &str) -> Option<Name> {
    // The backslash starts `\coloneqq`.
    memchr::memchr2(b'=', b'\\', text.as_bytes())?;
    let line = lines(text).next()?;
    let cursor = Cursor::new(text, line.code(text));
    let cursor = match opening(text, line) {
        Opening::Pattern => cursor,
        Opening::Keyword(Keyword::Word, keyword) => cursor.after_keyword(keyword),
        _ => return None,
    };
    let mut head = Cow::from(cursor.text);
    let (shown, fonts) = decoration::hide(&mut head, cursor.to_end()).ok()?;
    let name = name(&mut Cursor::new(&head, shown)).ok()??;
    Some(Name { span: fonts.whole(name.span), ..name })
}

/// Reads `NAME =`, if the line has it.
pub(super) fn name(cursor: &mut Cursor<'_>) -> Parsed<Option<Name>> {
    cursor.skip_space();
    let Some(equals) = memchr::memchr(b'=', cursor.rest().as_bytes()) else { return Ok(None) };
    let start = cursor.at;
    let mut ahead = *cursor;
    let mut text = CompactString::default();
    while name_part(&mut ahead, &mut text, false).is_some() {}
    let span = ahead.since(start);
    ahead.skip_space();
    if text.is_empty() || !ahead.eat('=') {
        let before = cursor.rest()[..equals].trim_end_matches(|c| is_space(c) || c == HIDDEN);
        // An `=` in a foreign comment, or after ranks, is no attempt at a name.
        if before.contains(['%', '/', ':']) {
            return Ok(None);
        }
        let span = Span::new(start, start + before.len().max(1));
        return rank_function(*cursor).unwrap_or_else(|| wrong_name(before, span)).fail();
    }
    if keywords().any(|(name, keyword)| keyword != Keyword::OccursIn && name.eq_ignore_ascii_case(&text)) {
        return Diagnostic::syntax(span, format!("`{text}` is a keyword, so it cannot be a name")).fail();
    }
    *cursor = ahead.after_space();
    Ok(Some(Name { span, text }))
}

/// Reads some plain characters, a Greek command, or the braces of a subscript.
fn name_part(cursor: &mut Cursor<'_>, name: &mut CompactString, is_in_braces: bool) -> Option<()> {
    let mut ahead = cursor.after_hidden();
    if let Some(command) = ahead.command() {
        name.push(greek(command)?);
        ahead.at += 1 + command.len();
    } else if !is_in_braces && name.ends_with('_') && ahead.eat('{') {
        let mut index = CompactString::default();
        while !ahead.after_hidden().eat('}') {
            name_part(&mut ahead, &mut index, true)?;
        }
        ahead.at = ahead.after_hidden().at + 1;
        name.push_str(&index);
    } else {
        match ahead.eat_while(is_name_character) {
            "" => return None,
            part if part.is_ascii() => name.push_str(part),
            part => push_name(name, part.nfc()),
        }
    }
    *cursor = ahead;
    Some(())
}

/// The error for `rank(α) = 1`, as the paper writes it.
fn rank_function(line: Cursor<'_>) -> Option<Diagnostic> {
    let mut keyword = Keyword::Ranks;
    let assignment = |part: &Cursor<'_>| {
        let part = part.rest().replace([HIDDEN, '$'], "");
        let (function, rest) = part.split_once('(')?;
        let (variable, value) = rest.split_once(')')?;
        let value = value.trim().strip_prefix('=').filter(|value| !value.contains('='))?.trim();
        keyword = match function.trim() {
            "rank" | "Rank" | "rk" | "r" => Keyword::Ranks,
            "val" | "value" => Keyword::Values,
            _ => return None,
        };
        Some(format!("{}{}{value}", variable.trim(), if keyword == Keyword::Ranks { "=" } else { " = " }))
    };
    let assignments: Vec<String> =
        line.split(|c| matches!(c, ',' | ';')).iter().map(assignment).collect::<Option<_>>()?;
    let clause =
        format!("{keyword} {}", assignments.join(if keyword == Keyword::Ranks { " " } else { ", " }));
    let error = Diagnostic::syntax(
        line.to_end(),
        format!("{keyword} are given under the pattern, as `{}`", shorten(&clause)),
    );
    // In `\mathrm{rank}(α)`, the font starts before the first letter.
    let has_font = line.rest().split('(').next()?.contains(HIDDEN);
    let start = if has_font { line.text[..line.at].trim_end_matches(HIDDEN).len() } else { line.at };
    let whole = Span::new(start, line.text.len());
    Some(error.fix_under_pattern(format!("Write `{}`", shorten(&clause)), Edit::replace(whole, clause)))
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
