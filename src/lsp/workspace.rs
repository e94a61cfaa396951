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

use super::capabilities::Abilities;
use super::open_file::{Audience, OpenFile};
use super::progress::Activity;
use super::settings::Settings;
use super::uri::Key;
use crate::analysis::{Solver, Wake};

/// Each request of ours takes memory until it is answered, and a client may answer none.
const MOST_UNANSWERED: usize = 100;

pub(super) struct Workspace {
    pub(super) client: Client,
    pub(super) abilities: Abilities,
    /// From `initialize`. Later settings go on top of these.
    pub(super) first_settings: Settings,
    pub(super) settings: Settings,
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
            abilities: Abilities::default(),
            first_settings: settings,
            settings,
            folders: Vec::new(),
            files: BTreeMap::new(),
            solver: Arc::new(Solver::new(settings.timeout, on_search_end)),
            wake,
            unanswered: Arc::default(),
        }
    }

    /// Sends a request whose answer is of no interest, from a task of its own so that nothing waits for it.
    pub(super) fn tell<R: Request<Params: Send, Result: Send> + 'static>(&self, params: R::Params) {
        let (client, unanswered) = (self.client.clone(), Arc::clone(&self.unanswered));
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
        let (new, complaints) = self.first_settings.overlaid(section);
        complaints.into_iter().for_each(|complaint| self.show(MessageType::WARNING, complaint));
        let old = std::mem::replace(&mut self.settings, new);
        if self.solver.set_timeout(new.timeout) {
            self.files.values_mut().for_each(|file| file.document.search_again());
        }
        if new == old || self.files.is_empty() {
            return;
        }
        self.files.values_mut().for_each(OpenFile::outdate);
        self.refresh_hints();
        if new.lenses != old.lenses && self.abilities.refreshes_lenses {
            self.tell::<CodeLensRefresh>(());
        }
    }

    fn refresh_hints(&self) {
        if self.abilities.refreshes_hints && !self.files.is_empty() {
            self.tell::<InlayHintRefreshRequest>(());
        }
    }

    pub(super) fn notice_finished_searches(&mut self) {
        for file in self.files.values_mut() {
            if file.document.notice_finished_searches() {
                file.outdate();
            }
        }
        self.refresh_hints();
    }

    /// Reports on a half-typed token, unless the file has changed since `version`.
    pub(super) fn read_half_typed(&mut self, key: &Key, version: i32) {
        if let Some(file) = self.files.get_mut(key).filter(|file| file.version == version) {
            file.document.read_half_typed();
            file.outdate();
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
        let audience = Audience {
            client: self.abilities,
            solver: &self.solver,
            wake: &self.wake,
            limit: self.settings.most_diagnostics,
        };
        let next =
            self.files.values_mut().filter(|file| file.has_work()).min_by_key(|file| file.unread_lines());
        if next.is_some_and(|file| file.work(audience)) {
            self.tell::<WorkspaceDiagnosticRefresh>(());
        }
    }

    /// A file's diagnostics, or None while it is being read.
    pub(super) fn pull(&mut self, key: &Key) -> Option<Value> {
        let audience = Audience {
            client: self.abilities,
            solver: &self.solver,
            wake: &self.wake,
            limit: self.settings.most_diagnostics,
        };
        match self.files.get_mut(key) {
            Some(file) => (!file.is_outdated()).then(|| file.pull(audience)),
            None => Some(Value::Array(Vec::new())),
        }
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
