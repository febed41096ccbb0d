//! Taking entries out.

use super::Editor;
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, Sort, TokenId};
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Value};

/// What may stand between an entry and its comma.
const BEFORE_COMMA: &[Sort] = &[Sort::Space, Sort::Newline, Sort::Comment];

impl Editor<'_> {
    /// Removes `node`. A parent that had no other text is written anew as an empty one: then this
    /// returns its new node.
    pub fn remove(&mut self, node: NodeId, keep_comments: bool) -> Result<Option<NodeId>> {
        self.layout.expose(self.tree, node);
        let parent = self.layout[node].parent;
        if self.tree.arena[parent].child_count() == 1 {
            match self.tree.arena[parent].tag {
                Tag::ImplicitTable => self.give_header(parent),
                Tag::DottedTable => {
                    let first = self.layout.first_token(self.tree, parent);
                    if !keep_comments {
                        self.put_above(first, &[]);
                    }
                    self.put_trailing(first, None);
                    return self.replace_dotted(parent, &Value::default(), keep_comments).map(Some);
                }
                Tag::ArrayOfTables => {
                    let (table, key) =
                        (self.layout[parent].parent, self.key_spelling(parent).to_owned());
                    let empty = self.add_line(table, &key, &Value::Array(Vec::new()))?;
                    self.discard(parent, EDGE, keep_comments);
                    return Ok(Some(empty));
                }
                _ => {}
            }
        }
        self.discard(node, EDGE, keep_comments);
        Ok(None)
    }

    /// Takes `node` out of the tree, and all its entries but `spared` out of the text.
    pub(super) fn discard(&mut self, node: NodeId, spared: TokenId, keep_comments: bool) {
        let mut parent = self.layout[node].parent;
        let in_brackets = self.layout.brackets_around(self.tree, node).is_some();
        for token in self.layout.tokens_of(self.tree, node) {
            if token == spared {
                continue;
            } else if in_brackets {
                self.erase_in_brackets(token, keep_comments);
                continue;
            }
            if self.layout.tokens.is_entry(token) && self.is_in_section_of(token, node) {
                self.erase_blank_lines_above(token);
            }
            self.erase_line(token, keep_comments);
        }
        self.detach(node);
        let arena = &mut self.tree.arena;
        for ancestor in self.layout.lineage(parent).skip(1) {
            if arena[ancestor].tag != Tag::DottedTable {
                break;
            }
            arena[ancestor].mark_out_of_order();
        }
        while arena[parent].tag == Tag::DottedTable
            && arena.children(parent).all(|child| is_section(arena[child].tag))
        {
            // Only the headers of its sub-tables name it now.
            arena[parent].tag = Tag::ImplicitTable;
            parent = self.layout[parent].parent;
        }
    }

    fn is_in_section_of(&self, entry: TokenId, node: NodeId) -> bool {
        let table = self.layout[self.layout.tokens[entry].node].parent;
        self.layout.is_within(self.layout.scope_of(self.tree, table), node)
    }

    /// For a section that goes. A blank line that sets off a comment stays, as that comment does.
    fn erase_blank_lines_above(&mut self, entry: TokenId) {
        let tokens = &mut self.layout.tokens;
        let start = tokens.block_start(entry).unwrap_or(EDGE);
        let top = std::iter::successors(Some(start), |&end| tokens.blank_before(end)).last();
        if let Some(top) = top.filter(|&top| tokens.comment_line_before(top).is_none()) {
            tokens.cut_through(top, start);
        }
    }

    pub(super) fn erase_line(&mut self, first: TokenId, keep_comments: bool) {
        let end = self.layout.line_end(first);
        let tokens = &mut self.layout.tokens;
        let start = tokens.break_before(first).unwrap_or(EDGE);
        tokens.cut_lines(if keep_comments { start } else { tokens.above_comments(start) }, end);
    }

    fn erase_in_brackets(&mut self, entry: TokenId, keep_comments: bool) {
        // Before the comma goes: the comments above a line with only that are not this entry's.
        let next =
            self.layout.tokens.after(self.layout.last_token(entry), &[Sort::Space, Sort::Comma]);
        if !keep_comments && !self.layout.tokens.is_entry(next) {
            self.put_above(entry, &[]);
        }
        let (first, last) = self.with_own_comma(entry);
        let tokens = &mut self.layout.tokens;
        let (left, right) =
            (tokens.before(first, &[Sort::Space]), tokens.after(last, &[Sort::Space]));
        let end = tokens.after(last, &[Sort::Space, Sort::Comment]);
        match (tokens[left].sort, tokens[end].sort) {
            (Sort::Newline, Sort::Newline) => tokens.cut_lines(left, end),
            (Sort::Newline, Sort::Close) => {
                // The bracket moves up to the line before, unless a comment ends that.
                let above = tokens.previous(left);
                tokens
                    .cut_through(if tokens.is(above, Sort::Comment) { left } else { above }, last);
            }
            (Sort::Open, Sort::Newline) => {
                // The next entry moves up beside the bracket, unless it has comments above it.
                let next = tokens.after(end, &[Sort::Space]);
                match tokens.is_entry(next) {
                    true => tokens.cut_between(tokens.previous(first), next),
                    false => tokens.cut_between(left, end),
                }
            }
            _ if tokens.is_entry(right) => tokens.cut_between(tokens.previous(first), right),
            (Sort::Open, Sort::Close) => tokens.cut_between(left, right),
            _ => tokens.cut_through(left, last),
        }
    }

    /// The first and last token of an entry and the comma that goes with it. A comma that is on
    /// another line is taken out here.
    fn with_own_comma(&mut self, first: TokenId) -> (TokenId, TokenId) {
        let last = self.layout.last_token(first);
        let tokens = &self.layout.tokens;
        let comma = |token| Some(token).filter(|&token| tokens.is(token, Sort::Comma));
        let before = || comma(tokens.before(first, BEFORE_COMMA));
        let (just_before, just_after) =
            (tokens.before(first, &[Sort::Space]), tokens.after(last, &[Sort::Space]));
        let comma_leads = comma(just_before).is_some() && tokens.break_before(first).is_some();
        match comma(tokens.after(last, BEFORE_COMMA)).filter(|_| !comma_leads).or_else(before) {
            Some(comma) if comma == just_before => return (comma, last),
            Some(comma) if comma == just_after => return (first, comma),
            Some(comma) => self.erase_comma(comma),
            None => {}
        }
        (first, last)
    }

    fn erase_comma(&mut self, comma: TokenId) {
        let tokens = &mut self.layout.tokens;
        let (left, right) =
            (tokens.before(comma, &[Sort::Space]), tokens.after(comma, &[Sort::Space]));
        match (tokens[left].sort, tokens[right].sort) {
            (Sort::Newline, Sort::Newline) => tokens.cut_lines(left, right),
            (Sort::Newline, _) => {
                // What follows it keeps its column.
                tokens[comma].sort = Sort::Space;
                self.retext(comma, " ");
            }
            _ => tokens.cut_through(left, comma),
        }
    }
}
