//! Diagnostics, pushed and pulled.

use serde_json::{Value, json};

use crate::client::{Client, URI, position, range};
use crate::{codes, opened};

#[test]
fn the_main_job() {
    let capabilities = json!({ "textDocument": {
        "publishDiagnostics": { "relatedInformation": true },
        "hover": { "contentFormat": ["markdown"] },
    } });
    let mut client = opened(capabilities, "# Notes\nby_name = abcadb\n  ranks a=2 b=3 c=4 d=1");
    let [error] = &client.diagnostics()[..] else { panic!() };
    assert_eq!(
        (&error["code"], &error["severity"], &error["range"]),
        (&json!("not-free"), &json!(1), &range((1, 14), (1, 15)))
    );
    let steps: Vec<_> = error["relatedInformation"]
        .as_array()
        .unwrap()
        .iter()
        .map(|step| &step["location"]["range"])
        .collect();
    assert_eq!(steps, [14, 10, 13].map(|start| range((1, start), (1, start + 2))).each_ref());

    client.edit((2, 22), (2, 23), "5");
    assert_eq!(client.diagnostics(), Vec::<Value>::new());
    let hover = client.ask_about("hover", json!({ "position": position((1, 14)) }));
    assert_eq!(hover["contents"]["kind"], "markdown");
    assert!(hover["contents"]["value"].as_str().unwrap().contains("Free set `{d}`"));
}

#[test]
fn a_client_without_related_locations_gets_the_chain_in_the_message() {
    let diagnostics = opened(json!({}), "a:2 b:3 c:4 a d:1 b").diagnostics();
    assert!(diagnostics[0]["message"].as_str().unwrap().contains("\nso a ends with 1 (a b)\n"));
    assert_eq!(diagnostics[0].get("relatedInformation"), None);
}

#[test]
fn columns_are_in_the_negotiated_unit() {
    for (encoding, column) in [("utf-8", 12), ("utf-16", 9), ("utf-32", 8)] {
        let mut client = Client::spawn(Client::zpat());
        let capabilities =
            client.initialize(json!({ "capabilities": { "general": { "positionEncodings": [encoding] } } }));
        assert_eq!(capabilities["positionEncoding"], encoding);
        client.open("𝑥:2 α:1 b:1");
        assert_eq!(client.diagnostics()[0]["range"], range((0, column), (0, column + 1)));
        client.edit((0, column + 2), (0, column + 3), "3");
        assert_eq!(client.diagnostics(), Vec::<Value>::new());
    }
}

#[test]
fn only_lf_crlf_and_cr_end_lines() {
    let diagnostics = opened(json!({}), "# \u{B}\u{C}\u{85}\u{2028}\u{2029} b:\r\n\ra:1 b:1").diagnostics();
    assert_eq!(diagnostics.iter().map(|one| &one["range"]).collect::<Vec<_>>(), [&range((2, 4), (2, 5))]);
}

#[test]
fn a_byte_order_mark_changes_only_columns() {
    for text in ["word 11", "p = a:1 b:1", "# c\nabab"] {
        let [plain, marked] =
            ["", "\u{FEFF}"].map(|mark| opened(json!({}), &format!("{mark}{text}")).diagnostics());
        let mut expected = plain;
        for end in ["start", "end"] {
            let at = &mut expected[0]["range"][end];
            if at["line"] == 0 {
                at["character"] = (at["character"].as_u64().unwrap() + 1).into();
            }
        }
        assert_eq!(marked, expected);
    }
}

#[test]
fn deep_nesting_is_a_limit() {
    assert_eq!(codes(&opened(json!({}), &"(".repeat(100_000)).diagnostics()), ["limit"]);
}

#[test]
fn a_whole_new_text_is_an_edit_too() {
    let mut client = opened(json!({}), "aa\nαβ\naa");
    client.change(URI, json!({ "text": "aa\nαα\naa\naa" }));
    assert_eq!(client.diagnostics().len(), 4);
}

