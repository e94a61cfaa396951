//! Which items repeat the name of an earlier one: the only finding that looks beyond an item.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet};

use super::index::{Entry, Index};
use crate::lang::Name;

/// Stands for a name in a file of millions. Never 0, which is no name.
pub(crate) fn name_hash(name: &Name) -> u64 {
    foldhash::quality::FixedState::default().hash_one(&name.text).max(1)
}

#[derive(Debug, Default)]
pub(super) struct Names {
    uses: HashMap<u64, u32>,
    /// Names with several uses, of which one came or went.
    unsettled: HashSet<u64>,
}

impl Names {
    pub(super) fn add(&mut self, entry: &Entry) {
        if entry.name != 0 {
            let uses = self.uses.entry(entry.name).or_default();
            *uses += 1;
            if *uses > 1 {
                self.unsettled.insert(entry.name);
            }
        }
    }

    pub(super) fn remove(&mut self, entry: &Entry) {
        match self.uses.get_mut(&entry.name) {
            None => {}
            Some(1) => drop(self.uses.remove(&entry.name)),
            Some(uses) => {
                *uses -= 1;
                self.unsettled.insert(entry.name);
            }
        }
    }

    /// Marks each later use of a name as a duplicate, and reports the lines whose marks changed.
    pub(super) fn settle(&mut self, index: &mut Index, mut changed: impl FnMut(usize)) {
        if self.unsettled.is_empty() {
            return;
        }
        let mut seen: HashMap<u64, bool> =
            std::mem::take(&mut self.unsettled).into_iter().map(|name| (name, false)).collect();
        index.update(|line, entry| {
            let Some(seen) = seen.get_mut(&entry.name) else { return false };
            let differs = std::mem::replace(&mut entry.duplicate, *seen) != *seen;
            *seen = true;
            if differs {
                changed(line);
            }
            differs
        });
    }
}
