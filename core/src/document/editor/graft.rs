//! Moving nodes into and out of the tree, with the indexes kept true.

use std::collections::VecDeque;

use super::place::Destination;
use super::{Editor, Fragment};
use crate::document::layout::tokens::NO_NODE;
use crate::parser;
use crate::tree::node::{Key, NodeId, ROOT, Tag};

/// Keeping an array's positions true costs a search for each change, so after this many changes in
/// one edit it is cheaper to list them again.
const MOST_MOVES_TRACKED: usize = 8;

impl Editor<'_> {
    /// Moves the entry of a fragment, whose tokens are in the text, into the tree, and returns its
    /// node. It goes after `previous` or near there; or into `started`, if it continues that.
    pub(super) fn graft(
        &mut self,
        destination: &Destination,
        previous: Option<NodeId>,
        fragment: &Fragment,
        started: Option<NodeId>,
    ) -> NodeId {
        let levels = parser::key_parts(&destination.prefix, 0, self.tree.grammar).len() + 1;
        let top = (0..levels).fold(fragment.root, |node, _| self.tree.arena[node].last_child());
        let mut waiting = vec![(destination.parent, previous, top, started)];
        while let Some((parent, previous, node, same)) = waiting.pop() {
            let Some(same) = same else {
                self.add_child(parent, previous, node);
                self.settle_among_siblings(node);
                self.list_key(parent, node);
                continue;
            };
            let (table, last) = (self.tree.item(same), self.tree.arena[same].last_child());
            let parts = self.tree.item(node).children();
            waiting.extend(
                parts.map(|it| (same, Some(last), it.id(), table.get(it.key()).map(|it| it.id()))),
            );
        }
        for line in &fragment.lines {
            self.note_line(self.layout[line.node].token);
        }
        self.settle(started.unwrap_or(destination.parent));
        started.unwrap_or(top)
    }

    /// Restores the order of the text for `node` and its ancestors, whose first mention may have
    /// come or gone.
    pub(super) fn settle(&mut self, mut node: NodeId) {
        // An entry and an element's header come ahead of all that they hold.
        while node != ROOT
            && !self.layout.tokens.is_entry(self.layout[node].token)
            && self.tree.arena[self.layout[node].parent].tag != Tag::ArrayOfTables
        {
            self.settle_among_siblings(node);
            node = self.layout[node].parent;
        }
    }

    fn settle_among_siblings(&mut self, node: NodeId) {
        let (parent, own) = (self.layout[node].parent, self.page().first_mention(node));
        let page = self.page();
        let is_ahead = |other| page.tokens.precedes(page.first_mention(other), own);
        let before = page.sibling_before(node);
        let (mut previous, mut next) = (before, page.sibling_after(node));
        while let Some(other) = previous.filter(|&other| !is_ahead(other)) {
            previous = page.sibling_before(other);
        }
        while let Some(other) = next.filter(|&other| is_ahead(other)) {
            (previous, next) = (Some(other), page.sibling_after(other));
        }
        if previous != before {
            self.layout.listed.take_if(|listed| listed.0 == parent);
            self.remove_child(node);
            self.add_child(parent, previous, node);
        }
    }

    pub(super) fn relink_in_text_order(&mut self, parent: NodeId) {
        let children: Vec<_> = self.tree.arena.children(parent).collect();
        let mut children: Vec<_> =
            children.into_iter().map(|it| (it, self.page().first_mention(it))).collect();
        self.layout.tokens.put_in_order(&mut children, |child| child.1);
        let Some(&(mut previous, _)) = children.last() else { return };
        self.tree.arena[parent].payload[0] = previous;
        for (child, _) in children {
            (self.tree.arena[previous].next, self.layout[child].previous) = (child, previous);
            previous = child;
        }
        self.layout.listed = None;
        if let Some(positions) = self.tree.positions.get_mut() {
            positions.remove(&parent);
            self.unlisted.push(parent);
        }
    }

    /// Keeps the list of a wide table's keys true for a new one.
    fn list_key(&mut self, table: NodeId, node: NodeId) {
        if let Some((_, mut keys)) = self.layout.listed.take_if(|listed| listed.0 == table) {
            let own = self.page().first_mention(node);
            let index = keys.partition_point(|&key| {
                let mention = self.page().first_mention(key);
                self.layout.tokens.precedes(mention, own)
            });
            keys.insert(index, node);
            self.layout.listed = Some((table, keys));
        }
    }

    /// Makes `node` the child of `parent` that follows `after`, or else the first.
    fn add_child(&mut self, parent: NodeId, after: Option<NodeId>, node: NodeId) {
        self.link(parent, after, node);
        if self.tree.arena[parent].tag.is_array()
            && let Some((list, index)) = self.positions_of(parent, after)
        {
            list.insert(index.map_or(0, |index| index + 1), node);
        }
    }

    pub(super) fn remove_child(&mut self, node: NodeId) {
        let parent = self.unlink(node);
        if let Some((_, keys)) = self.layout.listed.as_mut().filter(|listed| listed.0 == parent) {
            keys.retain(|&key| key != node);
        }
        if self.tree.arena[parent].tag.is_array()
            && let Some((list, Some(index))) = self.positions_of(parent, Some(node))
        {
            list.remove(index);
        }
    }

    pub(super) fn exchange(&mut self, old: NodeId, new: NodeId) {
        self.link(self.layout[old].parent, Some(old), new);
        let parent = self.unlink(old);
        self.layout.listed.take_if(|listed| listed.0 == parent);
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

    pub(super) fn relist_positions(&mut self) {
        let Some(mut positions) = self.tree.positions.take() else { return };
        for &array in self.unlisted.iter().filter(|&&array| self.tree.is_long_array(array)) {
            positions.entry(array).or_insert_with(|| self.tree.arena.children(array).collect());
        }
        self.tree.positions = positions.into();
    }
}
