//! The four kinds of date and time.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use crate::{Error, ErrorKind, Kind, Result};

/// A day of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    /// 0 to 9999.
    pub year: u16,
    /// 1 to 12.
    pub month: u8,
    /// 1 to the length of the month.
    pub day: u8,
}

/// A time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time {
    /// 0 to 23.
    pub hour: u8,
    /// 0 to 59.
    pub minute: u8,
    /// 0 to 59, or 60 for a leap second.
    pub second: u8,
    /// 0 to 999,999,999.
    pub nanosecond: u32,
}

/// A distance from UTC. `Z` equals `Minutes(0)`; only their spelling differs.
#[derive(Clone, Copy, Debug, Eq)]
pub enum Offset {
    /// UTC, written `Z`.
    Z,
    /// Minutes east of UTC, less than a day.
    Minutes(i16),
}

impl Offset {
    /// Minutes east of UTC.
    pub fn minutes(self) -> i16 {
        match self {
            Self::Z => 0,
            Self::Minutes(minutes) => minutes,
        }
    }
}

impl PartialEq for Offset {
    fn eq(&self, other: &Self) -> bool {
        self.minutes() == other.minutes()
    }
}

impl Hash for Offset {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.minutes().hash(state);
    }
}

/// An offset date-time, a local date-time, a local date or a local time.
///
/// ```
/// let landing: tomlrs::Datetime = "1969-07-20 20:17:40Z".parse()?;
/// assert_eq!(landing.date().map(|date| date.year), Some(1969));
/// assert_eq!(landing.to_string(), "1969-07-20T20:17:40Z");
/// # Ok::<(), tomlrs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Datetime {
    date: Option<Date>,
    time: Option<Time>,
    offset: Option<Offset>,
}

impl Datetime {
    /// Joins the parts, and fails if one is out of range or TOML has no kind with just these parts.
    ///
    /// # Errors
    ///
    /// If a field is out of range, or the parts make none of TOML's four kinds.
    pub fn new(date: Option<Date>, time: Option<Time>, offset: Option<Offset>) -> Result<Self> {
        Self::checked(date, time, offset).map_err(|why| Error::new(ErrorKind::InvalidDatetime, why))
    }

    #[inline]
    pub(crate) fn checked(
        date: Option<Date>,
        time: Option<Time>,
        offset: Option<Offset>,
    ) -> Result<Self, &'static str> {
        let require = |holds, why| if holds { Ok(()) } else { Err(why) };
        require(date.is_some() || time.is_some(), "a date or a time is needed")?;
        if let Some(Date { year, month, day }) = date {
            require(year <= 9999, "the year must be from 0000 to 9999")?;
            require((1..=12).contains(&month), "the month must be from 01 to 12")?;
            require((1..=days_in(year, month)).contains(&day), "this month has no such day")?;
        }
        if let Some(Time { hour, minute, second, nanosecond }) = time {
            require(hour < 24, "the hour must be from 00 to 23")?;
            require(minute < 60, "the minute must be from 00 to 59")?;
            require(second <= 60, "the second must be from 00 to 60")?;
            require(nanosecond < 1_000_000_000, "the nanoseconds must be less than a second")?;
        }
        if let Some(offset) = offset {
            require(date.is_some() && time.is_some(), "an offset needs both a date and a time")?;
            require(
                offset.minutes().unsigned_abs() < 24 * 60,
                "the offset must be under 24 hours",
            )?;
        }
        Ok(Self { date, time, offset })
    }

    /// The date, unless this is a local time.
    pub fn date(&self) -> Option<Date> {
        self.date
    }

    /// The time, unless this is a local date.
    pub fn time(&self) -> Option<Time> {
        self.time
    }

    /// The offset, if this is an offset date-time.
    pub fn offset(&self) -> Option<Offset> {
        self.offset
    }

    /// Which of the four kinds this is.
    pub fn kind(&self) -> Kind {
        match (self.date, self.time, self.offset) {
            (_, _, Some(_)) => Kind::OffsetDateTime,
            (Some(_), Some(_), None) => Kind::LocalDateTime,
            (Some(_), None, None) => Kind::LocalDate,
            (None, _, None) => Kind::LocalTime,
        }
    }

    /// Appends the TOML text.
    pub(crate) fn write(&self, out: &mut String) {
        out.push_str(self.text().as_str());
    }

    /// The TOML text, with 3, 6 or 9 digits for a fraction of a second.
    pub(crate) fn text(&self) -> DatetimeText {
        let mut text = DatetimeText { bytes: [0; LONGEST_TEXT], len: 0 };
        if let Some(Date { year, month, day }) = self.date {
            text.push_digits::<4>(year.into());
            text.push_field(b'-', month);
            text.push_field(b'-', day);
        }
        if let Some(Time { hour, minute, second, nanosecond }) = self.time {
            if self.date.is_some() {
                text.push(b'T');
            }
            text.push_digits::<2>(hour.into());
            text.push_field(b':', minute);
            text.push_field(b':', second);
            if nanosecond != 0 {
                text.push(b'.');
                text.push_digits::<9>(nanosecond);
                while text.bytes[..text.len].ends_with(b"000") {
                    text.len -= 3;
                }
            }
        }
        match self.offset {
            None => {}
            Some(Offset::Z) => text.push(b'Z'),
            Some(Offset::Minutes(minutes)) => {
                let size = minutes.unsigned_abs();
                text.push_field(if minutes < 0 { b'-' } else { b'+' }, (size / 60) as u8);
                text.push_field(b':', (size % 60) as u8);
            }
        }
        text
    }

    /// `from_str` without the cost of an [`Error`].
    pub(crate) fn from_text(text: &str) -> Result<Self, &'static str> {
        let read = crate::parser::read_datetime(text.as_bytes(), 0)?;
        if read.end == text.len() {
            Ok(read.datetime)
        } else {
            Err("unexpected text after the date or time")
        }
    }
}

fn days_in(year: u16, month: u8) -> u8 {
    let leap = |year: u16| year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
    match month {
        2 => 28 + u8::from(leap(year)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

const LONGEST_TEXT: usize = "0000-00-00T00:00:00.000000000+00:00".len();

/// The text of a date or a time, without an allocation.
pub(crate) struct DatetimeText {
    bytes: [u8; LONGEST_TEXT],
    len: usize,
}

impl DatetimeText {
    #[inline]
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len]).unwrap_or_default()
    }

    #[inline(always)]
    fn push(&mut self, byte: u8) {
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    #[inline(always)]
    fn push_digits<const COUNT: usize>(&mut self, mut number: u32) {
        for digit in self.bytes[self.len..][..COUNT].iter_mut().rev() {
            *digit = b'0' + (number % 10) as u8;
            number /= 10;
        }
        self.len += COUNT;
    }

    #[inline(always)]
    fn push_field(&mut self, separator: u8, number: u8) {
        self.push(separator);
        self.push_digits::<2>(number.into());
    }
}

impl fmt::Display for Datetime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.text().as_str())
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Datetime { date: Some(*self), time: None, offset: None }.fmt(out)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Datetime { date: None, time: Some(*self), offset: None }.fmt(out)
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Datetime { date: None, time: None, offset: Some(*self) }.fmt(out)
    }
}

impl FromStr for Datetime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_text(text).map_err(|why| Error::new(ErrorKind::InvalidDatetime, why))
    }
}
