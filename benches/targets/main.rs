//! The release binary against its baselines. `benches/run` installs them, and prints the whole table.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/lsp/client.rs"]
mod client;
mod command_line;
mod files;
mod server;
#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "../support/mod.rs"]
mod support;

fn main() {
    let wanted =
        |part: &str| std::env::args().skip(1).all(|argument| argument.starts_with('-') || argument == part);
    let patterns = files::ranked_patterns(1_000_000);
    if wanted("server") {
        server::measure(&patterns);
    }
    if wanted("command-line") {
        command_line::measure(&patterns);
    }
}

/// Prints a row for a peak of memory, which may be `base` MiB plus `times` the file.
fn memory_row(work: &str, peak_kib: u64, file_bytes: usize, (base, times): (f64, f64)) {
    let (peak, file) = (peak_kib as f64 / 1024.0, file_bytes as f64 / f64::from(1 << 20));
    let allowed = base + times * file;
    let verdict = if peak <= allowed { "holds" } else { "MISSED" };
    println!(
        "| {work} | {peak:.0} MiB | the file: {file:.1} MiB | {:.2}× the bound | {base} MiB + {times}× the file | {verdict} |",
        peak / allowed
    );
}
