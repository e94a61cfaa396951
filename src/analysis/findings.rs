//! An item's results as diagnostics.

use super::chain::{chain_steps, conflict_headline, neighbour_rule};
use super::notation::{count, ranked, symbols, variable};
use super::outcome::{Analysis, Later, Outcome};
use super::phrase::{Phrase, phrase};
use crate::budget::{MEMORY_BOUND, Stop};
use crate::embedding::Failure;
use crate::lang::{
    ClauseKind, Code, Diagnostic, Item, PatternText, RankSite, Severity, Span, Verdict, shorten,
};
use crate::pattern::{Rank, Var};
use crate::search::Avoidable;

/// Counts of an item's diagnostics fit in a byte.
const MAX_DIAGNOSTICS: usize = 100;
const MAX_CAUSES: usize = 25;

impl Analysis<'_> {
    /// In the order of the text.
    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        let expectations = || {
            self.item.clauses.iter().filter_map(|clause| match clause.kind {
                ClauseKind::Expect(verdict, span) => Some((verdict, span)),
                _ => None,
            })
        };
        let verdict = self.verdict();
        let expected = expectations().any(|(expected, _)| Some(expected) == verdict);
        let mut diagnostics = if expected { Vec::new() } else { self.verdict_diagnostics() };
        let written = self.item.diagnostics.iter();
        diagnostics
            .extend(written.filter(|written| !expected || written.severity() != Severity::Error).cloned());

        // An invalid item has its error already, and one precise error is enough.
        if let Some(verdict) = verdict.filter(|&verdict| verdict != Verdict::Invalid) {
            let failed = expectations().filter(|&(expected, _)| expected != verdict).take(MAX_DIAGNOSTICS);
            diagnostics.extend(failed.map(|(expected, span)| expect_failed(expected, verdict, span)));
        }
        for (span, found) in self.texts.iter() {
            if let (Later::Done(Err(stop)), true) = (found, diagnostics.len() < MAX_DIAGNOSTICS) {
                diagnostics.push(undecided(span, stop, "whether this word holds an instance"));
            }
        }
        diagnostics.sort_by_key(Diagnostic::severity);
        diagnostics.truncate(MAX_DIAGNOSTICS);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        diagnostics
    }

    /// Whether a running search may yet add a diagnostic.
    pub(super) fn awaits_diagnostics(&self) -> bool {
        self.verdict().is_none() || self.texts.iter().any(|(_, found)| matches!(found, Later::Waiting))
    }

    /// The diagnostics that only state the verdict.
    fn verdict_diagnostics(&self) -> Vec<Diagnostic> {
        match (&self.outcome, self.item.pattern()) {
            (Outcome::Invalid(errors) | Outcome::WrongValues { errors, .. }, _) => errors.clone(),
            (Outcome::Undecided(stop), _) => vec![undecided(self.item.subject_span(), *stop, "the verdict")],
            (Outcome::Word(Err(clash)), _) => vec![clash.diagnostic("this word".into())],
            (Outcome::NotFree(failure), Some(pattern)) => conflicts(pattern, failure),
            (Outcome::Avoidable(reason), Some(pattern)) => vec![avoidable(pattern, reason)],
            (Outcome::Blocked { culprits, .. }, Some(pattern)) => vec![blocked(pattern, culprits)],
            _ => Vec::new(),
        }
    }
}

fn conflicts(pattern: &PatternText, failure: &Failure) -> Vec<Diagnostic> {
    let diagnostics = failure.conflicts.iter().map(|conflict| {
        let (left, right) = conflict.chain[0];
        let (code, at) =
            if conflict.chain.len() == 1 { (Code::EqualRanks, right) } else { (Code::NotFree, left) };
        let mut diagnostic =
            Diagnostic::new(code, pattern.spans.at(at), conflict_headline(pattern, conflict));
        for (pair, step) in chain_steps(pattern, conflict, MAX_CAUSES) {
            let span = pair.map_or(pattern.spans.at(at), |(left, right)| {
                pattern.spans.at(left).to(pattern.spans.at(right))
            });
            diagnostic = diagnostic.cause(span, step);
        }
        diagnostic.note(match code {
            Code::EqualRanks => {
                "between two equal letters of a Zimin word there is always a larger one".into()
            }
            _ => neighbour_rule(conflict.level),
        })
    });
    let mut diagnostics: Vec<_> = diagnostics.collect();
    if let (Some(last), more @ 1..) =
        (diagnostics.last_mut(), failure.failing_levels - failure.conflicts.len())
    {
        last.message += &format!(" (and {}, not listed)", count(more, "higher failing level"));
    }
    diagnostics
}

