//! An owned table, and its iterators.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::{Index, IndexMut};
use std::{slice, vec};

use hashbrown::HashTable;

use super::Value;
use crate::hash::Seeded;
use crate::{EncodeOptions, MAX_DEPTH_CEILING};

/// Up to this many keys, comparing is faster than hashing. Most tables are so small, and so they
/// take one allocation, where a general ordered map takes two and twice the room in each value.
const SCANNED_KEYS: usize = 12;

type Entry = (String, Value);

/// An owned table: a map from keys to values that remembers the order of insertion.
///
/// ```
/// use tomlrs::Table;
///
/// let mut table = Table::new();
/// table.insert("name", "kettle");
/// table.insert("litres", 1.7);
/// assert_eq!(table["name"], "kettle");
/// assert_eq!(table.keys().collect::<Vec<_>>(), ["name", "litres"]);
/// ```
#[derive(Clone, Default)]
pub struct Table {
    pub(super) entries: Vec<Entry>,
    /// The position of each entry, if they are more than `SCANNED_KEYS`.
    index: Option<Box<HashTable<usize>>>,
}

fn hash(key: &str) -> u64 {
    Seeded::default().hash_bytes(key.as_bytes())
}

impl Table {
    /// An empty table.
    pub const fn new() -> Self {
        Table { entries: Vec::new(), index: None }
    }

    /// An empty table with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Table { entries: Vec::with_capacity(capacity), index: None }
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.entries.reserve_exact(additional);
    }

    #[inline]
    pub(super) fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            None => self.entries.iter().position(|(own, _)| own == key),
            Some(index) => index.find(hash(key), |&at| self.entries[at].0 == key).copied(),
        }
    }

    /// Adds a key that the table is known not to have.
    #[inline]
    pub(crate) fn push_distinct(&mut self, key: String, value: Value) {
        self.entries.push((key, value));
        if self.entries.len() > SCANNED_KEYS {
            self.index_new_entries();
        }
    }

    #[inline(never)]
    fn index_new_entries(&mut self) {
        let entries = &self.entries;
        let index =
            self.index.get_or_insert_with(|| HashTable::with_capacity(entries.capacity()).into());
        for at in index.len()..entries.len() {
            index.insert_unique(hash(&entries[at].0), at, |&at| hash(&entries[at].0));
        }
    }

    /// The entry at a position.
    #[inline]
    pub(crate) fn get_index(&self, position: usize) -> Option<(&str, &Value)> {
        self.entries.get(position).map(lend)
    }

    /// The value of a key, which is likely to be at `position`.
    #[inline]
    pub(crate) fn get_near(&self, position: usize, key: &str) -> Option<&Value> {
        match self.get_index(position) {
            Some((own, value)) if own == key => Some(value),
            _ => self.get(key),
        }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether the table has no entries.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Whether the table has this key.
    pub fn contains_key(&self, key: &str) -> bool {
        self.position(key).is_some()
    }

    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.position(key).map(|at| &self.entries[at].1)
    }

    /// A key as the table holds it, and its value.
    pub fn get_key_value(&self, key: &str) -> Option<(&String, &Value)> {
        self.position(key).map(|at| (&self.entries[at].0, &self.entries[at].1))
    }

    /// The value of a key, for changing.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.position(key).map(|at| &mut self.entries[at].1)
    }

    /// Sets a key and returns its old value. A new key goes last; an old one keeps its place.
    pub fn insert(&mut self, key: impl Into<String>, value: impl Into<Value>) -> Option<Value> {
        let (key, value) = (key.into(), value.into());
        if let Some(old) = self.get_mut(&key) {
            return Some(std::mem::replace(old, value));
        }
        self.push_distinct(key, value);
        None
    }

    /// Removes a key and returns its value. The later entries move up, in linear time: remove many
    /// keys with [`Table::retain`].
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Like [`Table::remove`], and returns the key too.
    pub fn remove_entry(&mut self, key: &str) -> Option<(String, Value)> {
        self.position(key).map(|position| self.remove_at(position))
    }

    pub(super) fn remove_at(&mut self, removed: usize) -> Entry {
        let entry = self.entries.remove(removed);
        if self.entries.len() <= SCANNED_KEYS {
            self.index = None;
        } else if let Some(index) = &mut self.index {
            index.retain(|at| *at != removed);
            index.iter_mut().for_each(|at| *at -= usize::from(*at > removed));
        }
        entry
    }

    /// Removes all entries.
    pub fn clear(&mut self) {
        *self = Table::new();
    }

    /// Keeps, in order, the entries for which `keep` is true.
    ///
    /// ```
    /// let mut table: tomlrs::Table = "name = 'kettle'\nx-note = 1\nwatts = 2200".parse()?;
    /// table.retain(|key, _| !key.starts_with("x-"));
    /// assert_eq!(table.keys().collect::<Vec<_>>(), ["name", "watts"]);
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &mut Value) -> bool) {
        // Dropped first, so that it cannot be left stale if `keep` panics.
        self.index = None;
        self.entries.retain_mut(|(key, value)| keep(key, value));
        if self.entries.len() > SCANNED_KEYS {
            self.index_new_entries();
        }
    }

    /// The entries, in order.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter(self.entries.iter())
    }

    /// The entries, in order, for changing their values.
    pub fn iter_mut(&mut self) -> IterMut<'_> {
        IterMut(self.entries.iter_mut())
    }

    /// The keys, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.iter().map(|(key, _)| key)
    }

    /// The values, in order.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &Value> + ExactSizeIterator {
        self.iter().map(|(_, value)| value)
    }

    /// The values, in order, for changing.
    pub fn values_mut(
        &mut self,
    ) -> impl DoubleEndedIterator<Item = &mut Value> + ExactSizeIterator {
        self.iter_mut().map(|(_, value)| value)
    }
}

