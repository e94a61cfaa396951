//! Input that cannot be read.

use std::fmt;

use crate::lang::{Code, Diagnostic, Item, Severity};

/// What is wrong with a pattern, a word or a ranking. It is displayed as the parser's message.
///
/// ```
/// let error = zpat::Pattern::parse("a:1 b a:2").unwrap_err();
/// assert_eq!(error.code(), "rank-conflict");
/// assert!(error.to_string().starts_with("a has two ranks, 1 and 2"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    code: Code,
    message: String,
}

impl InputError {
    /// The code of the diagnostic, as `docs/diagnostics.md` lists them: `syntax`, `limit`, `not-factor`, ….
    pub fn code(&self) -> &'static str {
        self.code.name()
    }

    pub(super) fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    pub(super) fn in_item_at(self, line: usize) -> Self {
        Self::new(self.code, format!("in the item on line {line}: {self}"))
    }

    /// Fails with the first error among `diagnostics`.
    pub(super) fn check(diagnostics: &[Diagnostic]) -> Result<(), Self> {
        match diagnostics.iter().find(|diagnostic| diagnostic.severity() == Severity::Error) {
            Some(error) => Err(Self::new(error.code, error.one_line())),
            None => Ok(()),
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}

/// `text` without the line ends around it. In a file, the rest of a text that this rejects would be skipped.
pub(super) fn one_line<'a>(text: &'a str, noun: &str) -> Result<&'a str, InputError> {
    let line = text.trim_matches(['\n', '\r']);
    let message = match memchr::memchr3(b'\n', b'\r', b'#', line.as_bytes()).map(|at| line.as_bytes()[at]) {
        None => return Ok(line),
        Some(b'#') => format!("`#` starts a comment, so it cannot stand in a {noun}"),
        Some(_) => format!("a {noun} is one line, and this text has several"),
    };
    Err(InputError::new(Code::Syntax, message))
}

/// For a valid item, all of whose diagnostics are warnings.
pub(super) fn warnings(item: &Item) -> Vec<String> {
    item.diagnostics.iter().map(|warning| warning.one_line().into_owned()).collect()
}
