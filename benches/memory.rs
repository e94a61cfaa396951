//! The peak memory of `zpat check` and of the server, on files of many shapes.
#![allow(dead_code, missing_docs, reason = "the tests and the other benchmarks use the rest")]

#[path = "../tests/lsp/client.rs"]
mod client;
#[path = "targets/files.rs"]
mod files;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use client::{Client, URI, position, range};
use serde_json::{Value, json};

const MILLION: u32 = 1_000_000;
const CURSOR: (u32, u32) = (0, 14);

/// What a rename gets where there is nothing that can be renamed.
const REFUSED: i32 = -32803;

/// For `zpat check` and for the server: so many MiB, plus so many times the file.
type Bounds = [(f64, f64); 2];
const MANY_ITEMS: Bounds = [(50.0, 2.0), (20.0, 10.0)];
const MILLION_VARIABLES: Bounds = [(250.0, 0.0), (500.0, 0.0)];

/// Longer than the pause after which the server shows progress.
const SETTLED: Duration = Duration::from_millis(600);

/// In KiB, the larger for the two formats. `verdict` is one that the file must get.
fn check_peak(file: &Path, verdict: &str) -> u64 {
    let peak = |format| {
        let mut command = Command::new("time");
        command.args(["-f", "%M", env!("CARGO_BIN_EXE_zpat"), "check", "--format", format]).arg(file);
        let output = command.stdin(Stdio::null()).output().unwrap();
        let wanted = if format == "json" { format!(":\"{verdict}\"") } else { format!(" {verdict}") };
        assert!(String::from_utf8(output.stdout).unwrap().contains(&wanted), "{file:?} is not {verdict}");
        String::from_utf8(output.stderr).unwrap().lines().last().unwrap().parse().unwrap()
    };
    u64::max(peak("human"), peak("json"))
}

/// Returns once the server has shown no progress for a while, so every search has had its peak.
fn wait_until_idle(client: &mut Client) {
    loop {
        std::thread::sleep(SETTLED);
        client.ask_about("diagnostic", json!({}));
        let count =
            |kind: &str| client.inbox.iter().filter(|one| one["params"]["value"]["kind"] == kind).count();
        if count("begin") == count("end") {
            return;
        }
    }
}

/// In KiB: once the file has been read; and after four keystrokes that each meet an editor's requests, and then
/// the requests that a user makes.
fn server_peaks(text: &str) -> [u64; 2] {
    let mut client = Client::start(json!({ "window": { "workDoneProgress": true } }));
    client.open(text);
    wait_until_idle(&mut client);
    let opened = client.memory("VmHWM");
    for keystroke in 0..4 {
        let requests = client.post_editor_requests(CURSOR, range((0, 0), (u32::MAX, 0)));
        client.edit((0, 0), (0, keystroke % 2), if keystroke % 2 == 0 { " " } else { "" });
        requests.into_iter().for_each(|id| assert_eq!(client.reply(id)["error"], Value::Null));
        client.ask_about("diagnostic", json!({}));
    }
    let mut params =
        json!({ "textDocument": { "uri": URI }, "position": position(CURSOR), "newName": "<new>" });
    params["format"] = "svg".into();
    params["options"] = json!({ "tabSize": 2, "insertSpaces": true });
    params["context"] = json!({ "includeDeclaration": true, "triggerKind": 1 });
    for method in ["completion", "references", "rename", "formatting"] {
        let error = &client.request(&format!("textDocument/{method}"), params.clone())["error"];
        assert!(error.is_null() || error["code"] == REFUSED, "{error}");
    }
    client.ask("zpat/explain", params);
    wait_until_idle(&mut client);
    [opened, client.memory("VmHWM")]
}

fn row(name: &str, verdict: &str, bounds: Bounds, text: String) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &text).unwrap();
    let size = text.len() as f64 / f64::from(1 << 20);
    let cell = |peak_kib: u64, (base, times): (f64, f64)| {
        let peak = peak_kib as f64 / 1024.0;
        let ratio = peak / (base + times * size);
        format!("{peak:.0} MiB, {ratio:.2}×{}", if ratio <= 1.0 { "" } else { " MISSED" })
    };
    let check = cell(check_peak(file.path(), verdict), bounds[0]);
    let [opened, edited] = server_peaks(&text).map(|peak| cell(peak, bounds[1]));
    println!("| {name} | {size:.1} MiB | {check} | {opened} | {edited} |");
}

fn many_items() {
    let patterns = files::ranked_patterns(MILLION as usize);
    row(
        "10,000 patterns, 2.5% with errors",
        "realizable",
        MANY_ITEMS,
        files::with_errors(&patterns[..10_000], 40),
    );
    row("A million patterns, 1% with errors", "realizable", MANY_ITEMS, files::with_errors(&patterns, 100));
    row("A million patterns with names", "realizable", MANY_ITEMS, files::named(&patterns));
    row(
        "All 678,570 unranked patterns of length 11",
        "unavoidable",
        MANY_ITEMS,
        files::all_patterns(11).join("\n"),
    );
    row("A million lines `a:`, each an error", "invalid", MANY_ITEMS, "a:\n".repeat(MILLION as usize));
}

/// Three sizes, to show how memory grows.
fn one_item() {
    for variables in [MILLION / 4, MILLION / 2, MILLION] {
        let text = (1..=variables).map(|at| format!("x{at}:{} ", at.trailing_zeros() + 1)).collect();
        row(&format!("One item, {variables} ranked variables"), "realizable", MILLION_VARIABLES, text);
    }
}

fn main() {
    println!("| File | Size | `zpat check` | The server, on opening | The server, in use |");
    println!("|---|---|---|---|---|");
    many_items();
    one_item();
}
