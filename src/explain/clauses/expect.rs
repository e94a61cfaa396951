//! `expect`.

use super::report::{ClauseFields, ClauseReport};
use crate::explain::model::{Explanation, Size};
use crate::explain::phrase::Phrase;
use crate::lang::{Code, Diagnostic, Span, Verdict};

pub(super) struct ExpectReport {
    pub(super) span: Span,
    pub(super) expected: Verdict,
    pub(super) verdict: Verdict,
}

impl ClauseReport for ExpectReport {
    fn summary(&self) -> Option<Phrase> {
        None
    }

    fn explanation(&self, _: Size) -> Option<Explanation> {
        None
    }

    fn diagnostic(&self) -> Option<Diagnostic> {
        // An invalid item has its error already, and one precise error is enough.
        let fails = ![self.expected, Verdict::Invalid].contains(&self.verdict);
        fails.then(|| expect_failed(self.expected, self.verdict, self.span))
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
