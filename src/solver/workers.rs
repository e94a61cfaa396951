//! The threads that run the server's searches.
//!
//! Every search first gets a short turn, on a thread that does only such turns. If it needs more, it queues
//! for its full time. So a few hard searches never hold up the many that take milliseconds.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock, Weak};
use std::time::Duration;

use parking_lot::Mutex;

use crate::analysis::{Answer, Question};
use crate::budget::{Budget, Cancel};
use crate::pattern::Formula;

/// A question, with the formula that it is about.
pub(super) type Problem = Arc<(Arc<Formula>, Question)>;

const SHORT_TURN: Duration = Duration::from_millis(100);

#[derive(Debug)]
pub(super) struct Job {
    pub(super) problem: Problem,
    /// With whether the search ended in time.
    pub(super) answer: OnceLock<(Answer, bool)>,
    pub(super) cancel: Cancel,
    timeout: Duration,
    urgent: AtomicBool,
}

impl Job {
    pub(super) fn new(problem: Problem, answer: Option<Answer>, timeout: Duration) -> Self {
        let answer = answer.map_or_else(OnceLock::new, |answer| OnceLock::from((answer, true)));
        Self { problem, answer, cancel: Cancel::default(), timeout, urgent: AtomicBool::new(false) }
    }

    /// Searches for up to `time`. False if it should have more.
    fn run(&self, time: Duration) -> bool {
        let (formula, question) = &*self.problem;
        let budget = Budget::time(time).cancelled_by(self.cancel.clone());
        let answer = question.solve(formula, &budget);
        let in_time = budget.spend(0).is_ok();
        if self.cancel.is_cancelled() {
            return true;
        }
        let is_final = in_time || time >= self.timeout;
        if is_final {
            self.answer.get_or_init(|| (answer, in_time));
        }
        is_final
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Turn {
    Short,
    Full,
}

#[derive(Default)]
struct Queue {
    /// Weak, so that a cancelled search frees its question at once.
    jobs: VecDeque<Weak<Job>>,
    threads: usize,
}

struct Shared {
    queues: Mutex<[Queue; 2]>,
    unfinished: AtomicUsize,
    on_finish: Box<dyn Fn() + Send + Sync>,
}

pub(super) struct Workers(Arc<Shared>);

impl Workers {
    pub(super) fn new(on_finish: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(Shared {
            queues: Mutex::default(),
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
        for queue in &mut *self.0.queues.lock() {
            let place = queue.jobs.iter().position(|queued| queued.as_ptr() == Arc::as_ptr(job));
            if let Some(queued) = place.and_then(|place| queue.jobs.remove(place)) {
                queue.jobs.push_front(queued);
            }
        }
    }
}

impl Shared {
    fn enqueue(self: &Arc<Self>, job: &Arc<Job>, turn: Turn) {
        let mut queues = self.queues.lock();
        let queue = &mut queues[turn as usize];
        match job.urgent.load(Ordering::Relaxed) {
            true => queue.jobs.push_front(Arc::downgrade(job)),
            false => queue.jobs.push_back(Arc::downgrade(job)),
        }
        // Each search may take its whole memory bound, so their number is bounded too.
        let most = if turn == Turn::Short { 1 } else { 2 };
        if queue.threads < most {
            let shared = Arc::clone(self);
            match std::thread::Builder::new().name("search".into()).spawn(move || shared.work(turn)) {
                Ok(_) => queue.threads += 1,
                Err(error) => tracing::error!("cannot start a thread for searches: {error}"),
            }
        }
    }

    /// None once the queue is empty. The thread then ends, so it is no longer counted.
    fn next(&self, turn: Turn) -> Option<Weak<Job>> {
        let queue = &mut self.queues.lock()[turn as usize];
        let next = queue.jobs.pop_front();
        queue.threads -= usize::from(next.is_none());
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
