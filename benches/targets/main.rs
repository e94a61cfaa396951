//! The release binary against its baselines. `benches/run` installs them, and prints the whole table.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/lsp/client.rs"]
mod client;
mod command_line;
#[allow(dead_code, reason = "the other benchmarks use the rest")]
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
