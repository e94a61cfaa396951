//! Factors of Zimin words.

use std::fmt;

use num_bigint::BigUint;

use super::error::{InputError, one_line};
use crate::analysis::{Outcome, analyze};
use crate::budget::Budget;
use crate::explain::{diagnostics, not_factor_message};
use crate::lang::Code;
use crate::zimin::{self, concatenate};

/// Above every rank that a search can find, and low enough that a length takes 2 MiB.
const LARGEST_LETTER: u32 = 1 << 24;

/// A factor of a Zimin word, kept in compressed form. Its letters are 1, 2, 3, ….
///
/// ```
/// let factor = zpat::Factor::parse("2141213121512131")?;
/// assert_eq!(factor.to_string(), "[2 4 5 3 1]");
/// assert_eq!(factor.compressed(), [2, 4, 5, 3, 1]);
/// assert_eq!(factor.rank(), 5);
/// assert_eq!(factor.length(), 16u32.into());
/// assert_eq!(factor.start(), 6u32.into());
/// # Ok::<(), zpat::InputError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Factor(pub(super) zimin::Factor);

impl Factor {
    /// Reads what may follow `word` in a file: letters, compressed factors and Zimin words.
    ///
    /// ```
    /// use zpat::Factor;
    ///
    /// assert_eq!(Factor::parse("Z2 3 [1 2]")?, Factor::parse("121312")?);
    /// assert_eq!(Factor::parse("1212").unwrap_err().code(), "not-factor");
    /// # Ok::<(), zpat::InputError>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let text = format!("word {}", one_line(text, "word")?);
        let analysis = analyze(&text, &mut Budget::unlimited());
        InputError::check(&diagnostics(&analysis))?;
        match analysis.outcome {
            Outcome::Word(Ok(factor)) => Ok(Self(factor)),
            _ => Err(InputError::new(Code::Syntax, "expected a word")),
        }
    }

    /// Compresses an explicit word.
    ///
    /// ```
    /// assert_eq!(zpat::Factor::from_letters(&[1, 3, 1, 2])?.compressed(), [1, 3, 2]);
    /// # Ok::<(), zpat::InputError>(())
    /// ```
    pub fn from_letters(letters: &[u32]) -> Result<Self, InputError> {
        check_letters(letters)?;
        let rest = letters[1..].iter().map(|&letter| zimin::Factor::letter(letter));
        concatenate(&zimin::Factor::letter(letters[0]), rest).map(Self).map_err(|clash| {
            InputError::new(
                Code::NotFactor,
                not_factor_message(clash, &format!("at letter {}", clash.at + 1)),
            )
        })
    }

    /// The factor with this compressed form, which rises strictly and then falls strictly.
    ///
    /// ```
    /// assert_eq!(zpat::Factor::from_compressed(&[1, 3, 2])?.letters(100), Some(vec![1, 3, 1, 2]));
    /// # Ok::<(), zpat::InputError>(())
    /// ```
    pub fn from_compressed(letters: &[u32]) -> Result<Self, InputError> {
        check_letters(letters)?;
        let error =
            || InputError::new(Code::Syntax, "a compressed factor rises strictly, then falls strictly");
        zimin::Factor::from_compressed(letters).map(Self).ok_or_else(error)
    }

    /// This factor and then `next`, unless that is no factor.
    ///
    /// ```
    /// use zpat::Factor;
    ///
    /// let left = Factor::parse("Z60")?;
    /// let whole = left.concat(&Factor::parse("(61)")?)?.concat(&left)?;
    /// assert_eq!(whole, Factor::parse("Z61")?);
    /// assert!(left.concat(&left).is_err());
    /// # Ok::<(), zpat::InputError>(())
    /// ```
    pub fn concat(&self, next: &Self) -> Result<Self, InputError> {
        let error = |clash| InputError::new(Code::NotFactor, not_factor_message(clash, "where the two meet"));
        concatenate(&self.0, [&next.0]).map(Self).map_err(error)
    }

    /// The compressed form: each letter that is larger than all before it, or than all after it.
    pub fn compressed(&self) -> Vec<u32> {
        self.0.compressed().collect()
    }

    /// The explicit word, if it has at most `most` letters.
    pub fn letters(&self, most: usize) -> Option<Vec<u32>> {
        self.0.expand(most)
    }

    /// The largest letter, which is the order of the first Zimin word that holds the factor.
    pub fn rank(&self) -> u32 {
        self.0.top()
    }

    /// The number of letters.
    pub fn length(&self) -> BigUint {
        self.0.length()
    }

    /// Where the factor first starts in a Zimin word, from 1.
    pub fn start(&self) -> BigUint {
        self.0.start()
    }
}

fn check_letters(letters: &[u32]) -> Result<(), InputError> {
    if letters.is_empty() {
        return Err(InputError::new(Code::Syntax, "a factor has at least one letter"));
    }
    match letters.iter().find(|letter| !(1..=LARGEST_LETTER).contains(*letter)) {
        Some(letter) => {
            let message = format!("the letter {letter} is out of range: it must be from 1 to 16,777,216");
            Err(InputError::new(Code::Limit, message))
        }
        None => Ok(()),
    }
}

/// The compressed form, as a file writes it.
impl fmt::Display for Factor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letters: Vec<String> = self.0.compressed().map(|letter| letter.to_string()).collect();
        match &letters[..] {
            // `[12]` would be read digit by digit.
            [letter] if letter.len() > 1 => write!(out, "[({letter})]"),
            _ => write!(out, "[{}]", letters.join(" ")),
        }
    }
}

impl fmt::Debug for Factor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
