//! Patterns in Zimin words: is a pattern unavoidable, and can its ranks be realized?
//!
//! The library is for scripting a census. [`check`] takes the text of a `.zpat` file, as the `zpat` command
//! does, and gives a [`Report`] for each item.
//!
//! ```
//! use std::time::Duration;
//! use zpat::Verdict;
//!
//! let reports = zpat::check("xyx\nxyxy\nx:2 y:1 x", Duration::from_secs(10));
//! let verdicts: Vec<Verdict> = reports.iter().map(|report| report.verdict).collect();
//! assert_eq!(verdicts, [Verdict::Unavoidable, Verdict::Avoidable, Verdict::Unrealizable]);
//! assert_eq!(reports[0].ranks, Some(vec![("x".to_owned(), 1), ("y".to_owned(), 2)]));
//! ```
//!
//! `examples/census.rs` counts the unavoidable patterns of each length.

// Much of the wording is only for the command and the editors.
#![cfg_attr(not(all(feature = "cli", feature = "lsp")), allow(dead_code, unused_imports))]

mod analysis;
mod avoidance;
mod budget;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "ide")]
mod document;
mod embedding;
mod explain;
#[cfg(feature = "files")]
mod files;
#[cfg(all(any(fuzzing, test), feature = "ide"))]
pub mod fuzzing;
#[cfg(feature = "ide")]
mod ide;
mod index;
mod lang;
#[cfg(feature = "lsp")]
mod lsp;
mod morphic;
mod pattern;
mod search;
#[cfg(feature = "ide")]
mod solver;
mod union_find;
mod zimin;

use std::time::Duration;

use rayon::prelude::*;

pub use lang::Verdict;

/// The result for one item.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The item's head line, from 1.
    pub line: usize,
    /// [`Verdict::Unknown`] if the search ran out of time, and never a guess.
    pub verdict: Verdict,
    /// Each variable's canonical name and its rank, given or found, in the order of first occurrences.
    /// `None` where there is no full ranking.
    pub ranks: Option<Vec<(String, u32)>>,
}

/// Decides each item of `text`, in parallel, and reports on them in order.
///
/// `timeout` bounds each item's searches. Text that cannot be read gives [`Verdict::Invalid`].
pub fn check(text: &str, timeout: Duration) -> Vec<Report> {
    let cancel = budget::Cancel::default();
    let report = |raw: lang::RawItem<'_>| {
        let analysis = analysis::analyze_within(raw.text, analysis::Depth::Check, timeout, &cancel);
        let named = analysis.item.pattern().zip(analysis.ranks());
        Report {
            line: raw.line + 1,
            verdict: analysis.verdict().unwrap_or(Verdict::Unknown),
            ranks: named.map(|(pattern, ranks)| {
                pattern.names.iter().map(ToString::to_string).zip(ranks.iter().copied()).collect()
            }),
        }
    };
    lang::raw_items(text).collect::<Vec<_>>().into_par_iter().map(report).collect()
}

/// The body of the `zpat` binary. It is no part of the library's interface.
#[doc(hidden)]
#[cfg(all(feature = "cli", feature = "lsp"))]
pub fn __main() -> std::process::ExitCode {
    cli::run(lsp::serve)
}
