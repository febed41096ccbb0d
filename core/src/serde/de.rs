//! The deserializer of values.

use serde_core::de::value::StrDeserializer;
use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, Error as _, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};
use serde_core::forward_to_deserialize_any;

use super::de_key::KeyReader;
use super::failure::Failure;
use super::node::{InValue, Node};
use super::side_channel::{Decoding, SPANNED, VALUE};
use super::spanned;
use crate::{Data, Error, ErrorKind, Item, Value};

pub(super) type Read<T> = Result<T, Failure>;

/// Lets `read` deserialize `root`, and gives a failure its path and position.
pub(super) fn run<'de, N: Node<'de>, T>(
    root: N,
    read: impl FnOnce(Reader<N>) -> Read<T>,
) -> crate::Result<T> {
    let _decoding = Decoding::start();
    read(Reader(root)).map_err(|failure| failure.locate(root))
}

pub(super) struct Reader<N>(N);

impl<'de, N: Node<'de>> Reader<N> {
    #[inline]
    fn visit_array<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        let length = self.0.len();
        let mut elements = Elements { rest: self.0.children(), index: 0, length };
        let value = visitor.visit_seq(&mut elements)?;
        // The visitor of a tuple stops when it has enough, and says nothing of the rest.
        if elements.index < length {
            let expected = format!("an array of length {}", elements.index);
            return Err(Failure::invalid_length(length, &expected.as_str()));
        }
        Ok(value)
    }

    #[inline]
    fn visit_table<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_map(Entries { rest: self.0.children(), current: self.0, left: self.0.len() })
    }
}

