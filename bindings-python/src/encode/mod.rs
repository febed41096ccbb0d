//! Python objects to text, or to the core's values for an edit.

mod datetimes;
mod objects;
mod plain;
pub mod styled;

use std::cell::Cell;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tomlrs::Value;
use tomlrs::host::Builder;

pub use self::objects::Conversion;
use crate::calls::call;
use crate::decode::new_string;
use crate::error::{Failure, encode_error};
use crate::guard::guarded;
use crate::options::{Writing, read_keywords};

/// A larger buffer for text is freed after use.
const LARGEST_SPARE_TEXT: usize = 2 << 20;

thread_local! {
    /// Buffers for the next call. A call that a hook makes finds none, and gets its own.
    static SPARE: Cell<Option<Box<(Builder, String)>>> = const { Cell::new(None) };
}

/// Encode a mapping or a dataclass as TOML text. A Document gives its own text, comments included,
/// unless there are options.
///
/// `default` is called with each object that TOML has no type for, and returns its replacement. The
/// other options are `indent`, `indent_tables`, `line_width`, `items_per_line`, `sort_keys`,
/// `newline`, `skip_nulls`, `write_nulls`, `multiline_strings`, `align_entries`, `align_comments`,
/// `pad_arrays`, `final_newline`, `big_integers` and `max_depth`. Raises TOMLEncodeError.
#[pyfunction]
#[pyo3(signature = (value, /, **options))]
pub fn encode<'py>(
    value: &Bound<'py, PyAny>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = value.py();
    if options.is_none_or(|options| options.is_empty())
        && !value.is_exact_instance_of::<PyDict>()
        && let Some(text) = value.get_type().getattr_opt("_toml_text")?
    {
        return call(&text, [value]);
    }
    let mut writing = Writing::default();
    read_keywords(options, |keyword| writing.take(keyword))?;
    let (max_depth, default) = (writing.options.max_depth, writing.default.as_ref());
    let conversion = Conversion { max_depth, default, copies_layout: false };
    with_buffers(py, max_depth, |builder, text| {
        if !plain::encode(value, text, &writing.options) {
            objects::fill(builder, value, conversion)?;
            builder.encode_into(text, &writing.options)?;
        }
        new_string(py, text)
    })
}

pub fn to_value<'py>(
    object: &Bound<'py, PyAny>,
    conversion: Conversion<'_, 'py>,
) -> PyResult<Value> {
    with_buffers(object.py(), conversion.max_depth, |builder, _| {
        objects::fill(builder, object, conversion)?;
        Ok(builder.to_value()?)
    })
}

pub fn json_schema_value(schema: &Bound<'_, PyAny>) -> PyResult<Value> {
    let max_depth = tomlrs::MAX_DEPTH_CEILING;
    to_value(schema, Conversion { max_depth, default: None, copies_layout: false })
}

fn with_buffers<T>(
    py: Python<'_>,
    max_depth: usize,
    work: impl FnOnce(&mut Builder, &mut String) -> Result<T, Failure>,
) -> PyResult<T> {
    let mut buffers =
        SPARE.take().unwrap_or_else(|| Box::new((Builder::new(max_depth), String::new())));
    let (builder, text) = &mut *buffers;
    // After a panic the buffers are dropped, whatever state they are in.
    let result = guarded(py, || Ok(work(builder, text)))?;
    builder.reset(max_depth);
    text.clear();
    text.shrink_to(LARGEST_SPARE_TEXT);
    SPARE.set(Some(buffers));
    result.map_err(|failure| failure.raise(|error| encode_error(py, error)))
}
