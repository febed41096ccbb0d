//! The functions that look into values.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr;
use std::str::FromStr;

use tomlrs::{Data, Path};

use super::Value;
use crate::boundary::{ErrorOut, Text, sized, write};
use crate::datetime::Datetime;
use crate::status::Status;

/// The type of a value.
#[allow(non_camel_case_types)]
#[repr(C)]
pub enum Kind {
    /// There is no value: the pointer is NULL.
    TOMLRS_KIND_MISSING = 0,
    /// A table.
    TOMLRS_KIND_TABLE = 1,
    /// An array.
    TOMLRS_KIND_ARRAY = 2,
    /// A string.
    TOMLRS_KIND_STRING = 3,
    /// An integer: of 64 bits, or with the option big_integers of up to 128.
    TOMLRS_KIND_INTEGER = 4,
    /// A float.
    TOMLRS_KIND_FLOAT = 5,
    /// A boolean.
    TOMLRS_KIND_BOOLEAN = 6,
    /// A date with a time and an offset.
    TOMLRS_KIND_OFFSET_DATE_TIME = 7,
    /// A date with a time.
    TOMLRS_KIND_LOCAL_DATE_TIME = 8,
    /// A date.
    TOMLRS_KIND_LOCAL_DATE = 9,
    /// A time.
    TOMLRS_KIND_LOCAL_TIME = 10,
    /// A null, which only the options allow_null and allow_empty_values decode.
    TOMLRS_KIND_NULL = 11,
}

impl From<tomlrs::Kind> for Kind {
    fn from(kind: tomlrs::Kind) -> Self {
        match kind {
            tomlrs::Kind::Table => Self::TOMLRS_KIND_TABLE,
            tomlrs::Kind::Array => Self::TOMLRS_KIND_ARRAY,
            tomlrs::Kind::String => Self::TOMLRS_KIND_STRING,
            tomlrs::Kind::Integer => Self::TOMLRS_KIND_INTEGER,
            tomlrs::Kind::Float => Self::TOMLRS_KIND_FLOAT,
            tomlrs::Kind::Boolean => Self::TOMLRS_KIND_BOOLEAN,
            tomlrs::Kind::OffsetDateTime => Self::TOMLRS_KIND_OFFSET_DATE_TIME,
            tomlrs::Kind::LocalDateTime => Self::TOMLRS_KIND_LOCAL_DATE_TIME,
            tomlrs::Kind::LocalDate => Self::TOMLRS_KIND_LOCAL_DATE,
            tomlrs::Kind::LocalTime => Self::TOMLRS_KIND_LOCAL_TIME,
            _ => Self::TOMLRS_KIND_NULL,
        }
    }
}

fn get<'a>(table: Option<&'a Value>, key: &[u8]) -> Option<&'a Value> {
    table?.children().get(table?.find(key)?)
}

/// Writes what `pick` finds in the value, or says why there is nothing.
fn read<'a, T>(
    value: Option<&'a Value>,
    out: Option<&mut MaybeUninit<T>>,
    pick: impl FnOnce(&'a Value) -> Option<T>,
) -> Status {
    let Some(value) = value else { return Status::TOMLRS_ERROR_NOT_FOUND };
    let Some(picked) = pick(value) else { return Status::TOMLRS_ERROR_WRONG_TYPE };
    write(out, picked);
    Status::TOMLRS_OK
}

/// The value of a key, taken as it is; NULL if there is none, or `table` is no table.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_get(table: Option<&Value>, key: Text) -> Option<&Value> {
    get(table, key.bytes()?)
}

/// As tomlrs_get, for a key of `length` bytes that may include NUL.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_get_n(
    table: Option<&Value>,
    key: *const c_char,
    length: usize,
) -> Option<&Value> {
    // SAFETY: the key has this length.
    get(table, unsafe { sized(key, length, "key") }.ok()?)
}

