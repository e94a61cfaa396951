//! Patterns in explicit words, and on small alphabets. Knows nothing of text or of ranks.
//!
//! A word contains a formula when one non-erasing morphism maps every fragment to a factor of it. The factors
//! may lie anywhere, and may overlap.

mod counts;
mod dive;
mod explore;
mod factors;
mod instance;
mod matcher;
mod meter;
mod morphic;
mod plan;
mod random;
mod table;
#[cfg(test)]
mod tests;
mod theorem;
mod tree;
mod zimin;

use std::ops::Range;

use num_bigint::BigUint;

use crate::budget::Stop;

pub(crate) use explore::explore;
pub(crate) use instance::find_instance;

/// The search for a long avoiding word stops at this many letters.
pub(crate) const MAX_WITNESS: usize = 1000;

/// Where a formula occurs, as positions in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Instance {
    /// The image of each fragment.
    pub(crate) fragments: Vec<Range<usize>>,
    /// The value of each variable, at its first occurrence; `0..0` for a dot.
    pub(crate) values: Vec<Range<usize>>,
}

/// A published reason why a factor, and so any formula that has it, is avoidable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theorem {
    /// A pattern in which no variable occurs once is avoidable on three letters.
    DoubledOnThree,
    /// A pattern of k variables and at least 3·2^(k-1) symbols is avoidable on two letters.
    LongOnTwo,
}

/// How the search of an alphabet ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The tree ended: the witness is a longest avoiding word.
    Finite,
    /// Avoidable because of `factor`: positions in the pattern, inside one fragment.
    Theorem { theorem: Theorem, factor: Range<usize> },
    /// Unknown: the witness has [`MAX_WITNESS`] letters.
    LongEnough,
    /// Unknown.
    Stopped(Stop),
}

/// What is known of the words over one alphabet that avoid a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Exploration {
    pub(crate) ending: Ending,
    /// The longest avoiding word found, with letters from 0. Only on one letter can it pass [`MAX_WITNESS`].
    pub(crate) witness: Vec<u32>,
    /// The number of avoiding words of each length from 0, as far as it is exact and not zero.
    pub(crate) counts: Vec<BigUint>,
}
