//! What each kind of clause must be able to say.

use serde::Serialize;
use serde_json::Value;

use crate::explain::model::{Explanation, Size};
use crate::explain::phrase::Phrase;
use crate::lang::Diagnostic;

/// No method has a default, so a new kind of clause cannot forget one.
pub(super) trait ClauseReport {
    /// For the hint, which has room for 41 characters.
    fn summary(&self) -> Option<Phrase>;
    /// For a line of `zpat check`.
    fn answer(&self) -> Option<Phrase>;
    /// For the hover and the item's explanation.
    fn explanation(&self, size: Size) -> Option<Explanation>;
    fn diagnostic(&self) -> Option<Diagnostic>;
    fn add_json(&self, fields: &mut ClauseFields);
}

/// The clauses' part of an item's JSON.
#[derive(Default, Serialize)]
pub(in crate::explain) struct ClauseFields {
    pub(super) texts: Vec<Value>,
    pub(super) occurrences: Vec<Value>,
    pub(super) alphabets: Vec<Value>,
    pub(super) index: Value,
}
