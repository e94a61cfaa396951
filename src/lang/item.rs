//! An item as it is written: a head line and its clauses.

use std::borrow::Cow;
use std::sync::Arc;

use compact_str::CompactString;

use super::clause::ClauseReader;
use super::cursor::Cursor;
use super::diagnostic::Parsed;
use super::lines::{Line, Opening, lines, opening};
use super::names::Names;
use super::{Code, Diagnostic, KEYWORDS, Keyword, Packed, Span, Verdict, Word, ambiguity, shorten};
use crate::pattern::{Formula, Pattern, Rank, UNRANKED, Var};

/// An item's lines are without number, and its errors are not.
const MAX_ERRORS: usize = 50;

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) name: Option<Name>,
    /// The head line, without its comment.
    pub(crate) head: Span,
    pub(crate) head_has_error: bool,
    pub(crate) subject: Subject,
    pub(crate) clauses: Packed<Clause>,
    /// What is wrong or doubtful in how the item is written.
    pub(crate) diagnostics: Vec<Diagnostic>,
    errors: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) span: Span,
    pub(crate) text: CompactString,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "nearly every item is a pattern")]
pub(crate) enum Subject {
    /// If the head line has an error, the part before it.
    Pattern(PatternText),
    /// None if the head line has an error.
    Word(Option<Word>),
    /// The head line has an error before any pattern, or there is no head line.
    Missing,
}

