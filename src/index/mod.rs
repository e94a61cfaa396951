//! The avoidability index: the least number of letters on which an infinite word avoids a formula.
//!
//! Every bound comes with its proof. docs/avoidability-index.md has the methods.

mod bases;
mod blocks;
mod bounds;
mod candidate;
mod catalogue;
mod divisibility;
mod factor_graph;
mod known;
mod narrow;
mod recurrence;
mod search;
mod short_images;
#[cfg(test)]
pub(crate) mod tests;
mod tree;

pub(crate) use bounds::{Alphabet, Bounds, Reason, Refutation, UpperBound};
pub(crate) use known::known_bounds;
pub(crate) use narrow::{decide_alphabet, find_index};
