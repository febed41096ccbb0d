//! What is measured. Each result is checked against the peer's before it is timed.

use std::hint::black_box;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tomlrs::Value;

use crate::Outcome;
use crate::models::{self, cargo};

pub const OURS: &str = "tomlrs";

/// One library's way to do a work, freeing included.
pub struct Contender<'a> {
    pub library: &'static str,
    pub run: Box<dyn Fn() + 'a>,
}

pub type Work = for<'a> fn(&'a str) -> Outcome<Vec<Contender<'a>>>;

pub const ALL: &[(&str, Work)] = &[
    ("decode", decode),
    ("serde", serde),
    ("encode", encode),
    ("parse_document", parse_document),
    ("edit", edit),
];

fn contender<'a, T>(library: &'static str, run: impl Fn() -> T + 'a) -> Contender<'a> {
    Contender { library, run: Box::new(move || drop(black_box(run()))) }
}

fn same<T: PartialEq>(ours: T, theirs: T) -> Outcome<()> {
    if ours == theirs { Ok(()) } else { Err("the libraries disagree".into()) }
}

/// In a multi-line string we read CRLF as LF and `toml` keeps it. The specification allows both.
fn read_by_peer<T: DeserializeOwned>(text: &str) -> Result<T, toml::de::Error> {
    toml::from_str(&text.replace("\r\n", "\n"))
}

fn decode(text: &str) -> Outcome<Vec<Contender<'_>>> {
    same(tomlrs::decode(text)?.to_value(), from_peer(read_by_peer(text)?)?)?;
    let keys = toml_spanner::parse(text, &toml_spanner::Arena::new()).map(|d| d.table().len());
    same(Some(tomlrs::decode(text)?.root().len()), keys.ok())?;
    Ok(vec![
        contender(OURS, move || tomlrs::decode(black_box(text))),
        contender("toml-spanner", move || {
            let arena = toml_spanner::Arena::new();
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

/// Takes the first model that the peer can fill, and for an unknown file each library's own table.
fn serde(text: &str) -> Outcome<Vec<Contender<'_>>> {
    use models::{GradleCatalog, HelixLanguages, PoetryLock, Pyproject, Readings, UvLock};
    let models = [
        typed::<cargo::Lock, cargo::Lock>,
        typed::<cargo::Manifest, cargo::Manifest>,
        typed::<PoetryLock, PoetryLock>,
        typed::<UvLock, UvLock>,
        typed::<Pyproject, Pyproject>,
        typed::<GradleCatalog, GradleCatalog>,
        typed::<HelixLanguages, HelixLanguages>,
        typed::<Readings<tomlrs::Datetime>, Readings<toml::value::Datetime>>,
        typed::<tomlrs::Table, toml::Table>,
    ];
    models.iter().find_map(|model| model(text).transpose()).ok_or("no model fits")?
}

fn typed<Ours, Theirs>(text: &str) -> Outcome<Option<Vec<Contender<'_>>>>
where
    Ours: Serialize + DeserializeOwned,
    Theirs: Serialize + DeserializeOwned,
{
    let Ok(theirs) = read_by_peer::<Theirs>(text) else { return Ok(None) };
    let ours = tomlrs::from_str::<Ours>(text)?;
    same(tomlrs::to_value(&ours)?, toml::to_string(&theirs)?.parse()?)?;
    println!("  into {}", std::any::type_name::<Ours>());
    Ok(Some(vec![
        contender(OURS, move || tomlrs::from_str::<Ours>(black_box(text))),
        contender("toml", move || toml::from_str::<Theirs>(black_box(text))),
    ]))
}

fn encode(text: &str) -> Outcome<Vec<Contender<'_>>> {
    let (ours, theirs) = (text.parse::<Value>()?, read_by_peer::<toml::Table>(text)?);
    same(&from_peer(tomlrs::encode(&ours)?.parse::<toml::Table>()?.into())?, &ours)?;
    same(&toml::to_string(&theirs)?.parse::<Value>()?, &ours)?;
    Ok(vec![
        contender(OURS, move || tomlrs::encode(black_box(&ours))),
        contender("toml", move || toml::to_string(black_box(&theirs))),
    ])
}

fn parse_document(text: &str) -> Outcome<Vec<Contender<'_>>> {
    let (ours, theirs) = (tomlrs::parse_document(text)?, text.parse::<toml_edit::DocumentMut>()?);
    same(ours.to_string().as_str(), text)?;
    same(ours.to_value(), theirs.to_string().parse()?)?;
    Ok(vec![
        contender(OURS, move || tomlrs::parse_document(black_box(text))),
        // Like ours, this is the document that can be edited, and that owns its text.
        contender("toml_edit", move || black_box(text).parse::<toml_edit::DocumentMut>()),
    ])
}

/// Parses, sets one value and prints. A document leaves some work to its first edit, which this sees.
fn edit(text: &str) -> Outcome<Vec<Contender<'_>>> {
    const KEY: &str = "set-by-the-benchmark";
    let ours = move || -> Outcome<String> {
        let mut document = tomlrs::parse_document(black_box(text))?;
        document.set_in(KEY, 1)?;
        Ok(document.to_string())
    };
    let theirs = move || -> Outcome<String> {
        let mut document = black_box(text).parse::<toml_edit::DocumentMut>()?;
        document[KEY] = toml_edit::value(1);
        Ok(document.to_string())
    };
    same(ours()?.parse::<Value>()?, theirs()?.parse()?)?;
    Ok(vec![contender(OURS, ours), contender("toml_edit", theirs)])
}
