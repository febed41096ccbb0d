//! Names for entries that outlast edits, for the bindings' live views.

use std::collections::HashMap;

use super::Document;
use super::layout::tokens::NO_NODE;
use crate::hash::Seeded;
use crate::path::EntryId;
use crate::tree::node::{NodeId, ROOT};
use crate::{Error, ErrorKind, Item, Path, Result, ToPath, Tree};

#[derive(Clone, Debug, Default)]
pub(super) struct Pins {
    /// The node of each id.
    nodes: Vec<NodeId>,
    /// The id of each node that has one.
    ids: HashMap<u64, usize, Seeded>,
}

impl Pins {
    /// Notes that the entry of `old` lives on in `new`.
    pub fn transfer(&mut self, old: NodeId, new: NodeId) {
        if let Some(id) = self.ids.remove(&old.into()) {
            self.nodes[id] = new;
            self.ids.insert(new.into(), id);
        }
    }

    /// Moves all pins from one tree to another with the same data.
    pub fn carry_over(&mut self, old: &Tree<'_>, new: &Tree<'_>) {
        let ids = std::mem::take(&mut self.ids);
        self.nodes.fill(NO_NODE);
        for (old, new) in counterparts(old.root(), new.root()).take_while(|_| !ids.is_empty()) {
            if let Some(&id) = ids.get(&old.into()) {
                self.nodes[id] = new;
                self.ids.insert(new.into(), id);
            }
        }
    }
}

/// Each node of `old`, with the one that has its path in `new`, which has the same data.
pub(super) fn counterparts(old: Item<'_>, new: Item<'_>) -> impl Iterator<Item = (NodeId, NodeId)> {
    let mut waiting = vec![(old, new)];
    std::iter::from_fn(move || {
        let (old, new) = waiting.pop()?;
        let pairs = old.children().zip(new.children());
        // A table finds its child by key; in an array `get` finds nothing, and the place counts.
        waiting.extend(pairs.map(|(part, same)| (part, new.get(part.key()).unwrap_or(same))));
        Some((old.id(), new.id()))
    })
}

impl Document {
    /// A name for the entry at `path`, to use with `Path::under`.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn pin(&mut self, path: impl ToPath) -> Result<EntryId> {
        let node = self.get_in(path)?.id();
        let Pins { nodes, ids } = &mut self.pins;
        let id = ids.get(&node.into()).copied().unwrap_or_else(|| {
            ids.insert(node.into(), nodes.len());
            nodes.push(node);
            nodes.len() - 1
        });
        Ok(EntryId(id as u64))
    }

    /// The path that a pinned entry has now.
    #[doc(hidden)]
    pub fn path_of(&self, entry: EntryId) -> Result<Path> {
        self.pinned(entry).map(|node| self.path_to(node))
    }

    pub(super) fn pinned(&self, entry: EntryId) -> Result<NodeId> {
        let node = self.pins.nodes.get(entry.0 as usize).copied();
        node.filter(|&node| !self.is_in_tokens || self.layout().is_within(node, ROOT)).ok_or_else(
            || Error::new(ErrorKind::Removed, "this entry is no longer in the document"),
        )
    }
}
