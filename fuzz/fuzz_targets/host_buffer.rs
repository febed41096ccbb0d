//! Any words and text from a host give an error, or a value that is written as what it is.
#![no_main]

use tomlrs::host::Builder;
use tomlrs::host::buffer::{self, Text};
use tomlrs::{EncodeOptions, Value};
use tomlrs_fuzz::choices::Choices;
use tomlrs_fuzz::{errors, oracle, values};

/// Most words are a tag and a small payload, so most take one byte of the input.
fn word(choices: &mut Choices<'_>) -> u32 {
    match choices.byte() {
        0xFF => choices.bits() as u32,
        0xEF => u32::from_le_bytes([choices.byte(), choices.byte(), 0, 0]),
        small => small.into(),
    }
}

fn read(words: &[u32], text: Text<'_>) -> tomlrs::Result<(Value, String)> {
    let mut builder = Builder::new(8);
    buffer::read(&mut builder, words, text)?;
    Ok((builder.to_value()?, builder.encode(&EncodeOptions::new())?))
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let choices = &mut Choices(input);
    let length = choices.below(64);
    let mut units: Vec<u16> =
        String::from_utf8_lossy(choices.bytes(length)).encode_utf16().collect();
    units.extend(values::text(choices).encode_utf16());
    if choices.one_in(8) {
        units.insert(choices.below(units.len() + 1), choices.pick(&[0xD800, 0xDC00]));
    }
    let mut words = Vec::new();
    while !choices.is_empty() {
        words.push(word(choices));
    }

    let outcome = read(&words, Text::Utf16(&units));
    if let Ok(text) = String::from_utf16(&units) {
        let shown = |it: &tomlrs::Result<(Value, String)>| format!("{it:?}");
        assert_eq!(shown(&read(&words, Text::Utf8(&text))), shown(&outcome));
    }
    match outcome {
        Err(error) => errors::check_text(&error),
        // These promises are the host's to keep: that its keys differ, and that digits are its float's.
        Ok(_) if words.contains(&0x11) || words.iter().any(|it| it & 0x80F == 0x80D) => {}
        Ok((value, text)) => oracle::assert_reads_as(&text, &value),
    }
});
