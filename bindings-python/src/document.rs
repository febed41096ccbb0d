//! The core's Document behind a handle. The classes that users see are in `tomlrs._document`.

use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::{PyDict, PyList};
use pyo3::{PyTraverseError, PyVisit};
use tomlrs::host::{EntryId, Precision};
use tomlrs::{
    DecodeOptions, Document, Error, ErrorKind, Item, Kind, Path, RemoveOptions, Segment, Value,
};

use crate::collector::PausedCollector;
use crate::decode::{Objects, new_string};
use crate::encode::to_value;
use crate::error::{Failure, edit_error};
use crate::input::Input;
use crate::nodes::{Node, SyntaxNode};
use crate::options::{Writing, read_keywords, take_parser_option};
use crate::path::{extend_path, segment, segment_to_python};

type Object<'py> = Bound<'py, PyAny>;

/// `datetime` stops at microseconds, so writing back what was read must not count as a change.
const PRECISION: Precision = Precision { whole_floats_as_integers: false, second_digits: 6 };

struct Shared {
    document: Mutex<Document>,
    max_depth: usize,
}

/// A document, or one of its tables or arrays, which it follows through edits. Paths start there.
#[pyclass(frozen, eq, hash, module = "tomlrs._tomlrs")]
pub struct Handle {
    shared: Arc<Shared>,
    entry: Option<EntryId>,
    /// Each handle has its own reference to the hook, so that the cycle collector can count them.
    default: Option<Py<PyAny>>,
    #[pyo3(get)]
    is_table: bool,
}

/// Change `text` as little as possible so that it decodes to `value`.
///
/// The options are those of the parser, and those of `encode` for the values that are written.
#[pyfunction]
#[pyo3(signature = (text, value, /, **options))]
pub fn update<'py>(
    text: &Object<'py>,
    value: &Object<'py>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Object<'py>> {
    let handle = Handle::parse(text, options)?;
    let (py, value) = (text.py(), handle.value(value)?);
    handle.with(py, |document| document.update(&value))?;
    handle.text(py)
}

#[pymethods]
impl Handle {
    #[new]
    fn parse<'py>(text: &Object<'py>, options: Option<&Bound<'py, PyDict>>) -> PyResult<Self> {
        let (mut reading, mut writing) = (DecodeOptions::default(), Writing::default());
        // `max_depth` belongs to both.
        read_keywords(options, |keyword| {
            Ok(take_parser_option(&mut reading, keyword)? | writing.take(keyword)?)
        })?;
        let mut document = Input::new(text)?
            .read(text.py(), |text| tomlrs::parse_document_with(text, &reading))?;
        document.set_encode_options(writing.options);
        Ok(Self::root(document, reading.max_depth, writing.default.map(Bound::unbind)))
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.with(py, |document| new_string(py, &document.to_string()))
    }

    fn walk(&self, py: Python<'_>) -> PyResult<Vec<SyntaxNode>> {
        let (nodes, text) =
            self.with(py, |document| PyResult::Ok((document.walk(), document.to_string())))?;
        SyntaxNode::list(py, &nodes, &text)
    }

    fn dump(&self, py: Python<'_>) -> PyResult<String> {
        self.with(py, |document| PyResult::Ok(document.dump()))
    }

    fn size(&self, py: Python<'_>) -> PyResult<usize> {
        self.read(py, &self.here(), |item| Ok(item.len()))
    }

    fn keys<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let keys: Vec<String> = self.read(py, &self.here(), |item| {
            Ok(item.children().map(|child| child.key().to_owned()).collect())
        })?;
        PyList::new(py, keys)
    }

    fn has(&self, key: &Object<'_>) -> PyResult<bool> {
        let segment = segment(key)?;
        self.read(key.py(), &self.here(), |item| Ok(child_of(item, &segment).is_some()))
    }

    /// The key or index that this entry now has in its parent, unless it was removed.
    fn key<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let path = self.with(py, |document| {
            PyResult::Ok(self.entry.and_then(|id| document.path_of(id).ok()))
        })?;
        Ok(path.and_then(|path| Some(segment_to_python(py, path.segments().last()?))))
    }

    /// The entry under one key or index: a scalar, the handle of a table or an array, or `missing`.
    fn child<'py>(&self, key: &Object<'py>, missing: Object<'py>) -> PyResult<Object<'py>> {
        let (py, segment) = (key.py(), segment(key)?);
        self.with(py, |document| match self.pin(py, document, &segment)? {
            Some(handle) => Ok(Bound::new(py, handle)?.into_any()),
            None => match child_of(document.get_in(self.here())?, &segment) {
                Some(scalar) => Objects::new(py, 1, None).convert(scalar),
                None => Ok(missing),
            },
        })
    }

    /// The handle of the entry under one key or index, if that is a table or an array.
    fn container(&self, key: &Object<'_>) -> PyResult<Option<Self>> {
        let segment = segment(key)?;
        self.with(key.py(), |document| self.pin(key.py(), document, &segment))
    }

    /// The same data in a document of their own.
    fn snapshot(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        let value = self.read(py, &self.here(), |item| Ok(item.to_value()))?;
        let copy = Self::root(Document::new(), self.shared.max_depth, self.default(py));
        copy.with(py, |document| {
            document.set_in("value", value)?;
            copy.pin(py, document, &Segment::Key("value".into()))
        })
    }

    fn get<'py>(&self, path: &Object<'py>) -> PyResult<Object<'py>> {
        // A guess at the number of values below, for the cache of strings.
        let convert = |item: Item<'_>| Objects::new(path.py(), item.len() * 32, None).convert(item);
        self.read(path.py(), &self.path(path)?, convert)
    }

    fn node(&self, path: &Object<'_>) -> PyResult<Node> {
        self.at(path, |document, path| Ok(Node::new(document.node(path)?, document.text())))
    }

    fn form(&self, path: &Object<'_>) -> PyResult<&'static str> {
        self.at(path, |document, path| Ok(document.form_in(path)?.as_str()))
    }

    fn raw(&self, path: &Object<'_>) -> PyResult<String> {
        self.at(path, |document, path| document.raw_in(path))
    }

    fn comment_above(&self, path: &Object<'_>) -> PyResult<Option<String>> {
        self.at(path, |document, path| document.comment_above(path))
    }

    fn trailing_comment(&self, path: &Object<'_>) -> PyResult<Option<String>> {
        self.at(path, |document, path| document.trailing_comment(path))
    }

    fn set(&self, path: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
        let value = self.value(value)?;
        self.at(path, |document, path| document.set_in(path, value))
    }

    fn append(&self, path: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
        let value = self.value(value)?;
        self.at(path, |document, path| document.append_in(path, value))
    }

    fn insert(&self, path: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
        let value = self.value(value)?;
        self.at(path, |document, path| document.insert_in(path, value))
    }

    fn remove(&self, path: &Object<'_>, keep_comments: bool) -> PyResult<()> {
        let options = RemoveOptions::default().keep_comments(keep_comments);
        self.at(path, |document, path| document.remove_in_with(path, &options))
    }

    fn rename(&self, path: &Object<'_>, key: &str) -> PyResult<()> {
        self.at(path, |document, path| document.rename_in(path, key))
    }

    fn set_comment_above(&self, path: &Object<'_>, comment: Option<&str>) -> PyResult<()> {
        self.at(path, |document, path| document.set_comment_above(path, comment))
    }

    fn set_trailing_comment(&self, path: &Object<'_>, comment: Option<&str>) -> PyResult<()> {
        self.at(path, |document, path| document.set_trailing_comment(path, comment))
    }

    fn append_comment_line(&self, path: &Object<'_>, comment: &str) -> PyResult<()> {
        self.at(path, |document, path| document.append_comment_line(path, comment))
    }

    fn append_blank_line(&self, path: &Object<'_>) -> PyResult<()> {
        self.at(path, |document, path| document.append_blank_line(path))
    }

    fn drop_needless_header(&self, path: &Object<'_>) -> PyResult<()> {
        self.at(path, |document, path| document.drop_needless_header(path))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.default)
    }
}

