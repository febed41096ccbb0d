//! The serializer of values. It fills a builder, as the other hosts do.

use std::fmt::{self, Display};

use serde_core::ser::{self, Serialize, Serializer};

use super::key_collector::KeyCollector;
use super::side_channel::{DATETIME, STYLE, STYLED, TOML_DATETIME};
use crate::builder::Builder;
use crate::{Data, Error, ErrorKind, MAX_DEPTH_CEILING, Value, value};

/// Collects `value`. A `None` in a table is left out, or with `keep_none` becomes a null.
pub(super) fn collect<T: Serialize + ?Sized>(
    value: &T,
    max_depth: usize,
    keep_none: bool,
) -> crate::Result<Builder> {
    collect_in(value, max_depth, Mode { keep_none, ..Mode::default() })
}

/// Like [`collect`], but equal values give equal results. It replaces what `builder` holds.
pub(super) fn collect_for_saving<T: Serialize + ?Sized>(
    value: &T,
    keep_none: bool,
    builder: &mut Builder,
) -> crate::Result<()> {
    builder.reset(MAX_DEPTH_CEILING);
    fill(builder, value, Mode { keep_none, sorts_hashed: true, ..Mode::default() })
}

/// Like [`collect`], but a big integer is an error, as it is in the `toml` crate's `Value`.
pub(super) fn collect_64_bits<T: Serialize>(value: &T) -> crate::Result<Value> {
    let mode = Mode { refuses_big_integers: true, ..Mode::default() };
    collect_in(value, MAX_DEPTH_CEILING, mode)?.to_value()
}

fn collect_in<T: Serialize + ?Sized>(
    value: &T,
    max_depth: usize,
    mode: Mode,
) -> crate::Result<Builder> {
    let mut builder = Builder::new(max_depth);
    fill(&mut builder, value, mode).map(|()| builder)
}

fn fill<T: Serialize + ?Sized>(builder: &mut Builder, value: &T, mode: Mode) -> crate::Result<()> {
    value.serialize(Collector { builder, mode }).map_err(|refusal| refusal.locate(builder))
}

#[derive(Debug)]
pub(super) enum Refusal {
    /// The error has its path.
    Located(Error),
    /// The error is about the value that was next.
    Value(Error),
}

pub(super) type Collected<T = ()> = Result<T, Refusal>;

impl Refusal {
    /// The builder has not moved since the failure, and so still knows the path.
    pub fn locate(self, builder: &Builder) -> Error {
        match self {
            Refusal::Located(error) => error,
            Refusal::Value(error) => error.with_path(builder.path()),
        }
    }

    fn into_error(self) -> Error {
        let (Refusal::Located(error) | Refusal::Value(error)) = self;
        error
    }
}

impl Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Refusal::Located(error) | Refusal::Value(error)) = self;
        formatter.write_str(error.message())
    }
}

impl std::error::Error for Refusal {}

impl ser::Error for Refusal {
    fn custom<T: Display>(message: T) -> Self {
        Refusal::Value(Error::new(ErrorKind::UnsupportedValue, message.to_string()))
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Mode {
    keep_none: bool,
    /// The value belongs to a key that may be left out.
    is_optional: bool,
    strings_are_dates: bool,
    /// The struct is the `toml` crate's `Datetime`, and so no table.
    is_foreign_date: bool,
    /// Sort the elements of a hash set, whose order is chance.
    sorts_hashed: bool,
    refuses_big_integers: bool,
}

pub(super) struct Collector<'a> {
    pub builder: &'a mut Builder,
    pub mode: Mode,
}

impl Collector<'_> {
    #[inline]
    fn child<T: Serialize + ?Sized>(&mut self, value: &T, is_optional: bool) -> Collected {
        value
            .serialize(Collector { builder: self.builder, mode: Mode { is_optional, ..self.mode } })
    }

    #[inline]
    fn field<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Collected {
        self.builder.key(key);
        self.child(value, true)
    }

    #[inline]
    fn open(self, begin: fn(&mut Builder) -> crate::Result<()>) -> Collected<Self> {
        begin(self.builder).map_err(Refusal::Located)?;
        Ok(self)
    }

    /// A variant with content is a table whose one key is its name.
    fn open_variant(self, variant: &str) -> Collected<Self> {
        let this = self.open(Builder::begin_distinct_table)?;
        this.builder.key(variant);
        Ok(this)
    }

    #[inline]
    fn close(self, levels: usize) -> Collected {
        (0..levels).try_for_each(|_| self.builder.end()).map_err(Refusal::Located)
    }

    fn wide_integer(self, integer: &Value) -> Collected {
        match integer.as_big_integer().filter(|_| self.mode.refuses_big_integers) {
            Some(digits) => Err(Refusal::Value(value::big_integer::past_64_bits(digits))),
            None => self.builder.value(integer).map_err(Refusal::Located),
        }
    }

    fn sorted_children(&mut self, elements: impl Iterator<Item: Serialize>) -> Collected {
        let mode = Mode { is_optional: false, ..self.mode };
        let levels = MAX_DEPTH_CEILING.saturating_sub(self.builder.depth());
        let values = elements.map(|element| collect_in(&element, levels, mode)?.to_value());
        let mut values = values.collect::<crate::Result<Vec<_>>>().map_err(Refusal::Value)?;
        values.sort_by_cached_key(|value| match value.data() {
            Data::Integer(integer) => (integer, String::new()),
            Data::String(text) => (0, text.to_owned()),
            _ => (0, format!("{value:?}")),
        });
        values.iter().try_for_each(|value| self.builder.value(value)).map_err(Refusal::Located)
    }
}

