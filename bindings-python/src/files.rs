//! The core's file functions, with the exceptions of Python's own.

use std::path::{Path, PathBuf};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use tomlrs::{Error, host};

use crate::error::edit_error;
use crate::guard::guarded;
use crate::options::Keyword;

/// The bytes of a file. On Windows this waits a moment for one that another program has open.
#[pyfunction]
pub fn read_file(py: Python<'_>, path: PathBuf) -> PyResult<Bound<'_, PyBytes>> {
    Ok(PyBytes::new(py, &on_file(py, &path, || host::read_file(&path))?))
}

/// Write `text` to a file, and change nothing else about it.
#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, text: &str, mode: Mode) -> PyResult<bool> {
    on_file(py, &path, || host::save_file(&path, text.as_bytes(), None, mode.0))
}

/// The permissions of a new file, if the caller gave any.
pub struct Mode(pub Option<u32>);

impl FromPyObject<'_, '_> for Mode {
    type Error = PyErr;

    fn extract(mode: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let keyword = Keyword { name: "mode", value: &mode };
        keyword.given().map(|_| keyword.number()).transpose().map(Self)
    }
}

/// Runs `work` while other threads go on.
pub fn on_file<T: Send>(
    py: Python<'_>,
    path: &Path,
    work: impl FnOnce() -> tomlrs::Result<T> + Send,
) -> PyResult<T> {
    guarded(py, || py.detach(work).map_err(|error| exception(py, &error, path)))
}

fn exception(py: Python<'_>, error: &Error, path: &Path) -> PyErr {
    let Some(cause) = error.io_error() else { return edit_error(py, error, "") };
    let Some(errno) = error.errno() else { return PyOSError::new_err(error.to_string()) };
    // OSError shows the number and the file itself. What else the message says must stay, since it
    // may name a copy of the old text.
    let message = error.message();
    let usual_start = |verb| message.strip_prefix(&format!("cannot {verb} {}: ", path.display()));
    let reason = usual_start("write").or_else(|| usual_start("read")).unwrap_or(message);
    let code = cause.raw_os_error();
    let reason = reason.replace(&format!(" (os error {})", code.unwrap_or(errno)), "");
    // From a number, OSError picks its subclass, such as PermissionError.
    let path = path.as_os_str().to_owned();
    match code.filter(|_| cfg!(windows)) {
        Some(winerror) => PyOSError::new_err((errno, reason, path, winerror)),
        None => PyOSError::new_err((errno, reason, path)),
    }
}
