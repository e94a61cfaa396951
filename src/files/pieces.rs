//! Reads input a piece at a time, so that a pipe gets answers as it goes and a large file is never held whole.

use std::io::{self, Read};

use encoding_rs::Decoder;

use super::encoding;
use super::read::too_large;
use crate::lang::{self, LineKind, MAX_BYTES};

const READ_BYTES: usize = 128 << 10;

/// Whole items.
pub(crate) struct Piece {
    pub(crate) text: String,
    /// From 0.
    pub(crate) first_line: usize,
    pub(crate) bytes_read: usize,
}

pub(crate) struct Pieces<R> {
    /// None at the end of the input.
    reader: Option<R>,
    /// None until there are bytes enough to tell the encoding.
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    text: String,
    line: usize,
    bytes_read: usize,
}

impl<R: Read> Pieces<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self {
            reader: Some(reader),
            decoder: None,
            bytes: Vec::new(),
            text: String::new(),
            line: 0,
            bytes_read: 0,
        }
    }

    /// The line at which the next piece starts, from 0.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// Reads once. False at the end of the input.
    fn fill(&mut self, reader: &mut R) -> io::Result<bool> {
        let kept = self.bytes.len();
        self.bytes.resize(kept + READ_BYTES, 0);
        let read = loop {
            match reader.read(&mut self.bytes[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                other => break other?,
            }
        };
        self.bytes.truncate(kept + read);
        self.bytes_read += read;
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None if read > 0 && self.bytes.len() < 4 => return Ok(true),
            none => none.insert(encoding::detect(&self.bytes)?.new_decoder_with_bom_removal()),
        };
        // The decoder touches all the room that it is given, so it gets a buffer of its own.
        let mut decoded = String::with_capacity(3 * self.bytes.len() + 8);
        let _ = decoder.decode_to_string(&self.bytes, &mut decoded, read == 0);
        self.bytes.clear();
        if self.text.len() + decoded.len() > MAX_BYTES {
            return Err(too_large());
        }
        self.text.try_reserve(decoded.len()).or_else(|_| self.text.try_reserve_exact(decoded.len()))?;
        self.text += &decoded;
        Ok(read > 0)
    }

    /// The start of the last head line that ends after `from`. All items before it are whole.
    fn last_head(&self, from: usize) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let mut end = from + memchr::memrchr2(b'\n', b'\r', &bytes[from..])?;
        loop {
            let start = memchr::memrchr2(b'\n', b'\r', &bytes[..end]).map(|before| before + 1)?;
            let text = &self.text[start..end];
            if lang::lines(text).any(|line| lang::line_kind(text, line) == LineKind::Head) {
                return Some(start);
            }
            if start <= from {
                return None;
            }
            end = start - 1;
        }
    }

    fn next_piece(&mut self) -> io::Result<Option<Piece>> {
        while let Some(mut reader) = self.reader.take() {
            let searched = self.text.len();
            let more = self.fill(&mut reader)?;
            self.reader = more.then_some(reader);
            if let Some(cut) = if more { self.last_head(searched) } else { Some(self.text.len()) } {
                let rest = self.text.split_off(cut);
                let text = std::mem::replace(&mut self.text, rest);
                let first_line = self.line;
                self.line += count_lines(&text);
                return Ok(Some(Piece {
                    text,
                    first_line,
                    bytes_read: std::mem::take(&mut self.bytes_read),
                }));
            }
        }
        Ok(None)
    }
}

fn count_lines(text: &str) -> usize {
    let bytes = text.as_bytes();
    let lone_returns = memchr::memchr_iter(b'\r', bytes).filter(|&at| bytes.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', bytes).count() + lone_returns.count()
}

impl<R: Read> Iterator for Pieces<R> {
    type Item = io::Result<Piece>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_piece().transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Trickle<'a>(&'a [u8], fastrand::Rng);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..self.1.usize(1..9)])
        }
    }

    #[test]
    fn items_are_the_same_however_the_bytes_arrive() {
        let text = "expect x\r\n𝑥:1 β\r\n\r\n # c\r\n ranks β=2\rword 1\nab\n\nexpect avoidable\nlast";
        let expected: Vec<_> = lang::raw_items(text).map(|raw| (raw.line, raw.text.to_owned())).collect();
        let utf16: Vec<u8> =
            "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
        for seed in 0..400 {
            let mut found = Vec::new();
            for piece in Pieces::new(Trickle(
                [text.as_bytes(), &utf16][seed % 2],
                fastrand::Rng::with_seed(seed as u64),
            )) {
                let Piece { text, first_line, .. } = piece.unwrap();
                found.extend(lang::raw_items(&text).map(|raw| (first_line + raw.line, raw.text.to_owned())));
            }
            assert_eq!(found, expected);
        }
    }
}
