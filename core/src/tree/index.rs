//! One hash index for the keys of all wide tables.

use hashbrown::HashTable;

use super::node::NodeId;
use crate::hash::Seeded;

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    node: NodeId,
}

/// It holds no text: the caller compares the keys.
#[derive(Clone, Debug, Default)]
pub(super) struct KeyIndex {
    slots: HashTable<Slot>,
}

/// The table reads both ends of a hash.
#[inline(always)]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl KeyIndex {
    /// For one key, different tables give different hashes. So equal keys with equal hashes are in
    /// the same table, and a slot need not name its table.
    #[inline(always)]
    pub fn hash(table: NodeId, key: &[u8]) -> u32 {
        (Seeded::default().hash_bytes(key) as u32).wrapping_add(table.wrapping_mul(0x9E37_79B1))
    }

    #[inline(always)]
    pub fn find(&self, hash: u32, has_key: impl Fn(NodeId) -> bool) -> Option<NodeId> {
        Some(self.slots.find(widen(hash), |slot| slot.hash == hash && has_key(slot.node))?.node)
    }

    #[cfg_attr(small_build, optimize(speed))]
    #[inline]
    pub fn insert(&mut self, hash: u32, node: NodeId) {
        self.slots.insert_unique(widen(hash), Slot { hash, node }, |slot| widen(slot.hash));
    }

    /// Spares a new index its first few doublings.
    #[inline]
    pub fn expect_text(&mut self, size: usize) {
        if self.slots.capacity() == 0 {
            self.slots = HashTable::with_capacity((size / 24).min(400));
        }
    }

    pub fn remove(&mut self, hash: u32, node: NodeId) {
        if let Ok(entry) = self.slots.find_entry(widen(hash), |slot| slot.node == node) {
            entry.remove();
        }
    }
}
