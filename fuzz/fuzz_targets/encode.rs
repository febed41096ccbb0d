//! Any value, in any style and with any options, is written as TOML 1.0 that reads back the same.
#![no_main]

use tomlrs::host::Builder;
use tomlrs::{DecodeOptions, Newline, Version};
use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::oracle;
use tomlrs_fuzz::values::{Recipe, encode_options};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let choices = &mut Choices(input);
    let options = encode_options(choices);
    let value = Recipe { depth: 5, styles: true, nulls: false }.table(choices);
    let text = tomlrs::encode_with(&value, &options).unwrap();
    oracle::assert_reads_as(&text, &value);
    tomlrs::decode_with(&text, &DecodeOptions::default().version(Version::V1_0)).unwrap();

    let returns = if options.newline == Newline::CrLf { text.matches('\n').count() } else { 0 };
    assert_eq!(text.matches("\r\n").count(), returns, "mixed line ends in {text:?}");

    // The hosts' way to the encoder gives the same text.
    let mut builder = Builder::new(options.max_depth);
    builder.value(&value).unwrap();
    assert_eq!(builder.encode(&options).unwrap(), text);
});
