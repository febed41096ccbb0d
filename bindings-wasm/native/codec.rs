//! The calls that keep nothing. Each `length` is that of the text in the text buffer.

use tomlrs::{Error, ErrorKind};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::exchange::{Exchange, attempt, refuse_datetime};

/// Replies with the text's data.
#[wasm_bindgen]
pub fn decode(length: usize) -> bool {
    attempt(length, &mut |Exchange { text, options, reply, .. }| {
        let tree = tomlrs::decode_with(text.as_str(length)?, &options.decode)?;
        reply.item(tree.root(), Some(tree.source()))
    })
}

/// Replies with the current value as text.
#[wasm_bindgen]
pub fn encode() -> bool {
    attempt(0, &mut |Exchange { value, options, reply, .. }| {
        value.encode_into(reply.text(), &options.encode)
    })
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
