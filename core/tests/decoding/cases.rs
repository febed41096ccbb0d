//! The cases that every host runs, from `tests/` at the top of the repository.

use std::path::PathBuf;

use serde_json::Value as Json;
use tomlrs::DecodeOptions;

pub fn file(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../tests").join(name)
}

pub fn load(name: &str) -> Vec<Json> {
    let cases: Vec<Json> = serde_json::from_slice(&std::fs::read(file(name)).unwrap()).unwrap();
    assert!(!cases.is_empty(), "{name} has no cases");
    cases
}

pub fn input(case: &Json) -> Vec<u8> {
    let Some(hex) = case["input_hex"].as_str() else {
        return case["input"].as_str().unwrap().into();
    };
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

pub fn options(case: &Json) -> DecodeOptions {
    let given = case["options"].as_object().into_iter().flatten();
    given.fold(DecodeOptions::default(), |options, (name, value)| match name.as_str() {
        "version" => options.version(value.as_str().unwrap().parse().unwrap()),
        "at" => options.at(value.as_str().unwrap().parse().unwrap()),
        "max_depth" => options.max_depth(value.as_u64().unwrap() as usize),
        "allow_null" => options.allow_null(value == true),
        "allow_empty_values" => options.allow_empty_values(value == true),
        "allow_escaped_quotes" => options.allow_escaped_quotes(value == true),
        "allow_duplicate_tables" => options.allow_duplicate_tables(value == true),
        "allow_empty_document" => options.allow_empty_document(value == true),
        _ => panic!("unknown option {name}"),
    })
}
