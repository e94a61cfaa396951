//! A language client that drives a real server over its standard streams.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub const URI: &str = "file:///notes.zpat";

pub struct Client {
    child: Child,
    input: Option<ChildStdin>,
    frames: Receiver<Result<(Vec<u8>, Instant), String>>,
    /// Messages that nobody has waited for yet.
    pub inbox: VecDeque<Value>,
    /// When the last message had arrived in full.
    pub arrived: Instant,
    /// Whether the server's requests are answered.
    pub is_polite: bool,
    /// The answer to `workspace/configuration`.
    pub settings: Value,
    pub version: i64,
    next_id: i64,
}

pub fn frame(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

pub fn position((line, character): (u32, u32)) -> Value {
    json!({ "line": line, "character": character })
}

pub fn range(start: (u32, u32), end: (u32, u32)) -> Value {
    json!({ "start": position(start), "end": position(end) })
}

/// Anything on standard output that is not a frame is an error.
fn read_frame(output: &mut impl BufRead) -> Result<Option<Vec<u8>>, String> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        if output.read_line(&mut header).map_err(|error| error.to_string())? == 0 {
            return if header.is_empty() { Ok(None) } else { Err(header) };
        }
    }
    let length = header.strip_prefix("Content-Length: ").and_then(|length| length.trim().parse().ok());
    let mut body = vec![0; length.ok_or(header)?];
    output.read_exact(&mut body).map_err(|error| error.to_string())?;
    Ok(Some(body))
}

impl Client {
    pub fn zpat() -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_zpat"));
        command.arg("lsp").env("RUST_BACKTRACE", "0").stderr(Stdio::null());
        command
    }

    pub fn spawn(mut command: Command) -> Self {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, frames)) = (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            while let Some(frame) = read_frame(&mut output).transpose() {
                if sender.send(frame.map(|body| (body, Instant::now()))).is_err() {
                    break;
                }
            }
        });
        Self {
            input: child.stdin.take(),
            child,
            frames,
            inbox: VecDeque::new(),
            arrived: Instant::now(),
            is_polite: true,
            settings: Value::Null,
            version: 0,
            next_id: 0,
        }
    }

    /// The server's capabilities.
    pub fn initialize(&mut self, params: Value) -> Value {
        let capabilities = self.ask("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
        capabilities
    }

    pub fn start(capabilities: Value) -> Self {
        let mut client = Self::spawn(Self::zpat());
        client.initialize(json!({ "capabilities": capabilities }));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_bytes(&frame(message.to_string().as_bytes()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// Sends a request, and gives its id.
    pub fn post(&mut self, method: &str, params: Value) -> i64 {
        self.next_id += 1;
        self.send(json!({ "id": self.next_id, "method": method, "params": params }));
        self.next_id
    }

    pub fn reply(&mut self, id: impl Into<Value>) -> Value {
        let id = id.into();
        self.wait(|message| message.get("id") == Some(&id) && message["method"].is_null())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.post(method, params);
        self.reply(id)
    }

    /// The result of a request that must succeed.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let mut reply = self.request(method, params);
        assert!(reply.get("result").is_some(), "{method}: {reply}");
        reply["result"].take()
    }

    /// A request about the document at `URI`.
    pub fn ask_about(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.ask(&format!("textDocument/{method}"), params)
    }

    /// Sends at once what an editor asks after a keystroke at `cursor`, with `screen` in view. Gives their ids.
    pub fn post_editor_requests(&mut self, cursor: (u32, u32), screen: Value) -> Vec<i64> {
        let unasked = json!({ "diagnostics": [], "triggerKind": 2 });
        let requests = [
            ("hover", json!({ "position": position(cursor) })),
            ("documentHighlight", json!({ "position": position(cursor) })),
            ("codeAction", json!({ "range": range(cursor, cursor), "context": unasked })),
            ("inlayHint", json!({ "range": screen })),
            ("semanticTokens/full", json!({})),
            ("codeLens", json!({})),
            ("documentSymbol", json!({})),
            ("foldingRange", json!({})),
        ];
        let post = |(method, mut params): (&str, Value)| {
            params["textDocument"] = json!({ "uri": URI });
            self.post(&format!("textDocument/{method}"), params)
        };
        requests.map(post).into()
    }

    /// None once the server has closed its output.
    fn receive(&mut self) -> Option<Value> {
        let (body, arrived) = match self.frames.recv_timeout(PATIENCE) {
            Ok(frame) => frame.expect("only frames should go to standard output"),
            Err(RecvTimeoutError::Disconnected) => return None,
            Err(RecvTimeoutError::Timeout) => panic!("the server is silent after {:?}", self.inbox.back()),
        };
        self.arrived = arrived;
        let message: Value = serde_json::from_slice(&body).unwrap();
        if let (Some(id), Some(method), true) = (message.get("id"), message.get("method"), self.is_polite) {
            let result =
                if method == "workspace/configuration" { json!([self.settings]) } else { Value::Null };
            self.send(json!({ "id": id, "result": result }));
        }
        Some(message)
    }

    pub fn wait(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(message) = self.inbox.iter().position(&wanted).and_then(|place| self.inbox.remove(place))
        {
            return message;
        }
        loop {
            let message = self.receive().expect("the server should still run");
            if wanted(&message) {
                return message;
            }
            self.inbox.push_back(message);
        }
    }

    pub fn wait_for(&mut self, method: &str) -> Value {
        self.wait(|message| message["method"] == method)
    }

    pub fn open_as(&mut self, uri: &str, text: &str) {
        self.version += 1;
        let document = json!({ "uri": uri, "languageId": "zpat", "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn open(&mut self, text: &str) {
        self.open_as(URI, text);
    }

    pub fn change(&mut self, uri: &str, change: Value) {
        self.version += 1;
        let document = json!({ "uri": uri, "version": self.version });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    pub fn edit(&mut self, start: (u32, u32), end: (u32, u32), text: &str) {
        self.change(URI, json!({ "range": range(start, end), "text": text }));
    }

    /// The next diagnostics that are pushed for the latest version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let mut message = self.wait(|message| {
            message["method"] == "textDocument/publishDiagnostics" && message["params"]["version"] == version
        });
        serde_json::from_value(message["params"]["diagnostics"].take()).unwrap()
    }

    pub fn process_id(&self) -> u32 {
        self.child.id()
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end, and gives its exit status. Its last messages go to the inbox.
    pub fn status(&mut self) -> Option<i32> {
        self.is_polite = false;
        while let Some(message) = self.receive() {
            self.inbox.push_back(message);
        }
        self.child.wait().unwrap().code()
    }

    /// A figure in KiB from Linux's status of the server, such as `VmRSS`.
    pub fn memory(&self, name: &str) -> u64 {
        let mut status = String::new();
        let file = std::fs::File::open(format!("/proc/{}/status", self.child.id()));
        file.unwrap().read_to_string(&mut status).unwrap();
        let line = status.lines().find(|line| line.starts_with(name)).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
