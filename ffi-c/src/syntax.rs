//! The syntax tree of any text, and the formatter.

use std::ffi::{CString, c_char, c_void};
use std::ptr;
use std::sync::OnceLock;

use tomlrs::SyntaxKind;

use crate::boundary::{ErrorOut, Text, required, sized};
use crate::check::Errors;
use crate::error::Span;
use crate::options::{self, DecodeOptions, EncodeOptions};
use crate::value::Value;

/// Every byte of a text as a tree, also if the text has mistakes. It never changes, owns all its
/// elements, and keeps no pointer to the text that it was read from.
pub struct SyntaxTree {
    core: tomlrs::SyntaxTree<'static>,
    errors: Errors,
    /// In the order of `SyntaxKind::ALL`.
    kind_names: Vec<CString>,
    /// The elements point to this tree, so they are made once it has its place on the heap.
    nodes: OnceLock<Vec<SyntaxElement>>,
    tokens: OnceLock<Vec<SyntaxElement>>,
}

/// A node or a token of a tomlrs_syntax_tree. Each has one address, so pointers to them can be
/// compared. Later versions may add fields at the end.
#[repr(C)]
pub struct SyntaxElement {
    /// For the library alone.
    private_tree: *const c_void,
    /// For the library alone.
    private_ids: [u32; 2],
    /// What it is, such as "key-value", "comment" or "error".
    kind: *const c_char,
    /// Its text, which does not end in NUL.
    text: *const c_char,
    /// The length of its text in bytes.
    length: usize,
    /// How many nodes it lies within.
    depth: usize,
    /// Where it is.
    span: Span,
    /// The line of its end, from 1.
    end_line: usize,
    /// The column just after its end in characters, from 1.
    end_column: usize,
}

// SAFETY: its pointers are shared references into the tree that owns it.
unsafe impl Send for SyntaxElement {}
// SAFETY: likewise.
unsafe impl Sync for SyntaxElement {}

/// The root is nobody's sibling.
const NO_SIBLING: u32 = 0;

impl SyntaxTree {
    pub fn new(core: tomlrs::SyntaxTree<'_>) -> Self {
        let name = |kind: &SyntaxKind| CString::new(kind.as_str()).unwrap_or_default();
        Self {
            errors: core.errors().iter().collect(),
            core: core.into_owned(),
            kind_names: SyntaxKind::ALL.iter().map(name).collect(),
            nodes: OnceLock::new(),
            tokens: OnceLock::new(),
        }
    }

    fn export(&self, element: tomlrs::SyntaxElement<'_>) -> SyntaxElement {
        let span = element.span();
        SyntaxElement {
            private_tree: ptr::from_ref(self).cast(),
            private_ids: [element.id() as u32, NO_SIBLING],
            kind: self.kind_names[element.kind() as usize].as_ptr(),
            text: element.text().as_ptr().cast(),
            length: element.text().len(),
            depth: element.depth(),
            span: span.into(),
            end_line: span.end_line,
            end_column: span.end_column,
        }
    }

    fn nodes(&self) -> &[SyntaxElement] {
        self.nodes.get_or_init(|| {
            let mut nodes: Vec<_> = self.core.walk().map(|node| self.export(node)).collect();
            for parent in self.core.walk() {
                for (child, next) in parent.children().zip(parent.children().skip(1)) {
                    nodes[child.id()].private_ids[1] = next.id() as u32;
                }
            }
            nodes
        })
    }

    fn node(&self, node: Option<tomlrs::SyntaxElement<'_>>) -> Option<&SyntaxElement> {
        self.nodes().get(node?.id())
    }
}

impl SyntaxElement {
    fn tree(&self) -> &SyntaxTree {
        // SAFETY: only a tree makes elements, and they live no longer than it stays at this address.
        unsafe { &*self.private_tree.cast() }
    }

    fn core(&self) -> Option<tomlrs::SyntaxElement<'_>> {
        self.tree().core.element(self.private_ids[0] as usize)
    }
}

/// Runs a look-up, in which a panic gives NULL.
fn look_up<T>(find: impl FnOnce() -> Option<T>) -> Option<T> {
    ErrorOut::IGNORED.guard(|| Ok(find())).ok().flatten()
}

/// The node that `step` leads to from `element`.
fn related<'a>(
    element: Option<&'a SyntaxElement>,
    step: impl FnOnce(tomlrs::SyntaxElement<'a>) -> Option<tomlrs::SyntaxElement<'a>>,
) -> Option<&'a SyntaxElement> {
    look_up(|| element?.tree().node(step(element?.core()?)))
}

