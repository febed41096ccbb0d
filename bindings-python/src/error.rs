//! The core's errors as the exceptions of `tomlrs._errors`.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};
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
    Source::new(py, source).exception("TOMLDecodeError", error)
}

/// Several faults in `source`, which share one copy of it.
#[cold]
pub fn decode_errors(py: Python<'_>, errors: &[Error], source: &[u8]) -> Vec<PyErr> {
    let mut source = Source::new(py, source);
    errors.iter().map(|error| source.exception("TOMLDecodeError", error)).collect()
}

/// A value that TOML cannot hold.
#[cold]
pub fn encode_error(py: Python<'_>, error: &Error) -> PyErr {
    Source::new(py, b"").exception("TOMLEncodeError", error)
}

/// A refused look-up, edit or option. `source` is the document's text, if there is one.
#[cold]
pub fn edit_error(py: Python<'_>, error: &Error, source: &str) -> PyErr {
    let class = match error.kind() {
        ErrorKind::NotFound => "TOMLLookupError",
        ErrorKind::UnsupportedValue => "TOMLEncodeError",
        // With a position, it is a value of the text that Python cannot hold.
        ErrorKind::OutOfRange if error.span().is_none() => "TOMLEncodeError",
        _ => "TOMLError",
    };
    Source::new(py, source.as_bytes()).exception(class, error)
}

/// The text that errors are about.
struct Source<'a, 'py> {
    bytes: &'a [u8],
    /// Each stretch of invalid UTF-8 is one replacement character here. Spans index this.
    doc: Bound<'py, PyString>,
    /// The offset that was converted last, in bytes and in characters.
    last: (usize, usize),
}

impl<'a, 'py> Source<'a, 'py> {
    fn new(py: Python<'py>, bytes: &'a [u8]) -> Self {
        Self { bytes, doc: PyString::new(py, &String::from_utf8_lossy(bytes)), last: (0, 0) }
    }

    fn exception(&mut self, class: &str, error: &Error) -> PyErr {
        let py = self.doc.py();
        let class = if error.kind() == ErrorKind::InvalidOption { "TOMLError" } else { class };
        let mut build = || {
            let make = import(py, c"tomlrs._errors")?.getattr(class)?.getattr("_from_core")?;
            call(&make, [&PyString::new(py, &error.to_string()), &*self.fields(error)?])
        };
        build().map_or_else(|failed| failed, PyErr::from_value)
    }

    fn fields(&mut self, error: &Error) -> PyResult<Bound<'py, PyDict>> {
        let py = self.doc.py();
        let mut convert = |span| Span::new(span, |offset| self.in_characters(offset));
        let fields = PyDict::new(py);
        fields.set_item("kind", error.kind().as_str())?;
        fields.set_item("message", error.message())?;
        fields.set_item("hint", error.hint())?;
        fields.set_item("path", path_to_python(py, error.path())?)?;
        if error.paths().len() > 1 {
            let paths = error.paths().iter().map(|path| path_to_python(py, path));
            fields.set_item("_paths", PyTuple::new(py, paths.collect::<PyResult<Vec<_>>>()?)?)?;
        }
        fields.set_item("span", error.span().map(&mut convert))?;
        fields.set_item("first_definition", error.first_definition().map(convert))?;
        fields.set_item("doc", &self.doc)?;
        if let Some(file) = error.file() {
            fields.set_item("filename", file.as_os_str())?;
        }
        Ok(fields)
    }

    fn in_characters(&mut self, offset: usize) -> usize {
        let count = |bytes| String::from_utf8_lossy(bytes).chars().count();
        let (offset, (bytes, characters)) = (offset.min(self.bytes.len()), self.last);
        let characters = match offset < bytes {
            true => characters.saturating_sub(count(&self.bytes[offset..bytes])),
            false => characters + count(&self.bytes[bytes..offset]),
        };
        self.last = (offset, characters);
        characters
    }
}
