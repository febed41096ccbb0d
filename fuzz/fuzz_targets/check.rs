//! `check` starts with the error of `decode`, and goes on in the order of the text.
#![no_main]

use tomlrs::{DecodeOptions, Version};
use tomlrs_fuzz::errors;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let options = match input.len() % 4 {
        0 => DecodeOptions::new().version(Version::V1_0).max_depth(3),
        1 => DecodeOptions::new()
            .allow_empty_values(true)
            .allow_escaped_quotes(true)
            .allow_duplicate_tables(true),
        _ => DecodeOptions::new(),
    };
    let found = tomlrs::check_with(input, &options);
    let refusal = tomlrs::decode_with(input, &options).err();
    assert_eq!(found.first().map(ToString::to_string), refusal.as_ref().map(ToString::to_string));
    assert!(found.len() <= 100);
    assert!(found.is_sorted_by_key(|error| error.span().map(|span| span.start)), "{found:?}");
    found.iter().for_each(|error| errors::check_place(error, input));

    match tomlrs::decode_value(input) {
        Ok(value) => {
            let written = value.to_string();
            assert_eq!(tomlrs::decode_value(&written).unwrap().to_string(), written);
        }
        Err(error) => errors::check_place(&error, input),
    }
});
