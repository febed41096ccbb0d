//! Paths: a string in key syntax, or a sequence of keys and indexes.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PySequence, PyString, PyTuple};
use tomlrs::{Error, ErrorKind, Path, Segment};

use crate::error::edit_error;
use crate::guard::guarded;

/// Adds the path that `object` stands for to the end of `path`.
pub fn extend_path(mut path: Path, object: &Bound<'_, PyAny>) -> PyResult<Path> {
    if let Ok(text) = object.cast::<PyString>() {
        let text = key_text(text)?;
        let py = object.py();
        let parsed = guarded(py, || Path::parse(text).map_err(|it| edit_error(py, &it, text)))?;
        parsed.segments().iter().for_each(|segment| path.push(segment.clone()));
    } else if let Ok(tuple) = object.cast::<PyTuple>() {
        for part in tuple {
            path.push(segment(&part)?);
        }
    } else if let Ok(sequence) = object.cast::<PySequence>()
        && !object.is_instance_of::<PyBytes>()
        && !object.is_instance_of::<PyByteArray>()
    {
        for part in sequence.try_iter()? {
            path.push(segment(&part?)?);
        }
    } else {
        return Err(PyTypeError::new_err(format!(
            "a path is a str in key syntax, or a list or tuple of keys and indexes, not {}",
            object.get_type().name()?
        )));
    }
    Ok(path)
}

pub fn segment(part: &Bound<'_, PyAny>) -> PyResult<Segment> {
    if let Ok(key) = part.cast::<PyString>() {
        return Ok(Segment::Key(key_text(key)?.to_owned()));
    }
    if !part.is_instance_of::<PyInt>() {
        let found = part.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "a key is a str and an index an int, not {found}"
        )));
    }
    part.extract().map(Segment::Index).map_err(|_| {
        let message = format!("{part} cannot be an index in a path, where indexes count from 0");
        edit_error(part.py(), &Error::new(ErrorKind::InvalidPath, message), "")
    })
}

fn key_text<'a>(key: &'a Bound<'_, PyString>) -> PyResult<&'a str> {
    key.to_str().map_err(|_| {
        let error = Error::new(ErrorKind::Encoding, "the key contains a lone surrogate");
        edit_error(key.py(), &error, "")
    })
}

pub fn path_to_python<'py>(py: Python<'py>, path: &Path) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, path.segments().iter().map(|segment| segment_to_python(py, segment)))
}

pub fn segment_to_python<'py>(py: Python<'py>, segment: &Segment) -> Bound<'py, PyAny> {
    match segment {
        Segment::Key(key) => PyString::new(py, key).into_any(),
        Segment::Index(index) => PyInt::new(py, *index).into_any(),
    }
}
