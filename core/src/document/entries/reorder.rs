//! Rearranging the children of a table or an array. Entries change places with their own comments,
//! while commas, blank lines and all other comments stay where they are. No node changes.

use super::detach::Piece;
use super::{Comments, Editor};
use crate::document::layout::tokens::{NO_NODE, TRIVIA, TokenId, TokenKind};
use crate::tree::node::NodeId;

/// Tokens that move as one: an entry, or sections of one child that follow each other.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    first: TokenId,
    last: TokenId,
}

impl Editor<'_> {
    /// `children` are all those of `parent`, in their new order. Keys stay ahead of sections.
    pub fn reorder(&mut self, parent: NodeId, children: &[NodeId]) {
        self.layout.open(self.tree, parent);
        let (mut entries, mut sections, mut lines) = (Vec::new(), Vec::<Run>::new(), Vec::new());
        for &child in children {
            let mut previous_end = None;
            for piece in self.pieces(child) {
                let Some((first, last)) = piece.section(self) else {
                    entries.push(piece);
                    continue;
                };
                lines.push(self.layout.last_under(piece.token));
                let follows =
                    previous_end.replace(last).map(|end| self.layout.tokens.after(end, TRIVIA));
                match sections.last_mut().filter(|_| follows == Some(piece.token)) {
                    Some(run) => run.last = last,
                    None => sections.push(Run { first, last }),
                }
            }
        }
        lines.extend(entries.iter().map(|piece| piece.token));
        self.permute_entries(&entries);
        self.permute(&sections);
        self.relink_in_text_order(parent);
        lines.into_iter().for_each(|line| self.layout.note_line(self.tree, line));
    }

    fn permute_entries(&mut self, entries: &[Piece]) {
        let mut slots: Vec<_> = entries.iter().map(|piece| piece.token).collect();
        self.layout.tokens.put_in_order(&mut slots, |&token| token);
        let moving = || {
            entries.iter().zip(&slots).filter(|(piece, slot)| piece.token != **slot).map(|it| it.0)
        };
        let comments: Vec<Comments> = moving().map(|piece| self.comments_of(piece)).collect();
        for piece in moving() {
            self.strip_comments(piece.token, piece.top(self));
        }
        let run =
            |piece: &Piece| Run { first: piece.token, last: self.layout.last_token(piece.token) };
        self.permute(&moving().map(run).collect::<Vec<_>>());
        for (piece, comments) in moving().zip(&comments) {
            self.add_comments(piece.token, comments, true);
        }
    }

    /// Puts the runs, in the order given, into the places that they have together.
    fn permute(&mut self, runs: &[Run]) {
        let (mut slots, tokens) = (runs.to_vec(), &mut self.layout.tokens);
        tokens.put_in_order(&mut slots, |run| run.first);
        let marks: Vec<_> = slots
            .iter()
            .map(|slot| tokens.insert(tokens.previous(slot.first), TokenKind::Space, 0..0, NO_NODE))
            .collect();
        for (run, &mark) in runs.iter().zip(&marks) {
            tokens.shift(run.first, run.last, mark);
        }
        marks.into_iter().for_each(|mark| tokens.cut_through(tokens.previous(mark), mark));
    }
}