/// The value at a path within `value`; NULL if there is none, or the path is misspelled.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_get_in(value: Option<&Value>, path: Text) -> Option<&Value> {
    let path = ErrorOut::IGNORED.guard(|| Path::parse(path.required("path")?)).ok()?;
    let (found, rest) = value?.reach(path.segments());
    rest.is_empty().then_some(found)
}

/// The element of an array, or the entry of a table, at an index from 0 in the order of the file;
/// NULL past the end. It takes constant time.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_at(container: Option<&Value>, index: usize) -> Option<&Value> {
    container?.children().get(index)
}

/// The number of elements or entries; 0 for any other value, and for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_length(container: Option<&Value>) -> usize {
    container.map_or(0, |container| container.children().len())
}

/// The key that a value has in its table; NULL for an element or a root. It ends in NUL, and lives
/// as long as the value. `length` tells where a key that includes NUL ends.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_key(
    value: Option<&Value>,
    length: Option<&mut MaybeUninit<usize>>,
) -> *const c_char {
    let Some(key) = value.and_then(Value::key) else { return ptr::null() };
    write(length, key.len());
    key.as_ptr().cast()
}

/// The type of a value.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_kind_of(value: Option<&Value>) -> Kind {
    value.map_or(Kind::TOMLRS_KIND_MISSING, |value| value.kind().into())
}

/// Reads a string. It ends in NUL, and lives as long as the value. `length` tells where a string
/// that includes NUL ends.
///
/// This and the other tomlrs_as functions give TOMLRS_ERROR_NOT_FOUND for NULL, and
/// TOMLRS_ERROR_WRONG_TYPE for another type. Then `*out` stays, so it can hold a default.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_string(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<*const c_char>>,
    length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    read(value, out, |value| {
        let text = value.string()?;
        write(length, text.len());
        Some(text.as_ptr().cast())
    })
}

/// Writes an integer, if `T` can hold it.
fn read_integer<T: TryFrom<i64> + FromStr>(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<T>>,
) -> Status {
    let Some(value) = value else { return Status::TOMLRS_ERROR_NOT_FOUND };
    let integer = match (value.data(), value.big_integer()) {
        (Data::Integer(integer), _) => integer.try_into().ok(),
        (_, Some(digits)) => digits.parse().ok(),
        _ => return Status::TOMLRS_ERROR_WRONG_TYPE,
    };
    let Some(integer) = integer else { return Status::TOMLRS_ERROR_OUT_OF_RANGE };
    write(out, integer);
    Status::TOMLRS_OK
}

/// Reads an integer. A big one gives TOMLRS_ERROR_OUT_OF_RANGE.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_integer(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<i64>>,
) -> Status {
    read_integer(value, out)
}

/// Reads an integer from 0 to UINT64_MAX; any other gives TOMLRS_ERROR_OUT_OF_RANGE.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_unsigned(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<u64>>,
) -> Status {
    read_integer(value, out)
}

/// Reads the decimal digits of an integer that int64_t cannot hold; a smaller one is another type.
/// They end in NUL, and live as long as the value.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_big_integer(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    read(value, out, |value| Some(value.big_integer()?.as_ptr().cast()))
}

/// Reads a float. An integer is another type; tomlrs_as_number reads both.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_float(value: Option<&Value>, out: Option<&mut MaybeUninit<f64>>) -> Status {
    read(value, out, |it| if let Data::Float(number) = it.data() { Some(number) } else { None })
}

/// Reads a float, or an integer as the nearest double.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_number(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<f64>>,
) -> Status {
    read(value, out, Value::number)
}

/// Reads a boolean.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_bool(value: Option<&Value>, out: Option<&mut MaybeUninit<bool>>) -> Status {
    read(value, out, |it| if let Data::Boolean(truth) = it.data() { Some(truth) } else { None })
}

/// Reads any of the four kinds of date and time.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_as_datetime(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<Datetime>>,
) -> Status {
    read(
        value,
        out,
        |it| if let Data::Datetime(when) = it.data() { Some(when.into()) } else { None },
    )
}
