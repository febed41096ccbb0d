//! Moving nodes into and out of the tree, with the indexes kept true.

use std::collections::VecDeque;

use super::Editor;
use crate::document::layout::tokens::NO_NODE;
use crate::tree::node::{Key, NodeId};

/// Keeping an array's positions true costs a search for each change, so after this many changes in
/// one edit it is cheaper to list them again.
const MOST_MOVES_TRACKED: usize = 8;

impl Editor<'_> {
    /// Makes `node` the child of `parent` that follows `after`, or else the first.
    pub(super) fn attach(&mut self, parent: NodeId, after: Option<NodeId>, node: NodeId) {
        self.link(parent, after, node);
        if self.tree.arena[parent].tag.is_array()
            && let Some((list, index)) = self.positions_of(parent, after)
        {
            list.insert(index.map_or(0, |index| index + 1), node);
        }
    }

    pub(super) fn detach(&mut self, node: NodeId) {
        let parent = self.unlink(node);
        if self.tree.arena[parent].tag.is_array()
            && let Some((list, Some(index))) = self.positions_of(parent, Some(node))
        {
            list.remove(index);
        }
    }

    pub(super) fn exchange(&mut self, old: NodeId, new: NodeId) {
        self.link(self.layout[old].parent, Some(old), new);
        let parent = self.unlink(old);
        if self.tree.arena[parent].tag.is_array()
            && let Some((list, Some(index))) = self.positions_of(parent, Some(old))
        {
            list[index] = new;
        }
    }

    fn link(&mut self, parent: NodeId, after: Option<NodeId>, node: NodeId) {
        let arena = &mut self.tree.arena;
        let [last, count] = arena[parent].payload;
        let previous = if count == 0 { node } else { after.unwrap_or(last) };
        let next = if count == 0 { node } else { arena[previous].next };
        arena[previous].next = node;
        arena[node].next = next;
        let is_last = count == 0 || after == Some(last);
        arena[parent].payload = [if is_last { node } else { last }, count + 1];
        self.layout[next].previous = node;
        (self.layout[node].parent, self.layout[node].previous) = (parent, previous);
        if arena[parent].tag.is_table() {
            arena.index_key(&self.tree.source, parent, node);
        } else {
            arena[node].set_key(Key::default());
        }
    }

    /// Returns the parent that it had.
    fn unlink(&mut self, node: NodeId) -> NodeId {
        let (parent, previous) = (self.layout[node].parent, self.layout[node].previous);
        let arena = &mut self.tree.arena;
        let ([last, count], next) = (arena[parent].payload, arena[node].next);
        arena[previous].next = next;
        arena[parent].payload = [if last == node { previous } else { last }, count - 1];
        self.layout[next].previous = previous;
        self.layout[node].parent = NO_NODE;
        if arena[parent].tag.is_table() {
            arena.forget_key(&self.tree.source, parent, node);
        }
        parent
    }

    pub(super) fn last_child(&self, parent: NodeId) -> Option<NodeId> {
        let node = &self.tree.arena[parent];
        (node.child_count() > 0).then(|| node.last_child())
    }

    /// The child of `parent` ahead of `next`, or without a `next` the last one.
    pub(super) fn child_before(&self, parent: NodeId, next: Option<NodeId>) -> Option<NodeId> {
        let last = self.last_child(parent);
        match next {
            Some(next) => Some(self.layout[next].previous).filter(|&id| Some(id) != last),
            None => last,
        }
    }

    /// The positions of `array` and the index of `element` in them, if they are to be kept true.
    fn positions_of(
        &mut self,
        array: NodeId,
        element: Option<NodeId>,
    ) -> Option<(&mut VecDeque<NodeId>, Option<usize>)> {
        let positions = self.tree.positions.get_mut()?;
        self.elements_moved += 1;
        if self.elements_moved > MOST_MOVES_TRACKED || !positions.contains_key(&array) {
            positions.remove(&array);
            self.unlisted.push(array);
        }
        let list = positions.get_mut(&array)?;
        let likely = [self.likely_index, self.likely_index.wrapping_sub(1)].into_iter();
        let mut indexes = likely.chain((0..list.len()).rev());
        let index = element.and_then(|element| indexes.find(|&at| list.get(at) == Some(&element)));
        Some((list, index))
    }

    /// Notes the long arrays among the nodes from `first` on.
    pub(super) fn note_long_arrays(&mut self, first: NodeId) {
        let ids = first..self.tree.arena.nodes.len() as NodeId;
        self.unlisted.extend(ids.filter(|&id| self.tree.is_long_array(id)));
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        let Some(mut positions) = self.tree.positions.take() else { return };
        for &array in self.unlisted.iter().filter(|&&array| self.tree.is_long_array(array)) {
            positions.entry(array).or_insert_with(|| self.tree.arena.children(array).collect());
        }
        self.tree.positions = positions.into();
    }
}
