//! What does not fit a type, or TOML, is an error that says where.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tomlrs::{DecodeOptions, Error, ErrorKind, Path, Spanned, Value};

use crate::shapes::One;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Config<'a> {
    port: u16,
    gain: f32,
    name: &'a str,
    pair: (u8, u8),
    mode: Option<Mode>,
    jobs: Vec<One<bool>>,
    main: Option<One<bool>>,
    ids: BTreeMap<u8, bool>,
    address: Option<std::net::Ipv4Addr>,
}

#[derive(Debug, Serialize, Deserialize)]
enum Mode {
    Quiet,
    Loud(u8),
}

fn summary(error: &Error) -> String {
    let place = error.span().map(|span| format!(" {}:{}", span.line, span.column));
    let hint = error.hint().map(|hint| format!(" ({hint})"));
    let (place, hint) = (place.unwrap_or_default(), hint.unwrap_or_default());
    format!("{} {}{place}: {}{hint}", error.kind(), error.path(), error.message())
}

#[test]
fn decoding() {
    #[rustfmt::skip]
    let cases = [
        ("port = 'x'", "wrong-type port 1:8: expected u16, found the string `x`"),
        ("port = 2024-03-01", "wrong-type port 1:8: expected u16, found a local date"),
        ("\nport = -1", "out-of-range port 2:8: expected u16, found the integer -1"),
        ("gain = 1e300", "out-of-range gain 1:8: expected f32, found the float 1e300"),
        ("prot = 1", "unknown-key prot 1:1: unknown key `prot` (did you mean `port`?)"),
        ("pair = [1]", "invalid-value pair 1:8: expected a tuple of size 2, found 1 element"),
        ("pair = [1, 2, 3]", "invalid-value pair 1:8: expected an array of length 2, found 3 elements"),
        ("mode = 'quiet'", "invalid-value mode 1:8: unknown variant `quiet` (did you mean `Quiet`?)"),
        ("mode.Off = 1", "invalid-value mode.Off 1:6: unknown variant `Off` (expected one of `Quiet`, `Loud`)"),
        ("mode.Loud = []", "wrong-type mode.Loud 1:13: expected u8, found an array"),
        ("mode = {}", "invalid-value mode 1:8: expected one key, naming a variant, found 0 keys"),
        ("[[jobs]]\nv = true\n[[jobs]]", "missing-key jobs[1] 3:1: missing key `v`"),
        ("[[jobs]]\nv = 1", "wrong-type jobs[0].v 2:5: expected a boolean, found the integer 1"),
        ("[jobs]", "wrong-type jobs 1:1: expected an array, found a table"),
        ("[[main]]\nv = true", "wrong-type main 1:1: expected a table, found an array of tables"),
        ("[ids]\nx = true", "invalid-value ids.x 2:1: expected u8, found the string `x`"),
        ("address = '1.2'", "invalid-value address 1:11: invalid IPv4 address syntax"),
        ("name = \"\\t\"", "wrong-type name 1:8: expected a borrowed string, found the string `\\t` (a string with escapes needs a `String` or a `Cow`)"),
    ];
    for (text, expected) in cases {
        assert_eq!(summary(&tomlrs::from_str::<Config<'_>>(text).unwrap_err()), expected);
    }
}

#[test]
fn the_path_starts_at_the_top_of_the_file() {
    let (text, expected) =
        ("[a.b]\nv = 1", "wrong-type a.b.v 2:5: expected a boolean, found the integer 1");
    let options = DecodeOptions::default().at(Path::parse("a.b").unwrap());
    assert_eq!(summary(&tomlrs::from_str_with::<One<bool>>(text, &options).unwrap_err()), expected);
    let tree = tomlrs::decode(text).unwrap();
    assert_eq!(
        summary(&One::<bool>::deserialize(tree.get_in("a.b").unwrap()).unwrap_err()),
        expected
    );
}

#[test]
fn a_value_has_paths_but_no_positions() {
    let value: Value = "v = [1, 'x']".parse().unwrap();
    let error = tomlrs::from_value::<One<Vec<u8>>>(&value).unwrap_err();
    assert_eq!(summary(&error), "wrong-type v[1]: expected u8, found the string `x`");
    let error = tomlrs::from_value::<One<Spanned<Value>>>(&value).unwrap_err();
    assert!(error.message().starts_with("`Spanned` needs TOML text"), "{error}");
}

#[test]
fn bytes_that_are_not_utf_8() {
    let error = tomlrs::from_slice::<Value>(b"a = '\xE9'").unwrap_err();
    assert_eq!((error.kind(), error.column()), (ErrorKind::Encoding, Some(6)));
}

#[track_caller]
fn refused(v: impl Serialize, kind: ErrorKind, path: &str) {
    let error = tomlrs::to_string(&One { v }).unwrap_err();
    assert_eq!((error.kind(), error.path().to_string().as_str()), (kind, path), "{error}");
}

#[test]
fn encoding() {
    #[derive(Serialize)]
    struct Twice {
        v: u8,
        #[serde(flatten)]
        again: One<u8>,
    }
    #[derive(Serialize)]
    struct Endless(#[serde(serialize_with = "again")] ());
    fn again<S: serde::Serializer>((): &(), serializer: S) -> Result<S::Ok, S::Error> {
        [Endless(())].serialize(serializer)
    }
    refused([Some(1), None], ErrorKind::UnsupportedValue, "v[1]");
    refused((), ErrorKind::UnsupportedValue, "v");
    refused(Ok::<Option<u8>, u8>(None), ErrorKind::UnsupportedValue, "v.Ok");
    refused(BTreeMap::from([((1, 2), 3)]), ErrorKind::UnsupportedValue, "v");
    refused(Twice { v: 1, again: One { v: 2 } }, ErrorKind::DuplicateKey, "v.v");
    refused(Endless(()), ErrorKind::TooDeep, &format!("v{}", "[0]".repeat(128)));
    let cell = std::cell::RefCell::new(1);
    let _borrowed = cell.borrow_mut();
    refused([&cell], ErrorKind::UnsupportedValue, "v[0]");
    assert_eq!(tomlrs::to_string(&[1]).unwrap_err().kind(), ErrorKind::UnsupportedValue);
}
