//! Numbers the distinct keys, so that the host makes each of them once.

use crate::hash::Seeded;

/// Enough for the keys of most files, at half load.
const FIRST_SIZE: usize = 256;
/// How many bytes of a key are compared as words.
const ENDS: usize = 16;

/// A key's hash, and one more than its index. An empty slot is zero.
type Slot = [u32; 2];

/// The keys that a host has been given, in an open-addressed table. Its slots keep their hashes, so
/// growing hashes no key again.
#[derive(Debug)]
pub struct Keys {
    hasher: Seeded,
    keys: Vec<Key>,
    /// What lies between the ends of the long keys.
    middles: Vec<u8>,
    slots: Vec<Slot>,
}

#[derive(Debug)]
struct Key {
    ends: [u64; 2],
    len: u32,
    middle_start: u32,
}

impl Default for Keys {
    fn default() -> Self {
        Self {
            hasher: Seeded::default(),
            keys: Vec::with_capacity(FIRST_SIZE / 2),
            middles: Vec::new(),
            slots: vec![[0; 2]; FIRST_SIZE],
        }
    }
}

impl Keys {
    /// The index of `key`, and whether it is new. A new key gets the next one.
    #[inline(always)]
    pub(super) fn index_of(&mut self, key: &[u8]) -> (u32, bool) {
        let [first, last] = ends(key);
        let hash = match key.len() {
            // A fixed size spares the hasher its own branches on the length.
            ..=ENDS => {
                self.hasher.hash_bytes([first.to_le_bytes(), last.to_le_bytes()].as_flattened())
            }
            _ => self.hash_long(key),
        } as u32;
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let [slot_hash, number @ 1..=u32::MAX] = self.slots[at] {
            if slot_hash == hash {
                let known = &self.keys[number as usize - 1];
                if (known.ends[0], known.ends[1], known.len) == (first, last, key.len() as u32)
                    && (key.len() <= ENDS || self.has_middle(known, key))
                {
                    return (number - 1, false);
                }
            }
            at = (at + 1) & mask;
        }
        (self.insert(key, hash, at), true)
    }

    #[cfg_attr(target_family = "wasm", inline(never))]
    fn hash_long(&self, key: &[u8]) -> u64 {
        self.hasher.hash_bytes(key)
    }

    fn has_middle(&self, known: &Key, key: &[u8]) -> bool {
        self.middles[known.middle_start as usize..].starts_with(middle(key))
    }

    #[cfg_attr(target_family = "wasm", inline(never))]
    fn insert(&mut self, key: &[u8], hash: u32, slot: usize) -> u32 {
        let (len, middle_start) = (key.len() as u32, self.middles.len() as u32);
        self.keys.push(Key { ends: ends(key), len, middle_start });
        if key.len() > ENDS {
            self.middles.extend_from_slice(middle(key));
        }
        let number = self.keys.len() as u32;
        self.slots[slot] = [hash, number];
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

/// With its length, these tell a key of up to [`ENDS`] bytes from any other.
#[inline(always)]
fn ends(key: &[u8]) -> [u64; 2] {
    if let (Some(first), Some(last)) = (key.first_chunk(), key.last_chunk()) {
        [u64::from_le_bytes(*first), u64::from_le_bytes(*last)]
    } else if let (Some(first), Some(last)) = (key.first_chunk(), key.last_chunk()) {
        [u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into()]
    } else if let (Some(&first), Some(&last)) = (key.first(), key.last()) {
        [u16::from_le_bytes([first, key[key.len() / 2]]).into(), last.into()]
    } else {
        [0, 0]
    }
}

fn middle(key: &[u8]) -> &[u8] {
    &key[ENDS / 2..key.len() - ENDS / 2]
}
