//! `decode` accepts what the `toml` crate accepts, with the same data, and explains the rest.
#![no_main]

use tomlrs::{DecodeOptions, ErrorKind, Version};
use tomlrs_fuzz::{errors, oracle};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let ours = tomlrs::decode(input).map(|tree| tree.to_value());
    if let Err(error) = &ours {
        errors::check_place(error, input);
        if error.kind() == ErrorKind::TooDeep {
            return;
        }
    }
    let Ok(text) = str::from_utf8(input) else {
        return assert_eq!(ours.unwrap_err().kind(), ErrorKind::Encoding);
    };
    match (&ours, oracle::decode(text)) {
        (Ok(ours), Ok(theirs)) => assert!(oracle::same(ours, &theirs), "{ours:?}\n{theirs:?}"),
        (Ok(_), Err(error)) => panic!("only we accept {text:?}: {error}"),
        (Err(error), Ok(_)) => panic!("only we refuse {text:?}: {error}"),
        (Err(_), Err(_)) => {}
    }

    // TOML 1.0 is a part of 1.1, and 1.1 a part of what the extensions accept.
    match tomlrs::decode_with(text, &DecodeOptions::default().version(Version::V1_0)) {
        Ok(older) => assert_eq!(older.to_value(), *ours.as_ref().unwrap()),
        Err(error) => {
            errors::check_place(&error, input);
            assert!(ours.is_err() || error.kind() == ErrorKind::Version, "{error}");
        }
    }
    let lenient = DecodeOptions::default()
        .allow_null(true)
        .allow_empty_values(true)
        .allow_duplicate_tables(true)
        .allow_escaped_quotes(ours.is_err());
    match tomlrs::decode_with(text, &lenient) {
        Ok(tree) => assert!(ours.ok().is_none_or(|ours| ours == tree.to_value())),
        Err(error) => {
            errors::check_place(&error, input);
            assert!(ours.is_err(), "{error}");
        }
    }
});
