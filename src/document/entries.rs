//! What a document keeps of an item that it has read.

use std::sync::Arc;

use super::index::{Counted, Entries};
use super::source::{Slab, Source};
use crate::analysis::Analysis;
use crate::explain::{diagnostics, duplicate_name};
use crate::lang::{Diagnostic, NameHash};
use crate::solver::{Asker, Priority, Solver, Task};

/// For an item with a name or a diagnostic. A file may have one in every other byte, so it is small.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Summary {
    pub(super) name: NameHash,
    /// By severity, without the warning about a duplicate name.
    diagnostics: [u8; 3],
    pub(super) duplicate: bool,
}

impl Counted<3> for Summary {
    /// By severity.
    fn counts(&self) -> [usize; 3] {
        let [errors, warnings, information] = self.diagnostics.map(usize::from);
        [errors, warnings + usize::from(self.duplicate), information]
    }
}

/// For the few items whose results are costly to work out again.
#[derive(Debug, Default)]
pub(super) struct Held {
    pub(super) tasks: Vec<Arc<Task>>,
    /// Those of the tasks that had no answer when the item was read.
    awaited: Vec<Arc<Task>>,
    /// Those of an item in a large slab, which only another thread can read again.
    pub(super) findings: Option<Box<Findings>>,
}

impl Held {
    /// Whether a search has ended since the item was read.
    pub(super) fn has_new_answer(&self) -> bool {
        self.awaited.iter().any(|task| task.is_done())
    }
}

pub(super) const WAITING: usize = 0;

impl Counted<1> for Held {
    fn counts(&self) -> [usize; 1] {
        [self.awaited.len()]
    }
}

/// An item's diagnostics, without their fixes.
#[derive(Clone, Debug, Default)]
pub(super) struct Findings {
    /// For when an earlier item has its name.
    pub(super) duplicate: Option<Diagnostic>,
    pub(super) own: Vec<Diagnostic>,
}

impl Findings {
    pub(super) fn of(analysis: &Analysis<'_>) -> Self {
        let mut own = diagnostics(&analysis);
        own.iter_mut().for_each(|diagnostic| diagnostic.fixes = Vec::new());
        Self { duplicate: duplicate_name(&analysis.item), own }
    }
}

/// The entries for one slab. Most items have none.
#[derive(Debug, Default)]
pub(super) struct Reading {
    pub(super) summaries: Entries<Summary>,
    pub(super) held: Entries<Held>,
}

impl Reading {
    /// The searches of the item on line `edited` go first.
    pub(super) fn of(source: &Source, slab: &Slab, solver: &Solver, edited: Option<usize>) -> Self {
        let (mut reading, is_large) = (Self::default(), source.is_large(&slab.lines));
        for block in slab.blocks() {
            let priority = if Some(block.line) == edited { Priority::Urgent } else { Priority::Normal };
            let mut asker = Asker::new(solver, priority);
            let analysis = source.analyze(block.text, &mut asker);
            let mut summary = Summary {
                name: analysis.item.name.as_ref().map(NameHash::of).unwrap_or_default(),
                ..Summary::default()
            };
            let findings = is_large.then(|| Box::new(Findings::of(&analysis)));
            let count = |diagnostic: &Diagnostic| summary.diagnostics[diagnostic.severity() as usize] += 1;
            match &findings {
                Some(findings) => findings.own.iter().for_each(count),
                None => diagnostics(&analysis).iter().for_each(count),
            }
            if summary != Summary::default() {
                reading.summaries.push((block.line as u32, summary));
            }
            if !asker.held.is_empty() || findings.is_some() {
                let held = Held { tasks: asker.held, awaited: asker.unanswered, findings };
                reading.held.push((block.line as u32, held));
            }
        }
        reading
    }
}
