//! Styles and options in edits.

use tomlrs::{
    Base, DecodeOptions, Document, EncodeOptions, ErrorKind, Newline, Style, Value, parse_document,
    parse_document_with, update_with,
};

fn set(text: &str, path: &str, value: impl Into<Value>, style: Style) -> String {
    let mut document = parse_document(text).unwrap();
    document.set_in(path, value.into().styled(style)).unwrap();
    document.to_string()
}

#[test]
fn a_style_shapes_a_new_value() {
    let (table, commented) =
        (Value::from_iter([("x", 1)]), Style::new().comment("up").trailing_comment("end"));
    assert_eq!(set("a = 1\n", "b", 2, commented.clone()), "a = 1\n# up\nb = 2 # end\n");
    assert_eq!(set("a = 1\n", "t", &table, commented), "a = 1\n\n# up\n[t] # end\nx = 1\n");
    assert_eq!(set("a = 1\n", "t", &table, Style::new().inline(true)), "a = 1\nt = { x = 1 }\n");
    assert_eq!(
        set("a.b = 1\nc = 2\n", "a.t", &table, Style::new().section(true)),
        "a.b = 1\nc = 2\n\n[a.t]\nx = 1\n"
    );
    assert_eq!(
        set("[t]\n  a = 1\n", "t.b", [1], Style::new().block(true)),
        "[t]\n  a = 1\n  b = [\n      1,\n  ]\n"
    );
}

#[test]
fn set_restyles_and_update_does_not() {
    let table = Value::from_iter([("x", 1)]);
    assert_eq!(set("a = 255 # c\n", "a", 255, Style::new().base(Base::Hex)), "a = 0xFF # c\n");
    assert_eq!(
        set("# c\n[t]\nx = 1\n", "t", &table, Style::new().inline(true)),
        "# c\nt = { x = 1 }\n"
    );
    assert_eq!(
        set("# c\nt = { x = 1 }\n", "t", &table, Style::new().section(true)),
        "# c\n[t]\nx = 1\n"
    );

    let styled = |n: i64| Value::from(n).styled(Style::new().base(Base::Hex).comment("ours"));
    let data = Value::from_iter([("a", styled(10)), ("b", styled(11))]);
    assert_eq!(
        tomlrs::update("# theirs\na = 1\n", data).unwrap(),
        "# theirs\na = 10\n# ours\nb = 0xB\n"
    );
}

#[test]
fn the_file_decides_the_line_end_and_the_option_only_a_new_file() {
    let (options, data) =
        (EncodeOptions::new().newline(Newline::CrLf), Value::from_iter([("a", 1), ("b", 2)]));
    let update = |text| update_with(text, &data, &DecodeOptions::default(), &options).unwrap();
    assert_eq!(update("a = 1\n"), "a = 1\nb = 2\n");
    assert_eq!(update(""), "a = 1\r\nb = 2\r\n");
}

#[test]
fn a_skipped_null_removes_its_key() {
    let data = Value::from_iter([("a", None), ("b", Some(2)), ("c", None)]);
    let options = EncodeOptions::new().skip_nulls(true);
    assert_eq!(
        update_with("a = 1\nb = 2\n", data, &DecodeOptions::default(), &options).unwrap(),
        "b = 2\n"
    );
}

#[test]
fn files_with_extensions_can_be_edited() {
    let options = DecodeOptions::default()
        .allow_null(true)
        .allow_empty_values(true)
        .allow_duplicate_tables(true);
    let mut document =
        parse_document_with("a = # later\nb = nil\n[t]\nx = 1\n[u]\n[t]\n", &options).unwrap();
    document.update(document.to_value()).unwrap();
    document.set_in("a", 1).unwrap();
    document.set_in("t.y", Value::Null).unwrap();
    document.rename_in("t", "v").unwrap();
    assert_eq!(document.to_string(), "a = 1 # later\nb = nil\n[v]\nx = 1\n[u]\n[v]\ny = null\n");
    document.remove_in("v").unwrap();
    assert_eq!(document.to_string(), "a = 1 # later\nb = nil\n[u]\n");
}

#[test]
fn a_refused_value_is_named_by_its_whole_path() {
    let mut document =
        parse_document_with("[[t]]\n", &DecodeOptions::default().max_depth(4)).unwrap();
    let error = document.set_in("t[0].a", Value::from_iter([("b", [1])])).unwrap_err();
    assert_eq!(
        (error.kind(), error.path().to_string()),
        (ErrorKind::TooDeep, "t[0].a.b[0]".into())
    );
    let error = Document::new().set_in("a.b", [Value::Null]).unwrap_err();
    assert_eq!(
        (error.kind(), error.path().to_string()),
        (ErrorKind::UnsupportedValue, "a.b[0]".into())
    );
}

