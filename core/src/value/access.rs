//! Looking into a [`Value`]. Every accessor sees through styles.

use std::ops::{Index, IndexMut};

use super::{Table, Value};
use crate::{Datetime, Path, Result, Segment, ToPath};

macro_rules! type_tests {
    ($($test:ident: $variant:ident),+) => {$(
        #[doc = concat!("Whether this is a [`Value::", stringify!($variant), "`].")]
        pub fn $test(&self) -> bool {
            matches!(self.plain(), Value::$variant(_))
        }
    )+};
}

impl Value {
    type_tests! {
        is_bool: Boolean, is_integer: Integer, is_float: Float, is_str: String,
        is_datetime: Datetime, is_array: Array, is_table: Table
    }

    /// Whether both have the same [`type_str`](Value::type_str).
    pub fn same_type(&self, other: &Value) -> bool {
        self.type_str() == other.type_str()
    }

    /// The name of the type. Unlike [`Value::kind`], it has one name for all dates and times.
    pub fn type_str(&self) -> &'static str {
        if self.is_datetime() { "datetime" } else { self.kind().as_str() }
    }

    /// Whether this is [`Value::Null`].
    pub fn is_null(&self) -> bool {
        matches!(self.plain(), Value::Null)
    }

    /// The boolean, if this is one.
    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Boolean(boolean) = self.plain() { Some(*boolean) } else { None }
    }

    /// The integer, if this is one of 64 signed bits; see also [`Value::as_i128`].
    pub fn as_integer(&self) -> Option<i64> {
        if let Value::Integer(integer) = self.plain() { Some(*integer) } else { None }
    }

    /// The float, if this is one.
    pub fn as_float(&self) -> Option<f64> {
        if let Value::Float(float) = self.plain() { Some(*float) } else { None }
    }

    /// The string, if this is one.
    pub fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = self.plain() { Some(text) } else { None }
    }

    /// The date or time, if this is one.
    pub fn as_datetime(&self) -> Option<Datetime> {
        if let Value::Datetime(datetime) = self.plain() { Some(*datetime) } else { None }
    }

    /// The elements, if this is an array.
    #[inline]
    pub fn as_array(&self) -> Option<&[Value]> {
        if let Value::Array(elements) = self.plain() { Some(elements) } else { None }
    }

    /// The elements, for changing, if this is an array.
    pub fn as_array_mut(&mut self) -> Option<&mut Vec<Value>> {
        if let Value::Array(elements) = self.plain_mut() { Some(elements) } else { None }
    }

    /// The table, if this is one.
    #[inline]
    pub fn as_table(&self) -> Option<&Table> {
        if let Value::Table(table) = self.plain() { Some(table) } else { None }
    }

    /// The table, for changing, if this is one.
    pub fn as_table_mut(&mut self) -> Option<&mut Table> {
        if let Value::Table(table) = self.plain_mut() { Some(table) } else { None }
    }

    /// The value of a key, if this is a table that has it.
    ///
    /// ```
    /// let config: tomlrs::Value = "ports = [80]".parse()?;
    /// let first = config.get("ports").and_then(|ports| ports.at(0));
    /// assert_eq!(first.and_then(|port| port.as_integer()), Some(80));
    /// assert!(config.get("host").is_none());
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.as_table()?.get(key)
    }

    /// Like [`Value::get`], for changing.
    pub fn get_mut(&mut self, key: &str) -> Option<&mut Value> {
        self.as_table_mut()?.get_mut(key)
    }

    /// An element, if this is an array that is long enough.
    pub fn at(&self, index: usize) -> Option<&Value> {
        self.as_array()?.get(index)
    }

    /// Like [`Value::at`], for changing.
    pub fn at_mut(&mut self, index: usize) -> Option<&mut Value> {
        self.as_array_mut()?.get_mut(index)
    }

    /// The value at a path below this one.
    ///
    /// ```
    /// let config: tomlrs::Value = "[server]\nports = [80]".parse()?;
    /// assert_eq!(*config.get_in("server.ports[0]")?, 80);
    /// assert_eq!(config.get_in("server.host").unwrap_err().message(), "`server` has no key `host`");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Item::get_in`](crate::Item::get_in).
    pub fn get_in(&self, path: impl ToPath) -> Result<&Value> {
        let path = path.to_path()?;
        let mut value = self;
        for (done, segment) in path.segments().iter().enumerate() {
            let child = match segment {
                Segment::Key(key) => value.get(key),
                Segment::Index(index) => value.at(*index),
            };
            value = child.ok_or_else(|| {
                let (own, rest) = path.segments().split_at(done);
                let len = value.as_array().map_or(0, <[Value]>::len);
                crate::tree::dead_end(value.kind(), len, Path::new().join(own), rest)
            })?;
        }
        Ok(value)
    }
}

/// Panics unless this is a table with that key; [`Value::get`] does not.
impl Index<&str> for Value {
    type Output = Value;

    #[track_caller]
    fn index(&self, key: &str) -> &Value {
        let Some(table) = self.as_table() else { cannot_index(self.kind(), key) };
        &table[key]
    }
}

/// Adds a missing key as an empty table, so that `value["a"]["b"] = 1.into()` works. Panics unless
/// this is a table.
impl IndexMut<&str> for Value {
    #[track_caller]
    fn index_mut(&mut self, key: &str) -> &mut Value {
        let kind = self.kind();
        let Some(table) = self.as_table_mut() else { cannot_index(kind, key) };
        &mut table[key]
    }
}

macro_rules! index_as_str {
    ($($key:ty),+) => {$(
        impl Index<$key> for Value {
            type Output = Value;

            #[track_caller]
            fn index(&self, key: $key) -> &Value {
                &self[key.as_str()]
            }
        }

        impl IndexMut<$key> for Value {
            #[track_caller]
            fn index_mut(&mut self, key: $key) -> &mut Value {
                &mut self[key.as_str()]
            }
        }
    )+};
}

index_as_str!(String, &String);

/// Panics unless this is an array that is long enough; [`Value::at`] does not.
impl Index<usize> for Value {
    type Output = Value;

    #[track_caller]
    fn index(&self, index: usize) -> &Value {
        let Some(elements) = self.as_array() else { cannot_index(self.kind(), index) };
        &elements[index]
    }
}

/// Panics unless this is an array that is long enough; [`Value::at_mut`] does not.
impl IndexMut<usize> for Value {
    #[track_caller]
    fn index_mut(&mut self, index: usize) -> &mut Value {
        let kind = self.kind();
        let Some(elements) = self.as_array_mut() else { cannot_index(kind, index) };
        &mut elements[index]
    }
}

#[cold]
#[track_caller]
fn cannot_index(kind: crate::Kind, index: impl std::fmt::Debug) -> ! {
    panic!("cannot index {} with {index:?}", kind.with_article())
}
