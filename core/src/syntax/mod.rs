//! The read-only syntax tree of any text, with or without mistakes.
//!
//! The parser leaves a mark on each key part, scalar and bracket that it accepts. `unread` adds
//! one for the text that recovery passes over, `nodes` nests the marks, and `places` gives each
//! node its place in the data. Tokens and the owners of comments are found when first asked for.
//!
//! The nodes are one list in the order of the text, each ahead of its descendants:
//!
//! ```text
//! a.b = [1, x]    document, key-value, key, key-part a, key-part b, array, integer, error x]
//! ```

mod element;
mod kind;
pub(crate) mod nodes;
mod owners;
pub(crate) mod places;
pub(crate) mod positions;
mod tokens;
mod unread;

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::sync::OnceLock;

pub use element::SyntaxElement;
pub use kind::SyntaxKind;
use nodes::{NONE, Node};
use owners::Owners;
use places::Place;

use crate::error::printable;
use crate::options::Grammar;
use crate::{
    DecodeOptions, Error, ErrorKind, Input, Item, Kind, Result, ToPath, Tree, diagnose, input,
};

/// Every byte of a text as a tree, also if the text has mistakes.
///
/// ```
/// let tree = tomlrs::parse_syntax("[oven]\nfan = \nheat = 180\n")?;
/// assert_eq!(tree.errors()[0].line(), Some(2));
/// assert_eq!(tree.data().get_in("oven.heat")?.as_integer(), Some(180));
/// assert_eq!(tree.find("oven.heat")?.span().line, 3);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone)]
pub struct SyntaxTree<'s> {
    data: Tree<'s>,
    pub(crate) nodes: Vec<Node>,
    /// One for each node of `data`.
    pub(crate) places: Vec<Place>,
    errors: Vec<Error>,
    tokens: OnceLock<Vec<Node>>,
    owners: OnceLock<Owners>,
}

/// Reads the [`SyntaxTree`] of a string or of UTF-8 bytes.
///
/// # Errors
///
/// Only for bytes that are not UTF-8, and for a text that is too large or too deep.
pub fn parse_syntax(text: &(impl Input + ?Sized)) -> Result<SyntaxTree<'_>> {
    parse_syntax_with(text, &DecodeOptions::default())
}

/// [`parse_syntax`] with options. The tree is that of the whole text, so `at` is refused.
///
/// # Errors
///
/// As for [`parse_syntax`].
pub fn parse_syntax_with<'s>(
    text: &'s (impl Input + ?Sized),
    options: &DecodeOptions,
) -> Result<SyntaxTree<'s>> {
    parse(input::text_of(text)?, options)
}

fn parse<'s>(text: &'s str, options: &DecodeOptions) -> Result<SyntaxTree<'s>> {
    if options.at.is_some() {
        let message = "a syntax tree is a whole file, so it cannot take `at`";
        return Err(Error::new(ErrorKind::InvalidOption, message));
    }
    let mut tree = SyntaxTree::new(text, options.for_text(text).grammar())?;
    if !options.allow_empty_document && tree.errors.is_empty() && tree.data().is_empty() {
        tree.errors.push(diagnose::empty_document(text));
    }
    Ok(tree)
}

impl<'s> SyntaxTree<'s> {
    pub(crate) fn new(text: &'s str, grammar: Grammar) -> Result<Self> {
        let reading = unread::read(text, grammar)?;
        let mut nodes = nodes::nest(text, &reading);
        let (arena, places) =
            places::assign(text, grammar, reading.arena, &reading.marks, &mut nodes)?;
        let (data, errors) = (Tree::new(Cow::Borrowed(text), arena, grammar), reading.errors);
        Ok(Self { data, nodes, places, errors, tokens: OnceLock::new(), owners: OnceLock::new() })
    }

