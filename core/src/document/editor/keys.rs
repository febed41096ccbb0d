//! New keys.

use super::Editor;
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, NO_NODE, Sort, TRIVIA, TokenId};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Result, Value, encode};

impl Editor<'_> {
    /// Adds a key to `table`. `key` is spelled already, and may be a dotted one.
    pub fn add(&mut self, table: NodeId, key: &str, value: &Value) -> Result<NodeId> {
        self.layout.open(self.tree, table);
        let node = if self.takes_section(table, value) {
            return self.add_section(table, key, value, None);
        } else if self.tree.arena[self.layout.scope_of(self.tree, table)].tag == Tag::InlineTable {
            self.add_in_braces(table, key, value)?
        } else {
            self.add_line(table, key, value)?
        };
        self.comment_new_entry(node, value);
        Ok(node)
    }

    /// Whether a new `value` in `table` gets a header.
    pub fn takes_section(&self, table: NodeId, value: &Value) -> bool {
        let asked = value.style().is_some_and(|style| style.section);
        let scope = self.layout.scope_of(self.tree, table);
        self.tree.arena[scope].tag != Tag::InlineTable
            && (scope == table || asked)
            && encode::is_section(value)
    }

    /// The text before the value of a new key that follows `model`, and the level of that key.
    fn head_like(&self, model: TokenId, table: NodeId, key: &str) -> (String, usize) {
        let (prefix, parts) = self.key_prefix(self.layout.scope_of(self.tree, table), table);
        let is_tight = self.layout.tokens.is_entry(model)
            && self.head(model).strip_suffix('=').is_some_and(|key| !key.ends_with([' ', '\t']));
        ([prefix.as_str(), key, if is_tight { "=" } else { " = " }].concat(), parts + 1)
    }

    fn add_in_braces(&mut self, table: NodeId, key: &str, value: &Value) -> Result<NodeId> {
        let braces = self.layout.scope_of(self.tree, table);
        let previous = match table == braces {
            true => self.layout.entry_before(self.layout[braces].end),
            false => Some(self.layout.last_key(self.tree, table)),
        };
        let (head, depth) = self.head_like(previous.unwrap_or(EDGE), table, key);
        let (fragment, token) = self.insert_in_brackets(braces, previous, &head, value)?;
        let node = self.descend(&fragment, depth);
        let mut dotted = self.layout.tokens[token].node;
        while dotted != node {
            dotted = self.layout[dotted].parent;
            self.layout[dotted].last_key = token;
        }
        self.note_last_key(table, previous.unwrap_or(EDGE), token);
        self.attach(table, self.last_child(table), node);
        Ok(node)
    }

    pub(super) fn add_line(&mut self, table: NodeId, key: &str, value: &Value) -> Result<NodeId> {
        self.give_header(table);
        let anchor = self.layout.last_key(self.tree, table);
        let (head, depth) = self.head_like(anchor, table, key);
        let (indent, newline) = (self.indent_after(anchor), self.newline());
        let value = self.render(value, &head, &indent, false)?;
        let fragment = self.read(&[&indent, &head, &value, newline].concat())?;
        let mut after = self.place_after_key(anchor);
        let (tokens, is_first) = (&self.layout.tokens, anchor == EDGE);
        let precedes_header = is_first && tokens.next(after) != EDGE;
        if is_first && tokens.comment_line_before(after).is_some() {
            // The comment is about the file, and must not come to belong to the key.
            after = self.insert_trivia(after, newline);
        }
        let end = self.layout.lay_lines(self.tree, after, fragment.range.clone(), &fragment.lines);
        if precedes_header {
            self.insert_trivia(end, newline);
        }
        let token = self.layout[fragment.lines[0].node].token;
        let node = self.descend(&fragment, depth);
        let sibling = self.sibling_in_text_order(table, anchor);
        self.note_last_key(table, anchor, token);
        self.note_last_line(table, &[anchor], token);
        self.attach(table, sibling, node);
        Ok(node)
    }

    /// The indentation of a line that goes in after `anchor`, which may be the end of an added line.
    fn indent_after(&self, anchor: TokenId) -> String {
        let tokens = &self.layout.tokens;
        if !tokens.is(anchor, Sort::Newline) {
            return self.indent(anchor);
        }
        // A comment line will do, which spares a run of them the search for the key before it.
        self.lead(tokens.before(anchor, &[Sort::Space, Sort::Newline])).unwrap_or_else(|| {
            self.indent(self.layout.entry_before(anchor).unwrap_or(tokens.before(anchor, TRIVIA)))
        })
    }

    /// The break at which a line goes in after `anchor`, or as the first key of the root.
    fn place_after_key(&self, anchor: TokenId) -> TokenId {
        let tokens = &self.layout.tokens;
        if anchor != EDGE {
            return self.layout.line_end(anchor);
        }
        match tokens.after(EDGE, TRIVIA) {
            EDGE => tokens.previous(EDGE),
            header => tokens.block_start(header).unwrap_or(EDGE),
        }
    }

    /// The child that a key after `anchor` follows, so that the tree lists keys as the text does.
    fn sibling_in_text_order(&self, table: NodeId, anchor: TokenId) -> Option<NodeId> {
        let (arena, layout) = (&self.tree.arena, &*self.layout);
        let last = self.last_child(table)?;
        if anchor == layout[table].end || !is_section(arena[last].tag) {
            return Some(last);
        }
        let key = match layout.tokens[anchor].sort {
            Sort::Newline => layout.entry_before(anchor)?,
            Sort::Entry | Sort::Open => anchor,
            _ => return None,
        };
        let mut lineage = layout.lineage(layout.tokens[key].node);
        let mut sibling = lineage.find(|&id| layout[id].parent == table)?;
        while sibling != last && !is_section(arena[arena[sibling].next].tag) {
            sibling = arena[sibling].next;
        }
        Some(sibling)
    }

    /// Puts `new` for `old` as the last key of `table`, and of those that its dotted key runs through.
    fn note_last_key(&mut self, mut table: NodeId, old: TokenId, new: TokenId) {
        loop {
            if self.layout.last_key(self.tree, table) == old {
                self.layout[table].last_key = new;
            }
            if table == ROOT || self.tree.arena[table].tag != Tag::DottedTable {
                break;
            }
            table = self.layout[table].parent;
        }
    }

    /// Puts `new` for any of `old` as the last line of `node` and of its ancestors. Nothing may ask
    /// for their last line until `new` is in the tree: it would be taken for stale.
    pub(super) fn note_last_line(&mut self, mut node: NodeId, old: &[TokenId], new: TokenId) {
        while node != NO_NODE {
            if old.contains(&self.layout.last_line(node)) {
                self.layout[node].end = new;
            }
            node = self.layout[node].parent;
        }
    }
}
