//! Diagnostics as rustc prints them, and the summary. Colours are stripped on the way out if need be.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use strum::VariantArray;

use super::run::Place;
use crate::analysis::{Later, analyze};
use crate::budget::Budget;
use crate::explain::notation::count;
use crate::explain::repair_changes;
use crate::lang::{Code, Diagnostic, Severity, Span, Verdict, position, shorten_to};
use crate::search::Repair;

/// Nobody reads more than this many of one severity, and JSON has them all.
const MOST_SHOWN: usize = 500;

/// The characters shown of a long line, around what matters.
const LINE_WIDTH: usize = 110;

/// A repair is mentioned only if it is found at once: `check` never waits for one.
const REPAIR_STEPS: u64 = 100_000;
const REPAIR_BYTES: usize = 1000;

fn render(group: Group<'_>) -> String {
    let rendered = Renderer::styled().term_width(3 * LINE_WIDTH).render(&[group]);
    // An excerpt has no path, since its columns are not the file's, and that leaves an empty header.
    let is_empty_header = |line: &&str| anstream::adapter::strip_str(line).to_string().trim() == ":::";
    rendered.lines().filter(|line| !is_empty_header(line)).flat_map(|line| [line, "\n"]).collect()
}

pub(super) fn failure(message: &str) -> String {
    render(Group::with_title(Level::ERROR.primary_title(message)))
}

pub(super) fn warning(message: &str) -> String {
    render(Group::with_title(Level::WARNING.primary_title(message)))
}

pub(super) fn limit(message: &str) -> String {
    render(Group::with_title(Level::ERROR.primary_title(message).id(Code::Limit.name())))
}

/// The part of a line around `focus`.
struct Excerpt {
    text: String,
    /// The bytes of the item that it shows, and where they start in `text`.
    shown: Span,
    margin: usize,
}

impl Excerpt {
    fn new(item: &str, focus: Span) -> Self {
        let is_end = |c: char| matches!(c, '\n' | '\r');
        let before = item[..focus.start()].chars().rev().take_while(|&c| !is_end(c));
        let after = item[focus.start()..].chars().take_while(|&c| !is_end(c));
        let lead = before
            .clone()
            .take(LINE_WIDTH)
            .count()
            .min(LINE_WIDTH - after.clone().take(2 * LINE_WIDTH / 3).count());
        let start = focus.start() - before.take(lead).map(char::len_utf8).sum::<usize>();
        let end = focus.start() + after.take(LINE_WIDTH - lead).map(char::len_utf8).sum::<usize>();
        let cut = |next: Option<char>| if next.is_none_or(is_end) { "" } else { "…" };
        let (opening, closing) = (cut(item[..start].chars().next_back()), cut(item[end..].chars().next()));
        Self {
            text: [opening, &item[start..end], closing].concat(),
            shown: Span::new(start, end),
            margin: opening.len(),
        }
    }

    /// Where what is shown of `span` stands in the excerpt.
    fn place(&self, span: Span) -> Option<std::ops::Range<usize>> {
        let moved = |offset: usize| offset.min(self.shown.end()) - self.shown.start() + self.margin;
        self.shown.touches(span.start()).then(|| moved(span.start())..moved(span.end()))
    }
}

