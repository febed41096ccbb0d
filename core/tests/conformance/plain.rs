//! Decoding and encoding.

use std::path::Path;

use tomlrs::Value;

use crate::suite::{check_each, read_independently, same};

#[test]
fn valid_cases_decode_to_their_data_and_invalid_ones_are_refused() {
    check_each(|_, case| match (tomlrs::decode_with(&case.input, &case.options), &case.expected) {
        (Ok(tree), Some(expected)) => Ok(same(&tree.to_value(), expected)?),
        (Ok(tree), None) => Err(format!("read as {tree:?}").into()),
        (Err(error), None) if error.line().is_some() => Ok(()),
        (Err(error), _) => Err(error.into()),
    });
}

#[test]
fn encodings_read_back_in_an_independent_reader_of_toml_1_0() {
    let folder = std::env::var_os("TOMLRS_ENCODED");
    check_each(|index, case| {
        let Some(expected) = &case.expected else { return Ok(()) };
        let text = tomlrs::encode(&tomlrs::decode_with(&case.input, &case.options)?.to_value())?;
        if let Some(folder) = &folder {
            std::fs::write(Path::new(folder).join(format!("{index}.toml")), &text)?;
        }
        Ok(same(&read_independently(&text)?, expected)?)
    });
}

#[test]
fn serde_carries_the_same_data_both_ways() {
    check_each(|_, case| {
        let Some(expected) = &case.expected else { return Ok(()) };
        let value: Value = tomlrs::from_str_with(str::from_utf8(&case.input)?, &case.options)?;
        same(&value, expected)?;
        Ok(same(&read_independently(&tomlrs::to_string(&value)?)?, expected)?)
    });
}