#[test]
fn the_number_of_diagnostics_is_bounded_and_the_rest_are_counted() {
    let mut client = opened(json!({}), &"aa\na:1 b:1\n".repeat(500));
    // An edit while the file is being read is answered with what is known so far.
    client.ask_about("diagnostic", json!({}));
    client.edit((601, 0), (601, 0), " ");
    let diagnostics = client.diagnostics();
    let (notice, errors) = diagnostics.split_last().unwrap();
    assert_eq!(codes(errors), ["equal-ranks"; 199]);
    assert_eq!([&errors[0], &errors[198]].map(|error| &error["range"]["start"]["line"]), [403, 799]);
    assert!(notice["message"].as_str().unwrap().starts_with("801 more diagnostics"));

    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "zpat": { "diagnostics": { "limit": 1000 } } } }),
    );
    assert_eq!(client.diagnostics().len(), 1000);
}

#[test]
fn a_huge_file_answers_while_it_is_read() {
    let mut client = opened(json!({}), &("a:1 b:2 a c:3\n".repeat(1_000_000) + "aa"));
    assert!(
        client.ask_about("hover", json!({ "position": position((1_000_000, 0)) }))["contents"].is_object()
    );
    assert!(client.inbox.iter().all(|message| message["params"]["diagnostics"] == json!([])));
    while client.diagnostics().is_empty() {}
}

#[test]
fn a_large_item_gets_its_search_and_its_diagnostics() {
    let zimin: String = (1..1u32 << 16).map(|at| char::from(b'a' + at.trailing_zeros() as u8)).collect();
    let mut client = opened(json!({}), &format!("{zimin}\n  expect avoidable"));
    while codes(&client.diagnostics()) != ["expect-failed"] {}
    client.edit((0, 0), (0, 0), "\na");
    while !client.ask_about("hover", json!({ "position": position((1, 0)) })).to_string().contains("doubled")
    {
    }
    assert_eq!(client.ask_about("diagnostic", json!({}))["items"], json!([]));
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn requests_on_a_large_item_do_not_each_take_its_memory() {
    let text: String = (1..200_000u32).map(|at| format!("x{at}:{} ", at.trailing_zeros() + 1)).collect();
    let mut client = Client::start(json!({}));
    let before = client.memory("VmHWM");
    client.open(&text);
    client.diagnostics();
    let for_one = client.memory("VmHWM") - before;
    let mut requests = client.post_editor_requests((0, 6), range((0, 0), (1, 0)));
    let hover = json!({ "textDocument": { "uri": URI }, "position": position((0, 6)) });
    requests.extend((0..16).map(|_| client.post("textDocument/hover", hover.clone())));
    requests.into_iter().for_each(|id| assert!(!client.reply(id)["result"].is_null()));
    let for_all = client.memory("VmHWM") - before;
    assert!(for_all < 3 * for_one, "{for_all} KiB against {for_one}");
}

#[test]
fn a_burst_of_keystrokes_is_not_a_queue() {
    let mut client = Client::start(json!({}));
    // Reading this keeps the server busy while the burst arrives.
    client.open(&(1..60_000).map(|rank| format!("x{rank}:{rank} ")).collect::<String>());
    (0..300).for_each(|_| client.edit((0, 0), (0, 0), " "));
    client.diagnostics();
    assert!(client.inbox.len() < 100, "{}", client.inbox.len());
}

#[test]
fn a_client_that_pulls_is_not_pushed_to() {
    let mut client = Client::spawn(Client::zpat());
    let capabilities = client.initialize(json!({ "capabilities": { "textDocument": { "diagnostic": {} } } }));
    assert!(capabilities["diagnosticProvider"].is_object());
    client.open("p = a:1 b:1\np = a");
    let pulled = client.ask_about("diagnostic", json!({}));
    assert_eq!(codes(pulled["items"].as_array().unwrap()), ["equal-ranks", "duplicate-name"]);
    client.edit((0, 0), (1, 0), "");
    assert_eq!(client.ask_about("diagnostic", json!({})), json!({ "kind": "full", "items": [] }));
    client.close_input();
    client.status();
    assert_eq!(client.inbox, Vec::<Value>::new());
}
