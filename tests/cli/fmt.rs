//! `zpat fmt` loses nothing.

use std::fs;

use crate::{Folder, piped, utf16, zpat};

const MESSY: &str = "p=α  β # c\r\nranks α = 1\r\n";
const TIDY: &str = "p = α β  # c\r\n  ranks α=1\r\n";

#[test]
fn check_changes_nothing_and_standard_input_goes_to_standard_output() {
    let folder = Folder::new();
    let (messy, tidy) = (folder.write("messy.zpat", MESSY), folder.write("tidy.zpat", TIDY));
    let ran = zpat(&["fmt", "--check", &messy, &tidy]);
    assert_eq!((ran.status, ran.out), (Some(1), format!("would format {messy}\n")));
    assert_eq!(fs::read_to_string(messy).unwrap(), MESSY);
    assert_eq!(piped(&["fmt"], MESSY).out, TIDY);
    assert_eq!(zpat(&["fmt", "--check", "examples"]).status, Some(0));
}

#[test]
fn the_encoding_is_kept() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{FEFF}{text}").into(),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| [text.as_bytes(), b"# caf\xE9\r\n\xE9  x\r\n"].concat(),
    ];
    for encode in encodings {
        let folder = Folder::new();
        let path = folder.write("a.zpat", encode(MESSY));
        assert_eq!(zpat(&["fmt", &path]).status, Some(0));
        assert_eq!(fs::read(path).unwrap(), encode(TIDY));
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use super::*;
    use crate::{ZPAT, run};

    #[test]
    fn permissions_and_links_are_kept() {
        let folder = Folder::new();
        let (target, link) = (folder.write("real/a.zpat", MESSY), folder.path("link.zpat"));
        fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&target, &link).unwrap();
        assert_eq!(zpat(&["fmt", &link]).status, Some(0));
        assert!(fs::symlink_metadata(&link).unwrap().is_symlink());
        assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(fs::read_to_string(target).unwrap(), TIDY);
    }

    #[test]
    fn hard_links_are_kept() {
        let folder = Folder::new();
        let path = folder.write("a.zpat", "x    y   x\n");
        fs::hard_link(&path, folder.path("b.zpat")).unwrap();
        assert_eq!(zpat(&["fmt", &path]).status, Some(0));
        assert_eq!(fs::read_to_string(folder.path("b.zpat")).unwrap(), "x y x\n");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
    }

    /// `user::rw- user:12345:rw- group::--- mask::rw- other::---`, as Linux stores it.
    #[cfg(target_os = "linux")]
    fn acl() -> Vec<u8> {
        let entries: [[u16; 4]; 5] =
            [[1, 6, !0, !0], [2, 6, 12345, 0], [4, 0, !0, !0], [16, 6, !0, !0], [32, 0, !0, !0]];
        [2, 0].into_iter().chain(entries.concat()).flat_map(u16::to_le_bytes).collect()
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_acl_and_extended_attributes_are_kept_and_none_is_gained() {
        const ACL: &str = "system.posix_acl_access";
        let folder = Folder::new();
        let shared = folder.write("shared.zpat", MESSY);
        let private = folder.write("open/private.zpat", MESSY);
        xattr::set(&shared, ACL, &acl()).unwrap();
        xattr::set(&shared, "user.origin", b"seminar").unwrap();
        xattr::set(folder.path("open"), "system.posix_acl_default", &acl()).unwrap();
        assert_eq!(zpat(&["fmt", &shared, &private]).status, Some(0));
        assert_eq!(xattr::get(&shared, ACL).unwrap(), Some(acl()));
        assert_eq!(xattr::get(&shared, "user.origin").unwrap().unwrap(), b"seminar");
        assert_eq!(xattr::get(&private, ACL).unwrap(), None);
        assert_eq!([shared, private].map(|path| fs::read_to_string(path).unwrap()), [TIDY, TIDY]);
    }

    #[test]
    fn a_read_only_file_is_left_whole_and_the_others_are_formatted() {
        let folder = Folder::new();
        let (locked, other) = (folder.write("a.zpat", MESSY), folder.write("b.zpat", MESSY));
        fs::set_permissions(&locked, fs::Permissions::from_mode(0o444)).unwrap();
        let ran = zpat(&["fmt", &folder.path("")]);
        assert!(ran.status == Some(2) && ran.err.contains("read-only"), "{}", ran.err);
        assert_eq!([locked, other].map(|path| fs::read_to_string(path).unwrap()), [MESSY, TIDY]);
    }

    /// A limit on the size of files fails a write as a full disk does, or with its signal kills midway.
    #[test]
    fn a_write_that_fails_or_is_killed_leaves_the_original_whole() {
        for (signal, status) in [("trap '' XFSZ;", Some(2)), ("", None)] {
            let (folder, text) = (Folder::new(), MESSY.repeat(1000));
            let path = folder.write("a.zpat", &text);
            let mut shell = Command::new("bash");
            shell.args(["-c", &format!("{signal} ulimit -c 0 -f 4; exec \"$0\" fmt \"$1\""), ZPAT, &path]);
            assert_eq!(run(shell, b"").status, status);
            assert_eq!(fs::read_to_string(path).unwrap(), text);
            assert!(status.is_none() || fs::read_dir(folder.path("")).unwrap().count() == 1);
        }
    }
}
