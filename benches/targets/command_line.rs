//! `zpat check` on large files.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::files;
use crate::support::{Target, medians, row};

const ZPAT: &str = env!("CARGO_BIN_EXE_zpat");

fn run(program: &str, arguments: &[&str], file: &Path) {
    let mut command = Command::new(program);
    let status = command.args(arguments).arg(file).env("LC_ALL", "C.UTF-8").stdout(Stdio::null()).status();
    assert!(status.unwrap().success(), "{program} {arguments:?}");
}

pub fn measure(patterns: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: String| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    };

    let million = write("million.zpat", patterns.join("\n"));
    let (ours, theirs) = medians(7, || run(ZPAT, &["check"], &million), || run("wc", &["-w"], &million));
    row("`zpat check`, 1,000,000 ranked patterns", ours, "`wc -w`", theirs, Target::AtMostTimes(10.0));

    let (census, mut rng) = (files::all_patterns(10), fastrand::Rng::with_seed(10));
    let ranked: Vec<String> = census.iter().map(|_| files::ranked_pattern(&mut rng, 10)).collect();
    let (census, ranked) = (write("census.zpat", census.join("\n")), write("ranked.zpat", ranked.join("\n")));
    let json = ["check", "--format", "json"];
    let (ours, theirs) = medians(7, || run(ZPAT, &json, &census), || run(ZPAT, &json, &ranked));
    row(
        "`zpat check`, all 115,975 unranked of length 10, JSON",
        ours,
        "as many ranked",
        theirs,
        Target::AtMostTimes(5.0),
    );
}
