//! What a Document says about its syntax. Offsets count characters, as Python's strings do.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use tomlrs::host::{Offsets, Units};

use crate::path::path_to_python;

/// A stretch of text: `text[span.start:span.end]`. `line` and `column` count from 1.
#[pyclass(frozen, get_all, eq, hash, module = "tomlrs")]
#[derive(Clone, Copy, PartialEq, Hash)]
pub struct Span {
    start: usize,
    end: usize,
    line: usize,
    column: usize,
}

impl Span {
    pub fn new(span: tomlrs::Span, mut to_characters: impl FnMut(usize) -> usize) -> Self {
        let (start, end) = (to_characters(span.start), to_characters(span.end));
        Self { start, end, line: span.line, column: span.column }
    }
}

#[pymethods]
impl Span {
    #[new]
    fn from_fields(start: usize, end: usize, line: usize, column: usize) -> Self {
        Self { start, end, line, column }
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> (Bound<'py, PyAny>, (usize, usize, usize, usize)) {
        (py.get_type::<Self>().into_any(), (self.start, self.end, self.line, self.column))
    }

    fn __repr__(&self) -> String {
        let Self { start, end, line, column } = self;
        format!("Span(start={start}, end={end}, line={line}, column={column})")
    }
}

/// How an entry was written when `Document.node` was called.
#[pyclass(frozen, get_all, module = "tomlrs")]
pub struct Node {
    kind: &'static str,
    raw: String,
    style: &'static str,
    comment_above: Option<String>,
    trailing_comment: Option<String>,
    key_span: Option<Span>,
    value_span: Span,
}

impl Node {
    pub fn new(node: tomlrs::Node, index_at: impl Fn(usize) -> usize) -> Self {
        let convert = |span| Span::new(span, &index_at);
        Self {
            kind: node.kind.as_str(),
            style: node.style.as_str(),
            key_span: node.key_span.map(convert),
            value_span: convert(node.value_span),
            raw: node.raw,
            comment_above: node.comment_above,
            trailing_comment: node.trailing_comment,
        }
    }
}

#[pymethods]
impl Node {
    fn __repr__(&self) -> String {
        let Span { line, column, .. } = self.value_span;
        format!("<Node {} ({}) at {line}:{column}>", self.kind, self.style)
    }
}

/// One node of the syntax tree, as `Document.walk` lists them.
#[pyclass(frozen, get_all, module = "tomlrs")]
pub struct SyntaxNode {
    kind: &'static str,
    depth: usize,
    span: Span,
    path: Py<PyTuple>,
    text: String,
}

impl SyntaxNode {
    pub fn list(py: Python<'_>, nodes: &[tomlrs::SyntaxNode], text: &str) -> PyResult<Vec<Self>> {
        let mut offsets = Offsets::new(text, Units::Chars);
        let convert = |node: &tomlrs::SyntaxNode| {
            Ok(Self {
                kind: node.kind.as_str(),
                depth: node.depth,
                span: Span::new(node.span, |offset| offsets.convert(offset)),
                path: path_to_python(py, &node.path)?.unbind(),
                text: text[node.span.start..node.span.end].to_owned(),
            })
        };
        nodes.iter().map(convert).collect()
    }
}

#[pymethods]
impl SyntaxNode {
    fn __repr__(&self) -> String {
        format!("<SyntaxNode {} at {}:{}>", self.kind, self.span.line, self.span.column)
    }
}
