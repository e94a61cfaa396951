//! Each request, from the protocol's types to those of `ide` and back.

mod display;
mod editing;
mod navigation;
mod symbols;

use std::ops;

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Location, Url};

pub(super) use self::display::*;
pub(super) use self::editing::*;
pub(super) use self::navigation::*;
pub(super) use self::symbols::*;
use super::capabilities::Abilities;
use super::positions::Positions;
use super::settings::Settings;
use super::uri::Key;
use super::workspace::Workspace;
use crate::budget::Cancel;
use crate::ide::View;

/// An open file, as it was when a request came.
pub(super) struct Context {
    pub(super) view: View,
    positions: Positions,
    url: Url,
    version: i32,
    client: Abilities,
    settings: Settings,
}

impl Context {
    pub(super) fn new(workspace: &Workspace, key: &Key) -> Option<Self> {
        let file = workspace.files.get(key)?;
        let source = file.document.source();
        let mut view = View::new(source.clone(), workspace.solver.clone(), file.document.focus());
        view.without_half_typed = file.document.without_half_typed().cloned();
        Some(Self {
            view,
            positions: Positions::new(source.rope(), workspace.abilities.encoding),
            url: file.url.clone(),
            version: file.version,
            client: workspace.abilities,
            settings: workspace.settings,
        })
    }

    fn location(&mut self, range: ops::Range<usize>) -> Location {
        Location::new(self.url.clone(), self.positions.range(range))
    }
}

/// Runs `work` on another thread. If the request is cancelled, and so this future dropped, `cancel` is set.
pub(super) async fn off_thread<T: Send + 'static>(
    cancel: Cancel,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    struct CancelOnDrop(Cancel);
    impl Drop for CancelOnDrop {
        fn drop(&mut self) {
            self.0.cancel();
        }
    }
    let _guard = CancelOnDrop(cancel.clone());
    match tokio::task::spawn_blocking(move || (!cancel.is_cancelled()).then(work)).await {
        Ok(answer) => answer.ok_or_else(Error::request_cancelled),
        Err(error) => {
            tracing::error!("a request failed: {error}");
            Err(Error::internal_error())
        }
    }
}
