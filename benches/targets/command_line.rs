//! `zpat check` on large files.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Target, medians, row};
use crate::{files, memory_row};

const ZPAT: &str = env!("CARGO_BIN_EXE_zpat");

fn run(program: &str, arguments: &[&str], file: &Path) {
    let mut command = Command::new(program);
    let status = command.args(arguments).arg(file).env("LC_ALL", "C.UTF-8").stdout(Stdio::null()).status();
    assert!(status.unwrap().success(), "{program} {arguments:?}");
}

/// In KiB, as GNU time reports it.
fn peak_memory(file: &Path) -> u64 {
    let output = Command::new("time").args(["-f", "%M", ZPAT, "check"]).arg(file).output().unwrap();
    String::from_utf8(output.stderr).unwrap().trim().parse().unwrap()
}

pub fn measure(patterns: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: String| {
        std::fs::write(folder.path().join(name), &text).unwrap();
        (folder.path().join(name), text.len())
    };

    let (million, bytes) = write("million.zpat", patterns.join("\n"));
    let (ours, theirs) = medians(7, || run(ZPAT, &["check"], &million), || run("wc", &["-w"], &million));
    row("`zpat check`, 1,000,000 ranked patterns", ours, "`wc -w`", theirs, Target::AtMostTimes(10.0));

    let (census, mut rng) = (files::all_patterns(10), fastrand::Rng::with_seed(10));
    let ranked: Vec<String> = census.iter().map(|_| files::ranked_pattern(&mut rng, 10)).collect();
    let (census, ranked) =
        (write("census.zpat", census.join("\n")).0, write("ranked.zpat", ranked.join("\n")).0);
    let json = ["check", "--format", "json"];
    let (ours, theirs) = medians(7, || run(ZPAT, &json, &census), || run(ZPAT, &json, &ranked));
    row(
        "`zpat check`, all 115,975 unranked of length 10, JSON",
        ours,
        "as many ranked",
        theirs,
        Target::AtMostTimes(5.0),
    );

    memory_row("Memory of `zpat check`, 1,000,000 lines", peak_memory(&million), bytes, (50.0, 2.0));
    let (named, bytes) = write("named.zpat", files::named(patterns));
    memory_row("The same, each with a name", peak_memory(&named), bytes, (50.0, 2.0));
}
