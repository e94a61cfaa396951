//! A large section being read on another thread, so that the document goes on taking edits.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use parking_lot::Mutex;

use super::entries::NewEntries;
use super::source::Source;
use crate::budget::Cancel;
use crate::solver::Solver;

/// Called from another thread when a document can continue reading.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

pub(super) struct BackgroundRead {
    /// Where the section is now, since edits above it move it. Empty once it is cancelled.
    pub(super) lines: Range<usize>,
    first_line_then: usize,
    cancel: Cancel,
    result: Arc<Mutex<Option<NewEntries>>>,
}

impl BackgroundRead {
    /// `lines` are those of one section.
    pub(super) fn start(
        source: &Source,
        lines: Range<usize>,
        solver: &Arc<Solver>,
        edited: Option<usize>,
        wake: &Wake,
    ) -> Self {
        let cancel = Cancel::default();
        let result = Arc::<Mutex<_>>::default();
        let background = Self {
            lines: lines.clone(),
            first_line_then: lines.start,
            cancel: cancel.clone(),
            result: Arc::clone(&result),
        };
        let source = source.clone();
        let solver = Arc::clone(solver);
        let wake = Arc::clone(wake);
        let work = move || {
            let _guard = source.lock_large_items();
            let read = || NewEntries::of(&source, &source.copy(lines.clone()), &solver, edited);
            let mut entries = NewEntries::default();
            if !cancel.is_cancelled() {
                match catch_unwind(AssertUnwindSafe(read)) {
                    // Entries that nobody wants are dropped now, since they keep searches running.
                    Ok(_) if cancel.is_cancelled() => {}
                    Ok(read) => entries = read,
                    Err(_) => tracing::error!("reading an item failed; the next edit will try again"),
                }
            }
            *result.lock() = Some(entries);
            wake();
        };
        if std::thread::Builder::new().name("large item".into()).spawn(work.clone()).is_err() {
            work();
        }
        background
    }

    /// Gives back its lines, the first time. Its thread still has to end.
    pub(super) fn cancel(&mut self) -> Option<Range<usize>> {
        self.cancel.cancel();
        let lines = std::mem::take(&mut self.lines);
        (!lines.is_empty()).then_some(lines)
    }

    pub(super) fn is_done(&self) -> bool {
        self.result.lock().is_some()
    }

    /// With the lines that its items have now. Empty if it was cancelled.
    pub(super) fn finish(self) -> NewEntries {
        if self.lines.is_empty() {
            return NewEntries::default();
        }
        let mut entries = self.result.lock().take().unwrap_or_default();
        let lines = entries.items.iter_mut().map(|entry| &mut entry.0);
        for line in lines.chain(entries.held.iter_mut().map(|entry| &mut entry.0)) {
            *line = (*line as usize - self.first_line_then + self.lines.start) as u32;
        }
        entries
    }
}

impl Drop for BackgroundRead {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
