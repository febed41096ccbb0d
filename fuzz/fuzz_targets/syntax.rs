//! Any text has a lossless syntax tree, and `format` changes only its layout.
#![no_main]

#[path = "../../core/tests/syntax/promises.rs"]
mod promises;

use tomlrs::{DecodeOptions, Version};
use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::{layouts, values};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let text = match str::from_utf8(input) {
        Ok(text) => text.to_owned(),
        Err(_) => layouts::document(&mut Choices(input)),
    };
    let options = match input.len() % 4 {
        0 => DecodeOptions::new().version(Version::V1_0).max_depth(3),
        1 => DecodeOptions::new()
            .allow_empty_values(true)
            .allow_escaped_quotes(true)
            .allow_duplicate_tables(true),
        _ => DecodeOptions::new(),
    };
    promises::assert_tree(&text, &options);
    promises::assert_format(&text, &values::encode_options(&mut Choices(input)));
});