/// The table as a whole file, in which a null is `null`.
impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = EncodeOptions::new().write_nulls(true).big_integers(true);
        let options = options.max_depth(MAX_DEPTH_CEILING);
        // Only the nesting limit can stop this, and `Display` has no way to say so.
        let is_too_deep = self.values().any(|value| value.is_deeper_than(MAX_DEPTH_CEILING));
        let text = (!is_too_deep).then(|| crate::encode_with(&self.clone().into(), &options).ok());
        formatter.write_str(text.flatten().as_deref().unwrap_or("..."))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_map().entries(self).finish()
    }
}

/// The order of the keys does not count.
impl PartialEq for Table {
    fn eq(&self, other: &Table) -> bool {
        self.len() == other.len()
            && self
                .iter()
                .enumerate()
                .all(|(at, (key, value))| other.get_near(at, key) == Some(value))
    }
}

/// Panics if the key is missing.
impl Index<&str> for Table {
    type Output = Value;

    #[track_caller]
    fn index(&self, key: &str) -> &Value {
        let Some(value) = self.get(key) else { panic!("the table has no key {key:?}") };
        value
    }
}

/// Adds a missing key as an empty table, so that `table["a"]["b"] = value` works.
impl IndexMut<&str> for Table {
    fn index_mut(&mut self, key: &str) -> &mut Value {
        let at = self.position(key).unwrap_or_else(|| {
            self.push_distinct(key.to_owned(), Value::default());
            self.len() - 1
        });
        &mut self.entries[at].1
    }
}

impl<K: Into<String>, V: Into<Value>> Extend<(K, V)> for Table {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Table {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        let mut table = Table::with_capacity(entries.size_hint().0);
        table.extend(entries);
        table
    }
}

/// The iterator of [`Table::iter`].
#[derive(Clone, Debug, Default)]
pub struct Iter<'a>(slice::Iter<'a, Entry>);

/// The iterator of [`Table::iter_mut`].
#[derive(Debug)]
pub struct IterMut<'a>(slice::IterMut<'a, Entry>);

/// The iterator that takes a [`Table`] apart.
#[derive(Debug)]
pub struct IntoIter(vec::IntoIter<Entry>);

macro_rules! entry_iterator {
    ($name:ident $(<$life:lifetime>)?, $table:ty, $start:expr, $item:ty, $adapt:expr) => {
        impl$(<$life>)? IntoIterator for $table {
            type Item = $item;
            type IntoIter = $name$(<$life>)?;

            fn into_iter(self) -> Self::IntoIter {
                $name($start(self))
            }
        }

        impl$(<$life>)? Iterator for $name$(<$life>)? {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next().map($adapt)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl$(<$life>)? DoubleEndedIterator for $name$(<$life>)? {
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back().map($adapt)
            }
        }

        impl$(<$life>)? ExactSizeIterator for $name$(<$life>)? {}
        impl$(<$life>)? FusedIterator for $name$(<$life>)? {}
    };
}

entry_iterator!(
    Iter<'a>,
    &'a Table,
    |table: &'a Table| table.entries.iter(),
    (&'a str, &'a Value),
    lend
);
entry_iterator!(
    IterMut<'a>,
    &'a mut Table,
    |table: &'a mut Table| table.entries.iter_mut(),
    (&'a str, &'a mut Value),
    lend_mut
);
entry_iterator!(
    IntoIter,
    Table,
    |mut table: Table| std::mem::take(&mut table.entries).into_iter(),
    (String, Value),
    std::convert::identity
);

#[inline]
fn lend((key, value): &Entry) -> (&str, &Value) {
    (key, value)
}

#[inline]
fn lend_mut((key, value): &mut Entry) -> (&str, &mut Value) {
    (key, value)
}
