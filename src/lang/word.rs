//! A word: explicit letters, compressed factors and Zimin words, in any order.

use super::cursor::Cursor;
use super::diagnostic::{Code, Diagnostic, Parsed, shorten};
use super::limits::MAX_NUMBER;
use super::numbers::{ListStyle, Number};
use super::span::{Edit, Span};

#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub(crate) span: Span,
    /// At least one.
    pub(crate) pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) span: Span,
    pub(crate) kind: PieceKind,
}

#[derive(Clone, Debug)]
pub(crate) enum PieceKind {
    Explicit(Vec<Number>),
    /// Rises strictly, then falls strictly.
    Compressed(Vec<Number>),
    Zimin(u32),
}

impl Cursor<'_> {
    /// None at anything that is no piece, or that `ends` the word.
    fn piece(&mut self, ends: impl Fn(Self) -> bool) -> Parsed<Option<Piece>> {
        let mut ahead = self.after_space();
        let start = ahead.at;
        let kind = match ahead.byte() {
            b'0'..=b'9' => PieceKind::Explicit(ahead.numbers(ListStyle {
                noun: "letter",
                commas: false,
                by_digit: true,
            })?),
            b'(' => PieceKind::Explicit(ahead.bracketed_numbers("letter")?),
            b'[' => ahead.compressed()?,
            b'Z' if !ends(ahead) => ahead.zimin()?,
            _ => return Ok(None),
        };
        *self = ahead;
        Ok(Some(Piece { span: self.since(start), kind }))
    }

    /// Pieces up to the first thing that is none, or that `ends` the word.
    pub(super) fn word(&mut self, ends: impl Fn(Self) -> bool) -> Parsed<Word> {
        self.skip_space();
        let start = self.at;
        let mut pieces = Vec::with_capacity(1);
        while let Some(piece) = self.piece(&ends)? {
            pieces.push(piece);
        }
        let next = self.after_space();
        if next.byte() == b',' && (Cursor { at: next.at + 1, ..next }).after_space().byte().is_ascii_digit() {
            return next.comma_between_letters(pieces.last()).fail();
        }
        if pieces.is_empty() {
            return next.expected("a word, such as `1213`, `[1 3 2]` or `Z3`").fail();
        }
        Ok(Word { span: self.since(start), pieces })
    }

    fn comma_between_letters(mut self, before: Option<&Piece>) -> Diagnostic {
        let error = Diagnostic::syntax(self.here(), "commas separate letters only inside brackets")
            .help("write `1 2 1` or `(1, 2, 1)`");
        let Some(before) = before.filter(|piece| piece.span.of(self.text).ends_with(char::is_numeric)) else {
            return error;
        };
        let list = self.eat_while(|c| matches!(c, '0'..='9' | ',' | ' '));
        let end = self.at - list.len() + list.trim_end_matches([',', ' ']).len();
        error.fix(
            "Put the letters in parentheses",
            [Edit::insert(before.span.start(), "("), Edit::insert(end, ")")],
        )
    }

    fn compressed(&mut self) -> Parsed<PieceKind> {
        let start = self.at;
        let numbers = self.bracketed_numbers("letter")?;
        let rising = numbers.windows(2).take_while(|pair| pair[0].value < pair[1].value).count();
        let Some(wrong) = numbers[rising..].windows(2).find(|pair| pair[0].value <= pair[1].value) else {
            return Ok(PieceKind::Compressed(numbers));
        };
        let Number { value: letter, span } = wrong[1];
        let previous = wrong[0].value;
        let explicit: String = numbers.iter().map(|number| format!(" {}", number.value)).collect();
        Diagnostic::syntax(
            span,
            format!("{letter} cannot follow {previous} here: a compressed factor rises, then falls"),
        )
        .help("explicit letters go without square brackets")
        .fix(
            "Read them as explicit letters",
            [Edit::replace(self.since(start), format!("({})", explicit.trim_start()))],
        )
        .fail()
    }

    fn zimin(&mut self) -> Parsed<PieceKind> {
        let start = self.at;
        let mut name = Default::default();
        self.variable(&mut name)?;
        let digits = name.trim_start_matches('Z');
        let span = self.since(start);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Diagnostic::syntax(span, "a Zimin word needs its order as a number, as in `Z3`").fail();
        }
        match digits.parse() {
            Ok(order @ 1..=MAX_NUMBER) => Ok(PieceKind::Zimin(order)),
            _ => {
                let message =
                    format!("{} is out of range: its order must be from 1 to 65,535", shorten(&name));
                Diagnostic::new(Code::Limit, span, message).fail()
            }
        }
    }
}
