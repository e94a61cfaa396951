//! Connected components, as a union-find whose latest unions can be undone.
//!
//! It joins by height and compresses no paths, so each operation takes O(log n).

pub(crate) struct UnionFind {
    parents: Vec<u32>,
    heights: Vec<u8>,
    /// Each root that was put under another, and whether that one grew taller.
    unions: Vec<(u32, bool)>,
}

impl UnionFind {
    /// Each node is a component of its own.
    pub(crate) fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes as u32).collect(), heights: vec![0; nodes], unions: Vec::new() }
    }

    #[inline]
    pub(crate) fn root(&self, mut node: u32) -> u32 {
        while self.parents[node as usize] != node {
            node = self.parents[node as usize];
        }
        node
    }

    /// Tells whether the two were in different components.
    #[inline]
    pub(crate) fn join(&mut self, one: u32, other: u32) -> bool {
        let mut child = self.root(one);
        let mut root = self.root(other);
        if child == root {
            return false;
        }
        if self.heights[child as usize] > self.heights[root as usize] {
            std::mem::swap(&mut child, &mut root);
        }
        let grew = self.heights[child as usize] == self.heights[root as usize];
        self.heights[root as usize] += u8::from(grew);
        self.parents[child as usize] = root;
        self.unions.push((child, grew));
        true
    }

    pub(crate) fn union_count(&self) -> usize {
        self.unions.len()
    }

    /// Undoes all but the first `count` unions.
    pub(crate) fn undo_to(&mut self, count: usize) {
        for (child, grew) in self.unions.drain(count..).rev() {
            let root = std::mem::replace(&mut self.parents[child as usize], child);
            self.heights[root as usize] -= u8::from(grew);
        }
    }
}
