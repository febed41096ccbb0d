//! The functions that make, change and free values.

use std::ffi::c_char;
use std::ptr;

use tomlrs::host::parse_integer;
use tomlrs::{Data, Error, ErrorKind, Item, Path, Result};

use super::{Built, Value};
use crate::boundary::{ErrorOut, Text, invalid, required, sized, utf8};
use crate::datetime::Datetime;
use crate::options::{self, Style};
use crate::status::Status;

/// A value that C gives up: NULL or valid. It may be a borrowed one whose `const` was cast away.
#[repr(transparent)]
pub struct Taken(*mut Value);

impl Taken {
    /// Call this before anything can fail, since a failed call must free the value too.
    pub fn take(self) -> Result<Value> {
        // SAFETY: the pointer is NULL or valid.
        let value = required(unsafe { self.0.as_ref() }, "taken").map_err(|error| {
            error.with_hint("tomlrs_new_string gives NULL for text that is NULL or not UTF-8")
        })?;
        value.check_owned()?;
        // SAFETY: a built value that is nobody's child was handed to C as a box.
        Ok(*unsafe { Box::from_raw(self.0) })
    }
}

impl Value {
    pub fn from_item(item: Item) -> Self {
        Built::from_core(item).into()
    }

    /// A scalar, or an empty container.
    pub fn from_data(data: Data) -> Self {
        Built::new(data).into()
    }

    fn check_owned(&self) -> Result<()> {
        if self.built().is_none_or(Built::is_child) {
            return Err(invalid("the value is borrowed from a tree or from another value")
                .with_hint("make one of your own with tomlrs_copy"));
        }
        Ok(())
    }
}

fn new(data: Data) -> Box<Value> {
    Box::new(Value::from_data(data))
}

/// Runs a change that puts `taken` into `target`.
fn put(
    target: Option<&mut Value>,
    taken: Taken,
    error: ErrorOut,
    change: impl FnOnce(&mut Value, Value) -> Result<()>,
) -> Status {
    error.status(|| {
        if target.as_deref().is_some_and(|target| ptr::eq(target, taken.0)) {
            return Err(Error::new(ErrorKind::Cycle, "a value cannot be put into itself"));
        }
        let new = taken.take()?;
        change(owned(target)?, new)
    })
}

fn owned(target: Option<&mut Value>) -> Result<&mut Value> {
    let target = required(target, "target")?;
    target.check_owned().map(|()| target)
}

fn parse(path: Text) -> Result<Path> {
    Path::parse(path.required("path")?)
}

/// A new empty table.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_table() -> Box<Value> {
    new(Data::Table)
}

/// A new empty array.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_array() -> Box<Value> {
    new(Data::Array)
}

/// A new string with a copy of `text`; NULL if that is NULL or not UTF-8.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_string(text: Text) -> Option<Box<Value>> {
    Some(new(Data::String(text.required("text").ok()?)))
}

/// As tomlrs_new_string, for `length` bytes that may include NUL.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_new_string_n(text: *const c_char, length: usize) -> Option<Box<Value>> {
    // SAFETY: the text has this length.
    let bytes = unsafe { sized(text, length, "text") }.ok()?;
    Some(new(Data::String(utf8(bytes, "text").ok()?)))
}

/// A new integer.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_integer(number: i64) -> Box<Value> {
    new(Data::Integer(number))
}

/// A new integer from an unsigned one. Past INT64_MAX, writing it takes the option big_integers.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_unsigned(number: u64) -> Box<Value> {
    Box::new(Built::from_core(&tomlrs::Value::from_u128(number.into())).into())
}

/// A new integer of up to 128 bits, from decimal digits with an optional sign.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_big_integer(digits: Text, error: ErrorOut) -> Option<Box<Value>> {
    error.boxed(|| Ok(Built::from_core(&parse_integer(digits.required("digits")?)?).into()))
}

/// A new float.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_float(number: f64) -> Box<Value> {
    new(Data::Float(number))
}

