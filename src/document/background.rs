//! A large slab being read on another thread, so that the document goes on taking edits.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use parking_lot::Mutex;

use super::entries::Reading;
use super::source::Source;
use crate::budget::Cancel;
use crate::solver::Solver;

/// Called from another thread when a document has something to go on with.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

pub(super) struct Errand {
    /// Where the slab is now, since edits above it move it. Empty once the errand is called off.
    pub(super) lines: Range<usize>,
    first_line_then: usize,
    cancel: Cancel,
    result: Arc<Mutex<Option<Reading>>>,
}

impl Errand {
    /// `lines` are those of one slab.
    pub(super) fn start(
        source: &Source,
        lines: Range<usize>,
        solver: &Arc<Solver>,
        edited: Option<usize>,
        wake: &Wake,
    ) -> Self {
        let (cancel, result) = (Cancel::default(), Arc::<Mutex<_>>::default());
        let errand = Self {
            lines: lines.clone(),
            first_line_then: lines.start,
            cancel: cancel.clone(),
            result: Arc::clone(&result),
        };
        let (source, solver, wake) = (source.clone(), Arc::clone(solver), Arc::clone(wake));
        let work = move || {
            let _turn = source.lock_large_items();
            let read = || Reading::of(&source, &source.copy(lines.clone()), &solver, edited);
            let reading = catch_unwind(AssertUnwindSafe(|| (!cancel.is_cancelled()).then(read)))
                .inspect_err(|_| tracing::error!("reading an item failed; the next edit will try again"));
            // A reading that nobody wants must go now, since it holds searches.
            let wanted = reading.ok().flatten().filter(|_| !cancel.is_cancelled());
            *result.lock() = Some(wanted.unwrap_or_default());
            wake();
        };
        if std::thread::Builder::new().name("large item".into()).spawn(work.clone()).is_err() {
            work();
        }
        errand
    }

    /// Gives back its lines, the first time. Its thread still has to end.
    pub(super) fn call_off(&mut self) -> Option<Range<usize>> {
        self.cancel.cancel();
        let lines = std::mem::take(&mut self.lines);
        (!lines.is_empty()).then_some(lines)
    }

    pub(super) fn is_done(&self) -> bool {
        self.result.lock().is_some()
    }

    /// With the lines that its items have now. Empty if it was called off.
    pub(super) fn finish(self) -> Reading {
        let mut reading = self.result.lock().take().filter(|_| !self.lines.is_empty()).unwrap_or_default();
        let lines = reading.summaries.iter_mut().map(|entry| &mut entry.0);
        for line in lines.chain(reading.held.iter_mut().map(|entry| &mut entry.0)) {
            *line = (*line as usize - self.first_line_then + self.lines.start) as u32;
        }
        reading
    }
}

impl Drop for Errand {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
