//! The core's errors as the exceptions of `tomlrs._errors`.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use tomlrs::{Error, ErrorKind};

use crate::calls::{call, import};
use crate::nodes::Span;
use crate::path::path_to_python;

/// Why a conversion stopped. It is boxed to keep the frames of the recursive conversions small.
pub struct Failure(Box<Cause>);

enum Cause {
    Toml(Error),
    Python(PyErr),
}

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        Self(Box::new(Cause::Toml(error)))
    }
}

impl From<PyErr> for Failure {
    #[cold]
    fn from(error: PyErr) -> Self {
        Self(Box::new(Cause::Python(error)))
    }
}

impl Failure {
    /// The exception to raise; one that Python code raised passes through.
    pub fn raise(self, describe: impl FnOnce(&Error) -> PyErr) -> PyErr {
        match *self.0 {
            Cause::Toml(error) => describe(&error),
            Cause::Python(error) => error,
        }
    }
}

/// A fault in `source`, the text that was being read.
#[cold]
pub fn decode_error(py: Python<'_>, error: &Error, source: &[u8]) -> PyErr {
    exception(py, "TOMLDecodeError", error, source)
}

/// A value that TOML cannot hold.
#[cold]
pub fn encode_error(py: Python<'_>, error: &Error) -> PyErr {
    exception(py, "TOMLEncodeError", error, b"")
}

/// A refused look-up, edit or option. `source` is the document's text, if there is one.
#[cold]
pub fn edit_error(py: Python<'_>, error: &Error, source: &str) -> PyErr {
    let class = match error.kind() {
        ErrorKind::NotFound => "TOMLLookupError",
        ErrorKind::UnsupportedValue => "TOMLEncodeError",
        _ => "TOMLError",
    };
    exception(py, class, error, source.as_bytes())
}

fn exception(py: Python<'_>, class: &str, error: &Error, source: &[u8]) -> PyErr {
    let class = if error.kind() == ErrorKind::InvalidOption { "TOMLError" } else { class };
    let build = || {
        let make = import(py, c"tomlrs._errors")?.getattr(class)?.getattr("_from_core")?;
        call(&make, [&PyString::new(py, &error.to_string()), &*fields(py, error, source)?])
    };
    build().map_or_else(|failed| failed, PyErr::from_value)
}

fn fields<'py>(py: Python<'py>, error: &Error, source: &[u8]) -> PyResult<Bound<'py, PyDict>> {
    // Spans index `doc`, in which each stretch of invalid UTF-8 is one replacement character.
    let in_characters = |span| {
        Span::new(span, |offset| {
            String::from_utf8_lossy(&source[..offset.min(source.len())]).chars().count()
        })
    };
    let fields = PyDict::new(py);
    fields.set_item("kind", error.kind().as_str())?;
    fields.set_item("message", error.message())?;
    fields.set_item("hint", error.hint())?;
    fields.set_item("path", path_to_python(py, error.path())?)?;
    fields.set_item("span", error.span().map(in_characters))?;
    fields.set_item("first_definition", error.first_definition().map(in_characters))?;
    fields.set_item("doc", PyString::new(py, &String::from_utf8_lossy(source)))?;
    Ok(fields)
}
