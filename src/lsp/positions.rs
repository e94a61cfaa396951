//! Between byte offsets and the client's lines and columns. Every position means something: one that is out
//! of range is clamped, and one inside a character stands before it.

use std::ops;

use ropey::Rope;
use tower_lsp::lsp_types::{Position, Range, TextEdit};

use crate::ide;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub(super) const ALL: [Self; 3] = [Self::Utf8, Self::Utf16, Self::Utf32];

    pub(super) fn name(self) -> &'static str {
        ["utf-8", "utf-16", "utf-32"][self as usize]
    }
}

pub(super) struct Positions {
    rope: Rope,
    encoding: Encoding,
    /// The last line converted, since the next position is usually on it too: its number, its bytes with its
    /// line end, and whether it is all ASCII.
    last: (usize, ops::Range<usize>, bool),
}

impl Positions {
    pub(super) fn new(rope: &Rope, encoding: Encoding) -> Self {
        Self { rope: rope.clone(), encoding, last: (0, 0..0, true) }
    }

    pub(super) fn offset(&self, position: Position) -> usize {
        let Some(line) = self.rope.get_line(position.line as usize) else { return self.rope.len_bytes() };
        let line_end =
            line.bytes_at(line.len_bytes()).reversed().take_while(|byte| matches!(byte, b'\n' | b'\r'));
        let line = line.byte_slice(..line.len_bytes() - line_end.count());
        let column = position.character as usize;
        let characters = match self.encoding {
            Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            Encoding::Utf32 => column.min(line.len_chars()),
        };
        self.rope.line_to_byte(position.line as usize) + line.char_to_byte(characters)
    }

    pub(super) fn offsets(&self, range: Range) -> ops::Range<usize> {
        let start = self.offset(range.start);
        let end = self.offset(range.end);
        start.min(end)..start.max(end)
    }

    pub(super) fn position(&mut self, offset: usize) -> Position {
        if !self.last.1.contains(&offset) {
            let number = self.rope.byte_to_line(offset);
            let start = self.rope.line_to_byte(number);
            let line = self.rope.line(number);
            self.last = (number, start..start + line.len_bytes(), line.len_bytes() == line.len_chars());
        }
        let (line, bytes, is_ascii) = &self.last;
        let character = match self.encoding {
            Encoding::Utf16 if !is_ascii => self.rope.byte_slice(bytes.start..offset).len_utf16_cu(),
            Encoding::Utf32 if !is_ascii => self.rope.byte_slice(bytes.start..offset).len_chars(),
            _ => offset - bytes.start,
        };
        Position::new(*line as u32, character as u32)
    }

    pub(super) fn range(&mut self, range: ops::Range<usize>) -> Range {
        Range::new(self.position(range.start), self.position(range.end))
    }

    pub(super) fn edits(&mut self, edits: Vec<ide::TextEdit>) -> Vec<TextEdit> {
        let edits = if matches!(self.encoding, Encoding::Utf8) { edits } else { self.to_whole_lines(edits) };
        edits.into_iter().map(|edit| TextEdit::new(self.range(edit.range), edit.text)).collect()
    }

    /// Some clients count bytes whatever they declare. Where that would matter, they get edits with no columns.
    fn to_whole_lines(&self, edits: Vec<ide::TextEdit>) -> Vec<ide::TextEdit> {
        let rope = &self.rope;
        let line_start = |offset: usize| rope.line_to_byte(rope.byte_to_line(offset));
        let has_ascii_column = |offset: usize| {
            let before = rope.byte_slice(line_start(offset)..offset);
            before.len_bytes() == before.len_chars()
        };
        let mut groups: Vec<(ops::Range<usize>, Vec<ide::TextEdit>)> = Vec::new();
        for edit in edits {
            let end = rope.line_to_byte(rope.byte_to_line(edit.range.end) + 1);
            let start = line_start(edit.range.start);
            match groups.last_mut() {
                Some((lines, group)) if start < lines.end => {
                    lines.end = end;
                    group.push(edit);
                }
                _ => groups.push((start..end, vec![edit])),
            }
        }
        let widen = |(lines, group): (ops::Range<usize>, Vec<ide::TextEdit>)| {
            if group.iter().all(|edit| has_ascii_column(edit.range.start) && has_ascii_column(edit.range.end))
            {
                return group;
            }
            let mut text = String::new();
            let mut done = lines.start;
            for edit in group {
                text.extend(rope.byte_slice(done..edit.range.start).chunks().chain([edit.text.as_str()]));
                done = edit.range.end;
            }
            text.extend(rope.byte_slice(done..lines.end).chunks());
            vec![ide::TextEdit { range: lines, text }]
        };
        groups.into_iter().flat_map(widen).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_the_negotiated_unit_and_are_clamped() {
        let rope = Rope::from_str("é\r\n𝑥α:\rb");
        for (encoding, column) in Encoding::ALL.into_iter().zip([6, 3, 2]) {
            let mut positions = Positions::new(&rope, encoding);
            assert_eq!(positions.position(10), Position::new(1, column));
            assert_eq!(positions.position(13), Position::new(2, 1));
            let offsets = [(1, column), (0, 99), (1, 99), (9, 0)]
                .map(|(line, at)| positions.offset(Position::new(line, at)));
            assert_eq!(offsets, [10, 2, 11, 13]);
        }
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            assert_eq!(Positions::new(&rope, encoding).offset(Position::new(1, 1)), 4);
        }
    }
}
