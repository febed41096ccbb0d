//! Detaching an entry: taking it out of the text and the tree, with its own comments and no others.

use super::Editor;
use crate::document::changes::Placement;
use crate::document::excerpt::{Comments, Excerpt};
use crate::document::habits::Spot;
use crate::document::layout::is_section;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};
use crate::{Result, Style, Value};

/// What may stand between an entry and its comma.
const BEFORE_COMMA: &[TokenKind] = &[TokenKind::Space, TokenKind::Newline, TokenKind::Comment];

/// An entry, or a header with its lines. Its bounds hold while other text comes and goes around it.
pub(super) struct Piece {
    pub token: TokenId,
    /// The first token of its own comments or its line, if it starts one.
    first: Option<TokenId>,
    /// For a header, the last token of its section.
    end: Option<TokenId>,
}

impl Piece {
    /// The break before it.
    pub(super) fn top(&self, editor: &Editor<'_>) -> Option<TokenId> {
        let tokens = &editor.layout.tokens;
        let first = self.first.filter(|&first| tokens.is(first, TokenKind::Comment));
        tokens.break_before(first.unwrap_or(self.token))
    }

    /// The header's section, from the token after the break `top`.
    pub(super) fn section(&self, editor: &Editor<'_>) -> Option<(TokenId, TokenId)> {
        Some((editor.layout.tokens.next(self.top(editor)?), self.end?))
    }
}

