//! The threads that run the server's searches.
//!
//! Every search first gets a short turn on a thread of its own kind, and only those that outlast it queue
//! for their full time. So a few hard searches never hold up the many that take milliseconds.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};
use std::time::Duration;

use super::question::{Answer, Question};
use crate::budget::{Budget, Cancel};

const SHORT_TURN: Duration = Duration::from_millis(100);

#[derive(Debug)]
pub(super) struct Job {
    /// None once it has its answer.
    question: Mutex<Option<Box<Question<'static>>>>,
    /// With whether the search ended in time.
    pub(super) answer: OnceLock<(Answer, bool)>,
    pub(super) cancel: Cancel,
    timeout: Duration,
    urgent: AtomicBool,
}

impl Job {
    /// From an answer, or the question to search for.
    pub(super) fn new(answer: Result<Answer, Question<'static>>, timeout: Duration) -> Self {
        let (answer, question) = match answer {
            Ok(answer) => (OnceLock::from((answer, true)), None),
            Err(question) => (OnceLock::new(), Some(Box::new(question))),
        };
        let (cancel, urgent) = (Cancel::default(), AtomicBool::new(false));
        Self { question: Mutex::new(question), answer, cancel, timeout, urgent }
    }

    /// Searches for up to `time`. False if it should have more.
    fn run(&self, time: Duration) -> bool {
        let mut kept = self.question.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(question) = kept.take() else { return true };
        let budget = Budget::time(time).cancelled_by(self.cancel.clone());
        let answer = catch_unwind(AssertUnwindSafe(|| question.solve(&budget)));
        let in_time = budget.spend(0).is_ok();
        if self.cancel.is_cancelled() {
            return true;
        } else if !in_time && time < self.timeout {
            *kept = Some(question);
            return false;
        }
        // A search that panics has no answer, like one that is given no time.
        self.answer.get_or_init(|| (answer.unwrap_or_else(|_| question.solve(&Budget::steps(0))), in_time));
        true
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Short,
    Full,
}

#[derive(Default)]
struct Lane {
    /// Weak, so that a cancelled search frees its question at once.
    queue: VecDeque<Weak<Job>>,
    threads: usize,
}

struct Shared {
    lanes: Mutex<[Lane; 2]>,
    unfinished: AtomicUsize,
    on_finish: Box<dyn Fn() + Send + Sync>,
}

pub(super) struct Workers(Arc<Shared>);

impl Workers {
    pub(super) fn new(on_finish: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(Shared {
            lanes: Mutex::default(),
            unfinished: AtomicUsize::new(0),
            on_finish: Box::new(on_finish),
        }))
    }

    pub(super) fn unfinished(&self) -> usize {
        self.0.unfinished.load(Ordering::SeqCst)
    }

    pub(super) fn submit(&self, job: &Arc<Job>, urgent: bool) {
        self.0.unfinished.fetch_add(1, Ordering::SeqCst);
        job.urgent.store(urgent, Ordering::Relaxed);
        self.0.enqueue(job, Turn::Short);
    }

    /// Moves a queued search to the front.
    pub(super) fn hurry(&self, job: &Arc<Job>) {
        if job.urgent.swap(true, Ordering::Relaxed) {
            return;
        }
        for lane in &mut *self.0.lanes() {
            let place = lane.queue.iter().position(|queued| queued.as_ptr() == Arc::as_ptr(job));
            if let Some(queued) = place.and_then(|place| lane.queue.remove(place)) {
                lane.queue.push_front(queued);
            }
        }
    }
}

impl Shared {
    fn lanes(&self) -> MutexGuard<'_, [Lane; 2]> {
        self.lanes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn enqueue(self: &Arc<Self>, job: &Arc<Job>, turn: Turn) {
        let mut lanes = self.lanes();
        let lane = &mut lanes[turn as usize];
        match job.urgent.load(Ordering::Relaxed) {
            true => lane.queue.push_front(Arc::downgrade(job)),
            false => lane.queue.push_back(Arc::downgrade(job)),
        }
        // Each search may take its whole memory bound, so their number is bounded too.
        let most = if turn == Turn::Short { 1 } else { 2 };
        if lane.threads < most {
            let shared = Arc::clone(self);
            match std::thread::Builder::new().name("search".into()).spawn(move || shared.work(turn)) {
                Ok(_) => lane.threads += 1,
                Err(error) => tracing::error!("cannot start a thread for searches: {error}"),
            }
        }
    }

    /// None, and the thread is struck off, once the queue is empty.
    fn next(&self, turn: Turn) -> Option<Weak<Job>> {
        let lane = &mut self.lanes()[turn as usize];
        let next = lane.queue.pop_front();
        lane.threads -= usize::from(next.is_none());
        next
    }

    fn work(self: Arc<Self>, turn: Turn) {
        while let Some(job) = self.next(turn) {
            if let Some(job) = job.upgrade() {
                let time = if turn == Turn::Short { job.timeout.min(SHORT_TURN) } else { job.timeout };
                if !job.run(time) {
                    self.enqueue(&job, Turn::Full);
                    continue;
                }
            }
            self.unfinished.fetch_sub(1, Ordering::SeqCst);
            (self.on_finish)();
        }
    }
}
