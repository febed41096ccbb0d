//! Saving data into a document: as they are, or through a type.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tomlrs::host::{Progress, TypedSave};
use tomlrs::{Document, Error, ErrorKind, Path, UpdateOptions, Value};

use super::{Handle, Object};
use crate::calls::{call, import};
use crate::decode::Objects;
use crate::encode::{Conversion, to_value};
use crate::error::{Failure, edit_error};
use crate::path::extend_path;

/// How often a typed save starts again because the document was used meanwhile.
const MOST_ATTEMPTS: usize = 100;

/// Change `text` as little as possible so that it decodes to `value`.
///
/// With `base`, only what differs between it and `value` is written, and all else stays. With `type`,
/// the base is what that type reads from the text. `at` is the path of the table that `value` stands
/// for. The other options are those of `decode`, and those of `encode` for what is written.
#[pyfunction]
#[pyo3(signature = (text, value, /, **options))]
pub fn update<'py>(
    text: &Object<'py>,
    value: &Object<'py>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Object<'py>> {
    let (py, options) = (text.py(), options.map(|options| options.copy()).transpose()?);
    let take = |name: &str| match &options {
        Some(options) => options.call_method1("pop", (name, py.None())),
        None => Ok(py.None().into_bound(py)),
    };
    let (base, at, schema) = (take("base")?, take("at")?, take("type")?);
    let parse_float = take("parse_float")?;
    let handle = Bound::new(py, Handle::parse(text, options.as_ref())?)?;
    if schema.is_none() {
        handle.get().merge(value, &base, &at)?;
    } else {
        let save = import(py, c"tomlrs._typed_save")?.getattr("save")?;
        let reader = (schema, parse_float).into_pyobject(py)?;
        let place = (handle.clone(), at).into_pyobject(py)?;
        call(&save, [&place, &reader, value, &base])?;
    }
    handle.get().text(py)
}

/// What `tomlrs._typed_save` hands to the core's typed save.
#[derive(FromPyObject)]
pub struct Typed<'py> {
    /// The value with all its fields, and without those that have their default.
    full: Object<'py>,
    without_defaults: Object<'py>,
    parse_float: Option<Object<'py>>,
    /// From the data of a text to `(True, all fields)`, or to `(False, the path of a fault)`.
    read: Object<'py>,
    /// The hook for the values of fields.
    convert: Object<'py>,
}

impl Handle {
    pub(super) fn merge(
        &self,
        value: &Object<'_>,
        base: &Object<'_>,
        at: &Object<'_>,
    ) -> PyResult<()> {
        let (py, value) = (value.py(), self.value(value)?);
        let base = (!base.is_none()).then(|| self.value(base)).transpose()?;
        let mut options = UpdateOptions::new().at(self.path_or_here(at)?);
        options.base = base.as_ref();
        self.shared.document.edit(py, |document| document.update_with(&value, &options))
    }

    /// False, and nothing changes, if the type refuses every text that holds the value.
    pub(super) fn merge_typed(&self, typed: &Typed<'_>, at: &Object<'_>) -> PyResult<bool> {
        let (py, at) = (at.py(), self.path_or_here(at)?);
        // The type's validators are Python code, so the work is done on a copy.
        for _ in 0..MOST_ATTEMPTS {
            let (before, saved) = self.shared.document.read(py, |version| {
                self.saved(py, version, typed, &at).map(|saved| (Arc::clone(version), saved))
            })?;
            let Some(after) = saved else { return Ok(false) };
            if self.shared.document.replace(py, &before, after)? {
                return Ok(true);
            }
        }
        let error = Error::new(ErrorKind::Changed, "the document keeps changing during the update");
        Err(edit_error(py, &error, ""))
    }

    fn saved<'py>(
        &self,
        py: Python<'py>,
        document: &Document,
        typed: &Typed<'py>,
        at: &Path,
    ) -> Result<Option<Document>, Failure> {
        let start = self.entry.map_or_else(|| Ok(Path::new()), |entry| document.path_of(entry))?;
        let at: Path = start.segments().iter().chain(at.segments()).cloned().collect();
        let full = self.fields(typed, &typed.full)?;
        let mut save = TypedSave::new(document.clone(), full, Some(at.clone()));
        save.set_lean(self.fields(typed, &typed.without_defaults)?);
        save.set_writes_nulls(self.shared.writing.write_nulls);
        loop {
            match save.advance(self.reading(py, typed, save.text(), &at)?)? {
                Progress::Read => {}
                Progress::Done => return Ok(Some(save.into_document())),
                Progress::Unfit => return Ok(None),
            }
        }
    }

    /// What the type makes of `text`, or the path at which it refuses it.
    fn reading<'py>(
        &self,
        py: Python<'py>,
        typed: &Typed<'py>,
        text: &str,
        at: &Path,
    ) -> Result<Result<Value, Path>, Failure> {
        let mut options = self.shared.reading.clone().allow_empty_document(true);
        options.allow_null |= self.shared.writing.write_nulls;
        let tree = tomlrs::decode_with(text, &options)?;
        let Ok(item) = tree.root().get_in(at) else { return Ok(Err(Path::new())) };
        let data = Objects::new(py, tree.node_count(), typed.parse_float.clone()).convert(item)?;
        Ok(match call(&typed.read, [&data])?.extract()? {
            (true, fields) => Ok(self.fields(typed, &fields)?),
            (false, path) => Err(extend_path(Path::new(), &path)?),
        })
    }

    fn fields<'py>(&self, typed: &Typed<'py>, fields: &Object<'py>) -> PyResult<Value> {
        let (max_depth, default) = (self.shared.reading.max_depth, Some(&typed.convert));
        to_value(fields, Conversion { max_depth, default, copies_layout: false })
    }

    fn path_or_here(&self, path: &Object<'_>) -> PyResult<Path> {
        if path.is_none() { Ok(self.here()) } else { self.path(path) }
    }
}
