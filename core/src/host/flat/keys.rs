//! Numbers the distinct keys, so that the host makes each of them once.

use crate::hash::Seeded;

/// Enough for the keys of most files, at half load.
const FIRST_SIZE: usize = 256;

/// A key's hash, and one more than its index. An empty slot is zero.
type Slot = [u32; 2];

/// An open-addressed table. Its slots keep their hashes, so growing hashes no key again.
pub(super) struct Keys<'a> {
    hasher: Seeded,
    keys: Vec<&'a [u8]>,
    slots: Vec<Slot>,
}

impl<'a> Keys<'a> {
    pub(super) fn new() -> Self {
        let slots = vec![[0; 2]; FIRST_SIZE];
        Self { hasher: Seeded::default(), keys: Vec::with_capacity(FIRST_SIZE / 2), slots }
    }

    /// The index of `key`. A new key gets the next one.
    #[inline(always)]
    pub(super) fn index_of(&mut self, key: &'a [u8]) -> u32 {
        let hash = self.hasher.hash_bytes(key) as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let [slot_hash, number @ 1..=u32::MAX] = self.slots[at] {
            if slot_hash == hash && are_equal(self.keys[number as usize - 1], key) {
                return number - 1;
            }
            at = (at + 1) & mask;
        }
        self.keys.push(key);
        let number = self.keys.len() as u32;
        self.slots[at] = [hash, number];
        if self.keys.len() * 2 > self.slots.len() {
            self.grow();
        }
        number - 1
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots: Vec<Slot> = vec![[0; 2]; self.slots.len() * 4];
        let mask = slots.len() - 1;
        for &[hash, number] in self.slots.iter().filter(|[_, number]| *number != 0) {
            let mut at = hash as usize & mask;
            while slots[at][1] != 0 {
                at = (at + 1) & mask;
            }
            slots[at] = [hash, number];
        }
        self.slots = slots;
    }
}

/// Most keys are short enough to compare as two overlapping words, with no call and no loop.
#[inline(always)]
fn are_equal(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len()
        && match a.len() {
            4..8 => {
                a.first_chunk::<4>() == b.first_chunk() && a.last_chunk::<4>() == b.last_chunk()
            }
            8..=16 => {
                a.first_chunk::<8>() == b.first_chunk() && a.last_chunk::<8>() == b.last_chunk()
            }
            _ => a == b,
        }
}
