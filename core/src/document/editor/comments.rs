//! Writing the comments of an entry.

use super::Editor;
use crate::comments::mark_as_prose;
use crate::document::changes::Side;
use crate::document::excerpt::Comments;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::document::render::{comment_lines, comments_of, plain_comment_lines};
use crate::tree::node::{NodeId, ROOT};
use crate::{Value, encode};

impl Editor<'_> {
    /// Sets or removes a comment, if it has a place.
    pub(super) fn set_comment(&mut self, node: NodeId, side: Side, text: Option<&str>) {
        let Some(first) = self.line_for_comment(node, side) else { return };
        let lines = match (side, text) {
            (_, None) => Vec::new(),
            (Side::Above, Some(text)) if node != ROOT => {
                comment_lines(text, self.page().brackets_around(node).is_some())
            }
            (Side::Above, Some(text)) => plain_comment_lines(text),
            (Side::Trailing, Some(text)) => {
                let mut line = String::new();
                encode::write_trailing_comment(&mut line, text);
                vec![line]
            }
        };
        let (top, end) = self.comment_bounds(first, side);
        let mut respelled = lines.clone();
        respelled.iter_mut().for_each(|line| self.respell(line, top, end));
        self.put(first, side, (top, end), &respelled);
        if side == Side::Above && !lines.is_empty() {
            self.secure(first, top, lines);
        }
    }

    /// Sees to it that the lines just written below the break `top` read back, and that the next
    /// comment replaces them. If they would pass for a heading, a marker or the like, they are marked.
    fn secure(&mut self, first: TokenId, top: TokenId, mut lines: Vec<String>) {
        let end =
            lines.iter().fold(top, |at, _| self.layout.tokens.comment_line_after(at).unwrap_or(at));
        if self.comment_bounds(first, Side::Above) != (top, end) {
            lines.iter_mut().for_each(mark_as_prose);
            self.put(first, Side::Above, (top, end), &lines);
        }
    }

    /// Gives a caller's line the `#`s of the same one among those that it replaces.
    fn respell(&self, line: &mut String, top: TokenId, end: TokenId) {
        let mut old = self.layout.comment_tokens(top, end).take(64).map(|it| self.text(it));
        if let Some(same) =
            old.find(|old| line.strip_prefix("# ") == Some(&old[1..]) && !old.starts_with("#|"))
        {
            same.clone_into(line);
        } else if line.starts_with("# # ") || line.starts_with("# ##") || line == "# #" {
            line.remove(1);
        }
    }

    /// Writes the comments that the style of `value` has, where there is a place for them.
    pub(super) fn comment_as_styled(&mut self, node: NodeId, value: &Value) {
        let Some(style) = value.style() else { return };
        let (above, trailing) = comments_of(value);
        self.expose(node);
        for (side, text, lines) in [
            (Side::Above, &style.comment, above),
            (Side::Trailing, &style.trailing_comment, trailing),
        ] {
            if text.is_some() {
                if self.page().comment(node, side) != *text {
                    self.set_comment(node, side, text.as_deref());
                }
            } else if !lines.is_empty()
                && let Some(first) = self.line_for_comment(node, side)
            {
                self.put(first, side, self.comment_bounds(first, side), &lines);
            }
        }
    }

    /// Takes out the own comments of `node`.
    pub(super) fn remove_comments(&mut self, node: NodeId) {
        self.expose(node);
        let first = self.page().first_token(node);
        self.strip_comments(first, self.own_start(first));
    }

    /// Puts `text` for the comment and blank lines above an entry, which has room for them.
    pub(super) fn set_lines_above(&mut self, node: NodeId, text: &str) {
        let first = self.page().first_line(node);
        if first != EDGE {
            self.make_room(first, Side::Above);
        }
        if let Some((top, end)) = self.page().lines_above(node) {
            self.layout.tokens.cut_through(top, end);
            self.insert_trivia(top, &text.replace('\n', self.newline));
        }
    }

    /// The entry or header that takes a comment of `node`, with room for it. The edge for the root.
    fn line_for_comment(&mut self, node: NodeId, side: Side) -> Option<TokenId> {
        self.expose(node);
        self.give_header(node, false);
        let first = self.page().first_token(node);
        self.make_room(first, side).then_some(first)
    }

    /// The token before the comments that a new one replaces, and their last.
    fn comment_bounds(&self, first: TokenId, side: Side) -> (TokenId, TokenId) {
        match side {
            Side::Above if first == EDGE => self.page().preamble(),
            Side::Above => {
                let end = self.layout.tokens.break_before(first).unwrap_or(EDGE);
                (self.page().replaced_start(first).unwrap_or(end), end)
            }
            Side::Trailing => (self.layout.last_token(first), self.line_end(first)),
        }
    }

    fn put(
        &mut self,
        first: TokenId,
        side: Side,
        (top, end): (TokenId, TokenId),
        lines: &[String],
    ) {
        match side {
            Side::Above if first == EDGE => self.put_preamble((top, end), lines),
            Side::Above => {
                self.layout.tokens.cut_through(top, end);
                self.insert_above(first, lines);
            }
            Side::Trailing => self.put_trailing(first, lines),
        }
    }

    /// Gives an entry the start or the end of a line, by spreading its brackets if need be.
    fn make_room(&mut self, first: TokenId, side: Side) -> bool {
        let has_room = self.page().has_room_for_comment(first, side);
        if let Some(container) = self.page().brackets_to_spread(first, side).filter(|_| has_room) {
            self.spread(container);
        }
        has_room
    }

    /// For an entry that starts its line.
    fn insert_above(&mut self, first: TokenId, lines: &[String]) {
        let text = self.comment_block(&self.page().indent(first), lines);
        self.insert_trivia(self.layout.tokens.break_before(first).unwrap_or(EDGE), &text);
    }

    fn put_trailing(&mut self, first: TokenId, lines: &[String]) {
        let old = self.layout.tokens.comment_after(self.layout.last_token(first));
        let mut comments = Comments::default();
        if let Some(old) = old {
            comments.gap = self.page().spaces_before(old);
        } else {
            let node = self.layout.tokens.node(first);
            let mut habits = self.habits();
            comments.column = habits.comment_column(first);
            comments.gap = habits.comment_gap(&habits.voters_of(node)).to_owned();
        }
        // Several lines would need a column to go on in.
        comments.trailing.extend((!lines.is_empty()).then(|| lines.join(" ")));
        self.strip_trailing(first);
        self.insert_trailing(first, &comments);
    }

    /// For an entry that ends its line, and has no comment there.
    fn insert_trailing(&mut self, first: TokenId, comments: &Comments) {
        let tokens = &self.layout.tokens;
        if let Some(end) = tokens
            .break_after(self.layout.last_token(first))
            .filter(|_| !comments.trailing.is_empty())
        {
            let spaces = tokens.next(tokens.before(end, &[TokenKind::Space]));
            self.respace(end, &comments.trailing_text(self.page().column(spaces), self.newline));
        }
    }

    fn strip_trailing(&mut self, first: TokenId) {
        if let Some(comment) = self.layout.tokens.comment_after(self.layout.last_token(first)) {
            let end = self.line_end(first);
            self.layout
                .tokens
                .cut_between(self.layout.tokens.before(comment, &[TokenKind::Space]), end);
        }
    }

    /// Takes out the comments that `lift_comments` gives.
    pub(super) fn strip_comments(&mut self, first: TokenId, top: Option<TokenId>) {
        if let Some((top, end)) = top.zip(self.layout.tokens.break_before(first))
            && self.page().is_last_in_line(first)
        {
            self.layout.tokens.cut_through(top, end);
        }
        if self.page().is_first_in_line(first) {
            self.strip_trailing(first);
        }
    }

    /// Gives comments to an entry, beside those that it has. Where it has no room for them, they
    /// are dropped, or with `must_keep` put above the nearest entry around it that has.
    pub(super) fn add_comments(&mut self, first: TokenId, comments: &Comments, must_keep: bool) {
        let mut above = comments.above.clone();
        if !comments.trailing.is_empty() {
            if !self.page().is_first_in_line(first) {
                self.make_room(first, Side::Above);
            }
            let has_room = self.make_room(first, Side::Trailing);
            match self.layout.tokens.comment_after(self.layout.last_token(first)) {
                None if has_room => self.insert_trailing(first, comments),
                _ => above.extend_from_slice(&comments.trailing),
            }
        }
        if above.is_empty() {
            return;
        }
        let mut entry = first;
        while !self.make_room(entry, Side::Above) {
            let around = self.page().brackets_around(self.layout.tokens.node(entry));
            let Some(around) = around.filter(|_| must_keep) else { return };
            entry = self.layout[around].token;
        }
        if !self.page().is_last_in_line(entry) {
            self.make_room(entry, Side::Trailing);
        }
        self.insert_above(entry, &above);
    }

    fn put_preamble(&mut self, (top, end): (TokenId, TokenId), lines: &[String]) {
        let mut text = self.comment_block("", lines);
        let tokens = &mut self.layout.tokens;
        if lines.is_empty() {
            return tokens.cut_lines(top, end);
        }
        tokens.cut_through(top, end);
        if tokens.next(top) != EDGE && tokens.blank_after(top).is_none() {
            text.push_str(self.newline);
        }
        self.insert_trivia(top, &text);
    }

    fn comment_block(&self, indent: &str, lines: &[String]) -> String {
        lines.iter().flat_map(|line| [indent, line.trim_start(), self.newline]).collect()
    }
}
