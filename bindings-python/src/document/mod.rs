//! The core's Document behind a handle. The classes that users see are in `tomlrs._document`.

mod merge;
mod shared;

use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use pyo3::{PyTraverseError, PyVisit};
use tomlrs::host::{EntryId, Precision};
use tomlrs::{
    DecodeOptions, Document, EncodeOptions, Item, Kind, Path, Place, RemoveOptions, SaveOptions,
    Segment, SortOptions, Value,
};

use self::merge::Request;
pub use self::merge::{update, update_file};
use self::shared::{SharedDocument, Version};
use crate::decode::{Objects, new_string};
use crate::encode::{Conversion, to_value};
use crate::error::Failure;
use crate::files::{Mode, on_file};
use crate::input::Input;
use crate::nodes::{Node, TextEdit};
use crate::options::{Keyword, Writing, read_keywords, take_parser_option};
use crate::path::{extend_path, segment, segment_to_python};
use crate::syntax::{SyntaxNode, SyntaxTree};

type Object<'py> = Bound<'py, PyAny>;

/// `datetime` stops at microseconds, so writing back what was read must not count as a change.
const PRECISION: Precision = Precision { whole_floats_as_integers: false, second_digits: 6 };

struct Shared {
    document: SharedDocument,
    reading: DecodeOptions,
    writing: EncodeOptions,
    /// The same for a document and its snapshots.
    origin: Arc<()>,
}

impl Shared {
    fn new(mut document: Document, reading: DecodeOptions, writing: EncodeOptions) -> Self {
        document.set_precision(PRECISION);
        document.set_encode_options(writing.clone());
        Self { document: SharedDocument::new(document), reading, writing, origin: Arc::default() }
    }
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

/// A value with its comments and spelling, as `copy_of` and `raw` give it.
#[pyclass(frozen, module = "tomlrs._tomlrs")]
pub struct Copied(pub Value);

/// The value that `text` spells, such as `0o644`, to be written with that spelling.
///
/// Raises TOMLDecodeError unless the text is one TOML value.
#[pyfunction]
#[pyo3(signature = (text, /))]
pub fn raw(text: &Object<'_>) -> PyResult<Copied> {
    Input::new(text)?.read(text.py(), tomlrs::raw).map(Copied)
}

#[pymethods]
impl Handle {
    #[new]
    fn parse<'py>(text: &Object<'py>, options: Option<&Bound<'py, PyDict>>) -> PyResult<Self> {
        Self::parse_with(text, options, |_| false)
    }

