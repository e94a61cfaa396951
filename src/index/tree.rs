//! The search that shows that an alphabet is too small: the tree of avoiding words, up to renaming, is finite.

use std::cmp::Ordering;

use super::factor_graph::{FactorGraph, REJECTED, START, State};
use crate::avoidance::GrowingWord;
use crate::budget::{Budget, Stop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    Finished,
    /// A word is as long as can be tested.
    TooDeep,
}

/// A prefix of the present word.
struct Node {
    next_letter: u32,
    letters_used: u32,
    state: State,
    /// The starts of the proper suffixes that are renamings of a prefix.
    borders: Vec<usize>,
}

/// A depth-first walk that can be interrupted anywhere, and resumed.
pub(super) struct Tree {
    letters: u32,
    /// If any word avoids the formula, so does a recurrent one that comes before all renamings of its suffixes.
    /// A pruned tree has only the words that could start it.
    pub(super) is_pruned: bool,
    path: Vec<Node>,
    word: Vec<u32>,
    pub(super) visited: u64,
    pub(super) longest: usize,
}

impl Tree {
    pub(super) fn new(letters: u32, is_pruned: bool) -> Self {
        let root = Node { next_letter: 0, letters_used: 0, state: START, borders: Vec::new() };
        Self { letters, is_pruned, path: vec![root], word: Vec::new(), visited: 0, longest: 0 }
    }

    /// `graph` prunes the tree too, and must be the same at each call.
    pub(super) fn run(
        &mut self,
        word: &mut GrowingWord,
        graph: Option<&FactorGraph>,
        budget: &Budget,
    ) -> Result<Progress, Stop> {
        if !word.try_become(&self.word, budget)? {
            return Err(Stop::Failed);
        }
        while let Some(node) = self.path.last() {
            let letter = node.next_letter;
            if letter > node.letters_used || letter == self.letters {
                self.path.pop();
                self.word.pop();
                word.truncate(self.word.len());
                continue;
            }
            if self.word.len() == GrowingWord::MAX_LEN {
                return Ok(Progress::TooDeep);
            }
            budget.spend(4 + 4 * node.borders.len())?;
            let state = graph.map_or(START, |graph| graph.step(node.state, letter));
            let letters_used = node.letters_used.max(letter + 1);
            let borders = if state == REJECTED { None } else { self.borders_after(letter) };
            let avoids = borders.is_some() && word.try_push(letter, budget)?;
            self.path[self.word.len()].next_letter += 1;
            if let Some(borders) = borders.filter(|_| avoids) {
                self.path.push(Node { next_letter: 0, letters_used, state, borders });
                self.word.push(letter);
                self.visited += 1;
                self.longest = self.longest.max(self.word.len());
            }
        }
        Ok(Progress::Finished)
    }

    /// `None` if, with `letter`, a renaming of some suffix comes before the word.
    fn borders_after(&self, letter: u32) -> Option<Vec<usize>> {
        let len = self.word.len();
        let mut borders = Vec::new();
        if !self.is_pruned || len == 0 {
            return Some(borders);
        }
        let last_position = self.word.iter().rposition(|&other| other == letter);
        for &start in self.path[len].borders.iter().chain(&[len]) {
            let renamed = match last_position {
                Some(position) if position >= start => self.word[position - start],
                _ => self.path[len - start].letters_used,
            };
            match renamed.cmp(&self.word[len - start]) {
                Ordering::Less => return None,
                Ordering::Equal => borders.push(start),
                Ordering::Greater => {}
            }
        }
        Some(borders)
    }
}
