//! Reading a whole file, up to the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::encoding::Decoded;
use crate::lang::MAX_BYTES;

pub(crate) fn too_large() -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, "a file can have at most 256 MiB")
}

/// Refuses a file that is too large before reading any of it.
pub(crate) fn open(path: &Path) -> io::Result<File> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_BYTES as u64 { Err(too_large()) } else { Ok(file) }
}

pub(crate) fn read_whole(reader: impl Read) -> io::Result<Decoded> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_BYTES { Err(too_large()) } else { Decoded::new(&bytes) }
}
