//! Every shape of serde's data model, both ways.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tomlrs::{DecodeOptions, EncodeOptions, Spanned, Value};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct One<T> {
    pub v: T,
}

#[track_caller]
pub fn both_ways<T: Debug + PartialEq + Serialize + DeserializeOwned>(v: T, text: &str) {
    let one = One { v };
    assert_eq!(tomlrs::to_string(&one).unwrap(), text);
    assert_eq!(tomlrs::from_str::<One<T>>(text).unwrap(), one);
    assert_eq!(One::deserialize(tomlrs::decode(text).unwrap().root()).unwrap(), one);
    assert_eq!(One::deserialize(&tomlrs::to_value(&one).unwrap()).unwrap(), one);
}

#[test]
fn primitives() {
    both_ways((true, 'é', -8_i8, u32::MAX, 9_u128), "v = [true, \"é\", -8, 4294967295, 9]\n");
    both_ways((0.1_f32, 2.0_f64, f32::MAX), "v = [0.1, 2.0, 3.4028235e+38]\n");
    both_ways(std::ffi::CString::new("hi").unwrap(), "v = [104, 105]\n");
    both_ways(std::net::Ipv4Addr::LOCALHOST, "v = \"127.0.0.1\"\n");
    assert_eq!(tomlrs::from_str::<One<f64>>("v = 3").unwrap().v, 3.0);
}

#[test]
fn structs() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Unit;
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Metres(u8);
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Point(u8, u8);
    both_ways(Unit, "[v]\n");
    both_ways(Metres(3), "v = 3\n");
    both_ways(Point(1, 2), "v = [1, 2]\n");
    both_ways(vec![One { v: 1 }, One { v: 2 }], "[[v]]\nv = 1\n\n[[v]]\nv = 2\n");
}

#[test]
fn options() {
    both_ways(None::<u8>, "");
    both_ways(Some(1), "v = 1\n");
    let nulls = EncodeOptions::new().write_nulls(true);
    assert_eq!(tomlrs::to_string_with(&One { v: None::<u8> }, &nulls).unwrap(), "v = null\n");
    let lenient = DecodeOptions::default().allow_null(true);
    let read: One<Vec<Option<u8>>> = tomlrs::from_str_with("v = [null, 1]", &lenient).unwrap();
    assert_eq!(read.v, [None, Some(1)]);
}

#[test]
fn externally_tagged_enums() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Shape {
        Dot,
        Circle(u8),
        Line(u8, u8),
        Square { side: u8 },
    }
    both_ways(Shape::Dot, "v = \"Dot\"\n");
    both_ways(Shape::Circle(1), "[v]\nCircle = 1\n");
    both_ways(Shape::Line(1, 2), "[v]\nLine = [1, 2]\n");
    both_ways(Shape::Square { side: 1 }, "[v.Square]\nside = 1\n");
    both_ways([Shape::Dot, Shape::Circle(1)], "v = [\"Dot\", { Circle = 1 }]\n");
    assert_eq!(tomlrs::from_str::<Shape>("[Dot]").unwrap(), Shape::Dot);
}

#[test]
fn enums_with_other_tags() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "type")]
    enum Internal {
        Off,
        On { level: u8 },
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "type", content = "data")]
    enum Adjacent {
        Off,
        On(u8, u8),
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Number(u8),
        Table { name: String },
    }
    both_ways(Internal::Off, "[v]\ntype = \"Off\"\n");
    both_ways(Internal::On { level: 2 }, "[v]\ntype = \"On\"\nlevel = 2\n");
    both_ways(Adjacent::Off, "[v]\ntype = \"Off\"\n");
    both_ways(Adjacent::On(1, 2), "[v]\ntype = \"On\"\ndata = [1, 2]\n");
    let mixed = [Untagged::Number(1), Untagged::Table { name: "x".into() }];
    both_ways(mixed, "v = [1, { name = \"x\" }]\n");
}

