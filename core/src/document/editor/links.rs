//! Keeping true which key and which line come last in each table.

use super::Editor;
use crate::document::layout::Links;
use crate::document::layout::tokens::{EDGE, NO_NODE, TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};

impl Editor<'_> {
    /// After a removal from `parent`, finds anew the last keys and lines that went with it.
    pub(super) fn mend_links(&mut self, parent: NodeId) {
        for table in self.layout.lineage(parent).collect::<Vec<_>>() {
            let Links { last_key, end, .. } = self.layout[table];
            if self.layout.tokens.is(last_key, TokenKind::Cut) {
                self.layout[table].last_key =
                    self.search_back(last_key, table, |kind, node| match kind {
                        TokenKind::Header if node == table => Some(true),
                        TokenKind::Header if !self.tree.grammar.duplicate_tables => Some(false),
                        TokenKind::Header => None,
                        _ => {
                            let holder = self.layout[node].parent;
                            let is_own = self.layout.is_within(holder, table)
                                && self.page().scope_of(holder) == self.page().scope_of(table);
                            is_own.then_some(true)
                        }
                    });
            }
            if self.layout.tokens.is(end, TokenKind::Cut) {
                let belongs = |_, owner| self.layout.is_within(owner, table).then_some(true);
                self.layout[table].end = self.search_back(end, table, belongs);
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
            let (kind, node) = (self.layout.tokens.kind(token), self.layout.tokens.node(token));
            match kind {
                TokenKind::Close => {
                    token = self.layout[node].token;
                    continue;
                }
                TokenKind::Open if self.layout.is_within(table, node) => break,
                TokenKind::Header | TokenKind::Entry | TokenKind::Open => match judge(kind, node) {
                    Some(true) => return token,
                    Some(false) => break,
                    None => {}
                },
                _ => {}
            }
            token = self.layout.tokens.previous(token);
        }
        EDGE
    }

    /// Notes a new or moved entry or header, which may be the last of its tables now.
    pub(super) fn note_line(&mut self, token: TokenId) {
        let node = self.layout.tokens.node(token);
        let mut table = self.layout[node].parent;
        while self.layout.tokens.is_entry(token) && self.tree.arena[table].tag.is_table() {
            let last = self.layout[table].last_key;
            if self.layout.tokens.precedes(last, token) {
                self.layout[table].last_key = token;
            }
            if self.tree.arena[table].tag != Tag::DottedTable {
                break;
            }
            table = self.layout[table].parent;
        }
        let mut outer =
            self.page().brackets_around(node).map_or(self.layout[node].parent, |_| NO_NODE);
        while outer != NO_NODE {
            let last = self.layout[outer].end;
            if self.layout.tokens.precedes(last, token) {
                self.layout[outer].end = token;
            }
            outer = self.layout[outer].parent;
        }
    }
}
