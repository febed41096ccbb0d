//! Keeping what lines up in its column while the text ahead of it changes.

use super::Editor;
use crate::document::habits::Column;
use crate::document::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, Tag};

/// A token that stands in a column, which is counted from a brace if there is one.
#[derive(Clone, Copy)]
pub(super) struct Aligned {
    token: TokenId,
    column: Column,
    brace: Option<TokenId>,
}

impl Editor<'_> {
    /// What lines up to the right of `node` in its line: the next cell of a row, and the comment.
    pub(super) fn aligned_after(&mut self, node: NodeId) -> [Option<Aligned>; 2] {
        if !self.follows_habits {
            return [None; 2];
        }
        self.expose(node);
        let page = self.page();
        let ends_line = |&it: &TokenId| {
            page.tokens.is_entry(it) && page.tokens.break_after(page.last_token(it)).is_some()
        };
        let last_in_line = page.lineage(node).map(|it| page[it].token).find(ends_line);
        [self.aligned_cell(node), last_in_line.and_then(|entry| self.aligned_comment(entry))]
    }

    pub(super) fn aligned_comment(&mut self, entry: TokenId) -> Option<Aligned> {
        let token = self.layout.tokens.comment_after(self.layout.last_token(entry))?;
        Some(Aligned { token, column: self.habits().comment_column(entry)?, brace: None })
    }

    fn aligned_cell(&mut self, node: NodeId) -> Option<Aligned> {
        let (cell, row) = (self.layout[node].token, self.page().brackets_around(node)?);
        if cell == EDGE || self.tree.arena[row].tag != Tag::InlineTable {
            return None;
        }
        let token = self.layout.entry_after(cell)?;
        let earlier = |&cell: &TokenId| self.layout.entry_before(cell);
        let index = std::iter::successors(Some(cell), earlier).take(8).count();
        let brace = self.layout[row].token;
        let mut habits = self.habits();
        let column = habits.cell_column(&habits.voters_of(row).siblings, index)?;
        let aligned = Aligned { token, column, brace: Some(brace) };
        (self.column_of(aligned, token)? == column.at).then_some(aligned)
    }

    fn column_of(&self, aligned: Aligned, token: TokenId) -> Option<usize> {
        let start = match aligned.brace {
            Some(brace) => self.page().column(self.layout.tokens.next(brace))? - 1,
            None => 0,
        };
        self.page().column(token)?.checked_sub(start)
    }

    pub(super) fn realign(&mut self, aligned: impl IntoIterator<Item = Option<Aligned>>) {
        for aligned in aligned.into_iter().flatten() {
            let (token, tokens) = (aligned.token, &self.layout.tokens);
            let is_there = |token| !tokens.is(token, TokenKind::Cut);
            if is_there(token)
                && aligned.brace.is_none_or(is_there)
                && tokens.break_before(token).is_none()
            {
                let spaces = tokens.next(tokens.before(token, &[TokenKind::Space]));
                if let Some(from) = self.column_of(aligned, spaces) {
                    self.respace(token, &aligned.column.padding(from));
                }
            }
        }
    }
}