    /// The same tree with its own copy of the text.
    pub fn into_owned(self) -> SyntaxTree<'static> {
        let Self { data, nodes, places, errors, tokens, owners } = self;
        SyntaxTree { data: data.into_owned(), nodes, places, errors, tokens, owners }
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        self.data.source()
    }

    /// The errors that [`check`](crate::check) gives.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The root table, with all that could be read.
    pub fn data(&self) -> Item<'_> {
        self.data.root()
    }

    /// The node of the whole text.
    pub fn root(&self) -> SyntaxElement<'_> {
        self.node(0)
    }

    /// All nodes in the order of the text, each ahead of its children.
    pub fn walk(&self) -> impl ExactSizeIterator<Item = SyntaxElement<'_>> + Clone {
        (0..self.nodes.len() as u32).map(|id| self.node(id))
    }

    /// The leaves that have text, with punctuation, white space and line ends.
    ///
    /// ```
    /// let tree = tomlrs::parse_syntax("a.b = [1, x]\n")?;
    /// let texts: Vec<_> = tree.tokens().map(|token| token.text()).collect();
    /// assert_eq!(texts, ["a", ".", "b", " ", "=", " ", "[", "1", ",", " ", "x]", "\n"]);
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = SyntaxElement<'_>> + Clone {
        self.token_list().iter().enumerate().map(|(index, token)| match token.after {
            NONE => SyntaxElement::new(self, token, (self.nodes.len() + index) as u32),
            node => self.node(node),
        })
    }

    /// The innermost node that holds the byte at `offset`, or an empty one that stands there. The
    /// end of the text is in the root, and past it is nothing.
    pub fn node_at(&self, offset: usize) -> Option<SyntaxElement<'_>> {
        let last = self.nodes.partition_point(|node| node.start as usize <= offset) - 1;
        let mut around = std::iter::successors(Some(self.node(last as u32)), |it| it.parent());
        let found = around.find(|it| offset < it.range().end || it.range() == (offset..offset));
        found.or((offset == self.text().len()).then(|| self.root()))
    }

    /// The node of the value at a path. For a table with a header, that is its section; for one
    /// that only keys name, and for an array of tables, it is the first key part that names it.
    ///
    /// # Errors
    ///
    /// As for [`Item::get_in`].
    pub fn find(&self, path: impl ToPath) -> Result<SyntaxElement<'_>> {
        match self.data().descend(path.to_path()?.segments()) {
            Ok(item) => Ok(self.node_of(item)),
            Err((item, rest)) => Err(item.dead_end(self.node_of(item).path(), rest)),
        }
    }

    /// [`find`](Self::find) for a JSON Pointer, as validators give them.
    ///
    /// ```
    /// let tree = tomlrs::parse_syntax("[hosts]\n'a/b' = [80, 443]\n")?;
    /// assert_eq!(tree.find_pointer("/hosts/a~1b/1").map(|node| node.text()), Some("443"));
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn find_pointer(&self, pointer: &str) -> Option<SyntaxElement<'_>> {
        let mut steps = pointer.split('/');
        steps.next().filter(|before| before.is_empty())?;
        let item = steps.try_fold(self.data(), |item, step| match item.kind() {
            Kind::Array => {
                item.at(step.parse().ok().filter(|it: &usize| it.to_string() == step)?)
            }
            _ => item.get(&step.replace("~1", "/").replace("~0", "~")),
        })?;
        Some(self.node_of(item))
    }

    /// The nodes but for key parts as indented text, one a line, for people to read.
    pub fn dump(&self) -> String {
        let mut out = String::new();
        for node in self.walk().filter(|node| node.kind() != SyntaxKind::KeyPart) {
            let (kind, span) = (node.kind(), node.span());
            (0..node.depth()).for_each(|_| out.push_str("  "));
            let _ = write!(out, "{kind} {}:{}", span.line, span.column);
            if (kind.is_leaf() || kind == SyntaxKind::Key) && span.start < span.end {
                out.push(' ');
                out.push_str(&printable(node.text(), usize::MAX));
            }
            out.push('\n');
        }
        out
    }

    /// The node or token whose [`id`](SyntaxElement::id) this is.
    #[doc(hidden)]
    pub fn element(&self, id: usize) -> Option<SyntaxElement<'_>> {
        let node = self.nodes.get(id).or_else(|| self.token_list().get(id - self.nodes.len()))?;
        Some(SyntaxElement::new(self, node, id as u32))
    }

    #[inline]
    fn node(&self, id: u32) -> SyntaxElement<'_> {
        SyntaxElement::new(self, &self.nodes[id as usize], id)
    }

    fn node_of(&self, item: Item<'_>) -> SyntaxElement<'_> {
        self.node(self.places[item.id() as usize].node)
    }

    pub(crate) fn token_list(&self) -> &[Node] {
        self.tokens.get_or_init(|| tokens::list(self.text(), &self.nodes))
    }

    fn owners(&self) -> &Owners {
        self.owners.get_or_init(|| Owners::of(self))
    }
}

impl fmt::Debug for SyntaxTree<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.dump())
    }
}
