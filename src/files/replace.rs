//! Replacing a file's bytes, so that neither they nor anyone's access to them can be lost.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Follows symbolic links. An error says what state the file is in.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let unchanged = |error: io::Error| io::Error::other(format!("{error}; the file is unchanged"));
    let (target, mut old) = open_for_writing(path).map_err(unchanged)?;
    let new = write_beside(&target, bytes).map_err(unchanged)?;
    if copy_access_rights(&old, new.as_file()).is_ok() {
        return new.persist(&target).map(drop).map_err(|failure| unchanged(failure.error));
    }

    // Only the old file can have its rights, so it is overwritten. The new one is a backup until that is done.
    let written = old.write_all(bytes).and_then(|()| old.set_len(bytes.len() as u64));
    let Err(error) = written.and_then(|()| old.sync_all()) else { return Ok(()) };
    let (_, backup) = new.keep()?;
    Err(io::Error::other(format!(
        "{error}; the file may be damaged, and its text is in {}",
        backup.display()
    )))
}

/// Renaming needs only a writable folder, so by itself it would not notice that the file is protected.
fn open_for_writing(path: &Path) -> io::Result<(PathBuf, File)> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file (use `-` to format standard input)"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let file = File::options().write(true).open(&target)?;
    Ok((target, file))
}

fn write_beside(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut new = tempfile::Builder::new().prefix(".zpat-fmt-").suffix(".tmp").tempfile_in(folder)?;
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    Ok(new)
}

/// Fails unless `new` can take the place of `old` for everyone. The ACL is one of the extended attributes.
#[cfg(target_os = "linux")]
fn copy_access_rights(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let metadata = old.metadata()?;
    if metadata.nlink() > 1 {
        return Err(io::Error::other("the file has other hard links"));
    }
    fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
    let attributes = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        names => names.map(Iterator::collect),
    };
    // The new file may have inherited an ACL from its folder.
    for name in attributes(new)?.into_iter().chain(attributes(old)?) {
        match old.get_xattr(&name)? {
            value if value == new.get_xattr(&name)? => {}
            Some(value) => new.set_xattr(&name, &value)?,
            None => new.remove_xattr(&name)?,
        }
    }
    new.set_permissions(metadata.permissions())
}

/// Other systems keep ACLs where this program cannot copy them.
#[cfg(not(target_os = "linux"))]
fn copy_access_rights(_old: &File, _new: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
