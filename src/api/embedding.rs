//! The compressed embedding of a ranked pattern, or the conflict that prevents one.

use std::fmt;
use std::sync::Arc;

use super::factor::Factor;
use crate::embedding::{self, Ranked, Summary};
use crate::explain::conflict_headline;
use crate::lang::PatternText;
use crate::pattern::{Formula, Rank};

/// A realizable ranking of a pattern, and its values in a Zimin word.
///
/// Variables are numbered as in [`Pattern::variables`](crate::Pattern::variables).
///
/// ```
/// let embedding = zpat::Pattern::parse("α:1 β:2 α γ:3 β α")?.embed()?;
/// assert_eq!(embedding.ranks(), [1, 2, 3]);
/// assert_eq!(format!("{:?}", embedding.valuation()), "[[1], [2], [3 1]]");
/// assert_eq!(embedding.free_sets(), [[0], [1], [2]]);
/// assert_eq!(embedding.shortest().letters(10), Some(vec![1, 2, 1, 3, 1, 2, 1]));
/// assert_eq!(embedding.longest(), embedding.shortest());
/// assert_eq!((embedding.valuations_log2(), embedding.instances_log2()), (0, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Embedding {
    formula: Arc<Formula>,
    ranks: Vec<Rank>,
    summary: Summary,
}

impl Embedding {
    pub(super) fn new(pattern: &PatternText, ranks: Vec<Rank>, summary: Summary) -> Self {
        Self { formula: Arc::clone(&pattern.formula), ranks, summary }
    }

    /// `ranks` has a rank for every variable.
    pub(super) fn of(pattern: &PatternText, ranks: Vec<Rank>) -> Result<Self, Conflict> {
        match Ranked::new(pattern.pattern(), &ranks).embed() {
            embedding::Embedding::Realizable(summary) => Ok(Self::new(pattern, ranks, summary)),
            embedding::Embedding::Unrealizable(failure) => {
                let lowest = &failure.conflicts[0];
                let message = conflict_headline(pattern, lowest).into();
                Err(Conflict { level: lowest.level, chain: lowest.chain.clone(), message })
            }
        }
    }

    fn ranked(&self) -> Ranked<'_> {
        Ranked::new(&self.formula.pattern, &self.ranks)
    }

    /// The rank of each variable.
    pub fn ranks(&self) -> &[u32] {
        &self.ranks
    }

    /// The value of each variable in a shortest instance. With k variables it can take k² numbers.
    pub fn valuation(&self) -> Vec<Factor> {
        self.ranked().valuation(0).into_iter().map(Factor).collect()
    }

    /// Valuation number `index`, or `None` past the last. They all differ, and number 0 is [`Self::valuation`].
    ///
    /// ```
    /// let embedding = zpat::Pattern::parse("x:2")?.embed()?;
    /// assert_eq!((0..).map_while(|index| embedding.nth_valuation(index)).count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nth_valuation(&self, index: u64) -> Option<Vec<Factor>> {
        let exists = u64::from(u64::BITS - index.leading_zeros()) <= self.summary.valuations_log2;
        exists.then(|| self.ranked().valuation(index).into_iter().map(Factor).collect())
    }

    /// The variables of each rank in use, lowest first. Each set is free once those before it are deleted.
    pub fn free_sets(&self) -> Vec<Vec<usize>> {
        let mut variables: Vec<usize> = (0..self.ranks.len()).collect();
        variables.sort_by_key(|&variable| self.ranks[variable]);
        variables.chunk_by(|&x, &y| self.ranks[x] == self.ranks[y]).map(<[usize]>::to_vec).collect()
    }

    /// The instance that [`Self::valuation`] gives. None is shorter.
    pub fn shortest(&self) -> Factor {
        Factor(self.summary.shortest.clone())
    }

    /// A longest instance.
    pub fn longest(&self) -> Factor {
        Factor(self.summary.longest.clone())
    }

    /// The number of valuations is 2 to this power.
    pub fn valuations_log2(&self) -> u64 {
        self.summary.valuations_log2
    }

    /// The number of distinct instances is 2 to this power.
    pub fn instances_log2(&self) -> u64 {
        self.summary.instances_log2
    }
}

/// Why a ranking is not realizable: at its lowest failing level, the variables of that rank are not free.
///
/// ```
/// use zpat::{EmbedError, Pattern};
///
/// let Err(EmbedError::Conflict(conflict)) = Pattern::parse("x:2 y:1 x")?.embed() else { panic!() };
/// assert_eq!(conflict.level, 2);
/// assert_eq!(conflict.chain, [(0, 2)]);
/// # Ok::<(), zpat::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The rank that fails.
    pub level: u32,
    /// A shortest chain of pairs from the end of a variable of that rank to the start of one. A pair is two
    /// positions in the pattern, from 0, that are adjacent once the lower ranks are deleted.
    pub chain: Vec<(usize, usize)>,
    message: String,
}

impl fmt::Display for Conflict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

/// Why [`Pattern::embed`](crate::Pattern::embed) gives no embedding.
///
/// ```
/// use zpat::{EmbedError, Pattern};
///
/// assert_eq!(Pattern::parse("x:1 y x")?.embed(), Err(EmbedError::Unranked("y".into())));
/// # Ok::<(), zpat::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EmbedError {
    /// The variable with this name has no rank.
    Unranked(String),
    /// The ranks are not realizable.
    Conflict(Conflict),
}

impl fmt::Display for EmbedError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unranked(name) => write!(out, "{name} has no rank; give it one, or use `find_ranks`"),
            Self::Conflict(conflict) => conflict.fmt(out),
        }
    }
}

impl std::error::Error for EmbedError {}
