//! Questions about where a node stands, in the tree and in the text.

use super::tokens::{EDGE, NO_NODE, TokenId, TokenKind};
use super::{Layout, Page};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Path, Segment, Tree};

impl Layout {
    /// `node`, then its parent and so on: to the root, unless one of them was removed.
    pub fn lineage(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&id| Some(self[id].parent).filter(|&id| id != NO_NODE))
    }

    pub fn is_within(&self, node: NodeId, ancestor: NodeId) -> bool {
        node != NO_NODE && self.lineage(node).any(|id| id == ancestor)
    }

    /// The length of the path of `node`.
    pub fn depth(&self, node: NodeId) -> usize {
        self.lineage(node).count() - 1
    }

    /// The last token of the entry that starts with `first`.
    pub fn last_token(&self, first: TokenId) -> TokenId {
        if self.tokens.is(first, TokenKind::Open) {
            self[self.tokens.node(first)].end
        } else {
            first
        }
    }

    /// The entry before `token` in the same brackets or section.
    pub fn entry_before(&self, token: TokenId) -> Option<TokenId> {
        let found = self.tokens.code_before(token);
        match self.tokens.kind(found) {
            TokenKind::Entry => Some(found),
            TokenKind::Close => Some(self[self.tokens.node(found)].token),
            _ => None,
        }
    }

    /// The entry after the one that starts with `first`, in the same brackets or section.
    pub fn entry_after(&self, first: TokenId) -> Option<TokenId> {
        let found = self.tokens.code_after(self.last_token(first));
        self.tokens.is_entry(found).then_some(found)
    }

    /// The last key under a header, or the header if it has none.
    pub fn last_under(&self, header: TokenId) -> TokenId {
        std::iter::successors(Some(header), |&token| self.entry_after(token))
            .last()
            .unwrap_or(header)
    }

    /// Whether a line break stands between the brackets of an opened value, outside its elements.
    pub fn spans_lines(&self, container: NodeId) -> bool {
        let first = self.tokens.next(self[container].token);
        let inside =
            std::iter::successors(Some(first), |&at| Some(self.tokens.next(self.last_token(at))));
        let mut kinds = inside.map(|token| self.tokens.kind(token));
        kinds.find(|kind| matches!(kind, TokenKind::Newline | TokenKind::Close))
            == Some(TokenKind::Newline)
    }

    /// The children of a table, for a binary search.
    pub fn listed_keys(&mut self, tree: &Tree<'_>, table: NodeId) -> &[NodeId] {
        self.listed.take_if(|listed| listed.0 != table);
        &self.listed.get_or_insert_with(|| (table, tree.arena.children(table).collect())).1
    }
}

impl Page<'_, '_> {
    pub fn path(&self, node: NodeId) -> Path {
        let arena = &self.tree.arena;
        let segment = |id: NodeId| match arena[self[id].parent].tag.is_array() {
            true => {
                Segment::Index(arena.children(self[id].parent).take_while(|&at| at != id).count())
            }
            false => Segment::from(self.tree.item(id).key()),
        };
        let reversed: Vec<_> = self.lineage(node).filter(|&id| id != ROOT).map(segment).collect();
        reversed.into_iter().rev().collect()
    }

    /// The keys from `start` down to `node`, without the indexes on the way.
    pub fn keys_between(&self, start: NodeId, node: NodeId) -> Vec<Segment> {
        let below = self.lineage(node).take_while(|&it| it != start);
        let keyed = below.filter(|&it| self.tree.arena[self[it].parent].tag.is_table());
        let reversed: Vec<_> = keyed.map(|it| Segment::from(self.tree.item(it).key())).collect();
        reversed.into_iter().rev().collect()
    }

    /// The section or the brackets in which the keys of `table` stand.
    pub fn scope_of(&self, mut table: NodeId) -> NodeId {
        while self.tree.arena[table].tag == Tag::DottedTable {
            table = self[table].parent;
        }
        table
    }

