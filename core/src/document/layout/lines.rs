//! Finding lines among the tokens. A *break* is the token before a line: a newline, or the edge.

use super::tokens::{EDGE, TokenId, TokenKind, Tokens};

impl Tokens {
    fn as_break(&self, id: TokenId) -> Option<TokenId> {
        matches!(self.kind(id), TokenKind::Newline | TokenKind::Edge).then_some(id)
    }

    fn as_newline(&self, id: TokenId) -> Option<TokenId> {
        self.is(id, TokenKind::Newline).then_some(id)
    }

    /// The break before `id`, if no entry or bracket precedes it on its line.
    #[inline]
    pub fn break_before(&self, id: TokenId) -> Option<TokenId> {
        let mut token = self.previous(id);
        loop {
            match self.kind(token) {
                TokenKind::Space | TokenKind::Comma => token = self.previous(token),
                TokenKind::Newline | TokenKind::Edge => return Some(token),
                _ => return None,
            }
        }
    }

    /// The newline after `id`, if no entry or bracket follows it on its line.
    pub fn break_after(&self, id: TokenId) -> Option<TokenId> {
        self.as_newline(self.after(id, &[TokenKind::Space, TokenKind::Comma, TokenKind::Comment]))
    }

    /// The comment that ends the line of `id`, if no entry or bracket comes between.
    pub fn comment_after(&self, id: TokenId) -> Option<TokenId> {
        Some(self.after(id, &[TokenKind::Space, TokenKind::Comma]))
            .filter(|&id| self.is(id, TokenKind::Comment))
    }

    /// The break before the line that `end` ends, if that line is a comment and nothing else.
    pub fn comment_line_before(&self, end: TokenId) -> Option<TokenId> {
        let comment = self.previous(end);
        let is_comment = end != EDGE && self.is(comment, TokenKind::Comment);
        is_comment.then(|| self.as_break(self.before(comment, &[TokenKind::Space])))?
    }

    /// The end of the line after the break `start`, if that line is a comment and nothing else.
    pub fn comment_line_after(&self, start: TokenId) -> Option<TokenId> {
        let comment = self.after(start, &[TokenKind::Space]);
        self.is(comment, TokenKind::Comment).then(|| self.next(comment))
    }

    /// The break before the comment lines that directly precede the break `start`.
    pub fn above_comments(&self, mut start: TokenId) -> TokenId {
        while let Some(earlier) = self.comment_line_before(start) {
            start = earlier;
        }
        start
    }

    /// The break before the line that `end` ends, if that line is blank.
    pub fn blank_before(&self, end: TokenId) -> Option<TokenId> {
        (end != EDGE).then(|| self.as_break(self.before(end, &[TokenKind::Space])))?
    }

    /// The end of the line after the break `start`, if that line is blank.
    pub fn blank_after(&self, start: TokenId) -> Option<TokenId> {
        self.as_newline(self.after(start, &[TokenKind::Space]))
    }

    /// The breaks before the blank lines that directly precede the break `start`, nearest first.
    pub fn blanks_before(&self, start: TokenId) -> impl Iterator<Item = TokenId> {
        std::iter::successors(self.blank_before(start), |&end| self.blank_before(end))
    }

    /// Takes out the lines from the break `start` to the newline `end`. The blank lines that meet
    /// there become one run. None stays at the start or end of the file or of brackets, nor between
    /// a header and its first key.
    pub fn cut_lines(&mut self, start: TokenId, end: TokenId) {
        self.cut_through(start, end);
        let (mut top, mut bottom) = (start, start);
        while let (Some(above), Some(below)) = (self.blank_before(top), self.blank_after(bottom)) {
            (top, bottom) = (above, below);
        }
        let opener = self.before(start, &[TokenKind::Space, TokenKind::Comment]);
        let opens_keys =
            self.is(opener, TokenKind::Header) && self.is_entry(self.code_after(start));
        if start == EDGE || opens_keys || self.is(opener, TokenKind::Open) {
            while let Some(below) = self.blank_after(bottom) {
                bottom = below;
            }
        } else if matches!(
            self.kind(self.after(start, &[TokenKind::Space])),
            TokenKind::Edge | TokenKind::Close
        ) {
            while let Some(above) = self.blank_before(top) {
                top = above;
            }
            return self.cut_through(top, start);
        }
        self.cut_through(start, bottom);
    }
}
