//! The calls that read a text. Each `length` is that of the text in the text buffer.

use tomlrs::{Error, ErrorKind};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::exchange::{Exchange, attempt, refuse_datetime};

/// Replies with the text's data. `has_keys` says whether JavaScript has kept the keys of the last.
#[wasm_bindgen]
pub fn decode(length: usize, has_keys: bool) -> bool {
    attempt(length, &mut |Exchange { text, options, reply, .. }| {
        let tree = tomlrs::decode_with(text.as_str(length)?, &options.decode)?;
        reply.decoded(&tree, has_keys)
    })
}

/// Replies with the one value that the text spells.
#[cfg(feature = "write")]
#[wasm_bindgen]
pub fn decode_value(length: usize) -> bool {
    attempt(length, &mut |Exchange { text, options, reply, .. }| {
        let tree = tomlrs::host::decode_value_tree(text.as_str(length)?, &options.decode)?;
        reply.item(tree.root(), Some(tree.source()))
    })
}

/// Replies with the list of the text's errors.
#[cfg(feature = "write")]
#[wasm_bindgen]
pub fn check(length: usize) {
    crate::exchange::with(|Exchange { text, options, reply, .. }| {
        let bytes = text.bytes(length);
        // A valid text may still hold what JavaScript cannot, and decoding would say so.
        let errors = match tomlrs::decode_with(bytes, &options.decode) {
            Ok(tree) => reply.item(tree.root(), Some(tree.source())).err().into_iter().collect(),
            Err(_) => tomlrs::check_with(bytes, &options.decode),
        };
        reply.flat().write_report(&errors.as_slice(), bytes);
    });
}

/// Replies with the date or time that the text spells.
#[wasm_bindgen]
pub fn parse_datetime(length: usize) -> bool {
    attempt(length, &mut |Exchange { text, reply, .. }| {
        let datetime = text.as_str(length)?.parse()?;
        if let Some(reason) = refuse_datetime(datetime) {
            return Err(Error::new(ErrorKind::OutOfRange, reason));
        }
        reply.flat().write_datetime(datetime);
        Ok(())
    })
}
