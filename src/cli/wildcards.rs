//! `*` and `?` in paths, which the shells of Windows leave to each program.

use std::path::{Path, PathBuf};

/// The matches in the order of their names. With none, the path itself, so that reading it reports the fault.
pub(super) fn expand(path: &Path) -> Vec<PathBuf> {
    matches(path).filter(|paths| !paths.is_empty()).unwrap_or_else(|| vec![path.to_owned()])
}

fn matches(path: &Path) -> Option<Vec<PathBuf>> {
    let pattern = path.to_str().filter(|text| text.contains(['*', '?']) && !path.exists())?;
    let options = glob::MatchOptions { case_sensitive: false, ..Default::default() };
    // A bracket is an ordinary character of a name.
    let found = glob::glob_with(&pattern.replace('[', "[[]"), options).ok()?;
    // A folder that cannot be listed is kept, so that it is reported.
    Some(found.map(|entry| entry.unwrap_or_else(|error| error.path().to_owned())).collect())
}

#[test]
fn wildcards_stand_for_the_files_that_they_match() {
    let folder = tempfile::tempdir().unwrap();
    let paths = |names: &[&str]| names.iter().map(|name| folder.path().join(name)).collect::<Vec<_>>();
    for path in paths(&["b.ZPAT", "a.zpat", "[a] 1.zpat", "notes.txt"]) {
        std::fs::write(path, "").unwrap();
    }
    let expanded = |name| expand(&folder.path().join(name));
    assert_eq!(expanded("*.zpat"), paths(&["[a] 1.zpat", "a.zpat", "b.ZPAT"]));
    assert_eq!(expanded("?.zpat"), paths(&["a.zpat", "b.ZPAT"]));
    assert_eq!(expanded("[a]*"), paths(&["[a] 1.zpat"]));
    for unmatched in ["*.tex", "missing.zpat", "a***"] {
        assert_eq!(expanded(unmatched), paths(&[unmatched]));
    }
}
