//! A position in one line, and the classes of characters.

use unicode_normalization::char::{compose, is_combining_mark};

use super::span::Span;

/// Stands for each byte of a decoration. It is skipped like white space, but does not end a number or a variable.
pub(super) const HIDDEN: char = '\x7F';

/// White space as Unicode has it, and the invisible characters that pasted text brings along.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}')
}

/// How many primes `c` is.
pub(super) fn primes_in(c: char) -> usize {
    match c {
        '\'' | '′' | '’' | 'ʹ' | 'ʼ' => 1,
        '″' => 2,
        '‴' => 3,
        _ => 0,
    }
}

pub(super) fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '-') || primes_in(c) > 0 || is_combining_mark(c)
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    /// The item's text, up to where reading must end.
    pub(super) text: &'a str,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, span: Span) -> Self {
        Self { text: &text[..span.end()], at: span.start() }
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next byte, or 0 at the end.
    #[inline]
    pub(super) fn byte(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<char> {
        match *self.text.as_bytes().get(self.at)? {
            ascii @ ..0x80 => Some(ascii.into()),
            _ => self.rest().chars().next(),
        }
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.at >= self.text.len()
    }

    #[inline]
    pub(super) fn eat_if(&mut self, wanted: impl FnOnce(char) -> bool) -> Option<char> {
        let c = self.peek().filter(|&c| wanted(c))?;
        self.at += c.len_utf8();
        Some(c)
    }

    #[inline]
    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|c| c == wanted).is_some()
    }

    pub(super) fn eat_str(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    #[inline]
    pub(super) fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.eat_if(&wanted).is_some() {}
        &self.text[start..self.at]
    }

    /// One character, with the marks that belong to it.
    pub(super) fn eat_cluster(&mut self) -> &'a str {
        let start = self.at;
        let mut base = self.eat_if(|_| true).unwrap_or(' ');
        while let Some(mark) =
            self.eat_if(|c| !c.is_ascii() && (is_combining_mark(c) || compose(base, c).is_some()))
        {
            base = compose(base, mark).unwrap_or(base);
        }
        &self.text[start..self.at]
    }

    /// The letters of the TeX command that starts here, which are none in `\,`.
    pub(super) fn command(&self) -> Option<&'a str> {
        let mut ahead = *self;
        ahead.eat('\\').then(|| ahead.eat_while(|c| c.is_ascii_alphabetic()))
    }

    /// Skips white space, TeX's included.
    #[inline]
    pub(super) fn skip_space(&mut self) {
        loop {
            match self.byte() {
                b' ' | b'\t' | b'$' | b'~' | 0x7F => self.at += 1,
                b'\\' if self.skip_tex_space() => {}
                b'!'..=b'}' => return,
                _ if self.eat_if(is_space).is_some() => {}
                _ => return,
            }
        }
    }

    fn skip_tex_space(&mut self) -> bool {
        let length = match (self.command(), self.rest()[1..].chars().next()) {
            (Some(name @ ("quad" | "qquad")), _) => name.len(),
            (_, Some(',' | ';' | '!' | ':')) => 1,
            (_, Some(space)) if space.is_whitespace() => space.len_utf8(),
            _ => return false,
        };
        self.at += 1 + length;
        true
    }

    /// A copy that has skipped white space.
    #[inline]
    pub(super) fn after_space(mut self) -> Self {
        self.skip_space();
        self
    }

    pub(super) fn after_hidden(mut self) -> Self {
        self.eat_while(|c| c == HIDDEN);
        self
    }

    /// A run of digits, which may pass over what is hidden.
    #[inline]
    pub(super) fn eat_digits(&mut self) -> &'a str {
        let start = self.at;
        while self.byte().is_ascii_digit() {
            self.at += 1;
            if self.byte() == HIDDEN as u8 && self.after_hidden().byte().is_ascii_digit() {
                *self = self.after_hidden();
            }
        }
        &self.text[start..self.at]
    }

    /// A copy without the white space at either end.
    pub(super) fn trimmed(self) -> Self {
        let at = self.after_space().at;
        let mut rest = &self.text[at..];
        loop {
            let tex = ["\\,", "\\;", "\\!", "\\ ", "\\quad", "\\qquad"]
                .iter()
                .find_map(|space| rest.strip_suffix(space));
            match tex.or_else(|| rest.strip_suffix(|c| is_space(c) || matches!(c, '$' | '~' | HIDDEN))) {
                Some(shorter) => rest = shorter,
                None => return Self { text: &self.text[..at + rest.len()], at },
            }
        }
    }

    /// What is inside, if all that is left is one pair of these brackets.
    pub(super) fn between(self, opening: &str, closing: &str) -> Option<Self> {
        let inside = self.rest().strip_prefix(opening)?.strip_suffix(closing)?;
        let first_closing = inside.find(closing).unwrap_or(inside.len());
        let at = self.at + opening.len();
        let is_one_pair = inside[..first_closing].contains(opening) || first_closing == inside.len();
        is_one_pair.then(|| Self { text: &self.text[..at + inside.len()], at })
    }

    /// The trimmed parts between separators. Those inside brackets or TeX commands do not count.
    pub(super) fn split(mut self, is_separator: impl Fn(char) -> bool) -> Vec<Self> {
        let mut parts = Vec::new();
        let mut start = self.at;
        let mut depth = 0usize;
        while let Some(c) = self.eat_if(|_| true) {
            match c {
                '\\' => drop(self.eat_if(|c| matches!(c, ',' | ';' | ' '))),
                '{' | '[' => depth += 1,
                '}' | ']' => depth = depth.saturating_sub(1),
                _ if depth == 0 && is_separator(c) => {
                    parts.push(Self { text: &self.text[..self.at - c.len_utf8()], at: start }.trimmed());
                    start = self.at;
                }
                _ => {}
            }
        }
        parts.push(Self { at: start, ..self }.trimmed());
        parts
    }

    /// A copy that has skipped `keyword`, and the `:` or `=` that may follow it.
    pub(super) fn after_keyword(mut self, keyword: Span) -> Self {
        self.at = keyword.end();
        self.eat_while(is_space);
        self.eat_if(|c| matches!(c, ':' | '='));
        self
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// The next character, or at the end of the line the last one.
    pub(super) fn here(&self) -> Span {
        match (self.peek(), self.text.trim_end_matches(is_space).char_indices().next_back()) {
            (Some(c), _) => Span::new(self.at, self.at + c.len_utf8()),
            (None, Some((start, c))) => Span::new(start, start + c.len_utf8()),
            (None, None) => Span::at(self.at),
        }
    }

    pub(super) fn to_end(self) -> Span {
        Span::new(self.at, self.text.len())
    }
}
