//! What the rules in `crate::comments` say, in tokens and breaks.

use super::tokens::{EDGE, TokenId, TokenKind};
use super::{Layout, Page};
use crate::comments::{self, CommentKind, commented_header, commented_key};
use crate::document::changes::Side;
use crate::tree::node::{NodeId, ROOT, Tag};

impl Layout {
    /// The comments after `left`, up to and with `last`.
    pub fn comment_tokens(&self, left: TokenId, last: TokenId) -> impl Iterator<Item = TokenId> {
        let next = move |&token: &TokenId| (token != last).then(|| self.tokens.next(token));
        std::iter::successors(next(&left), next)
            .filter(|&it| self.tokens.is(it, TokenKind::Comment))
    }
}

impl Page<'_, '_> {
    /// Dotted keys and an array of tables have the comments of their first line. An entry that has
    /// none of its own shows the heading above it.
    pub fn comment_above(&self, node: NodeId) -> Option<String> {
        let (top, end) = match self.commented_token(node)? {
            EDGE => self.preamble(),
            first => {
                let (end, own) = (self.tokens.break_before(first)?, self.own_start(first)?);
                (if own == end { self.prose_start(first)? } else { own }, end)
            }
        };
        self.text_of_comments(top, end)
    }

    pub fn trailing_comment(&self, node: NodeId) -> Option<String> {
        let first = self.commented_token(node).filter(|&first| first != EDGE)?;
        self.text_of_comments(self.last_token(first), self.line_end(first)?)
    }

    pub fn comment(&self, node: NodeId, side: Side) -> Option<String> {
        match side {
            Side::Above => self.comment_above(node),
            Side::Trailing => self.trailing_comment(node),
        }
    }

    /// The brackets that must be spread before an entry can have a comment.
    pub fn brackets_to_spread(&self, first: TokenId, side: Side) -> Option<NodeId> {
        let edge_of_line = match side {
            Side::Above => self.tokens.break_before(first),
            Side::Trailing => self.tokens.break_after(self.last_token(first)),
        };
        (first != EDGE && edge_of_line.is_none())
            .then(|| self.brackets_around(self.tokens.node(first)))?
    }

    /// Breaking up braces would make the file one that TOML 1.0 readers refuse.
    pub fn has_room_for_comment(&self, first: TokenId, side: Side) -> bool {
        let may_spread = |it: NodeId| self.tree.arena[it].tag == Tag::Array || self.spans_lines(it);
        (first != EDGE || side == Side::Above)
            && self.brackets_to_spread(first, side).is_none_or(may_spread)
    }

    /// The first entry or header of `node`. For the root that of the file, or the edge.
    pub fn first_line(&self, node: NodeId) -> TokenId {
        if node == ROOT { self.tokens.code_after(EDGE) } else { self.first_token(node) }
    }

    /// The breaks around all comment and blank lines above `node`, if it starts its line.
    pub fn lines_above(&self, node: NodeId) -> Option<(TokenId, TokenId)> {
        let end = self.tokens.break_before(self.first_line(node))?;
        let earlier =
            |&it: &TokenId| self.tokens.comment_line_before(it).or(self.tokens.blank_before(it));
        Some((std::iter::successors(Some(end), earlier).last()?, end))
    }

    fn commented_token(&self, node: NodeId) -> Option<TokenId> {
        (self.tree.arena[node].tag != Tag::ImplicitTable).then(|| self.first_token(node))
    }

