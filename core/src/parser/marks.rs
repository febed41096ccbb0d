//! What the rules note as they read, for the syntax tree.
//!
//! The rules of structure take the constant `MARKS`. Decoding runs them with `false`, which
//! compiles to the same code as if they noted nothing.

use std::ops::Range;

use super::Parser;
use crate::tree::node::{Key, NodeId};

/// A piece of text that a rule has accepted. Between two lie only trivia, `=`, `.` and `,`.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub piece: Piece,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Piece {
    KeyPart(Key),
    Scalar(NodeId),
    /// The `[` or `{` of a value.
    Opener,
    Closer,
    HeaderOpener,
    HeaderCloser,
    /// Text that recovery has passed over. No rule notes this.
    Unread,
}

impl Mark {
    pub fn new(piece: Piece, range: Range<usize>) -> Self {
        Self { piece, start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl Parser<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn mark<const MARKS: bool>(&mut self, piece: Piece, range: Range<usize>) {
        if MARKS && let Some(marks) = &mut self.marks {
            marks.push(Mark::new(piece, range));
        }
    }

    /// The offset after the `]` or `}` at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn closer<const MARKS: bool>(&mut self, at: usize) -> usize {
        self.mark::<MARKS>(Piece::Closer, at..at + 1);
        at + 1
    }
}
