//! Random edits and requests, against a plain string.

use serde_json::{Value, json};

use crate::client::{Client, URI};
use crate::{offset_of, opened, requests_at};

const PIECES: [&str; 30] = [
    "\n",
    "\n",
    "\n",
    "\r\n",
    "\r",
    " ",
    " ",
    "a",
    "b",
    "c",
    "𝑥",
    "α",
    "\\beta",
    ":1",
    ":2",
    ":3",
    "p = ",
    "#",
    ".",
    "(",
    ")^2",
    "\n  ranks a=1",
    "\nexpect avoidable",
    "\nword 1213",
    "\n values a = 1",
    "\n text 0110",
    "_1",
    "é",
    "\nabcab\n",
    "\nx:1 y x z\n",
];

/// What a user can see of the file. The symbols' labels and the tokens tell whether the texts are the same.
fn state(client: &mut Client) -> Vec<Value> {
    let whole = ["diagnostic", "semanticTokens/full", "documentSymbol", "inlayHint", "formatting"];
    let requests =
        requests_at((0, 0)).into_iter().filter(|(method, _)| whole.iter().any(|name| method.ends_with(name)));
    let ask = |(method, mut params): (_, Value)| {
        (params["textDocument"], params["range"]["end"]) =
            (json!({ "uri": URI }), json!({ "line": 99_999, "character": 0 }));
        params["range"]["start"] = json!({ "line": 0, "character": 0 });
        client.ask(method, params)
    };
    requests.map(ask).collect()
}

/// Gives the server's resident memory, in KiB, after each tenth of the steps.
fn soak(steps: usize) -> Vec<u64> {
    let (mut rng, mut text, mut memory) = (fastrand::Rng::with_seed(8), String::new(), Vec::new());
    let mut client = opened(json!({}), "");
    for step in 1..=steps {
        let start = (rng.u32(..60), rng.u32(..14));
        let end = if rng.u8(..if text.len() > 900 { 4 } else { 20 }) == 0 {
            (start.0 + rng.u32(..4), rng.u32(..14))
        } else {
            (start.0, start.1 + rng.u32(..3))
        };
        let new: String = (0..rng.usize(..3)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        let offsets = [start, end].map(|at| offset_of(&text, at));
        text.replace_range(offsets[0].min(offsets[1])..offsets[0].max(offsets[1]), &new);
        client.edit(start, end, &new);
        // Lines are added faster than they are removed, and a growing file would pass for a leak.
        if step % 100 == 0 {
            text.truncate(offset_of(&text, (60, 0)));
            client.edit((60, 0), (u32::MAX, 0), "");
        }

        let (method, mut params) = rng.choice(requests_at(start)).unwrap();
        params["textDocument"] = json!({ "uri": URI });
        let id = client.post(method, params);
        if rng.u8(..10) == 0 {
            client.notify("$/cancelRequest", json!({ "id": id }));
        }
        let reply = client.reply(id);
        assert!(
            reply["error"].is_null() || [-32800, -32803].map(Value::from).contains(&reply["error"]["code"]),
            "{method} on {text:?}: {reply}"
        );
        assert!(client.inbox.drain(..).all(|message| message["method"].is_string()));
        if cfg!(target_os = "linux") && step % (steps / 10) == 0 {
            memory.push(client.memory("VmRSS"));
        }
    }
    // A line end finishes whatever is half typed.
    client.edit((0, 0), (0, 0), "\n");
    text.insert(0, '\n');
    let mut fresh = opened(json!({}), &text);
    // Either may still be searching.
    assert!((0..1000).any(|_| state(&mut client) == state(&mut fresh)), "{text:?}");
    memory
}

#[test]
fn after_random_edits_the_server_is_as_if_freshly_opened() {
    soak(2000);
}

#[test]
#[ignore = "takes a minute"]
fn memory_levels_off() {
    let memory = soak(100_000);
    println!("KiB after each 10,000 edits and requests: {memory:?}");
    assert!(memory[9] < memory[4] + memory[4] / 5, "{memory:?}");
}
