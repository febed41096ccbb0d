//! Saving data into a document or a file: as they are, or through a type.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use tomlrs::host::{self, LockedFile, Progress, TypedSave};
use tomlrs::{Document, EncodeOptions, Error, ErrorKind, Path, UpdateOptions, Value};

use super::{Handle, Object};
use crate::calls::{call, import};
use crate::decode::{Fault, Objects};
use crate::encode::{Conversion, json_schema_value, to_value};
use crate::error::{Failure, edit_error, encode_error};
use crate::files::{Mode, on_file};
use crate::guard::guarded;
use crate::options::{Keyword, Writing, read_keywords};

/// How often a typed save starts again because the document was used meanwhile.
const MOST_ATTEMPTS: usize = 100;

/// Change `text` as little as possible so that it decodes to `value`.
///
/// With `base`, only what differs between it and `value` is written, and all else stays. With `type`,
/// the base is what that type reads from the text. `at` is the path of the table that `value` stands
/// for. `on_conflict` and `match_by` guide the merge. The other options are those of `decode`, and
/// those of `encode` for what is written.
#[pyfunction]
#[pyo3(signature = (text, value, /, **options))]
pub fn update<'py>(
    text: &Object<'py>,
    value: &Object<'py>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Object<'py>> {
    let mut request = Request::default();
    let handle = Handle::parse_with(text, options, |keyword| request.take(keyword))?;
    handle.save_value(value, &request)?;
    handle.text(text.py())
}

/// `update` on a file, under its lock. Tells whether it wrote.
#[pyfunction]
pub fn update_file<'py>(
    path: PathBuf,
    value: &Object<'py>,
    mode: Mode,
    options: &Bound<'py, PyDict>,
) -> PyResult<bool> {
    let py = value.py();
    let file = on_file(py, &path, || LockedFile::open(&path))?;
    let saved = update(&PyBytes::new(py, file.bytes()), value, Some(options))?;
    let text: &str = saved.extract()?;
    on_file(py, &path, || file.write(text.as_bytes(), mode.0))
}

/// The options of one save.
#[derive(Default)]
pub(super) struct Request<'py> {
    base: Option<Object<'py>>,
    at: Option<Object<'py>>,
    schema: Option<Object<'py>>,
    parse_float: Option<Object<'py>>,
    /// In place of the document's own.
    writing: Option<EncodeOptions>,
}

impl<'py> Request<'py> {
    fn take(&mut self, keyword: &Keyword<'_, 'py>) -> bool {
        let field = match keyword.name {
            "base" => &mut self.base,
            "at" => &mut self.at,
            "type" => &mut self.schema,
            "parse_float" => &mut self.parse_float,
            _ => return false,
        };
        *field = keyword.given();
        true
    }

    /// For a document that has the options `own`. An option that is `None` is not given.
    pub fn of(options: &Bound<'py, PyDict>, own: &EncodeOptions) -> PyResult<Self> {
        let mut request = Self::default();
        let mut writing = Writing { options: own.clone(), default: None };
        read_keywords(Some(options), |keyword| {
            Ok(keyword.value.is_none() || request.take(keyword) || writing.take(keyword)?)
        })?;
        request.writing = Some(writing.options).filter(|options| options != own);
        Ok(request)
    }
}

/// A type, as `tomlrs._typed_save` runs it.
struct Typed<'py> {
    runner: Object<'py>,
    parse_float: Option<Object<'py>>,
    /// The value with all its fields, and without those that have their default.
    full: Value,
    lean: Value,
    base: Option<Value>,
}

/// What a type makes of the data of a text.
#[derive(FromPyObject)]
struct Reading<'py> {
    fields: Object<'py>,
    faults: Vec<Fault<'py>>,
}

