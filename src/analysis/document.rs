//! An open file across edits.
//!
//! An edit only changes the text and marks lines as unread, so a burst of them leaves no queue of stale
//! work. Reading happens later, a slab at a time, starting where the user is.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::findings::duplicate_name;
use super::index::{Entry, Index, WAITING};
use super::names::{Names, name_hash};
use super::outcome::analyze;
use super::solver::{Asker, Solver, Task};
use super::source::Source;
use crate::lang::{Block, Diagnostic, Severity};

/// All the diagnostics of one item.
type OfItem<T> = Arc<[(Severity, T)]>;

/// `T` is a diagnostic in the form in which it is sent. Those being shown are kept, as they seldom change.
pub(crate) struct Document<T> {
    source: Source,
    index: Index,
    names: Names,
    /// Lines that the index knows nothing of yet: ascending, and never touching.
    unread: Vec<Range<usize>>,
    /// The tasks of items that were edited, held until the new text has had the chance to ask for them.
    retired: Vec<Arc<Task>>,
    last_edit: Option<usize>,
    /// By head line.
    shown: BTreeMap<usize, OfItem<T>>,
}

/// The diagnostics to publish.
pub(crate) struct Selection<T> {
    /// Each is an item's head line, all its diagnostics, and which of them is meant.
    picks: Vec<(usize, OfItem<T>, usize)>,
    pub(crate) left_out: usize,
}

impl<T> Selection<T> {
    /// Each with its item's head line: errors first, and then in the order of the text.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.picks.iter().map(|(line, all, which)| (*line, &all[*which].1))
    }
}

impl<T> Document<T> {
    pub(crate) fn new(text: &str) -> Self {
        let source = Source::new(text);
        Self {
            unread: std::iter::once(0..source.line_count()).collect(),
            source,
            index: Index::default(),
            names: Names::default(),
            retired: Vec::new(),
            last_edit: None,
            shown: BTreeMap::new(),
        }
    }

    pub(crate) fn source(&self) -> &Source {
        &self.source
    }

    /// The head line of the item that was edited last.
    pub(crate) fn focus(&self) -> usize {
        self.last_edit.unwrap_or(0)
    }

    /// Replaces `bytes`, which start and end between characters.
    pub(crate) fn edit(&mut self, bytes: Range<usize>, text: &str) {
        let rope = &self.source.0;
        let (first, last, old_count) =
            (rope.byte_to_line(bytes.start), rope.byte_to_line(bytes.end), rope.len_lines());
        // If the first clause here goes, or gets a new head, the item above changes too.
        let start = self.source.boundary_at_or_before(first);

        let rope = &mut self.source.0;
        let characters = rope.byte_to_char(bytes.start)..rope.byte_to_char(bytes.end);
        rope.remove(characters.clone());
        rope.insert(characters.start, text);
        let shift = rope.len_lines() as isize - old_count as isize;

        let (old_end, new_end) = (last + 1, (last + 1).saturating_add_signed(shift));
        self.replace_entries(start..old_end, Vec::new(), shift);
        let moved =
            |line: usize| if line >= old_end { line.saturating_add_signed(shift) } else { line.min(new_end) };
        self.unread.iter_mut().for_each(|lines| *lines = moved(lines.start)..moved(lines.end));
        // A CR and an LF that meet become one line end, and leave no line here. What follows still counts.
        self.mark_unread(start..new_end.max(start + 1));
        self.last_edit = Some(start);
    }

    /// Replaces the whole text, as an edit of the part that differs.
    pub(crate) fn replace(&mut self, text: &str) {
        let rope = &self.source.0;
        let start = rope.bytes().zip(text.bytes()).take_while(|(old, new)| old == new).count();
        let start = text.floor_char_boundary(start);
        let old_tail = rope.bytes_at(rope.len_bytes()).reversed().take(rope.len_bytes() - start);
        let kept = old_tail.zip(text[start..].bytes().rev()).take_while(|(old, new)| old == new).count();
        let end = text.ceil_char_boundary(text.len() - kept);
        self.edit(start..rope.len_bytes() - (text.len() - end), &text[start..end]);
    }

    fn mark_unread(&mut self, mut lines: Range<usize>) {
        let first = self.unread.partition_point(|unread| unread.end < lines.start);
        let end = self.unread.partition_point(|unread| unread.start <= lines.end);
        for touched in &self.unread[first..end] {
            lines = lines.start.min(touched.start)..lines.end.max(touched.end);
        }
        self.unread.splice(first..end, [lines]);
    }

    fn mark_read(&mut self, lines: Range<usize>) {
        let first = self.unread.partition_point(|unread| unread.end < lines.start);
        let end = self.unread.partition_point(|unread| unread.start <= lines.end);
        let rest = self.unread[first..end].iter().flat_map(|unread| {
            [
                unread.start..unread.end.min(lines.start),
                unread.start.max(lines.end)..unread.end.min(self.source.line_count()),
            ]
        });
        let rest: Vec<_> = rest.filter(|rest| !rest.is_empty()).collect();
        self.unread.splice(first..end, rest);
    }

    fn replace_entries(&mut self, lines: Range<usize>, new: Vec<Entry>, shift: isize) {
        let mut later = self.shown.split_off(&lines.start);
        let later = later.split_off(&lines.end).into_iter();
        self.shown.extend(later.map(|(line, shown)| (line.saturating_add_signed(shift), shown)));

        new.iter().for_each(|entry| self.names.add(entry));
        for entry in self.index.splice(lines, new, shift) {
            self.names.remove(&entry);
            self.retired.extend(entry.tasks.into_iter().flat_map(|tasks| *tasks));
        }
    }