/// A new float with the shortest digits of a `float`: 0.1f is 0.1, not 0.10000000149011612.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_float32(number: f32) -> Box<Value> {
    new(Data::Float(tomlrs::Value::from(number).as_float().unwrap_or(number.into())))
}

/// A new boolean.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_bool(truth: bool) -> Box<Value> {
    new(Data::Boolean(truth))
}

/// A new date or time. It fails if a field is out of range.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_datetime(
    datetime: Option<&Datetime>,
    error: ErrorOut,
) -> Option<Box<Value>> {
    error.guard(|| Ok(new(Data::Datetime(required(datetime, "datetime")?.checked()?)))).ok()
}

/// A new null. TOML has none: encoding it takes the option skip_nulls or write_nulls.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_null() -> Box<Value> {
    new(Data::Null)
}

/// A new value from its TOML text, such as "0o644", which is written with that spelling. Text that is
/// not one value is refused.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_new_raw(text: Text, error: ErrorOut) -> Option<Box<Value>> {
    error.boxed(|| {
        let raw = tomlrs::raw(text.required("text")?)?;
        let mut value = Value::from(Built::from_core(&raw));
        value.built_mut().style = raw.style().cloned().map(Box::new);
        Ok(value)
    })
}

/// A deep copy of any value, which you own and may change; NULL for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_copy(value: Option<&Value>) -> Option<Box<Value>> {
    Some(Box::new(Built::copy_of(value?).into()))
}

/// Gives a value a style, in place of any that it had, and hands it back.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_styled(
    taken: Taken,
    style: *const Style,
    error: ErrorOut,
) -> Option<Box<Value>> {
    error.boxed(|| {
        let mut value = taken.take()?;
        // SAFETY: the style is NULL or initialised.
        let mut style = unsafe { options::read(style) }?;
        style.verbatim = value.built_mut().take_spelling();
        value.built_mut().style = Some(Box::new(style));
        Ok(value)
    })
}

/// Sets one key of the table `target`. A key that is there keeps its place, and a new one goes last.
/// The key is taken as it is: "a.b" is one key.
///
/// Here and in the functions below, `target` must be a value that you own, and pointers borrowed
/// from it end with the call. If `taken` is `target` itself, the call fails and it stays yours.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_set(
    target: Option<&mut Value>,
    key: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    put(target, taken, error, |table, new| table.set(&[key.required("key")?.into()], new))
}

/// As tomlrs_set, for a key of `length` bytes that may include NUL.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_set_n(
    target: Option<&mut Value>,
    key: *const c_char,
    length: usize,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    put(target, taken, error, |table, new| {
        // SAFETY: the key has this length.
        let key = unsafe { sized(key, length, "key") }?;
        table.set(&[utf8(key, "key")?.into()], new)
    })
}

/// Adds an element at the end of the array `target`.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_append(target: Option<&mut Value>, taken: Taken, error: ErrorOut) -> Status {
    put(target, taken, error, |array, new| array.append(&[], new))
}

/// Sets the value at a path within `target`, and makes the tables that are missing on the way.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_set_in(
    target: Option<&mut Value>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    put(target, taken, error, |root, new| root.set(parse(path)?.segments(), new))
}

/// Adds an element at the end of the array at a path within `target`.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_append_in(
    target: Option<&mut Value>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    put(target, taken, error, |root, new| root.append(parse(path)?.segments(), new))
}

/// Inserts an element into an array within `target`. The path ends in the index that it will have.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_insert_in(
    target: Option<&mut Value>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    put(target, taken, error, |root, new| root.insert(parse(path)?.segments(), new))
}

/// Removes and frees the entry or element at a path within `target`.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_remove_in(target: Option<&mut Value>, path: Text, error: ErrorOut) -> Status {
    error.status(|| owned(target)?.remove(parse(path)?.segments()))
}

/// Frees a value that you own, with all that is in it.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_value_free(taken: Taken) {
    drop(taken.take());
}