/// Completes "The pattern is avoidable: …".
pub(crate) fn avoidable_reason(pattern: &PatternText, reason: &Avoidable) -> Phrase {
    match reason {
        Avoidable::Doubled(factor) => {
            let factor = symbols(pattern, &pattern.symbols()[factor.clone()], 15);
            phrase!("its factor {} is doubled (no variable occurs just once in it)", factor)
        }
        Avoidable::Locked => {
            "it is locked (no set of its variables is free, so none can have the lowest rank)".into()
        }
        Avoidable::Exhausted => "a complete search found no realizable ranking".into(),
    }
}

fn avoidable(pattern: &PatternText, reason: &Avoidable) -> Diagnostic {
    let span = match reason {
        Avoidable::Doubled(factor) => pattern.span_of(factor.clone()),
        _ => pattern.span,
    };
    let because = avoidable_reason(pattern, reason);
    if pattern.sites.is_empty() {
        Diagnostic::new(Code::Avoidable, span, phrase!("the pattern is avoidable: {}", because))
    } else {
        Diagnostic::new(
            Code::NoCompletion,
            span,
            phrase!("the pattern is avoidable whatever the ranks: {}", because),
        )
    }
}

fn shortened_list(parts: impl ExactSizeIterator<Item = Phrase>) -> Phrase {
    const LISTED: usize = 8;
    let more = parts.len().checked_sub(LISTED).filter(|&more| more > 0);
    Phrase::list(parts.take(LISTED).chain(more.map(|more| phrase!("{} more", more))))
}

pub(crate) fn blocked_ranks(pattern: &PatternText, culprits: &[Var]) -> Phrase {
    let ranks = shortened_list(culprits.iter().map(|&x| ranked(pattern, x, pattern.given[x as usize])));
    phrase!(
        "no ranks for the other variables fit {}{}",
        ranks,
        if culprits.len() > 1 { " together" } else { "" }
    )
}

fn blocked(pattern: &PatternText, culprits: &[Var]) -> Diagnostic {
    let mut unseen = culprits[..culprits.len().min(MAX_CAUSES)].to_vec();
    let sites = pattern.sites.iter().filter(|site| {
        unseen.iter().position(|&culprit| culprit == site.variable).map(|at| unseen.swap_remove(at)).is_some()
    });
    let cause = |site: RankSite| {
        (
            site.span,
            phrase!("{} is given rank {} here", variable(pattern, site.variable), Rank::from(site.rank))
                .into(),
        )
    };
    let causes: Vec<_> = sites.map(cause).collect();
    let span = causes.first().map_or(pattern.span, |cause| cause.0);
    Diagnostic { causes, ..Diagnostic::new(Code::NoCompletion, span, blocked_ranks(pattern, culprits)) }
}

/// `rank 5 for d and rank 2 for a`.
pub(crate) fn repair_changes(pattern: &PatternText, repaired: &[Rank]) -> Phrase {
    let changed: Vec<Var> = pattern.changes(repaired).collect();
    shortened_list(
        changed.iter().map(|&x| phrase!("rank {} for {}", repaired[x as usize], variable(pattern, x))),
    )
}

pub(crate) fn stop_reason(stop: Stop) -> Phrase {
    match stop {
        Stop::OutOfTime => "the search ran out of time".into(),
        Stop::TooLarge => phrase!("the search would need more than {} MiB of memory", MEMORY_BOUND >> 20),
        Stop::Failed => "the search hit an internal error".into(),
    }
}

fn undecided(span: Span, stop: Stop, what: &'static str) -> Diagnostic {
    let warning =
        Diagnostic::new(Code::Undecided, span, phrase!("{}, so {} is unknown", stop_reason(stop), what));
    match stop {
        Stop::OutOfTime => warning.help(
            "allow more with `--timeout SECONDS`, or in an editor with the setting `zpat.search.timeout`",
        ),
        Stop::TooLarge | Stop::Failed => warning,
    }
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

/// The warning for an item whose name an earlier item of its file has.
pub(crate) fn duplicate_name(item: &Item) -> Option<Diagnostic> {
    let name = item.name.as_ref()?;
    Some(Diagnostic::new(
        Code::DuplicateName,
        name.span,
        format!("an item above is also named `{}`", shorten(&name.text)),
    ))
}
