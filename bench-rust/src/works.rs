//! What is measured. Each result is checked against the peer's before it is timed.

use std::hint::black_box;

use serde::Serialize;
use serde::de::DeserializeOwned;
use toml_spanner::{Arena, Formatting, FromToml};
use tomlrs::{Segment, Value};

use crate::Outcome;
use crate::changes::{Change, NEW_VALUE};
use crate::models::{self, cargo};

pub const OURS: &str = "tomlrs";

/// One library's way to do a work, freeing included.
pub struct Contender<'a> {
    pub library: &'static str,
    pub run: Box<dyn Fn() + 'a>,
}

/// Gives no contenders if the text has nothing to do the work on.
pub type Work = for<'a> fn(&'a str) -> Outcome<Vec<Contender<'a>>>;

pub const ALL: &[(&str, Work)] = &[
    ("decode", decode),
    ("structs", structs),
    ("encode", encode),
    ("update: change a value", |text| update(text, Change::Value)),
    ("update: add a key", |text| update(text, Change::AddKey)),
    ("update: append an element", |text| update(text, Change::Append)),
    ("update: remove a key", |text| update(text, Change::RemoveKey)),
    ("edit: change a value", |text| edit(text, Change::Value)),
    ("edit: add a key", |text| edit(text, Change::AddKey)),
    ("edit: append an element", |text| edit(text, Change::Append)),
    ("edit: remove a key", |text| edit(text, Change::RemoveKey)),
    ("syntax tree", crate::syntax::visit),
];

pub fn contender<'a, T>(library: &'static str, run: impl Fn() -> T + 'a) -> Contender<'a> {
    Contender { library, run: Box::new(move || drop(black_box(run()))) }
}

pub fn same<T: PartialEq>(ours: T, theirs: T) -> Outcome<()> {
    if ours == theirs { Ok(()) } else { Err("the libraries disagree".into()) }
}

/// In a multi-line string we read CRLF as LF and `toml` keeps it. The specification allows both.
fn read_by_peer<T: DeserializeOwned>(text: &str) -> Result<T, toml::de::Error> {
    toml::from_str(&text.replace("\r\n", "\n"))
}

fn decode(text: &str) -> Outcome<Vec<Contender<'_>>> {
    same(tomlrs::decode(text)?.to_value(), from_peer(read_by_peer(text)?)?)?;
    let keys = toml_spanner::parse(text, &Arena::new()).map(|d| d.table().len());
    same(Some(tomlrs::decode(text)?.root().len()), keys.ok())?;
    Ok(vec![
        contender(OURS, move || tomlrs::decode(black_box(text))),
        contender("toml-spanner", move || {
            let arena = Arena::new();
            black_box(toml_spanner::parse(black_box(text), &arena)).is_ok()
        }),
        contender("toml", move || toml::de::DeTable::parse(black_box(text))),
    ])
}

fn from_peer(value: toml::Value) -> Outcome<Value> {
    Ok(match value {
        toml::Value::Boolean(boolean) => boolean.into(),
        toml::Value::Integer(integer) => integer.into(),
        toml::Value::Float(float) => float.into(),
        toml::Value::String(text) => text.into(),
        toml::Value::Datetime(datetime) => Value::Datetime(datetime.to_string().parse()?),
        toml::Value::Array(array) => array.into_iter().map(from_peer).collect::<Outcome<_>>()?,
        toml::Value::Table(table) => {
            let entries = table.into_iter().map(|(key, value)| Ok((key, from_peer(value)?)));
            entries.collect::<Outcome<_>>()?
        }
    })
}

/// Takes the first model that the peer can fill.
fn structs(text: &str) -> Outcome<Vec<Contender<'_>>> {
    let models = [
        typed::<cargo::Lock>,
        typed::<cargo::Manifest>,
        typed::<models::Toolchain>,
        typed::<models::PoetryLock>,
        typed::<models::UvLock>,
        typed::<models::Pyproject>,
        typed::<models::GradleCatalog>,
        typed::<models::HelixLanguages>,
        typed::<models::Readings>,
        typed::<models::Map<models::Json>>,
    ];
    models.iter().find_map(|model| model(text).transpose()).ok_or("no model fits")?
}

