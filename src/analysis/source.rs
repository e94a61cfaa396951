//! A file's text as a rope, read an item or a slab of items at a time.

use std::borrow::Cow;
use std::ops::Range;

use ropey::{Rope, RopeSlice};

use crate::lang::{self, Block, LineKind};

/// About how much text is copied out of the rope at once.
const SLAB_BYTES: usize = 16 << 10;

/// A clone is a snapshot, and costs nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Source(pub(super) Rope);

/// Whole lines that cut no item in two.
#[derive(Debug)]
pub(crate) struct Slab {
    pub(crate) text: String,
    pub(crate) lines: Range<usize>,
    pub(crate) offset: usize,
}

impl Slab {
    /// With lines and offsets that count from the start of the file.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = Block<'_>> {
        let place = |block: Block<'_>| (self.offset + block.offset, self.lines.start + block.line);
        lang::blocks(&self.text).map(move |block| Block {
            offset: place(block).0,
            line: place(block).1,
            ..block
        })
    }
}

fn kind(line: RopeSlice<'_>) -> LineKind {
    let text = Cow::from(line);
    lang::lines(&text).next().map_or(LineKind::Blank, |line| lang::line_kind(&text, line))
}

impl Source {
    pub(crate) fn new(text: &str) -> Self {
        Self(Rope::from_str(text))
    }

    pub(crate) fn rope(&self) -> &Rope {
        &self.0
    }

    /// The empty line after a final line end counts.
    pub(crate) fn line_count(&self) -> usize {
        self.0.len_lines()
    }

    /// The first line from `line` on that is not blank.
    fn next_code(&self, line: usize) -> Option<LineKind> {
        self.0.get_lines_at(line)?.map(kind).find(|&kind| kind != LineKind::Blank)
    }

    /// The last head line before `line`, or the file's start.
    pub(crate) fn head_before(&self, line: usize) -> usize {
        let line = line.min(self.line_count());
        let distance = self.0.lines_at(line).reversed().position(|line| kind(line) == LineKind::Head);
        distance.map_or(0, |distance| line - 1 - distance)
    }

    /// `line`, unless it is inside an item: then that item's head.
    pub(super) fn boundary_at_or_before(&self, line: usize) -> usize {
        if self.next_code(line) == Some(LineKind::Clause) { self.head_before(line) } else { line }
    }

    /// `line`, unless it is inside an item: then the line after that item's last clause.
    fn boundary_at_or_after(&self, line: usize) -> usize {
        let kinds = self.0.lines_at(line).map(kind).take_while(|&kind| kind != LineKind::Head);
        kinds
            .zip(line + 1..)
            .filter(|&(kind, _)| kind == LineKind::Clause)
            .last()
            .map_or(line, |(_, after)| after)
    }

    /// The first few of `lines`, and the rest of any item that they are part of.
    pub(crate) fn slab(&self, lines: Range<usize>) -> Slab {
        let count = self.line_count();
        let (first, wanted_end) = (lines.start.min(count), lines.end.min(count));
        let start = self.boundary_at_or_before(first);
        let offset = self.0.line_to_byte(start);
        let full = || self.0.byte_to_line((offset + SLAB_BYTES).min(self.0.len_bytes())) + 1;
        let end = if wanted_end > first + 1 { wanted_end.min(full().max(first + 1)) } else { wanted_end };
        let end = self.boundary_at_or_after(end.max(first));
        Slab { text: self.0.byte_slice(offset..self.0.line_to_byte(end)).into(), lines: start..end, offset }
    }

    /// The item that `line` is part of, if it is part of one.
    pub(crate) fn slab_at(&self, line: usize) -> Slab {
        self.slab(line..line + 1)
    }

    pub(crate) fn slabs(&self, lines: Range<usize>) -> impl Iterator<Item = Slab> + use<> {
        let (source, mut next, end) = (self.clone(), lines.start, lines.end.min(self.line_count()));
        std::iter::from_fn(move || {
            let slab = (next < end).then(|| source.slab(next..end))?;
            next = slab.lines.end;
            Some(slab)
        })
    }
}