/// Reads the syntax tree of `length` bytes. It fails only for text that is not UTF-8, too large or
/// too deep. Free the tree with tomlrs_syntax_tree_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_parse_syntax(
    text: *const c_char,
    length: usize,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<SyntaxTree>> {
    error.boxed(|| {
        // SAFETY: the text has this length, and the options are NULL or initialised.
        let (text, options) = unsafe { (sized(text, length, "text")?, options::read(options)?) };
        tomlrs::parse_syntax_with(text, &options).map(SyntaxTree::new)
    })
}

/// The node of the whole text.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_root(tree: Option<&SyntaxTree>) -> Option<&SyntaxElement> {
    tomlrs_syntax_walk(tree, 0)
}

/// The node at an index from 0 in the order of the text, where each is ahead of its children; NULL
/// past the end.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_walk(
    tree: Option<&SyntaxTree>,
    index: usize,
) -> Option<&SyntaxElement> {
    look_up(|| tree?.nodes().get(index))
}

/// The token at an index from 0; NULL past the end. The tokens are the leaves, with punctuation, white
/// space and line ends, and their texts join to the whole text.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_token(
    tree: Option<&SyntaxTree>,
    index: usize,
) -> Option<&SyntaxElement> {
    let tree = tree?;
    look_up(|| {
        let all = || tree.core.tokens().map(|token| tree.export(token)).collect();
        let token = tree.tokens.get_or_init(all).get(index)?;
        tree.nodes().get(token.private_ids[0] as usize).or(Some(token))
    })
}

/// The innermost node at an offset in bytes; NULL past the end of the text.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_node_at(
    tree: Option<&SyntaxTree>,
    offset: usize,
) -> Option<&SyntaxElement> {
    look_up(|| tree?.node(tree?.core.node_at(offset)))
}

/// The node of the value at a path, or at a JSON Pointer if that starts with `/`; NULL if there is
/// none, or the path is misspelled.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_find(tree: Option<&SyntaxTree>, path: Text) -> Option<&SyntaxElement> {
    let tree = tree?;
    look_up(|| match path.required("path").ok()? {
        pointer if pointer.starts_with('/') => tree.node(tree.core.find_pointer(pointer)),
        path => tree.node(tree.core.find(path).ok()),
    })
}

/// The errors that tomlrs_check gives for the text.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_errors(tree: Option<&SyntaxTree>) -> Option<&Errors> {
    Some(&tree?.errors)
}

/// A table with all that could be read, which you own; NULL for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_data(tree: Option<&SyntaxTree>) -> Option<Box<Value>> {
    look_up(|| Some(Box::new(Value::from_item(tree?.core.data()))))
}

/// Frees a syntax tree, with its elements and errors.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_syntax_tree_free(tree: Option<Box<SyntaxTree>>) {
    drop(tree);
}

/// The node that encloses an element; NULL for the root.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_parent(element: Option<&SyntaxElement>) -> Option<&SyntaxElement> {
    related(element, |element| element.parent())
}

/// The first node directly in a node, or NULL. Punctuation and white space are no nodes.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_first_child(
    element: Option<&SyntaxElement>,
) -> Option<&SyntaxElement> {
    related(element, |element| element.children().next())
}

/// The next node with the same parent as this node, or NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_next_sibling(
    element: Option<&SyntaxElement>,
) -> Option<&SyntaxElement> {
    let sibling = Some(element?.private_ids[1]).filter(|&id| id != NO_SIBLING)?;
    element?.tree().nodes().get(sibling as usize)
}

/// The key-value, element or section that a comment belongs to, or NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_owner(element: Option<&SyntaxElement>) -> Option<&SyntaxElement> {
    related(element, |element| element.owner())
}

/// The comment at an index from 0 among those that belong to an element; NULL past the end.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_comment(
    element: Option<&SyntaxElement>,
    index: usize,
) -> Option<&SyntaxElement> {
    related(element, |element| element.comments().nth(index))
}

/// The path of the value that an element is a part of; NULL for NULL. Free it with
/// tomlrs_string_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_path(element: Option<&SyntaxElement>) -> *mut c_char {
    ErrorOut::IGNORED
        .text(|| Ok(required(element.and_then(SyntaxElement::core), "element")?.path().to_string()))
}

/// The value of a scalar, or the name that a key part spells, which you own; NULL for any other element.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_element_value(element: Option<&SyntaxElement>) -> Option<Box<Value>> {
    look_up(|| {
        let element = element?.core()?;
        let name = || element.value().map(Value::from_data);
        element.item().map(Value::from_item).or_else(name).map(Box::new)
    })
}

/// `length` bytes of TOML with their white space, line breaks and trailing commas made uniform. All
/// else stays. Free the result with tomlrs_string_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_format(
    text: *const c_char,
    length: usize,
    options: *const EncodeOptions,
    error: ErrorOut,
) -> *mut c_char {
    // SAFETY: the text has this length, and the options are NULL or initialised.
    error.text(|| unsafe {
        tomlrs::format_with(sized(text, length, "text")?, &options::read(options)?)
    })
}
