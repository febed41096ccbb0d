//! What dependents of the `toml` crate write, with tomlrs under that name.

use std::collections::BTreeMap;

use ::toml as peer;
use serde::de::IntoDeserializer;
use serde::{Deserialize, Serialize, Serializer};
use tomlrs as toml;
use tomlrs::map::{Entry, Map};

use crate::shapes::One;

#[derive(Debug, PartialEq)]
enum AppError {
    Read(toml::de::Error),
    Write(toml::ser::Error),
}

impl From<toml::de::Error> for AppError {
    fn from(error: toml::de::Error) -> Self {
        Self::Read(error)
    }
}

impl From<toml::ser::Error> for AppError {
    fn from(error: toml::ser::Error) -> Self {
        Self::Write(error)
    }
}

#[test]
fn one_error_type_takes_both_of_ours() {
    let rewrite = |text: &str| -> Result<String, AppError> {
        let table: toml::value::Table = toml::de::from_str(text)?;
        Ok(toml::to_string_pretty(&table["v"])?)
    };
    assert_eq!(rewrite("v.cups = 2"), Ok("cups = 2\n".to_owned()));
    assert!(matches!(rewrite("v ="), Err(AppError::Read(_))));
    assert!(matches!(rewrite("v = 1"), Err(AppError::Write(_))));
    assert_ne!(rewrite("v ="), rewrite("\nv ="));
}

#[test]
fn pretty_text_is_that_of_the_peer() {
    let text = r#"
        empty = []
        lines = "a\nb\n"
        mixed = [1, [3], { a = 1 }]
        one = ["a"]
        path = 'C:\tea'
        quotes = 'say "hi"'
        row = [{ a = [1, 2] }, { b.c = 1 }]
    "#;
    let (ours, theirs): (toml::Table, peer::Table) = (text.parse().unwrap(), text.parse().unwrap());
    assert_eq!(toml::to_string_pretty(&ours).unwrap(), peer::to_string_pretty(&theirs).unwrap());
    assert_eq!(ours.to_string(), toml::to_string(&ours).unwrap());
}

#[test]
fn a_map_has_entries() {
    let mut map: Map<String, toml::Value> = Map::new();
    map.entry("teas").or_insert_with(|| toml::value::Array::new().into());
    map.entry("cups".to_owned()).or_insert(2.into());
    let Entry::Occupied(mut cups) = map.entry("cups") else { panic!("it was just added") };
    assert_eq!(cups.insert(3.into()), 2);
    assert_eq!(map.get_key_value("cups").unwrap().1, &3);
    let Entry::Occupied(teas) = map.entry("teas") else { panic!("it was just added") };
    assert_eq!(teas.remove().type_str(), "array");
    assert_eq!(map.remove_entry("cups"), Some(("cups".to_owned(), 3.into())));
    assert!(matches!(map.entry("cups"), Entry::Vacant(_)) && map.is_empty());
}

#[test]
fn values_and_tables_convert_to_and_from_types() {
    let one = One { v: "tea".to_owned() };
    let (value, table) =
        (toml::Value::try_from(&one).unwrap(), toml::Table::try_from(&one).unwrap());
    let key = "v".to_owned();
    assert!(value.is_table() && value[&key].is_str() && !value.same_type(&value[key]));
    assert_eq!(value.clone().try_into::<One<String>>().unwrap(), one);
    assert_eq!(table.clone().try_into::<One<String>>().unwrap(), one);
    assert_eq!(One::deserialize(value.into_deserializer()), Ok(One { v: one.v.clone() }));
    assert_eq!(One::deserialize(table), Ok(one));
    assert!(toml::Table::try_from(1).is_err());
    assert_eq!(toml::Value::try_from(u64::MAX).unwrap_err().kind(), toml::ErrorKind::OutOfRange);
}

#[test]
fn deserializers_and_serializers_can_be_named() {
    let one = One::<&str>::deserialize(toml::Deserializer::new("v = 'tea'")).unwrap();
    assert_eq!(<[u8; 2]>::deserialize(toml::de::ValueDeserializer::new("[1, 2]")), Ok([1, 2]));
    let error = toml::Deserializer::parse("v =").unwrap_err();
    assert_eq!(One::<u8>::deserialize(&mut toml::Deserializer::new("v =")), Err(error));

    let mut text = toml::ser::Buffer::new();
    one.serialize(toml::Serializer::new(&mut text)).unwrap();
    BTreeMap::from([("w", [1, 2])]).serialize(toml::Serializer::pretty(&mut text)).unwrap();
    [&one].serialize(toml::ser::ValueSerializer::new(&mut text)).unwrap();
    assert_eq!(text, "v = \"tea\"\nw = [\n    1,\n    2,\n]\n[{ v = \"tea\" }]");
    let error = One { v: () }.serialize(toml::Serializer::new(&mut text)).unwrap_err();
    assert_eq!(error.path().to_string(), "v");
}

#[test]
fn spanned_is_the_peers_and_theirs_is_filled_too() {
    let mut cups = tomlrs::from_str::<One<toml::Spanned<u8>>>("v = 6").unwrap().v;
    *cups.get_mut() += 1;
    *cups.as_mut() += 1;
    assert_eq!((*cups.as_ref(), cups.to_string()), (8, "8".to_owned()));

    let theirs: BTreeMap<peer::Spanned<String>, peer::Spanned<u8>> =
        tomlrs::from_str("v = 6").unwrap();
    let spans: Vec<_> = theirs.iter().map(|(key, value)| (key.span(), value.span())).collect();
    assert_eq!(spans, [(0..1, 4..5)]);
}

#[test]
fn a_tuple_variant_may_have_numbered_keys() {
    #[derive(Debug, PartialEq, Deserialize)]
    enum Shape {
        Oval(u8, u8),
    }
    assert_eq!(toml::from_str("Oval = { 0 = 4, 1 = 9 }"), Ok(Shape::Oval(4, 9)));
    assert!(toml::from_str::<Shape>("Oval = { 1 = 4, 0 = 9 }").is_err());
    let error = toml::from_str::<Shape>("Oval = { 0 = 4, 1 = 'a' }").unwrap_err();
    assert_eq!((error.path().to_string(), error.column()), ("Oval.1".to_owned(), Some(21)));
}

#[test]
fn a_style_that_is_buffered_is_lost_and_lands_nowhere_else() {
    fn octal<S: Serializer>(value: &u32, to: S) -> Result<S::Ok, S::Error> {
        toml::Style::new().base(toml::Base::Octal).apply(value, to)
    }
    fn noted<S: Serializer>(value: &u32, to: S) -> Result<S::Ok, S::Error> {
        toml::Style::new().trailing_comment("seconds").apply(value, to)
    }
    #[derive(Serialize)]
    enum Kind {
        File {
            #[serde(serialize_with = "noted")]
            wait: u32,
            #[serde(serialize_with = "octal")]
            mode: u32,
        },
    }
    #[derive(Serialize)]
    struct Config {
        #[serde(flatten)]
        kind: Kind,
    }
    let text = toml::to_string(&Config { kind: Kind::File { wait: 30, mode: 8 } }).unwrap();
    assert_eq!(text, "[File]\nwait = 30\nmode = 8\n");
}

#[test]
fn the_hint_for_a_null_in_an_array_names_no_option() {
    let mut document = toml::parse_document("v = []").unwrap();
    let errors = [
        toml::to_string(&One { v: [None::<u8>] }).err(),
        document.append_in("v", None::<u8>).err(),
    ];
    for error in errors {
        assert_eq!(error.unwrap().hint(), Some("take the null out of its array"));
    }
}