    fn text<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.shared.document.read(py, |document| new_string(py, &document.print()))
    }

    fn save(&self, py: Python<'_>, path: PathBuf, if_unchanged: bool, mode: Mode) -> PyResult<()> {
        let mut options = SaveOptions::new().if_unchanged(if_unchanged);
        options.mode = mode.0;
        // Other threads go on meanwhile, so the save must share no lock with them.
        let text = self.shared.document.read(py, |document| {
            let copy = Document::clone(document);
            on_file(py, &path, || copy.save_with(&path, &options).map(|()| copy.to_string()))
        })?;
        self.shared.document.annotate(py, |document| {
            document.record_save(&path, &text);
            Ok(())
        })
    }

    fn walk(&self, py: Python<'_>) -> PyResult<Vec<SyntaxNode>> {
        Ok(self.syntax(py)?.without_key_parts())
    }

    fn syntax(&self, py: Python<'_>) -> PyResult<SyntaxTree> {
        self.shared.document.read(py, |document| PyResult::Ok(SyntaxTree::new(document.syntax())))
    }

    fn text_edits(&self, py: Python<'_>) -> PyResult<Vec<TextEdit>> {
        self.shared.document.read(py, |document| PyResult::Ok(TextEdit::list(document)))
    }

    fn dump(&self, py: Python<'_>) -> PyResult<String> {
        self.shared.document.read(py, |document| PyResult::Ok(document.dump()))
    }

    fn size(&self, py: Python<'_>) -> PyResult<usize> {
        self.read_here(py, |item| Ok(item.len()))
    }

    fn keys<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.read_here(py, |item| Ok(PyList::new(py, item.children().map(Item::key))?))
    }

    fn last_key(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.read_here(py, |item| Ok(item.children().last().map(|last| last.key().to_owned())))
    }

    fn has(&self, key: &Object<'_>) -> PyResult<bool> {
        let segment = segment(key)?;
        self.read_here(key.py(), |item| Ok(child_of(item, &segment).is_some()))
    }

    /// The key or index that this entry now has in its parent, unless it was removed.
    fn key<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let path = self.shared.document.read(py, |document| {
            PyResult::Ok(self.entry.and_then(|id| document.path_of(id).ok()))
        })?;
        Ok(path.and_then(|path| Some(segment_to_python(py, path.segments().last()?))))
    }

    /// The entry under one key or index: a scalar, the handle of a table or an array, or `missing`.
    fn child<'py>(&self, key: &Object<'py>, missing: Object<'py>) -> PyResult<Object<'py>> {
        let (py, segment) = (key.py(), segment(key)?);
        // Another thread may put a scalar in the place of a container between the two steps.
        loop {
            let scalar = self.read_here(py, |parent| match child_of(parent, &segment) {
                Some(child) if is_container(child) => Ok(None),
                Some(scalar) => Objects::new(py, 1, None).convert(scalar).map(Some),
                None => Ok(Some(missing.clone())),
            })?;
            if let Some(scalar) = scalar {
                return Ok(scalar);
            }
            if let Some(handle) = self.pin(py, &segment)? {
                return Ok(Bound::new(py, handle)?.into_any());
            }
        }
    }

    /// The handle of the entry under one key or index, if that is a table or an array.
    fn container(&self, key: &Object<'_>) -> PyResult<Option<Self>> {
        self.pin(key.py(), &segment(key)?)
    }

    /// Whether both are of one document, or of snapshots of it.
    fn is_related(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared.origin, &other.shared.origin)
    }

    /// The same entry in a document of its own.
    fn snapshot(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        let value = self.to_value(py, true)?;
        let (reading, writing) = (self.shared.reading.clone(), self.shared.writing.clone());
        let shared = Shared::new(Document::new(), reading, writing.write_nulls(true));
        let shared = Shared { origin: Arc::clone(&self.shared.origin), ..shared };
        let copy = Self::root(shared, self.default(py));
        copy.shared.document.edit(py, |document| document.set_in("value", value))?;
        copy.pin(py, &Segment::Key("value".into()))
    }

    fn get<'py>(&self, path: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, path) = (path.py(), self.path(path)?);
        self.shared.document.read(py, |document| {
            let item = document.get_in(&path)?;
            // A guess at the number of values below, for the cache of strings.
            Objects::new(py, item.len() * 32, None).convert(item)
        })
    }

    fn has_in(&self, path: &Object<'_>) -> PyResult<bool> {
        self.read(path, |document, path| document.has_in(path))
    }

    fn copy_of(&self, path: &Object<'_>) -> PyResult<Copied> {
        self.read(path, |document, path| document.copy_of(path).map(Copied))
    }

    fn node(&self, path: &Object<'_>) -> PyResult<Node> {
        self.read(path, |it, path| Ok(Node::new(it.node(path)?, |byte| it.index_at(byte))))
    }

    fn form(&self, path: &Object<'_>) -> PyResult<&'static str> {
        self.read(path, |document, path| Ok(document.form_in(path)?.as_str()))
    }

    fn raw(&self, path: &Object<'_>) -> PyResult<String> {
        self.read(path, |document, path| document.raw_in(path))
    }

    fn comment_above(&self, path: &Object<'_>) -> PyResult<Option<String>> {
        self.read(path, |document, path| document.comment_above(path))
    }

    fn lines_above(&self, path: &Object<'_>) -> PyResult<String> {
        self.read(path, |document, path| document.lines_above(path))
    }

    fn trailing_comment(&self, path: &Object<'_>) -> PyResult<Option<String>> {
        self.read(path, |document, path| document.trailing_comment(path))
    }

    #[pyo3(signature = (path, value, before=None, after=None))]
    fn set(
        &self,
        path: &Object<'_>,
        value: &Object<'_>,
        before: Option<String>,
        after: Option<String>,
    ) -> PyResult<()> {
        let (place, value) = (place(before, after)?, self.value(value)?);
        self.edit(path, |document, path| match &place {
            Some(place) => document.set_in_at(path, value, place),
            None => document.set_in(path, value),
        })
    }

    fn update<'py>(&self, value: &Object<'py>, options: &Bound<'py, PyDict>) -> PyResult<()> {
        self.save_value(value, &Request::of(options, &self.shared.writing)?)
    }

    fn append(&self, path: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
        let value = self.value(value)?;
        self.edit(path, |document, path| document.append_in(path, value))
    }

    fn add(&self, path: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
        let value = self.value(value)?;
        self.edit(path, |document, path| document.add_in(path, value))
    }

    fn insert(&self, path: &Object<'_>, value: &Object<'_>) -> PyResult<()> {
        let value = self.value(value)?;
        self.edit(path, |document, path| document.insert_in(path, value))
    }

    #[pyo3(signature = (path, keep_comments=false, prune=false))]
    fn remove(&self, path: &Object<'_>, keep_comments: bool, prune: bool) -> PyResult<()> {
        let options = RemoveOptions::default().keep_comments(keep_comments).prune(prune);
        self.edit(path, |document, path| document.remove_in_with(path, &options))
    }

    fn rename(&self, path: &Object<'_>, key: &str) -> PyResult<()> {
        self.edit(path, |document, path| document.rename_in(path, key))
    }

    #[pyo3(name = "move", signature = (path, new_path, before=None, after=None))]
    fn move_entry(
        &self,
        path: &Object<'_>,
        new_path: &Object<'_>,
        before: Option<String>,
        after: Option<String>,
    ) -> PyResult<()> {
        let (place, new_path) = (place(before, after)?, self.path(new_path)?);
        self.edit(path, |document, path| match &place {
            Some(place) => document.move_in_at(path, &new_path, place),
            None => document.move_in(path, &new_path),
        })
    }

    /// `order` is as for `reorder`, but entries may have to stay in their groups.
    fn sort(
        &self,
        path: &Object<'_>,
        order: Option<Vec<usize>>,
        within_groups: Option<bool>,
    ) -> PyResult<()> {
        let mut options = SortOptions::default();
        options.within_groups = within_groups;
        self.edit(path, |document, path| match &order {
            Some(order) => document.sort_in_order(path, order, &options),
            None => document.sort_in_with(path, &options),
        })
    }

    /// `order` has the present index of each child, in their new order.
    fn reorder(&self, path: &Object<'_>, order: Vec<usize>) -> PyResult<()> {
        self.edit(path, |document, path| document.reorder_in(path, &order))
    }

    fn set_comment_above(&self, path: &Object<'_>, comment: Option<&str>) -> PyResult<()> {
        self.edit(path, |document, path| document.set_comment_above(path, comment))
    }

    fn set_trailing_comment(&self, path: &Object<'_>, comment: Option<&str>) -> PyResult<()> {
        self.edit(path, |document, path| document.set_trailing_comment(path, comment))
    }

    fn set_lines_above(&self, path: &Object<'_>, text: &str) -> PyResult<()> {
        self.edit(path, |document, path| document.set_lines_above(path, text))
    }

    fn comment_out(&self, path: &Object<'_>) -> PyResult<()> {
        self.edit(path, |document, path| document.comment_out(path))
    }

    fn uncomment(&self, path: &Object<'_>) -> PyResult<()> {
        self.edit(path, |document, path| document.uncomment(path))
    }

    fn drop_needless_header(&self, path: &Object<'_>) -> PyResult<()> {
        self.edit(path, |document, path| document.drop_needless_header(path))
    }

    fn set_follows_habits(&self, py: Python<'_>, follows: bool) -> PyResult<()> {
        self.shared.document.edit(py, |document| {
            document.set_follows_habits(follows);
            Ok(())
        })
    }

    /// For the tests of poisoning, since no input is known to cause a panic.
    fn provoke_panic(&self, py: Python<'_>, in_edit: bool) -> PyResult<()> {
        let fail = || -> tomlrs::Result<()> { panic!("provoked by a test") };
        let document = &self.shared.document;
        if in_edit { document.edit(py, |_| fail()) } else { document.read(py, |_| fail()) }
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.default)
    }
}