    /// As users get it: without `#`, and joined by line feeds.
    fn text_of_comments(&self, left: TokenId, last: TokenId) -> Option<String> {
        let lines = self.comment_tokens(left, last).map(|it| comments::without_mark(self.text(it)));
        let lines: Vec<_> = lines.collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    /// The break before an entry or header and its own comment lines, if it starts its line.
    pub fn own_start(&self, first: TokenId) -> Option<TokenId> {
        self.break_above(first, || self.scope_at(first).own_start(first))
    }

    /// The break before the lines that a new comment above an entry replaces.
    pub fn replaced_start(&self, first: TokenId) -> Option<TokenId> {
        self.break_above(first, || self.scope_at(first).replaced_start(first))
    }

    /// The break before the comment lines directly above `first` that are its own or a heading.
    pub fn prose_start(&self, first: TokenId) -> Option<TokenId> {
        self.break_above(first, || self.scope_at(first).prose_start(first))
    }

    /// Most entries have no comment, and need no rule.
    fn break_above(&self, first: TokenId, top: impl FnOnce() -> TokenId) -> Option<TokenId> {
        let start = self.tokens.break_before(first).filter(|_| first != EDGE)?;
        match self.tokens.comment_line_before(start) {
            Some(_) => self.tokens.break_before(top()),
            None => Some(start),
        }
    }

    /// The newline after an entry or header and the continuation of its trailing comment, if no
    /// entry or bracket follows it in its line. For the edge, the edge.
    pub fn line_end(&self, first: TokenId) -> Option<TokenId> {
        let end = self.break_below(first)?;
        match first != EDGE && self.tokens.is(self.tokens.previous(end), TokenKind::Comment) {
            true => self.break_below(self.scope_at(first).continuation_end(first)),
            false => Some(end),
        }
    }

    fn break_below(&self, line: TokenId) -> Option<TokenId> {
        if line == EDGE { Some(EDGE) } else { self.tokens.break_after(self.last_token(line)) }
    }

    /// Whether a blank line precedes `token` and the comment lines directly above it.
    pub fn follows_blank(&self, token: TokenId) -> bool {
        // The answer is the same in any scope.
        self.scope(None).follows_blank(token)
    }

    /// Whether a header after this break would get the line above it as its comment.
    pub fn ends_prose(&self, end: TokenId) -> bool {
        self.tokens.comment_line_before(end).is_some()
            && self.scope(None).comment_kind(self.tokens.previous(end)) == CommentKind::Prose
    }

    /// The break after the file's header, among the comment lines directly above `first`.
    pub fn header_end(&self, first: TokenId) -> TokenId {
        match self.scope(None).file_header_end(first) {
            Some(comment) => self.tokens.next(comment),
            None => self.tokens.above_comments(self.tokens.break_before(first).unwrap_or(EDGE)),
        }
    }

    /// The breaks around the comment lines that open the file, after any directives, and are set
    /// off by a blank line. They are equal if there are none.
    pub fn preamble(&self) -> (TokenId, TokenId) {
        let (mut top, mut end) = (EDGE, EDGE);
        while let Some(next) = self.tokens.comment_line_after(end) {
            let comment = self.tokens.previous(next);
            if self.scope(None).region_of(comment).is_some() {
                break;
            } else if top == end && comments::is_directive(self.text(comment)) {
                top = next;
            }
            end = next;
        }
        let is_detached = self.tokens.next(end) == EDGE || self.tokens.blank_after(end).is_some();
        (top, if is_detached { end } else { top })
    }

    /// The end of the section whose last key, or else header, is `last`.
    pub fn section_end(&self, last: TokenId) -> TokenId {
        self.break_below(self.scope(None).section_end(last)).unwrap_or(EDGE)
    }

    /// The end of the commented-out key or section that starts with `comment`, at `limit` at most.
    pub fn commented_entry_end(&self, comment: TokenId, limit: TokenId) -> TokenId {
        let (mut end, text) = (self.tokens.next(comment), self.text(comment));
        let (is_section, key) = (commented_header(text).is_some(), commented_key(text));
        let mut open = comments::unclosed(text);
        while let Some(below) = self.tokens.comment_line_after(end).filter(|_| end != limit) {
            let line = self.text(self.tokens.previous(below));
            let goes_on = match is_section {
                true => commented_header(line).is_none(),
                false => open != (0, false) || commented_key(line) == key,
            };
            if !goes_on {
                break;
            }
            let more = comments::unclosed(line);
            (end, open) = (below, (open.0 + more.0, open.1 != more.1));
        }
        end
    }

    /// The comments such as `# [table]`, with their text, in no order.
    pub fn commented_headers(&self) -> impl Iterator<Item = (TokenId, &str)> {
        let is_header = |&comment: &TokenId| commented_header(self.text(comment)).is_some();
        let all = self
            .layout
            .commented_headers
            .get_or_init(|| self.tokens.comments().filter(is_header).collect());
        let left = all.iter().filter(|&&comment| self.tokens.is(comment, TokenKind::Comment));
        left.map(|&comment| (comment, self.text(comment)))
    }
}
