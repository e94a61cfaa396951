//! Patterns in explicit words, and on small alphabets. Knows nothing of text or of ranks.
//!
//! A word contains a formula when one non-erasing morphism maps every fragment to a factor of it. The factors
//! may lie anywhere, and may overlap.

mod counts;
mod explore;
mod factors;
mod growing_word;
mod instance;
mod matcher;
mod morphic;
mod plan;
mod random_walk;
mod results;
mod short_word;
#[cfg(test)]
mod tests;
mod theorem;
mod tree;
mod zimin;

pub(crate) use explore::explore;
pub(crate) use growing_word::GrowingWord;
pub(crate) use instance::find_instance;
pub(crate) use results::{Ending, Exploration, Instance, MAX_WITNESS, Theorem};
pub(crate) use theorem::applicable as applicable_theorem;
