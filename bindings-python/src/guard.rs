//! The panic guard. PyO3's own would raise a `BaseException`, which programs do not catch.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::prelude::*;
use tomlrs::{Error, ErrorKind};

use crate::error::edit_error;

/// Runs `work`, and raises an error of the kind `internal` if it panics.
#[inline]
pub fn guarded<T>(py: Python<'_>, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catching(work).unwrap_or_else(|| Err(internal_error(py)))
}

/// The result of `work`, unless it panics.
#[inline]
pub fn catching<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

#[cold]
fn internal_error(py: Python<'_>) -> PyErr {
    edit_error(py, &Error::new(ErrorKind::Internal, "a fault in tomlrs has stopped this call"), "")
}

/// For the tests of the guard, since no input is known to cause a panic.
#[pyfunction]
pub fn provoke_panic(py: Python<'_>) -> PyResult<()> {
    guarded(py, || panic!("provoked by a test"))
}
