//! The nodes of a tree, and what does not fit in a node.

use std::ops::Range;

use super::index::KeyIndex;
use super::node::{Key, Node, NodeId, ROOT, Tag};
use crate::{Datetime, Path, Segment, scan};

/// Tables and arrays up to this size are searched by walking them. So is a table of up to 64 keys
/// in which the parser never had to search.
pub(crate) const WALK_LIMIT: usize = 16;

#[derive(Clone, Debug)]
struct SpilledKey {
    /// In the source, with any quotes.
    spelling: Range<u32>,
    /// In the unescaped text.
    text: Range<u32>,
}

/// Offsets in it refer to a source that its owner keeps and passes in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Arena {
    pub nodes: Vec<Node>,
    pub datetimes: Vec<Datetime>,
    /// The text of strings and keys that the source does not hold as it is.
    pub unescaped: String,
    spilled_keys: Vec<SpilledKey>,
    index: KeyIndex,
}

fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

/// The text that holds a key, and the key's place in it.
#[inline(always)]
fn key_place<'a>(
    source: &'a str,
    unescaped: &'a str,
    spilled: &[SpilledKey],
    key: Key,
) -> (&'a str, Range<usize>) {
    let start = key.start as usize;
    if key.len == Key::SPILLED {
        (unescaped, widen(&spilled[start].text))
    } else {
        (source, start..start + usize::from(key.len))
    }
}

impl std::ops::Index<NodeId> for Arena {
    type Output = Node;

    #[inline(always)]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }
}

impl std::ops::IndexMut<NodeId> for Arena {
    #[inline(always)]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id as usize]
    }
}

impl Arena {
    /// Adds a node that has no parent.
    pub fn push_root(&mut self, tag: Tag, start: usize) -> NodeId {
        self.nodes.push(Node::new(Key::default(), tag, start));
        self.nodes.len() as NodeId - 1
    }

    /// Takes the nodes out, and keeps the dates and the text that they refer to.
    pub fn take_nodes(&mut self) -> Vec<Node> {
        self.index = KeyIndex::default();
        std::mem::take(&mut self.nodes)
    }

    /// Adds a node after the last child of `parent`. For a table, `index_key` must follow.
    #[inline(always)]
    pub fn push_child(&mut self, parent: NodeId, mut node: Node) -> NodeId {
        let id = self.nodes.len();
        node.next = id as NodeId;
        self.nodes.push(node);
        let nodes = &mut self.nodes[..=id];
        let [last, count] = nodes[parent as usize].payload;
        nodes[parent as usize].payload = [id as NodeId, count + 1];
        if count > 0 {
            nodes[id].next = std::mem::replace(&mut nodes[last as usize].next, id as NodeId);
        }
        id as NodeId
    }

    /// Makes the new child `id` of `table` one that `find` sees.
    #[inline(always)]
    pub fn index_key(&mut self, source: &str, table: NodeId, id: NodeId) {
        if self[table].is_indexed() || self[table].payload[1] as usize > WALK_LIMIT {
            self.index_wide_table(source, table, id);
        }
    }

    #[inline(never)]
    fn index_wide_table(&mut self, source: &str, table: NodeId, mut id: NodeId) {
        let missing = if self[table].is_indexed() { 1 } else { self[table].child_count() };
        self[table].mark_indexed();
        self.index.expect_text(source.len());
        for _ in 0..missing {
            let hash = KeyIndex::hash(table, self.key_bytes(source, self[id].key()));
            self.index.find_or_insert(hash, id, |_| false);
            id = self[id].next;
        }
    }

    /// The child of `table` that has `key`. If there is none, the key now belongs to the next node
    /// that is pushed, which needs no `index_key`: so a wide table hashes each key once.
    #[inline(never)]
    pub fn claim(&mut self, source: &str, table: NodeId, key: Key) -> Option<NodeId> {
        let Node { payload: [last, count], .. } = self[table];
        if !self[table].is_indexed() {
            if (count as usize) < WALK_LIMIT {
                return self.walk_to(source, table, self.key_bytes(source, key));
            }
            self.index_wide_table(source, table, last);
        }
        let Self { nodes, unescaped, spilled_keys, index, .. } = self;
        let bytes_of = |key| {
            let (text, range) = key_place(source, unescaped, spilled_keys, key);
            &text.as_bytes()[range]
        };
        let key = bytes_of(key);
        let has_key = |id: NodeId| scan::is_same(bytes_of(nodes[id as usize].key()), key);
        index.find_or_insert(KeyIndex::hash(table, key), nodes.len() as NodeId, has_key)
    }

    /// Undoes `index_key`.
    pub fn forget_key(&mut self, source: &str, table: NodeId, id: NodeId) {
        if self[table].is_indexed() {
            let hash = KeyIndex::hash(table, self.key_bytes(source, self[id].key()));
            self.index.remove(hash, id);
        }
    }

    #[inline]
    pub fn find(&self, source: &str, table: NodeId, key: &[u8]) -> Option<NodeId> {
        if self[table].is_indexed() {
            self.index.find(KeyIndex::hash(table, key), |id| self.has_key(source, id, key))
        } else {
            self.walk_to(source, table, key)
        }
    }

