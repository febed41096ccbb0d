//! Dates and times as one struct.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use tomlrs::{Date, Offset, Result, Time};

use crate::boundary::{ErrorOut, Text, required, write};
use crate::status::Status;

/// Any of TOML's four kinds of date and time. The fields of an absent part are 0.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Datetime {
    /// Whether year, month and day count.
    has_date: bool,
    /// Whether hour, minute, second and nanosecond count.
    has_time: bool,
    /// Whether offset_minutes counts. That needs a date and a time.
    has_offset: bool,
    /// From 0 to 9999.
    year: i32,
    /// From 1 to 12.
    month: i32,
    /// From 1 to 31.
    day: i32,
    /// From 0 to 23.
    hour: i32,
    /// From 0 to 59.
    minute: i32,
    /// From 0 to 59, or 60 for a leap second.
    second: i32,
    /// From 0 to 999999999. Further digits in the text are cut.
    nanosecond: i32,
    /// Minutes east of UTC. 0 is written as `Z`.
    offset_minutes: i32,
}

impl From<tomlrs::Datetime> for Datetime {
    fn from(datetime: tomlrs::Datetime) -> Self {
        let mut fields = Self::default();
        if let Some(Date { year, month, day }) = datetime.date() {
            fields.has_date = true;
            (fields.year, fields.month, fields.day) = (year.into(), month.into(), day.into());
        }
        if let Some(Time { hour, minute, second, nanosecond }) = datetime.time() {
            fields.has_time = true;
            (fields.hour, fields.minute) = (hour.into(), minute.into());
            (fields.second, fields.nanosecond) = (second.into(), nanosecond as i32);
        }
        if let Some(offset) = datetime.offset() {
            (fields.has_offset, fields.offset_minutes) = (true, offset.minutes().into());
        }
        fields
    }
}

impl Datetime {
    /// A field too large for the core's type becomes that type's largest, which the core refuses.
    pub fn checked(&self) -> Result<tomlrs::Datetime> {
        let byte = |field: i32| field.try_into().unwrap_or(u8::MAX);
        let date = Date {
            year: self.year.try_into().unwrap_or(u16::MAX),
            month: byte(self.month),
            day: byte(self.day),
        };
        let time = Time {
            hour: byte(self.hour),
            minute: byte(self.minute),
            second: byte(self.second),
            nanosecond: self.nanosecond.try_into().unwrap_or(u32::MAX),
        };
        let offset = match self.offset_minutes {
            0 => Offset::Z,
            minutes => Offset::Minutes(minutes.try_into().unwrap_or(i16::MAX)),
        };
        tomlrs::Datetime::new(
            self.has_date.then_some(date),
            self.has_time.then_some(time),
            self.has_offset.then_some(offset),
        )
    }
}

/// Reads a date or time that is written as in TOML, such as "1979-05-27T07:32:00Z".
#[unsafe(no_mangle)]
extern "C" fn tomlrs_parse_datetime(
    text: Text,
    out: Option<&mut MaybeUninit<Datetime>>,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        text.required("text")?.parse::<tomlrs::Datetime>().map(|read| write(out, read.into()))
    })
}

/// The TOML text of a date or time. Free it with tomlrs_string_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_format_datetime(datetime: Option<&Datetime>, error: ErrorOut) -> *mut c_char {
    error.text(|| Ok(required(datetime, "datetime")?.checked()?.to_string()))
}
