//! The template method, after Cassaigne (1994): takes parents until nothing new appears.
//!
//! The word contains the formula exactly when the template without variables is reached. The number of templates
//! can be exponential in the number of variables. docs/infinite-words.md has the proof.

use std::ops::ControlFlow;

use super::fragments::occurrence_counts;
use super::interner::Interner;
use super::level::Level;
use super::parents::{Parents, Subsets};
use super::plan::{Mask, VARIABLES};
use super::presentation::Presentation;
use crate::budget::{Budget, MEMORY_BOUND, Stop};
use crate::pattern::Var;

const MAX_TEMPLATE_BYTES: usize = MEMORY_BOUND / 4;

/// The number of the formula itself. Its parents are taken under the second morphism, if there is one.
const ROOT: u32 = u32::MAX;

pub(super) enum Closed {
    /// The value of each variable in an occurrence.
    Found(Vec<Vec<u32>>),
    Avoided {
        templates: usize,
    },
}

/// A search that can be stopped anywhere, and run again from about there.
pub(super) struct Closure<'a> {
    variable_count: usize,
    parents: Parents<'a>,
    inner: Level<'a>,
    outer: Option<Level<'a>>,
    /// The templates about the fixed point, and for each the first template that it was a parent of.
    templates: Interner,
    children: Vec<u32>,
    /// The template whose parents are next to be taken, and the variables that those have.
    next: u32,
    subsets: Subsets,
    /// The variables of the formula's next parents.
    root_subsets: Subsets,
}

impl<'a> Closure<'a> {
    /// The variables of `fragments` are numbered from 0.
    pub(super) fn new(
        fragments: Vec<Vec<Var>>,
        presentation: &'a Presentation,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let word = &presentation.word;
        let level = |(morphism, cuts)| Level::new(word.inner(), morphism, cuts, budget);
        Ok(Self {
            variable_count: occurrence_counts(&fragments).len(),
            parents: Parents::new(fragments, budget),
            inner: level((word.inner(), &presentation.inner))?,
            outer: word.outer().zip(presentation.outer.as_ref()).map(level).transpose()?,
            templates: Interner::default(),
            children: Vec::new(),
            next: 0,
            subsets: Subsets::new(),
            root_subsets: Subsets::new(),
        })
    }

    pub(super) fn run(&mut self) -> Result<Closed, Stop> {
        if self.variable_count > Mask::BITS as usize {
            return Err(Stop::TooLarge);
        }
        // The formula's own parents are the costliest to find. Each subset's are followed up before the next is
        // taken, so that an occurrence is found early.
        loop {
            while self.next < self.templates.len() {
                let template = self.template(self.next);
                while self.subsets.kept.is_some() {
                    if self.add_parents(self.next, &template)?.is_break() {
                        return self.values(self.next).map(Closed::Found);
                    }
                    self.subsets.advance(template[VARIABLES]);
                }
                self.next += 1;
                self.subsets = Subsets::new();
            }
            if self.root_subsets.kept.is_none() {
                return Ok(Closed::Avoided { templates: self.templates.len() as usize + 1 });
            }
            let root = self.template(ROOT);
            if self.add_parents(ROOT, &root)?.is_break() {
                return self.values(ROOT).map(Closed::Found);
            }
            self.root_subsets.advance(root[VARIABLES]);
        }
    }

    /// Breaks at a parent without variables.
    fn add_parents(&mut self, id: u32, template: &[u32]) -> Result<ControlFlow<()>, Stop> {
        let level = self.outer.as_mut().filter(|_| id == ROOT).unwrap_or(&mut self.inner);
        let subsets = if id == ROOT { &mut self.root_subsets } else { &mut self.subsets };
        self.parents.for_each(level, template, subsets, |parent| {
            if parent[VARIABLES] == 0 {
                return Ok(ControlFlow::Break(()));
            }
            if self.templates.insert(parent).1 {
                self.children.push(id);
            }
            if self.templates.bytes() > MAX_TEMPLATE_BYTES {
                return Err(Stop::TooLarge);
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    fn template(&self, id: u32) -> Vec<u32> {
        if id == ROOT { self.parents.root() } else { self.templates.get(id).to_vec() }
    }

    /// Follows the path back from a template that has a parent without variables.
    fn values(&mut self, mut id: u32) -> Result<Vec<Vec<u32>>, Stop> {
        let mut values = vec![Vec::new(); self.variable_count];
        let mut parent = vec![0, 0];
        loop {
            let template = self.template(id);
            let level = self.outer.as_mut().filter(|_| id == ROOT).unwrap_or(&mut self.inner);
            self.parents.map_values(level, &template, &parent, &mut values)?;
            if id == ROOT {
                return Ok(values);
            }
            parent = template;
            id = self.children[id as usize];
        }
    }
}
