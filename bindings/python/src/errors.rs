//! The library's errors as Python's exceptions.

use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;

pyo3::import_exception!(zpat._errors, InputError);
pyo3::import_exception!(zpat._errors, Undecided);

pub(crate) fn input_error(error: zpat::InputError) -> PyErr {
    InputError::new_err((error.to_string(), error.code()))
}

/// The arguments of the exception `Undecided`: a message and a reason.
pub(crate) fn undecided_arguments(why: zpat::Undecided) -> (String, &'static str) {
    let reason = match why {
        zpat::Undecided::OutOfTime | zpat::Undecided::Cancelled => "time",
        zpat::Undecided::TooLarge => "memory",
        zpat::Undecided::NotPrimitive => "not-primitive",
        _ => "internal",
    };
    (why.to_string(), reason)
}

pub(crate) fn undecided(why: zpat::Undecided) -> PyErr {
    Undecided::new_err(undecided_arguments(why))
}

/// Python's own error for a number that does not fit would not say which one it is.
pub(crate) fn number(value: &Bound<'_, PyAny>, noun: &str) -> PyResult<u32> {
    value.extract::<u32>().map_err(|error| {
        if error.is_instance_of::<PyOverflowError>(value.py()) {
            InputError::new_err((format!("the {noun} {value} is out of range"), "limit"))
        } else {
            error
        }
    })
}
