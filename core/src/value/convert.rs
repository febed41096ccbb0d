//! Conversions between [`Value`] and Rust's own types.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::str::FromStr;

use super::big_integer::past_64_bits;
use super::{BigInteger, Styled, Table, Value};
use crate::encode::Source;
use crate::{Data, Datetime, EncodeOptions, Error, Item, MAX_DEPTH_CEILING, Result, Tree, encode};

macro_rules! value_from {
    ($variant:ident: $($source:ty),+) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Value {
                Value::$variant(source.into())
            }
        }
    )+};
}

value_from!(Boolean: bool);
value_from!(Integer: i8, i16, i32, i64, u8, u16, u32);
value_from!(BigInteger: BigInteger);
value_from!(Float: f64);
value_from!(String: String, &String, &str, Cow<'_, str>, char);
value_from!(Datetime: Datetime);
value_from!(Table: Table);
value_from!(Styled: Styled);

/// Takes the shortest digits of the `f32`, so that `0.1` does not become `0.10000000149011612`.
impl From<f32> for Value {
    fn from(float: f32) -> Value {
        Value::Float(widen(float))
    }
}

pub(crate) fn widen(float: f32) -> f64 {
    let shortest: f64 = zmij::Buffer::new().format(float).parse().unwrap_or(float.into());
    // Rounding twice, to 64 bits and then to 32, can land on a neighbour.
    if shortest as f32 == float { shortest } else { float.into() }
}

macro_rules! value_try_from {
    ($($source:ty),+) => {$(
        impl TryFrom<$source> for Value {
            type Error = Error;

            fn try_from(integer: $source) -> Result<Value> {
                i64::try_from(integer).map(Value::Integer).map_err(|_| past_64_bits(integer))
            }
        }
    )+};
}

value_try_from!(u64, usize, isize, i128, u128);

impl From<&Value> for Value {
    fn from(value: &Value) -> Value {
        value.copy()
    }
}

/// `None` becomes [`Value::Null`].
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(elements: Vec<T>) -> Value {
        elements.into_iter().map(Into::<Value>::into).collect()
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Value {
    fn from(elements: [T; N]) -> Value {
        elements.into_iter().map(Into::<Value>::into).collect()
    }
}

impl<T: Into<Value> + Clone> From<&[T]> for Value {
    fn from(elements: &[T]) -> Value {
        elements.iter().cloned().map(Into::<Value>::into).collect()
    }
}

impl<K: Into<String>, V: Into<Value>> From<BTreeMap<K, V>> for Value {
    fn from(map: BTreeMap<K, V>) -> Value {
        map.into_iter().collect()
    }
}

impl<K: Into<String>, V: Into<Value>, S> From<HashMap<K, V, S>> for Value {
    fn from(map: HashMap<K, V, S>) -> Value {
        map.into_iter().collect()
    }
}

/// Collects values into an array.
impl FromIterator<Value> for Value {
    fn from_iter<I: IntoIterator<Item = Value>>(elements: I) -> Value {
        Value::Array(elements.into_iter().collect())
    }
}

/// Collects pairs into a table.
impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Value {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Value {
        Value::Table(entries.into_iter().collect())
    }
}

/// Decodes a whole TOML file.
impl FromStr for Value {
    type Err = Error;

    fn from_str(text: &str) -> Result<Value> {
        Ok(crate::decode(text)?.to_value())
    }
}

/// Decodes a whole TOML file.
impl FromStr for Table {
    type Err = Error;

    fn from_str(text: &str) -> Result<Table> {
        Ok(crate::decode(text)?.root().to_table())
    }
}

/// The value as it stands after an `=`, on one line unless its style asks for more. For a whole
/// file, see [`encode`](fn@crate::encode).
///
/// ```
/// let config: tomlrs::Value = "[lid]\ncolours = ['red']".parse()?;
/// assert_eq!(config["lid"].to_string(), r#"{ colours = ["red"] }"#);
/// # Ok::<(), tomlrs::Error>(())
/// ```
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = EncodeOptions::default().write_nulls(true).big_integers(true);
        let options = options.max_depth(MAX_DEPTH_CEILING);
        let mut text = String::new();
        // Only the nesting limit can stop this, and `Display` has no way to say so.
        if encode::write_inline(&mut text, self, &options, true).is_err() {
            text.push_str("...");
        }
        out.pad(&text)
    }
}

impl From<Item<'_>> for Value {
    fn from(item: Item<'_>) -> Value {
        item.to_value()
    }
}

impl Item<'_> {
    /// An owned copy of this value and all that it holds.
    pub fn to_value(self) -> Value {
        match self.data() {
            Data::Array => {
                let mut elements = Vec::with_capacity(self.len());
                for child in self.children() {
                    elements.push(child.to_value());
                }
                Value::Array(elements)
            }
            Data::Table => Value::Table(self.to_table()),
            Data::String(_) => Value::shallow_copy(self),
            scalar => Value::shallow(scalar),
        }
    }

    #[inline(always)]
    fn to_table(self) -> Table {
        let mut table = Table::with_capacity(self.len());
        for child in self.children() {
            table.push_distinct(child.key().to_owned(), child.to_value());
        }
        table
    }
}

impl Tree<'_> {
    /// An owned copy of the data, which no longer borrows the text.
    pub fn to_value(&self) -> Value {
        self.root().to_value()
    }
}

impl Value {
    /// The scalar, or an empty container.
    #[inline]
    pub(crate) fn shallow_copy<'a>(value: impl Source<'a>) -> Value {
        match value.data() {
            Data::String(digits) if value.is_big_integer() => BigInteger(digits.into()).into(),
            data => Value::shallow(data),
        }
    }

    /// The same from data alone, in which a big integer is a string.
    pub(crate) fn shallow(data: Data<'_>) -> Value {
        match data {
            Data::Null => Value::Null,
            Data::Boolean(boolean) => Value::Boolean(boolean),
            Data::Integer(integer) => Value::Integer(integer),
            Data::Float(float) => Value::Float(float),
            Data::String(text) => Value::String(text.to_owned()),
            Data::Datetime(datetime) => Value::Datetime(datetime),
            Data::Array => Value::Array(Vec::new()),
            Data::Table => Value::Table(Table::new()),
        }
    }
}

macro_rules! value_equals {
    ($accessor:ident: $($other:ty),+) => {$(
        impl PartialEq<$other> for Value {
            fn eq(&self, other: &$other) -> bool {
                self.$accessor() == Some((*other).into())
            }
        }
    )+};
}

value_equals!(as_bool: bool);
value_equals!(as_integer: i32, i64);
value_equals!(as_float: f64);
value_equals!(as_str: &str);
