//! A summary of each item that there is something to say about, in the order of their lines.
//!
//! Lines count from the start of a chunk of entries, so moving a million items changes a few thousand numbers.

use std::ops::Range;
use std::sync::Arc;

use super::solver::Task;

const CHUNK: usize = 512;

#[derive(Debug, Default)]
pub(super) struct Entry {
    /// The head line. Inside the index it counts from the chunk's base.
    pub(super) line: u32,
    /// The hash of the item's name, or 0.
    pub(super) name: u64,
    /// By severity, without the warning about a duplicate name.
    pub(super) diagnostics: [u8; 3],
    pub(super) duplicate: bool,
    /// Whether the diagnostics will change when a search ends.
    pub(super) waiting: bool,
    #[expect(clippy::box_collection, reason = "few entries hold tasks, and a box is a third of the size")]
    pub(super) tasks: Option<Box<Vec<Arc<Task>>>>,
}

/// Errors, warnings, information, and waiting items.
pub(super) type Counts = [usize; 4];
pub(super) const WAITING: usize = 3;

impl Entry {
    pub(super) fn counts(&self) -> Counts {
        let [errors, warnings, information] = self.diagnostics.map(usize::from);
        [errors, warnings + usize::from(self.duplicate), information, self.waiting.into()]
    }

    pub(super) fn tasks(&self) -> &[Arc<Task>] {
        self.tasks.as_deref().map_or(&[], Vec::as_slice)
    }
}

fn sum(counts: impl Iterator<Item = Counts>) -> Counts {
    counts.fold([0; 4], |sum, counts| std::array::from_fn(|kind| sum[kind] + counts[kind]))
}

#[derive(Debug)]
struct Chunk {
    /// The line of the first entry, of which there always is one.
    base: usize,
    counts: Counts,
    entries: Vec<Entry>,
}

impl Chunk {
    fn lines(&self) -> impl DoubleEndedIterator<Item = (usize, &Entry)> {
        self.entries.iter().map(|entry| (self.base + entry.line as usize, entry))
    }
}

#[derive(Debug, Default)]
pub(super) struct Index {
    chunks: Vec<Chunk>,
}

impl Index {
    /// The last chunk that starts at or before `line`, or else the first.
    fn chunk_at(&self, line: usize) -> usize {
        self.chunks.partition_point(|chunk| chunk.base <= line).saturating_sub(1)
    }

    /// Puts `new` in place of the entries on `lines`, which it returns, and moves later ones by `shift`.
    pub(super) fn splice(&mut self, lines: Range<usize>, new: Vec<Entry>, shift: isize) -> Vec<Entry> {
        let first = self.chunk_at(lines.start);
        let end = (self.chunk_at(lines.end) + 1).min(self.chunks.len());
        if shift != 0 {
            self.chunks[end..]
                .iter_mut()
                .for_each(|chunk| chunk.base = chunk.base.saturating_add_signed(shift));
        }
        let mut entries = Vec::new();
        for chunk in &mut self.chunks[first..end] {
            chunk.entries.iter_mut().for_each(|entry| entry.line += chunk.base as u32);
            if entries.is_empty() {
                entries = std::mem::take(&mut chunk.entries)
            } else {
                entries.append(&mut chunk.entries)
            }
        }
        let position = |line: usize| entries.partition_point(|entry| (entry.line as usize) < line);
        let replaced = position(lines.start)..position(lines.end);
        entries[replaced.end..]
            .iter_mut()
            .for_each(|entry| entry.line = entry.line.saturating_add_signed(shift as i32));
        let removed = entries.splice(replaced, new).collect();

        let (total, mut entries) = (entries.len(), entries.into_iter());
        let pieces = total.div_ceil(CHUNK);
        let rebuilt = (0..pieces).map(|_| {
            let mut entries: Vec<Entry> = entries.by_ref().take(total.div_ceil(pieces)).collect();
            let base = entries[0].line;
            entries.iter_mut().for_each(|entry| entry.line -= base);
            Chunk { base: base as usize, counts: sum(entries.iter().map(Entry::counts)), entries }
        });
        self.chunks.splice(first..end, rebuilt);
        removed
    }

    pub(super) fn counts(&self) -> Counts {
        sum(self.chunks.iter().map(|chunk| chunk.counts))
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, &Entry)> {
        self.chunks.iter().flat_map(Chunk::lines)
    }

    /// The entries that have a count of this `kind`, nearest to `line` first.
    pub(super) fn nearest(&self, kind: usize, line: usize) -> impl Iterator<Item = (usize, &Entry)> {
        let (at, has_some) = (self.chunk_at(line), move |chunk: &&Chunk| chunk.counts[kind] > 0);
        let counted = move |(_, entry): &(usize, &Entry)| entry.counts()[kind] > 0;
        let above =
            self.chunks.iter().take(at + 1).rev().filter(has_some).flat_map(|chunk| chunk.lines().rev());
        let below = self.chunks.iter().skip(at).filter(has_some).flat_map(Chunk::lines);
        let mut above = above.skip_while(move |entry| entry.0 > line).filter(counted).peekable();
        let mut below = below.skip_while(move |entry| entry.0 <= line).filter(counted).peekable();
        std::iter::from_fn(move || match (above.peek(), below.peek()) {
            (Some(up), Some(down)) if down.0 - line < line - up.0 => below.next(),
            (Some(_), _) => above.next(),
            (None, _) => below.next(),
        })
    }

    /// Changes entries in place, in order. `change` says whether it changed the entry's counts.
    pub(super) fn update(&mut self, mut change: impl FnMut(usize, &mut Entry) -> bool) {
        for chunk in &mut self.chunks {
            let mut changed = false;
            for entry in &mut chunk.entries {
                changed |= change(chunk.base + entry.line as usize, entry);
            }
            if changed {
                chunk.counts = sum(chunk.entries.iter().map(Entry::counts));
            }
        }
    }
}
