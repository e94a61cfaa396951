//! One time limit for all the questions of an item, shared so that a slow one leaves time for the others.
//!
//! A search cannot be paused. So the questions take turns, each from its start with four times as long as
//! before, and the last turn of each is an equal share of the time that is left.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use foldhash::{HashMap, HashSet};

use super::item::Analysis;
use super::question::{Answer, Oracle, QUICK_STEPS, Question};
use crate::budget::{Budget, Cancel, Instant};
use crate::index::Bounds;
use crate::lang;
use crate::pattern::Formula;

const FIRST_TURN: Duration = Duration::from_millis(10);

/// With this many slow questions, even a quick try at each further one could overrun the limit.
const MANY_SLOW: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Depth {
    /// The verdict and the clauses.
    Check,
    /// The least order, the repair and the known index too.
    Explain,
}

/// The analysis of the item `text`, with no search still running.
pub(crate) fn analyze_within<'a>(
    text: &'a str,
    depth: Depth,
    timeout: Duration,
    cancel: &Cancel,
) -> Analysis<'a> {
    let item = Arc::new(lang::parse(text));
    let mut slow = SlowQuestions::default();
    let mut started = None;
    loop {
        let mut analysis = Analysis::new(text, Arc::clone(&item), &mut slow);
        if depth == Depth::Explain {
            analysis.find_details(&mut slow);
        }
        if !slow.queue.is_empty() {
            slow.drop_unwanted();
        }
        match item.pattern() {
            Some(pattern) if !slow.queue.is_empty() => {
                let started = *started.get_or_insert_with(Instant::now);
                slow.take_turns(&pattern.formula, || timeout.saturating_sub(started.elapsed()), cancel);
            }
            _ => return analysis,
        }
    }
}

/// Answers quick questions at once, and queues the others.
#[derive(Default)]
struct SlowQuestions {
    answers: HashMap<Question, Option<Answer>>,
    /// Those of the queue that the latest analysis asked. An answer can make another question needless.
    wanted: HashSet<Question>,
    /// Each with the length of its next turn.
    queue: VecDeque<(Question, Duration)>,
}

impl Oracle for SlowQuestions {
    fn ask(&mut self, formula: &Arc<Formula>, question: Question) -> Option<Answer> {
        if let Some(answer) = self.answers.get(&question) {
            let answer = answer.clone();
            self.wanted.extend(answer.is_none().then_some(question));
            return answer;
        }
        let needs_no_budget = matches!(question, Question::Embedding { .. });
        let steps = if self.queue.len() < MANY_SLOW || needs_no_budget { QUICK_STEPS } else { 0 };
        let answer = question.solve_within(formula, steps);
        if answer.is_none() {
            self.answers.insert(question.clone(), None);
            self.wanted.insert(question.clone());
            self.queue.push_front((question, FIRST_TURN));
        }
        answer
    }
}

impl SlowQuestions {
    fn drop_unwanted(&mut self) {
        let wanted = std::mem::take(&mut self.wanted);
        self.queue.retain(|(question, _)| wanted.contains(question));
        self.answers.retain(|question, answer| answer.is_some() || wanted.contains(question));
    }

    /// Returns when all have answers, or early after one that changes which questions the item has.
    fn take_turns(&mut self, formula: &Formula, time_left: impl Fn() -> Duration, cancel: &Cancel) {
        while let Some((question, turn)) = self.queue.pop_front() {
            let share = time_left() / (self.queue.len() as u32 + 1);
            let is_last = self.queue.is_empty() || turn.saturating_mul(4) > share;
            let budget = match if is_last { share } else { turn } {
                Duration::ZERO => Budget::steps(if self.queue.len() < MANY_SLOW { QUICK_STEPS } else { 0 }),
                time => Budget::time(time).cancelled_by(cancel.clone()),
            };
            let answer = question.solve(formula, &budget);
            if !is_last && budget.spend(0).is_err() {
                self.queue.push_back((question, turn * 4));
                continue;
            }
            let changes_questions =
                matches!(answer, Answer::Completion(_) | Answer::Index(Bounds { upper: Some(_), .. }));
            self.answers.insert(question, Some(answer));
            if changes_questions {
                return;
            }
        }
    }
}
