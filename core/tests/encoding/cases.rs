//! `tests/encode.json`, which every host runs.

use serde_json::Value as Json;
use tomlrs::host::Builder;
use tomlrs::{Base, EncodeOptions, Result, Segment, Style, Value};

fn value(json: &Json) -> Value {
    match json {
        Json::Object(entries) if entries.contains_key("$style") => {
            value(&json["$value"]).styled(style(&json["$style"]))
        }
        Json::Object(entries) => entries.iter().map(|(key, json)| (key, value(json))).collect(),
        Json::Array(elements) => elements.iter().map(value).collect(),
        scalar => tomlrs::to_value(scalar).unwrap(),
    }
}

fn style(json: &Json) -> Style {
    json.as_object().unwrap().iter().fold(Style::new(), |style, (name, value)| {
        match name.as_str() {
            "comment" => style.comment(value.as_str().unwrap()),
            "trailing_comment" => style.trailing_comment(value.as_str().unwrap()),
            "inline" => style.inline(value == true),
            "dotted" => style.dotted(value == true),
            "block" => style.block(value == true),
            "literal" => style.literal(value == true),
            "multiline" => style.multiline(value == true),
            "base" => style.base(Base::from_radix(value.as_u64().unwrap() as u32).unwrap()),
            "group" => style.group(value.as_u64().unwrap() as u8),
            _ => panic!("unknown style {name}"),
        }
    })
}

fn options(json: &Json) -> EncodeOptions {
    let given = json.as_object().into_iter().flatten();
    given.fold(EncodeOptions::default(), |options, (name, value)| match name.as_str() {
        "indent" => options.indent(value.as_str().unwrap()),
        "indent_tables" => options.indent_tables(value == true),
        "line_width" => options.line_width(value.as_u64().unwrap() as usize),
        "items_per_line" => options.items_per_line(value.as_u64().unwrap() as usize),
        "align_entries" => options.align_entries(value == true),
        "align_comments" => options.align_comments(value == true),
        "pad_arrays" => options.pad_arrays(value == true),
        "final_newline" => options.final_newline(value == true),
        "sort_keys" => options.sort_keys(value == true),
        "newline" => options.newline(value.as_str().unwrap().parse().unwrap()),
        "skip_nulls" => options.skip_nulls(value == true),
        "write_nulls" => options.write_nulls(value == true),
        "multiline_strings" => options.multiline_strings(value == true),
        "max_depth" => options.max_depth(value.as_u64().unwrap() as usize),
        _ => panic!("unknown option {name}"),
    })
}

fn check(encode: fn(&Value, &EncodeOptions) -> Result<String>) {
    let cases: Vec<Json> =
        serde_json::from_str(include_str!("../../../tests/encode.json")).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let name = &case["name"];
        match encode(&value(&case["value"]), &options(&case["options"])) {
            Ok(text) => assert_eq!(text, case["expected"], "{name}"),
            Err(error) => {
                assert_eq!(error.kind().as_str(), case["error"], "{name}: {error}");
                let path = error.path().segments().iter().map(|segment| match segment {
                    Segment::Key(key) => Json::from(key.as_str()),
                    Segment::Index(index) => Json::from(*index),
                });
                assert_eq!(path.collect::<Json>(), case["path"], "{name}");
            }
        }
    }
}

#[test]
fn from_a_value() {
    check(tomlrs::encode_with);
}

#[test]
fn through_serde() {
    check(tomlrs::to_string_with::<Value>);
}

#[test]
fn through_a_builder_and_back() {
    check(|value, options| {
        let mut builder = Builder::new(options.max_depth);
        builder.value(value)?;
        tomlrs::encode_with(&builder.to_value()?, options)
    });
}
