//! Changing a key in every place that spells it.

use super::Editor;
use crate::document::layout::tokens::Sort;
use crate::tree::node::{NodeId, ROOT};
use crate::{Result, parser};

impl Editor<'_> {
    /// `key` is spelled already, and the table of `node` does not have it.
    pub fn rename(&mut self, node: NodeId, key: &str) -> Result<()> {
        let fragment = self.read_entry(&[key, "="].concat(), "0")?;
        self.layout.expose(self.tree, node);
        let table = self.layout[node].parent;
        let scope = self.layout.scope_of(self.tree, table);
        let (in_header, in_key) = (self.key_prefix(ROOT, table).1, self.key_prefix(scope, table).1);
        for token in self.layout.tokens_of(self.tree, node) {
            let owner = self.layout.tokens[token].node;
            let is_header = self.layout.tokens.is(token, Sort::Header);
            if !is_header && self.layout.scope_of(self.tree, self.layout[owner].parent) != scope {
                continue;
            }
            // The nodes in a value point into its text, which therefore cannot be copied.
            self.layout.open(self.tree, owner);
            let old = self.text(token);
            let brackets = old.bytes().take_while(|&byte| byte == b'[').count();
            let parts = parser::key_parts(old, brackets, self.tree.grammar);
            let part = &parts[if is_header { in_header } else { in_key }];
            let text = [&old[..part.start], key, &old[part.end..]].concat();
            let value_size =
                if is_header { text.len() } else { old.len() - self.head(token).len() };
            self.retext(token, &text);
            self.tree.arena[owner].start =
                (self.layout.tokens[token].range().end - value_size) as u32;
        }
        let (arena, buffer) = (&mut self.tree.arena, &self.tree.source);
        let new_key = arena[fragment.lines[0].node].key();
        arena.forget_key(buffer, table, node);
        arena[node].set_key(new_key);
        arena.index_key(buffer, table, node);
        Ok(())
    }
}
