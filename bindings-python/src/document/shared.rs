//! A Document that threads, signal handlers, finalizers and forked children may all use.
//!
//! No Python code runs while the lock is held, and no thread lets go of the interpreter meanwhile.
//! So nothing can come back for the lock on the same thread, and a fork never finds it taken.
//! Readers, who make Python objects, take the present version out of the lock and read that. An
//! edit that comes meanwhile works on a copy.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard};

use pyo3::prelude::*;
use tomlrs::{Document, Error, ErrorKind};

use crate::error::{Failure, edit_error};

pub struct SharedDocument(Mutex<Arc<Document>>);

impl SharedDocument {
    pub fn new(document: Document) -> Self {
        Self(Mutex::new(Arc::new(document)))
    }

    /// Runs `work` on the present version, without the lock.
    pub fn read<T, E: Into<Failure>>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Document) -> Result<T, E>,
    ) -> PyResult<T> {
        read(py, &*self.version(py)?, work)
    }

    /// The document as it is now, which later edits leave alone.
    pub fn version(&self, py: Python<'_>) -> PyResult<Arc<Document>> {
        self.lock().map(|locked| Arc::clone(&locked)).ok_or_else(|| broken(py))
    }

    /// Makes `new` the present version, if `old` still is.
    pub fn replace(&self, py: Python<'_>, old: &Arc<Document>, new: Document) -> PyResult<bool> {
        let mut locked = self.lock().ok_or_else(|| broken(py))?;
        let is_present = Arc::ptr_eq(&locked, old);
        if is_present {
            *locked = Arc::new(new);
        }
        Ok(is_present)
    }

    /// Runs `work` under the lock. It is `Send` so that it cannot hold a token for the interpreter.
    pub fn edit<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Document) -> tomlrs::Result<T> + Send,
    ) -> PyResult<T> {
        let locked = AssertUnwindSafe(|| {
            let mut locked = self.lock()?;
            let document = Arc::make_mut(&mut locked);
            Some(work(document).map_err(|error| (source_of(&error, document), error)))
        });
        let result = catch_unwind(locked).ok().flatten().ok_or_else(|| broken(py))?;
        result.map_err(|(source, error)| edit_error(py, &error, &source))
    }

    /// After a panic the text may be half edited, so none is given out.
    fn lock(&self) -> Option<MutexGuard<'_, Arc<Document>>> {
        self.0.lock().ok()
    }
}

/// Runs `work` on one version of a document.
pub fn read<T, E: Into<Failure>>(
    py: Python<'_>,
    document: &Document,
    work: impl FnOnce(&Document) -> Result<T, E>,
) -> PyResult<T> {
    let result = catch_unwind(AssertUnwindSafe(|| work(document))).map_err(|_| broken(py))?;
    result.map_err(|failure| {
        failure.into().raise(|error| edit_error(py, error, &source_of(error, document)))
    })
}

fn source_of(error: &Error, document: &Document) -> String {
    error.span().map(|_| document.to_string()).unwrap_or_default()
}

#[cold]
fn broken(py: Python<'_>) -> PyErr {
    let error = Error::new(ErrorKind::Internal, "a fault in tomlrs has broken this document");
    edit_error(py, &error.with_hint("parse the text again"), "")
}
