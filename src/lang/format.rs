//! The formatter. It changes only spaces, tabs and blank lines, and never a line with an error.

use super::cursor::is_space;
use super::decoration::is_decorated;
use super::item::ClauseKind;
use super::lines::{Line, LineKind, line_kind, lines, raw_items};
use super::parse;
use super::span::{Edit, Span};
use super::vocabulary::Keyword;

const INDENT: &str = "  ";

/// The edits that format a whole file, in order. Spans count from the start of `text`.
pub(crate) fn format(text: &str, mut proceed: impl FnMut() -> bool) -> Vec<Edit> {
    // A byte-order mark stays where it is.
    let mark = if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
    let mut formatter = Formatter { text, edits: Vec::new(), blank_run: None, started: false };
    let mut done = mark;
    for raw in raw_items(text).take_while(|_| proceed()) {
        let start = raw.offset.max(mark);
        formatter.between(done, start);
        let item = parse(raw.text);
        let mut clauses = item.clauses.iter();
        for (number, line) in lines(raw.text).enumerate() {
            let style = match line_kind(raw.text, line) {
                _ if number == 0 && item.head_has_error => Style::Untouched,
                _ if number == 0 => Style::Head,
                LineKind::Blank => Style::Comment,
                _ => match clauses.next() {
                    Some(clause) if clause.has_error => Style::Untouched,
                    Some(clause)
                        if matches!(
                            clause.kind,
                            ClauseKind::Text(_) | ClauseKind::OccursIn(_) | ClauseKind::OccursInInfinite(_)
                        ) =>
                    {
                        Style::Text
                    }
                    Some(clause) if clause.kind == ClauseKind::RanksByVariable => Style::Ranks,
                    _ => Style::Clause,
                },
            };
            let span = Span::new((raw.offset + line.span.start()).max(mark), raw.offset + line.span.end());
            done = span.end() + lines(&text[span.end()..]).next().map_or(0, |end| end.next);
            formatter.line(Line { span, next: done }, style, if number == 0 { "" } else { INDENT });
        }
    }
    if !proceed() {
        return Vec::new();
    }
    formatter.between(done, text.len());
    formatter.finish()
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Untouched,
    Comment,
    Head,
    /// `a=1 b=2`, with no spaces around `=`.
    Ranks,
    Clause,
    /// Only runs of spaces are shortened, since a space beside punctuation could change the meaning.
    Text,
}

struct Formatter<'a> {
    text: &'a str,
    edits: Vec<Edit>,
    /// The first of the empty lines just seen, and the end of the last.
    blank_run: Option<(Line, usize)>,
    started: bool,
}

impl Formatter<'_> {
    /// The comments and empty lines outside items.
    fn between(&mut self, start: usize, end: usize) {
        for line in lines(&self.text[start..end]) {
            let span = Span::new(start + line.span.start(), start + line.span.end());
            self.line(Line { span, next: start + line.next }, Style::Comment, "");
        }
    }

    fn line(&mut self, line: Line, style: Style, indent: &str) {
        let old = line.span.of(self.text);
        if old.chars().all(is_space) {
            self.blank_run = Some((self.blank_run.map_or(line, |run| run.0), line.next));
            return;
        }
        if let Some((first, end)) = self.blank_run.take() {
            let kept = if self.started { &self.text[first.span.end()..first.next] } else { "" };
            // A bare LF after a CR would join it as one line end.
            let joins = kept == "\n" && self.text[..first.span.start()].ends_with('\r');
            self.replace(Span::new(first.span.start(), end), if joins { "\r" } else { kept });
        }
        self.started = true;
        if style == Style::Untouched {
            return;
        }
        let code = line.code(self.text);
        let style =
            if style != Style::Comment && is_decorated(code.of(self.text)) { Style::Text } else { style };
        let comment = line.comment(self.text).map(|comment| comment.of(self.text).trim_end_matches(is_space));
        // An indented comment belongs with the item above, and stays indented.
        let hangs = style == Style::Comment && old.starts_with([' ', '\t']);
        let mut new = String::from(if hangs { INDENT } else { indent });
        match line.keyword(self.text) {
            Some((keyword, span)) => self.keyword_line(&mut new, code, (keyword, span), style),
            None => respace(&mut new, code.of(self.text), style),
        }
        if let Some(comment) = comment {
            new.extend([if code.range().is_empty() { "" } else { "  " }, comment]);
        }
        self.replace(line.span, &new);
    }

    fn keyword_line(&self, new: &mut String, code: Span, (keyword, span): (Keyword, Span), style: Style) {
        new.push_str(&self.text[code.start()..span.end()]);
        let mut argument = self.text[span.end()..code.end()].trim_start_matches(is_space);
        if let Some(rest) = argument.strip_prefix([':', '=']) {
            new.push_str(if argument.starts_with(':') { ":" } else { " =" });
            argument = rest.trim_start_matches(is_space);
        }
        new.push(' ');
        respace(
            new,
            argument,
            if keyword == Keyword::Word && style != Style::Text { Style::Clause } else { style },
        );
    }

    /// Keeps the edit small, so that cursors and marks in the line stay put.
    fn replace(&mut self, span: Span, new: &str) {
        let old = span.of(self.text);
        if old == new {
            return;
        }
        let same = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
            pairs.take_while(|&(a, b)| a == b && !matches!(a, '\r' | '\n')).map(|(a, _)| a.len_utf8()).sum()
        };
        let before = same(&mut old.chars().zip(new.chars()));
        let after = same(&mut old[before..].chars().rev().zip(new[before..].chars().rev()));
        self.edits.push(Edit::replace(
            Span::new(span.start() + before, span.end() - after),
            &new[before..new.len() - after],
        ));
    }

    fn finish(mut self) -> Vec<Edit> {
        if let Some((first, end)) = self.blank_run {
            self.replace(Span::new(first.span.start(), end), "");
        } else if self.started && !self.text.ends_with(['\n', '\r']) {
            let first_end = lines(self.text).next().map(|line| &self.text[line.span.end()..line.next]);
            let end = first_end.filter(|end| !end.is_empty()).unwrap_or("\n");
            match self.edits.last_mut().filter(|edit| edit.span.end() == self.text.len()) {
                Some(edit) => edit.text.push_str(end),
                None => self.edits.push(Edit::insert(self.text.len(), end)),
            }
        }
        self.edits
    }
}

/// Appends `code` with one space for each run of them, and even spacing around punctuation.
fn respace(new: &mut String, code: &str, style: Style) {
    // Whether a character wants a space before it and after it, if it cares.
    let wants = |c: char| match c {
        _ if style == Style::Text => (None, None),
        '=' => (Some(style != Style::Ranks), Some(style != Style::Ranks)),
        ':' => (Some(false), Some(style == Style::Clause)),
        ',' => (Some(false), Some(true)),
        '(' | '[' => (None, Some(false)),
        ')' | ']' => (Some(false), None),
        _ => (None, None),
    };
    let mut characters = code.chars();
    let mut spaced = false;
    let mut wanted = None;
    let mut braces = false;
    let start = new.len();
    while let Some(c) = characters.next() {
        if matches!(c, ' ' | '\t') {
            spaced = true;
            continue;
        }
        let (before, after) = if braces { (None, None) } else { wants(c) };
        if new.len() > start && before.or(wanted).unwrap_or(spaced) {
            new.push(' ');
        }
        new.push(c);
        if c == '\\' && style != Style::Text {
            new.extend(characters.next());
        }
        (spaced, wanted, braces) = (false, after, c == '{' || (braces && c != '}'));
    }
}
