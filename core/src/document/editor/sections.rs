//! New headers: tables, and elements of arrays of tables.

use super::{Editor, Fragment};
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, Sort, TRIVIA, TokenId};
use crate::parser::Line;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{EncodeOptions, Result, Value, encode};

impl Editor<'_> {
    /// Adds a table or an array of tables to `table`: ahead of its child `next`, or else last.
    pub fn add_section(
        &mut self,
        table: NodeId,
        key: &str,
        value: &Value,
        next: Option<NodeId>,
    ) -> Result<NodeId> {
        let (prefix, parts) = self.key_prefix(ROOT, table);
        let text = self.render_sections(table, &(prefix + key), value)?;
        self.insert_sections(table, next, &text, parts + 1)
    }

    /// Adds a table to an array of tables: ahead of the element `next`, or else last.
    pub(super) fn add_table_element(
        &mut self,
        array: NodeId,
        next: Option<NodeId>,
        table: &Value,
    ) -> Result<NodeId> {
        let mut table = table.clone();
        if let Value::Styled(styled) = &mut table {
            (styled.style.inline, styled.style.verbatim) = (false, None);
        }
        self.shape_like_neighbours(array, next, &mut table);
        let (prefix, parts) = self.key_prefix(ROOT, array);
        let header = &prefix[..prefix.len() - 1];
        let text = self.render_sections(array, header, &Value::Array(vec![table]))?;
        self.insert_sections(array, next, &text, parts + 1)
    }

    /// Adds a copy of an element's lines, with their comments, to its array of tables.
    pub(super) fn copy_table_element(
        &mut self,
        next: Option<NodeId>,
        element: NodeId,
    ) -> Result<NodeId> {
        let (mut token, last) = (self.layout[element].token, self.layout.last_line(element));
        let (layout, tokens) = (&*self.layout, &self.layout.tokens);
        let mut text = String::new();
        loop {
            if !tokens.is(token, Sort::Newline) && layout.is_within(tokens[token].node, element) {
                let start = tokens.block_start(token).unwrap_or(EDGE);
                if !text.is_empty() && tokens.blank_before(start).is_some() {
                    text.push_str(self.newline());
                }
                tokens.print(
                    self.tree.source(),
                    tokens.next(start),
                    layout.line_end(token),
                    &mut text,
                );
            }
            if token == last {
                break;
            }
            token = tokens.next(layout.last_token(token));
        }
        let array = layout[element].parent;
        self.insert_sections(array, next, &text, self.key_prefix(ROOT, array).1 + 1)
    }

    /// The text of new sections in `parent`, indented like its newest one.
    fn render_sections(&mut self, parent: NodeId, header: &str, value: &Value) -> Result<String> {
        let mut model = parent;
        while let Some(child) = self.last_child(model) {
            if !is_section(self.tree.arena[child].tag) {
                break;
            }
            model = child;
            if self.layout[model].token != EDGE {
                break;
            }
        }
        let (header_token, last_key) =
            (self.layout[model].token, self.layout.last_key(self.tree, model));
        let (header_indent, key_indent) = (self.indent(header_token), self.indent(last_key));
        let step = key_indent.strip_prefix(&header_indent).filter(|step| !step.is_empty());
        let mut options = EncodeOptions::clone(self.options);
        if let Some(step) = step.filter(|_| header_token != EDGE) {
            options = options.indent(step).indent_tables(true);
        }
        let mut text = String::new();
        encode::write_sections(&mut text, header, value, &options, &header_indent)?;
        Ok(text)
    }

    /// `depth` is the level in `text` of the new child of `parent`.
    fn insert_sections(
        &mut self,
        parent: NodeId,
        next: Option<NodeId>,
        text: &str,
        depth: usize,
    ) -> Result<NodeId> {
        let fragment = self.read(text)?;
        match next {
            Some(next) => self.lay_before(self.layout.first_token(self.tree, next), &fragment),
            None => self.lay_last(parent, &fragment),
        }
        let node = self.descend(&fragment, depth);
        self.attach(parent, self.child_before(parent, next), node);
        Ok(node)
    }

    fn lay_before(&mut self, header: TokenId, fragment: &Fragment) {
        let start = self.layout.tokens.block_start(header).unwrap_or(EDGE);
        self.disown_lines_after(start);
        let is_spaced = start == EDGE || self.layout.tokens.blank_before(start).is_some();
        let end = self.layout.lay_lines(self.tree, start, fragment.range.clone(), &fragment.lines);
        if is_spaced {
            self.insert_trivia(end, self.newline());
        }
    }

    fn lay_last(&mut self, parent: NodeId, fragment: &Fragment) {
        let own_last = self.layout.last_line(parent);
        let mut anchor = own_last;
        // Dotted keys may end in the middle of a section.
        while let Some(key) = self.layout.entry_after(anchor) {
            anchor = key;
        }
        let mut after = self.end_of_section(self.layout.line_end(anchor));
        self.disown_lines_after(after);
        if after != EDGE && self.layout.tokens.blank_before(after).is_none() {
            after = self.insert_trivia(after, self.newline());
        }
        self.layout.lay_lines(self.tree, after, fragment.range.clone(), &fragment.lines);
        let last = self.layout[fragment.root].end;
        self.note_last_line(parent, &[anchor, own_last], last);
    }

    /// A header is to follow `start`. Lines below it that were added to the table above get new
    /// tokens, so that the later keys of that table find their way back to `start`.
    fn disown_lines_after(&mut self, start: TokenId) {
        let tokens = &mut self.layout.tokens;
        let next = tokens.after(start, TRIVIA);
        let text = tokens.text_between(self.tree.source(), start, next);
        tokens.cut_between(start, next);
        self.insert_trivia(start, &text);
    }

    /// Passes the comments that close a section, such as keys that are commented out: those right
    /// below its last line, and in the last section all of them.
    fn end_of_section(&self, mut end: TokenId) -> TokenId {
        let tokens = &self.layout.tokens;
        let header = tokens.after(end, TRIVIA);
        if header == EDGE {
            let mut last = tokens.previous(EDGE);
            while let Some(above) = tokens.blank_before(last).filter(|_| last != end) {
                last = above;
            }
            return last;
        }
        let next_block = tokens.block_start(header);
        while let Some(below) = tokens.comment_line_after(end).filter(|_| Some(end) != next_block) {
            end = below;
        }
        end
    }

    /// Writes the header of a table that only its sub-tables name so far, ahead of them.
    pub fn give_header(&mut self, table: NodeId) {
        if self.tree.arena[table].tag != Tag::ImplicitTable {
            return;
        }
        let (first, (prefix, _)) =
            (self.layout.first_token(self.tree, table), self.key_prefix(ROOT, table));
        let (indent, newline) = (self.indent(first), self.newline());
        let range =
            self.append(&[&indent, "[", &prefix[..prefix.len() - 1], "]", newline].concat());
        let node = &mut self.tree.arena[table];
        (node.tag, node.start) = (Tag::HeaderTable, (range.start + indent.len()) as u32);
        let lines = vec![Line { node: table, end: (range.end - newline.len()) as u32 }];
        // Laying a line takes it for the last of its tables, which this one is not.
        let ends: Vec<_> = self.layout.lineage(table).map(|id| (id, self.layout[id].end)).collect();
        self.lay_before(first, &Fragment { range, root: table, lines });
        ends.into_iter().for_each(|(id, end)| self.layout[id].end = end);
    }

    /// Takes out a header that has no comment and no key under it, if sub-tables imply its table.
    pub fn drop_needless_header(&mut self, table: NodeId) {
        let header = self.layout[table].token;
        if !self.layout.tokens.is(header, Sort::Header) || self.tree.grammar.duplicate_tables {
            return;
        }
        let comments = self.layout.comments_at(self.tree, header);
        if self.tree.arena[self.layout[table].parent].tag.is_table()
            && self.last_child(table).is_some()
            && self.layout.last_key(self.tree, table) == header
            && (comments.above.is_empty() && comments.trailing.is_none())
        {
            self.erase_line(header, false);
            (self.layout[table].token, self.layout[table].last_key) = (EDGE, EDGE);
            self.tree.arena[table].tag = Tag::ImplicitTable;
        }
    }
}
