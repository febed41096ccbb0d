//! The parts of the models that toml-spanner has no conversion for.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use toml_spanner::{Context, Failed, FromToml, Item};

/// A part that has no fixed shape.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub struct Json(Value);

impl<'de> FromToml<'de> for Json {
    fn from_toml(_: &mut Context<'de>, item: &Item<'de>) -> Result<Self, Failed> {
        Ok(Self(to_json(item)))
    }
}

fn to_json(item: &Item<'_>) -> Value {
    use toml_spanner::Value as Toml;
    match item.value() {
        Toml::String(text) => (*text).into(),
        Toml::Integer(integer) => integer.as_i64().into(),
        Toml::Float(float) => (*float).into(),
        Toml::Boolean(truth) => (*truth).into(),
        Toml::DateTime(datetime) => datetime.format(&mut std::mem::MaybeUninit::uninit()).into(),
        Toml::Array(array) => array.iter().map(to_json).collect(),
        Toml::Table(table) => table.iter().map(|(key, it)| (key.name, to_json(it))).collect(),
    }
}

/// A date or a time, in the type of the library that has read it.
#[derive(Deserialize)]
#[serde(from = "tomlrs::Datetime")]
pub enum Moment {
    Ours(tomlrs::Datetime),
    Theirs(toml_spanner::DateTime),
}

impl From<tomlrs::Datetime> for Moment {
    fn from(datetime: tomlrs::Datetime) -> Self {
        Self::Ours(datetime)
    }
}

impl<'de> FromToml<'de> for Moment {
    fn from_toml(context: &mut Context<'de>, item: &Item<'de>) -> Result<Self, Failed> {
        let datetime = item.as_datetime().copied().map(Self::Theirs);
        datetime.ok_or_else(|| context.report_expected_but_found(&"a date", item))
    }
}

impl Serialize for Moment {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let datetime = match self {
            Self::Ours(datetime) => Ok(*datetime),
            Self::Theirs(datetime) => datetime.format(&mut std::mem::MaybeUninit::uninit()).parse(),
        };
        datetime.map_err(serde::ser::Error::custom)?.serialize(out)
    }
}
