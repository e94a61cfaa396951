//! The event loop. It stands in for the protocol library's own, which reorders edits, stops at a bad frame
//! or a panic, and never exits.

use std::io::{self, BufRead, BufReader};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use futures_util::future::BoxFuture;
use futures_util::stream::FuturesUnordered;
use futures_util::{FutureExt, SinkExt, StreamExt};
use tokio::sync::{Notify, mpsc};
use tokio::time::{Instant, sleep_until};
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_lsp::{ClientSocket, LspService};
use tower_service::Service;

use super::framing::{encode, read_body, read_header, write_frame};
use super::incoming::{Incoming, decode, refusal};
use super::server::Server;
use super::uri;

/// How long replies in hand may take once the client has left, and how long the process may.
const LAST_REPLIES: Duration = Duration::from_millis(500);
const LAST_BREATH: Duration = Duration::from_millis(800);

/// Searches can end by the thousand. Their results go out together, at most this often.
const SEARCH_PAUSE: Duration = Duration::from_millis(30);

pub(super) async fn run() -> io::Result<ExitCode> {
    let (sender, messages) = mpsc::unbounded_channel();
    let orderly = Arc::new(AtomicBool::new(false));
    let was_orderly = Arc::clone(&orderly);
    std::thread::Builder::new().name("reader".into()).spawn(move || {
        read_messages(&mut BufReader::with_capacity(1 << 16, io::stdin().lock()), sender, &was_orderly);
        // The other thread may be stuck writing to a client that has stopped reading.
        std::thread::sleep(LAST_BREATH);
        std::process::exit((!was_orderly.load(Ordering::SeqCst)).into());
    })?;

    let [search_ended, item_read] = [(); 2].map(|()| Arc::new(Notify::new()));
    let [on_search_end, wake] =
        [&search_ended, &item_read].map(Arc::clone).map(|signal| move || signal.notify_one());
    let (service, socket) = Server::service(on_search_end, Arc::new(wake));
    Driver { service, socket, replies: FuturesUnordered::new() }
        .serve(messages, &search_ended, &item_read)
        .await;
    Ok(if orderly.load(Ordering::SeqCst) { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Passes messages on until `exit` or the end of the input. `orderly` says whether `shutdown` came first.
fn read_messages(input: &mut impl BufRead, sender: mpsc::UnboundedSender<Incoming>, orderly: &AtomicBool) {
    let refuse = |code, why: String| drop(sender.send(refusal(Id::Null, code, why)));
    let mut initialized = false;
    let mut read = || -> io::Result<()> {
        while let Some(header) = read_header(input)? {
            if let Some(fault) = header.fault.clone() {
                refuse(ErrorCode::ParseError, fault);
            }
            if header.is_too_large() {
                refuse(ErrorCode::InvalidRequest, "limit: a message can have at most 256 MiB".into());
            }
            let Some(message) = read_body(input, &header)?.map(decode) else { continue };
            if let Incoming::Call(call) = &message {
                match (call.method(), call.id()) {
                    ("exit", None) => break,
                    ("initialize", Some(_)) => initialized = true,
                    ("shutdown", Some(_)) => orderly.store(initialized, Ordering::SeqCst),
                    _ => {}
                }
            }
            let _ = sender.send(message);
        }
        Ok(())
    };
    if let Err(error) = read() {
        orderly.store(false, Ordering::SeqCst);
        refuse(
            ErrorCode::ParseError,
            format!("the server stops, since it cannot find the next message: {error}"),
        );
    }
}

struct Driver {
    service: LspService<Server>,
    socket: ClientSocket,
    replies: FuturesUnordered<BoxFuture<'static, Option<Response>>>,
}

impl Driver {
    async fn serve(
        mut self,
        mut messages: mpsc::UnboundedReceiver<Incoming>,
        search_ended: &Notify,
        item_read: &Notify,
    ) {
        let (mut ended, mut next_notice) = (false, Instant::now());
        // Set once the client has left.
        let mut deadline = None::<Instant>;
        loop {
            let has_work = self.service.inner().has_work();
            if deadline.is_some()
                && !self.service.inner().workspace().is_outdated()
                && self.replies.is_empty()
            {
                break;
            }
            tokio::select! {
                biased;
                Some(reply) = self.replies.next() => self.send_reply(reply),
                Some(request) = self.socket.next() => send_request(request),
                message = messages.recv(), if deadline.is_none() => match message {
                    Some(message) => self.receive(message).await,
                    None => deadline = Some(Instant::now() + LAST_REPLIES),
                },
                () = async { sleep_until(deadline.unwrap_or(next_notice)).await }, if deadline.is_some() => break,
                () = item_read.notified() => {}
                () = search_ended.notified(), if !ended => ended = true,
                () = async { sleep_until(next_notice).await }, if ended => {
                    let start = Instant::now();
                    self.guarded(Server::notice_finished_searches);
                    (ended, next_notice) = (false, start + SEARCH_PAUSE + 10 * start.elapsed());
                }
                () = std::future::ready(()), if has_work => {
                    self.guarded(Server::work);
                    // Timers and spawned tasks run only when this one lets go.
                    tokio::task::yield_now().await;
                }
            }
        }
        // Whatever is still running is answered as cancelled.
        self.call(Request::build("exit").finish());
        while let Some(reply) = self.replies.next().await {
            self.send_reply(reply);
        }
    }

    fn guarded(&self, work: fn(&Server)) {
        if catch_unwind(AssertUnwindSafe(|| work(self.service.inner()))).is_err() {
            tracing::error!("reading a file failed; the next edit will try again");
        }
    }

    async fn receive(&mut self, message: Incoming) {
        match message {
            Incoming::Call(request) => self.call(request),
            Incoming::Reply(reply) => drop(self.socket.send(reply).await),
            Incoming::Refused(error) => self.send_reply(Some(error)),
        }
    }

    /// Runs a handler up to its first wait before the next message is looked at. Handlers store an edit, or
    /// take their snapshot, before they wait: that is what keeps everything in order.
    fn call(&mut self, request: Request) {
        let (id, method) = (request.id().cloned(), request.method().to_owned());
        let mut reply = AssertUnwindSafe(self.service.call(request))
            .catch_unwind()
            .map(move |outcome| match outcome {
                // The library is silent about an unknown `$/` method, even when it is a request.
                Ok(reply) => reply
                    .ok()
                    .flatten()
                    .or_else(|| Some(Response::from_error(id?, Error::method_not_found()))),
                Err(_) => {
                    tracing::error!("the handler of {method} failed");
                    Some(Response::from_error(id?, Error::internal_error()))
                }
            })
            .boxed();
        match (&mut reply).now_or_never() {
            Some(reply) => self.send_reply(reply),
            None => self.replies.push(reply),
        }
    }

    fn send_reply(&self, reply: Option<Response>) {
        let long_result = self.service.inner().take_long_result();
        let Some(reply) = reply else { return };
        let json = match long_result.filter(|_| reply.is_ok()) {
            Some(mut json) => {
                json.insert_str(0, &format!(r#"{{"jsonrpc":"2.0","id":{},"result":"#, encode(reply.id())));
                json + "}"
            }
            None => encode(&reply),
        };
        write_frame(&uri::unwrap_all(json));
    }
}

fn send_request(request: Request) {
    let mut message = serde_json::json!(request);
    // JSON-RPC has no null parameters: they are left out.
    if let Some(fields) = message.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    write_frame(&uri::unwrap_all(encode(&message)));
}
