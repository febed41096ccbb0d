//! The edits in `tests/edits`, which every host runs.

use serde_json::Value as Json;
use tomlrs::{Document, EncodeOptions, Path, RemoveOptions, Result, Segment, UpdateOptions, Value};

fn value_of(json: &Json) -> Value {
    match json {
        Json::Null => Value::Null,
        Json::Bool(truth) => (*truth).into(),
        Json::Number(number) => number.as_i64().map_or(number.as_f64().into(), Value::from),
        Json::String(text) => text.into(),
        Json::Array(elements) => elements.iter().map(value_of).collect(),
        Json::Object(entries) => entries.iter().map(|(key, json)| (key, value_of(json))).collect(),
    }
}

fn path_of(json: &Json) -> Result<Path> {
    let segment = |json: &Json| match json.as_u64() {
        Some(index) => Segment::Index(index as usize),
        None => json.as_str().unwrap().into(),
    };
    json.as_str().map_or_else(
        || Ok(json.as_array().into_iter().flatten().map(segment).collect()),
        Path::parse,
    )
}

fn perform(document: &mut Document, case: &Json) -> Result<()> {
    let (path, value, text) =
        (path_of(&case["path"])?, value_of(&case["value"]), case["value"].as_str());
    match case["op"].as_str().unwrap() {
        "set" => document.set_in(path, value),
        "append" => document.append_in(path, value),
        "insert" => document.insert_in(path, value),
        "rename" => document.rename_in(path, text.unwrap()),
        "update" => {
            let (base, mut options) = (case.get("base").map(value_of), UpdateOptions::new());
            (options.base, options.at) = (base.as_ref(), case.get("at").map(path_of).transpose()?);
            let adds_missing_keys = case["options"]["add_missing_keys"] == true;
            document.set_encode_options(EncodeOptions::new().add_missing_keys(adds_missing_keys));
            document.update_with(value, &options)
        }
        "set_comment_above" => document.set_comment_above(path, text),
        "set_trailing_comment" => document.set_trailing_comment(path, text),
        "remove" => {
            let options = RemoveOptions::default().keep_comments(case["keep_comments"] == true);
            document.remove_in_with(path, &options)
        }
        other => panic!("unknown edit {other}"),
    }
}

#[test]
fn every_shared_case_gives_its_text() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/edits");
    let (mut count, mut failures) = (0, Vec::new());
    for file in std::fs::read_dir(folder).unwrap() {
        let cases: Vec<Json> =
            serde_json::from_slice(&std::fs::read(file.unwrap().path()).unwrap()).unwrap();
        for case in cases {
            let input = case["input"].as_str().unwrap();
            let mut document = tomlrs::parse_document(input).unwrap();
            let error = perform(&mut document, &case).err().map(|error| error.kind().as_str());
            let (text, expected) =
                (document.to_string(), case["expected"].as_str().unwrap_or(input));
            if (error, &*text) != (case["error"].as_str(), expected) {
                failures.push(format!(
                    "{}: {error:?}\n  got  {text:?}\n  want {expected:?}",
                    case["name"]
                ));
            } else {
                assert_eq!(document.to_value(), text.parse::<Value>().unwrap(), "{}", case["name"]);
            }
            count += 1;
        }
    }
    assert!(count > 150 && failures.is_empty(), "{}", failures.join("\n"));
}
