//! One hash index for the keys of all wide tables: open addressing with linear probing.
//!
//! The parser looks each key up and then adds it. Here one probe does both, where a general hash
//! table takes two.

use super::node::{NodeId, ROOT};
use crate::hash::Seeded;

/// The root has no key, so a slot that names it is empty.
#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    node: NodeId,
}

/// It holds no text: the caller compares the keys.
#[derive(Clone, Debug, Default)]
pub(super) struct KeyIndex {
    /// A power of two of them, of which a third or more are empty.
    slots: Vec<Slot>,
    /// How many more keys it takes before it grows.
    room: usize,
}

impl KeyIndex {
    /// For one key, different tables give different hashes. So equal keys with equal hashes are in
    /// the same table, and a slot need not name its table.
    #[inline(always)]
    pub fn hash(table: NodeId, key: &[u8]) -> u32 {
        (Seeded::default().hash_bytes(key) as u32).wrapping_add(table.wrapping_mul(0x9E37_79B1))
    }

    /// The slot of the node that has the key, or else the empty one where it would go.
    #[inline(always)]
    fn probe(&self, hash: u32, has_key: impl Fn(NodeId) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        loop {
            let slot = self.slots[at];
            if slot.node == ROOT || slot.hash == hash && has_key(slot.node) {
                return at;
            }
            at = (at + 1) & mask;
        }
    }

    #[inline(always)]
    pub fn find(&self, hash: u32, has_key: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        Some(self.slots[self.probe(hash, has_key)].node).filter(|&node| node != ROOT)
    }

    /// Gives the node that has the key, or else adds `node`.
    #[inline(always)]
    pub fn find_or_insert(
        &mut self,
        hash: u32,
        node: NodeId,
        has_key: impl Fn(NodeId) -> bool,
    ) -> Option<NodeId> {
        if self.room == 0 {
            self.resize(self.slots.len() * 2);
        }
        let at = self.probe(hash, has_key);
        let slot = &mut self.slots[at];
        if slot.node != ROOT {
            return Some(slot.node);
        }
        (*slot, self.room) = (Slot { hash, node }, self.room - 1);
        None
    }

    /// Must precede the first use. It spares the index of a text of this size its first doublings.
    #[inline]
    pub fn expect_text(&mut self, size: usize) {
        if self.slots.is_empty() {
            self.resize((size / 24).clamp(64, 512).next_power_of_two());
        }
    }

    #[cold]
    fn resize(&mut self, size: usize) {
        let old = std::mem::replace(&mut self.slots, vec![Slot::default(); size]);
        self.room = size / 3 * 2;
        for slot in old {
            if slot.node != ROOT {
                let at = self.probe(slot.hash, |_| false);
                (self.slots[at], self.room) = (slot, self.room - 1);
            }
        }
    }

    /// Later slots of the same run move back into the hole, so that no probe ends early there.
    pub fn remove(&mut self, hash: u32, node: NodeId) {
        let (mask, mut hole) = (self.slots.len() - 1, self.probe(hash, |found| found == node));
        if self.slots[hole].node == ROOT {
            return;
        }
        let mut at = (hole + 1) & mask;
        while self.slots[at].node != ROOT {
            let distance_from = |start: usize| at.wrapping_sub(start) & mask;
            if distance_from(self.slots[at].hash as usize) >= distance_from(hole) {
                (self.slots[hole], hole) = (self.slots[at], at);
            }
            at = (at + 1) & mask;
        }
        (self.slots[hole], self.room) = (Slot::default(), self.room + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::KeyIndex;

    #[test]
    fn crowded_keys_are_found_through_growth_and_removal() {
        let (mut index, mut rng) = (KeyIndex::default(), fastrand::Rng::with_seed(1));
        index.expect_text(0);
        // Few hashes, on both sides of the end of the slots.
        let hash = |node: u32| (node % 23).wrapping_sub(11);
        let mut present = [false; 300];
        for _ in 0..5000 {
            let node = rng.u32(1..300);
            let expected = present[node as usize].then_some(node);
            assert_eq!(index.find(hash(node), |it| it == node), expected);
            present[node as usize] = rng.bool();
            match present[node as usize] {
                true => {
                    assert_eq!(index.find_or_insert(hash(node), node, |it| it == node), expected)
                }
                false => index.remove(hash(node), node),
            }
        }
    }
}
