//! A Document that threads, signal handlers, finalizers and forked children may all use.
//!
//! No Python code runs while the lock is held, and no thread lets go of the interpreter meanwhile.
//! So nothing can come back for the lock on the same thread, and a fork never finds it taken.
//! Readers, who make Python objects, take the present version out of the lock and read that. An
//! edit that comes meanwhile works on a copy.
//!
//! A panic poisons the document for good, in a read too, since reads build parts of the layout.

use std::ops::Deref;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use pyo3::prelude::*;
use tomlrs::{Document, Error, ErrorKind};

use crate::characters::Characters;
use crate::error::{Failure, edit_error};
use crate::guard::catching;

pub struct SharedDocument {
    present: Mutex<Arc<Version>>,
    is_poisoned: AtomicBool,
}

/// The document between two edits.
#[derive(Clone)]
pub struct Version {
    document: Document,
    characters: OnceLock<Characters>,
}

impl Version {
    fn new(document: Document) -> Arc<Self> {
        Arc::new(Self { document, characters: OnceLock::new() })
    }

    /// Python's index of a byte of the text.
    pub fn index_at(&self, byte: usize) -> usize {
        let text = self.document.text();
        self.characters.get_or_init(|| Characters::of(text)).index_at(text, byte)
    }
}

impl Deref for Version {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}

impl SharedDocument {
    pub fn new(document: Document) -> Self {
        Self { present: Mutex::new(Version::new(document)), is_poisoned: AtomicBool::new(false) }
    }

    /// Runs `work` on the present version, without the lock. Later edits leave that version alone.
    pub fn read<T, E: Into<Failure>>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Arc<Version>) -> Result<T, E>,
    ) -> PyResult<T> {
        self.guarded(py, || {
            let version = Arc::clone(&*self.lock()?);
            Some(work(&version).map_err(|failure| {
                failure.into().raise(|error| edit_error(py, error, &source_of(error, &version)))
            }))
        })?
    }

    /// Makes `new` the present version, if `old` still is.
    pub fn replace(&self, py: Python<'_>, old: &Arc<Version>, new: Document) -> PyResult<bool> {
        self.guarded(py, || {
            let mut present = self.lock()?;
            let is_present = Arc::ptr_eq(&present, old);
            if is_present {
                *present = Version::new(new);
            }
            Some(is_present)
        })
    }

    /// Runs `work` under the lock. It is `Send` so that it cannot hold a token for the interpreter.
    pub fn edit<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Document) -> tomlrs::Result<T> + Send,
    ) -> PyResult<T> {
        self.locked(py, |version| {
            version.characters.take();
            work(&mut version.document)
        })
    }

    /// As `edit`, for work that leaves the text as it is.
    pub fn annotate<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Document) -> tomlrs::Result<T> + Send,
    ) -> PyResult<T> {
        self.locked(py, |version| work(&mut version.document))
    }

    fn locked<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Version) -> tomlrs::Result<T>,
    ) -> PyResult<T> {
        let result = self.guarded(py, || {
            let mut present = self.lock()?;
            let version = Arc::make_mut(&mut present);
            Some(work(version).map_err(|error| (source_of(&error, version), error)))
        })?;
        result.map_err(|(source, error)| edit_error(py, &error, &source))
    }

    /// `work` gives nothing if it finds the document poisoned.
    fn guarded<T>(&self, py: Python<'_>, work: impl FnOnce() -> Option<T>) -> PyResult<T> {
        catching(work).flatten().ok_or_else(|| self.poison(py))
    }

    fn lock(&self) -> Option<MutexGuard<'_, Arc<Version>>> {
        self.present.lock().ok().filter(|_| !self.is_poisoned.load(Ordering::Relaxed))
    }

    #[cold]
    fn poison(&self, py: Python<'_>) -> PyErr {
        self.is_poisoned.store(true, Ordering::Relaxed);
        let error = Error::new(ErrorKind::Internal, "a fault in tomlrs has broken this document");
        edit_error(py, &error.with_hint("parse the text again"), "")
    }
}

fn source_of(error: &Error, document: &Document) -> String {
    error.span().map(|_| document.to_string()).unwrap_or_default()
}
