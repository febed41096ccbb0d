//! A key of a table, whether it is there or not.

use super::{Table, Value};

/// What [`Table::entry`] gives.
#[derive(Debug)]
pub enum Entry<'a> {
    /// The table lacks the key.
    Vacant(VacantEntry<'a>),
    /// The table has the key.
    Occupied(OccupiedEntry<'a>),
}

/// A key that its table lacks.
#[derive(Debug)]
pub struct VacantEntry<'a> {
    table: &'a mut Table,
    key: String,
}

/// A key that its table has.
#[derive(Debug)]
pub struct OccupiedEntry<'a> {
    table: &'a mut Table,
    position: usize,
}

impl Table {
    /// A key, for adding it or for changing its value.
    ///
    /// ```
    /// let mut table = tomlrs::Table::new();
    /// table.entry("cups").or_insert(2.into());
    /// assert_eq!(*table.entry("cups").or_insert(4.into()), 2);
    /// ```
    pub fn entry(&mut self, key: impl Into<String>) -> Entry<'_> {
        let key = key.into();
        match self.position(&key) {
            Some(position) => Entry::Occupied(OccupiedEntry { table: self, position }),
            None => Entry::Vacant(VacantEntry { table: self, key }),
        }
    }
}

impl<'a> Entry<'a> {
    /// The key.
    pub fn key(&self) -> &String {
        match self {
            Self::Vacant(entry) => entry.key(),
            Self::Occupied(entry) => entry.key(),
        }
    }

    /// The value, which is `default` if the key is new.
    pub fn or_insert(self, default: Value) -> &'a mut Value {
        self.or_insert_with(|| default)
    }

    /// The value, which `default` makes if the key is new.
    pub fn or_insert_with(self, default: impl FnOnce() -> Value) -> &'a mut Value {
        match self {
            Self::Vacant(entry) => entry.insert(default()),
            Self::Occupied(entry) => entry.into_mut(),
        }
    }
}

impl<'a> VacantEntry<'a> {
    /// The key.
    pub fn key(&self) -> &String {
        &self.key
    }

    /// Adds the key, last.
    pub fn insert(self, value: Value) -> &'a mut Value {
        let position = self.table.len();
        self.table.push_distinct(self.key, value);
        &mut self.table.entries[position].1
    }
}

impl<'a> OccupiedEntry<'a> {
    /// The key.
    pub fn key(&self) -> &String {
        &self.table.entries[self.position].0
    }

    /// The value.
    pub fn get(&self) -> &Value {
        &self.table.entries[self.position].1
    }

    /// The value, for changing.
    pub fn get_mut(&mut self) -> &mut Value {
        &mut self.table.entries[self.position].1
    }

    /// The value, for as long as the table is borrowed.
    pub fn into_mut(self) -> &'a mut Value {
        &mut self.table.entries[self.position].1
    }

    /// Sets the value, and returns the old one.
    pub fn insert(&mut self, value: Value) -> Value {
        std::mem::replace(self.get_mut(), value)
    }

    /// Removes the key, as [`Table::remove`] does.
    pub fn remove(self) -> Value {
        self.table.remove_at(self.position).1
    }
}