fn diagnostic(place: Place<'_>, diagnostic: &Diagnostic, repair: Option<String>) -> String {
    let level = [Level::ERROR, Level::WARNING, Level::INFO][diagnostic.severity() as usize].clone();
    let (line, column) = position(place.text, diagnostic.span.start());
    let origin =
        Origin::path(shorten_to(place.file, 4096)).line(place.line + line + 1).char_column(column + 1);
    let mut group = level.primary_title(&diagnostic.message).id(diagnostic.code.name()).element(origin);

    // The steps of a chain overlap, and are read in order, so they go under the line and not on it.
    let is_chain = matches!(diagnostic.code, Code::EqualRanks | Code::NotFree);
    let mut excerpts = vec![(line, Excerpt::new(place.text, diagnostic.span))];
    for (span, _) in diagnostic.causes.iter().filter(|_| !is_chain) {
        if excerpts.len() < 4 && excerpts.iter().all(|(_, excerpt)| excerpt.place(*span).is_none()) {
            excerpts.push((position(place.text, span.start()).0, Excerpt::new(place.text, *span)));
        }
    }
    excerpts.sort_by_key(|(_, excerpt)| excerpt.shown);
    for (line, excerpt) in excerpts.iter().filter(|_| !place.text.is_empty()) {
        let primary = excerpt.place(diagnostic.span).map(|range| AnnotationKind::Primary.span(range));
        let causes = diagnostic.causes.iter().filter_map(|(span, cause)| {
            Some(AnnotationKind::Context.span(excerpt.place(*span)?).label((!is_chain).then_some(cause)))
        });
        group = group.element(
            Snippet::source(&excerpt.text)
                .line_start(place.line + line + 1)
                .annotations(causes.chain(primary)),
        );
    }

    let steps = diagnostic.causes.iter().filter(|_| diagnostic.code == Code::NotFree);
    let group = group
        .elements(diagnostic.note.iter().map(|note| Level::NOTE.message(note)))
        .elements(steps.map(|(_, step)| Level::NOTE.no_name().message(step)))
        .elements(diagnostic.help.clone().into_iter().chain(repair).map(|help| Level::HELP.message(help)));
    render(group) + "\n"
}

fn quick_repair(text: &str) -> String {
    let found = (text.len() <= REPAIR_BYTES).then(|| {
        let mut oracle = Budget::steps(REPAIR_STEPS);
        let mut analysis = analyze(text, &mut oracle);
        analysis.find_repair(&mut oracle);
        match (&analysis.repair, analysis.item.pattern()) {
            (Some(Later::Done(Ok(Repair::Ranks(ranks)))), Some(pattern)) => {
                Some(format!("with {}, the ranking is realizable", repair_changes(pattern, ranks)))
            }
            (Some(Later::Done(Ok(Repair::Impossible(_)))), _) => {
                Some("no ranks will do: the pattern is avoidable".into())
            }
            _ => None,
        }
    });
    found.flatten().unwrap_or_else(|| "`zpat explain` looks for the fewest rank changes that fix this".into())
}

#[derive(Default)]
pub(super) struct Tally {
    verdicts: [usize; Verdict::VARIANTS.len()],
    diagnostics: [usize; Severity::VARIANTS.len()],
}

impl Tally {
    pub(super) fn count(&mut self, verdict: Verdict) {
        self.verdicts[verdict as usize] += 1;
    }

    /// Counts an item's diagnostics, and writes them unless there have been too many.
    pub(super) fn show(
        &mut self,
        place: Place<'_>,
        diagnostics: &[Diagnostic],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let repairable = |diagnostic: &Diagnostic| match diagnostic.code {
            Code::EqualRanks | Code::NotFree => true,
            code => code == Code::NoCompletion && !diagnostic.causes.is_empty(),
        };
        let last_repairable = diagnostics.iter().rposition(repairable);
        for (index, one) in diagnostics.iter().enumerate() {
            let seen = &mut self.diagnostics[one.severity() as usize];
            *seen += 1;
            if *seen <= MOST_SHOWN {
                let repair = (Some(index) == last_repairable).then(|| quick_repair(place.text));
                out.write_all(diagnostic(place, one, repair).as_bytes())?;
            }
        }
        Ok(())
    }

    pub(super) fn left_out(&self) -> String {
        match self.diagnostics.iter().map(|seen| seen.saturating_sub(MOST_SHOWN)).sum() {
            0 => String::new(),
            more => {
                format!("{} not shown; `--format json` lists them all.\n", count(more, "more diagnostic"))
            }
        }
    }

    pub(super) fn summary(&self) -> String {
        let verdicts = Verdict::VARIANTS.iter().zip(self.verdicts).filter(|&(_, items)| items > 0);
        let verdicts: Vec<String> = verdicts.map(|(name, items)| format!("{items} {name}")).collect();
        let verdicts = if verdicts.is_empty() { String::new() } else { format!(": {}", verdicts.join(", ")) };
        let items = count(self.verdicts.iter().sum(), "item");
        let [errors, warnings, _] = self.diagnostics;
        format!(
            "{}Checked {items}{verdicts}. {}, {}.\n",
            self.left_out(),
            count(errors, "error"),
            count(warnings, "warning")
        )
    }
}
