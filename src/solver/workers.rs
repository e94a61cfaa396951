//! The threads that run the server's searches.
//!
//! Every search first gets a short turn, on a thread that does only such turns. If it needs more, it queues
//! for its full time. So a few hard searches never hold up the many that take milliseconds.
//!
//! A browser has no such threads. There the queues only fill, and the caller runs one turn at a time.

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
    #[cfg_attr(not(feature = "web"), allow(dead_code))]
    id: usize,
    pub(super) problem: Problem,
    /// With whether the search ended in time.
    pub(super) answer: OnceLock<(Answer, bool)>,
    pub(super) cancel: Cancel,
    timeout: Duration,
    urgent: AtomicBool,
}

impl Job {
    pub(super) fn new(id: usize, problem: Problem, answer: Option<Answer>, timeout: Duration) -> Self {
        let answer = answer.map_or_else(OnceLock::new, |answer| OnceLock::from((answer, true)));
        Self { id, problem, answer, cancel: Cancel::default(), timeout, urgent: AtomicBool::new(false) }
    }

    /// Searches for one turn. False if it should have more.
    fn run(&self, turn: Turn) -> bool {
        let time = if turn == Turn::Short { self.timeout.min(SHORT_TURN) } else { self.timeout };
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
    has_threads: bool,
}

pub(crate) struct Workers(Arc<Shared>);

impl Workers {
    pub(super) fn new(has_threads: bool, on_finish: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(Shared {
            queues: Mutex::default(),
            unfinished: AtomicUsize::new(0),
            on_finish: Box::new(on_finish),
            has_threads,
        }))
    }

    pub(super) fn has_threads(&self) -> bool {
        self.0.has_threads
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
        if self.has_threads && queue.threads < most {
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
            if let Some(job) = job.upgrade()
                && !job.run(turn)
            {
                self.enqueue(&job, Turn::Full);
                continue;
            }
            self.unfinished.fetch_sub(1, Ordering::SeqCst);
            (self.on_finish)();
        }
    }
}

/// A search that waits for its next turn.
#[cfg(any(feature = "web", test))]
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct QueuedSearch {
    pub(crate) id: usize,
    /// Whether that turn is its short one.
    pub(crate) is_short: bool,
}

/// For a caller that runs the searches itself.
#[cfg(any(feature = "web", test))]
impl Workers {
    /// In the order in which they should run.
    pub(crate) fn queued(&self) -> Vec<QueuedSearch> {
        let mut queued = Vec::new();
        for (queue, is_short) in self.0.queues.lock().iter_mut().zip([true, false]) {
            queue.jobs.retain(|job| job.strong_count() > 0);
            let jobs = queue.jobs.iter().filter_map(Weak::upgrade);
            queued.extend(jobs.map(|job| QueuedSearch { id: job.id, is_short }));
        }
        self.0.unfinished.store(queued.len(), Ordering::SeqCst);
        queued
    }

    /// Gives a search its next turn, on this thread.
    pub(crate) fn run_turn(&self, id: usize) {
        if let Some((job, turn)) = self.take(id)
            && !job.run(turn)
        {
            self.0.enqueue(&job, Turn::Full);
        }
    }

    /// Ends a search with no result: as failed if it `has_crashed`, and else as out of time.
    pub(crate) fn give_up(&self, id: usize, has_crashed: bool) {
        let Some((job, _)) = self.take(id) else { return };
        let (formula, question) = &*job.problem;
        let answer =
            if has_crashed { question.failure() } else { question.solve(formula, &Budget::steps(0)) };
        job.answer.get_or_init(|| (answer, false));
    }

    fn take(&self, id: usize) -> Option<(Arc<Job>, Turn)> {
        let mut queues = self.0.queues.lock();
        [Turn::Short, Turn::Full].into_iter().find_map(|turn| {
            let jobs = &mut queues[turn as usize].jobs;
            let place = jobs.iter().position(|job| job.upgrade().is_some_and(|job| job.id == id))?;
            Some((jobs.remove(place)?.upgrade()?, turn))
        })
    }
}
