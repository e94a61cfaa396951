//! URIs exactly as the client spelt them.
//!
//! The protocol library normalises a URI, or refuses it, and some clients then fail to recognise their own.
//! So each travels through the library wrapped in one that it leaves alone.

use std::path::PathBuf;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::Value;
use tower_lsp::lsp_types::Url;

/// No name or pattern starts like this.
const SCHEME: &str = "zpat+wrapped+uri:";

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

/// Unwraps the URIs in a message's JSON, on its way out.
pub(super) fn unwrap_all(json: String) -> String {
    let opening = format!("\"{SCHEME}");
    if !json.contains(&opening) {
        return json;
    }
    let mut parts = json.split(&opening);
    let mut unwrapped = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (wrapped, rest) =
            part.split_at(part.find(|c: char| c != '%' && !c.is_ascii_alphanumeric()).unwrap_or(0));
        match rest.strip_prefix('"').filter(|_| !unwrapped.ends_with('\\')) {
            Some(rest) => {
                unwrapped.extend([
                    &Value::from(percent_decode_str(wrapped).decode_utf8_lossy()).to_string(),
                    rest,
                ]);
            }
            None => unwrapped.extend([&opening, part]),
        }
    }
    unwrapped
}
