//! A file that went through a struct changes only where the struct did.

use serde::{Deserialize, Serialize};
use tomlrs::{DecodeOptions, EncodeOptions, ErrorKind, Table};

#[derive(Serialize, Deserialize)]
struct Log {
    title: Option<String>,
    entry: Vec<Entry>,
    #[serde(flatten)]
    rest: Table,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    day: jiff::civil::Date,
    at: Option<chrono::NaiveDateTime>,
    litres: f64,
}

const FIRST: &str = "\
title = '2020-01-01' # not a date
unknown = { since = 2019-04-02, mask = 0xFF }

# Dry.
[[entry]]
day = 2024-03-01
litres = 0
";
const OTHERS: &str = "
[[entry]]
day = '2024-03-02'
litres = 2.0

# Wet.
[[entry]]
day = 2024-03-03
at = 2024-03-03 10:00:00.50
litres = 1_000
";

fn edited(change: impl FnOnce(&mut Log)) -> String {
    let text = [FIRST, OTHERS].concat();
    let mut log = tomlrs::from_str(&text).unwrap();
    change(&mut log);
    tomlrs::update_from(&text, &log).unwrap()
}

#[test]
fn no_change_changes_no_byte() {
    assert_eq!(edited(|_| {}), [FIRST, OTHERS].concat());
}

#[test]
fn a_changed_date_stays_a_date_and_a_changed_number_is_a_float() {
    let text = edited(|log| log.entry[0].day = jiff::civil::date(2025, 1, 15));
    assert_eq!(text, FIRST.replace("2024-03-01", "2025-01-15") + OTHERS);
    let text = edited(|log| log.entry[0].litres = 3.0);
    assert_eq!(text, FIRST.replace("= 0\n", "= 3.0\n") + OTHERS);
}

#[test]
fn elements_that_move_keep_their_types() {
    let text = edited(|log| log.entry.retain(|entry| entry.litres > 0.0));
    assert_eq!(text, FIRST.split("\n# Dry").next().unwrap().to_owned() + OTHERS);
}

#[test]
fn none_removes_its_key() {
    assert_eq!(
        edited(|log| log.title = None),
        FIRST.split_once('\n').unwrap().1.to_owned() + OTHERS
    );
}

#[test]
fn options_reach_the_reader_and_the_writer() {
    let (reading, writing) = (DecodeOptions::default(), EncodeOptions::default().line_width(0));
    let value = serde_json::json!({ "a": 1, "b": [2] });
    let text = tomlrs::update_from_with("a = 1\n", &value, &reading, &writing).unwrap();
    assert_eq!(text, "a = 1\nb = [\n    2,\n]\n");
    let error = tomlrs::update_from_with("a = 1\n", &value, &reading.max_depth(1), &writing);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_value_that_toml_cannot_hold_changes_nothing() {
    let mut document = tomlrs::parse_document("a = 1\nb = 2\n").unwrap();
    let error = document.update_from(&serde_json::json!({ "a": 5, "b": [null] })).unwrap_err();
    assert_eq!(
        (error.kind(), error.path().to_string()),
        (ErrorKind::UnsupportedValue, "b[0]".into())
    );
    assert_eq!(document.to_string(), "a = 1\nb = 2\n");
}
