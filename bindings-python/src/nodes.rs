//! What a Document says about its syntax. Offsets count characters, as Python's strings do.

use std::hash::{Hash, Hasher};

use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use tomlrs::Document;
use tomlrs::host::{Offsets, Units, text_edits};

/// A stretch of text: `text[span.start:span.end]`. Lines and columns count from 1.
///
/// One that is made without `end_line` and `end_column` is taken to lie on one line.
#[pyclass(frozen, get_all, eq, hash, module = "tomlrs")]
#[derive(Clone, Copy)]
pub struct Span {
    start: usize,
    end: usize,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Span {
    pub fn new(span: tomlrs::Span, mut to_characters: impl FnMut(usize) -> usize) -> Self {
        let tomlrs::Span { line, column, end_line, end_column, .. } = span;
        let (start, end) = (to_characters(span.start), to_characters(span.end));
        Self { start, end, line, column, end_line, end_column }
    }

    /// In one text the other fields follow from these, and a caller need not give them.
    fn identity(&self) -> [usize; 4] {
        [self.start, self.end, self.line, self.column]
    }
}

#[pymethods]
impl Span {
    #[new]
    #[pyo3(signature = (start, end, line, column, end_line=None, end_column=None))]
    fn from_fields(
        start: usize,
        end: usize,
        line: usize,
        column: usize,
        end_line: Option<usize>,
        end_column: Option<usize>,
    ) -> Self {
        let end_line = end_line.unwrap_or(line);
        let end_column = end_column.unwrap_or(column.saturating_add(end.saturating_sub(start)));
        Self { start, end, line, column, end_line, end_column }
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyTuple>)> {
        let fields = [self.start, self.end, self.line, self.column, self.end_line, self.end_column];
        Ok((py.get_type::<Self>().into_any(), PyTuple::new(py, fields)?))
    }

    fn __repr__(&self) -> String {
        let Self { start, end, line, column, .. } = self;
        format!("Span(start={start}, end={end}, line={line}, column={column})")
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Hash for Span {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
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

/// `text` takes the place of `original[start:end]`; see `Document.text_edits`.
#[pyclass(frozen, get_all, eq, hash, module = "tomlrs")]
#[derive(PartialEq, Hash)]
pub struct TextEdit {
    start: usize,
    end: usize,
    text: String,
}

impl TextEdit {
    pub fn list(document: &Document) -> Vec<Self> {
        let original = document.original_text();
        let mut offsets = Offsets::new(&*original, Units::Chars);
        let convert = |edit: tomlrs::TextEdit| Self {
            start: offsets.convert(edit.start),
            end: offsets.convert(edit.end),
            text: edit.text,
        };
        text_edits(&original, &document.print()).into_iter().map(convert).collect()
    }
}

#[pymethods]
impl TextEdit {
    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let text = PyString::new(py, &self.text).repr()?;
        Ok(format!("TextEdit(start={}, end={}, text={text})", self.start, self.end))
    }
}
