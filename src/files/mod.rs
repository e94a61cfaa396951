//! Finding, decoding and replacing files, for the command line and the server alike.

mod encoding;
mod pieces;
mod replace;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) use encoding::Decoded;
pub(crate) use pieces::{Piece, Pieces};
pub(crate) use replace::replace;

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

/// The `.zpat` files among the first `most` entries under `folder`, in the order of their names, without
/// hidden ones or those that `.gitignore` names.
pub(crate) fn find(
    folder: &Path,
    most: usize,
) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<> {
    let walk = ignore::WalkBuilder::new(folder).require_git(false).sort_by_file_name(Ord::cmp).build();
    let wanted = |path: &PathBuf| {
        // A dangling link is reported when it is opened, but a named pipe would never be done with.
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zpat"))
            && (path.is_file() || !path.exists())
    };
    walk.take(most)
        .map(|entry| entry.map(ignore::DirEntry::into_path))
        .filter(move |path| path.as_ref().map_or(true, wanted))
}
