//! Spans, edits and diagnostics.

use std::borrow::{Borrow, Cow};
use std::ops::Range;

use super::Packed;

/// Byte offsets from the start of an item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub(crate) fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    pub(crate) fn start(self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.end as usize
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.range()]
    }

    /// The least span that holds both.
    pub(crate) fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// Whether a cursor at `offset` is inside or at either end.
    pub(crate) fn touches(self, offset: usize) -> bool {
        self.start() <= offset && offset <= self.end()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub(crate) span: Span,
    pub(crate) text: String,
}

impl Edit {
    pub(crate) fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(crate) fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::at(offset), text)
    }

    /// Applies edits that do not overlap.
    pub(crate) fn apply(edits: &[Self], text: &str) -> String {
        let mut sorted: Vec<_> = edits.iter().collect();
        sorted.sort_by_key(|edit| edit.span);
        Self::apply_in_order(sorted, text)
    }

    /// The same, for edits that are in the order of the text.
    pub(crate) fn apply_in_order(edits: impl IntoIterator<Item = impl Borrow<Self>>, text: &str) -> String {
        let (mut result, mut done) = (String::with_capacity(text.len()), 0);
        for edit in edits {
            let edit = edit.borrow();
            result.extend([&text[done..edit.span.start()], &edit.text]);
            done = edit.span.end();
        }
        result + &text[done..]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fix {
    pub(crate) title: String,
    /// Texts, each with the places where it goes. One misspelling may be at a million of them.
    replacements: Vec<(Packed<Span>, String)>,
}

impl Fix {
    /// In the order of the text.
    pub(crate) fn edits(&self) -> impl Iterator<Item = Edit> {
        self.replacements
            .iter()
            .flat_map(|(places, text)| places.iter().map(move |span| Edit::replace(span, text)))
    }
}

/// The gravest is the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    Error,
    Warning,
    Information,
}

impl Severity {
    pub(crate) const ALL: [Self; 3] = [Self::Error, Self::Warning, Self::Information];

    pub(crate) fn name(self) -> &'static str {
        ["error", "warning", "information"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    EqualRanks,
    NotFree,
    NoCompletion,
    Avoidable,
    NotFactor,
    ValueRank,
    ValueMissing,
    RankConflict,
    RankCount,
    UnknownVariable,
    Syntax,
    Limit,
    ExpectFailed,
    AmbiguousName,
    DuplicateName,
    Undecided,
}

impl Code {
    /// In the order of the enum.
    pub(crate) const NAMES: [&str; 16] = [
        "equal-ranks",
        "not-free",
        "no-completion",
        "avoidable",
        "not-factor",
        "value-rank",
        "value-missing",
        "rank-conflict",
        "rank-count",
        "unknown-variable",
        "syntax",
        "limit",
        "expect-failed",
        "ambiguous-name",
        "duplicate-name",
        "undecided",
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// Whether it only says what the verdict is, and why.
    pub(crate) fn states_verdict(self) -> bool {
        matches!(
            self,
            Self::EqualRanks | Self::NotFree | Self::NoCompletion | Self::Avoidable | Self::NotFactor
        )
    }

    pub(crate) fn severity(self) -> Severity {
        match self {
            Self::Avoidable => Severity::Information,
            Self::AmbiguousName | Self::DuplicateName | Self::Undecided => Severity::Warning,
            _ => Severity::Error,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub(crate) code: Code,
    /// Within one line.
    pub(crate) span: Span,
    pub(crate) message: String,
    /// The causes, in the order in which to read them.
    pub(crate) causes: Vec<(Span, String)>,
    /// The fact of mathematics that the causes run against.
    pub(crate) note: Option<String>,
    pub(crate) help: Option<String>,
    pub(crate) fixes: Vec<Fix>,
}

/// Boxed so that the parser's usual path moves little.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            span,
            message: message.into(),
            causes: Vec::new(),
            note: None,
            help: None,
            fixes: Vec::new(),
        }
    }

    pub(super) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(Code::Syntax, span, message)
    }

    pub(crate) fn severity(&self) -> Severity {
        self.code.severity()
    }

    /// The message and its help on one line, for where there is no room for more.
    pub(crate) fn one_line(&self) -> Cow<'_, str> {
        self.help.as_ref().map_or(Cow::from(&self.message), |help| format!("{}; {help}", self.message).into())
    }

    pub(crate) fn cause(mut self, span: Span, message: impl Into<String>) -> Self {
        self.causes.push((span, message.into()));
        self
    }

    pub(crate) fn note(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// `edits` are in the order of the text.
    pub(crate) fn fix(mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        let replacements =
            edits.into_iter().map(|edit| (Packed::from_iter([edit.span]), edit.text)).collect();
        self.fixes.push(Fix { title: title.into(), replacements });
        self
    }

    /// A fix that puts `text` at each of `places`.
    pub(super) fn fix_all(
        mut self,
        title: impl Into<String>,
        places: &Packed<Span>,
        text: impl Into<String>,
    ) -> Self {
        self.fixes.push(Fix { title: title.into(), replacements: vec![(places.clone(), text.into())] });
        self
    }

    /// A fix that puts `text` in place of the diagnostic's own span.
    pub(crate) fn fix_with(self, title: impl Into<String>, text: impl Into<String>) -> Self {
        let edit = Edit::replace(self.span, text);
        self.fix(title, [edit])
    }

    pub(super) fn fail<T>(self) -> Parsed<T> {
        Err(Box::new(self))
    }
}

/// Users' text as it may stand in a message: short, and with nothing that a terminal would obey.
pub(crate) fn shorten(text: &str) -> Cow<'_, str> {
    shorten_to(text, 32)
}

pub(crate) fn shorten_to(text: &str, most: usize) -> Cow<'_, str> {
    if text.len() <= most && !text.contains(char::is_control) {
        return text.into();
    }
    let mut characters = text.chars().map(|c| if c.is_control() { '\u{FFFD}' } else { c });
    let mut short: String = characters.by_ref().take(most).collect();
    short.extend(characters.next().map(|_| '…'));
    short.into()
}
