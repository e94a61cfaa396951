//! The parents of a template: a template occurs in the image of a word exactly when a parent occurs in the word.

use std::ops::ControlFlow;
use std::rc::Rc;

use foldhash::HashMap;

use super::interner::Interner;
use super::level::{EMPTY_GAP, Level};
use super::plan::{FIRST_GAP, Mask, NON_EMPTY, Part, Plan, VARIABLES};
use super::solver::{Buffers, Solutions, Solver, options};
use crate::budget::{Budget, MEMORY_BOUND, Stop};
use crate::pattern::Var;

const MAX_GAP_BYTES: usize = MEMORY_BOUND / 16;
const MAX_PLAN_BYTES: usize = MEMORY_BOUND / 16;
const MAX_FAILURES: usize = 256;
const PLAN_BYTES_PER_SYMBOL: usize = 400;

/// The sets of variables that the parents of one template may keep, one after another.
pub(super) struct Subsets {
    /// `None` after the last.
    pub(super) kept: Option<Mask>,
    /// Some variables, and those of them that were kept when they alone left a component without a solution.
    failures: Vec<(Mask, Mask)>,
}

impl Subsets {
    pub(super) fn new() -> Self {
        Self::starting_at(0)
    }

    fn starting_at(kept: Mask) -> Self {
        Self { kept: Some(kept), failures: Vec::new() }
    }

    pub(super) fn advance(&mut self, variables: Mask) {
        self.kept =
            self.kept.filter(|&kept| kept != variables).map(|kept| kept.wrapping_sub(variables) & variables);
    }
}

pub(super) struct Parents<'a> {
    /// The formula. Its variables are numbered from 0, and fit in a mask.
    fragments: Vec<Vec<Var>>,
    symbol_count: usize,
    longest_fragment: usize,
    gaps: Interner,
    plans: HashMap<(Mask, Mask), Rc<Plan>>,
    /// For each component of the present plan, its solutions and the one that the present parent has.
    solutions: Vec<Solutions>,
    picks: Vec<u32>,
    buffers: Buffers,
    budget: &'a Budget,
}

impl<'a> Parents<'a> {
    pub(super) fn new(fragments: Vec<Vec<Var>>, budget: &'a Budget) -> Self {
        let mut gaps = Interner::default();
        gaps.insert(&[]);
        Self {
            symbol_count: fragments.iter().map(Vec::len).sum(),
            longest_fragment: fragments.iter().map(Vec::len).max().unwrap_or(0),
            fragments,
            gaps,
            plans: HashMap::default(),
            solutions: Vec::new(),
            picks: Vec::new(),
            buffers: Buffers::default(),
            budget,
        }
    }

    /// The formula itself, as a template.
    pub(super) fn root(&self) -> Vec<u32> {
        let variables = self.fragments.iter().flatten().fold(0, |mask, variable| mask | 1 << variable);
        let mut root = vec![variables; FIRST_GAP];
        root.resize(FIRST_GAP + self.symbol_count + self.fragments.len(), EMPTY_GAP);
        root
    }

