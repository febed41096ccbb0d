//! All faults of a text: those of its syntax, or else those that a type finds.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyList};
use tomlrs::host::list_faults;
use tomlrs::{Error, ErrorKind, Path};

use super::{Extent, parse, plain_data};
use crate::calls::{call, import};
use crate::encode::json_schema_value;
use crate::error::decode_errors;
use crate::guard::guarded;
use crate::input::Input;
use crate::options::Reading;
use crate::path::extend_path;

type Object<'py> = Bound<'py, PyAny>;

/// The mistakes of a text as a list of TOMLDecodeErrors, in their order and at most 100.
///
/// The options are those of `decode`, which raises the first of the list and succeeds if it is empty.
/// With `type`, `unknown_keys=True` also lists the keys that the type does not read.
#[pyfunction]
#[pyo3(signature = (text, /, *, unknown_keys=false, **options))]
#[pyo3(text_signature = "(text, /, **options)")]
pub fn check<'py>(
    text: &Object<'py>,
    unknown_keys: bool,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Object<'py>> {
    let (py, reading, input) = (text.py(), Reading::of(options)?, Input::new(text)?);
    if unknown_keys && reading.schema.is_none() {
        return Err(PyTypeError::new_err("unknown_keys needs a type"));
    }
    // Python's dates refuse some valid TOML, which only decoding shows.
    match (plain_data(py, &input, &reading, Extent::File), &reading.schema) {
        (Ok(_), None) => Ok(PyList::empty(py).into_any()),
        (Ok(data), Some(schema)) => {
            let check = import(py, c"tomlrs._typed")?.getattr("check")?;
            let source = (text, options, false).into_bound_py_any(py)?;
            call(&check, [&data, schema, &source, &PyBool::new(py, unknown_keys)])
        }
        (Err(first), _) => {
            if !first.is_instance(py, &import(py, c"tomlrs._errors")?.getattr("TOMLDecodeError")?) {
                return Err(first);
            }
            let (bytes, options) = (input.bytes(), &reading.options);
            let errors = input.allowing_threads(py, || tomlrs::check_with(bytes, options))?;
            let errors = decode_errors(py, &errors, bytes);
            if errors.is_empty() { vec![first] } else { errors }.into_bound_py_any(py)
        }
    }
}

/// One of a validator's errors, as `tomlrs._typed` has worked it out.
#[derive(FromPyObject)]
pub struct Fault<'py> {
    path: Object<'py>,
    kind: String,
    message: String,
    is_in_text: bool,
    pub missing_key: Option<String>,
    pub cause: Object<'py>,
}

impl Fault<'_> {
    pub fn to_error(&self) -> PyResult<Error> {
        let known = ErrorKind::ALL.iter().find(|known| known.as_str() == self.kind);
        let error = Error::new(known.copied().unwrap_or(ErrorKind::InvalidValue), &self.message);
        Ok(error.with_path(extend_path(Path::new(), &self.path)?))
    }
}

/// An exception for each fault, with its position, and one for each key that a JSON Schema lacks.
#[pyfunction]
pub fn locate<'py>(
    text: &Object<'py>,
    options: &Bound<'py, PyDict>,
    is_one_value: bool,
    faults: Vec<Fault<'py>>,
    json_schema: Option<Object<'py>>,
) -> PyResult<Vec<PyErr>> {
    let (py, reading, input) = (text.py(), Reading::of(Some(options))?, Input::new(text)?);
    let extent = if is_one_value { Extent::Value } else { Extent::File };
    let tree = parse(py, &input, &reading.options, extent)?;
    let json_schema = json_schema.as_ref().map(json_schema_value).transpose()?;
    let errors = |in_text| -> PyResult<Vec<Error>> {
        faults.iter().filter(|fault| fault.is_in_text == in_text).map(Fault::to_error).collect()
    };
    guarded(py, || {
        let mut listed = list_faults(tree.root(), errors(true)?, json_schema.as_ref());
        // The text may have a value at such a path too, but not the one that was refused.
        let at = tree.root().path();
        listed.extend(errors(false)?.into_iter().map(|error| {
            let path = at.segments().iter().chain(error.path().segments()).cloned().collect();
            error.with_path(path)
        }));
        listed.truncate(tomlrs::host::MOST_ERRORS);
        Ok(decode_errors(py, &listed, input.bytes()))
    })
}