#[derive(Clone, Debug)]
pub(crate) struct PatternText {
    pub(crate) span: Span,
    /// Shared with the searches that are about it.
    pub(crate) formula: Arc<Formula>,
    /// Where each symbol stands. Those that a power adds stand where their originals do.
    pub(crate) spans: Packed<Span>,
    pub(crate) has_powers: bool,
    pub(crate) names: Names,
    /// For each variable, its rank or `UNRANKED`.
    pub(crate) given: Vec<Rank>,
    /// Every place where a rank is written, in order.
    pub(crate) sites: Packed<RankSite>,
    /// The variables named in clauses, in order.
    pub(crate) references: Packed<Mention>,
    /// Those of the `values` lines that could be read, in order.
    pub(crate) values: Packed<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mention {
    pub(crate) variable: Var,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RankSite {
    pub(crate) variable: Var,
    pub(crate) rank: u16,
    /// The number alone.
    pub(crate) span: Span,
    pub(crate) style: RankStyle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RankStyle {
    Inline,
    ByVariable,
    ByPosition,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clause {
    /// The line, without its comment.
    pub(crate) span: Span,
    pub(crate) kind: ClauseKind,
    pub(crate) has_error: bool,
}

/// Each span is that of the argument.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ClauseKind {
    RanksByVariable,
    RanksByPosition(Span),
    Values,
    Expect(Verdict, Span),
    Text(Span),
    Alphabet(u32, Span),
    Unreadable,
}

impl ClauseKind {
    pub(crate) fn argument(self) -> Option<Span> {
        match self {
            Self::RanksByPosition(span)
            | Self::Expect(_, span)
            | Self::Text(span)
            | Self::Alphabet(_, span) => Some(span),
            Self::RanksByVariable | Self::Values | Self::Unreadable => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    pub(crate) mention: Mention,
    pub(crate) word: Word,
}

/// Reads the text of one block.
pub(crate) fn parse(text: &str) -> Item {
    let mut item = Item {
        name: None,
        head: Span::default(),
        head_has_error: false,
        subject: Subject::Missing,
        clauses: Packed::default(),
        diagnostics: Vec::new(),
        errors: 0,
    };
    for (number, line) in lines(text).enumerate() {
        let (opening, span) = (opening(text, line), line.code(text));
        if number == 0 {
            item.head = span;
            let outcome = item.read_head(text, line, opening).and_then(|()| item.record_ranks(0));
            item.head_has_error = item.note(outcome, Cursor::new(text, span));
        } else if !matches!(opening, Opening::Nothing) {
            let known_sites = item.pattern().map_or(0, |pattern| pattern.sites.len());
            let (kind, outcome) = match item.read_clause(Cursor::new(text, span), opening) {
                Ok(kind) => (kind, item.record_ranks(known_sites)),
                Err(error) => (ClauseKind::Unreadable, Err(error)),
            };
            let has_error = item.note(outcome, Cursor::new(text, span));
            item.clauses.push(Clause { span, kind, has_error });
        }
    }
    if let Subject::Pattern(pattern) = &mut item.subject {
        if !item.head_has_error {
            ambiguity::warn(text, pattern, &mut item.diagnostics);
        }
        pattern.names.finish();
    }
    item
}

impl Item {
    pub(crate) fn is_valid(&self) -> bool {
        self.errors == 0
    }

    pub(crate) fn pattern(&self) -> Option<&PatternText> {
        match &self.subject {
            Subject::Pattern(pattern) => Some(pattern),
            _ => None,
        }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Value> {
        self.pattern().into_iter().flat_map(|pattern| pattern.values.iter())
    }

    /// The pattern or the word; failing that, the head line.
    pub(crate) fn subject_span(&self) -> Span {
        match &self.subject {
            Subject::Pattern(PatternText { span, .. }) | Subject::Word(Some(Word { span })) => *span,
            _ => self.head,
        }
    }

    /// Keeps a line's one error, and says whether there is one.
    fn note(&mut self, outcome: Parsed<()>, line: Cursor<'_>) -> bool {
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
        } else if let (true, Some(last)) = (self.errors == MAX_ERRORS + 1, self.diagnostics.last_mut()) {
            last.message.push_str(" (this item's later errors are not listed)");
        }
        true
    }

    fn read_head(&mut self, text: &str, line: Line, opening: Opening) -> Parsed<()> {
        let cursor = Cursor::new(text, line.code(text));
        match opening {
            Opening::Keyword(Keyword::Word, keyword) => {
                self.subject = Subject::Word(None);
                self.read_word_head(cursor.after_keyword(keyword))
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
            Opening::Pattern | Opening::Nothing => self.read_pattern_head(cursor),
        }
    }

    fn read_clause(&mut self, cursor: Cursor<'_>, opening: Opening) -> Parsed<ClauseKind> {
        let (keyword, span) = match opening {
            Opening::Keyword(keyword, span) => (keyword, span),
            Opening::Misspelt(meant, span) => return misspelt(cursor.text, meant, span).fail(),
            _ => return cursor.after_space().expected("a clause").fail(),
        };
        let pattern = match &mut self.subject {
            Subject::Pattern(pattern) if !self.head_has_error => Some(pattern),
            Subject::Word(_) if keyword != Keyword::Expect => {
                let message =
                    format!("`{}` belongs to a pattern, and the item above is a word", span.of(cursor.text));
                return Diagnostic::syntax(span, message).fail();
            }
            _ => None,
        };
        ClauseReader { cursor: cursor.after_keyword(span), pattern }.read(keyword)
    }

    /// Enters the ranks written from site `first` on.
    fn record_ranks(&mut self, first: usize) -> Parsed<()> {
        let Subject::Pattern(pattern) = &mut self.subject else { return Ok(()) };
        for site in pattern.sites.iter_from(first) {
            let (known, rank) = (&mut pattern.given[site.variable as usize], Rank::from(site.rank));
            if *known == UNRANKED {
                *known = rank;
            } else if *known != rank {
                let (known, name) = (*known, pattern.name(site.variable));
                let mut error = Diagnostic::new(
                    Code::RankConflict,
                    site.span,
                    format!("{name} has two ranks, {known} and {rank}"),
                )
                .help("a variable has one rank, and giving it once is enough");
                // In a run of digits there is no room for a second one.
                if known <= 9 || site.style != RankStyle::ByPosition {
                    error = error.fix_with(format!("Give it rank {known} here too"), known.to_string());
                }
                // Finding the first site is a scan, so only the errors that are shown get it.
                if let Some(earlier) =
                    (self.errors < MAX_ERRORS).then(|| pattern.site_of(site.variable)).flatten()
                {
                    error = error.cause(earlier.span, format!("{name} is given rank {known} here"));
                }
                return error.fail();
            }
        }
        Ok(())
    }
}

fn misspelt(text: &str, meant: Keyword, span: Span) -> Diagnostic {
    let (name, _) = KEYWORDS[meant as usize];
    Diagnostic::syntax(span, format!("`{}` is not a keyword: did you mean `{name}`?", span.of(text)))
        .help("if this is a pattern, put spaces between its letters")
        .fix_with(format!("Write `{name}`"), name)
}

impl PatternText {
    pub(crate) fn pattern(&self) -> &Pattern {
        &self.formula.pattern
    }

    pub(crate) fn symbols(&self) -> &[Var] {
        self.formula.pattern.symbols()
    }

    pub(crate) fn variables(&self) -> std::ops::Range<Var> {
        0..self.names.len() as Var
    }

    /// The canonical name, shortened for a message.
    pub(crate) fn name(&self, variable: Var) -> Cow<'_, str> {
        shorten(self.names.get(variable))
    }

    pub(crate) fn is_dot(&self, variable: Var) -> bool {
        self.names.get(variable).starts_with('.')
    }

    /// The symbols as they are written, without those that powers add.
    pub(crate) fn written(&self) -> impl Iterator<Item = Mention> {
        let mut done = 0;
        let all =
            self.symbols().iter().zip(self.spans.iter()).map(|(&variable, span)| Mention { variable, span });
        all.filter(move |mention| {
            let is_new = mention.span.start() >= done;
            done = done.max(mention.span.end());
            is_new
        })
    }

    /// The first occurrence of each variable.
    pub(crate) fn first_occurrences(&self) -> impl Iterator<Item = Mention> {
        let mut next = 0;
        self.written().filter(move |mention| {
            let first = mention.variable == next;
            next += Var::from(first);
            first
        })
    }

    /// Every place where a variable is named: in the pattern, then in clauses.
    pub(crate) fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.written().chain(self.references.iter())
    }

    pub(crate) fn mentions_of(&self, variable: Var) -> impl Iterator<Item = Span> {
        self.mentions().filter(move |mention| mention.variable == variable).map(|mention| mention.span)
    }

    /// The variable that a cursor is in, or failing that, just after.
    pub(crate) fn mention_at(&self, offset: usize) -> Option<Mention> {
        self.mentions().filter(|mention| mention.span.touches(offset)).last()
    }

    /// The first place where the variable's rank is written.
    pub(crate) fn site_of(&self, variable: Var) -> Option<RankSite> {
        self.sites.iter().find(|site| site.variable == variable)
    }

    /// The variables whose given ranks differ from `ranks`.
    pub(crate) fn changes(&self, ranks: &[Rank]) -> impl Iterator<Item = Var> {
        self.variables().filter(|&x| ![UNRANKED, ranks[x as usize]].contains(&self.given[x as usize]))
    }

    /// The least span that holds the symbols at `positions`.
    pub(crate) fn span_of(&self, positions: std::ops::Range<usize>) -> Span {
        let first = self.spans.at(positions.start);
        if self.has_powers {
            self.spans.iter_from(positions.start).take(positions.len()).fold(first, Span::to)
        } else {
            first.to(self.spans.at(positions.end - 1))
        }
    }
}