    /// The brackets that `node` stands in, unless it is at the top level.
    pub fn brackets_around(&self, node: NodeId) -> Option<NodeId> {
        let scope = (node != ROOT).then(|| self.scope_of(self[node].parent))?;
        matches!(self.tree.arena[scope].tag, Tag::Array | Tag::InlineTable).then_some(scope)
    }

    /// The token of `node`, or for a table or array that has none, that of its first entry.
    pub fn first_token(&self, mut node: NodeId) -> TokenId {
        while self[node].token == EDGE && node != ROOT {
            let mut children = self.tree.arena.children(node);
            node = match self.tree.arena[node].tag {
                Tag::DottedTable => children.find(|&id| !is_section(self.tree.arena[id].tag)),
                _ => children.next(),
            }
            .unwrap_or(ROOT);
        }
        self[node].token
    }

    /// The first token that names `node`. A sub-table may come ahead of its parent's header.
    pub fn first_mention(&self, node: NodeId) -> TokenId {
        let (mut first, mut below) = (EDGE, Some(node));
        while let Some(node) = below {
            let token = self[node].token;
            if first == EDGE || token != EDGE && self.tokens.precedes(token, first) {
                first = token;
            }
            below = self.tree.arena.children(node).next().filter(|_| !self.tokens.is_entry(token));
        }
        first
    }

    /// The child of `parent` ahead of `next`, or without a `next` the last one.
    pub fn child_before(&self, parent: NodeId, next: Option<NodeId>) -> Option<NodeId> {
        let last = (self.tree.arena[parent].child_count() > 0)
            .then(|| self.tree.arena[parent].last_child());
        match next {
            Some(next) => Some(self[next].previous).filter(|&id| Some(id) != last),
            None => last,
        }
    }

    pub fn sibling_before(&self, node: NodeId) -> Option<NodeId> {
        self.child_before(self[node].parent, Some(node))
    }

    pub fn sibling_after(&self, node: NodeId) -> Option<NodeId> {
        (self.tree.arena[self[node].parent].last_child() != node)
            .then(|| self.tree.arena[node].next)
    }

    /// The headers of `node` and of its sub-tables, and its entries that stand under none of them,
    /// in the order of the text. The node must be exposed.
    pub fn outer_tokens(&self, node: NodeId) -> Vec<TokenId> {
        let mut found = self.tokens_of(node);
        found.retain(|&token| {
            self.tokens.is(token, TokenKind::Header) || !self.stands_within(token, node)
        });
        self.tokens.put_in_order(&mut found, |&token| token);
        found
    }

    /// Whether an entry is under a header, or in the brackets, of `node` or of what that holds.
    pub fn stands_within(&self, entry: TokenId, node: NodeId) -> bool {
        self.is_within(self.scope_of(self[self.tokens.node(entry)].parent), node)
    }

    /// All the entries and headers that make up `node`, each header after its keys.
    pub fn tokens_of(&self, node: NodeId) -> Vec<TokenId> {
        let repeated =
            if self.tree.arena[node].tag.is_container() { &*self.repeated_headers } else { &[] };
        let is_own = |&token: &TokenId| {
            self.tokens.is(token, TokenKind::Header)
                && self.is_within(self.tokens.node(token), node)
        };
        let mut found: Vec<_> = repeated.iter().copied().filter(is_own).collect();
        let mut waiting = vec![node];
        while let Some(id) = waiting.pop() {
            let token = self[id].token;
            if token != EDGE {
                found.push(token);
            }
            if !self.tokens.is_entry(token) {
                waiting.extend(self.tree.arena.children(id));
            }
        }
        found.reverse();
        found
    }
}

/// Whether a node with this tag is written with headers.
pub(crate) fn is_section(tag: Tag) -> bool {
    matches!(tag, Tag::HeaderTable | Tag::ImplicitTable | Tag::ArrayOfTables)
}