#[test]
fn flatten() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Outer {
        #[serde(flatten)]
        inner: One<Option<u8>>,
        #[serde(flatten)]
        rest: BTreeMap<String, bool>,
    }
    let rest = BTreeMap::from([("x".to_owned(), true)]);
    both_ways(Outer { inner: One { v: Some(1) }, rest: rest.clone() }, "[v]\nv = 1\nx = true\n");
    both_ways(Outer { inner: One { v: None }, rest }, "[v]\nx = true\n");
}

#[test]
fn maps_with_other_keys() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
    enum Side {
        Left,
    }
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
    struct Id(u64);
    both_ways(BTreeMap::from([(-1, 'a'), (20, 'b')]), "[v]\n-1 = \"a\"\n20 = \"b\"\n");
    both_ways(BTreeMap::from([(true, 1)]), "[v]\ntrue = 1\n");
    both_ways(BTreeMap::from([('.', 1)]), "[v]\n\".\" = 1\n");
    both_ways(BTreeMap::from([(Side::Left, 1)]), "[v]\nLeft = 1\n");
    both_ways(BTreeMap::from([(Id(u64::MAX), 1)]), "[v]\n18446744073709551615 = 1\n");
    both_ways(BTreeMap::from([(jiff::civil::date(2024, 3, 1), 1)]), "[v]\n2024-03-01 = 1\n");
}

#[test]
fn strings_without_escapes_are_borrowed() {
    #[derive(Deserialize)]
    struct Texts<'a> {
        #[serde(borrow)]
        plain: Cow<'a, str>,
        #[serde(borrow)]
        escaped: Cow<'a, str>,
        keys: BTreeMap<&'a str, &'a str>,
    }
    let text = "\u{FEFF}plain = '''\né'''\nescaped = \"a\\tb\"\nkeys = { 'a b' = \"c\" }";
    let texts: Texts<'_> = tomlrs::from_slice(text.as_bytes()).unwrap();
    assert!(matches!(texts.plain, Cow::Borrowed("é")));
    assert!(matches!(texts.escaped, Cow::Owned(owned) if owned == "a\tb"));
    assert_eq!(texts.keys["a b"], "c");
}

#[test]
fn spans_of_keys_and_values() {
    type Lists = BTreeMap<Spanned<String>, Spanned<Vec<Spanned<u8>>>>;
    let text = "# é\n[v]\n'a b' = [1, 0x20] # c\n";
    let table = tomlrs::from_str::<One<Spanned<Lists>>>(text).unwrap().v;
    let (key, list) = table.first_key_value().unwrap();
    let spans = [table.span(), key.span(), list.span(), list[1].span()];
    assert_eq!(spans.map(|span| &text[span]), ["[v]", "'a b'", "[1, 0x20]", "0x20"]);
    assert_eq!(*table["a b"][1], 32);
    assert_eq!(tomlrs::to_string(&table).unwrap(), "\"a b\" = [1, 32]\n");
}

#[test]
fn values_convert_to_and_from_json() {
    let text = "b = [1, 2.5, true]\nday = 2024-03-01\n\n[a]\ns = \"x\"\n";
    let json = r#"{"b":[1,2.5,true],"day":"2024-03-01","a":{"s":"x"}}"#;
    let styled = text.parse::<Value>().unwrap().styled(tomlrs::Style::new().comment("unseen"));
    assert_eq!(serde_json::to_string(&styled).unwrap(), json);
    assert_eq!(serde_json::to_string(&tomlrs::decode(text).unwrap()).unwrap(), json);
    assert_eq!(tomlrs::from_str::<serde_json::Value>(text).unwrap().to_string(), json);
    let from_json: Value = serde_json::from_reader(json.as_bytes()).unwrap();
    assert_eq!(tomlrs::encode(&from_json).unwrap(), text.replace("2024-03-01", "\"2024-03-01\""));
}