impl Handle {
    fn root(mut document: Document, max_depth: usize, default: Option<Py<PyAny>>) -> Self {
        document.set_precision(PRECISION);
        let shared = Shared { document: Mutex::new(document), max_depth };
        Self { shared: Arc::new(shared), entry: None, default, is_table: true }
    }

    fn default(&self, py: Python<'_>) -> Option<Py<PyAny>> {
        self.default.as_ref().map(|hook| hook.clone_ref(py))
    }

    fn here(&self) -> Path {
        self.entry.map_or_else(Path::new, Path::under)
    }

    fn path(&self, path: &Object<'_>) -> PyResult<Path> {
        extend_path(self.here(), path)
    }

    /// Values are converted before the document is locked, so a hook may use the document.
    fn value(&self, object: &Object<'_>) -> PyResult<Value> {
        let default = self.default.as_ref().map(|hook| hook.bind(object.py()));
        to_value(object, self.shared.max_depth, default)
    }

    fn pin(
        &self,
        py: Python<'_>,
        document: &mut Document,
        segment: &Segment,
    ) -> tomlrs::Result<Option<Self>> {
        let mut path = self.here();
        let kind = child_of(document.get_in(&path)?, segment).map(Item::kind);
        if !matches!(kind, Some(Kind::Table | Kind::Array)) {
            return Ok(None);
        }
        path.push(segment.clone());
        let (shared, entry) = (Arc::clone(&self.shared), Some(document.pin(&path)?));
        Ok(Some(Self {
            shared,
            entry,
            default: self.default(py),
            is_table: kind == Some(Kind::Table),
        }))
    }

    /// Runs `work` under the lock. After a panic the text may be half edited, so none is given out.
    fn with<T, E: Into<Failure>>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Document) -> Result<T, E>,
    ) -> PyResult<T> {
        let locked = AssertUnwindSafe(|| {
            let mut document = self.shared.document.lock_py_attached(py).ok()?;
            let _paused = PausedCollector::new(py);
            Some(work(&mut document).map_err(|failure| {
                failure.into().raise(move |error| {
                    let source = error.span().map(|_| document.to_string());
                    drop(document);
                    edit_error(py, error, &source.unwrap_or_default())
                })
            }))
        });
        catch_unwind(locked).ok().flatten().unwrap_or_else(|| {
            let error =
                Error::new(ErrorKind::Internal, "a fault in tomlrs has broken this document");
            Err(edit_error(py, &error.with_hint("parse the text again"), ""))
        })
    }

    fn at<T>(
        &self,
        path: &Object<'_>,
        work: impl FnOnce(&mut Document, &Path) -> tomlrs::Result<T>,
    ) -> PyResult<T> {
        let (py, path) = (path.py(), self.path(path)?);
        self.with(py, |document| work(document, &path))
    }

    fn read<T>(
        &self,
        py: Python<'_>,
        path: &Path,
        work: impl FnOnce(Item<'_>) -> Result<T, Failure>,
    ) -> PyResult<T> {
        self.with(py, |document| work(document.get_in(path)?))
    }
}

fn child_of<'a>(parent: Item<'a>, segment: &Segment) -> Option<Item<'a>> {
    match segment {
        Segment::Key(key) => parent.get(key),
        Segment::Index(index) => parent.at(*index),
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared)
            && (self.entry, self.is_table) == (other.entry, other.is_table)
    }
}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.entry.hash(state);
    }
}
