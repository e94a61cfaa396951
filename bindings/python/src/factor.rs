//! Factors of Zimin words.

use pyo3::prelude::*;
use zpat::BigUint;

use crate::errors::{input_error, number};

#[pyclass(frozen, eq, hash, module = "zpat._native")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Factor(pub(crate) zpat::Factor);

fn letters(values: &[Bound<'_, PyAny>]) -> PyResult<Vec<u32>> {
    values.iter().map(|value| number(value, "letter")).collect()
}

#[pymethods]
impl Factor {
    #[staticmethod]
    fn parse(text: &str) -> PyResult<Self> {
        zpat::Factor::parse(text).map(Self).map_err(input_error)
    }

    #[staticmethod]
    fn from_letters(values: Vec<Bound<'_, PyAny>>) -> PyResult<Self> {
        zpat::Factor::from_letters(&letters(&values)?).map(Self).map_err(input_error)
    }

    #[staticmethod]
    fn from_compressed(values: Vec<Bound<'_, PyAny>>) -> PyResult<Self> {
        zpat::Factor::from_compressed(&letters(&values)?).map(Self).map_err(input_error)
    }

    fn concat(&self, other: &Self) -> PyResult<Self> {
        self.0.concat(&other.0).map(Self).map_err(input_error)
    }

    fn compressed(&self) -> Vec<u32> {
        self.0.compressed()
    }

    fn letters(&self, most: usize) -> Option<Vec<u32>> {
        self.0.letters(most)
    }

    fn rank(&self) -> u32 {
        self.0.rank()
    }

    fn length(&self) -> BigUint {
        self.0.length()
    }

    fn start(&self) -> BigUint {
        self.0.start()
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}
