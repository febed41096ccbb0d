//! The deserializer of values.

use serde_core::de::value::StrDeserializer;
use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, Error as _, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};
use serde_core::forward_to_deserialize_any;

use super::dates::{self, Buffering, Decoding};
use super::draft::{PROBE, Use};
use super::failure::Failure;
use super::key_reader::KeyReader;
use super::node::Node;
use super::side_channel::{DATETIME, SPANNED, TOML_SPANNED, VALUE};
use super::{big_integers, spanned};
use crate::value::big_integer;
use crate::{Data, ErrorKind};

pub(super) type Read<T> = Result<T, Failure>;

/// Lets `read` deserialize `root`, and gives a failure its path and position.
pub(super) fn run<'de, N: Node<'de>, T>(
    root: N,
    buffering: Buffering,
    read: impl FnOnce(Reader<N>) -> Read<T>,
) -> crate::Result<T> {
    let _decoding = Decoding::start(buffering);
    read(Reader(root)).map_err(|failure| failure.locate(root))
}

/// Like [`run`], but it can start again, and so suit buffered dates to the type that gets them.
pub(super) fn deserialize<'de, N: Node<'de>, T: de::Deserialize<'de>>(root: N) -> crate::Result<T> {
    attempt(root).0.map_err(|failure| failure.locate(root))
}

/// [`deserialize`] without the cost of placing a failure. It also tells how dates were buffered.
#[inline]
pub(super) fn attempt<'de, N: Node<'de>, T: de::Deserialize<'de>>(root: N) -> (Read<T>, Buffering) {
    let mut buffering = Buffering::OnTrial;
    loop {
        let decoding = Decoding::start(buffering);
        let outcome = T::deserialize(Reader(root));
        let next = match buffering {
            Buffering::OnTrial => decoding.verdict(outcome.is_err()),
            Buffering::AsMap => outcome.is_err().then_some(Buffering::AsString),
            Buffering::AsString => None,
        };
        match next {
            Some(next) => buffering = next,
            None => return (outcome, buffering),
        }
    }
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
        self.0.note(|| if dates::is_buffer(&visitor) { Use::Buffered } else { Use::Other });
        match self.0.data() {
            Data::Null if self.0.is_probe() => visitor.visit_bytes(PROBE),
            Data::Null => visitor.visit_unit(),
            Data::Boolean(boolean) => visitor.visit_bool(boolean),
            Data::Integer(integer) => visitor.visit_i64(integer),
            Data::Float(float) => visitor.visit_f64(float),
            Data::String(digits) if self.0.is_big_integer() => big_integers::visit(digits, visitor),
            Data::String(text) if dates::may_be_date(text) => {
                dates::visit_quoted(text, self.0.borrowed_str(), visitor)
            }
            Data::String(text) => match self.0.borrowed_str() {
                Some(borrowed) => visitor.visit_borrowed_str(borrowed),
                None => visitor.visit_str(text),
            },
            Data::Datetime(datetime) => dates::visit(datetime, visitor)
                .map_err(|failure| failure.found_datetime(datetime.kind())),
            Data::Array => self.visit_array(visitor),
            Data::Table => self.visit_table(visitor),
        }
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.borrowed_str() {
            Some(borrowed) => visitor.visit_borrowed_str(borrowed),
            None => match self.0.data() {
                Data::Datetime(datetime) => visitor
                    .visit_str(datetime.text().as_str())
                    .map_err(|failure: Failure| failure.found_datetime(datetime.kind())),
                _ => self.deserialize_any(visitor),
            },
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
            DATETIME => self.deserialize_str(visitor),
            VALUE => match self.0.data() {
                Data::Datetime(datetime) => {
                    visitor.visit_bytes(datetime.text().as_str().as_bytes())
                }
                Data::String(digits) if self.0.is_big_integer() => match self.0.item() {
                    Some(item) if item.has_big_integers_only_for_types() => {
                        Err(big_integer::not_allowed(digits).into())
                    }
                    _ => visitor.visit_bytes(digits.as_bytes()),
                },
                _ => self.deserialize_any(visitor),
            },
            _ => visitor.visit_newtype_struct(self),
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        match self.0.data() {
            _ if name == TOML_SPANNED => {
                spanned::visit_fields(self.0.range(false), fields, self, visitor)
            }
            Data::Table => {
                self.0.note(|| Use::Struct(fields));
                self.visit_table(visitor)
            }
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
            (Data::String(variant), _) if !self.0.is_big_integer() => {
                visitor.visit_enum(StrDeserializer::new(variant))
            }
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
        self.0.note(|| Use::Ignored);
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
            Err(failure) if element.key().is_empty() => Err(failure.in_element(self.index - 1)),
            Err(failure) => Err(failure.in_value_of(element.key())),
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
        // The `toml` crate also takes a table with the keys 0, 1 and so on.
        let is_numbered = |(index, entry): (usize, N)| entry.key().parse() == Ok(index);
        let is_table = matches!(self.0.data(), Data::Table) && self.0.len() > 0;
        match is_table && self.0.children().enumerate().all(is_numbered) {
            true => self.content(|reader| reader.visit_array(visitor)),
            false => self.content(|reader| reader.deserialize_any(visitor)),
        }
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        self.content(|reader| reader.deserialize_struct("", fields, visitor))
    }
}
