//! Putting another value in the place of one.

use super::Editor;
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, Sort, TokenId};
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Style, Value, parser};

impl Editor<'_> {
    /// Writes `value` for `old`, which keeps its comments, and returns the node that it now has.
    /// With `restyle`, the style of a scalar counts for more than the spelling of the old one.
    pub fn replace(&mut self, old: NodeId, value: &Value, restyle: bool) -> Result<NodeId> {
        self.layout.expose(self.tree, old);
        let (parent, tag) = (self.layout[old].parent, self.tree.arena[old].tag);
        let wants_header = value.style().is_some_and(|style| style.section && restyle)
            && self.tree.arena[parent].tag.is_table()
            && self.takes_section(parent, value);
        if is_section(tag) || wants_header {
            self.move_and_replace(old, value)
        } else if tag == Tag::DottedTable {
            self.replace_dotted(old, value, false)
        } else {
            self.replace_in_place(old, value, restyle)
        }
    }

    fn replace_in_place(&mut self, old: NodeId, value: &Value, restyle: bool) -> Result<NodeId> {
        let token = self.layout[old].token;
        let mut head = self.head(token).to_owned();
        let old_text = &self.text(token)[head.len()..];
        let was_empty = old_text.is_empty();
        let text = match self.spelled_like(old, old_text, value, restyle) {
            Some(text) => text,
            None => self.render_at(token, &head, value)?,
        };
        if was_empty && head.ends_with(" =") {
            head.push(' ');
        }
        let new = self.overwrite(token, &head, &text)?;
        if was_empty && self.layout.tokens.is(self.layout.tokens.next(token), Sort::Comment) {
            self.insert_trivia(token, " ");
        }
        let arena = &mut self.tree.arena;
        let written = arena[new];
        if arena[old].tag.is_container() || written.tag.is_container() {
            self.exchange(old, new);
            return Ok(new);
        }
        // The node stays, so that no index has to change.
        let node = &mut arena[old];
        (node.tag, node.payload, node.start) = (written.tag, written.payload, written.start);
        self.layout.tokens[token].node = old;
        Ok(old)
    }

    /// The first of the dotted keys gives way to the value, and the others go.
    pub(super) fn replace_dotted(
        &mut self,
        old: NodeId,
        value: &Value,
        keep_comments: bool,
    ) -> Result<NodeId> {
        let token = self.layout.first_token(self.tree, old);
        let (leaf, old_head) = (self.layout.tokens[token].node, self.head(token));
        let parts = parser::key_parts(old_head, 0, self.tree.grammar);
        let below = self.layout.depth(leaf) - self.layout.depth(old);
        let (key_end, old_key_end) =
            (parts[parts.len() - 1 - below].end, parts[parts.len() - 1].end);
        let head = [&old_head[..key_end], &old_head[old_key_end..]].concat();
        let text = self.render_at(token, &head, value)?;
        let new = self.overwrite(token, &head, &text)?;
        self.attach(self.layout[old].parent, Some(old), new);
        self.discard(old, token, keep_comments);
        Ok(new)
    }

    /// For a section, or a value that is to become one.
    fn move_and_replace(&mut self, old: NodeId, value: &Value) -> Result<NodeId> {
        let (parent, mut comments) =
            (self.layout[old].parent, self.layout.comments(self.tree, old));
        let key = self.key_spelling(old).to_owned();
        let new = if self.tree.arena[parent].tag.is_array() {
            self.add_table_element(parent, Some(old), value)?
        } else if self.takes_section(parent, value) {
            let next = is_section(self.tree.arena[old].tag).then_some(old);
            self.add_section(parent, &key, value, next)?
        } else {
            let line = self.add_line(parent, &key, value)?;
            let mut above = self.layout.comments(self.tree, line).above;
            above.append(&mut comments.above);
            comments.above = above;
            line
        };
        self.discard(old, EDGE, false);
        self.restore_comments(new, &comments);
        Ok(new)
    }

    /// Writes an array of tables in brackets, where it can hold any value. Each element gets the
    /// comments of its lines.
    pub fn enclose(&mut self, array: NodeId) -> Result<NodeId> {
        let elements = self.tree.arena.children(array).map(|element| {
            let mut tokens = self.layout.tokens_of(self.tree, element);
            tokens.sort_by_key(|&token| !self.layout.tokens.is(token, Sort::Header));
            let comments =
                tokens.into_iter().map(|token| self.layout.comments_at(self.tree, token));
            let lines: Vec<_> =
                comments.flat_map(|it| [it.text_above(), it.trailing_text()]).flatten().collect();
            let value = self.tree.item(element).to_value();
            if lines.is_empty() {
                value
            } else {
                value.styled(Style::new().comment(lines.join("\n")))
            }
        });
        let value = elements.collect::<Value>().styled(Style::new().block(true));
        let key = self.key_spelling(array).to_owned();
        let new = self.add_line(self.layout[array].parent, &key, &value)?;
        self.discard(array, EDGE, false);
        Ok(new)
    }

    fn render_at(&self, token: TokenId, head: &str, value: &Value) -> Result<String> {
        let shares_line = self.layout.tokens.break_before(token).is_none();
        self.render(value, head, &self.indent(token), shares_line)
    }

    /// Gives an entry a new text, and returns the node of the value in it.
    fn overwrite(&mut self, token: TokenId, head: &str, value: &str) -> Result<NodeId> {
        let fragment = self.read_entry(head, value)?;
        let (new, last) = (fragment.lines[0].node, self.layout.last_token(token));
        self.layout[new].token = token;
        let tokens = &mut self.layout.tokens;
        tokens.cut_through(token, last);
        tokens.point(token, fragment.range);
        (tokens[token].sort, tokens[token].node) = (Sort::Entry, new);
        Ok(new)
    }
}
