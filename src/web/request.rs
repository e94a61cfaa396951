//! The page's requests.

use serde::Deserialize;

use crate::explain::Format;

#[derive(Deserialize)]
#[serde(tag = "method", rename_all = "camelCase")]
pub(super) enum Request {
    Open {
        text: String,
    },
    Edit {
        from: usize,
        to: usize,
        insert: String,
    },
    /// The user has stopped typing, so a half-typed token gets its error.
    ReadHalfTyped,
    /// Sets each search's time, and starts those again that have no result.
    SearchAgain {
        seconds: u32,
    },

    /// Reads for a moment. Gives the diagnostics, and the tokens and hints between two places.
    Marks {
        from: usize,
        to: usize,
    },
    Hover {
        at: usize,
    },
    Highlights {
        at: usize,
    },
    Completions {
        at: usize,
    },
    Actions {
        at: usize,
    },
    Explain {
        at: usize,
        format: Format,
        width: Option<f32>,
    },
    /// What `zpat check --format json` prints for a file of this name.
    Report {
        file: String,
    },

    /// The searches that wait, and whether the one called `running` is still among them.
    Queue {
        running: Option<usize>,
    },
    /// Gives one search a turn. No other request takes long.
    Search {
        id: usize,
    },
    SearchCrashed {
        id: usize,
    },
    StopSearches,
}
