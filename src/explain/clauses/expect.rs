//! `expect`.

use super::report::{ClauseFields, ClauseReport};
use crate::analysis::Later;
use crate::explain::model::{Explanation, Size};
use crate::explain::phrase::Phrase;
use crate::lang::{Code, Diagnostic, Span, Verdict};

/// An expectation says nothing unless it fails.
pub(super) struct ExpectReport(Option<Diagnostic>);

impl ExpectReport {
    pub(super) fn verdict(span: Span, expected: Verdict, verdict: Verdict) -> Self {
        // An invalid item has its error already, and one precise error is enough.
        let fails = ![expected, Verdict::Invalid].contains(&verdict);
        Self(fails.then(|| expect_failed(expected, verdict, span)))
    }

    pub(super) fn found(span: Span, expected: bool, found: &Later<Option<bool>>) -> Self {
        Self::claim(span, expected, found, |found| if found { "found" } else { "avoided" }.into())
    }

    pub(super) fn avoidable(
        span: Span,
        letters: u32,
        expected: bool,
        avoidable: &Later<Option<bool>>,
    ) -> Self {
        let name = |avoidable| {
            format!("{letters}-{}", if avoidable { Verdict::Avoidable } else { Verdict::Unavoidable })
        };
        Self::claim(span, expected, avoidable, name)
    }

    /// `name` spells a claim as `expect` takes it.
    fn claim<T: Copy + PartialEq>(
        span: Span,
        expected: T,
        proved: &Later<Option<T>>,
        name: impl Fn(T) -> String,
    ) -> Self {
        let error = |answer: &str| {
            Diagnostic::new(
                Code::ExpectFailed,
                span,
                format!("expected {}, but the answer is {answer}", name(expected)),
            )
        };
        Self(match *proved {
            Later::Done(None) => {
                Some(error("unknown").help("an expectation holds only when it is proved; more time may help"))
            }
            Later::Done(Some(proved)) if proved != expected => {
                Some(error(&name(proved)).fix_with(format!("Expect `{}`", name(proved)), name(proved)))
            }
            Later::Done(Some(_)) | Later::Waiting => None,
        })
    }
}

impl ClauseReport for ExpectReport {
    fn answer(&self) -> Option<Phrase> {
        None
    }

    fn summary(&self) -> Option<Phrase> {
        None
    }

    fn explanation(&self, _: Size) -> Option<Explanation> {
        None
    }

    fn diagnostic(&self) -> Option<Diagnostic> {
        self.0.clone()
    }

    fn add_json(&self, _: &mut ClauseFields) {}
}

fn expect_failed(expected: Verdict, verdict: Verdict, span: Span) -> Diagnostic {
    use Verdict::{Avoidable, Realizable, Unavoidable, Unknown, Unrealizable};
    let error = Diagnostic::new(
        Code::ExpectFailed,
        span,
        format!("expected {expected}, but the verdict is {verdict}"),
    );
    let error = match (expected, verdict) {
        (_, Unknown) => return error,
        (Avoidable | Unavoidable, Realizable | Unrealizable) => {
            error.help("a pattern with a rank or values is `realizable` or `unrealizable`")
        }
        (Realizable | Unrealizable, Avoidable | Unavoidable) => {
            error.help("a pattern with no rank is `unavoidable` or `avoidable`")
        }
        _ => error,
    };
    error.fix_with(format!("Expect `{verdict}`"), verdict.to_string())
}
