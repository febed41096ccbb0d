//! Decoding, under the names that the `toml` crate has for it.

use serde_core::de::{self, IntoDeserializer, Visitor};

use super::big_integers::decode_for_type;
use super::dates::Buffering;
use super::node::{InText, InValue, Unlent};
use super::reader::{attempt, run};
use crate::{DecodeOptions, Item, MAX_DEPTH_CEILING, Result, Table, Tree, Value, diagnose};
#[doc(no_inline)]
pub use crate::{Error, from_slice, from_str};

/// A [`serde::Deserializer`](de::Deserializer) of a text, for crates that wrap one, such as
/// serde_path_to_error. Otherwise call [`from_str`].
///
/// ```
/// use serde::Deserialize;
///
/// let table = tomlrs::Table::deserialize(tomlrs::Deserializer::parse("cups = 2")?)?;
/// assert_eq!(table["cups"], 2);
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer<'de>(Parsed<'de>);

/// A [`Deserializer`] of one value, such as `[1, 2]`.
#[derive(Debug)]
pub struct ValueDeserializer<'de>(Parsed<'de>);

#[derive(Debug)]
struct Parsed<'de> {
    text: &'de str,
    tree: Result<Tree<'de>>,
    buffering: Buffering,
}

impl<'de> Parsed<'de> {
    fn root(&self) -> Result<InText<'de, '_>> {
        Ok(InText { item: self.tree.as_ref().map_err(Error::clone)?.root(), text: self.text })
    }
}

macro_rules! constructors {
    ($name:ident, $decode:path) => {
        impl<'de> $name<'de> {
            /// Reads `text`. If it is not TOML, deserializing gives the error.
            pub fn new(text: &'de str) -> Self {
                Self(Parsed {
                    buffering: Buffering::AsString,
                    text,
                    tree: decode_for_type(text, &DecodeOptions::default(), $decode),
                })
            }

            /// Reads `text` at once.
            ///
            /// # Errors
            ///
            /// If it is not TOML.
            pub fn parse(text: &'de str) -> Result<Self> {
                let deserializer = Self::new(text);
                deserializer.0.root()?;
                Ok(deserializer)
            }
        }
    };
}

constructors!(Deserializer, crate::decode_with);
constructors!(ValueDeserializer, crate::decode::decode_value_tree);

impl<'de> Deserializer<'de> {
    /// Prepares for a `T` that has the `toml` crate's own `Value` or `Datetime` beneath `flatten` or in
    /// a tagged enum, by reading one on trial.
    ///
    /// serde copies a date there before it shows who wants it, and those two types need another form
    /// than all others. [`from_str`] finds that out by itself; behind a wrapper it must be told.
    #[must_use]
    pub fn for_type<T: de::Deserialize<'de>>(mut self) -> Self {
        if self.0.root().is_ok_and(|root| attempt::<_, T>(root).1 == Buffering::AsMap) {
            self.0.buffering = Buffering::AsMap;
        }
        self
    }
}

/// Implements `Deserializer` by the same methods of a `Reader` of `$node`, with a finished error.
macro_rules! deserializer {
    ($(#[$doc:meta])* $type:ty, |$this:ident| $node:expr) => {
        deserializer!($(#[$doc])* $type, |$this| $node, Buffering::AsString);
    };
    ($(#[$doc:meta])* $type:ty, |$this:ident| $node:expr, $buffering:expr) => {
        $(#[$doc])*
        impl<'de> de::Deserializer<'de> for $type {
            type Error = Error;

            deserializer! {
                @methods |$this| $node, $buffering,
                deserialize_any() deserialize_bool() deserialize_char() deserialize_f32()
                deserialize_f64() deserialize_i8() deserialize_i16() deserialize_i32()
                deserialize_i64() deserialize_i128() deserialize_u8() deserialize_u16()
                deserialize_u32() deserialize_u64() deserialize_u128() deserialize_str()
                deserialize_string() deserialize_bytes() deserialize_byte_buf() deserialize_option()
                deserialize_unit() deserialize_seq() deserialize_map() deserialize_identifier()
                deserialize_ignored_any()
                deserialize_unit_struct(name: &'static str)
                deserialize_newtype_struct(name: &'static str)
                deserialize_tuple(length: usize)
                deserialize_tuple_struct(name: &'static str, length: usize)
                deserialize_struct(name: &'static str, fields: &'static [&'static str])
                deserialize_enum(name: &'static str, variants: &'static [&'static str])
            }
        }
    };
    (@methods |$this:ident| $node:expr, $buffering:expr, $($method:ident($($name:ident: $type:ty),*))+) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $type,)* visitor: V) -> Result<V::Value> {
            let $this = self;
            run($node, $buffering, |reader| de::Deserializer::$method(reader, $($name,)* visitor))
        }
    )+};
}

deserializer! {
    /// Decodes part of a [`Tree`] or a [`Document`](crate::Document) into a type.
    ///
    /// ```
    /// use serde::Deserialize;
    ///
    /// let tree = tomlrs::decode("[server]\nports = [80, 443]")?;
    /// assert_eq!(<Vec<u16>>::deserialize(tree.get_in("server.ports")?)?, [80, 443]);
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    Item<'de>, |item| item
}
deserializer!(&'de Value, |value| InValue::root(value));
deserializer!(Value, |value| Unlent(InValue::root(within_limit(&value)?)));
deserializer!(Table, |table| Unlent(InValue::root(within_limit(&Value::Table(table))?)));
deserializer!(Deserializer<'de>, |this| this.0.root()?, this.0.buffering);
deserializer!(&mut Deserializer<'de>, |this| this.0.root()?, this.0.buffering);
deserializer!(ValueDeserializer<'de>, |deserializer| deserializer.0.root()?);

pub(super) fn within_limit(value: &Value) -> Result<&Value> {
    match value.is_deeper_than(MAX_DEPTH_CEILING) {
        true => Err(diagnose::too_deep(MAX_DEPTH_CEILING)),
        false => Ok(value),
    }
}

macro_rules! into_itself {
    ($($type:ty),+) => {$(
        impl<'de> IntoDeserializer<'de, Error> for $type {
            type Deserializer = Self;

            fn into_deserializer(self) -> Self {
                self
            }
        }
    )+};
}

into_itself!(Value, Table, Deserializer<'de>, ValueDeserializer<'de>);
