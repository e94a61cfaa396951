//! What a search may spend, and how it learns that it must stop.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The time or the steps ran out, or the search was cancelled.
    OutOfTime,
    /// The search would need more than [`MEMORY_BOUND`].
    TooLarge,
}

/// The most memory that one search may use, in bytes.
pub(crate) const MEMORY_BOUND: usize = 256 << 20;

/// Reading the clock costs more than a step, so it is read this seldom.
const STEPS_BETWEEN_CHECKS: u64 = 20_000;

/// Asks work on another thread to stop.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub(crate) fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A limit on work. A step is a few nanoseconds: one symbol visited, one comparison made.
///
/// A search never looks at how much is left, so every run that finishes gives the same answer.
#[derive(Debug)]
pub(crate) struct Budget {
    time: Option<Duration>,
    started: Cell<Option<Instant>>,
    step_limit: u64,
    spent: Cell<u64>,
    next_check: Cell<u64>,
    cancel: Option<Cancel>,
}

impl Budget {
    fn new(time: Option<Duration>, step_limit: u64) -> Self {
        Self {
            time,
            started: Cell::new(None),
            step_limit,
            spent: Cell::new(0),
            next_check: Cell::new(STEPS_BETWEEN_CHECKS.min(step_limit)),
            cancel: None,
        }
    }

    /// Stops after `time`, counted from the first look at the clock: easy searches never look.
    pub(crate) fn time(time: Duration) -> Self {
        Self::new(Some(time), u64::MAX)
    }

    /// Stops after `steps`, at the same point on every run.
    pub(crate) fn steps(steps: u64) -> Self {
        Self::new(None, steps)
    }

    pub(crate) fn cancelled_by(self, cancel: Cancel) -> Self {
        Self { cancel: Some(cancel), ..self }
    }

    /// Pays for `steps` of work. Once this has failed it always fails.
    #[inline]
    pub(crate) fn spend(&self, steps: u64) -> Result<(), Stop> {
        let spent = self.spent.get().saturating_add(steps);
        self.spent.set(spent);
        if spent < self.next_check.get() { Ok(()) } else { self.check(spent) }
    }

    #[cold]
    fn check(&self, spent: u64) -> Result<(), Stop> {
        let late = self.time.is_some_and(|time| {
            let started = self.started.get().unwrap_or_else(Instant::now);
            self.started.set(Some(started));
            started.elapsed() >= time
        });
        if late || spent >= self.step_limit || self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            return Err(Stop::OutOfTime);
        }
        self.next_check.set(spent.saturating_add(STEPS_BETWEEN_CHECKS).min(self.step_limit));
        Ok(())
    }
}
