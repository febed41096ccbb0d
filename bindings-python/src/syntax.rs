//! The syntax tree and the formatter. A node's object is its tree and its number there.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};
use tomlrs::{Data, DecodeOptions, Item, Path, SyntaxElement, SyntaxKind};

use crate::characters::Characters;
use crate::decode::{Objects, new_string};
use crate::error::{decode_error, decode_errors};
use crate::guard::guarded;
use crate::input::Input;
use crate::nodes::Span;
use crate::options::{Writing, read_keywords, take_parser_option};
use crate::path::{extend_path, path_to_python};

type Object<'py> = Bound<'py, PyAny>;

/// Read the syntax tree of any text, also one with mistakes. The options are those of the parser.
///
/// Raises TOMLDecodeError only for a wrong encoding, or a text beyond the limits.
#[pyfunction]
#[pyo3(signature = (text, /, **options))]
pub fn parse_syntax(
    text: &Object<'_>,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<SyntaxTree> {
    let mut reading = DecodeOptions::default();
    read_keywords(options, |keyword| take_parser_option(&mut reading, keyword))?;
    Input::new(text)?
        .read(text.py(), |text| tomlrs::parse_syntax_with(text, &reading).map(SyntaxTree::new))
}

/// Lay out a text anew: only white space, line breaks and trailing commas change.
///
/// The options are those of `encode`. Raises TOMLDecodeError.
#[pyfunction]
#[pyo3(signature = (text, /, **options))]
pub fn format<'py>(
    text: &Object<'py>,
    options: Option<&Bound<'py, PyDict>>,
) -> PyResult<Object<'py>> {
    let (py, mut writing) = (text.py(), Writing::default());
    read_keywords(options, |keyword| writing.take(keyword))?;
    let options = &writing.options;
    let formatted = Input::new(text)?.read(py, |text| tomlrs::format_with(text, options))?;
    new_string(py, &formatted).map_err(|failure| failure.raise(|it| decode_error(py, it, b"")))
}

struct Owned {
    tree: tomlrs::SyntaxTree<'static>,
    characters: Characters,
}

impl Owned {
    fn convert<'py>(&self, py: Python<'py>, item: Item<'_>) -> PyResult<Object<'py>> {
        let source = self.tree.text().as_bytes();
        let made = Objects::new(py, item.len() * 32, None).convert(item);
        made.map_err(|failure| failure.raise(|error| decode_error(py, error, source)))
    }
}

/// Every character of a text as a read-only tree, as `parse_syntax` gives it.
#[pyclass(frozen, module = "tomlrs")]
pub struct SyntaxTree(Arc<Owned>);

impl SyntaxTree {
    pub fn new(tree: tomlrs::SyntaxTree<'_>) -> Self {
        Self(Arc::new(Owned { characters: Characters::of(tree.text()), tree: tree.into_owned() }))
    }

    /// The nodes that `Document.walk` lists.
    pub fn without_key_parts(&self) -> Vec<SyntaxNode> {
        SyntaxNode::all(&self.0, self.0.tree.walk().filter(|it| it.kind() != SyntaxKind::KeyPart))
    }
}

#[pymethods]
impl SyntaxTree {
    /// The node of the whole text.
    #[getter]
    fn root(&self) -> SyntaxNode {
        SyntaxNode::new(&self.0, self.0.tree.root())
    }

    /// The mistakes of the text, as `check` lists them.
    #[getter]
    fn errors(&self, py: Python<'_>) -> PyResult<Vec<PyErr>> {
        let tree = &self.0.tree;
        guarded(py, || Ok(decode_errors(py, tree.errors(), tree.text().as_bytes())))
    }

    /// All nodes in the order of the text, each ahead of its children.
    fn walk(&self) -> Vec<SyntaxNode> {
        SyntaxNode::all(&self.0, self.0.tree.walk())
    }

    /// The leaves, with punctuation, white space and line ends. Their texts join to the whole text.
    fn tokens(&self, py: Python<'_>) -> PyResult<Vec<SyntaxNode>> {
        guarded(py, || Ok(SyntaxNode::all(&self.0, self.0.tree.tokens())))
    }