impl<'de, N: Node<'de>> Deserializer<'de> for Reader<N> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.data() {
            Data::Null => visitor.visit_unit(),
            Data::Boolean(boolean) => visitor.visit_bool(boolean),
            Data::Integer(integer) => visitor.visit_i64(integer),
            Data::Float(float) => visitor.visit_f64(float),
            Data::String(text) => match self.0.borrowed_str() {
                Some(borrowed) => visitor.visit_borrowed_str(borrowed),
                None => visitor.visit_str(text),
            },
            Data::Datetime(datetime) => visitor
                .visit_str(datetime.text().as_str())
                .map_err(|failure: Failure| failure.found_datetime(datetime.kind())),
            Data::Array => self.visit_array(visitor),
            Data::Table => self.visit_table(visitor),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.borrowed_str() {
            Some(borrowed) => visitor.visit_borrowed_str(borrowed),
            None => self.deserialize_any(visitor),
        }
    }

    #[inline]
    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        self.deserialize_str(visitor)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.data() {
            Data::Float(float) if float.is_finite() && (float as f32).is_infinite() => {
                Err(Failure::invalid_value(Unexpected::Float(float), &visitor))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.data() {
            Data::Null => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.data() {
            Data::Table if self.0.len() == 0 => visitor.visit_unit(),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Read<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> Read<V::Value> {
        match name {
            SPANNED => spanned::visit(self.0.range(false), self, visitor),
            VALUE if !matches!(self.0.data(), Data::Datetime(_)) => self.deserialize_any(visitor),
            _ => visitor.visit_newtype_struct(self),
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        match self.0.data() {
            Data::Table => self.visit_table(visitor),
            // serde would fill the fields from the elements, and so turn `[[x]]` for `[x]` into a
            // puzzling error about the first field.
            Data::Array if self.0.children().any(|child| matches!(child.data(), Data::Table)) => {
                Err(Failure::invalid_type(Unexpected::Other("an array of tables"), &"a table"))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        match (self.0.data(), self.0.children().next()) {
            (Data::String(variant), _) => visitor.visit_enum(StrDeserializer::new(variant)),
            (Data::Table, Some(entry)) if self.0.len() == 1 => visitor.visit_enum(Variant(entry)),
            (Data::Table, _) => {
                let keys = self.0.len();
                let message = format!("expected one key, naming a variant, found {keys} keys");
                Err(Failure::new(ErrorKind::InvalidValue, message))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    #[inline]
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f64 char bytes byte_buf seq tuple tuple_struct
        map identifier
    }
}

struct Elements<I> {
    rest: I,
    index: usize,
    length: usize,
}

impl<'de, N: Node<'de>, I: Iterator<Item = N>> SeqAccess<'de> for Elements<I> {
    type Error = Failure;

    #[inline]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Read<Option<T::Value>> {
        let Some(element) = self.rest.next() else { return Ok(None) };
        self.index += 1;
        match seed.deserialize(Reader(element)) {
            Ok(value) => Ok(Some(value)),
            Err(failure) => Err(failure.in_element(self.index - 1)),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.length - self.index)
    }
}

struct Entries<N, I> {
    rest: I,
    current: N,
    left: usize,
}

impl<'de, N: Node<'de>, I: Iterator<Item = N>> MapAccess<'de> for Entries<N, I> {
    type Error = Failure;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Read<Option<K::Value>> {
        let Some(entry) = self.rest.next() else { return Ok(None) };
        self.current = entry;
        self.left -= 1;
        seed.deserialize(KeyReader(entry)).map(Some).map_err(|failure| failure.in_key(entry.key()))
    }

    #[inline]
    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Read<T::Value> {
        let entry = self.current;
        seed.deserialize(Reader(entry)).map_err(|failure| failure.in_value_of(entry.key()))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}

/// The only entry of a table: its key names the variant, and its value is the content.
struct Variant<N>(N);

impl<'de, N: Node<'de>> Variant<N> {
    fn content<T>(self, read: impl FnOnce(Reader<N>) -> Read<T>) -> Read<T> {
        read(Reader(self.0)).map_err(|failure| failure.in_value_of(self.0.key()))
    }
}

impl<'de, N: Node<'de>> EnumAccess<'de> for Variant<N> {
    type Error = Failure;
    type Variant = Self;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Read<(V::Value, Self)> {
        let variant = seed.deserialize(KeyReader(self.0));
        Ok((variant.map_err(|failure| failure.in_key(self.0.key()))?, self))
    }
}

impl<'de, N: Node<'de>> VariantAccess<'de> for Variant<N> {
    type Error = Failure;

    fn unit_variant(self) -> Read<()> {
        self.content(de::Deserialize::deserialize)
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Read<T::Value> {
        self.content(|reader| seed.deserialize(reader))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Read<V::Value> {
        self.content(|reader| reader.deserialize_any(visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        self.content(|reader| reader.deserialize_struct("", fields, visitor))
    }
}

/// Every method of a public deserializer: the same method of a [`Reader`], with a finished error.
macro_rules! forward_to_reader {
    ($node:path) => {
        forward_to_reader! {
            $node:
            deserialize_any() deserialize_bool() deserialize_char() deserialize_f32()
            deserialize_f64() deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
            deserialize_i128() deserialize_u8() deserialize_u16() deserialize_u32()
            deserialize_u64() deserialize_u128() deserialize_str() deserialize_string()
            deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
            deserialize_seq() deserialize_map() deserialize_identifier() deserialize_ignored_any()
            deserialize_unit_struct(name: &'static str)
            deserialize_newtype_struct(name: &'static str)
            deserialize_tuple(length: usize)
            deserialize_tuple_struct(name: &'static str, length: usize)
            deserialize_struct(name: &'static str, fields: &'static [&'static str])
            deserialize_enum(name: &'static str, variants: &'static [&'static str])
        }
    };
    ($node:path: $($method:ident($($name:ident: $type:ty),*))+) => {$(
        fn $method<V: Visitor<'de>>(self, $($name: $type,)* visitor: V) -> crate::Result<V::Value> {
            run($node(self), |reader| reader.$method($($name,)* visitor))
        }
    )+};
}

/// Decodes part of a [`Tree`](crate::Tree) or a [`Document`](crate::Document) into a type.
///
/// ```
/// use serde::Deserialize;
///
/// let tree = tomlrs::decode("[server]\nports = [80, 443]")?;
/// assert_eq!(<Vec<u16>>::deserialize(tree.get_in("server.ports")?)?, [80, 443]);
/// # Ok::<(), tomlrs::Error>(())
/// ```
impl<'de> Deserializer<'de> for Item<'de> {
    type Error = Error;

    forward_to_reader!(std::convert::identity);
}

impl<'de> Deserializer<'de> for &'de Value {
    type Error = Error;

    forward_to_reader!(InValue::root);
}
