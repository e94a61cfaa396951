//! Reads an item line by line, and keeps at most one error for each line.

use std::borrow::Cow;

use super::ambiguity;
use super::clause::{ClauseReader, ClauseState};
use super::cursor::Cursor;
use super::decoration::{Fonts, hide};
use super::diagnostic::{Code, Diagnostic, Parsed};
use super::item::{Clause, ClauseKind, Item, RankStyle, Subject};
use super::lines::{Opening, lines, opening};
use super::span::Span;
use super::vocabulary::Keyword;
use crate::pattern::UNRANKED;

/// At most this many errors are listed for an item.
const MAX_ERRORS: usize = 50;

/// Reads the text of one item.
pub(crate) fn parse(text: &str) -> Item {
    let mut item = Item::default();
    let mut shown = Cow::from(text);
    let mut state = ClauseState::default();
    for (number, line) in lines(text).enumerate() {
        let opening = opening(text, line);
        let span = line.code(text);
        let cursor = Cursor::new(text, span);
        if number == 0 {
            item.head = span;
            let outcome = item.read_head(text, &mut shown, opening).and_then(|()| item.record_ranks(0));
            item.head_has_error = item.keep_error(outcome, cursor);
        } else if !matches!(opening, Opening::Nothing) {
            let known_sites = item.pattern().map_or(0, |pattern| pattern.sites.len());
            let (kind, argument, outcome) = match item.read_clause(cursor, &mut shown, opening, &mut state) {
                Ok((kind, argument)) => (kind, argument, item.record_ranks(known_sites)),
                Err(error) => (ClauseKind::Unreadable, span, Err(error)),
            };
            let has_error = item.keep_error(outcome, cursor);
            item.clauses.push(Clause { span, argument, kind, has_error });
            if let Some(warning) = state.warning.take()
                && !has_error
                && item.diagnostics.len() < MAX_ERRORS
            {
                item.diagnostics.push(warning);
            }
        }
    }
    if let Subject::Pattern(pattern) = &item.subject
        && !item.head_has_error
    {
        ambiguity::warn(text, pattern, &mut item.diagnostics);
    }
    item
}

impl Item {
    /// Keeps a line's one error, and says whether there is one.
    fn keep_error(&mut self, outcome: Parsed<()>, line: Cursor<'_>) -> bool {
        let error = match (outcome.err(), line.wrong_encoding()) {
            // What follows `%` is a comment, whatever its bytes.
            (Some(error), Some(encoding)) if line.text[..encoding.span.start()].contains('%') => *error,
            (_, Some(encoding)) => encoding,
            (Some(error), None) => *error,
            (None, None) => return false,
        };
        self.errors += 1;
        if self.errors <= MAX_ERRORS {
            self.diagnostics.push(error);
        } else if self.errors == MAX_ERRORS + 1
            && let Some(last) = self.diagnostics.last_mut()
        {
            last.message.push_str(" (this item's later errors are not listed)");
        }
        true
    }

    /// `shown` is `text`, with the decoration hidden of the lines read so far.
    fn read_head(&mut self, text: &str, shown: &mut Cow<'_, str>, opening: Opening) -> Parsed<()> {
        let cursor = Cursor::new(text, self.head);
        match opening {
            Opening::Keyword(Keyword::Word, keyword) => {
                self.subject = Subject::Word(None);
                let (span, fonts) = hide(shown, cursor.after_keyword(keyword).to_end())?;
                self.read_word_head(Cursor::new(shown, span), &fonts)
            }
            Opening::Keyword(_, keyword) => {
                let message =
                    format!("`{}` starts a clause, and there is no pattern above it", keyword.of(text));
                Diagnostic::syntax(keyword, message).help("a keyword cannot be a name or a pattern").fail()
            }
            Opening::Misspelt(meant, span) => {
                if meant == Keyword::Word {
                    self.subject = Subject::Word(None);
                }
                misspelt(text, meant, span).fail()
            }
            Opening::ForeignComment { .. } => cursor.after_space().expected("a pattern").fail(),
            Opening::Pattern | Opening::Nothing => {
                let (span, fonts) = hide(shown, self.head)?;
                self.read_pattern_head(text, Cursor::new(shown, span), &fonts)
            }
        }
    }

    fn read_clause(
        &mut self,
        cursor: Cursor<'_>,
        shown: &mut Cow<'_, str>,
        opening: Opening,
        state: &mut ClauseState,
    ) -> Parsed<(ClauseKind, Span)> {
        let (keyword, span) = match opening {
            Opening::Keyword(keyword, span) => (keyword, span),
            Opening::Misspelt(meant, span) => return misspelt(cursor.text, meant, span).fail(),
            _ => return cursor.after_space().expected("a clause").fail(),
        };
        state.has_word |= matches!(keyword, Keyword::Text | Keyword::OccursIn);
        state.is_about_word = matches!(self.subject, Subject::Word(_));
        let pattern = match &mut self.subject {
            Subject::Pattern(pattern) if !self.head_has_error => Some(pattern),
            Subject::Word(_) if keyword != Keyword::Expect => {
                let message =
                    format!("`{}` belongs to a pattern, and the item above is a word", span.of(cursor.text));
                return Diagnostic::syntax(span, message).fail();
            }
            _ => None,
        };
        let argument = cursor.after_keyword(span).to_end();
        let (argument, fonts) =
            if keyword == Keyword::Text { (argument, Fonts::default()) } else { hide(shown, argument)? };
        ClauseReader { cursor: Cursor::new(shown, argument), fonts, pattern, state }.read(keyword, span)
    }

    /// Enters the ranks written from site `first` on.
    fn record_ranks(&mut self, first: usize) -> Parsed<()> {
        let Subject::Pattern(pattern) = &mut self.subject else { return Ok(()) };
        for site in &pattern.sites[first..] {
            let known = pattern.given[site.variable as usize];
            if known == UNRANKED || known == site.rank {
                pattern.given[site.variable as usize] = site.rank;
                continue;
            }
            let name = pattern.name(site.variable);
            let message = format!("{name} has two ranks, {known} and {}", site.rank);
            let mut error = Diagnostic::new(Code::RankConflict, site.span, message)
                .help("a variable has one rank, and giving it once is enough");
            // A run of digits such as `121` cannot hold a rank of two digits.
            if known <= 9 || site.style != RankStyle::ByPosition {
                error = error.fix_with(format!("Give it rank {known} here too"), known.to_string());
            }
            // Finding the first site is a scan, so only the errors that are listed get it.
            if self.errors < MAX_ERRORS
                && let Some(earlier) = pattern.site_of(site.variable)
            {
                error = error.cause(earlier.span, format!("{name} is given rank {known} here"));
            }
            return error.fail();
        }
        Ok(())
    }
}

fn misspelt(text: &str, meant: Keyword, span: Span) -> Diagnostic {
    Diagnostic::syntax(span, format!("`{}` is not a keyword: did you mean `{meant}`?", span.of(text)))
        .help("if this is a pattern, put spaces between its letters")
        .fix_with(format!("Write `{meant}`"), meant.to_string())
}
