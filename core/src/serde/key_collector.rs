//! The serializer of a map's keys, which become strings.

use serde_core::ser::{Error as _, Impossible, Serialize, Serializer};

use super::collector::{Collected, Refusal};
use crate::builder::Builder;

pub(super) struct KeyCollector<'a>(pub &'a mut Builder);

type NoKey = Impossible<(), Refusal>;

#[cold]
fn refuse<T>(what: &str) -> Collected<T> {
    Err(Refusal::custom(format_args!(
        "a key must be a string, a number, a boolean or a unit variant, not {what}"
    )))
}

macro_rules! displayed {
    ($($method:ident: $type:ty),+ $(,)?) => {$(
        fn $method(self, key: $type) -> Collected {
            self.collect_str(&key)
        }
    )+};
}

macro_rules! refused {
    ($($method:ident($($type:ty),*) -> $result:ty: $what:literal),+ $(,)?) => {$(
        fn $method(self $(, _: $type)*) -> Collected<$result> {
            refuse($what)
        }
    )+};
}

impl Serializer for KeyCollector<'_> {
    type Ok = ();
    type Error = Refusal;
    type SerializeSeq = NoKey;
    type SerializeTuple = NoKey;
    type SerializeTupleStruct = NoKey;
    type SerializeTupleVariant = NoKey;
    type SerializeMap = NoKey;
    type SerializeStruct = NoKey;
    type SerializeStructVariant = NoKey;

    #[inline]
    fn serialize_str(self, key: &str) -> Collected {
        self.0.key(key);
        Ok(())
    }

    displayed! {
        serialize_bool: bool, serialize_char: char, serialize_f32: f32, serialize_f64: f64,
        serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64,
        serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64,
        serialize_i128: i128, serialize_u128: u128,
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Collected {
        self.serialize_str(variant)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, key: &T) -> Collected {
        key.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, key: &T) -> Collected {
        key.serialize(self)
    }

    fn serialize_newtype_variant<T: ?Sized>(self, _: &str, _: u32, _: &str, _: &T) -> Collected {
        refuse("a variant with content")
    }

    refused! {
        serialize_bytes(&[u8]) -> (): "bytes",
        serialize_none() -> (): "`None`",
        serialize_unit() -> (): "`()`",
        serialize_unit_struct(&str) -> (): "a struct",
        serialize_seq(Option<usize>) -> NoKey: "a sequence",
        serialize_tuple(usize) -> NoKey: "a tuple",
        serialize_tuple_struct(&str, usize) -> NoKey: "a struct",
        serialize_tuple_variant(&str, u32, &str, usize) -> NoKey: "a variant with content",
        serialize_map(Option<usize>) -> NoKey: "a map",
        serialize_struct(&str, usize) -> NoKey: "a struct",
        serialize_struct_variant(&str, u32, &str, usize) -> NoKey: "a variant with content",
    }
}
