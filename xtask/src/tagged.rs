//! Comparing data through a TOML 1.0 reader that is not ours.

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value as Json;
use toml_1_0::value::{Datetime, Offset};
use toml_1_0::{Table, Value};

/// Reads toml-test's tagged JSON, in which a scalar is `{"type": ..., "value": ...}`.
pub fn parse(json: &Json) -> Result<Value> {
    if let (Some(kind), Some(text)) = (json["type"].as_str(), json["value"].as_str()) {
        return Ok(match kind {
            "string" => Value::String(text.into()),
            "integer" => Value::Integer(text.parse()?),
            "float" => Value::Float(text.parse()?),
            "bool" => Value::Boolean(text.parse()?),
            _ => Value::Datetime(text.parse()?),
        });
    }
    Ok(match json {
        Json::Array(items) => Value::Array(items.iter().map(parse).collect::<Result<_>>()?),
        Json::Object(entries) => Value::Table(
            entries.iter().map(|(k, v)| Ok((k.clone(), parse(v)?))).collect::<Result<_>>()?,
        ),
        _ => bail!("{json} is not tagged JSON"),
    })
}

/// Reads TOML 1.0.
pub fn read(text: &str) -> Result<Value> {
    Ok(Value::Table(text.parse::<Table>().context("the text is not TOML 1.0")?))
}

/// Succeeds when `text` is TOML 1.0 and holds `expected`, in any key order.
pub fn compare(expected: &Value, text: &str) -> Result<()> {
    same(expected, &read(text)?)
}

fn same(expected: &Value, found: &Value) -> Result<()> {
    let equal = match (expected, found) {
        (Value::Table(expected), Value::Table(found)) => {
            for (key, value) in expected {
                let other = found.get(key).with_context(|| format!("{key:?} is missing"))?;
                same(value, other).with_context(|| format!("in {key:?}"))?;
            }
            expected.len() == found.len()
        }
        (Value::Array(expected), Value::Array(found)) => {
            for (index, (value, other)) in expected.iter().zip(found).enumerate() {
                same(value, other).with_context(|| format!("in [{index}]"))?;
            }
            expected.len() == found.len()
        }
        (Value::Float(a), Value::Float(b)) => {
            a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
        }
        (Value::Datetime(a), Value::Datetime(b)) => in_every_host(*a) == in_every_host(*b),
        _ => expected == found,
    };
    ensure!(
        equal,
        "expected {:.200}, found {:.200}",
        format!("{expected:?}"),
        format!("{found:?}")
    );
    Ok(())
}

/// What all hosts keep of a date-time: Python stops at microseconds, and `Z` is `+00:00`.
fn in_every_host(mut datetime: Datetime) -> Datetime {
    if let Some(time) = &mut datetime.time {
        time.nanosecond -= time.nanosecond % 1000;
    }
    if datetime.offset == Some(Offset::Z) {
        datetime.offset = Some(Offset::Custom { minutes: 0 });
    }
    datetime
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_different_data_from_different_spelling() {
        let expected = read("a = [0.0, nan]\nb = 2020-01-01T00:00:00Z").unwrap();
        assert!(compare(&expected, "b = 2020-01-01 00:00:00+00:00\na = [0e0, nan]").is_ok());
        for wrong in [
            "a = [0, nan]\nb = 2020-01-01T00:00:00Z",
            "a = [-0.0, nan]\nb = 2020-01-01T00:00:00Z",
            "a = [0.0]\nb = 2020-01-01T00:00:00Z",
            "a = [0.0, nan]\nb = 2020-01-01T00:00:00",
            "a = [0.0, nan]\nb = 2020-01-01T00:00Z",
            "a = [0.0, nan]\nb = 2020-01-01T00:00:00Z\nc = 1",
        ] {
            assert!(compare(&expected, wrong).is_err(), "{wrong}");
        }
    }
}