impl Editor<'_> {
    /// The text of `node`, in order.
    pub(super) fn pieces(&mut self, node: NodeId) -> Vec<Piece> {
        self.expose(node);
        let tokens = self.page().outer_tokens(node);
        let page = self.page();
        let piece = |token| Piece {
            token,
            first: self.own_start(token).map(|top| page.tokens.after(top, &[TokenKind::Space])),
            end: (page.tokens.is(token, TokenKind::Header))
                .then(|| page.section_end(page.last_under(token))),
        };
        tokens.into_iter().map(piece).collect()
    }

    pub(super) fn comments_of(&mut self, piece: &Piece) -> Comments {
        let mut comments = self.page().lift_comments(piece.token, piece.top(self));
        if !comments.trailing.is_empty() {
            comments.column = self.habits().comment_column(piece.token);
        }
        comments
    }

    /// Takes `node` out, and returns its text as that of a table's entry.
    pub(super) fn detach(&mut self, node: NodeId) -> Result<Excerpt> {
        let (pieces, mut excerpt) = (self.pieces(node), Excerpt::default());
        for piece in &pieces {
            let comments = self.comments_of(piece);
            self.page().lift(&mut excerpt, (node, piece.token), comments);
        }
        if self.tree.arena[self.layout[node].parent].tag.is_array() {
            excerpt.set_brackets(false);
        }
        let gone = self.refill_parent(node)?;
        self.erase(gone, &pieces);
        Ok(excerpt)
    }

    /// Removes `node`. With `keep_comments`, all comment lines above its entries and headers stay.
    pub(super) fn remove(&mut self, node: NodeId, keep_comments: bool) -> Result<()> {
        if keep_comments {
            return self.remove_but_comments(node);
        }
        self.leave_markers_behind(node);
        let mut pieces = self.pieces(node);
        let gone = self.refill_parent(node)?;
        // In reverse, so that a heading over nothing but these dotted keys is removed with them.
        for piece in pieces.iter_mut().rev() {
            if piece.top(self) == self.layout.tokens.break_before(piece.token)
                && piece.end.is_none()
                && gone == node
            {
                piece.first = self
                    .own_start(piece.token)
                    .map(|top| self.layout.tokens.after(top, &[TokenKind::Space]));
            }
            self.erase_piece(piece);
        }
        self.unlink_erased(gone);
        Ok(())
    }

    /// Removes `node` so that it undoes adding it. Its parent is the root, or has other entries.
    pub(super) fn prune(&mut self, node: NodeId, keep_comments: bool) -> Result<()> {
        let (parent, has_header) =
            (self.layout[node].parent, is_section(self.tree.arena[node].tag));
        if keep_comments || !has_header {
            self.remove(node, keep_comments)?;
            if !has_header {
                self.drop_needless_header(parent);
            }
            return Ok(());
        }
        self.leave_markers_behind(node);
        let pieces = self.pieces(node);
        if let Some((start, end)) = pieces[0].top(self).zip(pieces[pieces.len() - 1].end)
            && let Some(top) = self.layout.tokens.blanks_before(start).last()
            && (!self.page().ends_prose(top) || self.layout.tokens.blank_after(end).is_some())
        {
            self.layout.tokens.cut_through(top, start);
        }
        self.erase(node, &pieces);
        Ok(())
    }

    fn remove_but_comments(&mut self, node: NodeId) -> Result<()> {
        self.expose(node);
        let gone = self.refill_parent(node)?;
        for token in self.page().tokens_of(node) {
            if self.layout.tokens.is_entry(token) && self.page().stands_within(token, node) {
                self.erase_blank_lines_above(token);
            }
            self.erase_piece(&Piece { token, first: None, end: None });
        }
        self.unlink_erased(gone);
        Ok(())
    }

    /// A parent that has no text but that of `node` is written as an empty one. Returns the node
    /// that is to go: `node`, or that parent's old one.
    fn refill_parent(&mut self, node: NodeId) -> Result<NodeId> {
        let parent = self.layout[node].parent;
        let (empty, spot) = match self.tree.arena[parent].tag {
            _ if self.tree.arena[parent].child_count() > 1 => return Ok(node),
            Tag::DottedTable => {
                (Value::default().styled(Style::new().inline(true)), Spot::After(parent))
            }
            Tag::ArrayOfTables => (Value::Array(Vec::new()), Spot::Last),
            _ => {
                self.give_header(parent, true);
                return Ok(node);
            }
        };
        let key = self.tree.item(parent).key().to_owned();
        let spelled = self.page().key_spelling(parent).to_owned();
        let outer = self.layout[parent].parent;
        let new = self.write(
            outer,
            (Some(&key), Some(&spelled)),
            &empty,
            Placement::Exactly(spot),
            false,
        )?;
        self.succeed(parent, new);
        Ok(parent)
    }

    /// Takes `node` out of the tree, and its pieces out of the text.
    pub(super) fn erase(&mut self, node: NodeId, pieces: &[Piece]) {
        pieces.iter().rev().for_each(|piece| self.erase_piece(piece));
        self.unlink_erased(node);
    }

    fn unlink_erased(&mut self, node: NodeId) {
        let parent = self.layout[node].parent;
        self.remove_child(node);
        self.mend_links(parent);
        let (arena, mut table) = (&mut self.tree.arena, parent);
        while arena[table].tag == Tag::DottedTable
            && arena.children(table).all(|child| is_section(arena[child].tag))
        {
            // Only the headers of its sub-tables name it now.
            arena[table].tag = Tag::ImplicitTable;
            table = self.layout[table].parent;
        }
        self.settle(parent);
    }

    /// For a section that goes. A blank line that sets off a comment stays, as that comment does.
    fn erase_blank_lines_above(&mut self, entry: TokenId) {
        let tokens = &mut self.layout.tokens;
        let start = tokens.above_comments(tokens.break_before(entry).unwrap_or(EDGE));
        let top = tokens.blanks_before(start).last();
        if let Some(top) = top.filter(|&top| tokens.comment_line_before(top).is_none()) {
            tokens.cut_through(top, start);
        }
    }

    fn erase_piece(&mut self, piece: &Piece) {
        let (first, top) = (piece.token, piece.top(self));
        if self.page().brackets_around(self.layout.tokens.node(first)).is_none() {
            let end = piece.end.unwrap_or_else(|| self.line_end(first));
            return self.layout.tokens.cut_lines(top.unwrap_or(EDGE), end);
        }
        // The entry before it may lose its comma.
        let aligned = self.layout.entry_before(first).and_then(|it| self.aligned_comment(it));
        self.strip_comments(first, top);
        self.erase_in_brackets(first);
        self.realign([aligned]);
    }

    /// For an entry that has no comments of its own.
    fn erase_in_brackets(&mut self, entry: TokenId) {
        let (first, last) = self.with_own_comma(entry);
        let tokens = &mut self.layout.tokens;
        let (left, right) =
            (tokens.before(first, &[TokenKind::Space]), tokens.after(last, &[TokenKind::Space]));
        match (tokens.kind(left), tokens.kind(right)) {
            (TokenKind::Newline, TokenKind::Newline) => tokens.cut_lines(left, right),
            (TokenKind::Newline, TokenKind::Close) => {
                // The bracket moves up to the line before, unless a comment ends that.
                let above = tokens.previous(left);
                tokens.cut_through(
                    if tokens.is(above, TokenKind::Comment) { left } else { above },
                    last,
                );
            }
            (TokenKind::Open, TokenKind::Newline) => {
                // The next entry moves up beside the bracket, unless it has comments above it.
                let next = tokens.after(right, &[TokenKind::Space]);
                match tokens.is_entry(next) {
                    true => tokens.cut_between(tokens.previous(first), next),
                    false => tokens.cut_between(left, right),
                }
            }
            _ if tokens.is_entry(right) => tokens.cut_between(tokens.previous(first), right),
            (TokenKind::Open, TokenKind::Close) => tokens.cut_between(left, right),
            _ => tokens.cut_through(left, last),
        }
    }

    /// The first and last token of an entry and the comma that goes with it. A comma that is on
    /// another line is taken out here.
    fn with_own_comma(&mut self, first: TokenId) -> (TokenId, TokenId) {
        let last = self.layout.last_token(first);
        let tokens = &self.layout.tokens;
        let comma = |token| Some(token).filter(|&token| tokens.is(token, TokenKind::Comma));
        let before = || comma(tokens.before(first, BEFORE_COMMA));
        let (just_before, just_after) =
            (tokens.before(first, &[TokenKind::Space]), tokens.after(last, &[TokenKind::Space]));
        // The comma that closes a line of entries stays, with its spacing.
        let is_last =
            tokens.is(tokens.after(last, &[TokenKind::Space, TokenKind::Comma]), TokenKind::Close);
        let takes_earlier =
            comma(just_before).is_some() && (is_last || tokens.break_before(first).is_some());
        match comma(tokens.after(last, BEFORE_COMMA)).filter(|_| !takes_earlier).or_else(before) {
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
            (tokens.before(comma, &[TokenKind::Space]), tokens.after(comma, &[TokenKind::Space]));
        match (tokens.kind(left), tokens.kind(right)) {
            (TokenKind::Newline, TokenKind::Newline) => tokens.cut_lines(left, right),
            (TokenKind::Newline, _) => {
                // What follows it keeps its column.
                tokens.edit(comma).kind = TokenKind::Space;
                self.retext(comma, " ");
            }
            _ => tokens.cut_through(left, comma),
        }
    }
}
