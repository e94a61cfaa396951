//! A factor for each variable.

use super::factor::Factor;

#[derive(Clone, Debug)]
pub(crate) struct Factors(Vec<Factor>);

impl Factors {
    /// Each is the letter 1 until it is set.
    pub(crate) fn new(count: usize) -> Self {
        Self(vec![Factor::letter(1); count])
    }

    pub(crate) fn set(&mut self, index: usize, factor: &Factor) {
        self.0[index].clone_from(factor);
    }

    pub(crate) fn get(&self, index: usize) -> Factor {
        self.0[index].clone()
    }

    pub(crate) fn has_at_end(&self, index: usize, letter: u32, last: bool) -> bool {
        self.0[index].has_at_end(letter, last)
    }
}
