//! Dates and times.

use super::Parser;
use super::fault::{Problem, Step};
use crate::tree::node::{NodeId, Tag, bits_payload};
use crate::{Date, Datetime, Offset, Time};

const BAD_DATE: &str = "a date is written YYYY-MM-DD";
const BAD_TIME: &str = "a time is written HH:MM:SS";
const BAD_OFFSET: &str = "an offset is written Z, +HH:MM or -HH:MM";

pub(crate) struct ReadDatetime {
    pub datetime: Datetime,
    pub end: usize,
    lacks_seconds: bool,
}

impl Parser<'_> {
    #[inline(never)]
    pub(super) fn datetime(&mut self, start: usize, id: NodeId) -> Step {
        let read = read_datetime(self.bytes(), start)
            .map_err(|why| self.stop_at(Problem::InvalidDatetime(why), start))?;
        if read.lacks_seconds {
            self.require_v1_1("a time without seconds", start..read.end)?;
        }
        self.set(id, Tag::Datetime, bits_payload(self.arena.datetimes.len() as u64));
        self.arena.datetimes.push(read.datetime);
        Ok(read.end)
    }
}

#[inline(always)]
fn two_digits(tens: u8, ones: u8, why: &'static str) -> Result<u8, &'static str> {
    match (tens.wrapping_sub(b'0'), ones.wrapping_sub(b'0')) {
        (tens @ 0..=9, ones @ 0..=9) => Ok(tens * 10 + ones),
        _ => Err(why),
    }
}

/// date-time
#[inline]
pub(crate) fn read_datetime(bytes: &[u8], start: usize) -> Result<ReadDatetime, &'static str> {
    let mut rest = &bytes[start..];
    let (mut date, mut time, mut offset, mut lacks_seconds) = (None, None, None, false);
    let mut has_time = matches!(rest, [_, b':', ..] | [_, _, b':', ..]);
    if !has_time {
        let [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2, ref after @ ..] = *rest else {
            return Err(BAD_DATE);
        };
        let (century, year) = (two_digits(y1, y2, BAD_DATE)?, two_digits(y3, y4, BAD_DATE)?);
        let (month, day) = (two_digits(m1, m2, BAD_DATE)?, two_digits(d1, d2, BAD_DATE)?);
        date = Some(Date { year: u16::from(century) * 100 + u16::from(year), month, day });
        has_time = matches!(after, [b'T' | b't', ..] | [b' ', b'0'..=b'9', ..]);
        rest = &after[usize::from(has_time)..];
    }
    if has_time {
        let [h1, h2, b':', m1, m2, ref after @ ..] = *rest else { return Err(BAD_TIME) };
        let (hour, minute) = (two_digits(h1, h2, BAD_TIME)?, two_digits(m1, m2, BAD_TIME)?);
        let (second, nanosecond);
        lacks_seconds = after.first() != Some(&b':');
        (second, nanosecond, rest) = if lacks_seconds { (0, 0, after) } else { seconds(after)? };
        time = Some(Time { hour, minute, second, nanosecond });
        (offset, rest) = time_offset(rest)?;
    }
    let datetime = Datetime::checked(date, time, offset)?;
    Ok(ReadDatetime { datetime, end: bytes.len() - rest.len(), lacks_seconds })
}

/// ":" time-second [ time-secfrac ]. Digits beyond nanoseconds are cut.
#[inline(always)]
fn seconds(bytes: &[u8]) -> Result<(u8, u32, &[u8]), &'static str> {
    let [b':', s1, s2, ref rest @ ..] = *bytes else { return Err(BAD_TIME) };
    let second = two_digits(s1, s2, BAD_TIME)?;
    let [b'.', fraction @ ..] = rest else { return Ok((second, 0, rest)) };
    let count = fraction.iter().take_while(|byte| byte.is_ascii_digit()).count();
    if count == 0 {
        return Err("digits must follow the point in the seconds");
    }
    let kept = &fraction[..count.min(9)];
    let digits = kept.iter().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'));
    Ok((second, digits * 10u32.pow(9 - kept.len() as u32), &fraction[count..]))
}

/// [ time-offset ]
#[inline(always)]
fn time_offset(bytes: &[u8]) -> Result<(Option<Offset>, &[u8]), &'static str> {
    match *bytes {
        [b'Z' | b'z', ref rest @ ..] => Ok((Some(Offset::Z), rest)),
        [sign @ (b'+' | b'-'), h1, h2, b':', m1, m2, ref rest @ ..] => {
            let (hours, minutes) =
                (two_digits(h1, h2, BAD_OFFSET)?, two_digits(m1, m2, BAD_OFFSET)?);
            if minutes >= 60 {
                return Err("the minutes of an offset must be from 00 to 59");
            }
            let size = i16::from(hours) * 60 + i16::from(minutes);
            Ok((Some(Offset::Minutes(if sign == b'-' { -size } else { size })), rest))
        }
        [b'+' | b'-', ..] => Err(BAD_OFFSET),
        _ => Ok((None, bytes)),
    }
}
