//! The read-only result of decoding.

pub(crate) mod arena;
mod copies;
mod index;
mod indexing;
mod item;
pub(crate) mod node;

use std::borrow::Cow;
use std::collections::{HashMap, VecDeque};
use std::fmt;
use std::sync::OnceLock;

use arena::{Arena, WALK_LIMIT};
use indexing::Copies;
pub(crate) use item::dead_end;
pub use item::{Children, Data, Item};
use node::{NodeId, ROOT};

use crate::hash::Seeded;
use crate::options::Grammar;
use crate::{Result, ToPath};

/// The elements of each long array, by position.
pub(crate) type Positions = HashMap<NodeId, VecDeque<NodeId>, Seeded>;

/// Decoded TOML, which borrows its strings from the text. Read it through [`Item`]s.
///
/// ```
/// let tree = tomlrs::decode("[server]\nports = [80, 443]")?;
/// assert_eq!(tree.get_in("server.ports[1]")?.as_integer(), Some(443));
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree<'s> {
    pub(crate) source: Cow<'s, str>,
    pub(crate) arena: Arena,
    pub(crate) grammar: Grammar,
    pub(crate) root: NodeId,
    /// Set by a document's first edit: from then on, offsets are no places in its text.
    edited: bool,
    /// The caller's options allow no big integers, so only a type that asks for one may have it.
    pub(crate) has_big_integers_only_for_types: bool,
    /// Made when a long array is first indexed, which most readers never do.
    pub(crate) positions: OnceLock<Positions>,
    copies: Copies,
}

impl<'s> Tree<'s> {
    pub(crate) fn new(source: Cow<'s, str>, arena: Arena, grammar: Grammar) -> Self {
        Self {
            source,
            arena,
            grammar,
            root: ROOT,
            edited: false,
            has_big_integers_only_for_types: false,
            positions: OnceLock::new(),
            copies: Copies::default(),
        }
    }

    /// Must be called for each edit of a document.
    pub(crate) fn mark_edited(&mut self) {
        (self.edited, self.copies) = (true, Copies::default());
    }

    /// The root table, or the value that the option `at` named.
    #[inline]
    pub fn root(&self) -> Item<'_> {
        self.item(self.root)
    }

    /// The value of one key of the root.
    pub fn get(&self, key: &str) -> Option<Item<'_>> {
        self.root().get(key)
    }

    /// The value at a path.
    ///
    /// # Errors
    ///
    /// As for [`Item::get_in`].
    pub fn get_in(&self, path: impl ToPath) -> Result<Item<'_>> {
        self.root().get_in(path)
    }

    /// The text that was decoded.
    #[inline]
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The number of values, tables and arrays in the whole text, for sizing a buffer.
    #[doc(hidden)]
    pub fn node_count(&self) -> usize {
        self.arena.nodes.len()
    }

    /// The same tree with its own copy of the text.
    ///
    /// ```
    /// let tree = tomlrs::decode(&String::from("port = 80"))?.into_owned();
    /// assert_eq!(tree.get_in("port")?.as_integer(), Some(80));
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn into_owned(self) -> Tree<'static> {
        Tree {
            source: Cow::Owned(self.source.into_owned()),
            arena: self.arena,
            grammar: self.grammar,
            root: self.root,
            edited: self.edited,
            has_big_integers_only_for_types: self.has_big_integers_only_for_types,
            positions: self.positions,
            copies: self.copies,
        }
    }

    #[inline]
    pub(crate) fn item(&self, id: NodeId) -> Item<'_> {
        Item::new(self, &self.arena[id])
    }

    pub(crate) fn element(&self, array: NodeId, index: usize) -> Option<NodeId> {
        let node = &self.arena[array];
        if index >= node.child_count() {
            None
        } else if index + 1 == node.child_count() {
            Some(node.last_child())
        } else if index < WALK_LIMIT {
            self.arena.children(array).nth(index)
        } else {
            self.positions.get_or_init(|| self.list_positions())[&array].get(index).copied()
        }
    }

    fn list_positions(&self) -> Positions {
        let ids = 0..self.arena.nodes.len() as NodeId;
        ids.filter(|&id| self.is_long_array(id))
            .map(|id| (id, self.arena.children(id).collect()))
            .collect()
    }

    pub(crate) fn is_long_array(&self, id: NodeId) -> bool {
        self.arena[id].tag.is_array() && self.arena[id].child_count() > WALK_LIMIT
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(out)
    }
}
