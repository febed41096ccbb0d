//! Numbers the distinct keys, so that the host makes each of them once.

use crate::hash::Seeded;

/// Enough for the keys of most files, at half load.
const FIRST_SIZE: usize = 256;

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// One more than the key's index, or 0 in an empty slot.
    number: u32,
}

/// An open-addressed table. Its slots keep their hashes, so growing hashes no key again.
pub(super) struct Keys<'a> {
    hasher: Seeded,
    keys: Vec<&'a str>,
    slots: Vec<Slot>,
}

impl<'a> Keys<'a> {
    pub(super) fn new() -> Self {
        let slots = vec![Slot::default(); FIRST_SIZE];
        Self { hasher: Seeded::default(), keys: Vec::with_capacity(FIRST_SIZE / 2), slots }
    }

    /// The index of `key`. A new key gets the next one.
    #[inline]
    pub(super) fn index_of(&mut self, key: &'a str) -> u32 {
        let hash = self.hasher.hash_bytes(key.as_bytes()) as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let Some(index) = self.slots[at].number.checked_sub(1) {
            if self.slots[at].hash == hash && self.keys[index as usize] == key {
                return index;
            }
            at = (at + 1) & mask;
        }
        self.keys.push(key);
        let number = self.keys.len() as u32;
        self.slots[at] = Slot { hash, number };
        if self.keys.len() * 2 > self.slots.len() {
            self.grow();
        }
        number - 1
    }

    #[cold]
    fn grow(&mut self) {
        let mut slots = vec![Slot::default(); self.slots.len() * 4];
        let mask = slots.len() - 1;
        for &slot in self.slots.iter().filter(|slot| slot.number != 0) {
            let mut at = slot.hash as usize & mask;
            while slots[at].number != 0 {
                at = (at + 1) & mask;
            }
            slots[at] = slot;
        }
        self.slots = slots;
    }
}
