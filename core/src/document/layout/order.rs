//! Which of two tokens comes first, in constant time: Dietz and Sleator's order maintenance.
//!
//! Ranks rise along the text, counted from the edge's and modulo 2^64. A new token takes the middle
//! of its gap; where that is too narrow, the tokens after it are spread out.

use super::tokens::{EDGE, TokenId, Tokens};

impl Tokens {
    /// The edge precedes all others.
    pub fn precedes(&mut self, first: TokenId, second: TokenId) -> bool {
        first != second && self.position(first) < self.position(second)
    }

    /// Puts items into the order of their tokens.
    pub fn sort<T: Copy>(&mut self, items: &mut [T], token: impl Fn(&T) -> TokenId) {
        if items.len() > 1 {
            let mut ranked: Vec<_> =
                items.iter().zip(0..).map(|(item, at)| (self.position(token(item)), at)).collect();
            ranked.sort_unstable();
            let sorted: Vec<_> = ranked.iter().map(|&(_, at): &(u64, usize)| items[at]).collect();
            items.copy_from_slice(&sorted);
        }
    }

    fn position(&mut self, id: TokenId) -> u64 {
        if self.ranks.is_empty() {
            self.rank_all();
        }
        self.ranks[id as usize].wrapping_sub(self.ranks[EDGE as usize])
    }

    fn rank_all(&mut self) {
        self.ranks = vec![0; self.count()];
        self.spread(EDGE, EDGE, u64::MAX / (self.count() as u64 + 1));
    }

    /// Gives a rank to a token that was just linked.
    pub(super) fn rank(&mut self, id: TokenId) {
        if self.ranks.len() == id as usize {
            super::make_room(&mut self.ranks, 1);
            self.ranks.push(0);
        }
        let left = self.previous(id);
        let (mut right, mut gaps) = (self.next(id), 2);
        loop {
            let width = self.ranks[right as usize].wrapping_sub(self.ranks[left as usize]);
            let width = if right == left { u64::MAX } else { width };
            if right == left || width / gaps >= gaps {
                return self.spread(left, right, width / gaps);
            }
            (right, gaps) = (self.next(right), gaps + 1);
        }
    }

    /// Ranks the tokens between these two, `step` apart.
    fn spread(&mut self, left: TokenId, right: TokenId, step: u64) {
        let (mut id, mut rank) = (self.next(left), self.ranks[left as usize]);
        while id != right {
            rank = rank.wrapping_add(step);
            self.ranks[id as usize] = rank;
            id = self.next(id);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tokens::{NO_NODE, Sort};
    use super::*;

    #[test]
    fn ranks_follow_the_text_wherever_tokens_crowd() {
        let (mut tokens, mut rng) = (Tokens::new(0, 0), fastrand::Rng::with_seed(1));
        let mut after = tokens.insert(EDGE, Sort::Space, 0..0, NO_NODE);
        assert!(tokens.precedes(EDGE, after));
        for round in 0..6000 {
            let new = tokens.insert(after, Sort::Space, 0..0, NO_NODE);
            after = [new, EDGE, rng.u32(..=new)][round / 500 % 3];
        }
        let mut id = EDGE;
        while tokens.next(id) != EDGE {
            assert!(tokens.precedes(id, tokens.next(id)));
            id = tokens.next(id);
        }
    }
}
