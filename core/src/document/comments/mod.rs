//! Which entry owns a comment. An edit takes only an entry's own comments; in doubt, one stays.
//!
//! ```toml
//! #:schema oven.json    ← the file's header
//! heat = 180  # more    ← the entry's trailing comment
//!             # burns   ← its continuation
//! # timer = 90          ← a commented-out entry, which belongs to the section
//! # Noisy.              ← the entry's own
//! fan = true
//! ```

mod headings;
mod kinds;

use headings::{Heading, is_about};
pub(super) use kinds::{LineKind, commented_header, commented_key};

use super::layout::Layout;
use super::layout::tokens::{EDGE, TRIVIA, TokenId, TokenKind};
use crate::Tree;
use crate::tree::node::{NodeId, ROOT, Tag};

/// The text of comments as users get it: without `#`, and joined by line feeds.
fn text_of<'t>(comments: impl Iterator<Item = &'t str>) -> Option<String> {
    let lines = comments.map(|comment| comment[1..].strip_prefix(' ').unwrap_or(&comment[1..]));
    let lines: Vec<_> = lines.collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

impl Layout {
    /// Dotted keys and an array of tables have the comments of their first line. An entry that has
    /// none of its own shows the heading above it.
    pub fn comment_above(&mut self, tree: &Tree<'_>, node: NodeId) -> Option<String> {
        let (top, end) = match self.commented_token(tree, node)? {
            EDGE => self.preamble(tree),
            first => {
                let (end, own) = (self.tokens.break_before(first)?, self.own_start(tree, first)?);
                (if own == end { self.prose_start(tree, first)? } else { own }, end)
            }
        };
        text_of(self.comment_tokens(top, end).map(|comment| self.text(tree, comment)))
    }

    pub fn trailing_comment(&mut self, tree: &Tree<'_>, node: NodeId) -> Option<String> {
        let first = self.commented_token(tree, node).filter(|&first| first != EDGE)?;
        let comments = self.comment_tokens(self.last_token(first), self.line_end(tree, first)?);
        text_of(comments.map(|comment| self.text(tree, comment)))
    }

    fn commented_token(&mut self, tree: &Tree<'_>, node: NodeId) -> Option<TokenId> {
        self.expose(tree, node);
        (tree.arena[node].tag != Tag::ImplicitTable).then(|| self.first_token(tree, node))
    }

    /// The comments after `left`, up to and with `last`.
    pub fn comment_tokens(&self, left: TokenId, last: TokenId) -> impl Iterator<Item = TokenId> {
        let next = move |&token: &TokenId| (token != last).then(|| self.tokens.next(token));
        std::iter::successors(next(&left), next)
            .filter(|&it| self.tokens.is(it, TokenKind::Comment))
    }

    /// The break before an entry or header and its own comment lines, if it starts its line.
    pub fn own_start(&self, tree: &Tree<'_>, first: TokenId) -> Option<TokenId> {
        let top = self.prose_start(tree, first)?;
        Some(self.heading(tree, first, top).map_or(top, |heading| heading.end))
    }

    /// The break before the lines that a new comment above an entry replaces.
    pub fn replaced_start(&self, tree: &Tree<'_>, first: TokenId) -> Option<TokenId> {
        let top = self.prose_start(tree, first)?;
        match self.heading(tree, first, top) {
            Some(Heading { end, is_certain: true }) => Some(end),
            _ => Some(top),
        }
    }

    /// The break before the comment lines directly above `first` that are its own or a heading.
    pub fn prose_start(&self, tree: &Tree<'_>, first: TokenId) -> Option<TokenId> {
        let mut start = self.tokens.break_before(first).filter(|_| first != EDGE)?;
        if self.tokens.comment_line_before(start).is_none() {
            return Some(start);
        }
        let limit = match self.tokens.before(first, TRIVIA) {
            EDGE => self.header_end(tree, first),
            close if self.tokens.is(close, TokenKind::Close) => {
                self.line_end(tree, self[self.tokens.node(close)].token).unwrap_or(EDGE)
            }
            open if self.tokens.is(open, TokenKind::Open) => EDGE,
            previous => self.line_end(tree, previous).unwrap_or(EDGE),
        };
        let in_brackets = self.brackets_around(tree, self.tokens.node(first)).is_some();
        while let Some(above) = self.tokens.comment_line_before(start).filter(|_| start != limit) {
            let comment = self.text(tree, self.tokens.previous(start));
            if kinds::kind_of(comment, in_brackets, tree.grammar) != LineKind::Prose {
                break;
            }
            start = above;
        }
        Some(start)
    }

    /// The newline after an entry or header and the continuation of its trailing comment, if no
    /// entry or bracket follows it in its line. For the edge, the edge.
    pub fn line_end(&self, tree: &Tree<'_>, first: TokenId) -> Option<TokenId> {
        if first == EDGE {
            return Some(EDGE);
        }
        let last = self.last_token(first);
        let mut end = self.tokens.break_after(last)?;
        let Some(trailing) = self.tokens.comment_after(last) else { return Some(end) };
        while let Some(below) = self.tokens.comment_line_after(end) {
            if !self.continues(tree, first, trailing, self.tokens.previous(below)) {
                break;
            }
            end = below;
        }
        Some(end)
    }

    /// A continuation is indented to the trailing comment, or far deeper than the entries around it.
    fn continues(&self, tree: &Tree<'_>, entry: TokenId, trailing: TokenId, line: TokenId) -> bool {
        let (indent, own) = (self.spaces_before(tree, line), self.indent(tree, entry).len());
        let is_deep = match indent.contains('\t') {
            true => indent.len() >= own + 2,
            false => {
                let is_aligned =
                    self.column(tree, trailing).is_some_and(|it| it <= indent.len() + 2);
                indent.len() >= own + if is_aligned { 4 } else { 8 }
            }
        };
        is_deep && {
            let next = self.tokens.after(line, TRIVIA);
            !self.tokens.is_entry(next) || self.indent(tree, next).len() < indent.len()
        }
    }

    /// The end of the file's header, among the comment lines directly above its first entry or
    /// header: a directive, a licence, or words about the file that do not name the entry.
    pub fn header_end(&self, tree: &Tree<'_>, first: TokenId) -> TokenId {
        let start = self.tokens.break_before(first).unwrap_or(EDGE);
        let top = self.tokens.above_comments(start);
        let names = |comment| {
            let mut lineage = self.lineage(self.tokens.node(first));
            lineage.any(|node| node != ROOT && is_about(comment, tree.item(node)))
        };
        let (mut end, mut goes_on) = (top, false);
        for token in self.comment_tokens(top, start) {
            let comment = self.text(tree, token);
            let is_about_file = goes_on
                || kinds::is_notice(comment)
                || top == EDGE && kinds::may_describe_file(comment) && !names(comment)
                || end != top && kinds::is_fine_print(comment);
            goes_on = is_about_file && kinds::is_wrapped(comment);
            if is_about_file || kinds::is_directive(comment) {
                end = self.tokens.next(token);
            }
        }
        end
    }

    /// The breaks around the comment lines that open the file, after any directives, and are set
    /// off by a blank line. They are equal if there are none.
    pub fn preamble(&self, tree: &Tree<'_>) -> (TokenId, TokenId) {
        let (mut top, mut end) = (EDGE, EDGE);
        while let Some(next) = self.tokens.comment_line_after(end) {
            if top == end && kinds::is_directive(self.text(tree, self.tokens.previous(next))) {
                top = next;
            }
            end = next;
        }
        let is_detached = self.tokens.next(end) == EDGE || self.tokens.blank_after(end).is_some();
        (top, if is_detached { end } else { top })
    }

    /// The end of the section whose last key, or else header, is `last`. It holds the comments
    /// directly below that line, and all up to its last commented-out key.
    pub fn section_end(&self, tree: &Tree<'_>, last: TokenId) -> TokenId {
        let mut at = self.line_end(tree, last).unwrap_or(EDGE);
        let limit = self.next_section_start(tree, at);
        let (mut last_key, mut end) = (at, at);
        while at != limit {
            if let Some(blank) = self.tokens.blank_after(at) {
                at = blank;
                continue;
            }
            let Some(line) = self.tokens.comment_line_after(at) else { break };
            match self.line_kind(tree, line) {
                // Prose directly above a commented-out header is about that.
                LineKind::Header => return if end == at { last_key } else { end },
                LineKind::Entry => (last_key, end) = (line, line),
                LineKind::Prose if end == at => end = line,
                _ => {}
            }
            at = line;
        }
        end
    }

    /// The break before the comments that introduce the header after the break `start`.
    fn next_section_start(&self, tree: &Tree<'_>, start: TokenId) -> TokenId {
        let header = self.tokens.after(start, TRIVIA);
        let Some(own) = self.prose_start(tree, header) else {
            return self.tokens.previous(EDGE);
        };
        // A paragraph of prose may hold an example that looks like a commented-out key.
        let top = self.tokens.above_comments(own);
        let opens_with_prose = || {
            let first = self.tokens.comment_line_after(top);
            first.is_some_and(|line| self.line_kind(tree, line) != LineKind::Entry)
        };
        if self.tokens.blank_before(top).is_some() && opens_with_prose() { top } else { own }
    }

    /// The end of the commented-out key or section that starts with `comment`, at `limit` at most.
    pub fn commented_entry_end(
        &self,
        tree: &Tree<'_>,
        comment: TokenId,
        limit: TokenId,
    ) -> TokenId {
        let (mut end, text) = (self.tokens.next(comment), self.text(tree, comment));
        let is_section = commented_header(text, tree.grammar).is_some();
        let mut open = kinds::unclosed(text);
        let key = commented_key(text, tree.grammar);
        while let Some(below) = self.tokens.comment_line_after(end).filter(|_| end != limit) {
            let line = self.text(tree, self.tokens.previous(below));
            let goes_on = match is_section {
                true => commented_header(line, tree.grammar).is_none(),
                false => open != (0, false) || commented_key(line, tree.grammar) == key,
            };
            if !goes_on {
                break;
            }
            let more = kinds::unclosed(line);
            (end, open) = (below, (open.0 + more.0, open.1 != more.1));
        }
        end
    }

    /// The kind of the comment line that `end` ends, outside brackets.
    pub fn line_kind(&self, tree: &Tree<'_>, end: TokenId) -> LineKind {
        kinds::kind_of(self.text(tree, self.tokens.previous(end)), false, tree.grammar)
    }
}
