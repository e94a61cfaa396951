//! Finite and infinite words, and the search for a pattern in one.

use std::ops::Range;
use std::sync::Arc;

use compact_str::ToCompactString;

use super::budget::{Budget, Undecided};
use super::error::{InputError, one_line, warnings};
use crate::analysis::{Answer, Question};
use crate::lang::{self, ClauseKind, Code, LetterNames};
use crate::morphic::{self, Decision};
use crate::pattern::Formula;

/// A word to search: finite, or the infinite fixed point of a morphism, or an image of that.
///
/// ```
/// use zpat::Word;
///
/// assert!(Word::parse("[1, 0, -1]")?.alphabet().eq(["1", "0", "-1"]));
/// assert!(Word::parse("a->ab, b->a")?.alphabet().eq(["a", "b"]));
/// assert!(Word::from_letters([10, 9, 10]).alphabet().eq(["10", "9"]));
/// assert_eq!(Word::parse("9 10 11")?.warnings().len(), 1);
/// # Ok::<(), zpat::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Word {
    /// What to ask of a formula. It holds the letters or the morphisms.
    question: Arc<Question>,
    names: LetterNames,
    warnings: Vec<String>,
}

/// An instance of a pattern in a word, checked letter by letter.
///
/// [`Pattern::find_in`](crate::Pattern::find_in) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The value of each variable, as indices into [`Word::alphabet`]. A dot's is empty.
    pub values: Vec<Vec<u32>>,
    /// The positions in the word, from 0, of each fragment's image. A pattern without dots has one.
    pub fragments: Vec<Range<usize>>,
}

impl Word {
    /// Reads what may follow `occurs-in` in a file, such as `0110`, `0->01, 1->10` or `fibonacci`.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let item = lang::parse(&format!("x\noccurs-in {}", one_line(text, "word")?));
        InputError::check(&item.diagnostics)?;
        let mut warnings = warnings(&item);
        let (question, names) = match item.clauses.first().map(|clause| &clause.kind) {
            Some(ClauseKind::OccursIn(word)) => {
                if word.is_prefix {
                    warnings.push("only the letters before the ellipsis are searched".into());
                }
                (Question::Text { letters: word.letters.clone() }, &word.names)
            }
            Some(ClauseKind::OccursInInfinite(word)) => {
                (Question::Infinite { word: word.word.clone() }, &word.names)
            }
            _ => return Err(InputError::new(Code::Syntax, "expected a word")),
        };
        Ok(Self { question: Arc::new(question), names: names.clone(), warnings })
    }

    /// The finite word with these letters, which may be none. Letters that are displayed alike are equal.
    pub fn from_letters(letters: impl IntoIterator<Item = impl std::fmt::Display>) -> Self {
        let mut names = LetterNames::default();
        let letters = letters
            .into_iter()
            .map(|letter| names.insert_full(letter.to_compact_string()).0 as u32)
            .collect();
        Self { question: Arc::new(Question::Text { letters }), names, warnings: Vec::new() }
    }

    /// The names of the letters. In a finite word they are in the order of their first occurrences.
    pub fn alphabet(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(|name| name.as_str())
    }

    /// The ways in which the text may have been read otherwise than it was meant.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    pub(super) fn find(&self, formula: &Formula, budget: &Budget) -> Result<Option<Occurrence>, Undecided> {
        match (self.question.solve(formula, &budget.start()), &*self.question) {
            (Answer::Text(Ok(instance)), Question::Text { letters }) => {
                Ok(instance.map(|instance| Occurrence {
                    values: instance.values.into_iter().map(|range| letters[range].to_vec()).collect(),
                    fragments: instance.fragments,
                }))
            }
            (Answer::Infinite(Decision::Found(found)), _) => {
                Ok(Some(Occurrence { values: found.values, fragments: found.fragments }))
            }
            (Answer::Infinite(Decision::Avoided(_)), _) => Ok(None),
            (Answer::Infinite(Decision::Unknown(morphic::Undecided::NotPrimitive { .. })), _) => {
                Err(Undecided::NotPrimitive)
            }
            (Answer::Text(Err(stop)), _)
            | (Answer::Infinite(Decision::Unknown(morphic::Undecided::Stopped(stop))), _) => {
                Err(budget.undecided(stop))
            }
            _ => Err(Undecided::Internal),
        }
    }
}
