//! The table of an item's variables.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::pattern::Var;

/// Canonical names, numbered in the order of their first occurrences.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    list: List,
    /// Holds the names after the first few, which are quicker to scan than to hash. Empty once the item is read.
    table: HashTable<Var>,
}

/// Name i is `text[bounds[i]..bounds[i + 1]]`.
#[derive(Clone, Debug)]
struct List {
    text: String,
    bounds: Vec<u32>,
}

impl List {
    fn get(&self, variable: Var) -> &str {
        &self.text[self.bounds[variable as usize] as usize..self.bounds[variable as usize + 1] as usize]
    }
}

const SCANNED: usize = 12;

impl Names {
    pub(super) fn new() -> Self {
        let mut bounds = Vec::with_capacity(SCANNED + 1);
        bounds.push(0);
        Self { list: List { text: String::with_capacity(2 * SCANNED), bounds }, table: HashTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.list.bounds.len() - 1
    }

    pub(crate) fn get(&self, variable: Var) -> &str {
        self.list.get(variable)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        self.list.bounds.windows(2).map(|bounds| &self.list.text[bounds[0] as usize..bounds[1] as usize])
    }

    /// A scan of all names, once the item is read.
    pub(crate) fn find(&self, name: &str) -> Option<Var> {
        let (text, wanted) = (self.list.text.as_bytes(), name.as_bytes());
        let same = |bounds: &[u32]| {
            let known = &text[bounds[0] as usize..bounds[1] as usize];
            known.last() == wanted.last() && known == wanted
        };
        let unhashed = if self.table.is_empty() { self.len() } else { SCANNED };
        let scanned = self.list.bounds[..=unhashed].windows(2).position(same).map(|index| index as Var);
        if scanned.is_some() || self.table.is_empty() {
            return scanned;
        }
        self.table.find(hash(name), |&known| self.get(known) == name).copied()
    }

    pub(super) fn intern(&mut self, name: &str) -> Var {
        self.find(name).unwrap_or_else(|| {
            let variable = self.len() as Var;
            self.list.text.push_str(name);
            self.list.bounds.push(self.list.text.len() as u32);
            if self.len() > SCANNED {
                self.enter(variable);
            }
            variable
        })
    }

    fn enter(&mut self, variable: Var) {
        let (hash_of, mut first) = (|&known: &Var| hash(self.list.get(known)), variable);
        // Growing in place would hold both tables at once, and read the names in no order.
        if self.table.len() == self.table.capacity() {
            self.table = HashTable::new();
            self.table.reserve(2 * (variable as usize - SCANNED).max(14), hash_of);
            first = SCANNED as Var;
        }
        for known in first..=variable {
            self.table.insert_unique(hash_of(&known), known, hash_of);
        }
    }

    /// Frees the table, which is as large as the names and seldom wanted again.
    pub(super) fn finish(&mut self) {
        self.table = HashTable::new();
    }
}

fn hash(name: &str) -> u64 {
    FixedState::default().hash_one(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_found_while_the_table_grows_and_after_it_is_freed() {
        let (mut names, name) = (Names::new(), |variable: Var| format!("x{variable}"));
        for variable in 0..500 {
            assert_eq!(names.intern(&name(variable)), variable);
            assert!((0..=variable).all(|known| names.intern(&name(known)) == known));
        }
        names.finish();
        assert!((0..501).all(|variable| names.find(&name(variable)) == (variable < 500).then_some(variable)));
    }
}