    #[inline(always)]
    fn has_key(&self, source: &str, id: NodeId, key: &[u8]) -> bool {
        let own = self[id].key();
        (usize::from(own.len) == key.len() || own.len == Key::SPILLED)
            && scan::is_same(self.key_bytes(source, own), key)
    }

    #[inline(always)]
    fn walk_to(&self, source: &str, table: NodeId, key: &[u8]) -> Option<NodeId> {
        // The last child comes first: headers mostly continue the newest table.
        let [mut id, count] = self[table].payload;
        for _ in 0..count {
            if self.has_key(source, id, key) {
                return Some(id);
            }
            id = self[id].next;
        }
        None
    }

    #[inline]
    pub fn children(&self, parent: NodeId) -> ChildIds<'_> {
        let node = &self[parent];
        ChildIds { arena: self, previous: node.last_child(), remaining: node.child_count() }
    }

    /// A key whose text is the end of the unescaped text, from `text_start`.
    pub fn spill_key(&mut self, spelling: Range<usize>, text_start: usize) -> Key {
        let start = self.spilled_keys.len() as u32;
        self.spilled_keys.push(SpilledKey {
            spelling: spelling.start as u32..spelling.end as u32,
            text: text_start as u32..self.unescaped.len() as u32,
        });
        Key { start, len: Key::SPILLED, quoted: false }
    }

    #[inline(always)]
    pub fn key_bytes<'a>(&'a self, source: &'a str, key: Key) -> &'a [u8] {
        let (text, range) = key_place(source, &self.unescaped, &self.spilled_keys, key);
        &text.as_bytes()[range]
    }

    #[inline(always)]
    pub fn key_text<'a>(&'a self, source: &'a str, key: Key) -> &'a str {
        let (text, range) = key_place(source, &self.unescaped, &self.spilled_keys, key);
        &text[range]
    }

    /// Where a key is written, with its quotes.
    pub fn key_spelling(&self, key: Key) -> Range<usize> {
        let (start, quote) = (key.start as usize, usize::from(key.quoted));
        if key.len == Key::SPILLED {
            widen(&self.spilled_keys[start].spelling)
        } else {
            start - quote..start + usize::from(key.len) + quote
        }
    }

    /// Moves all places after `at`, where the source has gained `growth` bytes. A loss wraps around.
    pub fn shift(&mut self, at: u32, growth: u32) {
        let moved = |place: u32| place.wrapping_add(if place > at { growth } else { 0 });
        // The nodes before `at` are not passed over: a table may get its header after its sub-tables.
        for node in &mut self.nodes {
            node.move_places(moved);
        }
        for SpilledKey { spelling, .. } in &mut self.spilled_keys {
            *spelling = moved(spelling.start)..moved(spelling.end);
        }
    }

    /// Searches the whole tree, since nodes do not know their parents.
    #[cold]
    pub fn path_to(&self, source: &str, target: NodeId) -> Path {
        self.paths_to(source, &[ROOT], &[Some(target)]).pop().unwrap_or_default()
    }

    /// The path of each target from the root that it lies under, in one search. It is empty for
    /// one that lies under none.
    #[cold]
    pub fn paths_to(
        &self,
        source: &str,
        roots: &[NodeId],
        targets: &[Option<NodeId>],
    ) -> Vec<Path> {
        let mut paths = vec![Path::new(); targets.len()];
        let mut missing = targets.iter().flatten().count();
        let mut is_target = vec![false; self.nodes.len()];
        targets.iter().flatten().for_each(|&id| is_target[id as usize] = true);
        let mut trail: Vec<(NodeId, ChildIds)> = Vec::new();
        let mut roots = roots.iter().copied();
        while missing > 0 {
            let next =
                trail.last_mut().map_or_else(|| roots.next(), |(_, children)| children.next());
            let Some(id) = next else {
                let Some(_) = trail.pop() else { break };
                continue;
            };
            trail.push((id, self.children(id)));
            if !is_target[id as usize] {
                continue;
            }
            for (path, _) in paths.iter_mut().zip(targets).filter(|(_, it)| **it == Some(id)) {
                (*path, missing) = (self.path_along(source, &trail), missing - 1);
            }
        }
        paths
    }

    /// `trail` has each node from a root down, with those of its children that are still to come.
    fn path_along(&self, source: &str, trail: &[(NodeId, ChildIds)]) -> Path {
        let steps = trail.iter().zip(trail.iter().skip(1));
        steps
            .map(|((parent, siblings), (id, _))| match self[*parent].tag.is_array() {
                true => Segment::Index(self[*parent].child_count() - siblings.len() - 1),
                false => Segment::from(self.key_text(source, self[*id].key())),
            })
            .collect()
    }
}

#[derive(Clone)]
pub(crate) struct ChildIds<'a> {
    arena: &'a Arena,
    previous: NodeId,
    remaining: usize,
}

impl Iterator for ChildIds<'_> {
    type Item = NodeId;

    #[inline(always)]
    fn next(&mut self) -> Option<NodeId> {
        self.remaining = self.remaining.checked_sub(1)?;
        self.previous = self.arena[self.previous].next;
        Some(self.previous)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for ChildIds<'_> {}
