//! Encoding, under the names that the `toml` crate has for it.

use std::fmt::{self, Display};
use std::ops::Deref;

use serde_core::ser::{self, Serialize};

use super::collector::{self, Collected, Collector, Mode, Refusal};
use crate::builder::Builder;
use crate::options::DEFAULT_MAX_DEPTH;
use crate::{EncodeOptions, ErrorKind, Style, Value, encode};

/// An [`Error`](crate::Error) from this module.
///
/// It is a type of its own so that a program's error can have a `From` for both this and
/// [`de::Error`](crate::de::Error).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(crate::Error);

type Result<T = ()> = std::result::Result<T, Error>;

impl Deref for Error {
    type Target = crate::Error;

    fn deref(&self) -> &crate::Error {
        &self.0
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self(error)
    }
}

impl From<Error> for crate::Error {
    fn from(error: Error) -> Self {
        error.0
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl std::error::Error for Error {}

impl ser::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self(crate::Error::new(ErrorKind::UnsupportedValue, message.to_string()))
    }
}

/// [`to_string`](crate::to_string) with this module's error.
///
/// # Errors
///
/// As for [`crate::to_string`].
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    Ok(crate::to_string(value)?)
}

/// Encodes as the `toml` crate's function of this name does: an array of several elements has a line
/// for each, and a string takes the quotes that spare it escapes.
///
/// ```
/// let table: tomlrs::Table = "ports = [80, 443]".parse()?;
/// assert_eq!(tomlrs::to_string_pretty(&table)?, "ports = [\n    80,\n    443,\n]\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`crate::to_string`].
pub fn to_string_pretty<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    Ok(encode_pretty(&collector::collect(value, DEFAULT_MAX_DEPTH, false)?)?)
}

fn for_types() -> EncodeOptions {
    EncodeOptions::new().big_integers(true)
}

fn encode_pretty(builder: &Builder) -> crate::Result<String> {
    let mut value = builder.to_value()?;
    prettify(&mut value);
    crate::encode_with(&value, &for_types().line_width(usize::MAX).multiline_strings(true))
}

fn prettify(value: &mut Value) {
    let is_section = encode::is_section(value);
    let style = match value.plain_mut() {
        Value::Table(table) => return table.iter_mut().for_each(|(_, entry)| prettify(entry)),
        Value::Array(elements) => {
            elements.iter_mut().for_each(prettify);
            (elements.len() > 1 && !is_section).then(|| Style::new().block(true))
        }
        Value::String(text) => text.contains(['"', '\\']).then(|| Style::new().literal(true)),
        _ => None,
    };
    if let Some(style) = style {
        let own = value.style().cloned().unwrap_or_default();
        *value = std::mem::replace(value, Value::Null).styled(style).styled(own);
    }
}

/// What a [`Serializer`] appends to.
pub type Buffer = String;

/// A [`serde::Serializer`](ser::Serializer) of a whole file, for crates that wrap one. Otherwise call
/// [`to_string`].
///
/// ```
/// use serde::Serialize;
///
/// let mut text = String::new();
/// std::collections::BTreeMap::from([("cups", 2)]).serialize(tomlrs::Serializer::new(&mut text))?;
/// assert_eq!(text, "cups = 2\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Debug)]
pub struct Serializer<'a>(Output<'a>);

/// A [`Serializer`] of one value, as it stands after an `=`.
#[derive(Debug)]
pub struct ValueSerializer<'a>(Output<'a>);

impl<'a> Serializer<'a> {
    /// Appends to `out` what [`to_string`] gives.
    pub fn new(out: &'a mut String) -> Self {
        Self(Output { out, encode: |builder| builder.encode(&for_types()) })
    }

    /// Appends to `out` what [`to_string_pretty`] gives.
    pub fn pretty(out: &'a mut String) -> Self {
        Self(Output { out, encode: encode_pretty })
    }
}

impl<'a> ValueSerializer<'a> {
    /// Appends the value to `out`, on one line.
    pub fn new(out: &'a mut String) -> Self {
        let encode = |builder: &Builder| {
            let mut text = String::new();
            encode::write_inline(&mut text, &builder.to_value()?, &for_types(), true)?;
            Ok(text)
        };
        Self(Output { out, encode })
    }
}

#[derive(Debug)]
struct Output<'a> {
    out: &'a mut String,
    encode: fn(&Builder) -> crate::Result<String>,
}

