//! Reading a document: its data, its comments and its syntax.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;

use tomlrs::Result;

use super::{Document, shared};
use crate::boundary::{ErrorOut, OwnedText, Text, export};
use crate::error::Span;
use crate::status::Status;
use crate::syntax::SyntaxTree;
use crate::value::{Kind, Value};

/// How one entry was written when it was asked for. It owns its texts. Only the library makes one,
/// so that later versions can add fields at the end.
#[repr(C)]
pub struct Node {
    /// The type of the value.
    kind: Kind,
    /// The value as it is written.
    raw: OwnedText,
    /// Its form, such as "literal", "hex", "inline" or "header".
    style: OwnedText,
    /// The comment lines above, without their `#`; or NULL.
    comment_above: OwnedText,
    /// The comment at the end of the line, without its `#`; or NULL.
    trailing_comment: OwnedText,
    /// Where the key is in the document's text.
    key_span: Span,
    /// Where the value is.
    value_span: Span,
}

/// One piece of syntax, from tomlrs_walk_next. Later versions may add fields at the end.
#[repr(C)]
pub struct SyntaxNode {
    /// What it is, as the dump spells it.
    kind: OwnedText,
    /// Its text.
    text: OwnedText,
    /// The path of the entry that it belongs to.
    path: OwnedText,
    /// How many nodes it lies within.
    depth: usize,
    /// Where it is in the document's text.
    span: Span,
}

/// The syntax nodes that a document had when the walk began.
pub struct Walk {
    text: String,
    waiting: std::vec::IntoIter<tomlrs::SyntaxNode>,
    current: Option<SyntaxNode>,
}

/// A copy of the value at a path, which you own; "" gives all the data. Free it with
/// tomlrs_value_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_get_in(
    document: Option<&Document>,
    path: Text,
    error: ErrorOut,
) -> Option<Box<Value>> {
    error.boxed(|| shared(document)?.get_in(path.required("path")?).map(Value::from_item))
}

/// Whether there is a value at a path; false for NULL, and if the path is misspelled.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_has_in(document: Option<&Document>, path: Text) -> bool {
    ErrorOut::IGNORED.guard(|| shared(document)?.has_in(path.required("path")?)) == Ok(true)
}

fn write_comment(
    out: Option<&mut MaybeUninit<*mut c_char>>,
    comment: Result<Option<String>>,
) -> Result<()> {
    let comment = comment?;
    if let Some(out) = out {
        out.write(comment.map_or(ptr::null_mut(), export));
    }
    Ok(())
}

/// Reads the comment lines above the entry at a path, without their `#`. `*out` becomes NULL if
/// there are none; otherwise free it with tomlrs_string_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_comment_above(
    document: Option<&Document>,
    path: Text,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: ErrorOut,
) -> Status {
    error.status(|| write_comment(out, shared(document)?.comment_above(path.required("path")?)))
}

/// As tomlrs_document_comment_above, for the comment that ends the entry's line.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_trailing_comment(
    document: Option<&Document>,
    path: Text,
    out: Option<&mut MaybeUninit<*mut c_char>>,
    error: ErrorOut,
) -> Status {
    error.status(|| write_comment(out, shared(document)?.trailing_comment(path.required("path")?)))
}

/// All comment and blank lines between the entry at a path and the one before, as they are written.
/// Free them with tomlrs_string_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_lines_above(
    document: Option<&Document>,
    path: Text,
    error: ErrorOut,
) -> *mut c_char {
    error.text(|| shared(document)?.lines_above(path.required("path")?))
}

/// How the entry at a path is written, and where. Free the node with tomlrs_node_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_node(
    document: Option<&Document>,
    path: Text,
    error: ErrorOut,
) -> Option<Box<Node>> {
    error.boxed(|| {
        let node = shared(document)?.node(path.required("path")?)?;
        Ok(Node {
            kind: node.kind.into(),
            raw: OwnedText::new(node.raw),
            style: OwnedText::new(node.style.as_str()),
            comment_above: OwnedText::optional(node.comment_above),
            trailing_comment: OwnedText::optional(node.trailing_comment),
            key_span: node.key_span.into(),
            value_span: node.value_span.into(),
        })
    })
}

/// Frees a node and its texts.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_node_free(node: Option<Box<Node>>) {
    drop(node);
}

/// Begins a walk over every syntax node in the order of the text, parents first and comments
/// included. The document may be edited or freed meanwhile. Free the walk with tomlrs_walk_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_walk(
    document: Option<&Document>,
    error: ErrorOut,
) -> Option<Box<Walk>> {
    error.boxed(|| {
        let document = shared(document)?;
        Ok(Walk { text: document.to_string(), waiting: document.walk().into_iter(), current: None })
    })
}

/// The next node, which lives until the next call on this walk; NULL after the last, and for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_walk_next(walk: Option<&mut Walk>) -> Option<&SyntaxNode> {
    let walk = walk?;
    let node = walk.waiting.next()?;
    Some(walk.current.insert(SyntaxNode {
        kind: OwnedText::new(node.kind.as_str()),
        text: OwnedText::new(walk.text.get(node.span.range()).unwrap_or_default()),
        path: OwnedText::new(&node.path),
        depth: node.depth,
        span: node.span.into(),
    }))
}

/// Frees a walk.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_walk_free(walk: Option<Box<Walk>>) {
    drop(walk);
}

/// The syntax tree of the document's present text, which later edits do not change. Free it with
/// tomlrs_syntax_tree_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_syntax(
    document: Option<&Document>,
    error: ErrorOut,
) -> Option<Box<SyntaxTree>> {
    error.boxed(|| Ok(SyntaxTree::new(shared(document)?.syntax())))
}

/// The syntax tree as indented text. Free it with tomlrs_string_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_dump(document: Option<&Document>, error: ErrorOut) -> *mut c_char {
    error.text(|| Ok(shared(document)?.dump()))
}
