//! `Serialize` and `Deserialize` for our own types. In other formats a date is a plain string.

use std::fmt;

use serde_core::de::{self, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::as_datetime;
use super::side_channel::{Decoding, STYLE, STYLED, VALUE};
use crate::{Data, Datetime, Document, Error, Item, Style, Styled, Table, Tree, Value};

/// A length from an untrusted format reserves no more than this many places.
const RESERVED_AT_MOST: usize = 4096;

impl Style {
    /// Serializes `value` with this style, which other formats pass over. It is made for
    /// `#[serde(serialize_with)]`.
    ///
    /// ```
    /// use tomlrs::{Base, Style};
    ///
    /// #[derive(serde::Serialize)]
    /// struct File {
    ///     #[serde(serialize_with = "mode")]
    ///     mode: u32,
    /// }
    ///
    /// fn mode<S: serde::Serializer>(mode: &u32, serializer: S) -> Result<S::Ok, S::Error> {
    ///     Style::new().base(Base::Octal).trailing_comment("as for chmod").apply(mode, serializer)
    /// }
    ///
    /// assert_eq!(tomlrs::to_string(&File { mode: 0o644 })?, "mode = 0o644 # as for chmod\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn apply<T, S>(self, value: &T, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Serialize + ?Sized,
        S: Serializer,
    {
        STYLE.set(Some(self));
        serializer.serialize_newtype_struct(STYLED, value)
    }
}

impl Serialize for Styled {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.style.clone().apply(&self.value, serializer)
    }
}

impl Serialize for Datetime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        as_datetime::serialize(self.text().as_str(), serializer)
    }
}

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// ```
/// let value: tomlrs::Value = "day = 2024-03-01".parse()?;
/// assert_eq!(serde_json::to_value(&value)?, serde_json::json!({ "day": "2024-03-01" }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Array(elements) => serializer.collect_seq(elements),
            Value::Table(table) => table.serialize(serializer),
            Value::Styled(styled) => styled.serialize(serializer),
            scalar => serialize_scalar(scalar.data(), serializer),
        }
    }
}

impl Serialize for Item<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.data() {
            Data::Array => serializer.collect_seq(self.children()),
            Data::Table => serializer.collect_map(self.children().map(|item| (item.key(), item))),
            scalar => serialize_scalar(scalar, serializer),
        }
    }
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.root().serialize(serializer)
    }
}

impl Serialize for Document {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.root().serialize(serializer)
    }
}

fn serialize_scalar<S: Serializer>(scalar: Data<'_>, serializer: S) -> Result<S::Ok, S::Error> {
    match scalar {
        Data::Boolean(boolean) => serializer.serialize_bool(boolean),
        Data::Integer(integer) => serializer.serialize_i64(integer),
        Data::Float(float) => serializer.serialize_f64(float),
        Data::String(text) => serializer.serialize_str(text),
        Data::Datetime(datetime) => datetime.serialize(serializer),
        Data::Null | Data::Array | Data::Table => serializer.serialize_unit(),
    }
}

/// Takes a TOML date or time, or a string with the text of one.
impl<'de> Deserialize<'de> for Datetime {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(DatetimeVisitor)
    }
}

struct DatetimeVisitor;

impl Visitor<'_> for DatetimeVisitor {
    type Value = Datetime;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a date or a time")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Datetime, E> {
        text.parse().map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }
}

impl<'de> Deserialize<'de> for Table {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(TableVisitor)
    }
}

struct TableVisitor;

impl<'de> Visitor<'de> for TableVisitor {
    type Value = Table;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a table")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Table, A::Error> {
        let mut table =
            Table::with_capacity(entries.size_hint().unwrap_or(0).min(RESERVED_AT_MOST));
        while let Some((key, value)) = entries.next_entry::<String, Value>()? {
            table.insert(key, value);
        }
        Ok(table)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(VALUE, ValueVisitor { may_be_datetime: false })
    }
}

struct ValueVisitor {
    /// A string that is not borrowed may be a date; see [`Decoding`].
    may_be_datetime: bool,
}

macro_rules! visit {
    ($($method:ident: $type:ty),+; checked $($checked:ident: $wide:ty),+) => {
        $(fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        })+
        $(fn $checked<E: de::Error>(self, value: $wide) -> Result<Value, E> {
            value.try_into().map_err(|error: Error| E::custom(error.message()))
        })+
    };
}

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a TOML value")
    }

    visit! {
        visit_bool: bool, visit_i64: i64, visit_f32: f32, visit_f64: f64,
        visit_borrowed_str: &'de str;
        checked visit_u64: u64, visit_i128: i128, visit_u128: u128
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        let datetime = self.may_be_datetime.then(|| Datetime::from_text(text).ok()).flatten();
        Ok(datetime.map_or_else(|| text.into(), Value::Datetime))
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, value: D) -> Result<Value, D::Error> {
        Value::deserialize(value)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, value: D) -> Result<Value, D::Error> {
        value.deserialize_any(ValueVisitor { may_be_datetime: Decoding::is_running() })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Value, A::Error> {
        let mut array = Vec::with_capacity(elements.size_hint().unwrap_or(0).min(RESERVED_AT_MOST));
        while let Some(element) = elements.next_element()? {
            array.push(element);
        }
        Ok(Value::Array(array))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Value, A::Error> {
        TableVisitor.visit_map(entries).map(Value::Table)
    }
}
