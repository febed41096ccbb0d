//! Adds the core's tree dump or error to each case of `toml-test.json`, for the hosts to match.

use anyhow::{Context, Result};
use serde_json::{Value as Json, json};

fn main() -> Result<()> {
    let file = std::env::args_os().nth(1).context("usage: core-answers FILE")?;
    let mut cases: Vec<Json> = serde_json::from_slice(&std::fs::read(&file)?)?;
    for case in &mut cases {
        let hex = case["input_hex"].as_str().context("no input")?;
        let bytes = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16));
        let input = bytes.collect::<Result<Vec<u8>, _>>()?;
        let version = case["version"].as_str().context("no version")?.parse()?;
        let options = tomlrs::DecodeOptions::default().version(version);
        match tomlrs::decode_with(&input, &options) {
            Ok(_) => case["dump"] = tomlrs::parse_document_with(&input, &options)?.dump().into(),
            Err(error) => {
                case["error"] = json!({
                    "kind": error.kind().as_str(),
                    "line": error.line(),
                    "column": error.column(),
                    "text": error.to_string(),
                });
            }
        }
    }
    Ok(std::fs::write(file, serde_json::to_vec(&cases)?)?)
}
