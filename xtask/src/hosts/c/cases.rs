//! The shared cases, in the form that `ffi-c/tests/json.h` describes.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde_json::Value as Json;

use crate::cases::Cases;
use crate::workspace;

/// Writes one file for each kind of case, and returns their folder.
pub fn export() -> Result<PathBuf> {
    export_from(workspace::root())
}

/// As [`export`], for the cases of another tree.
pub fn export_from(root: &Path) -> Result<PathBuf> {
    let folder = workspace::scratch("c/cases")?;
    let kinds = [
        ("toml-test", vec![Cases::dir().join("toml-test.json")]),
        ("edits", workspace::files_in(root.join("tests/edits"), "")?),
    ];
    let mut kinds = kinds.map(|(name, files)| (name.to_owned(), files)).to_vec();
    for suffix in [".json", ".toml"] {
        for file in workspace::files_in(root.join("tests"), suffix)? {
            kinds.push((workspace::file_name(&file.with_extension("")), vec![file]));
        }
    }
    for (name, files) in kinds {
        let mut cases = Vec::new();
        for file in files {
            cases.extend(cases_in(&file)?);
        }
        let mut text = String::new();
        write(&Json::Array(cases), &mut text);
        workspace::write(folder.join(name), text)?;
    }
    Ok(folder)
}

fn cases_in(file: &Path) -> Result<Vec<Json>> {
    let text = workspace::read(file)?;
    if file.extension().is_some_and(|extension| extension == "json") {
        return Ok(serde_json::from_str(&text)?);
    }
    Ok(serde_json::from_value(toml_1_0::from_str::<Json>(&text)?["case"].take())?)
}

fn write(json: &Json, out: &mut String) {
    let scalar = |letter: char, text: &str| format!("{letter}{}:{text}\n", text.len());
    match json {
        Json::Null => *out += &scalar('n', ""),
        Json::String(text) if text == "$null" => write(&Json::Null, out),
        Json::Bool(truth) => *out += &scalar('b', &truth.to_string()),
        Json::Number(number) => {
            *out += &scalar(if number.is_f64() { 'f' } else { 'i' }, &number.to_string())
        }
        Json::String(text) => *out += &scalar('s', text),
        Json::Array(elements) => {
            *out += &format!("a{}:", elements.len());
            elements.iter().for_each(|element| write(element, out));
        }
        Json::Object(entries) => {
            *out += &format!("o{}:", entries.len());
            for (key, value) in entries {
                *out += &scalar('s', key);
                write(value, out);
            }
        }
    }
}
