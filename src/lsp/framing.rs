//! Frames: a header with a length, then that many bytes.

use std::io::{self, BufRead, Read, Write};

use serde::Serialize;

use crate::lang::{MAX_BYTES, shorten};

const LONGEST_HEADER_LINE: u64 = 8 << 10;

pub(super) struct Header {
    pub(super) length: u64,
    /// What is wrong with the header, though it does tell the length.
    pub(super) fault: Option<String>,
}

impl Header {
    pub(super) fn is_too_large(&self) -> bool {
        self.length > MAX_BYTES as u64
    }
}

fn broken_frame(reason: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, reason)
}

fn is_utf8(content_type: &str) -> bool {
    let content_type = content_type.to_ascii_lowercase().replace(['"', ' '], "");
    let charset = content_type.split(';').find_map(|parameter| parameter.strip_prefix("charset="));
    matches!(charset, None | Some("utf-8" | "utf8"))
}

/// None at the end of the input. After an error there is no telling where the next frame starts.
pub(super) fn read_header(input: &mut impl BufRead) -> io::Result<Option<Header>> {
    let mut length = None;
    let mut fault = None;
    let mut started = false;
    let mut bytes = Vec::new();
    loop {
        bytes.clear();
        match input.take(LONGEST_HEADER_LINE).read_until(b'\n', &mut bytes)? as u64 {
            0 if !started => return Ok(None),
            LONGEST_HEADER_LINE => return Err(broken_frame("a header line is too long")),
            _ if !bytes.ends_with(b"\n") => return Err(broken_frame("the input ends inside a header")),
            _ => {}
        }
        let line = String::from_utf8_lossy(&bytes);
        match line.trim().split_once(':') {
            Some((name, value)) if name.trim().eq_ignore_ascii_case("content-length") => {
                length =
                    Some(value.trim().parse().map_err(|_| broken_frame("Content-Length is not a number"))?);
            }
            Some((name, value)) if name.trim().eq_ignore_ascii_case("content-type") && !is_utf8(value) => {
                fault = Some("the only charset is utf-8".into());
            }
            Some(_) => {}
            None if !line.trim().is_empty() => {
                fault = Some(format!("`{}` is not a header", shorten(line.trim())))
            }
            None if started => {
                let length = length.ok_or_else(|| broken_frame("a header has no Content-Length"))?;
                return Ok(Some(Header { length, fault }));
            }
            None => continue,
        }
        started = true;
    }
}

/// None if the body is too large to keep, and was skipped.
pub(super) fn read_body(input: &mut impl BufRead, header: &Header) -> io::Result<Option<Vec<u8>>> {
    let mut input = input.take(header.length);
    let mut body = Vec::new();
    if header.is_too_large() {
        io::copy(&mut input, &mut io::sink())?;
    } else {
        body.try_reserve_exact(header.length as usize)?;
        input.read_to_end(&mut body)?;
    }
    if input.limit() > 0 {
        return Err(broken_frame("the input ends inside a message"));
    }
    Ok((!header.is_too_large()).then_some(body))
}

pub(super) fn encode(message: &impl Serialize) -> String {
    // Only a map with keys that are not strings can fail, and no message has one.
    serde_json::to_string(message).unwrap_or_default()
}

/// A failure means that the client has gone, and the end of the input will say so.
pub(super) fn write_frame(body: &str) {
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}
