//! The template method, after Cassaigne (1994): takes parents until nothing new appears.
//!
//! The word contains the formula exactly when the template without variables is reached. The number of templates
//! can be exponential in the number of variables. docs/infinite-words.md has the proof.

use std::ops::ControlFlow;

use super::fragments::occurrence_counts;
use super::interner::Interner;
use super::level::Level;
use super::parents::Parents;
use super::plan::{Mask, VARIABLES};
use super::presentation::Presentation;
use crate::budget::{Budget, MEMORY_BOUND, Stop};
use crate::pattern::Var;

const MAX_TEMPLATE_BYTES: usize = MEMORY_BOUND / 4;

/// Stands for the child of a template that is a parent of the formula under the second morphism.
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
    /// The template whose parents are next to be taken.
    next: u32,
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
            next: ROOT,
        })
    }

    pub(super) fn run(&mut self) -> Result<Closed, Stop> {
        if self.variable_count > Mask::BITS as usize {
            return Err(Stop::TooLarge);
        }
        while self.next == ROOT || self.next < self.templates.len() {
            let template = self.template(self.next);
            let Self { parents, inner, outer, templates, children, next, .. } = self;
            let level = outer.as_mut().filter(|_| *next == ROOT).unwrap_or(inner);
            let flow = parents.for_each(level, &template, |parent| {
                if parent[VARIABLES] == 0 {
                    return Ok(ControlFlow::Break(()));
                }
                if templates.insert(parent).1 {
                    children.push(*next);
                }
                if templates.bytes() > MAX_TEMPLATE_BYTES {
                    return Err(Stop::TooLarge);
                }
                Ok(ControlFlow::Continue(()))
            })?;
            if flow.is_break() {
                return self.values().map(Closed::Found);
            }
            self.next = self.next.wrapping_add(1);
        }
        Ok(Closed::Avoided { templates: self.templates.len() as usize + 1 })
    }

    fn template(&self, id: u32) -> Vec<u32> {
        if id == ROOT { self.parents.root() } else { self.templates.get(id).to_vec() }
    }

    /// Follows the path back from the present template, which has a parent without variables.
    fn values(&mut self) -> Result<Vec<Vec<u32>>, Stop> {
        let mut values = vec![Vec::new(); self.variable_count];
        let mut parent = vec![0, 0];
        let mut id = self.next;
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
