//! `decode_value`.

use tomlrs::{DecodeOptions, ErrorKind, decode_value, decode_value_with};

#[test]
fn it_is_the_inverse_of_display() {
    for text in ["true", "12", "1.5", "\"a\"", "[1]", r#"{ lid = "red" }"#, "2024-03-01T07:30:00Z"]
    {
        assert_eq!(decode_value(text).unwrap().to_string(), text);
    }
    assert_eq!(
        decode_value(b"\xEF\xBB\xBF # why\n [\n1, # one\n] # end\r\n").unwrap(),
        tomlrs::Value::from([1])
    );
}

#[test]
fn errors_have_their_place_in_the_text_given() {
    use ErrorKind::*;
    for (text, kind, place, path, words) in [
        ("", Syntax, (1, 1), "", "expected a value, found the end"),
        ("#ff0000", Syntax, (1, 1), "", "put the colour in quotes"),
        ("red", Syntax, (1, 1), "", "a string needs quotes"),
        (" None", Syntax, (1, 2), "", "TOML has no null"),
        ("1.2.3", InvalidNumber, (1, 1), "", "more than one point"),
        ("1, 2, 3", Syntax, (1, 2), "", "goes in brackets"),
        ("a = 1", Syntax, (1, 1), "", "needs quotes"),
        ("1\nb = 2", Syntax, (2, 1), "", "expected the end of the text"),
        ("[1] x", Syntax, (1, 5), "", "after the value"),
        ("[1,\n 2,, 3]", Syntax, (2, 4), "[2]", "the comma is doubled"),
        ("[1, 2", Unclosed, (1, 1), "", "never closed"),
        ("{\"a\": 1}", Syntax, (1, 5), "", "not `key: value`"),
        ("{ a = 1, a = 2 }", DuplicateKey, (1, 10), "a", "defined twice"),
    ] {
        let error = decode_value(text).unwrap_err();
        let span = error.span().unwrap();
        assert_eq!((error.kind(), (span.line, span.column)), (kind, place), "{error}");
        assert_eq!(error.path().to_string(), path, "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn options_apply() {
    let read = |text, options| decode_value_with(text, &options).map_err(|error| error.kind());
    let options = DecodeOptions::new;
    assert_eq!(read("null", options().allow_null(true)), Ok(tomlrs::Value::Null));
    assert_eq!(read("[[1]]", options().max_depth(1)), Err(ErrorKind::TooDeep));
    assert_eq!(read("07:30", options().version(tomlrs::Version::V1_0)), Err(ErrorKind::Version));
    assert_eq!(read("{ a = [5] }", options().at("a[0]".parse().unwrap())), Ok(5.into()));
}

#[test]
fn the_tree_of_a_value_has_its_spans_and_finds_the_keys_of_a_wide_table() {
    let pairs: Vec<_> = (0..100).map(|number| format!("k{number} = {number}")).collect();
    let text = format!(" {{ {} }}", pairs.join(", "));
    let tree = tomlrs::host::decode_value_tree(&text, &DecodeOptions::new()).unwrap();
    assert_eq!(tree.root().range(), 1..text.len());
    assert_eq!(tree.get("k77").unwrap().path().to_string(), "k77");
}
