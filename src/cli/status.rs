//! How a run ends, and messages on standard error.

use std::io::Write;

use super::snippet;
use crate::lang::{Diagnostic, Severity};

/// How a run ended. The worst is the greatest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    #[default]
    Clean,
    Errors,
    Failed,
}

impl Status {
    pub(super) fn worsen(&mut self, status: Self) {
        *self = status.max(*self);
    }

    /// Says why something could not be done.
    pub(super) fn fail(&mut self, message: std::fmt::Arguments<'_>) {
        self.worsen(Self::Failed);
        tell(&snippet::failure(&message.to_string()));
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub(super) fn tell(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

pub(super) fn status_of(diagnostics: &[Diagnostic]) -> Status {
    if diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error) {
        Status::Errors
    } else {
        Status::Clean
    }
}
