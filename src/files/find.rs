//! The `.zpat` files under a folder.

use std::path::{Path, PathBuf};

/// In the order of their names, without hidden files or those that Git would ignore. `keep_going` is asked
/// at each entry of a folder.
pub(crate) fn find<F: FnMut() -> bool>(
    folder: &Path,
    mut keep_going: F,
) -> impl Iterator<Item = Result<PathBuf, ignore::Error>> + use<F> {
    // In a repository, Git's rules count up to its root. Elsewhere only the `.gitignore` files under `folder` do.
    let in_repository = is_in_repository(folder);
    let walk = ignore::WalkBuilder::new(folder)
        .require_git(in_repository)
        .parents(in_repository)
        .git_global(in_repository)
        .ignore(false)
        .sort_by_file_name(Ord::cmp)
        .build();
    walk.take_while(move |_| keep_going()).map(|entry| entry.map(ignore::DirEntry::into_path)).filter(
        |entry| {
            match entry {
                Ok(path) => is_zpat_file(path),
                // Like Git, pass over a rule that cannot be parsed. That leaves no file out.
                Err(error) => error.io_error().is_some(),
            }
        },
    )
}

fn is_in_repository(folder: &Path) -> bool {
    folder.canonicalize().is_ok_and(|folder| folder.ancestors().any(|above| above.join(".git").exists()))
}

/// A dangling link counts, so that opening it reports it. A named pipe does not: reading it may never end.
fn is_zpat_file(path: &Path) -> bool {
    let has_extension = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zpat"));
    has_extension && (path.is_file() || !path.exists())
}
