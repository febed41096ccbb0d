//! Dates of any kind as points in time. The local kinds stand in UTC, and a local time falls on
//! 0000-01-01, as they do in a JavaScript `Date`.

use crate::{Date, Datetime, Offset, Time};

const MINUTES_OF_A_DAY: i64 = 24 * 60;
const MIDNIGHT: Time = Time { hour: 0, minute: 0, second: 0, nanosecond: 0 };

/// Since the year 0 began.
pub(crate) fn milliseconds(datetime: Datetime) -> i64 {
    let Time { second, nanosecond, .. } = datetime.time().unwrap_or(MIDNIGHT);
    (minutes(datetime) * 60 + i64::from(second)) * 1000 + i64::from(nanosecond / 1_000_000)
}

/// The same point in time with the kind and the offset of `model`, if those can express it.
pub(super) fn like(datetime: Datetime, model: Datetime) -> Option<Datetime> {
    let local = minutes(datetime) + i64::from(model.offset().map_or(0, Offset::minutes));
    let (day, minute) = (local.div_euclid(MINUTES_OF_A_DAY), local.rem_euclid(MINUTES_OF_A_DAY));
    let (hour, minute) = ((minute / 60) as u8, (minute % 60) as u8);
    let time = Time { hour, minute, ..datetime.time().unwrap_or(MIDNIGHT) };
    let (date, time) = match (model.date(), model.time()) {
        (None, _) if day == 0 => (None, Some(time)),
        (Some(_), None) if time == MIDNIGHT => (Some(date_of(day)?), None),
        (Some(_), Some(_)) => (Some(date_of(day)?), Some(time)),
        _ => return None,
    };
    Datetime::checked(date, time, model.offset()).ok()
}

fn minutes(datetime: Datetime) -> i64 {
    let Time { hour, minute, .. } = datetime.time().unwrap_or(MIDNIGHT);
    let local = datetime.date().map_or(0, day_of) * MINUTES_OF_A_DAY
        + i64::from(hour) * 60
        + i64::from(minute);
    local - i64::from(datetime.offset().map_or(0, Offset::minutes))
}

/// Days since 0000-01-01. The count runs from March, so that a leap day ends its year.
fn day_of(Date { year, month, day }: Date) -> i64 {
    let (year, month) = (i64::from(year) - i64::from(month < 3), (i64::from(month) + 9) % 12);
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5 + i64::from(day) + 59
}

fn date_of(day: i64) -> Option<Date> {
    let latest = u16::try_from(day.div_euclid(365)).ok()?;
    let first = |year, month| day_of(Date { year, month, day: 1 });
    let year = (0..=latest).rev().find(|&year| first(year, 1) <= day)?;
    let month = (1..=12).rev().find(|&month| first(year, month) <= day)?;
    Some(Date { year, month, day: (day - first(year, month) + 1) as u8 })
}
