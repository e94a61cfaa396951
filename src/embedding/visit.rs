//! The choice of a method for visiting the levels.

use super::level::Level;
use super::ranked::Ranked;
use super::{masks, sweep};

impl Ranked<'_> {
    pub(super) fn visit_levels(self, mut visit: impl FnMut(&Level<'_>)) {
        match self.method {
            Some(method) => method(self, &mut visit),
            None if self.ranks.len() <= masks::MAX_VARIABLES => masks::visit(self, &mut visit),
            None => sweep::visit(self, &mut visit),
        }
    }
}
