//! What the searches answer.

use std::ops::Range;

use num_bigint::BigUint;

use crate::budget::Stop;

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
    /// Ochem, "Doubled patterns are 3-avoidable", 2016.
    DoubledOnThree,
    /// A pattern of k variables and at least 3·2^(k-1) symbols is avoidable on two letters.
    /// Ochem and Pinlou, "Application of entropy compression in pattern avoidance", 2014.
    LongOnTwo,
}

/// How the search of an alphabet ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// There are only finitely many avoiding words, and the witness is a longest one.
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
