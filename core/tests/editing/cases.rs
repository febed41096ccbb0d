//! The edits in `tests/edits`, which every host runs.

use serde_json::Value as Json;
use tomlrs::{
    Document, EncodeOptions, NewKeys, OnConflict, Path, Place, RemoveOptions, Result, Segment,
    SortOptions, UpdateOptions, Value,
};

fn value_of(json: &Json) -> Value {
    match json {
        Json::Null => Value::Null,
        Json::String(text) if text == "$null" => Value::Null,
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

fn options_of(json: &Json) -> Result<EncodeOptions> {
    let new_keys: NewKeys = json["new_keys"].as_str().unwrap_or("last").parse()?;
    let match_by = json["match_by"].as_array().into_iter().flatten().filter_map(Json::as_str);
    let on_conflict: OnConflict = json["on_conflict"].as_str().unwrap_or("overwrite").parse()?;
    let options =
        EncodeOptions::new().new_keys(new_keys).on_conflict(on_conflict).match_by(match_by);
    Ok(options.add_missing_keys(json["add_missing_keys"] == true))
}

fn perform(document: &mut Document, case: &Json) -> Result<()> {
    let (path, value) = (path_of(&case["path"])?, value_of(&case["value"]));
    let text = case["value"].as_str().filter(|&text| text != "$null");
    let key = |side: &str| case[side].as_str().map(str::to_owned);
    let place = key("before").map(Place::Before).or(key("after").map(Place::After));
    document.set_encode_options(options_of(&case["options"])?);
    match case["op"].as_str().unwrap() {
        "set" => match place {
            Some(place) => document.set_in_at(path, value, &place),
            None => document.set_in(path, value),
        },
        "move" => match place {
            Some(place) => document.move_in_at(path, path_of(&case["to"])?, &place),
            None => document.move_in(path, path_of(&case["to"])?),
        },
        "sort" => {
            let mut options = SortOptions::new();
            options.within_groups = case["within_groups"].as_bool();
            document.sort_in_with(path, &options)
        }
        "add" => document.add_in(path, value),
        "set_raw" => document.set_in(path, tomlrs::raw(text.unwrap())?),
        "comment_out" => document.comment_out(path),
        "uncomment" => document.uncomment(path),
        "set_lines_above" => document.set_lines_above(path, text.unwrap()),
        "lines_above" => {
            document.lines_above(path).map(|it| assert_eq!(it, case["result"], "{case}"))
        }
        "has" => document.has_in(path).map(|it| assert_eq!(it, case["result"], "{case}")),
        "copy" => {
            let source = tomlrs::parse_document(case["source"].as_str().unwrap())?;
            document.set_in(path, source.copy_of(path_of(&case["from"])?)?)
        }
        "append" => document.append_in(path, value),
        "insert" => document.insert_in(path, value),
        "rename" => document.rename_in(path, text.unwrap()),
        "update" => {
            let (base, mut options) = (case.get("base").map(value_of), UpdateOptions::new());
            (options.base, options.at) = (base.as_ref(), case.get("at").map(path_of).transpose()?);
            document.update_with(value, &options)
        }
        "set_comment_above" => document.set_comment_above(path, text),
        "set_trailing_comment" => document.set_trailing_comment(path, text),
        "remove" => {
            let options = RemoveOptions::default().keep_comments(case["keep_comments"] == true);
            document.remove_in_with(path, &options.prune(case["prune"] == true))
        }
        other => panic!("unknown edit {other}"),
    }
}

#[test]
fn every_shared_case_gives_its_text() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/edits");
    let (mut count, mut failures) = (0, Vec::new());
    for file in std::fs::read_dir(folder).unwrap() {
        let file = std::fs::read_to_string(file.unwrap().path()).unwrap();
        for case in toml_1_0::from_str::<Json>(&file).unwrap()["case"].as_array().unwrap() {
            let input = case["input"].as_str().unwrap();
            let mut document = tomlrs::parse_document(input).unwrap();
            let error = perform(&mut document, case).err().map(|error| error.kind().as_str());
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

/// Each process seeds its hashes anew.
#[test]
fn the_shared_cases_give_their_texts_under_twenty_seeds() {
    for _ in 0..20 {
        let mut command = std::process::Command::new(std::env::current_exe().unwrap());
        let child = command.args(["--exact", "cases::every_shared_case_gives_its_text"]).output();
        let report = String::from_utf8(child.unwrap().stdout).unwrap();
        assert!(report.contains("1 passed"), "{report}");
    }
}
