//! The deserializer of keys. TOML's keys are strings; a map's may be numbers, booleans or enums.

use serde_core::de::value::StrDeserializer;
use serde_core::de::{Deserializer, Error as _, Unexpected, Visitor};
use serde_core::forward_to_deserialize_any;

use super::failure::Failure;
use super::node::Node;
use super::reader::Read;
use super::side_channel::{DATETIME, SPANNED, TOML_SPANNED, VALUE};
use super::spanned;

pub(super) struct KeyReader<N>(pub N);

macro_rules! parse_key {
    ($($method:ident => $visit:ident),+ $(,)?) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
            match self.0.key().parse() {
                Ok(parsed) => visitor.$visit(parsed),
                Err(_) => Err(Failure::invalid_value(Unexpected::Str(self.0.key()), &visitor)),
            }
        }
    )+};
}

impl<'de, N: Node<'de>> Deserializer<'de> for KeyReader<N> {
    type Error = Failure;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.0.borrowed_key() {
            Some(borrowed) => visitor.visit_borrowed_str(borrowed),
            None => visitor.visit_str(self.0.key()),
        }
    }

    parse_key! {
        deserialize_bool => visit_bool,
        deserialize_i8 => visit_i8,
        deserialize_i16 => visit_i16,
        deserialize_i32 => visit_i32,
        deserialize_i64 => visit_i64,
        deserialize_i128 => visit_i128,
        deserialize_u8 => visit_u8,
        deserialize_u16 => visit_u16,
        deserialize_u32 => visit_u32,
        deserialize_u64 => visit_u64,
        deserialize_u128 => visit_u128,
        deserialize_f32 => visit_f32,
        deserialize_f64 => visit_f64,
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, name: &str, visitor: V) -> Read<V::Value> {
        match name {
            SPANNED => spanned::visit(self.0.range(true), self, visitor),
            DATETIME | VALUE => self.deserialize_any(visitor),
            _ => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        match name {
            TOML_SPANNED => spanned::visit_fields(self.0.range(true), fields, self, visitor),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        visitor.visit_enum(StrDeserializer::new(self.0.key()))
    }

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier
        ignored_any
    }
}
