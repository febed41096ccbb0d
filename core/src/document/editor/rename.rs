//! Changing a key in every place that spells it.

use super::Editor;
use crate::Result;
use crate::document::layout::is_section;
use crate::tree::node::NodeId;

impl Editor<'_> {
    /// Gives `node` a key that its table does not have, quoted like those beside it.
    pub(super) fn rename(&mut self, node: NodeId, key: &str) -> Result<()> {
        self.expose(node);
        let in_header = is_section(self.tree.arena[node].tag);
        let mut habits = self.habits();
        let spelled = habits.key(&habits.voters_of(node), key, in_header);
        self.respell_key(node, &spelled)
    }

    /// Writes `key`, which is spelled already, wherever the text has the key of `node`.
    pub(super) fn respell_key(&mut self, node: NodeId, key: &str) -> Result<()> {
        let fragment = self.read_entry(&[key, "="].concat(), "0")?;
        self.expose(node);
        let table = self.layout[node].parent;
        let mut habits = self.habits();
        let alignment = habits.alignment(&habits.voters_of(node).siblings);
        for token in self.page().outer_tokens(node) {
            let owner = self.layout.tokens.node(token);
            // The nodes in a value point into its text, which therefore cannot be copied.
            self.open(owner);
            let (old, parts) = (self.text(token), self.page().key_parts(token));
            let part = &parts[self.page().parts_to(token, node) - 1];
            let mut text = [&old[..part.start], key, &old[part.end..]].concat();
            let mut value_size = text.len();
            if self.layout.tokens.is_entry(token) {
                let (old_key, equals) = self.page().key_and_equals(token);
                value_size = old.len() - old_key.len() - equals.len();
                let key_end = text.len() - value_size - equals.len();
                let column = |key: &str| self.page().indent(token).len() + key.chars().count();
                if let Some(alignment) = alignment.filter(|it| it.equals(column(old_key)) == equals)
                {
                    let equals = alignment.equals(column(&text[..key_end]));
                    text.replace_range(key_end..text.len() - value_size, &equals);
                }
            }
            self.retext(token, &text);
            self.tree.arena[owner].start =
                (self.layout.tokens.range(token).end - value_size) as u32;
        }
        let (arena, buffer) = (&mut self.tree.arena, &self.tree.source);
        let new_key = arena[fragment.lines[0].node].key();
        arena.forget_key(buffer, table, node);
        arena[node].set_key(new_key);
        arena.index_key(buffer, table, node);
        Ok(())
    }

    /// Puts `separator` for what stands between the key and the value of `node`.
    pub(super) fn set_separator(&mut self, node: NodeId, separator: &str) {
        // The nodes in a value point into its text, which therefore must not be copied below.
        self.open(node);
        let (page, token) = (self.page(), self.layout[node].token);
        let value = &page.text(token)[page.head(token).len()..];
        let (text, value_size) =
            ([page.key_and_equals(token).0, separator, value].concat(), value.len());
        self.retext(token, &text);
        self.tree.arena[node].start = (self.layout.tokens.range(token).end - value_size) as u32;
    }
}
