//! An owned table, and its iterators.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::{Index, IndexMut};

use indexmap::{IndexMap, map};

use super::Value;
use crate::hash::Seeded;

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
#[derive(Clone, Default, PartialEq)]
pub struct Table {
    entries: IndexMap<String, Value, Seeded>,
}

impl Table {
    /// An empty table.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty table with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Table { entries: IndexMap::with_capacity_and_hasher(capacity, Seeded::default()) }
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.entries.reserve(additional);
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
        self.entries.contains_key(key)
    }

    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.entries.get(key)
    }

    /// The value of a key, for changing.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.entries.get_mut(key)
    }

    /// Sets a key and returns its old value. A new key goes last; an old one keeps its place.
    pub fn insert(&mut self, key: impl Into<String>, value: impl Into<Value>) -> Option<Value> {
        self.entries.insert(key.into(), value.into())
    }

    /// Removes a key and returns its value. The later entries move up, in linear time: remove many
    /// keys with [`Table::retain`].
    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.entries.shift_remove(key)
    }

    /// Keeps, in order, the entries for which `keep` is true.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &mut Value) -> bool) {
        self.entries.retain(|key, value| keep(key, value));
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
        self.entries.values()
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(formatter)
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
        self.entries.entry(key.to_owned()).or_default()
    }
}

impl<K: Into<String>, V: Into<Value>> Extend<(K, V)> for Table {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        self.entries.extend(entries.into_iter().map(|(key, value)| (key.into(), value.into())));
    }
}

impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Table {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut table = Table::new();
        table.extend(entries);
        table
    }
}

/// The iterator of [`Table::iter`].
#[derive(Clone, Debug)]
pub struct Iter<'a>(map::Iter<'a, String, Value>);

/// The iterator of [`Table::iter_mut`].
#[derive(Debug)]
pub struct IterMut<'a>(map::IterMut<'a, String, Value>);

/// The iterator that takes a [`Table`] apart.
#[derive(Debug)]
pub struct IntoIter(map::IntoIter<String, Value>);

// The wrappers keep indexmap out of the public API.
macro_rules! entry_iterator {
    ($name:ident $(<$life:lifetime>)?, $table:ty, $start:ident, $item:ty, $adapt:expr) => {
        impl$(<$life>)? IntoIterator for $table {
            type Item = $item;
            type IntoIter = $name$(<$life>)?;

            fn into_iter(self) -> Self::IntoIter {
                $name(self.entries.$start())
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

entry_iterator!(Iter<'a>, &'a Table, iter, (&'a str, &'a Value), borrow_key);
entry_iterator!(IterMut<'a>, &'a mut Table, iter_mut, (&'a str, &'a mut Value), borrow_key);
entry_iterator!(IntoIter, Table, into_iter, (String, Value), std::convert::identity);

fn borrow_key<V>((key, value): (&String, V)) -> (&str, V) {
    (key, value)
}
