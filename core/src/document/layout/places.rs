//! Questions about where a node stands, in the tree and in the text.

use super::Layout;
use super::tokens::{EDGE, NO_NODE, Sort, TRIVIA, TokenId};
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
        if self.tokens.is(first, Sort::Open) { self[self.tokens[first].node].end } else { first }
    }

    /// The newline that ends a line of the top level, or the edge for the edge.
    pub fn line_end(&self, first: TokenId) -> TokenId {
        match self.tokens[first].sort {
            Sort::Edge | Sort::Newline => first,
            _ => self.tokens.break_after(self.last_token(first)).unwrap_or(EDGE),
        }
    }

    /// The entry before `token` in the same brackets or section.
    pub fn entry_before(&self, token: TokenId) -> Option<TokenId> {
        let found = self.tokens.before(token, TRIVIA);
        match self.tokens[found].sort {
            Sort::Entry => Some(found),
            Sort::Close => Some(self[self.tokens[found].node].token),
            _ => None,
        }
    }

    /// The entry after the one that starts with `first`, in the same brackets or section.
    pub fn entry_after(&self, first: TokenId) -> Option<TokenId> {
        let found = self.tokens.after(self.last_token(first), TRIVIA);
        self.tokens.is_entry(found).then_some(found)
    }

    /// What a new key of `table` follows: its last key, a line that was added by itself, or its
    /// header. `EDGE` if it has none of them.
    pub fn last_key(&mut self, tree: &Tree<'_>, table: NodeId) -> TokenId {
        let found = self.search_back(self[table].last_key, table, |sort, node| match sort {
            Sort::Header if node == table => Some(true),
            Sort::Header if !tree.grammar.duplicate_tables => Some(false),
            Sort::Header => None,
            _ => {
                let holder = if sort == Sort::Newline { node } else { self[node].parent };
                let is_own = self.is_within(holder, table)
                    && self.scope_of(tree, holder) == self.scope_of(tree, table);
                is_own.then_some(true)
            }
        });
        self[table].last_key = found;
        found
    }

    /// The last line of a table or an array of tables, its sub-tables included. `EDGE` if none.
    pub fn last_line(&mut self, node: NodeId) -> TokenId {
        let belongs = |_, owner| self.is_within(owner, node).then_some(true);
        let found = self.search_back(self[node].end, node, belongs);
        self[node].end = found;
        found
    }

    /// Removing an entry leaves stale references to it. This goes back from one until `judge`
    /// accepts a token or ends the search, so the cost of mending falls only on those who ask.
    fn search_back(
        &self,
        mut token: TokenId,
        table: NodeId,
        judge: impl Fn(Sort, NodeId) -> Option<bool>,
    ) -> TokenId {
        while token != EDGE {
            let (sort, node) = (self.tokens[token].sort, self.tokens[token].node);
            match sort {
                Sort::Close => {
                    token = self[node].token;
                    continue;
                }
                Sort::Open if self.is_within(table, node) => break,
                Sort::Header | Sort::Entry | Sort::Open | Sort::Newline if node != NO_NODE => {
                    match judge(sort, node) {
                        Some(true) => return token,
                        Some(false) => break,
                        None => {}
                    }
                }
                _ => {}
            }
            token = self.tokens.previous(token);
        }
        EDGE
    }

    /// The token of `node`, or for a table or array that has none, that of its first entry.
    pub fn first_token(&self, tree: &Tree<'_>, outer: NodeId) -> TokenId {
        let mut node = outer;
        while self[node].token == EDGE && node != ROOT {
            let mut children = tree.arena.children(node);
            node = match tree.arena[node].tag {
                Tag::DottedTable => children.find(|&id| !is_section(tree.arena[id].tag)),
                _ => children.next(),
            }
            .unwrap_or(ROOT);
        }
        let mut first = self[node].token;
        let is_own = |sort, owner| match sort {
            Sort::Header => Some(false),
            _ => (sort != Sort::Newline && self.is_within(owner, outer)).then_some(true),
        };
        while tree.arena[outer].is_out_of_order() && self.tokens.is_entry(first) {
            match self.search_back(self.tokens.previous(first), outer, is_own) {
                EDGE => break,
                earlier => first = earlier,
            }
        }
        first
    }

    /// All the entries and headers that make up `node`, each header after its keys.
    pub fn tokens_of(&self, tree: &Tree<'_>, node: NodeId) -> Vec<TokenId> {
        let repeated =
            if tree.arena[node].tag.is_container() { &*self.repeated_headers } else { &[] };
        let is_own = |&token: &TokenId| {
            self.tokens.is(token, Sort::Header) && self.is_within(self.tokens[token].node, node)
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

    /// The present text of a value that has a token.
    pub fn raw_value(&self, tree: &Tree<'_>, node: NodeId) -> String {
        let (first, mut text) = (self[node].token, String::new());
        self.tokens.print(tree.source(), first, self.last_token(first), &mut text);
        text.split_off(tree.arena[node].start as usize - self.tokens[first].range().start)
    }

    /// Whether a line break stands between the brackets of an opened value, outside its elements.
    pub fn spans_lines(&self, container: NodeId) -> bool {
        let mut token = self.tokens.next(self[container].token);
        while !matches!(self.tokens[token].sort, Sort::Newline | Sort::Close) {
            token = self.tokens.next(self.last_token(token));
        }
        self.tokens.is(token, Sort::Newline)
    }
}

/// Whether a node with this tag is written with headers.
pub(crate) fn is_section(tag: Tag) -> bool {
    matches!(tag, Tag::HeaderTable | Tag::ImplicitTable | Tag::ArrayOfTables)
}