    /// Shows to `visit` each parent that keeps the present subset of the variables, until that breaks.
    pub(super) fn for_each(
        &mut self,
        level: &mut Level<'a>,
        template: &[u32],
        subsets: &mut Subsets,
        mut visit: impl FnMut(&[u32]) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<ControlFlow<()>, Stop> {
        self.budget.spend(2 + subsets.failures.len() / 2)?;
        let may_succeed =
            |&kept: &Mask| subsets.failures.iter().all(|&(cause, failed)| kept & cause != failed);
        let Some(kept) = subsets.kept.filter(may_succeed) else { return Ok(ControlFlow::Continue(())) };
        let constants: usize = template[FIRST_GAP..].iter().map(|&gap| self.gaps.get(gap).len()).sum();
        level.reach(self.longest_fragment.saturating_mul(level.cuts.widest()).saturating_add(constants))?;
        let plan = self.plan(template[VARIABLES], kept)?;
        let Some(cause) = self.solve(level, template, &plan)? else {
            return self.combine(template, &plan, &mut visit);
        };
        if cause != template[VARIABLES] && subsets.failures.len() < MAX_FAILURES {
            subsets.failures.push((cause, kept & cause));
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Turns the values of the variables in an occurrence of `parent` into those in one of `template`.
    pub(super) fn map_values(
        &mut self,
        level: &mut Level<'a>,
        template: &[u32],
        parent: &[u32],
        values: &mut [Vec<u32>],
    ) -> Result<(), Stop> {
        let is_parent = |other: &[u32]| {
            Ok(if other == parent { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        };
        if self
            .for_each(level, template, &mut Subsets::starting_at(parent[VARIABLES]), is_parent)?
            .is_continue()
        {
            return Err(Stop::Failed);
        }
        for value in values.iter_mut() {
            *value = level.morphism.apply(value, self.budget)?;
        }
        let plan = self.plan(template[VARIABLES], parent[VARIABLES])?;
        for ((component, solutions), &pick) in plan.components.iter().zip(&self.solutions).zip(&self.picks) {
            let nodes = &solutions.nodes[pick as usize * component.choices.len()..];
            for (choice, &node) in component.choices.iter().zip(nodes) {
                self.budget.spend(node as usize)?;
                let word = options(level.cuts, choice.unknown.part).word(node as usize);
                let value = &mut values[choice.unknown.variable as usize];
                let position = if choice.unknown.part == Part::Tail { value.len() } else { 0 };
                value.splice(position..position, word);
            }
        }
        Ok(())
    }

    fn plan(&mut self, variables: Mask, kept: Mask) -> Result<Rc<Plan>, Stop> {
        self.budget.spend(8)?;
        if let Some(plan) = self.plans.get(&(variables, kept)) {
            return Ok(Rc::clone(plan));
        }
        let capacity = MAX_PLAN_BYTES / PLAN_BYTES_PER_SYMBOL / self.symbol_count;
        if capacity == 0 {
            return Err(Stop::TooLarge);
        }
        if self.plans.len() == capacity {
            self.plans.clear();
        }
        let count = variables.count_ones() as usize;
        self.budget.spend(self.symbol_count * (40 + 2 * count * count))?;
        let plan = Rc::new(Plan::new(&self.fragments, variables, kept));
        self.plans.insert((variables, kept), Rc::clone(&plan));
        Ok(plan)
    }

    /// Solves each component. If one has no solution, gives the variables that are the cause.
    fn solve(&mut self, level: &mut Level<'a>, template: &[u32], plan: &Plan) -> Result<Option<Mask>, Stop> {
        if self.solutions.len() < plan.components.len() {
            self.solutions.resize_with(plan.components.len(), Solutions::default);
        }
        for (component, solutions) in plan.components.iter().zip(&mut self.solutions) {
            let Self { gaps, buffers, budget, .. } = self;
            Solver { level, gaps, template, component, solutions, buffers, budget }.solve()?;
            if self.gaps.bytes() > MAX_GAP_BYTES {
                return Err(Stop::TooLarge);
            }
            if solutions.gaps.len() == 0 {
                return Ok(Some(solutions.reached));
            }
        }
        Ok(None)
    }

    /// Makes a parent from each way to pick one solution of every component.
    fn combine(
        &mut self,
        template: &[u32],
        plan: &Plan,
        visit: &mut impl FnMut(&[u32]) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<ControlFlow<()>, Stop> {
        self.picks.clear();
        self.picks.resize(plan.components.len(), 0);
        let mut parent = vec![EMPTY_GAP; plan.parent_len];
        parent[VARIABLES] = plan.kept;
        loop {
            self.budget.spend(16 + parent.len())?;
            parent[NON_EMPTY] = template[NON_EMPTY] & plan.kept;
            for ((component, solutions), &pick) in
                plan.components.iter().zip(&self.solutions).zip(&self.picks)
            {
                let solution = solutions.gaps.get(pick);
                parent[NON_EMPTY] &= !solution[0];
                let targets = component.runs.iter().filter_map(|run| run.target);
                for (target, &gap) in targets.zip(&solution[1..]) {
                    parent[target] = gap;
                }
            }
            if visit(&parent)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            let mut components = self.picks.iter().zip(&self.solutions);
            let Some(next) = components.position(|(pick, solutions)| pick + 1 < solutions.gaps.len()) else {
                return Ok(ControlFlow::Continue(()));
            };
            self.picks[..next].fill(0);
            self.picks[next] += 1;
        }
    }
}