#[test]
fn the_comment_of_a_new_element_joins_one_that_is_there() {
    let mut document = tomlrs::parse_document("a = [\n  # none yet\n]\n").unwrap();
    document.append_in("a", Value::from(1).styled(Style::new().comment("one"))).unwrap();
    assert_eq!(document.to_string(), "a = [\n  # none yet\n  # one\n  1,\n]\n");
}

#[test]
fn a_new_form_keeps_the_line_end_that_only_the_old_one_had() {
    let mut document = tomlrs::parse_document("t = {\r\n}").unwrap();
    let table = Value::from_iter([("a", 1)]).styled(Style::new().section(true));
    document.set_in("t", table).unwrap();
    assert_eq!(document.to_string(), "[t]\r\na = 1");
}

#[test]
fn a_new_multi_line_string_has_the_line_ends_of_the_file() {
    let mut document = tomlrs::parse_document("a = 1\r\n").unwrap();
    document.set_in("b", Value::from("x\ny").styled(Style::new().multiline(true))).unwrap();
    assert_eq!(document.to_string(), "a = 1\r\nb = \"\"\"\r\nx\r\ny\"\"\"\r\n");
}

#[test]
fn a_changed_string_keeps_its_escapes_unless_it_is_huge() {
    for (length, spelling) in [(1000, r"\u00E9"), (4 << 20, "é")] {
        let filler = "x".repeat(length);
        let mut document =
            tomlrs::parse_document(&format!("a = \"\\u00E9 {filler}\" # kept\n")).unwrap();
        document.set_in("a", format!("é {filler} more")).unwrap();
        let expected = format!("a = \"{spelling} {filler} more\" # kept\n");
        assert!(document.to_string() == expected, "with {length} bytes");
    }
}

#[test]
fn a_described_setting_takes_the_place_of_its_placeholder() {
    let (text, described) =
        ("a = 1\n# The gate.\n# proxy =\nz = 2\n", Style::new().comment("The gate."));
    assert_eq!(set(text, "proxy", 3, described.clone()), "a = 1\n# The gate.\nproxy = 3\nz = 2\n");
    let example = "# The gate.\n# proxy = 1\n";
    assert_eq!(set(example, "proxy", 3, described.clone()), format!("{example}proxy = 3\n"));
    let table = Value::from_iter([("port", 3)]);
    assert_eq!(
        set(text, "proxy", table, described),
        "a = 1\nz = 2\n\n# The gate.\n[proxy]\nport = 3\n"
    );
}

#[test]
fn a_raw_value_that_was_changed_is_plain_data() {
    let mut value = tomlrs::raw("[ 0x1 ]").unwrap();
    value.as_array_mut().unwrap().push(2.into());
    assert_eq!(value.to_string(), "[1, 2]");
}

#[test]
fn a_raw_value_must_be_one_that_the_document_can_hold() {
    let options = DecodeOptions::new().version(tomlrs::Version::V1_0).max_depth(3);
    let mut document = parse_document_with("[t.u]\n", &options).unwrap();
    for text in ["07:30", "[[[1]]]", "18446744073709551615"] {
        assert!(document.set_in("t.a", tomlrs::raw(text).unwrap()).is_err(), "{text}");
        assert_eq!(document.to_string(), "[t.u]\n");
    }
}

#[test]
fn a_raw_value_follows_the_options_for_line_ends_and_big_integers() {
    let table = |text| tomlrs::Value::from_iter([("a", tomlrs::raw(text).unwrap())]);
    let options = tomlrs::EncodeOptions::new().newline(tomlrs::Newline::CrLf).big_integers(true);
    let lines = tomlrs::encode_with(&table("[\n  1,\r\n]"), &options).unwrap();
    assert_eq!(lines, "a = [\r\n  1,\r\n]\r\n");

    let big = "0x1_0000_0000_0000_0000";
    assert_eq!(tomlrs::encode_with(&table(big), &options).unwrap(), format!("a = {big}\r\n"));
    let mut document = tomlrs::parse_document("a = 1\n").unwrap();
    assert!(document.set_in("a", tomlrs::raw(big).unwrap()).is_err());
    document.set_encode_options(options);
    document.set_in("a", tomlrs::raw(big).unwrap()).unwrap();
    assert_eq!(document.to_string(), format!("a = {big}\n"));
}
