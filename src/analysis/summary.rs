//! What a document keeps of an item that it has read.

use std::sync::Arc;

use super::findings::duplicate_name;
use super::index::{Counted, Entries};
use super::names::NameHash;
use super::outcome::Analysis;
use super::solver::{Asker, Solver, Task};
use super::source::{Slab, Source};
use crate::lang::Diagnostic;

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

/// For the few items that took work worth keeping.
#[derive(Debug, Default)]
pub(super) struct Held {
    pub(super) tasks: Vec<Arc<Task>>,
    /// Whether the diagnostics will change when a search ends.
    waiting: bool,
    /// Those of an item in a large slab, which only another thread can read again.
    pub(super) findings: Option<Box<Findings>>,
}

impl Held {
    /// Whether every search that its diagnostics depend on has ended.
    pub(super) fn is_decided(&self) -> bool {
        self.tasks.iter().all(|task| task.is_done() || !task.decides())
    }
}

pub(super) const WAITING: usize = 0;

impl Counted<1> for Held {
    fn counts(&self) -> [usize; 1] {
        [self.waiting.into()]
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
        let mut own = analysis.diagnostics();
        own.iter_mut().for_each(|diagnostic| diagnostic.fixes = Vec::new());
        Self { duplicate: duplicate_name(&analysis.item), own }
    }
}

/// What reading a slab leaves. Most items leave nothing.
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
            let mut asker =
                if Some(block.line) == edited { Asker::urgent(solver) } else { Asker::in_turn(solver) };
            let analysis = source.analyze(block.text, &mut asker);
            let mut summary = Summary {
                name: analysis.item.name.as_ref().map(NameHash::of).unwrap_or_default(),
                ..Summary::default()
            };
            let findings = is_large.then(|| Box::new(Findings::of(&analysis)));
            let count = |diagnostic: &Diagnostic| summary.diagnostics[diagnostic.severity() as usize] += 1;
            match &findings {
                Some(findings) => findings.own.iter().for_each(count),
                None => analysis.diagnostics().iter().for_each(count),
            }
            if summary != Summary::default() {
                reading.summaries.push((block.line as u32, summary));
            }
            if !asker.held.is_empty() || findings.is_some() {
                let held = Held { tasks: asker.held, waiting: analysis.awaits_diagnostics(), findings };
                reading.held.push((block.line as u32, held));
            }
        }
        reading
    }
}
