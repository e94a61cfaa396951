//! Framing, the life cycle, and the order of messages.

use std::io::Read;

use serde_json::{Value, json};

use crate::client::{Client, URI, frame, position};
use crate::{codes, endless_item, opened, requests_at};

fn still_serves(client: &mut Client) {
    client.open("a:1 b:1");
    assert_eq!(codes(&client.diagnostics()), ["equal-ranks"]);
}

#[test]
fn a_bad_message_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start(json!({}));
    let nested = "[".repeat(100_000);
    for (body, id, code) in [
        ("{", json!(null), -32700),
        ("", json!(null), -32700),
        (&nested, json!(null), -32700),
        ("[]", json!(null), -32600),
        ("42", json!(null), -32600),
        (r#"{"id":"a","method":"shutdown"}"#, json!("a"), -32600),
        (r#"{"jsonrpc":"2.0","id":"b"}"#, json!("b"), -32600),
        (r#"{"jsonrpc":"2.0","id":[],"method":"shutdown"}"#, json!(null), -32600),
        (r#"{"jsonrpc":"2.0","id":"x","method":"exit"}"#, json!("x"), -32600),
        (r#"{"jsonrpc":"2.0","id":"c","method":"no/such"}"#, json!("c"), -32601),
        (r#"{"jsonrpc":"2.0","id":"d","method":"$/noSuch"}"#, json!("d"), -32601),
        (r#"{"jsonrpc":"2.0","id":"e","method":"textDocument/hover","params":{}}"#, json!("e"), -32602),
        (r#"{"jsonrpc":"2.0","id":"f","method":"initialize","params":{}}"#, json!("f"), -32600),
    ] {
        client.send_bytes(&frame(body.as_bytes()));
        assert_eq!(client.reply(id)["error"]["code"], code, "{body:.40}");
    }
    client.send(json!({ "id": 999, "result": "to nothing that was asked" }));
    still_serves(&mut client);
}

#[test]
fn a_bad_header_is_survived_if_it_tells_the_length() {
    let mut client = Client::start(json!({}));
    let body = r#"{"jsonrpc":"2.0","id":"a","method":"workspace/symbol","params":{"query":""}}"#;
    client.send_bytes(
        format!("nonsense\r\nX-Other: 1\r\ncontent-length:{}\r\n\r\n{body}", body.len()).as_bytes(),
    );
    assert_eq!(client.reply(Value::Null)["error"]["code"], -32700);
    assert_eq!(client.reply("a")["result"], json!([]));
}

#[test]
fn a_charset_other_than_utf8_is_an_error() {
    let body = r#"{"jsonrpc":"2.0","id":"a","method":"workspace/symbol","params":{"query":""}}"#;
    for (charset, errors) in [("utf-8", 0), ("UTF8", 0), ("latin1", 1)] {
        let mut client = Client::start(json!({}));
        client.send_bytes(
            format!("Content-Type: application/vscode-jsonrpc; charset={charset}\r\n").as_bytes(),
        );
        client.send_bytes(&frame(body.as_bytes()));
        client.reply("a");
        assert_eq!(client.inbox.iter().filter(|message| message["error"]["code"] == -32700).count(), errors);
    }
}

#[test]
fn a_header_with_no_length_ends_the_server_with_the_reason() {
    for header in ["Content-Length: many\r\n\r\n", "Content-Length: -1\r\n\r\n", "Content-Type: text\r\n\r\n"]
    {
        let (mut log, mut command) = (tempfile::NamedTempFile::new().unwrap(), Client::zpat());
        command.stderr(log.reopen().unwrap());
        let mut client = Client::spawn(command);
        client.send_bytes(header.as_bytes());
        assert_eq!(client.status(), Some(1));
        assert_eq!(client.reply(Value::Null)["error"]["code"], -32700);
        let mut logged = String::new();
        log.read_to_string(&mut logged).unwrap();
        assert!(logged.contains("Content-Length"), "{logged}");
    }
}

#[test]
fn a_message_over_the_limit_is_refused_at_once_and_skipped() {
    let mut client = Client::start(json!({}));
    client.send_bytes(format!("Content-Length: {}\r\n\r\n", 257 << 20).as_bytes());
    assert!(client.reply(Value::Null)["error"]["message"].as_str().unwrap().starts_with("limit"));
    let mebibyte = vec![b' '; 1 << 20];
    (0..257).for_each(|_| client.send_bytes(&mebibyte));
    still_serves(&mut client);
}

#[test]
fn a_lone_surrogate_is_one_replacement_character() {
    let mut client = opened(json!({}), "a:1 b:1");
    let change =
        r#"{"range":{"start":{"line":0,"character":0},"end":{"line":0,"character":0}},"text":"\ud835"}"#;
    let params = format!(r#"{{"textDocument":{{"uri":"{URI}","version":2}},"contentChanges":[{change}]}}"#);
    client.send_bytes(&frame(
        format!(r#"{{"jsonrpc":"2.0","method":"textDocument/didChange","params":{params}}}"#).as_bytes(),
    ));
    client.version = 2;
    assert_eq!(codes(&client.diagnostics()), ["syntax"]);
    client.edit((0, 0), (0, 1), "");
    assert_eq!(codes(&client.diagnostics()), ["equal-ranks"]);
}

#[test]
fn exit_ends_the_server_though_its_input_is_open() {
    for (params, status) in [(Some(json!(null)), 0), (Some(json!({})), 0), (None, 1)] {
        let mut client = Client::start(json!({}));
        if let Some(params) = params {
            assert_eq!(client.ask("shutdown", params), Value::Null);
            assert_eq!(client.request("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32600);
        }
        client.send(json!({ "method": "exit" }));
        assert_eq!(client.status(), Some(status));
    }
}

#[test]
fn a_request_before_initialize_is_refused() {
    let mut client = Client::spawn(Client::zpat());
    assert_eq!(client.request("workspace/symbol", json!({ "query": "" }))["error"]["code"], -32002);
    let odd = json!({ "textDocument": [], "general": { "positionEncodings": ["utf-7"] } });
    let capabilities =
        client.initialize(json!({ "capabilities": odd, "rootUri": "not a URI", "trace": "odd" }));
    assert_eq!(capabilities["positionEncoding"], "utf-16");
    assert!(capabilities.as_object().unwrap().values().all(|value| !value.is_null()));
}

/// Its requests go unanswered: one for settings, one to register, one for progress, and one for each new setting.
fn ignored_server() -> Client {
    let workspace = json!({
        "configuration": true,
        "inlayHint": { "refreshSupport": true },
        "didChangeConfiguration": { "dynamicRegistration": true },
    });
    let mut client = Client::spawn(Client::zpat());
    client.is_polite = false;
    let capabilities = json!({ "workspace": workspace, "window": { "workDoneProgress": true } });
    client.initialize(
        json!({ "capabilities": capabilities, "initializationOptions": { "search": { "timeout": 9999 } } }),
    );
    client.open_as("untitled:busy", &endless_item());
    for limit in 2..9 {
        client.notify(
            "workspace/didChangeConfiguration",
            json!({ "settings": { "zpat": { "diagnostics": { "limit": limit } } } }),
        );
    }
    client.wait_for("window/workDoneProgress/create");
    client
}

#[test]
fn the_server_ends_with_its_input_whatever_it_waits_for() {
    let mut client = ignored_server();
    let id = client.post("workspace/symbol", json!({ "query": "" }));
    client.close_input();
    assert_eq!(client.status(), Some(1));
    assert_eq!(client.reply(id)["result"], json!([]));
}

#[test]
fn unanswered_requests_hold_nothing_up_and_late_answers_do_no_harm() {
    let mut client = ignored_server();
    still_serves(&mut client);
    let ids: Vec<Value> = client.inbox.iter().filter_map(|message| message.get("id").cloned()).collect();
    assert!(ids.len() > 4 && client.inbox.iter().all(|message| message.get("params") != Some(&Value::Null)));
    for id in ids {
        client.notify("$/cancelRequest", json!({ "id": id }));
        client.send(json!({ "id": id, "error": { "code": -32800, "message": "late" } }));
        client.send(json!({ "id": id, "result": null }));
    }
    still_serves(&mut client);
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_is_an_internal_error() {
    let mut client = Client::start(json!({}));
    client.send(json!({ "id": "boom", "method": "zpat/panic" }));
    assert_eq!(client.reply("boom")["error"]["code"], -32603);
    still_serves(&mut client);
}

#[test]
fn edits_apply_in_order_and_a_request_sees_exactly_those_before_it() {
    let mut client = opened(json!({}), "p = a");
    let ids: Vec<i64> = (1..=500)
        .map(|length| {
            client.edit((0, length), (0, length), &(length % 10).to_string());
            client.post(
                "textDocument/prepareRename",
                json!({ "textDocument": { "uri": URI }, "position": position((0, 0)) }),
            )
        })
        .collect();
    for (id, length) in ids.into_iter().zip(2..) {
        assert_eq!(client.reply(id)["result"]["end"]["character"], length);
    }
    assert!(
        client.ask_about("documentSymbol", json!({}))[0]["name"]
            .as_str()
            .unwrap()
            .starts_with("p1234567890123")
    );
}

#[test]
fn long_work_can_be_cancelled() {
    let mut client = opened(json!({}), &"a  b\n".repeat(1_000_000));
    let formatting =
        json!({ "textDocument": { "uri": URI }, "options": { "tabSize": 2, "insertSpaces": true } });
    let request =
        json!({ "jsonrpc": "2.0", "id": "long", "method": "textDocument/formatting", "params": formatting });
    let cancel = json!({ "jsonrpc": "2.0", "method": "$/cancelRequest", "params": { "id": "long" } });
    client.send_bytes(&[request, cancel].map(|message| frame(message.to_string().as_bytes())).concat());
    assert_eq!(client.reply("long")["error"]["code"], -32800);
    assert!(client.ask_about("hover", json!({ "position": position((999_999, 0)) }))["contents"].is_object());
}

#[test]
fn every_request_at_every_column_gets_exactly_one_reply() {
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let text = "é = 𝑥:1 α:\r\n  ranks 𝑥=2 # 𝑦\r𝑥α𝑥\n text 𝑥é𝑥";
        let mut client = opened(json!({ "general": { "positionEncodings": [encoding] } }), text);
        let places = (0..5)
            .flat_map(|line| (0..24).map(move |column| (line, column)))
            .chain([(u32::MAX, u32::MAX), (0, u32::MAX)]);
        for (method, mut params) in places.flat_map(requests_at) {
            params["textDocument"] = json!({ "uri": URI });
            let reply = client.request(method, params.clone());
            assert!(
                reply.get("result").is_some() || reply["error"]["code"] == -32803,
                "{method} {params}: {reply}"
            );
        }
        client.close_input();
        client.status();
        assert!(client.inbox.iter().all(|message| message["method"].is_string()));
    }
}

#[test]
fn positions_beyond_the_protocols_integers_are_clamped() {
    let mut client = opened(json!({}), "a:1 b");
    let range =
        json!({ "start": { "line": 0, "character": 1u64 << 53 }, "end": { "line": 1e30, "character": -1 } });
    client.change(URI, json!({ "range": range, "text": ":1" }));
    assert_eq!(codes(&client.diagnostics()), ["equal-ranks"]);
}

#[test]
fn any_uri_is_served_and_comes_back_as_it_was_sent() {
    let related = json!({ "textDocument": { "publishDiagnostics": { "relatedInformation": true } } });
    let mut client = Client::spawn(Client::zpat());
    client.initialize(json!({ "capabilities": related, "rootUri": "file://", "workspaceFolders": [{ "uri": "file://", "name": "" }] }));
    for uri in [
        "untitled:Untitled-1",
        "file://",
        "file:///[x] é.zpat",
        "file:///c%3A/a/../b.zpat",
        "",
        "no scheme",
        "http://[x",
    ] {
        client.open_as(uri, "p = a:1 b:1\n  expect realizable");
        let published = client.wait_for("textDocument/publishDiagnostics");
        assert_eq!(published["params"]["uri"], uri);
        assert_eq!(published["params"]["diagnostics"][0]["relatedInformation"][0]["location"]["uri"], uri);
        for (method, mut params) in requests_at((0, 4)) {
            params["textDocument"] = json!({ "uri": uri });
            let result = client.ask(method, params);
            assert!(
                !result.is_null() && !result.to_string().contains("wrapped"),
                "{method} on {uri}: {result}"
            );
        }
    }
    assert_eq!(client.ask("workspace/symbol", json!({ "query": "p" })).as_array().unwrap().len(), 7);
    let spelt_otherwise =
        json!({ "textDocument": { "uri": "file:///%5Bx%5D%20%C3%A9.zpat" }, "position": position((0, 4)) });
    assert_eq!(client.ask("textDocument/definition", spelt_otherwise)["uri"], "file:///[x] é.zpat");
}

#[test]
fn every_spelling_of_a_path_is_the_same_file() {
    let mut client = Client::start(json!({}));
    client.open_as("file:///c%3A/x/a.zpat", "aba");
    let mut definition = |uri: &str| {
        let place = json!({ "textDocument": { "uri": uri }, "position": position((0, 2)) });
        client.ask("textDocument/definition", place)["uri"].take()
    };
    for uri in ["file:///C:/x/a.zpat", "file:/c:/x/a.zpat", "FILE://localhost/C%3a/x/a.zpat"] {
        assert_eq!(definition(uri), "file:///c%3A/x/a.zpat");
    }
    assert_eq!(definition("file:///c:/x/A.zpat"), Value::Null);
}

#[test]
fn text_that_looks_like_a_wrapped_uri_is_left_alone() {
    let text = "zpat+wrapped+uri:hi%21";
    assert_eq!(opened(json!({}), text).ask_about("documentSymbol", json!({}))[0]["name"], text);
}

#[test]
#[cfg(unix)]
fn the_server_ends_with_the_editors_process() {
    for by_flag in [true, false] {
        let mut editor = Client::spawn(Client::zpat());
        let id = editor.process_id();
        let mut command = Client::zpat();
        command.args(
            by_flag.then_some(["--stdio".into(), format!("--clientProcessId={id}")]).into_iter().flatten(),
        );
        let mut client = Client::spawn(command);
        client.initialize(json!({ "capabilities": {}, "processId": (!by_flag).then_some(id) }));
        still_serves(&mut client);
        editor.close_input();
        editor.status();
        assert_eq!(client.status(), Some(1));
    }
}

#[test]
fn an_editor_whose_process_cannot_be_seen_is_served() {
    let mut client = Client::spawn(Client::zpat());
    client.initialize(json!({ "capabilities": {}, "processId": i32::MAX }));
    still_serves(&mut client);
}

#[test]
fn a_file_that_is_not_open_has_no_answers() {
    let mut client = Client::start(json!({}));
    client.edit((0, 0), (0, 0), "a");
    for (method, mut params) in requests_at((0, 0)) {
        params["textDocument"] = json!({ "uri": URI });
        let reply = client.request(method, params);
        // An empty report would say that the file is clean, and a rename has no empty answer.
        if method.ends_with("/diagnostic") || method.ends_with("/rename") {
            assert_eq!(reply["error"]["code"], -32803, "{method}: {reply}");
        } else {
            assert_eq!(reply.get("result"), Some(&Value::Null), "{method}: {reply}");
        }
    }
}
