//! Clause lines.

use compact_str::CompactString;

use super::cursor::{Cursor, is_space};
use super::diagnostic::Parsed;
use super::item::{ClauseKind, Mention, PatternText, RankSite, RankStyle, Value};
use super::misspelling::nearest_verdict;
use super::numbers::ListStyle;
use super::{Code, Diagnostic, Keyword, Span, VERDICTS, shorten};
use crate::pattern::Var;

/// Reads one clause's argument.
pub(super) struct ClauseReader<'a> {
    pub(super) cursor: Cursor<'a>,
    /// None if the head line has an error: then only the form of the clause is checked.
    pub(super) pattern: Option<&'a mut PatternText>,
}

impl ClauseReader<'_> {
    pub(super) fn read(mut self, keyword: Keyword) -> Parsed<ClauseKind> {
        if keyword == Keyword::Text {
            self.cursor.eat_while(is_space);
            if self.cursor.is_done() {
                return self.cursor.expected("the letters of a word").fail();
            }
            return Ok(ClauseKind::Text(self.cursor.to_end()));
        }
        self.cursor.skip_space();
        let kind = match keyword {
            Keyword::Ranks if matches!(self.cursor.byte(), b'0'..=b'9' | b'(' | b'[') => {
                self.ranks_by_position()?
            }
            Keyword::Ranks => self.ranks_by_variable()?,
            Keyword::Values => {
                let known = self.pattern.as_ref().map_or(0, |pattern| pattern.values.len());
                self.values().inspect_err(|_| {
                    self.pattern.iter_mut().for_each(|pattern| pattern.values.truncate(known))
                })?
            }
            Keyword::Expect => self.expectation()?,
            _ => match self.cursor.number("alphabet size")? {
                Some((letters, span)) => ClauseKind::Alphabet(letters.into(), span),
                None => return self.cursor.expected("the number of letters").fail(),
            },
        };
        self.cursor.skip_space();
        if self.cursor.is_done() { Ok(kind) } else { self.cursor.expected("the end of the line").fail() }
    }

    fn ranks_by_position(&mut self) -> Parsed<ClauseKind> {
        let start = self.cursor.at;
        let numbers = if self.cursor.byte().is_ascii_digit() {
            self.cursor.numbers(ListStyle { noun: "rank", commas: true, may_pack: true })?
        } else {
            self.cursor.bracketed_numbers("rank")?
        };
        let span = self.cursor.since(start);
        self.skip_comma();
        if !self.cursor.is_done() {
            return self.cursor.expected("a rank").fail();
        }
        let Some(pattern) = &mut self.pattern else { return Ok(ClauseKind::RanksByPosition(span)) };
        let symbols = pattern.formula.pattern.symbols();
        if numbers.count != symbols.len() {
            let count = |count: usize, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
            let (ranks, wanted) = (count(numbers.count, "rank"), count(symbols.len(), "symbol"));
            let help = if numbers.packed && symbols.len() < numbers.count {
                "a run of digits that stands alone is read digit by digit: write `(12)` for twelve"
            } else if pattern.formula.dots.is_empty() {
                "give one rank for each symbol, or rank by variable, as in `ranks a=1 b=2`"
            } else {
                "each dot is a symbol too; to leave its rank out, rank by variable, as in `ranks a=1 b=2`"
            };
            let error = Diagnostic::new(Code::RankCount, span, format!("{ranks} for a pattern of {wanted}"));
            // One for each variable is the other way to read the list.
            if numbers.count != pattern.names.len() {
                return error.help(help).fail();
            }
            let ranks = pattern.names.iter().zip(numbers.iter(self.cursor.text));
            let ranks: Vec<String> = ranks.map(|(name, (rank, _))| format!("{name}={rank}")).collect();
            return error.help(help).fix_with("Give one rank to each variable", ranks.join(" ")).fail();
        }
        let ranks = numbers.iter(self.cursor.text);
        let site =
            |(&variable, (rank, span))| RankSite { variable, rank, span, style: RankStyle::ByPosition };
        pattern.sites.extend(symbols.iter().zip(ranks).map(site));
        Ok(ClauseKind::RanksByPosition(span))
    }

    fn ranks_by_variable(&mut self) -> Parsed<ClauseKind> {
        let mut wanted = "ranks, such as `a=1 b=2` or `1 2 1`";
        loop {
            let variable = self.assigned_variable(wanted)?;
            let Some((rank, span)) = self.cursor.number("rank")? else {
                return self.cursor.expected("a rank").fail();
            };
            if let (Some(pattern), Some(Mention { variable, .. })) = (&mut self.pattern, variable) {
                pattern.sites.push(RankSite { variable, rank, span, style: RankStyle::ByVariable });
            }
            self.skip_comma();
            if self.cursor.is_done() {
                return Ok(ClauseKind::RanksByVariable);
            }
            wanted = "a variable";
        }
    }

    fn values(&mut self) -> Parsed<ClauseKind> {
        // In `a = 1 Z2 = 3`, Z2 is the next variable.
        let assigned = |mut ahead: Cursor<'_>| {
            ahead.variable(&mut CompactString::default()).is_ok()
                && matches!(ahead.after_space().byte(), b'=' | b':')
        };
        let mut wanted = "values, such as `a = 1, b = [2 1]`";
        loop {
            let mention = self.assigned_variable(wanted)?;
            let word = self.cursor.word(assigned)?;
            if let (Some(pattern), Some(mention)) = (&mut self.pattern, mention) {
                pattern.values.push(Value { mention, word });
            }
            self.skip_comma();
            if self.cursor.is_done() {
                return Ok(ClauseKind::Values);
            }
            wanted = "a variable";
        }
    }

    fn skip_comma(&mut self) {
        self.cursor.skip_space();
        self.cursor.eat(',');
        self.cursor.skip_space();
    }

    /// Reads `x =`.
    fn assigned_variable(&mut self, wanted: &str) -> Parsed<Option<Mention>> {
        let (start, mut name) = (self.cursor.at, CompactString::default());
        if self.cursor.ellipsis().is_none() && self.cursor.eat('.') {
            name.extend([".", self.cursor.eat_while(|c| c.is_ascii_digit())]);
        } else if !self.cursor.variable(&mut name)? {
            return self.cursor.expected(wanted).fail();
        }
        let span = self.cursor.since(start);
        let found = self.pattern.as_mut().map(|pattern| pattern.names.find(&name).ok_or(&*pattern));
        let found =
            found.map(|found| found.map_err(|pattern| Box::new(unknown_variable(pattern, &name, span))));
        let mention =
            found.as_ref().and_then(|found| found.as_ref().ok()).map(|&variable| Mention { variable, span });
        if let Some(pattern) = &mut self.pattern {
            pattern.references.extend(mention);
        }
        self.cursor.skip_space();
        if self.cursor.eat_if(|c| matches!(c, '=' | ':')).is_none() {
            let error = self.cursor.expected("`=`");
            let glued = self.cursor.at == span.end() && self.cursor.peek().is_some_and(char::is_alphabetic);
            return if glued {
                error.help("a variable is one letter, or a long name such as `<head>`")
            } else {
                error
            }
            .fail();
        }
        self.cursor.skip_space();
        found.transpose()?;
        Ok(mention)
    }

    fn expectation(&mut self) -> Parsed<ClauseKind> {
        let start = self.cursor.at;
        let typed = self.cursor.eat_while(|c| c.is_alphabetic() || matches!(c, '-' | '_'));
        let span = self.cursor.since(start);
        if let Some(&(_, verdict)) = VERDICTS.iter().find(|(name, _)| name.eq_ignore_ascii_case(typed)) {
            return Ok(ClauseKind::Expect(verdict, span));
        }
        let verdicts = format!("the verdicts are {}", VERDICTS.map(|(name, _)| name).join(", "));
        if typed.is_empty() {
            return self.cursor.expected("a verdict").help(verdicts).fail();
        }
        let all = Span::new(start, self.cursor.text.len());
        let error = |span: Span| {
            Diagnostic::syntax(span, format!("`{}` is not a verdict", shorten(span.of(self.cursor.text))))
        };
        match [all, span]
            .into_iter()
            .find_map(|span| Some((span, nearest_verdict(span.of(self.cursor.text))?)))
        {
            Some((span, meant)) => error(span)
                .help(format!("did you mean `{meant}`?"))
                .fix_with(format!("Write `{meant}`"), meant),
            None => error(span).help(verdicts),
        }
        .fail()
    }
}

fn unknown_variable(pattern: &PatternText, name: &str, span: Span) -> Diagnostic {
    const LISTED: Var = 12;
    let count = pattern.names.len() as Var;
    let mut known: Vec<_> = (0..count.min(LISTED)).map(|variable| pattern.name(variable)).collect();
    known.extend((count > LISTED).then_some("…".into()));
    Diagnostic::new(Code::UnknownVariable, span, format!("the pattern has no variable {}", shorten(name)))
        .help(format!("its variables are {}", known.join(", ")))
}
