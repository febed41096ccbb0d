//! Text to Python objects.

mod datetimes;
mod objects;
mod strings;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tomlrs::{DecodeOptions, ErrorKind, Path, Tree};

pub use self::objects::Objects;
pub use self::strings::new_string;
use crate::calls::{call, import};
use crate::error::{decode_error, decode_errors};
use crate::guard::guarded;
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

/// The mistakes of a text as a list of TOMLDecodeErrors, in their order and at most 100.
///
/// The options are those of `decode`, which raises the first of the list and succeeds if it is empty.
#[pyfunction]
#[pyo3(signature = (text, /, **options))]
pub fn check<'py>(
    text: &Bound<'py, PyAny>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = text.py();
    // Python's dates and the caller's type refuse some valid TOML, which only decoding shows.
    let Err(first) = decode(text, options) else { return Ok(PyList::empty(py).into_any()) };
    if !first.is_instance(py, &import(py, c"tomlrs._errors")?.getattr("TOMLDecodeError")?) {
        return Err(first);
    }
    let mut reading = Reading::default();
    read_keywords(options, |keyword| reading.take(keyword))?;
    let (input, options) = (Input::new(text)?, &reading.options);
    let bytes = input.bytes();
    let errors = input.allowing_threads(py, || tomlrs::check_with(bytes, options))?;
    if !errors.is_empty() {
        return decode_errors(py, &errors, bytes).into_bound_py_any(py);
    }
    let faults: Vec<Bound<'py, PyAny>> = first.value(py).getattr("errors")?.extract()?;
    if faults.is_empty() { [first].into_bound_py_any(py) } else { faults.into_bound_py_any(py) }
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
    let mut objects = Objects::new(py, tree.node_count(), reading.parse_float);
    let data = guarded(py, move || Ok(objects.convert(tree.root())))?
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
    let mut errors = Vec::with_capacity(faults.len());
    for (path, kind, message) in faults {
        let known = ErrorKind::ALL.iter().find(|known| known.as_str() == kind);
        let kind = known.copied().unwrap_or(ErrorKind::InvalidValue);
        errors.push(match tree.root().get_in(&extend_path(Path::new(), &path)?) {
            Ok(item) if kind == ErrorKind::UnknownKey => item.key_error(kind, message),
            Ok(item) => item.error(kind, message),
            Err(error) => error,
        });
    }
    Ok(decode_errors(py, &errors, input.bytes()))
}
