//! The server's state, and the work that it does between messages.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::lsp_types::MessageType;
use tower_lsp::lsp_types::request::{
    CodeLensRefresh, InlayHintRefreshRequest, Request, WorkspaceDiagnosticRefresh,
};

use super::capabilities::ClientFeatures;
use super::open_file::{OpenFile, ReportOptions};
use super::progress::Activity;
use super::settings::Settings;
use super::uri::Key;
use crate::document::Wake;
use crate::solver::Solver;

/// Each request of ours takes memory until it is answered, and a client may answer none.
const MOST_UNANSWERED: usize = 100;

pub(super) struct Workspace {
    pub(super) client: Client,
    pub(super) features: ClientFeatures,
    /// From `initialize`. Later settings go on top of these.
    pub(super) initial_settings: Settings,
    pub(super) settings: Settings,
    /// About the current settings. Clients send the same settings more than once.
    warnings: Vec<String>,
    pub(super) folders: Vec<PathBuf>,
    pub(super) files: BTreeMap<Key, OpenFile>,
    pub(super) solver: Arc<Solver>,
    wake: Wake,
    unanswered: Arc<AtomicUsize>,
}

impl Workspace {
    pub(super) fn new(client: Client, on_search_end: impl Fn() + Send + Sync + 'static, wake: Wake) -> Self {
        let settings = Settings::default();
        Self {
            client,
            features: ClientFeatures::default(),
            initial_settings: settings,
            settings,
            warnings: Vec::new(),
            folders: Vec::new(),
            files: BTreeMap::new(),
            solver: Arc::new(Solver::new(settings.timeout, on_search_end)),
            wake,
            unanswered: Arc::default(),
        }
    }

    /// Sends a request whose answer is of no interest, from a task of its own so that nothing waits for it.
    pub(super) fn send_request<R: Request<Params: Send, Result: Send> + 'static>(&self, params: R::Params) {
        let client = self.client.clone();
        let unanswered = Arc::clone(&self.unanswered);
        if unanswered.load(Ordering::Relaxed) < MOST_UNANSWERED {
            unanswered.fetch_add(1, Ordering::Relaxed);
            tokio::spawn(async move {
                let _ = client.send_request::<R>(params).await;
                unanswered.fetch_sub(1, Ordering::Relaxed);
            });
        }
    }

    pub(super) fn show(&self, kind: MessageType, message: String) {
        let client = self.client.clone();
        tokio::spawn(async move { client.show_message(kind, message).await });
    }

    pub(super) fn configure(&mut self, section: &Value) {
        let (new, warnings) = self.initial_settings.overlaid(section);
        for warning in warnings.iter().filter(|warning| !self.warnings.contains(warning)) {
            self.show(MessageType::WARNING, warning.clone());
        }
        self.warnings = warnings;
        let old = std::mem::replace(&mut self.settings, new);
        if self.solver.set_timeout(new.timeout) {
            self.files.values_mut().for_each(|file| file.document.search_again());
        }
        if new == old || self.files.is_empty() {
            return;
        }
        self.files.values_mut().for_each(OpenFile::mark_outdated);
        self.refresh_hints();
        if new.lenses != old.lenses && self.features.refreshes_lenses {
            self.send_request::<CodeLensRefresh>(());
        }
    }

    fn refresh_hints(&self) {
        if self.features.refreshes_hints && !self.files.is_empty() {
            self.send_request::<InlayHintRefreshRequest>(());
        }
    }

    pub(super) fn notice_finished_searches(&mut self) {
        for file in self.files.values_mut() {
            if file.document.notice_finished_searches() {
                file.mark_outdated();
            }
        }
        self.refresh_hints();
    }

    /// Reports on a half-typed token, unless the file has changed since `version`.
    pub(super) fn read_half_typed(&mut self, key: &Key, version: i32) {
        if let Some(file) = self.files.get_mut(key).filter(|file| file.version == version) {
            file.document.read_half_typed();
            file.mark_outdated();
            self.refresh_hints();
            (self.wake)();
        }
    }

    pub(super) fn is_outdated(&self) -> bool {
        self.files.values().any(OpenFile::is_outdated)
    }

    pub(super) fn has_work(&self) -> bool {
        self.files.values().any(OpenFile::has_work)
    }

    /// Works for a moment on the file that will be done soonest.
    pub(super) fn work(&mut self) {
        let options = ReportOptions {
            client: self.features,
            solver: &self.solver,
            wake: &self.wake,
            limit: self.settings.most_diagnostics,
        };
        let next =
            self.files.values_mut().filter(|file| file.has_work()).min_by_key(|file| file.unread_lines());
        if next.is_some_and(|file| file.work(options)) {
            self.send_request::<WorkspaceDiagnosticRefresh>(());
        }
    }

    /// A file's diagnostics. None if it is being read, or is not open.
    pub(super) fn pull(&mut self, key: &Key) -> Option<Value> {
        let options = ReportOptions {
            client: self.features,
            solver: &self.solver,
            wake: &self.wake,
            limit: self.settings.most_diagnostics,
        };
        let file = self.files.get_mut(key).filter(|file| !file.is_outdated())?;
        Some(file.pull(options))
    }

    pub(super) fn activity(&self) -> Activity {
        let loading = || self.files.values().filter(|file| file.is_outdated());
        Activity {
            unread_lines: loading().map(OpenFile::unread_lines).sum(),
            lines: loading().map(|file| file.document.source().line_count()).sum(),
            searches: self.solver.searches(),
        }
    }
}
