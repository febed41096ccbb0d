//! Writing the comments of an entry.

use super::Editor;
use crate::document::layout::Comments;
use crate::document::layout::tokens::{EDGE, Sort, TokenId};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Value, encode};

/// The two places of an entry's comments.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Above,
    Trailing,
}

impl Editor<'_> {
    /// Sets or removes a comment. Returns false, with nothing changed, if it has no place.
    pub fn set_comment(&mut self, node: NodeId, side: Side, text: Option<&str>) -> bool {
        let old = self.layout.comments(self.tree, node);
        let old_text = if side == Side::Above { old.text_above() } else { old.trailing_text() };
        if old_text.as_deref() == text {
            return true;
        }
        let mut written = String::new();
        match (side, text) {
            (Side::Above, Some(text)) => encode::write_comment_lines(&mut written, text, "", "\n"),
            (Side::Trailing, Some(text)) => encode::write_trailing_comment(&mut written, text),
            (_, None) => {}
        }
        let lines: Vec<_> = written.split_terminator('\n').map(str::to_owned).collect();
        self.put(node, side, &lines)
    }

    /// Writes the comments that the style of `value` has, where there is a place for them.
    pub fn comment_as_styled(&mut self, node: NodeId, value: &Value) {
        let Some(style) = value.style() else { return };
        for (side, text) in
            [(Side::Above, &style.comment), (Side::Trailing, &style.trailing_comment)]
        {
            if text.is_some() {
                self.set_comment(node, side, text.as_deref());
            }
        }
    }

    /// The same for a new entry, which keeps the comment lines that it came to stand below.
    pub(super) fn comment_new_entry(&mut self, node: NodeId, value: &Value) {
        if value.style().is_none() {
            return;
        }
        let mut above = self.layout.comments(self.tree, node).above;
        self.comment_as_styled(node, value);
        let mut written = self.layout.comments(self.tree, node).above;
        if !above.is_empty() && above != written {
            above.append(&mut written);
            self.put(node, Side::Above, &above);
        }
    }

    pub(super) fn restore_comments(&mut self, node: NodeId, comments: &Comments) {
        for (side, lines) in
            [(Side::Above, &*comments.above), (Side::Trailing, comments.trailing.as_slice())]
        {
            if !lines.is_empty() {
                self.put(node, side, lines);
            }
        }
    }

    fn put(&mut self, node: NodeId, side: Side, lines: &[String]) -> bool {
        if node == ROOT {
            if side == Side::Above {
                self.put_preamble(lines);
            }
            return side == Side::Above;
        }
        self.give_header(node);
        let first = self.layout.first_token(self.tree, node);
        let tokens = &self.layout.tokens;
        let edge_of_line = match side {
            Side::Above => tokens.break_before(first),
            Side::Trailing => tokens.break_after(self.layout.last_token(first)),
        };
        if let (None, Some(container)) =
            (edge_of_line, self.layout.brackets_around(self.tree, node))
        {
            // Breaking up the braces would make the file one that TOML 1.0 readers refuse.
            if self.tree.arena[container].tag == Tag::InlineTable
                && !self.layout.spans_lines(container)
            {
                return false;
            }
            self.spread(container);
        }
        match side {
            Side::Above => self.put_above(first, lines),
            Side::Trailing => self.put_trailing(first, lines.first().map(String::as_str)),
        }
        true
    }

    pub(super) fn put_above(&mut self, first: TokenId, lines: &[String]) {
        let Some(start) = self.layout.tokens.break_before(first) else { return };
        let top = self.layout.tokens.above_comments(start);
        let text = self.comment_block(&self.indent(first), lines);
        self.layout.tokens.cut_through(top, start);
        self.insert_trivia(top, &text);
    }

    pub(super) fn put_trailing(&mut self, first: TokenId, comment: Option<&str>) {
        let last = self.layout.last_token(first);
        let tokens = &mut self.layout.tokens;
        match (tokens.comment_after(last), comment, tokens.break_after(last)) {
            (Some(old), Some(comment), _) => self.retext(old, comment),
            (Some(old), None, _) => tokens.cut_through(tokens.before(old, &[Sort::Space]), old),
            (None, Some(comment), Some(end)) => {
                let left = tokens.before(end, &[Sort::Space]);
                tokens.cut_between(left, end);
                self.insert_trivia(left, &[" ", comment].concat());
            }
            _ => {}
        }
    }

    fn put_preamble(&mut self, lines: &[String]) {
        let (end, mut text) = (self.layout.preamble_end(), self.comment_block("", lines));
        let tokens = &mut self.layout.tokens;
        if lines.is_empty() {
            return tokens.cut_lines(EDGE, end);
        }
        tokens.cut_through(EDGE, end);
        if tokens.next(EDGE) != EDGE && tokens.blank_after(EDGE).is_none() {
            text.push_str(self.newline());
        }
        self.insert_trivia(EDGE, &text);
    }

    fn comment_block(&self, indent: &str, lines: &[String]) -> String {
        lines.iter().flat_map(|line| [indent, line, self.newline()]).collect()
    }
}
