//! The avoiding words of one length that extend both ways without end, as an automaton.
//!
//! Each factor of a recurrent avoiding word passes it. It reads a letter in one step, where testing the formula
//! takes hundreds.

use crate::avoidance::GrowingWord;
use crate::budget::{Budget, Stop};

pub(super) type State = u32;

/// Stays so whatever is read.
pub(super) const REJECTED: State = 0;
pub(super) const START: State = 1;

/// Bounds on the letters of all words together, and on the transitions. Both take 4 bytes each.
const MAX_LETTERS: usize = 3 << 20;
const MAX_TRANSITIONS: usize = 1 << 20;

pub(super) struct FactorGraph {
    pub(super) letters: u32,
    /// The length of the words, and their number.
    pub(super) len: usize,
    pub(super) word_count: usize,
    /// The avoiding words visited to build this graph and those before it, up to renaming of letters.
    pub(super) visited: u64,
    /// A state is a word of fewer than `len` letters: all that was read, or its end.
    transitions: Vec<State>,
}

/// A word of the graph leads from the state of its prefix to that of its suffix.
struct Edge {
    from: State,
    to: State,
}

impl FactorGraph {
    /// Accepts every word.
    pub(super) fn new(letters: u32) -> Self {
        let transitions = [REJECTED, START].iter().flat_map(|&state| vec![state; letters as usize]).collect();
        Self { letters, len: 1, word_count: letters as usize, visited: 0, transitions }
    }

    #[inline]
    pub(super) fn step(&self, state: State, letter: u32) -> State {
        self.transitions[(state * self.letters + letter) as usize]
    }

    /// Also tells how many letters it took to reject the word, or to read it.
    #[inline]
    pub(super) fn read(&self, mut state: State, word: &[u32]) -> (State, usize) {
        for (count, &letter) in word.iter().enumerate() {
            if state == REJECTED {
                return (state, count);
            }
            state = self.step(state, letter);
        }
        (state, word.len())
    }

    /// The graph for a greater length. `None` if it is too large.
    pub(super) fn lengthen(
        &self,
        len: usize,
        word: &mut GrowingWord,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let mut visited = self.visited;
        let Some(words) = self.avoiding_words(len, word, &mut visited, budget)? else { return Ok(None) };
        let words: Vec<&[u32]> = words.chunks(len).collect();
        budget.spend(4 * len * words.len())?;
        let Some((graph, edges)) = self.of_words(&words, len) else { return Ok(None) };
        let is_endless = endless(&edges, graph.transitions.len() / self.letters as usize);
        let words: Vec<&[u32]> = words.iter().zip(is_endless).filter(|it| it.1).map(|it| *it.0).collect();
        Ok(self.of_words(&words, len).map(|(graph, _)| Self { visited, ..graph }))
    }

    /// The words of `len` letters that pass this graph and avoid the formulas, one after another.
    fn avoiding_words(
        &self,
        len: usize,
        word: &mut GrowingWord,
        visited: &mut u64,
        budget: &Budget,
    ) -> Result<Option<Vec<u32>>, Stop> {
        let renamings: Vec<_> = (0..=self.letters).map(|used| injections(used, self.letters)).collect();
        let mut words = Vec::new();
        // Each entry is a length, the letter to add there, the state before it, and the number of letters in use.
        let mut pending = vec![(0, 0, START, 0)];
        while let Some((depth, letter, state, used)) = pending.pop() {
            word.truncate(depth);
            let state = self.step(state, letter);
            if state == REJECTED || !word.try_push(letter, budget)? {
                continue;
            }
            *visited += 1;
            let used = used.max(letter + 1);
            if depth + 1 < len {
                pending.extend((0..self.letters.min(used + 1)).map(|next| (depth + 1, next, state, used)));
                continue;
            }
            for renaming in &renamings[used as usize] {
                words.extend(word.letters().iter().map(|&letter| renaming[letter as usize]));
            }
            if words.len() > MAX_LETTERS {
                return Ok(None);
            }
        }
        Ok(Some(words))
    }

    fn of_words(&self, words: &[&[u32]], len: usize) -> Option<(Self, Vec<Edge>)> {
        let width = self.letters as usize;
        let transitions = vec![REJECTED; 2 * width];
        let mut graph = Self { letters: self.letters, len, word_count: words.len(), visited: 0, transitions };
        let mut edges = Vec::new();
        for word in words {
            let mut state = START;
            for &letter in &word[..len - 1] {
                if graph.step(state, letter) == REJECTED {
                    let new_state = graph.transitions.len() / width;
                    graph.transitions[state as usize * width + letter as usize] = new_state as State;
                    graph.transitions.resize((new_state + 1) * width, REJECTED);
                }
                state = graph.step(state, letter);
            }
            edges.push(Edge { from: state, to: REJECTED });
            if graph.transitions.len() > MAX_TRANSITIONS {
                return None;
            }
        }
        for (word, edge) in words.iter().zip(&mut edges) {
            edge.to = graph.read(START, &word[1..]).0;
            graph.transitions[edge.from as usize * width + word[len - 1] as usize] = edge.to;
        }
        Some((graph, edges))
    }
}

/// The ways to give `count` letters different names below `letters`.
fn injections(count: u32, letters: u32) -> Vec<Vec<u32>> {
    (0..count).fold(vec![Vec::new()], |shorter, _| {
        let mut longer = Vec::new();
        for names in &shorter {
            let unused = (0..letters).filter(|name| !names.contains(name));
            longer.extend(unused.map(|name| [&names[..], &[name]].concat()));
        }
        longer
    })
}

/// For each edge, whether it lies on a path that is endless both ways.
fn endless(edges: &[Edge], state_count: usize) -> Vec<bool> {
    let mut is_kept = vec![true; edges.len()];
    for is_forwards in [true, false] {
        let ends = |edge: &Edge| if is_forwards { (edge.from, edge.to) } else { (edge.to, edge.from) };
        // Drops the edges into each state that no edge leaves.
        let mut leaving = vec![0u32; state_count];
        let mut entering: Vec<(State, usize)> = Vec::new();
        for (index, edge) in edges.iter().enumerate().filter(|&(index, _)| is_kept[index]) {
            leaving[ends(edge).0 as usize] += 1;
            entering.push((ends(edge).1, index));
        }
        entering.sort_unstable();
        let mut dropped: Vec<usize> =
            entering.iter().filter(|(to, _)| leaving[*to as usize] == 0).map(|&(_, index)| index).collect();
        while let Some(index) = dropped.pop() {
            is_kept[index] = false;
            let (from, _) = ends(&edges[index]);
            leaving[from as usize] -= 1;
            if leaving[from as usize] == 0 {
                let first = entering.partition_point(|&(to, _)| to < from);
                dropped.extend(entering[first..].iter().take_while(|it| it.0 == from).map(|it| it.1));
            }
        }
    }
    is_kept
}
