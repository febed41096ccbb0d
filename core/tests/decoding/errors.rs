//! The cases of `tests/errors.json`.
//!
//! `TOMLRS_BLESS=1` records the wording anew. It never touches a kind, a place or a path.

use serde_json::{Value as Json, json};
use tomlrs::{Error, ErrorKind, Segment};

use crate::cases;

const WORDING: [&str; 3] = ["message", "hint", "text"];

/// The fields of a case, as the file groups them into lines.
const LAYOUT: [&[&str]; 6] = [
    &["name"],
    &["input", "input_hex", "options"],
    &["kind", "line", "column", "marked", "path", "first_definition"],
    &["message"],
    &["hint"],
    &["text"],
];

fn failure(case: &Json, input: &[u8]) -> Error {
    tomlrs::decode_with(input, &cases::options(case))
        .err()
        .unwrap_or_else(|| panic!("{} was accepted", case["name"]))
}

/// The fields of a case that describe `error`.
fn fields(error: &Error, input: &[u8]) -> Json {
    let path = error.path().segments().iter().map(|segment| match segment {
        Segment::Key(key) => json!(key),
        Segment::Index(index) => json!(index),
    });
    let text = str::from_utf8(input).ok();
    json!({
        "kind": error.kind().as_str(),
        "line": error.line(),
        "column": error.column(),
        "marked": text.zip(error.span()).map(|(text, span)| &text[span.range()]),
        "path": path.collect::<Json>(),
        "first_definition": error.first_definition().map(|first| [first.line, first.column]),
        "message": error.message(),
        "hint": error.hint(),
        "text": error.to_string(),
    })
}

/// JSON in ASCII, so that no character of the file is invisible.
fn ascii(json: &Json) -> String {
    let unit = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ ..0x7F) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.to_string().encode_utf16().map(unit).collect()
}

fn record(all: &[Json]) {
    let line = |case: &Json, names: &[&str]| {
        let field = |name: &&str| Some(format!("\"{name}\": {}", ascii(case.get(name)?)));
        format!("    {}", names.iter().filter_map(field).collect::<Vec<_>>().join(", "))
    };
    let entry = |case| format!("  {{\n{}\n  }}", LAYOUT.map(|names| line(case, names)).join(",\n"));
    let entries: Vec<_> = all.iter().map(entry).collect();
    std::fs::write(cases::file("errors.json"), format!("[\n{}\n]\n", entries.join(",\n"))).unwrap();
}

#[test]
fn shared_cases_give_their_errors() {
    let blessing = std::env::var_os("TOMLRS_BLESS").is_some();
    let mut all = cases::load("errors.json");
    let mut wrong = Vec::new();
    for case in &mut all {
        let input = cases::input(case);
        for (name, actual) in fields(&failure(case, &input), &input).as_object().unwrap() {
            if blessing && WORDING.contains(&name.as_str()) {
                case[name] = actual.clone();
            } else if case[name] != *actual {
                wrong.push(format!("{}: {name} is {actual}, not {}", case["name"], case[name]));
            }
        }
    }
    if blessing {
        record(&all);
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn cases_with_a_byte_missing_or_cut_anywhere_are_still_explained() {
    for case in cases::load("errors.json") {
        let (input, options) = (cases::input(&case), cases::options(&case));
        for at in 0..input.len().min(60) {
            for text in [input[..at].to_vec(), [&input[..at], &input[at + 1..]].concat()] {
                let Err(error) = tomlrs::decode_with(&text, &options) else { continue };
                assert!(error.span().is_some_and(|span| span.end <= text.len()), "{error}");
                assert!(
                    error.to_string().chars().all(|it| it == '\n' || !it.is_control()),
                    "{error}"
                );
            }
        }
    }
}

#[test]
fn the_manual_lists_every_kind_and_its_examples_are_true() {
    let manual = std::fs::read_to_string(cases::file("../docs/errors.md")).unwrap();
    for &kind in ErrorKind::ALL {
        let row = manual.lines().find(|line| line.starts_with(&format!("| `{kind}` |")));
        let row = row.unwrap_or_else(|| panic!("the manual lacks {kind}"));
        if let Some(example) = row.split('|').nth(3).and_then(|cell| cell.split('`').nth(1)) {
            assert_eq!(tomlrs::decode(example).unwrap_err().kind(), kind, "{example}");
        }
    }
    let block = |fence| manual.split(fence).nth(1).unwrap().split("\n```").next().unwrap();
    assert_eq!(tomlrs::decode(block("```toml\n")).unwrap_err().to_string(), block("```text\n"));
}