impl Handle {
    /// The entry, with its comments and spelling or as bare data.
    pub fn to_value(&self, py: Python<'_>, with_layout: bool) -> PyResult<Value> {
        self.shared.document.read(py, |document| match with_layout {
            true => document.copy_of(self.here()),
            false => document.get_in(self.here()).map(Item::to_value),
        })
    }

    /// `take_other` is asked first whether it knows an option.
    fn parse_with<'py>(
        text: &Object<'py>,
        options: Option<&Bound<'py, PyDict>>,
        mut take_other: impl FnMut(&Keyword<'_, 'py>) -> bool,
    ) -> PyResult<Self> {
        let (mut reading, mut writing) = (DecodeOptions::default(), Writing::default());
        // `max_depth` and `big_integers` belong to both.
        read_keywords(options, |keyword| {
            Ok(take_other(keyword)
                || take_parser_option(&mut reading, keyword)? | writing.take(keyword)?)
        })?;
        let document = Input::new(text)?
            .read(text.py(), |text| tomlrs::parse_document_with(text, &reading))?;
        Ok(Self::root(
            Shared::new(document, reading, writing.options),
            writing.default.map(Bound::unbind),
        ))
    }

    fn root(shared: Shared, default: Option<Py<PyAny>>) -> Self {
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

    pub fn value(&self, object: &Object<'_>) -> PyResult<Value> {
        let default = self.default.as_ref().map(|hook| hook.bind(object.py()));
        let max_depth = self.shared.reading.max_depth;
        to_value(object, Conversion { max_depth, default, copies_layout: true })
    }

    fn pin(&self, py: Python<'_>, segment: &Segment) -> PyResult<Option<Self>> {
        let mut path = self.here();
        let pinned = self.shared.document.annotate(py, |document| {
            let child = child_of(document.get_in(&path)?, segment);
            let Some(kind) = child.filter(|&child| is_container(child)).map(Item::kind) else {
                return Ok(None);
            };
            path.push(segment.clone());
            Ok(Some((document.pin(&path)?, kind)))
        })?;
        Ok(pinned.map(|(entry, kind)| Self {
            shared: Arc::clone(&self.shared),
            entry: Some(entry),
            default: self.default(py),
            is_table: kind == Kind::Table,
        }))
    }

    pub fn edit(
        &self,
        path: &Object<'_>,
        work: impl FnOnce(&mut Document, &Path) -> tomlrs::Result<()> + Send,
    ) -> PyResult<()> {
        let (py, path) = (path.py(), self.path(path)?);
        self.shared.document.edit(py, |document| work(document, &path))
    }

    pub fn read<T>(
        &self,
        path: &Object<'_>,
        work: impl FnOnce(&Version, &Path) -> tomlrs::Result<T>,
    ) -> PyResult<T> {
        let (py, path) = (path.py(), self.path(path)?);
        self.shared.document.read(py, |document| work(document, &path))
    }

    fn read_here<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Item<'_>) -> Result<T, Failure>,
    ) -> PyResult<T> {
        self.shared.document.read(py, |document| work(document.get_in(self.here())?))
    }
}

fn place(before: Option<String>, after: Option<String>) -> PyResult<Option<Place>> {
    if before.is_some() && after.is_some() {
        return Err(PyTypeError::new_err("give either `before` or `after`, not both"));
    }
    Ok(before.map(Place::Before).or(after.map(Place::After)))
}

fn is_container(item: Item<'_>) -> bool {
    matches!(item.kind(), Kind::Table | Kind::Array)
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
