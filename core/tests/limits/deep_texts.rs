//! Texts that nest as deeply as the limit allows, and more.

use serde::de::IgnoredAny;
use tomlrs::{DecodeOptions, EncodeOptions, MAX_DEPTH_CEILING, Path, Segment, Value};

use crate::{MILLION, assert_too_deep, on_a_small_stack};

/// One text for each way to nest, whose innermost value is a `1` with a path of `depth` segments.
fn texts(depth: usize) -> [String; 6] {
    let nest = |open: &str, close: &str, count| open.repeat(count) + "1" + &close.repeat(count);
    let key = |parts: usize| "a.".repeat(parts - 1) + "a";
    let quarter = depth / 4;
    let inner = "[{a=".repeat(quarter) + "1" + &"}]".repeat(quarter);
    [
        format!("a = {}", nest("[", "]", depth - 1)),
        format!("a = {}", nest("{a=", "}", depth - 1)),
        format!("{} = 1", key(depth)),
        format!("[{}]\na = 1", key(depth - 1)),
        format!("[[{}]]\na = 1", key(depth - 2)),
        format!("[{}]\n{} = {inner}", key(quarter), key(depth - 3 * quarter)),
    ]
}

/// The path of the innermost value.
fn innermost(mut value: &Value) -> Path {
    let mut path = Path::new();
    while let Some(child) = value.get("a").or(value.at(0)) {
        path.push(if value.as_table().is_some() { Segment::from("a") } else { 0.into() });
        value = child;
    }
    path
}

fn assert_every_reader_refuses(text: &str, options: &DecodeOptions) {
    assert_too_deep(tomlrs::decode_with(text, options));
    assert_too_deep(tomlrs::parse_document_with(text, options));
    assert_too_deep(tomlrs::from_str_with::<IgnoredAny>(text, options));
    assert_too_deep(tomlrs::update_with(text, Value::default(), options, &EncodeOptions::new()));
}

#[test]
fn a_million_levels_are_refused_whatever_the_setting() {
    on_a_small_stack(|| {
        let unclosed = ["[", "{a=", "[{a="].map(|open| format!("a = {}", open.repeat(MILLION)));
        for text in texts(MILLION).iter().chain(&unclosed) {
            assert_every_reader_refuses(text, &DecodeOptions::default());
            assert_every_reader_refuses(text, &DecodeOptions::default().max_depth(usize::MAX));
        }
    });
}

#[test]
fn every_way_to_nest_counts_alike() {
    on_a_small_stack(|| {
        for (setting, limit) in
            [(8, 8), (DecodeOptions::default().max_depth, 128), (usize::MAX, MAX_DEPTH_CEILING)]
        {
            let options = DecodeOptions::default().max_depth(setting);
            for text in texts(limit) {
                let data = tomlrs::decode_with(&text, &options).unwrap().to_value();
                assert_eq!(innermost(&data).segments().len(), limit);
            }
            texts(limit + 1).iter().for_each(|text| assert_every_reader_refuses(text, &options));
        }
    });
}

#[test]
fn the_deepest_texts_can_be_converted_walked_and_edited() {
    let reading = DecodeOptions::default().max_depth(usize::MAX);
    let writing = EncodeOptions::new().max_depth(usize::MAX);
    let data_of = |text: &str| tomlrs::decode_with(text, &reading).unwrap().to_value();
    on_a_small_stack(|| {
        for text in texts(MAX_DEPTH_CEILING) {
            let (data, changed) = (data_of(&text), text.replace('1', "2"));
            let path = innermost(&data);
            assert!(tomlrs::from_str_with::<Value>(&text, &reading).unwrap() == data);
            assert!(tomlrs::from_value::<Value>(&data).unwrap() == data);
            assert!(tomlrs::to_value(&data).unwrap() == data);
            assert!(data_of(&tomlrs::encode_with(&data, &writing).unwrap()) == data);
            assert_eq!(
                tomlrs::update_with(&text, data_of(&changed), &reading, &writing).unwrap(),
                changed
            );

            let mut document = tomlrs::parse_document_with(&text, &reading).unwrap();
            assert_eq!(document.walk().last().unwrap().path, path);
            assert_eq!(document.node(&path).unwrap().raw, "1");
            assert!(document.dump().contains("integer"));
            document.set_in(&path, 2).unwrap();
            assert_eq!(document.to_string(), changed);
            assert_too_deep(document.set_in(&path, [3]));
            document.rename_in("a", "b").unwrap();
            assert!(document.to_value()["b"] == data_of(&changed)["a"]);
            document.remove_in("b").unwrap();
            assert_eq!(document.to_string(), "");
            document.update(&data).unwrap();
            assert!(data_of(&document.to_string()) == data);
        }
    });
}
