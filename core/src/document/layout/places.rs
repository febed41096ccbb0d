//! Questions about where a node stands, in the tree and in the text.

use super::tokens::{EDGE, NO_NODE, TRIVIA, TokenId, TokenKind};
use super::{Layout, Links};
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

    /// The path of `node`, given a way to find the index of an element.
    pub fn path_by(&self, tree: &Tree<'_>, node: NodeId, index: &dyn Fn(NodeId) -> usize) -> Path {
        let segment = |id: NodeId| match tree.arena[self[id].parent].tag.is_array() {
            true => Segment::Index(index(id)),
            false => Segment::from(tree.item(id).key()),
        };
        let reversed: Vec<_> = self.lineage(node).filter(|&id| id != ROOT).map(segment).collect();
        reversed.into_iter().rev().collect()
    }

    pub fn path(&self, tree: &Tree<'_>, node: NodeId) -> Path {
        let index = |id| tree.arena.children(self[id].parent).take_while(|&at| at != id).count();
        self.path_by(tree, node, &index)
    }

    /// The section or the brackets in which the keys of `table` stand.
    pub fn scope_of(&self, tree: &Tree<'_>, mut table: NodeId) -> NodeId {
        while tree.arena[table].tag == Tag::DottedTable {
            table = self[table].parent;
        }
        table
    }

    /// The brackets that `node` stands in, unless it is at the top level.
    pub fn brackets_around(&self, tree: &Tree<'_>, node: NodeId) -> Option<NodeId> {
        let scope = (node != ROOT).then(|| self.scope_of(tree, self[node].parent))?;
        matches!(tree.arena[scope].tag, Tag::Array | Tag::InlineTable).then_some(scope)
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
        let found = self.tokens.before(token, TRIVIA);
        match self.tokens.kind(found) {
            TokenKind::Entry => Some(found),
            TokenKind::Close => Some(self[self.tokens.node(found)].token),
            _ => None,
        }
    }

    /// The entry after the one that starts with `first`, in the same brackets or section.
    pub fn entry_after(&self, first: TokenId) -> Option<TokenId> {
        let found = self.tokens.after(self.last_token(first), TRIVIA);
        self.tokens.is_entry(found).then_some(found)
    }

    /// After a removal from `parent`, finds anew the last keys and lines that went with it.
    pub fn mend_links(&mut self, tree: &Tree<'_>, parent: NodeId) {
        for table in self.lineage(parent).collect::<Vec<_>>() {
            let Links { last_key, end, .. } = self[table];
            if self.tokens.is(last_key, TokenKind::Cut) {
                self[table].last_key = self.search_back(last_key, table, |kind, node| match kind {
                    TokenKind::Header if node == table => Some(true),
                    TokenKind::Header if !tree.grammar.duplicate_tables => Some(false),
                    TokenKind::Header => None,
                    _ => {
                        let holder = self[node].parent;
                        let is_own = self.is_within(holder, table)
                            && self.scope_of(tree, holder) == self.scope_of(tree, table);
                        is_own.then_some(true)
                    }
                });
            }
            if self.tokens.is(end, TokenKind::Cut) {
                let belongs = |_, owner| self.is_within(owner, table).then_some(true);
                self[table].end = self.search_back(end, table, belongs);
            }
        }
    }

    /// Goes back from a token that was cut, until `judge` accepts one or ends the search.
    fn search_back(
        &self,
        mut token: TokenId,
        table: NodeId,
        judge: impl Fn(TokenKind, NodeId) -> Option<bool>,
    ) -> TokenId {
        while token != EDGE {
            let (kind, node) = (self.tokens.kind(token), self.tokens.node(token));
            match kind {
                TokenKind::Close => {
                    token = self[node].token;
                    continue;
                }
                TokenKind::Open if self.is_within(table, node) => break,
                TokenKind::Header | TokenKind::Entry | TokenKind::Open => match judge(kind, node) {
                    Some(true) => return token,
                    Some(false) => break,
                    None => {}
                },
                _ => {}
            }
            token = self.tokens.previous(token);
        }
        EDGE
    }

    /// Notes a new or moved entry or header, which may be the last of its tables now.
    pub fn note_line(&mut self, tree: &Tree<'_>, token: TokenId) {
        let node = self.tokens.node(token);
        let mut table = self[node].parent;
        while self.tokens.is_entry(token) && tree.arena[table].tag.is_table() {
            let last = self[table].last_key;
            if self.tokens.precedes(last, token) {
                self[table].last_key = token;
            }
            if tree.arena[table].tag != Tag::DottedTable {
                break;
            }
            table = self[table].parent;
        }
        let mut outer = self.brackets_around(tree, node).map_or(self[node].parent, |_| NO_NODE);
        while outer != NO_NODE {
            let last = self[outer].end;
            if self.tokens.precedes(last, token) {
                self[outer].end = token;
            }
            outer = self[outer].parent;
        }
    }

    /// The token of `node`, or for a table or array that has none, that of its first entry.
    pub fn first_token(&self, tree: &Tree<'_>, mut node: NodeId) -> TokenId {
        while self[node].token == EDGE && node != ROOT {
            let mut children = tree.arena.children(node);
            node = match tree.arena[node].tag {
                Tag::DottedTable => children.find(|&id| !is_section(tree.arena[id].tag)),
                _ => children.next(),
            }
            .unwrap_or(ROOT);
        }
        self[node].token
    }

    /// The first token that names `node`. A sub-table may come ahead of its parent's header.
    pub fn first_mention(&mut self, tree: &Tree<'_>, node: NodeId) -> TokenId {
        let (mut first, mut below) = (EDGE, Some(node));
        while let Some(node) = below {
            let token = self[node].token;
            if first == EDGE || token != EDGE && self.tokens.precedes(token, first) {
                first = token;
            }
            below = tree.arena.children(node).next().filter(|_| !self.tokens.is_entry(token));
        }
        first
    }

    /// The child of `parent` ahead of `next`, or without a `next` the last one.
    pub fn child_before(
        &self,
        tree: &Tree<'_>,
        parent: NodeId,
        next: Option<NodeId>,
    ) -> Option<NodeId> {
        let last = (tree.arena[parent].child_count() > 0).then(|| tree.arena[parent].last_child());
        match next {
            Some(next) => Some(self[next].previous).filter(|&id| Some(id) != last),
            None => last,
        }
    }

    /// The children of a table, for a binary search.
    pub fn listed_keys(&mut self, tree: &Tree<'_>, table: NodeId) -> &[NodeId] {
        self.listed.take_if(|listed| listed.0 != table);
        &self.listed.get_or_insert_with(|| (table, tree.arena.children(table).collect())).1
    }

    pub fn sibling_before(&self, tree: &Tree<'_>, node: NodeId) -> Option<NodeId> {
        self.child_before(tree, self[node].parent, Some(node))
    }

    pub fn sibling_after(&self, tree: &Tree<'_>, node: NodeId) -> Option<NodeId> {
        (tree.arena[self[node].parent].last_child() != node).then(|| tree.arena[node].next)
    }

    /// The headers of `node` and of its sub-tables, and its entries that stand under none of them,
    /// in the order of the text.
    pub fn outer_tokens(&mut self, tree: &Tree<'_>, node: NodeId) -> Vec<TokenId> {
        self.expose(tree, node);
        let mut found = self.tokens_of(tree, node);
        found.retain(|&token| {
            self.tokens.is(token, TokenKind::Header) || !self.stands_within(tree, token, node)
        });
        self.tokens.put_in_order(&mut found, |&token| token);
        found
    }

    /// Whether an entry is under a header, or in the brackets, of `node` or of what that holds.
    pub fn stands_within(&self, tree: &Tree<'_>, entry: TokenId, node: NodeId) -> bool {
        self.is_within(self.scope_of(tree, self[self.tokens.node(entry)].parent), node)
    }

    /// The last key under a header, or the header if it has none.
    pub fn last_under(&self, header: TokenId) -> TokenId {
        std::iter::successors(Some(header), |&token| self.entry_after(token))
            .last()
            .unwrap_or(header)
    }

    /// All the entries and headers that make up `node`, each header after its keys.
    pub fn tokens_of(&self, tree: &Tree<'_>, node: NodeId) -> Vec<TokenId> {
        let repeated =
            if tree.arena[node].tag.is_container() { &*self.repeated_headers } else { &[] };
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
                waiting.extend(tree.arena.children(id));
            }
        }
        found.reverse();
        found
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
}

/// Whether a node with this tag is written with headers.
pub(crate) fn is_section(tag: Tag) -> bool {
    matches!(tag, Tag::HeaderTable | Tag::ImplicitTable | Tag::ArrayOfTables)
}
