//! The server's oracle: it remembers answers up to renaming, and leaves long searches to other threads.
//!
//! A search runs for as long as someone holds its [`Task`]. Documents hold those of their items, so a
//! search stops when its item changes or its file closes, and nothing has to remember to cancel it.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use foldhash::HashMap;

use super::fingerprint::Fingerprint;
use super::question::{Answer, Oracle, Question, Topic};
use super::workers::{Job, Workers};
use crate::budget::Budget;

/// What a search may spend on the asker's own thread: about a tenth of a millisecond.
const QUICK_STEPS: u64 = 20_000;

/// Questions larger than this are worth holding on to, even when they need no search.
const LARGE_QUESTION: usize = 1000;

/// Roughly the most memory spent on answers that no item holds.
const CACHE_BYTES: usize = 2 << 20;

/// A hold on a question and its answer.
#[derive(Debug)]
pub(crate) struct Task {
    job: Arc<Job>,
    topic: Topic,
    /// That of the question, which is kept only while it is searched for.
    size: usize,
    /// Whether answering again would take a noticeable time.
    costly: bool,
    asked: Instant,
}

impl Task {
    pub(crate) fn is_done(&self) -> bool {
        self.job.answer.get().is_some()
    }

    /// How long ago its question was first asked.
    pub(crate) fn age(&self) -> Duration {
        self.asked.elapsed()
    }

    /// Whether diagnostics depend on it.
    pub(super) fn decides(&self) -> bool {
        matches!(self.topic, Topic::Completion | Topic::Text)
    }

    fn bytes(&self) -> usize {
        let explored = matches!(self.topic, Topic::Alphabet(_));
        700 + 8 * self.size + if explored { 16_000 } else { 0 }
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.job.cancel.cancel();
    }
}

pub(crate) struct Solver {
    state: Mutex<State>,
    workers: Workers,
    solved: AtomicUsize,
}

struct State {
    timeout: Duration,
    /// Every task that is held, by its question.
    tasks: HashMap<Fingerprint, Weak<Task>>,
    /// The size of `tasks` at which to clear out those that nobody holds any more.
    sweep_at: usize,
    cache: VecDeque<Arc<Task>>,
    cache_bytes: usize,
}

impl Solver {
    /// `on_finish` is called from another thread whenever a search ends.
    pub(crate) fn new(timeout: Duration, on_finish: impl Fn() + Send + Sync + 'static) -> Self {
        let state =
            State { timeout, tasks: HashMap::default(), sweep_at: 0, cache: VecDeque::new(), cache_bytes: 0 };
        Self { state: Mutex::new(state), workers: Workers::new(on_finish), solved: AtomicUsize::new(0) }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How many questions have been worked on, rather than remembered.
    #[cfg(test)]
    pub(crate) fn solved(&self) -> usize {
        self.solved.load(Ordering::Relaxed)
    }

    /// How many searches are running or queued.
    pub(crate) fn searches(&self) -> usize {
        self.workers.unfinished()
    }

    /// Forgets the searches that another budget could end differently. True if it is another.
    pub(crate) fn set_timeout(&self, timeout: Duration) -> bool {
        let mut state = self.state();
        let changed = std::mem::replace(&mut state.timeout, timeout) != timeout;
        if changed {
            let finished = |task: Arc<Task>| task.job.answer.get().is_some_and(|&(_, in_time)| in_time);
            state.tasks.retain(|_, task| task.upgrade().is_some_and(finished));
        }
        changed
    }

    /// Lets go of tasks. Finished ones are remembered for a while, in case their item comes back.
    pub(super) fn release(&self, tasks: impl IntoIterator<Item = Arc<Task>>) {
        let unheld = tasks.into_iter().filter(|task| task.is_done() && Arc::strong_count(task) == 1);
        unheld.for_each(|task| self.state().remember(task));
    }

    fn task(&self, question: Question<'_>, priority: Priority) -> Option<Arc<Task>> {
        let fingerprint = Fingerprint::of(&question);
        let known = self.state().tasks.get(&fingerprint).and_then(Weak::upgrade);
        if let Some(task) = known {
            if priority == Priority::Urgent && !task.is_done() {
                self.workers.hurry(&task.job);
            }
            return Some(task);
        }
        self.solved.fetch_add(1, Ordering::Relaxed);
        let budget = Budget::steps(QUICK_STEPS);
        let quick = Some(question.solve(&budget)).filter(|_| budget.spend(0).is_ok());
        if quick.is_none() && priority == Priority::OnlyIfQuick {
            return None;
        }
        let (topic, size) = (question.topic, question.size());
        let costly = quick.is_none() || size > LARGE_QUESTION;
        let answer = quick.ok_or_else(|| question.into_owned());
        let mut state = self.state();
        let job = Arc::new(Job::new(answer, state.timeout));
        let task = Arc::new(Task { job, topic, size, costly, asked: Instant::now() });
        state.enter(fingerprint, &task);
        if task.is_done() {
            state.remember(Arc::clone(&task));
        } else {
            self.workers.submit(&task.job, priority == Priority::Urgent);
        }
        Some(task)
    }
}

impl State {
    fn enter(&mut self, fingerprint: Fingerprint, task: &Arc<Task>) {
        if self.tasks.len() >= self.sweep_at {
            self.tasks.retain(|_, task| task.strong_count() > 0);
            self.sweep_at = 1000 + 2 * self.tasks.len();
        }
        self.tasks.insert(fingerprint, Arc::downgrade(task));
    }

    fn remember(&mut self, task: Arc<Task>) {
        // The newest stays whatever its size: a huge line that is cut is likely to be pasted.
        while self.cache_bytes + task.bytes() > CACHE_BYTES
            && let Some(oldest) = self.cache.pop_front()
        {
            self.cache_bytes -= oldest.bytes();
        }
        self.cache_bytes += task.bytes();
        self.cache.push_back(task);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Priority {
    Urgent,
    InTurn,
    OnlyIfQuick,
}

/// One caller's use of the solver. It collects the tasks that the caller should go on holding.
pub(crate) struct Asker<'a> {
    solver: &'a Solver,
    priority: Priority,
    pub(crate) held: Vec<Arc<Task>>,
    /// Those of them that had no answer yet.
    pub(crate) unanswered: Vec<Arc<Task>>,
}

impl<'a> Asker<'a> {
    fn new(solver: &'a Solver, priority: Priority) -> Self {
        Self { solver, priority, held: Vec::new(), unanswered: Vec::new() }
    }

    /// For what the user is looking at: its searches go first.
    pub(crate) fn urgent(solver: &'a Solver) -> Self {
        Self::new(solver, Priority::Urgent)
    }

    pub(crate) fn in_turn(solver: &'a Solver) -> Self {
        Self::new(solver, Priority::InTurn)
    }

    /// Starts no search.
    pub(crate) fn only_if_quick(solver: &'a Solver) -> Self {
        Self::new(solver, Priority::OnlyIfQuick)
    }
}

impl Oracle for Asker<'_> {
    fn ask(&mut self, question: Question<'_>) -> Option<Answer> {
        let task = self.solver.task(question, self.priority);
        let answer = task.as_ref().and_then(|task| task.job.answer.get()).map(|(answer, _)| answer.clone());
        self.unanswered.extend(task.clone().filter(|_| answer.is_none()));
        self.held.extend(task.filter(|task| task.costly));
        answer
    }
}
