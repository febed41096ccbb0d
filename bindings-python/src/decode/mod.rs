//! Text to Python objects.

mod datetimes;
mod objects;
mod strings;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tomlrs::{DecodeOptions, ErrorKind, Path, Tree};

pub use self::objects::Objects;
pub use self::strings::new_string;
use crate::calls::{call, import};
use crate::error::decode_error;
use crate::input::Input;
use crate::options::{Reading, read_keywords};
use crate::path::extend_path;

/// Decode TOML text, given as str or as UTF-8 bytes, to dicts, lists and plain values.
///
/// `parse_float` makes each float from its text, and `type` validates the data as a dataclass,
/// TypedDict or pydantic model. The other options are `version`, `at`, `max_depth`, `allow_null`,
/// `allow_empty_values`, `allow_escaped_quotes`, `allow_duplicate_tables` and
/// `allow_empty_document`. Raises TOMLDecodeError.
#[pyfunction]
#[pyo3(signature = (text, /, **options))]
pub fn decode<'py>(
    text: &Bound<'py, PyAny>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    read(text, options, Extent::File)
}

/// Decode the text of one value, such as `[1, 2]`, with the options of `decode`.
#[pyfunction]
#[pyo3(signature = (text, /, **options))]
pub fn decode_value<'py>(
    text: &Bound<'py, PyAny>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    read(text, options, Extent::Value)
}

/// What a text is to hold.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    File,
    Value,
}

fn parse<'a>(
    py: Python<'_>,
    input: &'a Input,
    options: &DecodeOptions,
    extent: Extent,
) -> PyResult<Tree<'a>> {
    input.read(py, |text| match extent {
        Extent::File => tomlrs::decode_with(text, options),
        Extent::Value => tomlrs::host::decode_value_tree(text, options),
    })
}

fn read<'py>(
    text: &Bound<'py, PyAny>,
    options: Option<&Bound<'py, PyDict>>,
    extent: Extent,
) -> PyResult<Bound<'py, PyAny>> {
    let py = text.py();
    let mut reading = Reading::default();
    read_keywords(options, |keyword| reading.take(keyword))?;
    let input = Input::new(text)?;
    let tree = parse(py, &input, &reading.options, extent)?;
    let data = Objects::new(py, tree.node_count(), reading.parse_float)
        .convert(tree.root())
        .map_err(|failure| failure.raise(|error| decode_error(py, error, input.bytes())))?;
    match reading.schema {
        Some(schema) => {
            let validate = import(py, c"tomlrs._typed")?.getattr("validate")?;
            let source = (text, options, extent == Extent::Value).into_bound_py_any(py)?;
            call(&validate, [&data, &schema, &source])
        }
        None => Ok(data),
    }
}

/// An exception with a position for each `(path, kind, message)` that a validator reported.
#[pyfunction]
pub fn locate<'py>(
    text: &Bound<'py, PyAny>,
    options: &Bound<'py, PyDict>,
    is_one_value: bool,
    faults: Vec<(Bound<'py, PyAny>, String, String)>,
) -> PyResult<Vec<PyErr>> {
    let py = text.py();
    let mut reading = Reading::default();
    read_keywords(Some(options), |keyword| reading.take(keyword))?;
    let input = Input::new(text)?;
    let extent = if is_one_value { Extent::Value } else { Extent::File };
    let tree = parse(py, &input, &reading.options, extent)?;
    let mut errors: Vec<PyErr> = Vec::with_capacity(faults.len());
    for (path, kind, message) in faults {
        let known = ErrorKind::ALL.iter().find(|known| known.as_str() == kind);
        let kind = known.copied().unwrap_or(ErrorKind::InvalidValue);
        let error = match tree.root().get_in(&extend_path(Path::new(), &path)?) {
            Ok(item) if kind == ErrorKind::UnknownKey => item.key_error(kind, message),
            Ok(item) => item.error(kind, message),
            Err(error) => error,
        };
        let error = decode_error(py, &error, input.bytes());
        // One copy of the text serves all.
        if let Some(first) = errors.first() {
            error.value(py).setattr("doc", first.value(py).getattr("doc")?)?;
        }
        errors.push(error);
    }
    Ok(errors)
}
