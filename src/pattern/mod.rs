//! Patterns as lists of numbered variables, and their doubled factors. Knows nothing of text.

mod doubled;
mod symbols;

pub(crate) use doubled::doubled_factor;
pub(crate) use symbols::{Formula, Pattern, Rank, UNRANKED, Var};
