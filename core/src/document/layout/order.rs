//! Which of two tokens comes first, in constant time: Dietz and Sleator's order maintenance.
//!
//! Ranks rise along the text, counted from the edge's and modulo 2^64. A new token goes into the gap
//! after the one before it; where that is too narrow, the tokens after it are spread out. A token
//! without a record has its rank from its id.

use super::tokens::{EDGE, TokenId, Tokens};

/// Most tokens come one after the other, so a new one leaves most of its gap to the next.
pub(super) const WIDEST_STEP: u64 = 1 << 12;

impl Tokens {
    /// The edge precedes all others.
    pub fn precedes(&self, first: TokenId, second: TokenId) -> bool {
        self.position(first) < self.position(second)
    }

    /// Puts items into the order of their tokens.
    pub fn put_in_order<T: Copy>(&self, items: &mut [T], token: impl Fn(&T) -> TokenId) {
        if items.len() > 1 {
            let mut ranked: Vec<_> =
                items.iter().zip(0..).map(|(item, at)| (self.position(token(item)), at)).collect();
            ranked.sort_unstable();
            let sorted: Vec<_> = ranked.iter().map(|&(_, at): &(u64, usize)| items[at]).collect();
            items.copy_from_slice(&sorted);
        }
    }

    pub(super) fn position(&self, id: TokenId) -> u64 {
        self.rank(id).wrapping_sub(self.rank(EDGE))
    }

    pub(super) fn rank(&self, id: TokenId) -> u64 {
        self.record(id).map_or(u64::from(id) << 32, |token| token.rank)
    }

    /// Gives a rank to a token that was just linked into a narrow gap.
    pub(super) fn give_rank(&mut self, id: TokenId) {
        let left = self.previous(id);
        let (mut right, mut gaps) = (self.next(id), 2);
        while right != left && self.width(left, right) / gaps < gaps {
            (right, gaps) = (self.next(right), gaps + 1);
        }
        self.spread(left, right, self.width(left, right) / gaps);
    }

    fn width(&self, left: TokenId, right: TokenId) -> u64 {
        if right == left { u64::MAX } else { self.rank(right).wrapping_sub(self.rank(left)) }
    }

    /// Ranks the tokens between these two, `step` apart.
    fn spread(&mut self, left: TokenId, right: TokenId, step: u64) {
        let (mut id, mut rank) = (self.next(left), self.rank(left));
        while id != right {
            rank = rank.wrapping_add(step);
            self.edit(id).rank = rank;
            id = self.next(id);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tokens::{NO_NODE, TokenKind, TokensBuilder};
    use super::*;

    #[test]
    fn ranks_follow_the_text_wherever_tokens_crowd() {
        let (mut builder, mut rng) = (TokensBuilder::new(0), fastrand::Rng::with_seed(1));
        (0..50).for_each(|start| _ = builder.push(TokenKind::Newline, start, NO_NODE));
        let mut tokens = builder.finish(50);
        let mut after = tokens.insert(20, TokenKind::Space, 0..0, NO_NODE);
        assert!(tokens.precedes(EDGE, after));
        for round in 0..6000 {
            let new = tokens.insert(after, TokenKind::Space, 0..0, NO_NODE);
            after = [new, EDGE, rng.u32(52..=new), rng.u32(..=50)][round / 500 % 4];
        }
        let mut id = EDGE;
        while tokens.next(id) != EDGE {
            assert!(tokens.precedes(id, tokens.next(id)));
            id = tokens.next(id);
        }
    }
}
