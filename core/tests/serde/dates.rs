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

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    rest: T,
}

#[test]
fn a_date_or_a_time_alone_is_a_field() {
    let (day, clock) = ("2021-06-09", "06:45:00");
    let (date, time) =
        (day.parse::<Datetime>().unwrap().date(), clock.parse::<Datetime>().unwrap().time());
    both_ways((date.unwrap(), time.unwrap()), &format!("v = [{day}, {clock}]\n"));
    assert_eq!(format!("{} {}", date.unwrap(), time.unwrap()), "2021-06-09 06:45:00");
    let error = tomlrs::from_str::<One<tomlrs::Date>>("v = 2021-06-09T06:45:00").unwrap_err();
    assert_eq!((error.kind(), error.column()), (ErrorKind::WrongType, Some(5)));
    assert!(tomlrs::to_string(&One { v: tomlrs::Date { year: 2021, month: 2, day: 30 } }).is_err());
}

#[test]
fn a_buffer_keeps_dates_apart_from_strings() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(tag = "type")]
    enum Tagged {
        A { v: Value },
    }
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum Release {
        Day(Datetime),
        Name(String),
    }
    let text = "type = 'A'\nv = [07:30:00, '07:30:00', \"07\\u003a30:00\"]";
    let (tree, value) = (tomlrs::decode(text).unwrap(), text.parse::<Value>().unwrap());
    assert_eq!(Value::from(tomlrs::from_str::<Flat<Table>>(text).unwrap().rest), value);

    let tagged = Tagged::A { v: value["v"].clone() };
    assert_eq!(tomlrs::from_str::<Tagged>(text).unwrap(), tagged);
    assert_eq!(Tagged::deserialize(tree.root()).unwrap(), tagged);
    assert_eq!(Tagged::deserialize(&value).unwrap(), tagged);
    assert_eq!(Tagged::deserialize(value.clone()).unwrap(), tagged);

    let name = || Release::Name("07:30:00".into());
    let releases = || [Release::Day("07:30:00".parse().unwrap()), name(), name()];
    assert_eq!(tomlrs::from_str::<One<[Release; 3]>>(text).unwrap().v, releases());
    assert_eq!(One::<[Release; 3]>::deserialize(tree.root()).unwrap().v, releases());
    assert_eq!(serde_json::from_str::<Release>("\"07:30:00\"").unwrap(), releases()[0]);
    assert!(tomlrs::from_str::<One<[Datetime; 3]>>(text).is_ok());
}

#[test]
fn another_format_inside_a_text_has_no_dates() {
    fn json<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Value, D::Error> {
        serde_json::from_reader(String::deserialize(from)?.as_bytes())
            .map_err(serde::de::Error::custom)
    }
    #[derive(Deserialize)]
    struct Config {
        #[serde(deserialize_with = "json")]
        v: Value,
    }
    let text = "day = 2024-03-01\nv = '\"2024-03-01\"'";
    assert_eq!(tomlrs::from_str::<Config>(text).unwrap().v, "2024-03-01");
    assert_eq!(tomlrs::from_str::<Flat<Config>>(text).unwrap().rest.v, "2024-03-01");
    let as_json = tomlrs::from_str::<Flat<serde_json::Value>>(text).unwrap().rest;
    assert_eq!(as_json["day"], "2024-03-01");
}

#[test]
fn the_dates_of_the_toml_crate_are_dates() {
    let text = "name = \"2021-06-09\"\nv = 2021-06-09T06:45:00+02:00\n";
    let theirs: toml::Table = text.parse().unwrap();
    let datetime = *theirs["v"].as_datetime().unwrap();
    assert_eq!(tomlrs::to_string(&theirs).unwrap(), text);
    assert_eq!(tomlrs::to_string(&Flat { rest: &theirs }).unwrap(), text);
    assert_eq!(tomlrs::from_str::<toml::Table>(text).unwrap(), theirs);
    assert_eq!(tomlrs::from_str::<Flat<toml::Table>>(text).unwrap().rest, theirs);
    assert_eq!(tomlrs::from_str::<One<toml::value::Datetime>>(text).unwrap().v, datetime);
    assert_eq!(
        tomlrs::from_str::<Flat<One<toml::value::Datetime>>>(text).unwrap().rest.v,
        datetime
    );

    let ours: Value = text.parse().unwrap();
    assert_eq!(toml::from_str::<Value>(text).unwrap(), ours);
    assert_eq!(Some(toml::from_str::<One<Datetime>>(text).unwrap().v), ours["v"].as_datetime());
    assert_eq!(tomlrs::from_value::<toml::Table>(&ours).unwrap(), theirs);
}

#[test]
fn buffered_dates_pass_through_wrappers() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(tag = "type")]
    enum Tagged<T> {
        A { v: T },
    }
    fn agrees<T: Readable>(text: &str, is_told: bool) {
        let deserializer = || match tomlrs::Deserializer::new(text) {
            deserializer if is_told => deserializer.for_type::<T>(),
            deserializer => deserializer,
        };
        let direct: T = tomlrs::from_str(text).unwrap();
        assert_eq!(serde_ignored::deserialize::<_, _, T>(deserializer(), |_| {}).unwrap(), direct);
        assert_eq!(serde_path_to_error::deserialize::<_, T>(deserializer()).unwrap(), direct);
    }
    fn check<T: Readable>(is_told: bool) {
        agrees::<Tagged<T>>("type = 'A'\nv = 2021-06-09", is_told);
        agrees::<One<Tagged<T>>>("v = { type = 'A', v = 2021-06-09 }", is_told);
        agrees::<Flat<One<T>>>("v = 2021-06-09", is_told);
    }
    trait Readable: serde::de::DeserializeOwned + PartialEq + std::fmt::Debug {}
    impl<T: serde::de::DeserializeOwned + PartialEq + std::fmt::Debug> Readable for T {}

    for is_told in [false, true] {
        check::<Datetime>(is_told);
        check::<Value>(is_told);
        check::<jiff::civil::Date>(is_told);
        check::<String>(is_told);
    }
    check::<toml::Value>(true);
    check::<toml::value::Datetime>(true);
}