/// A value that is being collected. A [`Collector`] only borrows its builder, so each call makes one.
#[doc(hidden)]
pub struct Compound<'a> {
    output: Output<'a>,
    builder: Builder,
    mode: Mode,
}

impl<'a> Compound<'a> {
    fn new(output: Output<'a>) -> Self {
        Self { output, builder: Builder::new(DEFAULT_MAX_DEPTH), mode: Mode::default() }
    }

    fn collect<T>(&mut self, step: impl FnOnce(Collector<'_>) -> Collected<T>) -> Result<T> {
        let outcome = step(Collector { builder: &mut self.builder, mode: self.mode });
        outcome.map_err(|refusal: Refusal| Error(refusal.locate(&self.builder)))
    }

    fn finish(mut self, step: impl FnOnce(Collector<'_>) -> Collected) -> Result {
        self.collect(step)?;
        self.output.out.push_str(&(self.output.encode)(&self.builder)?);
        Ok(())
    }
}

macro_rules! serializer {
    ($name:ident) => {
        impl<'a> ser::Serializer for $name<'a> {
            type Ok = ();
            type Error = Error;
            type SerializeSeq = Compound<'a>;
            type SerializeTuple = Compound<'a>;
            type SerializeTupleStruct = Compound<'a>;
            type SerializeTupleVariant = Compound<'a>;
            type SerializeMap = Compound<'a>;
            type SerializeStruct = Compound<'a>;
            type SerializeStructVariant = Compound<'a>;

            serializer! { @whole
                serialize_bool(value: bool) serialize_char(value: char) serialize_str(value: &str)
                serialize_i8(value: i8) serialize_i16(value: i16) serialize_i32(value: i32)
                serialize_i64(value: i64) serialize_i128(value: i128) serialize_u8(value: u8)
                serialize_u16(value: u16) serialize_u32(value: u32) serialize_u64(value: u64)
                serialize_u128(value: u128) serialize_f32(value: f32) serialize_f64(value: f64)
                serialize_bytes(value: &[u8]) serialize_none() serialize_unit()
                serialize_some<T>(value: &T) serialize_unit_struct(name: &'static str)
                serialize_unit_variant(name: &'static str, index: u32, variant: &'static str)
                serialize_newtype_struct<T>(name: &'static str, value: &T)
                serialize_newtype_variant<T>(name: &'static str, index: u32, variant: &'static str, value: &T)
            }

            serializer! { @opening
                serialize_seq(length: Option<usize>) serialize_map(length: Option<usize>)
                serialize_tuple(length: usize)
                serialize_tuple_struct(name: &'static str, length: usize)
                serialize_struct(name: &'static str, length: usize)
                serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str, length: usize)
                serialize_struct_variant(name: &'static str, index: u32, variant: &'static str, length: usize)
            }
        }
    };
    (@whole $($method:ident$(<$generic:ident>)?($($name:ident: $type:ty),*))+) => {$(
        fn $method$(<$generic: Serialize + ?Sized>)?(self, $($name: $type),*) -> Result {
            Compound::new(self.0).finish(|it| ser::Serializer::$method(it, $($name),*))
        }
    )+};
    (@opening $($method:ident($($name:ident: $type:ty),*))+) => {$(
        fn $method(self, $($name: $type),*) -> Result<Compound<'a>> {
            let mut compound = Compound::new(self.0);
            compound.mode = compound.collect(|it| Ok(ser::Serializer::$method(it, $($name),*)?.mode))?;
            Ok(compound)
        }
    )+};
}

serializer!(Serializer);
serializer!(ValueSerializer);

macro_rules! compound {
    ($($trait:ident: $($method:ident($($key:ident)?))+;)+) => {$(
        impl ser::$trait for Compound<'_> {
            type Ok = ();
            type Error = Error;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Result {
                self.collect(|mut it| ser::$trait::$method(&mut it, $($key,)? value))
            })+

            fn end(self) -> Result {
                self.finish(|it| ser::$trait::end(it))
            }
        }
    )+};
}

compound! {
    SerializeSeq: serialize_element();
    SerializeTuple: serialize_element();
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeMap: serialize_key() serialize_value();
    SerializeStruct: serialize_field(key);
    SerializeStructVariant: serialize_field(key);
}