impl Handle {
    pub(super) fn save_value<'py>(
        &self,
        value: &Object<'py>,
        request: &Request<'py>,
    ) -> PyResult<()> {
        let py = value.py();
        let at = request.at.as_ref().map_or_else(|| Ok(self.here()), |at| self.path(at))?;
        if let Some(schema) = &request.schema {
            return self.save_typed(&self.typed(schema, value, request)?, &at, &request.writing);
        }
        let value = self.value(value)?;
        let base = request.base.as_ref().map(|base| self.value(base)).transpose()?;
        let mut options = UpdateOptions::new().at(at);
        options.base = base.as_ref();
        let (own, writing) = (&self.shared.writing, &request.writing);
        self.shared.document.edit(py, |document| {
            let Some(writing) = writing else { return document.update_with(&value, &options) };
            document.set_encode_options(writing.clone());
            let result = document.update_with(&value, &options);
            document.set_encode_options(own.clone());
            result
        })
    }

    fn typed<'py>(
        &self,
        schema: &Object<'py>,
        value: &Object<'py>,
        request: &Request<'py>,
    ) -> PyResult<Typed<'py>> {
        let (py, parse_float) = (value.py(), request.parse_float.clone());
        let hooks = (&parse_float, &self.default).into_pyobject(py)?;
        let runner =
            call(&import(py, c"tomlrs._typed_save")?.getattr("Runner")?, [schema, &hooks])?;
        let dump = |method, value| self.fields(&runner, &call(&runner.getattr(method)?, [value])?);
        let (mut full, lean) = (dump("dump", value)?, dump("dump_without_defaults", value)?);
        let base = request.base.as_ref().map(|base| dump("dump", base)).transpose()?;
        if request.writing.as_ref().unwrap_or(&self.shared.writing).add_missing_keys {
            let json_schema = json_schema_value(&call(&runner.getattr("json_schema")?, [])?)?;
            guarded(py, || {
                host::describe(&mut full, &json_schema);
                Ok(())
            })?;
        }
        Ok(Typed { runner, parse_float, full, lean, base })
    }

    fn save_typed(
        &self,
        typed: &Typed,
        at: &Path,
        writing: &Option<EncodeOptions>,
    ) -> PyResult<()> {
        let (py, own) = (typed.runner.py(), &self.shared.writing);
        // The type's validators are Python code, so the work is done on a copy.
        for _ in 0..MOST_ATTEMPTS {
            let (before, after) = self.shared.document.read(py, |version| {
                let mut copy = Document::clone(version);
                copy.set_encode_options(writing.as_ref().unwrap_or(own).clone());
                let mut saved = self.saved(copy, typed, at)?;
                saved.set_encode_options(own.clone());
                Ok::<_, Failure>((Arc::clone(version), saved))
            })?;
            if self.shared.document.replace(py, &before, after)? {
                return Ok(());
            }
        }
        let error = Error::new(ErrorKind::Changed, "the document keeps changing during the update");
        Err(edit_error(py, &error, ""))
    }

    fn saved(&self, document: Document, typed: &Typed, at: &Path) -> Result<Document, Failure> {
        let start = self.entry.map_or_else(|| Ok(Path::new()), |entry| document.path_of(entry))?;
        let at: Path = start.segments().iter().chain(at.segments()).cloned().collect();
        let mut save = TypedSave::new(document, typed.full.clone(), Some(at.clone()));
        save.set_lean(typed.lean.clone());
        if let Some(base) = &typed.base {
            save.set_base(base.clone());
        }
        loop {
            let Reading { fields, faults } = self.reading(typed, save.text(), &at)?;
            let progress = match faults.is_empty() {
                true => save.accept(self.fields(&typed.runner, &fields)?),
                false => save.refuse(&faults.iter().map(for_core).collect::<PyResult<Vec<_>>>()?),
            };
            match progress? {
                Progress::Read => {}
                Progress::Done => return Ok(save.into_document()),
                Progress::Unfit => return Err(refusal(typed.runner.py(), faults.first())?.into()),
            }
        }
    }

    fn reading<'py>(
        &self,
        typed: &Typed<'py>,
        text: &str,
        at: &Path,
    ) -> Result<Reading<'py>, Failure> {
        let Typed { runner, parse_float, .. } = typed;
        let mut options = self.shared.reading.clone().allow_empty_document(true);
        options.allow_null |= self.shared.writing.write_nulls;
        let tree = tomlrs::decode_with(text, &options)?;
        let mut objects = Objects::new(runner.py(), tree.node_count(), parse_float.clone());
        let read = runner.getattr("read")?;
        let reading = match tree.root().get_in(at) {
            Ok(item) => call(&read, [&objects.convert(item)?]),
            Err(_) => call(&read, []),
        };
        Ok(reading?.extract()?)
    }

    fn fields<'py>(&self, runner: &Object<'py>, fields: &Object<'py>) -> PyResult<Value> {
        let (max_depth, convert) = (self.shared.reading.max_depth, runner.getattr("convert")?);
        to_value(fields, Conversion { max_depth, default: Some(&convert), copies_layout: false })
    }
}

fn for_core(fault: &Fault) -> PyResult<host::Fault> {
    let error = fault.to_error()?;
    let mut path = error.path().clone();
    if let Some(key) = &fault.missing_key {
        path.push(key.as_str());
    }
    Ok(host::Fault { kind: error.kind(), path })
}

/// The exception for a value that its own type refuses.
fn refusal(py: Python<'_>, fault: Option<&Fault>) -> PyResult<PyErr> {
    let reason = fault.map(Fault::to_error).transpose()?;
    let message = format!(
        "the type would not read this value back: {}",
        reason.as_ref().map_or("it has no place in the text", Error::message)
    );
    let path = reason.map(|reason| reason.path().clone()).unwrap_or_default();
    let error = encode_error(py, &Error::new(ErrorKind::InvalidValue, message).with_path(path));
    let cause = fault.map(|fault| fault.cause.clone()).filter(|cause| !cause.is_none());
    error.set_cause(py, cause.map(PyErr::from_value));
    Ok(error)
}
