//! Names for entries that outlast edits, for the bindings' live views.

use std::collections::HashMap;

use super::Document;
use crate::hash::Seeded;
use crate::path::EntryId;
use crate::tree::node::{NodeId, ROOT};
use crate::{Error, ErrorKind, Item, Kind, Path, Result, ToPath, Tree};

#[derive(Clone, Debug, Default)]
pub(super) struct Pins {
    /// The node of each id. That of a removed entry is forgotten at the next compaction.
    nodes: HashMap<u64, usize, Seeded>,
    /// The id of each node that has one.
    ids: HashMap<u64, usize, Seeded>,
    next_id: usize,
}

impl Pins {
    fn insert(&mut self, id: usize, node: NodeId) {
        self.nodes.insert(id as u64, node as usize);
        self.ids.insert(node.into(), id);
    }

    /// Notes that the entry of `old` lives on in `new`.
    pub fn transfer(&mut self, old: NodeId, new: NodeId) {
        if let Some(id) = self.ids.remove(&old.into()) {
            self.insert(id, new);
        }
    }

    /// Moves all pins from one tree to their [`counterparts`] in another.
    pub fn carry_over(&mut self, old: &Tree<'_>, new: &Tree<'_>, element: Option<(NodeId, usize)>) {
        let ids = std::mem::take(&mut self.ids);
        self.nodes = HashMap::default();
        for (old, new) in
            counterparts(old.root(), new.root(), element).take_while(|_| !ids.is_empty())
        {
            if let Some(&id) = ids.get(&old.id().into()) {
                self.insert(id, new.id());
            }
        }
    }
}

/// Each value of `old`, with the one that has its path in `new`. `element` names an array of `old`,
/// and the index of an element that only one of the two has there.
pub(super) fn counterparts<'o, 'n>(
    old: Item<'o>,
    new: Item<'n>,
    element: Option<(NodeId, usize)>,
) -> impl Iterator<Item = (Item<'o>, Item<'n>)> {
    let mut waiting = vec![(old, new)];
    std::iter::from_fn(move || {
        let (old, new) = waiting.pop()?;
        if old.kind() == Kind::Table {
            waiting.extend(old.children().filter_map(|part| Some((part, new.get(part.key())?))));
        } else {
            let odd = element.filter(|it| it.0 == old.id()).map(|it| it.1);
            let (in_old, in_new) = if old.len() > new.len() { (odd, None) } else { (None, odd) };
            let old_parts = old.children().enumerate().filter(|it| Some(it.0) != in_old);
            let new_parts = new.children().enumerate().filter(|it| Some(it.0) != in_new);
            waiting.extend(old_parts.zip(new_parts).map(|(old, new)| (old.1, new.1)));
        }
        Some((old, new))
    })
}

impl Document {
    /// A name for the entry at `path`, to use with `Path::under`.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn pin(&mut self, path: impl ToPath) -> Result<EntryId> {
        let node = self.get_in(path)?.id();
        let id = self.pins.ids.get(&node.into()).copied().unwrap_or(self.pins.next_id);
        if id == self.pins.next_id {
            self.pins.insert(id, node);
            self.pins.next_id += 1;
        }
        Ok(EntryId(id as u64))
    }

    /// The path that a pinned entry has now.
    #[doc(hidden)]
    pub fn path_of(&self, entry: EntryId) -> Result<Path> {
        self.pinned(entry).map(|node| self.path_to(node))
    }

    pub(super) fn pinned(&self, entry: EntryId) -> Result<NodeId> {
        let node = self.pins.nodes.get(&entry.0).map(|&node| node as NodeId);
        node.filter(|&node| !self.is_in_tokens || self.layout().is_within(node, ROOT)).ok_or_else(
            || Error::new(ErrorKind::Removed, "this entry is no longer in the document"),
        )
    }
}
