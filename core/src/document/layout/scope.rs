//! The tokens of one scope, as the lines that the rules on comments read.

use std::ops::Deref;

use super::Page;
use super::tokens::{EDGE, TokenId, TokenKind};
use crate::Item;
use crate::comments::{LineKind, Lines, Marker};
use crate::tree::node::NodeId;

/// A line is named by the token of its comment, entry or header, and a blank one by its newline.
pub(crate) struct TokenLines<'p> {
    page: Page<'p, 'p>,
    brackets: Option<NodeId>,
}

impl Page<'_, '_> {
    /// The top level, or the inside of these opened brackets.
    pub fn scope(&self, brackets: Option<NodeId>) -> TokenLines<'_> {
        TokenLines { page: *self, brackets }
    }

    /// The scope that a token stands in.
    pub fn scope_at(&self, token: TokenId) -> TokenLines<'_> {
        let is_trivia = self.tokens.is_trivia(token);
        let code = if is_trivia { self.tokens.code_after(token) } else { token };
        self.scope(match self.tokens.kind(code) {
            TokenKind::Close => Some(self.tokens.node(code)),
            TokenKind::Entry | TokenKind::Open => self.brackets_around(self.tokens.node(code)),
            _ => None,
        })
    }
}

impl<'p> Deref for TokenLines<'p> {
    type Target = dyn Lines + 'p;

    fn deref(&self) -> &Self::Target {
        self
    }
}

impl Lines for TokenLines<'_> {
    fn in_brackets(&self) -> bool {
        self.brackets.is_some()
    }

    fn previous(&self, mut token: TokenId) -> Option<TokenId> {
        let tokens = &self.page.tokens;
        loop {
            token = tokens.previous(token);
            match tokens.kind(token) {
                TokenKind::Edge | TokenKind::Open => return None,
                TokenKind::Close => return Some(self.page[tokens.node(token)].token),
                TokenKind::Comment | TokenKind::Entry | TokenKind::Header => return Some(token),
                TokenKind::Newline if tokens.break_before(token).is_some() => return Some(token),
                _ => {}
            }
        }
    }

    fn next(&self, line: TokenId) -> Option<TokenId> {
        let (tokens, mut token) = (&self.page.tokens, self.page.last_token(line));
        loop {
            token = tokens.next(token);
            match tokens.kind(token) {
                TokenKind::Edge | TokenKind::Close => return None,
                TokenKind::Space | TokenKind::Comma => {}
                TokenKind::Newline if tokens.break_before(token).is_none() => {}
                _ => return Some(token),
            }
        }
    }

    fn precedes(&self, first: TokenId, second: TokenId) -> bool {
        self.page.tokens.precedes(first, second)
    }

    fn kind(&self, line: TokenId) -> LineKind {
        match self.page.tokens.kind(line) {
            TokenKind::Comment => LineKind::Comment,
            TokenKind::Entry | TokenKind::Open => LineKind::Entry,
            TokenKind::Header => LineKind::Header,
            _ => LineKind::Blank,
        }
    }

    fn text(&self, line: TokenId) -> &str {
        let page = self.page;
        match self.kind(line) {
            LineKind::Entry if page.head(line).is_empty() => {
                let element = page.tree.item(page.tokens.node(line));
                element
                    .children()
                    .take(4)
                    .chain([element])
                    .find_map(Item::as_str)
                    .unwrap_or_default()
            }
            LineKind::Entry => page.key_and_equals(line).0,
            LineKind::Header => page.text(line).trim_matches(['[', ']']),
            _ => page.text(line),
        }
    }

    fn starts_line(&self, line: TokenId) -> bool {
        let tokens = &self.page.tokens;
        match tokens.kind(line) {
            TokenKind::Comment => tokens.comment_line_before(tokens.next(line)).is_some(),
            _ => line != EDGE && tokens.break_before(line).is_some(),
        }
    }

    fn indent(&self, line: TokenId) -> String {
        match self.kind(line) {
            LineKind::Comment => self.page.spaces_before(line),
            _ => self.page.indent(line),
        }
    }

    fn column(&self, line: TokenId) -> Option<usize> {
        self.page.column(line)
    }

    fn markers(&self) -> &[(TokenId, Marker)] {
        let tokens = &self.page.tokens;
        tokens.markers.get_or_init(|| {
            let marker = |comment| Some((comment, Marker::of(self.page.text(comment))?));
            let mut markers: Vec<_> = tokens.comments().filter_map(marker).collect();
            markers.sort_unstable_by_key(|marker| tokens.position(marker.0));
            markers
        })
    }

    fn has(&self, marker: TokenId) -> bool {
        self.starts_line(marker) && self.page.scope_at(marker).brackets == self.brackets
    }
}
