//! Writing the comments of an entry.

use super::{Comments, Editor};
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::document::render::{comment_lines, comments_of};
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
        let old = match side {
            Side::Above => self.layout.comment_above(self.tree, node),
            Side::Trailing => self.layout.trailing_comment(self.tree, node),
        };
        let lines = match (side, text) {
            _ if old.as_deref() == text => return true,
            (_, None) => Vec::new(),
            (Side::Above, Some(text)) => comment_lines(text),
            (Side::Trailing, Some(text)) => {
                let mut line = String::new();
                encode::write_trailing_comment(&mut line, text);
                vec![line]
            }
        };
        let (count, again) = (lines.len(), lines.clone());
        let is_put = self.put(node, side, lines, true);
        // A title that was to stay may now read as the start of the new comment. Then it is replaced.
        let has_grown = |read: String| count > 0 && read.split('\n').count() > count;
        if is_put
            && side == Side::Above
            && node != ROOT
            && self.layout.comment_above(self.tree, node).is_some_and(has_grown)
        {
            self.put(node, side, again, true);
        }
        is_put
    }

    /// Writes the comments that the style of `value` has, where there is a place for them.
    pub fn comment_as_styled(&mut self, node: NodeId, value: &Value) {
        let Some(style) = value.style() else { return };
        let (above, trailing) = comments_of(value);
        for (side, text, lines) in [
            (Side::Above, &style.comment, above),
            (Side::Trailing, &style.trailing_comment, trailing),
        ] {
            match text {
                Some(text) => _ = self.set_comment(node, side, Some(text)),
                None if !lines.is_empty() => _ = self.put(node, side, lines, false),
                None => {}
            }
        }
    }

    /// With `respell`, the lines are a caller's text, and take the `#`s of those that they replace.
    fn put(&mut self, node: NodeId, side: Side, mut lines: Vec<String>, respell: bool) -> bool {
        if node == ROOT && side == Side::Trailing {
            return false;
        }
        self.layout.expose(self.tree, node);
        self.give_header(node);
        let first = self.layout.first_token(self.tree, node);
        if node != ROOT && !self.make_room(first, side) {
            return false;
        }
        let (top, end) = match side {
            Side::Above if node == ROOT => self.layout.preamble(self.tree),
            Side::Above => {
                let end = self.layout.tokens.break_before(first).unwrap_or(EDGE);
                (self.layout.replaced_start(self.tree, first).unwrap_or(end), end)
            }
            Side::Trailing => (self.layout.last_token(first), self.line_end(first)),
        };
        for line in lines.iter_mut().filter(|_| respell) {
            let mut old = self.layout.comment_tokens(top, end).take(64).map(|it| self.text(it));
            if let Some(same) = old.find(|old| old[1..] == *line.get(2..).unwrap_or_default()) {
                same.clone_into(line);
            } else if line.starts_with("# # ") || line.starts_with("# ##") || line == "# #" {
                line.remove(1);
            }
        }
        match side {
            Side::Above if node == ROOT => self.put_preamble((top, end), &lines),
            Side::Above => self.put_above(first, (top, end), &lines),
            Side::Trailing => self.put_trailing(first, &lines),
        }
        true
    }

    /// Gives an entry the start or the end of a line, by spreading its brackets if need be.
    fn make_room(&mut self, first: TokenId, side: Side) -> bool {
        let tokens = &self.layout.tokens;
        let edge_of_line = match side {
            Side::Above => tokens.break_before(first),
            Side::Trailing => tokens.break_after(self.layout.last_token(first)),
        };
        if let (None, Some(container)) =
            (edge_of_line, self.layout.brackets_around(self.tree, tokens.node(first)))
        {
            // Breaking up the braces would make the file one that TOML 1.0 readers refuse.
            if self.tree.arena[container].tag == Tag::InlineTable
                && !self.layout.spans_lines(container)
            {
                return false;
            }
            self.spread(container);
        }
        true
    }

    fn put_above(&mut self, first: TokenId, (top, end): (TokenId, TokenId), lines: &[String]) {
        self.layout.tokens.cut_through(top, end);
        // Lines that look like commented-out entries are not replaced, and must not pile up.
        let staying = self.layout.comment_tokens(self.layout.tokens.above_comments(top), top);
        let staying: Vec<_> = staying.map(|it| self.text(it)).collect();
        let repeated = (0..=lines.len().min(staying.len()))
            .rfind(|&count| staying[staying.len() - count..].iter().eq(&lines[..count]));
        self.insert_above(first, &lines[repeated.unwrap_or(0)..]);
    }

    /// For an entry that starts its line.
    fn insert_above(&mut self, first: TokenId, lines: &[String]) {
        let text = self.comment_block(&self.layout.indent(self.tree, first), lines);
        self.insert_trivia(self.layout.tokens.break_before(first).unwrap_or(EDGE), &text);
    }

    fn put_trailing(&mut self, first: TokenId, lines: &[String]) {
        let old = self.layout.tokens.comment_after(self.layout.last_token(first));
        let mut comments = Comments::default();
        if let Some(old) = old {
            comments.gap = self.layout.spaces_before(self.tree, old);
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
            self.respace(
                end,
                &comments.trailing_text(self.layout.column(self.tree, spaces), self.newline),
            );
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

    /// Takes out the comments that [`Layout::lift_comments`] gives.
    pub(super) fn strip_comments(&mut self, first: TokenId, top: Option<TokenId>) {
        if let Some((top, end)) = top.zip(self.layout.tokens.break_before(first))
            && self.layout.is_last_in_line(first)
        {
            self.layout.tokens.cut_through(top, end);
        }
        if self.layout.is_first_in_line(first) {
            self.strip_trailing(first);
        }
    }

    /// Gives comments to an entry, beside those that it has. Where it has no room for them, they
    /// are dropped, or with `must_keep` put above the nearest entry around it that has.
    pub(super) fn add_comments(&mut self, first: TokenId, comments: &Comments, must_keep: bool) {
        let mut above = comments.above.clone();
        if !comments.trailing.is_empty() {
            if !self.layout.is_first_in_line(first) {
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
            let around = self.layout.brackets_around(self.tree, self.layout.tokens.node(entry));
            let Some(around) = around.filter(|_| must_keep) else { return };
            entry = self.layout[around].token;
        }
        if !self.layout.is_last_in_line(entry) {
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
