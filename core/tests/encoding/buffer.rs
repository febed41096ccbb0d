//! The buffer that JavaScript and the JVM fill.

use tomlrs::host::Builder;
use tomlrs::host::buffer::{self, Text};
use tomlrs::{EncodeOptions, ErrorKind, Result};

const END: u32 = 0;
const TABLE: u32 = 1;
const ARRAY: u32 = 2;

fn key(length: u32) -> u32 {
    length << 4 | 3
}

fn string(length: u32) -> u32 {
    length << 4 | 5
}

fn encode(words: &[u32], text: Text<'_>) -> Result<String> {
    let mut builder = Builder::new(8);
    buffer::read(&mut builder, words, text)?;
    builder.encode(&EncodeOptions::new())
}

/// The result, which must be the same for both encodings of the text.
fn encode_both(words: &[u32], text: &str) -> Result<String> {
    let from_utf8 = encode(words, Text::Utf8(text));
    let from_utf16 = encode(words, Text::Utf16(&text.encode_utf16().collect::<Vec<_>>()));
    assert_eq!(format!("{from_utf8:?}"), format!("{from_utf16:?}"));
    from_utf8
}

fn fault(result: Result<String>) -> (ErrorKind, String) {
    let error = result.unwrap_err();
    (error.kind(), error.path().to_string())
}

#[test]
fn every_tag() {
    let words = [
        &[TABLE, key(1), ARRAY, (-3_i32 << 4 | 6) as u32, 7, 1, 1, 8, 0, 0x3FF8_0000, 1 << 4 | 9][..],
        &[0x0FFF_FFFF << 4 | 5, 2, END],
        &[
            key(1),
            7 << 4 | 11,
            2024,
            2 << 24 | 29 << 16 | 23 << 8 | 59,
            58,
            5_000_000,
            -5400_i32 as u32,
        ],
        &[key(1), 8 << 4 | 12],
        &[key(1), (32 | 64 | 16 << 8 | 2 << 16) << 4 | 13, 2, 4, 4095 << 4 | 6],
        &[key(1), 1 << 4 | TABLE, 4, (2 | 1 << 24) << 4 | 13, 2, ARRAY, 6, 6, END, END, END],
    ];
    assert_eq!(
        encode_both(&words.concat(), "a🍵bc07:30:00dupsidee").unwrap(),
        "a = [-3, 4294967297, 1.5, true, \"🍵\"]\nb = 2024-02-29T23:59:58.005-01:30\nc = 07:30:00\n\
         # up\nd = 0xF_FF # side\n\n[e]\na = [\n    0, 0,\n]\n"
    );
}

#[test]
fn strings_are_cut_right_wherever_wide_characters_fall() {
    for length in 0..600 {
        let (first, second) = ("x".repeat(length) + "🍵é", "中".to_owned() + &"y".repeat(length));
        let length = length as u32;
        let words = [TABLE, key(1), string(length + 3), key(1), string(length + 1), END];
        let text = encode_both(&words, &format!("a{first}b{second}")).unwrap();
        assert_eq!(text, format!("a = \"{first}\"\nb = \"{second}\"\n"));
    }
}

#[test]
fn a_lone_surrogate_is_an_error_with_the_path() {
    let words = [TABLE, key(1), ARRAY, string(1), string(1), END, END];
    let lone = encode(&words, Text::Utf16(&[0x61, 0xE9, 0xD83C]));
    assert_eq!(fault(lone), (ErrorKind::Encoding, "a[1]".into()));
    assert_eq!(fault(encode_both(&words, "a🍵")), (ErrorKind::Encoding, "a[0]".into()));
    let in_key =
        encode(&[TABLE, key(1), TABLE, key(1), 10, END, END], Text::Utf16(&[0x61, 0xDC00]));
    assert_eq!(fault(in_key), (ErrorKind::Encoding, "a".into()));
}

#[test]
fn a_date_that_toml_lacks_is_an_error_with_the_path() {
    let dated = |year: i32, day: u32, offset: u32| {
        let words =
            [TABLE, key(1), 7 << 4 | 11, year as u32, 2 << 24 | day << 16, 0, 0, offset, END];
        fault(encode_both(&words, "a"))
    };
    assert_eq!(dated(-1, 1, 0), (ErrorKind::OutOfRange, "a".into()));
    assert_eq!(dated(65_536, 1, 0), (ErrorKind::OutOfRange, "a".into()));
    assert_eq!(dated(2023, 1, 30), (ErrorKind::OutOfRange, "a".into()));
    assert_eq!(dated(2023, 29, 0), (ErrorKind::InvalidDatetime, "a".into()));
}

#[test]
fn the_hosts_own_error_gets_the_path() {
    let cycle = ErrorKind::ALL.iter().position(|kind| *kind == ErrorKind::Cycle).unwrap() as u32;
    for (kept, path) in [(u32::MAX, "a[1]"), (1, "a")] {
        let words = [TABLE, key(1), ARRAY, 10, 4 << 4 | 14, cycle, kept];
        assert_eq!(fault(encode_both(&words, "aloop")), (ErrorKind::Cycle, path.into()));
    }
}

#[test]
fn any_words_give_an_error_or_valid_toml() {
    let mut valid = 0;
    for seed in 0..30_000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut words = vec![TABLE, key(1)];
        words.extend(
            (0..rng.usize(..8)).map(|_| rng.u32(..48)).filter(|word| *word != 1 << 4 | TABLE),
        );
        words.push(END);
        if let Ok(text) = encode_both(&words, "aé🍵\n\"bcd") {
            assert!(tomlrs::decode(&text).is_ok(), "{words:?}");
            valid += 1;
        }
    }
    assert!(valid > 100, "{valid}");
}