    pub(crate) fn unread_lines(&self) -> usize {
        self.unread.iter().map(ExactSizeIterator::len).sum()
    }

    /// Reads one slab of unread lines, and then more for as long as `proceed` says.
    pub(crate) fn read(&mut self, solver: &Solver, mut proceed: impl FnMut() -> bool) {
        let focus = self.focus();
        while let Some(lines) = self.unread.iter().find(|lines| lines.end > focus).or(self.unread.first()) {
            let start = if lines.contains(&focus) { focus } else { lines.start };
            let (wanted_end, slab) = (lines.end, self.source.slab(start..lines.end));
            let entries = slab.blocks().filter_map(|block| {
                let edited = Some(block.line) == self.last_edit;
                summarize(
                    block.text,
                    block.line,
                    if edited { Asker::urgent(solver) } else { Asker::in_turn(solver) },
                )
            });
            self.replace_entries(slab.lines.clone(), entries.collect(), 0);
            let at_end = slab.lines.end == self.source.line_count();
            self.mark_read(
                slab.lines.start..if at_end { wanted_end.max(slab.lines.end) } else { slab.lines.end },
            );
            if !proceed() {
                break;
            }
        }
        solver.release(self.retired.drain(..));
    }

    /// Marks the items whose searches have ended for reading again. True if there are any.
    pub(crate) fn notice_finished_searches(&mut self) -> bool {
        let waiting = self.index.nearest(WAITING, 0);
        let finished =
            waiting.filter(|(_, entry)| entry.tasks().iter().all(|task| task.is_done() || !task.decides()));
        self.reread(finished.map(|(line, _)| line).collect())
    }

    /// Marks every item that needed a search for reading again, as when the budget has changed.
    pub(crate) fn search_again(&mut self) {
        let searched = self.index.entries().filter(|(_, entry)| !entry.tasks().is_empty());
        self.reread(searched.map(|(line, _)| line).collect());
    }

    fn reread(&mut self, heads: Vec<usize>) -> bool {
        heads.iter().for_each(|&line| self.mark_unread(line..line + 1));
        !heads.is_empty()
    }

    /// Keeps the searches that a request on `snapshot` started, for as long as their items stay as they are.
    pub(crate) fn hold(&mut self, snapshot: &Source, searches: &[(usize, Vec<Arc<Task>>)]) {
        if !snapshot.0.is_instance(&self.source.0) {
            return;
        }
        for &(line, ref tasks) in searches {
            let mut entry = self.index.splice(line..line + 1, Vec::new(), 0).pop().unwrap_or_default();
            entry.line = line as u32;
            for task in tasks {
                if !entry.tasks().iter().any(|held| Arc::ptr_eq(held, task)) {
                    entry.tasks.get_or_insert_default().push(Arc::clone(task));
                }
            }
            self.index.splice(line..line + 1, vec![entry], 0);
        }
    }

    /// How many diagnostics the lines that have been read have.
    pub(crate) fn diagnostic_count(&mut self) -> usize {
        self.names.settle(&mut self.index, |line| drop(self.shown.remove(&line)));
        self.index.counts()[..WAITING].iter().sum()
    }

    /// At most `limit` diagnostics: the gravest, and of those the nearest to the last edit.
    pub(crate) fn diagnostics(
        &mut self,
        solver: &Solver,
        limit: usize,
        mut prepare: impl FnMut(Block<'_>, &Diagnostic) -> T,
    ) -> Selection<T> {
        let total = self.diagnostic_count();
        let (mut picks, mut shown) = (Vec::new(), std::mem::take(&mut self.shown));
        for severity in Severity::ALL {
            let first = picks.len();
            for (line, entry) in self.index.nearest(severity as usize, self.focus()) {
                if picks.len() == limit {
                    break;
                }
                let all = shown.entry(line).or_insert_with(|| {
                    let slab = self.source.slab_at(line);
                    let Some(block) = slab.blocks().find(|block| block.line == line) else {
                        return Arc::from([]);
                    };
                    let analysis = analyze(block.text, &mut Asker::only_if_quick(solver));
                    let duplicate = duplicate_name(&analysis.item).filter(|_| entry.duplicate);
                    let diagnostics = duplicate.into_iter().chain(analysis.diagnostics());
                    diagnostics
                        .map(|diagnostic| (diagnostic.severity(), prepare(block, &diagnostic)))
                        .collect()
                });
                let of_severity =
                    (0..all.len()).filter(|&which| all[which].0 == severity).take(limit - picks.len());
                picks.extend(of_severity.map(|which| (line, Arc::clone(all), which)));
            }
            picks[first..].sort_unstable_by_key(|&(line, _, which)| (line, which));
        }
        if shown.len() > picks.len() + 8 {
            shown.retain(|_, all| Arc::strong_count(all) > 1);
        }
        self.shown = shown;
        Selection { left_out: total.saturating_sub(picks.len()), picks }
    }
}

/// None for the many items that have no name, no diagnostic and nothing worth holding.
fn summarize(text: &str, line: usize, mut asker: Asker<'_>) -> Option<Entry> {
    let analysis = analyze(text, &mut asker);
    let mut entry = Entry {
        line: line as u32,
        name: analysis.item.name.as_ref().map_or(0, name_hash),
        ..Entry::default()
    };
    analysis
        .diagnostics()
        .iter()
        .for_each(|diagnostic| entry.diagnostics[diagnostic.severity() as usize] += 1);
    entry.waiting = analysis.awaits_diagnostics();
    entry.tasks = (!asker.held.is_empty()).then(|| Box::new(asker.held));
    (entry.name != 0 || entry.tasks.is_some() || entry.diagnostics != [0; 3]).then_some(entry)
}