    /// All that could be read, as plain data.
    fn data<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        guarded(py, || self.0.convert(py, self.0.tree.data()))
    }

    /// The innermost node that holds `text[offset]`, or None outside of the text.
    fn node_at(&self, py: Python<'_>, offset: i64) -> PyResult<Option<SyntaxNode>> {
        let Owned { tree, characters } = &*self.0;
        guarded(py, || {
            let byte =
                usize::try_from(offset).ok().and_then(|it| characters.byte_at(tree.text(), it));
            Ok(byte.and_then(|byte| tree.node_at(byte)).map(|it| SyntaxNode::new(&self.0, it)))
        })
    }

    /// The node of the value at a path or at a JSON Pointer, or None.
    fn find(&self, path: &Object<'_>) -> PyResult<Option<SyntaxNode>> {
        guarded(path.py(), || {
            let found = match path.extract::<&str>() {
                Ok(text) if text.is_empty() || text.starts_with('/') => {
                    self.0.tree.find_pointer(text)
                }
                _ => self.0.tree.find(extend_path(Path::new(), path)?).ok(),
            };
            Ok(found.map(|it| SyntaxNode::new(&self.0, it)))
        })
    }

    /// The nodes as indented text, for people to read.
    fn dump(&self, py: Python<'_>) -> PyResult<String> {
        guarded(py, || Ok(self.0.tree.dump()))
    }
}

/// A node or a token of a syntax tree. Two are equal if they are the same one of the same tree.
#[pyclass(frozen, eq, hash, module = "tomlrs")]
pub struct SyntaxNode {
    owned: Arc<Owned>,
    id: usize,
}

impl SyntaxNode {
    fn new(owned: &Arc<Owned>, element: SyntaxElement<'_>) -> Self {
        Self { owned: Arc::clone(owned), id: element.id() }
    }

    fn all<'t>(owned: &Arc<Owned>, elements: impl Iterator<Item = SyntaxElement<'t>>) -> Vec<Self> {
        elements.map(|element| Self::new(owned, element)).collect()
    }

    fn read<'t, T>(
        &'t self,
        py: Python<'_>,
        work: impl FnOnce(SyntaxElement<'t>) -> T,
    ) -> PyResult<T> {
        guarded(py, || Ok(work(self.owned.tree.element(self.id).expect("the tree gave this id"))))
    }
}

#[pymethods]
impl SyntaxNode {
    #[getter]
    fn kind(&self, py: Python<'_>) -> PyResult<&'static str> {
        self.read(py, |it| it.kind().as_str())
    }

    /// How many nodes enclose it.
    #[getter]
    fn depth(&self, py: Python<'_>) -> PyResult<usize> {
        self.read(py, SyntaxElement::depth)
    }

    #[getter]
    fn span(&self, py: Python<'_>) -> PyResult<Span> {
        let Owned { tree, characters } = &*self.owned;
        self.read(py, |it| Span::new(it.span(), |byte| characters.index_at(tree.text(), byte)))
    }

    /// The path of the value that it is a part of.
    #[getter]
    fn path<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        path_to_python(py, &self.read(py, SyntaxElement::path)?)
    }

    #[getter]
    fn text(&self, py: Python<'_>) -> PyResult<&str> {
        self.read(py, SyntaxElement::text)
    }

    #[getter]
    fn parent(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        self.read(py, |it| it.parent().map(|parent| Self::new(&self.owned, parent)))
    }

    /// The nodes directly in it, without punctuation and white space.
    #[getter]
    fn children(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        self.read(py, |it| Self::all(&self.owned, it.children()))
    }

    /// The decoded value of a scalar or a key part; else None.
    #[getter]
    fn value<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.read(py, |it| match (it.item(), it.value()) {
            (Some(scalar), _) => self.owned.convert(py, scalar).map(Some),
            (None, Some(Data::String(key))) => Ok(Some(PyString::new(py, key).into_any())),
            _ => Ok(None),
        })?
    }

    /// The entry that a comment belongs to, or None.
    #[getter]
    fn owner(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        self.read(py, |it| it.owner().map(|owner| Self::new(&self.owned, owner)))
    }

    /// The comments whose owner it is.
    #[getter]
    fn comments(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        self.read(py, |it| Self::all(&self.owned, it.comments()))
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let (kind, span) = self.read(py, |it| (it.kind(), it.span()))?;
        Ok(format!("<SyntaxNode {kind} at {}:{}>", span.line, span.column))
    }
}

impl PartialEq for SyntaxNode {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.owned, &other.owned) && self.id == other.id
    }
}

impl Hash for SyntaxNode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}
