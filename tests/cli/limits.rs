//! The language's limits, and large input below them, with memory and processor time capped.
#![cfg(target_os = "linux")]

use std::process::Command;

use crate::{Folder, Ran, ZPAT, run};

/// The caps are far above what is needed, and far below what a fault would take.
fn capped(arguments: &str, input: &str) -> Ran {
    let mut shell = Command::new("bash");
    shell
        .args(["-c", &format!("ulimit -v 2000000 -t 120; exec \"$0\" {arguments}"), ZPAT])
        .env("RAYON_NUM_THREADS", "2");
    run(shell, input.as_bytes())
}

#[test]
fn each_limit_has_its_error() {
    for (within, beyond) in [
        ("a:65535".to_owned(), "a:65536".to_owned()),
        ("a:1".into(), "a:0".into()),
        ("word (65535)".into(), format!("word (1{})", "0".repeat(100_000))),
        ("word Z65535".into(), "word Z65536".into()),
        ("a^10001".into(), "a^10002".into()),
        ("(a^100)^100".into(), "((a^9999)^9999)^99999999999999999999".into()),
        (format!("{}a{}", "(".repeat(64), ")".repeat(64)), "(".repeat(100_000)),
        ("a".repeat(1 << 22), "a".repeat((1 << 22) + 1)),
    ] {
        assert_eq!(capped("check -", &within).status, Some(0), "{within:.40}");
        let ran = capped("check -", &beyond);
        assert!(
            ran.status == Some(1) && ran.out.starts_with("error[limit]") && ran.out.len() < 1000,
            "{:.2000}",
            ran.out
        );
    }
}

#[test]
fn a_file_over_the_limit_is_not_read() {
    let folder = Folder::new();
    let path = folder.write("huge.zpat", "");
    std::fs::File::options().write(true).open(&path).unwrap().set_len((256 << 20) + 1).unwrap();
    for command in ["check", "explain", "fmt"] {
        let ran = capped(&format!("{command} {path}"), "");
        assert!(ran.status == Some(1) && (ran.out + &ran.err).contains("error[limit]"), "{command}");
    }
}

#[test]
fn human_output_is_bounded() {
    let failing: String = (1..=20_000).map(|rank| format!("x{rank}:{rank} y{rank}:{rank} ")).collect();
    let many_errors = "a:1 b:1\n".repeat(100_000);
    let many_clauses = format!("ab\n{}", "ranks c=1\n".repeat(100_000));
    for input in [failing, many_errors, many_clauses] {
        let ran = capped("check -", &input);
        assert!(ran.status == Some(1) && ran.out.len() < 300_000, "{}", ran.out.len());
    }
}

#[test]
fn many_items_with_the_largest_rank_fit_the_caps() {
    let ran = capped("check -", &"a:65535 b:1 c:65534\n".repeat(200_000));
    assert!(ran.out.contains("200000 realizable"), "{}", ran.out);
}

#[test]
fn pasted_forms_of_a_megabyte_are_read_or_refused_under_the_caps() {
    let many = |piece: &str| piece.repeat(1_000_000 / piece.len());
    let heads = ["“", "`` ", "a_{a_{a}", "a,", "\\mathtt{", "\\mathbf{a}", "Word(\"", "Z(1)"]
        .map(|piece| many(piece) + " = a");
    let words = ["0,", "(", "0^9", "0->0, ", "0->01;", "[", "Z9 ", "f(0)="]
        .map(|piece| format!("xx\n  occurs-in {}", many(piece)));
    for item in heads.iter().chain(&words) {
        let ran = capped("check --timeout 0 -", item);
        assert!(
            ran.status.is_some_and(|status| status < 2) && ran.out.contains("Checked 1 item"),
            "{}: {}",
            item.get(..24).unwrap_or_default(),
            ran.err
        );
    }
}
