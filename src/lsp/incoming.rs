//! Turns a frame's bytes into a message that the protocol library accepts, or into an error to send back.
//! Left to itself, the library stops at a bad message, and drops a notification that it cannot read.

use serde::Deserialize;
use serde_json::{Map, Value, json};
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};

use super::uri;

pub(super) enum Incoming {
    Call(Request),
    /// To a request of ours.
    Reply(Response),
    /// The error to send back.
    Refused(Response),
}

pub(super) fn refusal(id: Id, code: ErrorCode, message: String) -> Incoming {
    tracing::warn!("{message}");
    Incoming::Refused(Response::from_error(id, Error { code, message: message.into(), data: None }))
}

pub(super) fn decode(body: Vec<u8>) -> Incoming {
    let parsed = serde_json::from_slice(&body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(&body))));
    drop(body);
    match parsed {
        Ok(Value::Object(message)) => classify(message),
        Ok(_) => refusal(Id::Null, ErrorCode::InvalidRequest, "a message must be a JSON object".into()),
        Err(error) => refusal(Id::Null, ErrorCode::ParseError, format!("a message is not JSON: {error}")),
    }
}

fn classify(mut message: Map<String, Value>) -> Incoming {
    let invalid =
        |id: Option<Id>, why: &str| refusal(id.unwrap_or_default(), ErrorCode::InvalidRequest, why.into());
    let Ok(id) = message.get("id").map(Id::deserialize).transpose() else {
        return invalid(None, "`id` must be an integer or a string");
    };
    if message.get("jsonrpc").is_none_or(|version| version != "2.0") {
        return invalid(id, "`jsonrpc` must be \"2.0\"");
    }
    match (message.remove("method"), id) {
        (Some(method), id @ Some(_)) if method == "exit" => {
            invalid(id, "`exit` is a notification, and takes no `id`")
        }
        (Some(Value::String(method)), id) => {
            let params = params(&method, message.remove("params"));
            let mut request = Request::build(method);
            if let Some(id) = id {
                request = request.id(id);
            }
            Incoming::Call(if let Some(params) = params { request.params(params) } else { request }.finish())
        }
        (None, Some(id)) if message.contains_key("result") || message.contains_key("error") => {
            let failed = message.get("error").is_some_and(|error| !error.is_null());
            let result = if failed { None } else { message.remove("result") };
            Incoming::Reply(Response::from_parts(id, result.ok_or_else(Error::internal_error)))
        }
        (_, id) => invalid(id, "`method` must be a string"),
    }
}

fn params(method: &str, params: Option<Value>) -> Option<Value> {
    match method {
        "shutdown" | "exit" => None,
        "initialized" => Some(json!({})),
        "initialize" => params,
        "workspace/didChangeConfiguration" => Some(
            json!({ "settings": params.and_then(|mut params| params.get_mut("settings").map(Value::take)) }),
        ),
        _ => params.map(|mut params| {
            make_readable(&mut params);
            params
        }),
    }
}

fn make_readable(value: &mut Value) {
    match value {
        Value::Array(values) => values.iter_mut().for_each(make_readable),
        Value::Object(fields) => {
            for (key, value) in fields {
                match (key.as_str(), &*value) {
                    ("uri", Value::String(raw)) => *value = uri::wrap(raw).into(),
                    // Some clients write 2^53 for "the end". The cast saturates.
                    ("line" | "character", Value::Number(number)) => {
                        *value = (number.as_f64().unwrap_or(0.0) as u32).into();
                    }
                    _ => make_readable(value),
                }
            }
        }
        _ => {}
    }
}

/// An editor can hold half of a surrogate pair. U+FFFD is as wide in UTF-16, so positions stay in step.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut fixed = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(start) = rest.find('\\') {
        fixed += &rest[..start];
        rest = &rest[start..];
        let (length, lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => (12, false),
            (Some(0xD800..0xE000), _) => (6, true),
            _ => (if rest[1..].starts_with('\\') { 2 } else { 1 }, false),
        };
        fixed += if lone { "\\ufffd" } else { &rest[..length] };
        rest = &rest[length..];
    }
    fixed + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        assert_eq!(
            without_lone_surrogates(r"\ud835\ud835\udc65\udc65\\ud835\n\u12é\"),
            r"\ufffd\ud835\udc65\ufffd\\ud835\n\u12é\"
        );
    }
}
