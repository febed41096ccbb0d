//! One hash index for the keys of all wide tables.

use super::node::{NodeId, ROOT};
use crate::hash::Seeded;

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    hash: u32,
    /// `ROOT` when the slot is free.
    node: NodeId,
}

/// Open addressing, at most half full. It holds no text: the caller compares the keys.
#[derive(Clone, Debug, Default)]
pub(super) struct KeyIndex {
    slots: Vec<Slot>,
    len: usize,
    seed: Seeded,
}

impl KeyIndex {
    /// For one key, different tables give different hashes. So equal keys with equal hashes are in
    /// the same table, and a slot need not name its table.
    #[inline]
    pub fn hash(&self, table: NodeId, key: &[u8]) -> u32 {
        (self.seed.hash_bytes(key) as u32).wrapping_add(table.wrapping_mul(0x9E37_79B1))
    }

    #[inline]
    pub fn find(&self, hash: u32, has_key: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        let mask = self.slots.len().wrapping_sub(1);
        let mut at = hash as usize;
        loop {
            let slot = self.slots.get(at & mask).filter(|slot| slot.node != ROOT)?;
            if slot.hash == hash && has_key(slot.node) {
                return Some(slot.node);
            }
            at = at.wrapping_add(1);
        }
    }

    #[inline]
    pub fn insert(&mut self, hash: u32, node: NodeId) {
        self.len += 1;
        if self.len * 2 > self.slots.len() {
            self.grow();
        }
        self.place(Slot { hash, node });
    }

    #[inline]
    fn place(&mut self, slot: Slot) {
        let mask = self.slots.len() - 1;
        let mut at = slot.hash as usize & mask;
        while self.slots[at].node != ROOT {
            at = (at + 1) & mask;
        }
        self.slots[at] = slot;
    }

    #[cold]
    fn grow(&mut self) {
        let size = (self.slots.len() * 2).max(256);
        let old = std::mem::replace(&mut self.slots, vec![Slot::default(); size]);
        old.into_iter().filter(|slot| slot.node != ROOT).for_each(|slot| self.place(slot));
    }

    /// Removes an entry that is present.
    pub fn remove(&mut self, hash: u32, node: NodeId) {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].node != node {
            at = (at + 1) & mask;
        }
        self.slots[at] = Slot::default();
        self.len -= 1;
        // The rest of the run may have been pushed past the slot that is now free.
        loop {
            at = (at + 1) & mask;
            match std::mem::take(&mut self.slots[at]) {
                Slot { node: ROOT, .. } => break,
                slot => self.place(slot),
            }
        }
    }
}