fn typed<T>(text: &str) -> Outcome<Option<Vec<Contender<'_>>>>
where
    T: Serialize + DeserializeOwned + for<'de> FromToml<'de>,
{
    let Ok(theirs) = toml_spanner::from_str::<T>(&text.replace("\r\n", "\n")) else {
        return Ok(None);
    };
    same(tomlrs::to_value(&tomlrs::from_str::<T>(text)?)?, tomlrs::to_value(&theirs)?)?;
    Ok(Some(vec![
        contender(OURS, move || tomlrs::from_str::<T>(black_box(text))),
        contender("toml-spanner", move || toml_spanner::from_str::<T>(black_box(text))),
    ]))
}

/// A value as toml-spanner holds it.
fn spanner_table(value: &Value) -> Outcome<toml_spanner::OwnedTable> {
    Ok(toml_spanner::from_str(&tomlrs::encode(value)?)?)
}

fn encode(text: &str) -> Outcome<Vec<Contender<'_>>> {
    let ours = text.parse::<Value>()?;
    let (spanner, toml) = (spanner_table(&ours)?, read_by_peer::<toml::Table>(text)?);
    same(&from_peer(tomlrs::encode(&ours)?.parse::<toml::Table>()?.into())?, &ours)?;
    same(&toml_spanner::to_string(&spanner)?.parse::<Value>()?, &ours)?;
    same(&toml::to_string(&toml)?.parse::<Value>()?, &ours)?;
    Ok(vec![
        contender(OURS, move || tomlrs::encode(black_box(&ours))),
        contender("toml-spanner", move || toml_spanner::to_string(black_box(&spanner))),
        contender("toml", move || toml::to_string(black_box(&toml))),
    ])
}

/// Whether a peer's edit is right. A file on which it is not has no ratio, and is left out.
fn holds(edited: Outcome<String>, value: &Value) -> bool {
    let is_right = edited.is_ok_and(|text| text.parse::<Value>().is_ok_and(|data| data == *value));
    if !is_right {
        println!("the peer's edit of a file is wrong, so that file is left out");
    }
    is_right
}

/// From a text, and its data with one change, to the new text.
fn update(text: &str, change: Change) -> Outcome<Vec<Contender<'_>>> {
    let Some((_, value)) = change.plan(text)? else { return Ok(Vec::new()) };
    let table = spanner_table(&value)?;
    let theirs = move || -> Outcome<String> {
        let arena = Arena::new();
        let document = toml_spanner::parse(black_box(text), &arena)?;
        Ok(Formatting::preserved_from(&document).format(&table)?)
    };
    same(&tomlrs::update(text, &value)?.parse::<Value>()?, &value)?;
    if !holds(theirs(), &value) {
        return Ok(Vec::new());
    }
    Ok(vec![
        contender(OURS, move || tomlrs::update(black_box(text), &value)),
        contender("toml-spanner", theirs),
    ])
}

/// Parses, makes one change and prints. A document leaves some work to its first edit, which this sees.
fn edit(text: &str, change: Change) -> Outcome<Vec<Contender<'_>>> {
    let Some((path, value)) = change.plan(text)? else { return Ok(Vec::new()) };
    let segments = path.segments().to_vec();
    let ours = move || -> Outcome<String> {
        let mut document = tomlrs::parse_document(black_box(text))?;
        match change {
            Change::Value | Change::AddKey => document.set_in(&path, NEW_VALUE)?,
            Change::Append => document.append_in(&path, NEW_VALUE)?,
            Change::RemoveKey => document.remove_in(&path)?,
        }
        Ok(document.to_string())
    };
    let theirs = move || -> Outcome<String> {
        let mut document = black_box(text).parse::<toml_edit::DocumentMut>()?;
        let item = segments.iter().fold(document.as_item_mut(), |item, segment| match segment {
            Segment::Key(key) => &mut item[key],
            Segment::Index(index) => &mut item[*index],
        });
        match change {
            Change::Value | Change::AddKey => *item = toml_edit::value(NEW_VALUE),
            Change::Append => item.as_array_mut().ok_or("no array")?.push(NEW_VALUE),
            Change::RemoveKey => *item = toml_edit::Item::None,
        }
        Ok(document.to_string())
    };
    same(&ours()?.parse::<Value>()?, &value)?;
    if !holds(theirs(), &value) {
        return Ok(Vec::new());
    }
    Ok(vec![contender(OURS, ours), contender("toml_edit", theirs)])
}
