//! UTF-8 and UTF-16. Bytes that are neither become U+FFFD, which the parser refuses outside comments.

use std::io;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The encoding of a file that starts with these bytes.
pub(super) fn detect(start: &[u8]) -> io::Result<&'static Encoding> {
    if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
        return Err(io::Error::new(
            io::ErrorKind::InvalidData,
            "its encoding is UTF-32; save it as UTF-8 or UTF-16",
        ));
    }
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Ok(encoding);
    }
    // Without a mark, UTF-16 shows in the zero halves of its ASCII characters, which no UTF-8 text has.
    let units = start[..start.len().min(1024)].chunks_exact(2);
    let zeros = |half: usize| units.clone().filter(|unit| unit[half] == 0).count();
    Ok(match (zeros(0), zeros(1)) {
        (even, odd) if 4 * odd >= units.len() && 8 * even < odd => UTF_16LE,
        (even, odd) if 4 * even >= units.len() && 8 * odd < even => UTF_16BE,
        _ => UTF_8,
    })
}

/// A whole file's text, with what it takes to write it back byte for byte. A byte-order mark stays in it.
pub(crate) struct Decoded {
    pub(crate) text: String,
    encoding: &'static Encoding,
    /// For each U+FFFD in the text, the bytes that it stands for, or none if it stood there itself.
    originals: Vec<Option<Box<[u8]>>>,
}

impl Decoded {
    pub(super) fn new(bytes: &[u8]) -> io::Result<Self> {
        Ok(Self::decode(bytes, detect(bytes)?))
    }

    fn decode(bytes: &[u8], encoding: &'static Encoding) -> Self {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let mut decoded = Self { text: String::with_capacity(bytes.len()), encoding, originals: Vec::new() };
        let mut done = 0;
        let mut part = String::with_capacity(4096);
        loop {
            part.clear();
            let (result, read) =
                decoder.decode_to_string_without_replacement(&bytes[done..], &mut part, true);
            done += read;
            decoded.text += &part;
            decoded.originals.extend(part.matches(char::REPLACEMENT_CHARACTER).map(|_| None));
            match result {
                DecoderResult::InputEmpty => return decoded,
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(length, after) => {
                    let end = done - usize::from(after);
                    decoded.originals.push(Some(bytes[end - usize::from(length)..end].into()));
                    decoded.text.push(char::REPLACEMENT_CHARACTER);
                }
            }
        }
    }

    /// Whether the file ends in half a UTF-16 unit, after which nothing can be written.
    pub(crate) fn is_cut_short(&self) -> bool {
        self.encoding != UTF_8
            && self.originals.last().and_then(Option::as_ref).is_some_and(|last| last.len() % 2 == 1)
    }

    /// The bytes of `text`, which has this file's U+FFFD characters in the same order.
    pub(crate) fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(text.len());
        let mut originals = self.originals.iter();
        for part in text.split_inclusive(char::REPLACEMENT_CHARACTER) {
            let stripped = part.strip_suffix(char::REPLACEMENT_CHARACTER);
            let (part, original) =
                stripped.and_then(|part| Some((part, &**originals.next()?.as_ref()?))).unwrap_or((part, &[]));
            if self.encoding == UTF_8 {
                bytes.extend(part.as_bytes());
            } else {
                bytes.extend(part.encode_utf16().flat_map(if self.encoding == UTF_16LE {
                    u16::to_le_bytes
                } else {
                    u16::to_be_bytes
                }));
            }
            bytes.extend(original);
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_are_written_back_as_they_were() {
        let mut rng = fastrand::Rng::with_seed(4);
        let alphabet = [b'a', b'\n', 0, 0xD8, 0xDC, 0xEF, 0xBF, 0xBD, 0xFD, 0xFF, 0xCE, 0xB1, 0xF0];
        for _ in 0..20_000 {
            let bytes: Vec<u8> =
                (0..rng.usize(..12)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            for encoding in [UTF_8, UTF_16LE, UTF_16BE] {
                let decoded = Decoded::decode(&bytes, encoding);
                assert_eq!(decoded.encode(&decoded.text), bytes, "{encoding:?}");
            }
        }
    }
}
