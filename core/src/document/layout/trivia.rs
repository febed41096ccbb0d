//! Passing trivia, and keeping track of the markers in it.
//!
//! Removing entries one by one and leaving their comments makes one ever longer gap, which each
//! next removal would pass again. So the last long gap is remembered by a token near each of its ends.

use super::tokens::{EDGE, TokenId, TokenKind, Tokens};
use crate::comments::Marker;

/// How many tokens make a gap long.
const LONG: usize = 64;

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
    fn pass_trivia<const NEAR: usize>(&self, start: TokenId) -> TokenId {
        let step = |id| if NEAR == 0 { self.next(id) } else { self.previous(id) };
        let (first, known) = (step(start), self.long_gap.get());
        let (mut gap, mut id, mut length) = ([first; 2], first, 0);
        while self.is_trivia(id) {
            (gap[1 - NEAR], length) = known
                .filter(|it| it[NEAR] == id)
                .map_or((id, length + 1), |it| (it[1 - NEAR], LONG));
            id = step(gap[1 - NEAR]);
        }
        if length >= LONG {
            self.long_gap.set(Some(gap));
        }
        id
    }

    /// For a new token that is no trivia.
    pub(super) fn end_long_gap_at(&self, id: TokenId) {
        let is_outside =
            |&[first, last]: &[TokenId; 2]| self.precedes(id, first) || self.precedes(last, id);
        self.long_gap.set(self.long_gap.get().filter(is_outside));
    }

    /// For when the tokens between these two were cut.
    pub(super) fn shorten_long_gap(&self, left: TokenId, right: TokenId) {
        let or = |end, other| if self.is(end, TokenKind::Cut) { other } else { end };
        let gap = self.long_gap.get().map(|[first, last]| [or(first, right), or(last, left)]);
        self.long_gap
            .set(gap.filter(|&[first, last]| self.is_trivia(first) && self.precedes(first, last)));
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
