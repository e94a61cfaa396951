//! A file's text as a rope, read an item or a section of items at a time.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use ropey::{Rope, RopeSlice};

use super::large_items::{LARGE, LargeItemGuard, LargeItems};
use crate::analysis::Analysis;
use crate::lang::{self, Diagnostic, Item, LONGEST_WRAPPED, LineKind, RawItem};
use crate::solver::Asker;

/// About how much text is copied out of the rope at once.
const SECTION_BYTES: usize = 16 << 10;

/// A clone is a cheap snapshot.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub(super) rope: Rope,
    large_items: Arc<LargeItems>,
}

/// Whole lines that cut no item in two.
pub(crate) struct Section {
    pub(crate) text: String,
    pub(crate) lines: Range<usize>,
    pub(crate) offset: usize,
    /// Held while the section is large.
    _guard: Option<LargeItemGuard>,
}

impl Section {
    /// With lines and offsets that count from the start of the file.
    pub(crate) fn raw_items(&self) -> impl Iterator<Item = RawItem<'_>> {
        let place = |raw: RawItem<'_>| (self.offset + raw.offset, self.lines.start + raw.line);
        lang::raw_items(&self.text).map(move |raw| RawItem {
            offset: place(raw).0,
            line: place(raw).1,
            ..raw
        })
    }
}

fn kind(line: RopeSlice<'_>) -> LineKind {
    const START: usize = 256;
    let by_start = || lang::kind_by_start(&Cow::from(line.slice(..START)));
    if let Some(kind) = (line.len_chars() > START).then(by_start).flatten() {
        return kind;
    }
    let text = Cow::from(line);
    lang::lines(&text).next().map_or(LineKind::Blank, |line| lang::line_kind(&text, line))
}

impl Source {
    pub(crate) fn new(text: &str) -> Self {
        Self { rope: Rope::from_str(text), large_items: Arc::default() }
    }

    pub(crate) fn rope(&self) -> &Rope {
        &self.rope
    }

    /// The empty line after a final line end counts.
    pub(crate) fn line_count(&self) -> usize {
        self.rope.len_lines()
    }

    /// The first line from `line` on that is not blank.
    fn next_code(&self, line: usize) -> Option<LineKind> {
        self.rope.get_lines_at(line)?.map(kind).find(|&kind| kind != LineKind::Blank)
    }

    /// The last head line before `line`, or the file's start.
    pub(crate) fn head_before(&self, line: usize) -> usize {
        let line = line.min(self.line_count());
        let distance = self.rope.lines_at(line).reversed().position(|line| kind(line) == LineKind::Head);
        distance.map_or(0, |distance| line - 1 - distance)
    }

    /// The first head line from `line` on, or the file's end.
    pub(crate) fn head_from(&self, line: usize) -> usize {
        let line = line.min(self.line_count());
        line + self.rope.lines_at(line).take_while(|&line| kind(line) != LineKind::Head).count()
    }

    /// `line`, unless it is inside an item: then that item's head.
    pub(super) fn boundary_at_or_before(&self, line: usize) -> usize {
        if self.next_code(line) == Some(LineKind::Clause) { self.head_before(line) } else { line }
    }

    /// `line`, unless it is inside an item: then the line after that item's last clause.
    fn boundary_at_or_after(&self, line: usize) -> usize {
        let kinds = self.rope.lines_at(line).map(kind).take_while(|&kind| kind != LineKind::Head);
        kinds
            .zip(line + 1..)
            .filter(|&(kind, _)| kind == LineKind::Clause)
            .last()
            .map_or(line, |(_, after)| after)
    }

    /// The first few of `lines`, and the rest of any item that they are part of.
    pub(super) fn section_lines(&self, lines: Range<usize>) -> Range<usize> {
        let count = self.line_count();
        let first = lines.start.min(count);
        let wanted_end = lines.end.min(count);
        let start = self.boundary_at_or_before(first);
        let offset = self.rope.line_to_byte(start);
        let full = || self.rope.byte_to_line((offset + SECTION_BYTES).min(self.rope.len_bytes())) + 1;
        let end = if wanted_end > first + 1 { wanted_end.min(full().max(first + 1)) } else { wanted_end };
        let lines = start..self.boundary_at_or_after(end.max(first));
        // The items above a large one should not have to wait with it.
        let last_item =
            (end > first + 1 && self.is_large(&lines)).then(|| self.boundary_at_or_before(end - 1));
        start..last_item.filter(|&head| head > first).unwrap_or(lines.end)
    }

    pub(super) fn bytes(&self, lines: &Range<usize>) -> Range<usize> {
        self.rope.line_to_byte(lines.start)..self.rope.line_to_byte(lines.end)
    }

    pub(super) fn is_large(&self, lines: &Range<usize>) -> bool {
        self.bytes(lines).len() > LARGE
    }

    /// `lines` are those of a section. If it is large, this waits until no other thread works on such a section.
    pub(super) fn copy(&self, lines: Range<usize>) -> Section {
        let bytes = self.bytes(&lines);
        let _guard = (bytes.len() > LARGE).then(|| self.lock_large_items());
        Section { offset: bytes.start, text: self.rope.byte_slice(bytes).into(), lines, _guard }
    }

    pub(crate) fn lock_large_items(&self) -> LargeItemGuard {
        self.large_items.lock()
    }

    /// One item. The latest large one is not parsed again.
    pub(crate) fn parse(&self, text: &str) -> Arc<Item> {
        self.large_items.parse(text)
    }

    pub(crate) fn analyze<'a>(&self, text: &'a str, asker: &mut Asker<'_>) -> Analysis<'a> {
        Analysis::new(text, self.parse(text), asker)
    }

    /// The warning for an item that probably continues the word on the line above, and where that word ends.
    pub(crate) fn continues_word(&self, raw: RawItem<'_>) -> Option<(Diagnostic, usize)> {
        let above = self.rope.line(raw.line.checked_sub(1)?);
        if above.len_bytes() > LONGEST_WRAPPED {
            return None;
        }
        let text = Cow::from(above);
        let warning = lang::continues_word(text.trim_end(), raw.text)?;
        Some((warning, raw.offset - text.len() + text.trim_end().len()))
    }

    /// The item that `line` is part of, if it is part of one.
    pub(crate) fn section_at(&self, line: usize) -> Section {
        self.copy(self.section_lines(line..line + 1))
    }

    pub(crate) fn sections(&self, lines: Range<usize>) -> impl Iterator<Item = Section> + use<> {
        let source = self.clone();
        let mut next = lines.start;
        let end = lines.end.min(self.line_count());
        std::iter::from_fn(move || {
            let section = (next < end).then(|| source.copy(source.section_lines(next..end)))?;
            next = section.lines.end;
            Some(section)
        })
    }
}
