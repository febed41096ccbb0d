//! `Serialize` and `Deserialize` for our own types. In other formats a date is a plain string.

use std::fmt;

use serde_core::de::{self, DeserializeSeed, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::as_datetime;
use super::big_integers::Primitive;
use super::dates::{self, Written};
use super::side_channel::{DATETIME, STYLE, STYLED, TOML_DATETIME_KEY, VALUE};
use crate::builder::parse_integer;
use crate::encode::Source;
use crate::{
    Data, Date, Datetime, Document, Error, Item, Kind, Style, Styled, Table, Time, Tree, Value,
};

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
    ///
    /// # Errors
    ///
    /// Those of serializing `value`.
    pub fn apply<T, S>(self, value: &T, serializer: S) -> Result<S::Ok, S::Error>
    where
        T: Serialize + ?Sized,
        S: Serializer,
    {
        STYLE.set(Some(self));
        let outcome = serializer.serialize_newtype_struct(STYLED, value);
        // A serializer that buffers has not taken it, and would hand it to another value later.
        STYLE.take();
        outcome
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
            scalar => serialize_scalar(scalar, serializer),
        }
    }
}

impl Serialize for Item<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.data() {
            Data::Array => serializer.collect_seq(self.children()),
            Data::Table => serializer.collect_map(self.children().map(|item| (item.key(), item))),
            _ => serialize_scalar(*self, serializer),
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

fn serialize_scalar<'a, S: Serializer>(
    scalar: impl Source<'a>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match scalar.data() {
        Data::String(digits) if scalar.is_big_integer() => match Primitive::of(digits) {
            Primitive::U64(integer) => serializer.serialize_u64(integer),
            Primitive::U128(integer) => serializer.serialize_u128(integer),
            Primitive::I128(integer) => serializer.serialize_i128(integer),
        },
        Data::Boolean(boolean) => serializer.serialize_bool(boolean),
        Data::Integer(integer) => serializer.serialize_i64(integer),
        Data::Float(float) => serializer.serialize_f64(float),
        Data::String(text) => serializer.serialize_str(text),
        Data::Datetime(datetime) => datetime.serialize(serializer),
        Data::Null | Data::Array | Data::Table => serializer.serialize_unit(),
    }
}

/// Takes a TOML date or time, or a string with the text of one. Only where serde buffers values, as
/// for an untagged enum, a string of a TOML text is no date.
impl<'de> Deserialize<'de> for Datetime {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer
            .deserialize_newtype_struct(DATETIME, DatetimeVisitor { may_be_buffered: false })
    }
}

struct DatetimeVisitor {
    may_be_buffered: bool,
}

impl<'de> Visitor<'de> for DatetimeVisitor {
    type Value = Datetime;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a date or a time")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Datetime, E> {
        match self.may_be_buffered.then(|| dates::recall::<E>(text)).flatten() {
            Some((_, Written::Quoted)) => Err(E::invalid_type(Unexpected::Str(text), &self)),
            _ => Datetime::from_text(text)
                .map_err(|_| E::invalid_value(Unexpected::Str(text), &self)),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, value: D) -> Result<Datetime, D::Error> {
        // A format such as bincode must be told what comes. The `toml` crate's and serde's buffer
        // may have a map instead.
        match value.is_human_readable() {
            true => value.deserialize_any(DatetimeVisitor { may_be_buffered: true }),
            false => value.deserialize_str(self),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Datetime, A::Error> {
        match entries.next_key_seed(IsDatetimeKey)? {
            Some(true) => entries.next_value(),
            _ => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}

struct IsDatetimeKey;

impl<'de> DeserializeSeed<'de> for IsDatetimeKey {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, key: D) -> Result<bool, D::Error> {
        key.deserialize_str(self)
    }
}

impl Visitor<'_> for IsDatetimeKey {
    type Value = bool;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a key")
    }

    fn visit_str<E>(self, key: &str) -> Result<bool, E> {
        Ok(key == TOML_DATETIME_KEY)
    }
}

macro_rules! local_kind {
    ($type:ident, $kind:ident, $part:ident, |$it:ident| $parts:expr) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $it = Some(*self);
                let (date, time) = $parts;
                Datetime::checked(date, time, None)
                    .map_err(ser::Error::custom)?
                    .serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let datetime = Datetime::deserialize(deserializer)?;
                datetime.$part().filter(|_| datetime.kind() == Kind::$kind).ok_or_else(|| {
                    let found = Unexpected::Other(datetime.kind().with_article());
                    de::Error::invalid_type(found, &Kind::$kind.with_article())
                })
            }
        }
    };
}

local_kind!(Date, LocalDate, date, |date| (date, None));
local_kind!(Time, LocalTime, time, |time| (None, time));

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
        deserializer.deserialize_newtype_struct(VALUE, ValueVisitor)
    }
}

struct ValueVisitor;

macro_rules! visit {
    ($($method:ident: $type:ty),+; checked $($checked:ident: $wide:ty),+) => {
        $(fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        })+
        $(fn $checked<E: de::Error>(self, value: $wide) -> Result<Value, E> {
            TryInto::<Value>::try_into(value).map_err(|error: Error| E::custom(error.message()))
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
        Ok(match dates::recall::<E>(text) {
            Some((datetime, Written::Bare)) => datetime.into(),
            _ => text.into(),
        })
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Value, E> {
        let text = str::from_utf8(bytes).unwrap_or_default();
        let datetime = Datetime::from_text(text).ok().map(Value::Datetime);
        datetime
            .or_else(|| parse_integer(text).ok().filter(|it| it.as_big_integer().is_some()))
            .ok_or_else(|| E::invalid_type(Unexpected::Bytes(bytes), &self))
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
        value.deserialize_any(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Value, A::Error> {
        let mut array = Vec::with_capacity(elements.size_hint().unwrap_or(0).min(RESERVED_AT_MOST));
        while let Some(element) = elements.next_element()? {
            array.push(element);
        }
        Ok(Value::Array(array))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Value, A::Error> {
        let table = TableVisitor.visit_map(entries)?;
        let text =
            table.get(TOML_DATETIME_KEY).filter(|_| table.len() == 1).and_then(Value::as_str);
        let datetime = text.and_then(|text| Datetime::from_text(text).ok());
        Ok(datetime.map_or_else(|| table.into(), Value::Datetime))
    }
}
