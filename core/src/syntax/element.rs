//! A view of one node or token.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::nodes::{NONE, Node};
use super::places::Step;
use super::{SyntaxKind, SyntaxTree};
use crate::{Data, Item, Path, Segment, Span};

/// A node or a token of a [`SyntaxTree`]. Two are equal if they are the same one of the same tree.
///
/// ```
/// use tomlrs::{Data, SyntaxKind};
///
/// let tree = tomlrs::parse_syntax("mask = 0xFF # low byte\n")?;
/// let mask = tree.find("mask")?;
/// assert_eq!((mask.text(), mask.value()), ("0xFF", Some(Data::Integer(255))));
/// let entry = mask.parent().unwrap();
/// assert_eq!(entry.kind(), SyntaxKind::KeyValue);
/// assert_eq!(entry.comments().next().unwrap().text(), "# low byte");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct SyntaxElement<'t> {
    tree: &'t SyntaxTree<'t>,
    node: &'t Node,
    id: u32,
}

impl<'t> SyntaxElement<'t> {
    #[inline]
    pub(super) fn new(tree: &'t SyntaxTree<'t>, node: &'t Node, id: u32) -> Self {
        Self { tree, node, id }
    }

    /// What it is.
    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.node.kind
    }

    /// Its text, as it is written.
    #[inline]
    pub fn text(self) -> &'t str {
        &self.tree.text()[self.range()]
    }

    /// Its bytes in the text.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.node.range()
    }

    /// Its place in the text.
    #[inline]
    pub fn span(self) -> Span {
        let Range { start, end } = self.range();
        let [line, column] = self.node.from.map(|it| it as usize);
        let [end_line, end_column] = self.node.to.map(|it| it as usize);
        Span { start, end, line, column, end_line, end_column }
    }

    /// How many nodes enclose it; 0 for the root.
    #[inline]
    pub fn depth(self) -> usize {
        self.node.depth.into()
    }

    /// The path of the value that it is a part of. A key part has the path that ends in it, and a
    /// comment that of the table or array that it stands in.
    pub fn path(self) -> Path {
        let (tree, mut id, mut segments) = (self.tree, self.node.place, Vec::new());
        while id != NONE {
            let place = &tree.places[id as usize];
            segments.extend(match place.step {
                Step::None => None,
                Step::Key(_) => Some(Segment::from(tree.data.item(id).key())),
                Step::Index(index) => Some(Segment::Index(index as usize)),
            });
            id = place.parent;
        }
        segments.into_iter().rev().collect()
    }

    /// The node that encloses it; the root has none.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.node.parent != NONE).then(|| self.tree.node(self.node.parent))
    }

    /// The nodes directly in it, without punctuation and white space.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone + use<'t> {
        let end = if self.kind().is_leaf() { 0 } else { self.node.after };
        let child = move |id: u32| (id < end).then(|| self.tree.node(id));
        std::iter::successors(child(self.id + 1), move |it| child(it.node.after))
    }

    /// The decoded value of a scalar, or the name that a key part spells.
    pub fn value(self) -> Option<Data<'t>> {
        match self.kind() {
            SyntaxKind::KeyPart => Some(Data::String(self.tree.data.item(self.node.place).key())),
            _ => self.item().map(Item::data),
        }
    }

    /// The key-value, element or section that a comment belongs to, if there is one.
    pub fn owner(self) -> Option<Self> {
        let is_comment = self.kind() == SyntaxKind::Comment;
        is_comment.then(|| self.tree.owners().owner_of(self.id))?.map(|id| self.tree.node(id))
    }

    /// The comments whose [`owner`](Self::owner) it is, in the order of the text.
    pub fn comments(self) -> impl Iterator<Item = Self> + Clone + use<'t> {
        self.tree.owners().comments_of(self.id).map(move |id| self.tree.node(id))
    }

    /// Its number in its tree. That of a node is its index in [`SyntaxTree::walk`].
    #[doc(hidden)]
    #[inline]
    pub fn id(self) -> usize {
        self.id as usize
    }

    /// The value of a scalar.
    #[doc(hidden)]
    pub fn item(self) -> Option<Item<'t>> {
        self.kind().is_scalar().then(|| self.tree.data.item(self.node.place))
    }
}

impl PartialEq for SyntaxElement<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.node, other.node)
    }
}

impl Eq for SyntaxElement<'_> {}

impl Hash for SyntaxElement<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl fmt::Debug for SyntaxElement<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} at {:?}", self.kind(), self.range())
    }
}
