//! The module serves one interpreter, since PyO3's classes and our caches exist once in a process.

use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::exceptions::PyImportError;
use pyo3::ffi;
use pyo3::prelude::*;

/// Refuses every interpreter but the first that asks.
pub fn claim(py: Python<'_>) -> PyResult<()> {
    static IS_CLAIMED: AtomicBool = AtomicBool::new(false);
    // A mark in the interpreter tells more than its number, which an embedding program that starts
    // Python anew uses again. The address tells this copy of the module from a vendored one.
    let mark = format!("tomlrs at {:p}", &IS_CLAIMED);
    // SAFETY: this thread is attached, and the result is a borrowed reference or null.
    let marks = unsafe {
        let marks = ffi::PyInterpreterState_GetDict(ffi::PyInterpreterState_Get());
        Bound::from_borrowed_ptr_or_err(py, marks)
    }?;
    if !IS_CLAIMED.swap(true, Ordering::Relaxed) {
        marks.set_item(&mark, true)?;
    }
    if marks.contains(&mark)? {
        return Ok(());
    }
    Err(PyImportError::new_err(
        "tomlrs serves one interpreter in a process, and another has imported it; \
         under mod_wsgi, give each application a process group of its own",
    ))
}
