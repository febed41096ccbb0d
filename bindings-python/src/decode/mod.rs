//! Text to Python objects.

mod datetimes;
mod faults;
mod objects;
mod strings;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tomlrs::{DecodeOptions, Tree};

pub use self::faults::{Fault, check, locate};
pub use self::objects::Objects;
pub use self::strings::new_string;
use crate::calls::{call, import};
use crate::error::decode_error;
use crate::guard::guarded;
use crate::input::Input;
use crate::options::Reading;

/// Decode TOML text, given as str or as UTF-8 bytes, to dicts, lists and plain values.
///
/// `parse_float` makes each float from its text, and `type` validates the data as a dataclass,
/// TypedDict or pydantic model. The other options are `version`, `at`, `max_depth`, `allow_null`,
/// `allow_empty_values`, `allow_escaped_quotes`, `allow_duplicate_tables`,
/// `allow_empty_document` and `big_integers`. Raises TOMLDecodeError.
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
    let (py, reading, input) = (text.py(), Reading::of(options)?, Input::new(text)?);
    let data = plain_data(py, &input, &reading, extent)?;
    let Some(schema) = &reading.schema else { return Ok(data) };
    let validate = import(py, c"tomlrs._typed")?.getattr("validate")?;
    let source = (text, options, extent == Extent::Value).into_bound_py_any(py)?;
    call(&validate, [&data, schema, &source])
}

fn plain_data<'py>(
    py: Python<'py>,
    input: &Input,
    reading: &Reading<'py>,
    extent: Extent,
) -> PyResult<Bound<'py, PyAny>> {
    let tree = parse(py, input, &reading.options, extent)?;
    guarded(py, || {
        Objects::new(py, tree.node_count(), reading.parse_float.clone())
            .convert(tree.root())
            .map_err(|failure| failure.raise(|error| decode_error(py, error, input.bytes())))
    })
}
