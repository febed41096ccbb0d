//! Dates and times, into our type, strings, jiff and chrono.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tomlrs::{Datetime, ErrorKind, Table, Value};

use crate::shapes::{One, both_ways};

/// All four kinds, in spellings that only TOML knows.
const ALL: &str = "v = [2024-03-01 07:30+01:00, 2024-03-01t07:30:00.25, 2024-03-01, 07:30]";

fn read<T: DeserializeOwned>() -> T {
    tomlrs::from_str::<One<T>>(ALL).unwrap().v
}

#[test]
fn into_our_type_and_strings() {
    let texts = ["2024-03-01T07:30:00+01:00", "2024-03-01T07:30:00.250", "2024-03-01", "07:30:00"];
    assert_eq!(read::<Vec<String>>(), texts);
    both_ways(read::<Vec<Datetime>>(), &format!("v = [{}]\n", texts.join(", ")));
}

#[test]
fn into_jiff() {
    use jiff::civil::{Date, DateTime, Time, date, time};
    let (instant, local, day, clock) = read::<(jiff::Timestamp, DateTime, Date, Time)>();
    assert_eq!(instant.as_second(), 1_709_274_600);
    assert_eq!(local, day.at(7, 30, 0, 250_000_000));
    assert_eq!((day, clock), (date(2024, 3, 1), time(7, 30, 0, 0)));
}

#[test]
fn into_chrono() {
    use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};
    let (instant, local, day, clock) =
        read::<(DateTime<FixedOffset>, NaiveDateTime, NaiveDate, NaiveTime)>();
    assert_eq!((instant.timestamp(), instant.offset().local_minus_utc()), (1_709_274_600, 3600));
    assert_eq!(Some(local), day.and_hms_milli_opt(7, 30, 0, 250));
    assert_eq!(Some(day), NaiveDate::from_ymd_opt(2024, 3, 1));
    assert_eq!(Some(clock), NaiveTime::from_hms_opt(7, 30, 0));
}

#[test]
fn other_types_are_written_as_dates_on_request() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Days<T>(
        #[serde(
            with = "tomlrs::as_datetime",
            bound(serialize = "T: Serialize", deserialize = "T: Deserialize<'de>")
        )]
        T,
    );
    let day = jiff::civil::date(2024, 3, 1);
    both_ways(day, "v = \"2024-03-01\"\n");
    both_ways(Days(Some(vec![day])), "v = [2024-03-01]\n");
    both_ways(Days(chrono::DateTime::UNIX_EPOCH), "v = 1970-01-01T00:00:00Z\n");
    assert_eq!(serde_json::to_string(&Days(day)).unwrap(), "\"2024-03-01\"");
    let error = tomlrs::to_string(&One { v: Days("soon") }).unwrap_err();
    assert_eq!((error.kind(), error.path().to_string()), (ErrorKind::InvalidDatetime, "v".into()));
}

#[test]
fn a_value_keeps_dates_apart_from_strings() {
    let text = "date = 2024-03-01\nstring = '2024-03-01'\nescaped = \"2024\\u002D03-01\"";
    let value: Value = text.parse().unwrap();
    assert_eq!(tomlrs::from_str::<Value>(text).unwrap(), value);
    assert_eq!(tomlrs::from_value::<Value>(&value).unwrap(), value);
    assert_eq!(tomlrs::to_value(&value).unwrap(), value);
}

#[test]
fn dates_survive_flatten() {
    #[derive(Serialize, Deserialize)]
    struct Outer {
        #[serde(flatten)]
        known: One<jiff::civil::Date>,
        #[serde(flatten)]
        rest: Table,
    }
    let rest = "string = \"2024-03-01\"\n\n[deep]\ndates = [2024-03-01]\n";
    let outer: Outer = tomlrs::from_str(&format!("v = 2020-01-02\n{rest}")).unwrap();
    assert_eq!(outer.known.v, jiff::civil::date(2020, 1, 2));
    assert_eq!(tomlrs::to_string(&outer.rest).unwrap(), rest);
}
