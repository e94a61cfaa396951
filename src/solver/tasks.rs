//! Questions, and who still wants their answers.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use foldhash::HashMap;
use parking_lot::Mutex;

use super::workers::{Job, Problem, Workers};
use crate::analysis::{Answer, Oracle, QUICK_STEPS, Question};
use crate::budget::Instant;
use crate::pattern::Formula;

/// Questions larger than this are worth holding on to, even when they need no search.
const LARGE_QUESTION: usize = 1000;

/// Roughly the most memory spent on answers that no item holds.
const CACHE_BYTES: usize = 2 << 20;

/// Keeps a search running, and then keeps its answer.
#[derive(Debug)]
pub(crate) struct Task {
    job: Arc<Job>,
    /// Whether answering again would take a noticeable time.
    costly: bool,
    /// None if no thread will answer it.
    asked: Option<Instant>,
}

impl Task {
    pub(crate) fn is_done(&self) -> bool {
        self.job.answer.get().is_some()
    }

    /// How long ago its question was first asked. Without threads it is too old to wait for from the start.
    pub(crate) fn age(&self) -> Duration {
        self.asked.map_or(Duration::MAX, |asked| asked.elapsed())
    }

    fn bytes(&self) -> usize {
        let (formula, question) = &*self.job.problem;
        700 + 8 * (formula.pattern.symbols().len() + question.size())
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
    tasks: HashMap<Problem, Weak<Task>>,
    /// The size of `tasks` at which to clear out those that nobody holds any more.
    sweep_at: usize,
    cache: VecDeque<Arc<Task>>,
    cache_bytes: usize,
}

impl Solver {
    /// `on_finish` is called from another thread whenever a search ends.
    pub(crate) fn new(timeout: Duration, on_finish: impl Fn() + Send + Sync + 'static) -> Self {
        Self::with_workers(timeout, Workers::new(true, on_finish))
    }

    /// Its searches only queue. The caller runs them, through [`Self::workers`].
    #[cfg(any(feature = "web", test))]
    pub(crate) fn without_threads(timeout: Duration) -> Self {
        Self::with_workers(timeout, Workers::new(false, || {}))
    }

    #[cfg(any(feature = "web", test))]
    pub(crate) fn workers(&self) -> &Workers {
        &self.workers
    }

    fn with_workers(timeout: Duration, workers: Workers) -> Self {
        let state =
            State { timeout, tasks: HashMap::default(), sweep_at: 0, cache: VecDeque::new(), cache_bytes: 0 };
        Self { state: Mutex::new(state), workers, solved: AtomicUsize::new(0) }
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

    /// Forgets the searches that another budget could end differently. True if the timeout changed.
    pub(crate) fn set_timeout(&self, timeout: Duration) -> bool {
        let changed = std::mem::replace(&mut self.state.lock().timeout, timeout) != timeout;
        if changed {
            self.forget_undecided();
        }
        changed
    }

    /// Questions whose search is running, or was cut short, get a new search when they are next asked.
    pub(crate) fn forget_undecided(&self) {
        let finished = |task: Arc<Task>| task.job.answer.get().is_some_and(|&(_, in_time)| in_time);
        self.state.lock().tasks.retain(|_, task| task.upgrade().is_some_and(finished));
    }

    /// Lets go of tasks. Finished ones are remembered for a while, in case their item comes back.
    pub(crate) fn release(&self, tasks: impl IntoIterator<Item = Arc<Task>>) {
        let unheld = tasks.into_iter().filter(|task| task.is_done() && Arc::strong_count(task) == 1);
        unheld.for_each(|task| self.state.lock().remember(task));
    }

    fn task(&self, problem: Problem, priority: Priority) -> Option<Arc<Task>> {
        let known = self.state.lock().tasks.get(&problem).and_then(Weak::upgrade);
        if let Some(task) = known {
            if priority == Priority::Urgent && !task.is_done() {
                self.workers.hurry(&task.job);
            }
            return Some(task);
        }
        let id = self.solved.fetch_add(1, Ordering::Relaxed);
        let (formula, question) = &*problem;
        let quick = question.solve_within(formula, QUICK_STEPS);
        if quick.is_none() && priority == Priority::OnlyIfQuick {
            return None;
        }
        let costly = quick.is_none() || formula.pattern.symbols().len() + question.size() > LARGE_QUESTION;
        let mut state = self.state.lock();
        let job = Arc::new(Job::new(id, problem, quick, state.timeout));
        let task = Arc::new(Task { job, costly, asked: self.workers.has_threads().then(Instant::now) });
        state.enter(&task);
        if task.is_done() {
            state.remember(Arc::clone(&task));
        } else {
            self.workers.submit(&task.job, priority == Priority::Urgent);
        }
        Some(task)
    }
}

impl State {
    fn enter(&mut self, task: &Arc<Task>) {
        // A key holds its whole question, so large ones cannot wait for the next sweep.
        if self.tasks.len() >= self.sweep_at || task.bytes() > CACHE_BYTES / 16 {
            self.tasks.retain(|_, task| task.strong_count() > 0);
            self.sweep_at = 1000 + 2 * self.tasks.len();
        }
        self.tasks.insert(Arc::clone(&task.job.problem), Arc::downgrade(task));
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
pub(crate) enum Priority {
    /// For what the user is looking at: its searches go first.
    Urgent,
    Normal,
    /// Starts no search.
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
    pub(crate) fn new(solver: &'a Solver, priority: Priority) -> Self {
        Self { solver, priority, held: Vec::new(), unanswered: Vec::new() }
    }
}

impl Oracle for Asker<'_> {
    fn ask(&mut self, formula: &Arc<Formula>, question: Question) -> Option<Answer> {
        let task = self.solver.task(Arc::new((Arc::clone(formula), question)), self.priority)?;
        let answer = task.job.answer.get().map(|(answer, _)| answer.clone());
        if answer.is_none() {
            self.unanswered.push(Arc::clone(&task));
        }
        if task.costly {
            self.held.push(task);
        }
        answer
    }
}
