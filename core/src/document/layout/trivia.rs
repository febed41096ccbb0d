//! Passing trivia, and keeping track of the markers in it.
//!
//! Removing entries one by one and leaving their comments makes one ever longer gap, which each
//! next removal would pass again. So the last long gap is remembered by its first and last comment.

use super::tokens::{EDGE, TokenId, TokenKind, Tokens};
use crate::comments::Marker;

/// How many comments make a gap long.
const LONG: usize = 32;

impl Tokens {
    #[inline]
    pub fn is_trivia(&self, id: TokenId) -> bool {
        use TokenKind::{Comma, Comment, Newline, Space};
        matches!(self.kind(id), Space | Newline | Comment | Comma)
    }

    /// The first entry, header or bracket after `id`, or else the edge.
    pub fn code_after(&self, id: TokenId) -> TokenId {
        self.pass_trivia::<0>(id)
    }

    /// The last before it.
    pub fn code_before(&self, id: TokenId) -> TokenId {
        self.pass_trivia::<1>(id)
    }

    /// `NEAR` is the end of a gap that is met first: 0 going forward, and 1 going back.
    fn pass_trivia<const NEAR: usize>(&self, mut id: TokenId) -> TokenId {
        let (mut gap, mut comments) = ([EDGE; 2], 0);
        loop {
            id = if NEAR == 0 { self.next(id) } else { self.previous(id) };
            match self.kind(id) {
                TokenKind::Space | TokenKind::Newline | TokenKind::Comma => {}
                TokenKind::Comment => {
                    gap[NEAR] = if comments == 0 { id } else { gap[NEAR] };
                    let known = self
                        .long_gap
                        .get()
                        .filter(|it| it[NEAR] == id && self.is_trivia(it[1 - NEAR]));
                    (id, comments) = known.map_or((id, comments + 1), |it| (it[1 - NEAR], LONG));
                    gap[1 - NEAR] = id;
                }
                _ if comments >= LONG => break self.long_gap.set(Some(gap)),
                _ => break,
            }
        }
        id
    }

    /// For a new token that is no trivia.
    pub(super) fn end_long_gap_at(&self, id: TokenId) {
        let is_outside =
            |&[first, last]: &[TokenId; 2]| self.precedes(id, first) || self.precedes(last, id);
        self.long_gap.set(self.long_gap.get().filter(is_outside));
    }

    /// For markers that follow each other in the text.
    pub(super) fn list_markers(&mut self, new: Vec<(TokenId, Marker)>) {
        let Some(&(first, _)) = new.first() else { return };
        let at = self.markers_before(first);
        if let Some(markers) = self.markers.get_mut() {
            markers.splice(at..at, new);
        }
    }

    /// Takes the markers between these two out of the list.
    pub(super) fn unlist_markers(
        &mut self,
        left: TokenId,
        right: TokenId,
    ) -> Vec<(TokenId, Marker)> {
        let Some(count) = self.markers.get().map(Vec::len).filter(|&count| count > 0) else {
            return Vec::new();
        };
        let [start, end] = [self.next(left), right]
            .map(|it| if it == EDGE { count } else { self.markers_before(it) });
        self.markers.get_mut().map_or_else(Vec::new, |markers| markers.drain(start..end).collect())
    }

    fn markers_before(&self, id: TokenId) -> usize {
        self.markers.get().map_or(0, |all| all.partition_point(|it| self.precedes(it.0, id)))
    }
}
