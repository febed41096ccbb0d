//! A second opinion on what a text means, from the `toml` crate.

use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind;
use tomlrs::{Date, Datetime, Offset, Time, Value};

/// The data of `text`, or why it is not TOML 1.1.
pub fn decode(text: &str) -> Result<Value, String> {
    let parsed = DeTable::parse(text).map_err(|error| error.to_string())?;
    if breaks_a_pair(text) {
        return Err("a key, its `=` and its value must be on one line".into());
    }
    table(parsed.get_ref())
}

/// In an inline table the crate allows a line break beside `=`, which the grammar does not.
fn breaks_a_pair(text: &str) -> bool {
    use TokenKind::{Comment, Equals, Newline, Whitespace};
    let tokens = toml_parser::Source::new(text).lex().map(|token| token.kind());
    let kinds: Vec<_> = tokens.filter(|&kind| kind != Whitespace).collect();
    kinds.windows(2).any(|pair| matches!(pair, [Equals, Newline | Comment] | [Newline, Equals]))
}

fn table(entries: &DeTable<'_>) -> Result<Value, String> {
    entries.iter().map(|(key, child)| Ok((&**key.get_ref(), value(child.get_ref())?))).collect()
}

fn value(theirs: &DeValue<'_>) -> Result<Value, String> {
    Ok(match theirs {
        DeValue::Boolean(boolean) => (*boolean).into(),
        DeValue::String(text) => (&**text).into(),
        DeValue::Integer(integer) => i64::from_str_radix(integer.as_str(), integer.radix())
            .map_err(|error| error.to_string())?
            .into(),
        DeValue::Float(float) => match float.as_str().parse::<f64>() {
            Ok(number) if !number.is_infinite() || float.as_str().contains("inf") => number.into(),
            _ => return Err(format!("{float} is no float")),
        },
        DeValue::Datetime(parts) => datetime(parts).into(),
        DeValue::Array(elements) => {
            elements.iter().map(|element| value(element.get_ref())).collect::<Result<_, _>>()?
        }
        DeValue::Table(entries) => table(entries)?,
    })
}

fn datetime(theirs: &toml_datetime::Datetime) -> Datetime {
    let date = theirs.date.map(|it| Date { year: it.year, month: it.month, day: it.day });
    let time = theirs.time.map(|it| Time {
        hour: it.hour,
        minute: it.minute,
        second: it.second.unwrap_or(0),
        nanosecond: it.nanosecond.unwrap_or(0),
    });
    let offset = theirs.offset.map(|offset| match offset {
        toml_datetime::Offset::Z => Offset::Z,
        toml_datetime::Offset::Custom { minutes } => Offset::Minutes(minutes),
    });
    Datetime::new(date, time, offset).expect("a date that the oracle accepts")
}

/// Equality that tells `-0.0` from `0.0`, and passes over CR before LF, which TOML lets a reader keep.
pub fn same(ours: &Value, theirs: &Value) -> bool {
    let lines = |text: &str| -> Vec<String> {
        text.split('\n').map(|line| line.trim_end_matches('\r').to_owned()).collect()
    };
    match (ours.plain(), theirs.plain()) {
        (Value::String(a), Value::String(b)) => {
            a == b || b.contains("\r\n") && lines(a) == lines(b)
        }
        (Value::Float(a), Value::Float(b)) => {
            a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
        }
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Table(a), Value::Table(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| same(a, b)))
        }
        (a, b) => a == b,
    }
}

/// Both readers take `text` for `expected`.
#[track_caller]
pub fn assert_reads_as(text: &str, expected: &Value) {
    let ours = tomlrs::decode(text).unwrap_or_else(|error| panic!("{error}\nin {text:?}"));
    assert_eq!(ours.to_value(), *expected, "in {text:?}");
    let theirs = decode(text).unwrap_or_else(|error| panic!("{error}\nin {text:?}"));
    assert!(same(expected, &theirs), "expected {expected:?}\nread {theirs:?}\nin {text:?}");
}
