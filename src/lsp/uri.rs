//! URIs exactly as the client spelt them.
//!
//! The protocol library normalises a URI, or refuses it, and some clients then fail to recognise their own.
//! So each travels through the library wrapped in one that it leaves alone.

use std::path::PathBuf;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

const SCHEME: &str = "zpat-wrapped:";

/// The same for all spellings of one URI.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key(Vec<u8>);

impl Key {
    pub(super) fn of(url: &Url) -> Self {
        Self(percent_decode_str(&raw(url.as_str())).collect())
    }
}

pub(super) fn wrap(raw: &str) -> String {
    format!("{SCHEME}{}", utf8_percent_encode(raw, NON_ALPHANUMERIC))
}

/// The client's spelling.
pub(super) fn raw(uri: &str) -> String {
    uri.strip_prefix(SCHEME)
        .map_or(uri.into(), |wrapped| percent_decode_str(wrapped).decode_utf8_lossy().into())
}

pub(super) fn path(uri: &str) -> Option<PathBuf> {
    Url::parse(&raw(uri)).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
}

/// Unwraps the URIs of a message on its way out.
pub(super) fn unwrap_all(value: &mut Value) {
    match value {
        Value::Array(values) => values.iter_mut().for_each(unwrap_all),
        Value::Object(fields) => {
            for (key, value) in fields {
                match (key.as_str(), value) {
                    ("uri", Value::String(uri)) => *uri = raw(uri),
                    ("changes", Value::Object(by_uri)) => {
                        *by_uri = std::mem::take(by_uri)
                            .into_iter()
                            .map(|(uri, edits)| (raw(&uri), edits))
                            .collect();
                    }
                    (_, value) => unwrap_all(value),
                }
            }
        }
        _ => {}
    }
}