/// serde hands over a set as it does a list, so only the name of its type tells. Should the name ever
/// be spelled otherwise, a save would reorder the set's elements in the file, and lose nothing.
fn is_hash_set<T>() -> bool {
    std::any::type_name::<T>().split('<').next().is_some_and(|name| name.ends_with("HashSet"))
}

macro_rules! scalars {
    ($($method:ident($type:ty) => $push:ident),+ $(,)?) => {$(
        #[inline]
        fn $method(self, value: $type) -> Collected {
            self.builder.$push(value.into());
            Ok(())
        }
    )+};
}

impl Serializer for Collector<'_> {
    type Ok = ();
    type Error = Refusal;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    scalars! {
        serialize_bool(bool) => boolean,
        serialize_i8(i8) => integer,
        serialize_i16(i16) => integer,
        serialize_i32(i32) => integer,
        serialize_i64(i64) => integer,
        serialize_u8(u8) => integer,
        serialize_u16(u16) => integer,
        serialize_u32(u32) => integer,
        serialize_f64(f64) => float,
    }

    fn serialize_u64(self, integer: u64) -> Collected {
        self.serialize_u128(integer.into())
    }

    fn serialize_i128(self, integer: i128) -> Collected {
        self.wide_integer(&Value::from_i128(integer))
    }

    fn serialize_u128(self, integer: u128) -> Collected {
        self.wide_integer(&Value::from_u128(integer))
    }

    fn serialize_f32(self, float: f32) -> Collected {
        self.serialize_f64(value::widen(float))
    }

    fn serialize_char(self, character: char) -> Collected {
        self.serialize_str(character.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, text: &str) -> Collected {
        if self.mode.strings_are_dates {
            self.builder.datetime_text(text).map_err(Refusal::Located)
        } else {
            self.builder.string(text);
            Ok(())
        }
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Collected {
        self.collect_seq(bytes)
    }

    #[inline]
    fn serialize_none(self) -> Collected {
        if self.mode.is_optional && !self.mode.keep_none {
            self.builder.skip();
            return Ok(());
        }
        self.serialize_unit()
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Collected {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Collected {
        self.builder.null();
        Ok(())
    }

    fn serialize_unit_struct(self, _: &str) -> Collected {
        self.open(Builder::begin_distinct_table)?.close(1)
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Collected {
        self.builder.string(variant);
        Ok(())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        mut self,
        name: &str,
        value: &T,
    ) -> Collected {
        match name {
            DATETIME => self.mode.strings_are_dates = true,
            STYLED => self.builder.style(STYLE.take().unwrap_or_default()),
            _ => {}
        }
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Collected {
        let mut table = self.open_variant(variant)?;
        table.child(value, false)?;
        table.close(1)
    }

    #[inline]
    fn serialize_seq(self, _: Option<usize>) -> Collected<Self> {
        self.open(Builder::begin_array)
    }

    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, elements: I) -> Collected {
        let is_sorted = self.mode.sorts_hashed && is_hash_set::<I>();
        let mut array = self.open(Builder::begin_array)?;
        if is_sorted {
            array.sorted_children(elements.into_iter())?;
        } else {
            elements.into_iter().try_for_each(|element| array.child(&element, false))?;
        }
        array.close(1)
    }

    fn serialize_tuple(self, _: usize) -> Collected<Self> {
        self.open(Builder::begin_array)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Collected<Self> {
        self.open(Builder::begin_array)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Collected<Self> {
        self.open_variant(variant)?.open(Builder::begin_array)
    }

    #[inline]
    fn serialize_map(self, _: Option<usize>) -> Collected<Self> {
        self.open(Builder::begin_table)
    }

    /// Even a struct can repeat a key, through `rename` or an enum's tag.
    #[inline]
    fn serialize_struct(mut self, name: &str, _: usize) -> Collected<Self> {
        if name == TOML_DATETIME {
            (self.mode.is_foreign_date, self.mode.strings_are_dates) = (true, true);
            return Ok(self);
        }
        self.open(Builder::begin_table)
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Collected<Self> {
        self.open_variant(variant)?.open(Builder::begin_table)
    }
}

macro_rules! compound {
    ($trait:ident, $method:ident($($key:ident)?) => $add:ident($($flag:literal)?), closes $levels:literal) => {
        impl ser::$trait for Collector<'_> {
            type Ok = ();
            type Error = Refusal;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &str,)? value: &T) -> Collected {
                self.$add($($key,)? value $(, $flag)?)
            }

            #[inline]
            fn end(self) -> Collected {
                self.close($levels)
            }
        }
    };
}

compound!(SerializeSeq, serialize_element() => child(false), closes 1);
compound!(SerializeTuple, serialize_element() => child(false), closes 1);
compound!(SerializeTupleStruct, serialize_field() => child(false), closes 1);
compound!(SerializeTupleVariant, serialize_field() => child(false), closes 2);
compound!(SerializeStructVariant, serialize_field(key) => field(), closes 2);

impl ser::SerializeStruct for Collector<'_> {
    type Ok = ();
    type Error = Refusal;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Collected {
        if !self.mode.is_foreign_date {
            self.builder.key(key);
        }
        self.child(value, true)
    }

    #[inline]
    fn end(self) -> Collected {
        let levels = usize::from(!self.mode.is_foreign_date);
        self.close(levels)
    }
}

impl ser::SerializeMap for Collector<'_> {
    type Ok = ();
    type Error = Refusal;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Collected {
        key.serialize(KeyCollector(self.builder)).map_err(|refusal| {
            Refusal::Located(refusal.into_error().with_path(self.builder.container_path()))
        })
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Collected {
        self.child(value, true)
    }

    #[inline]
    fn end(self) -> Collected {
        self.close(1)
    }
}
