//! Finding a key among the entries of a table.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Value;

/// The places of a table's entries, by the hash of their keys.
#[derive(Clone, Default)]
pub struct KeyIndex {
    places: HashTable<usize>,
    hasher: RandomState,
}

fn key_of(entry: &Value) -> &[u8] {
    entry.key().unwrap_or_default().as_bytes()
}

pub fn scan(entries: &[Value], key: &[u8]) -> Option<usize> {
    entries.iter().position(|entry| key_of(entry) == key)
}

impl KeyIndex {
    /// Up to this many entries, comparing lengths along the table is about as quick as hashing.
    pub(crate) const SCAN_LIMIT: usize = 32;

    pub fn of(entries: &[Value]) -> Self {
        let mut index = Self { places: HashTable::with_capacity(entries.len()), ..Self::default() };
        (0..entries.len()).for_each(|place| index.add(entries, place));
        index
    }

    pub fn find(&self, entries: &[Value], key: &[u8]) -> Option<usize> {
        let hash = self.hasher.hash_one(key);
        self.places.find(hash, |&place| key_of(&entries[place]) == key).copied()
    }

    pub fn add(&mut self, entries: &[Value], place: usize) {
        let hash = |place: &usize| self.hasher.hash_one(key_of(&entries[*place]));
        self.places.insert_unique(hash(&place), place, hash);
    }

    /// Forgets the entry at `place`, whose followers are about to move up.
    pub fn remove(&mut self, entries: &[Value], place: usize) {
        let hash = self.hasher.hash_one(key_of(&entries[place]));
        if let Ok(found) = self.places.find_entry(hash, |&other| other == place) {
            found.remove();
        }
        if place + 1 < entries.len() {
            self.places.iter_mut().for_each(|other| *other -= usize::from(*other > place));
        }
    }
}
