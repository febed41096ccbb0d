//! The user's data on its way in: from the buffers that JavaScript has packed, into the builder.

use tomlrs::host::{Builder, buffer};
use tomlrs::{MAX_DEPTH_CEILING, Place, Result, Value};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::exchange::{self, Exchange, at_least, attempt};

/// What JavaScript has sent for the current encoding or edit.
pub struct Values {
    words: Vec<u32>,
    builder: Builder,
    /// Stands in for what the builder holds.
    pub copy: Option<Value>,
    pub base: Option<Value>,
    pub place: Option<Place>,
}

impl Values {
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            builder: Builder::new(MAX_DEPTH_CEILING),
            copy: None,
            base: None,
            place: None,
        }
    }

    pub fn reset(&mut self) {
        (self.copy, self.base, self.place) = (None, None, None);
    }

    /// The current value.
    pub fn take(&mut self) -> Result<Value> {
        self.copy.take().map_or_else(|| self.builder.to_value(), Ok)
    }
}

/// Makes the word buffer at least `size` words long.
#[wasm_bindgen]
pub fn word_buffer(size: usize) -> *mut u32 {
    exchange::with(|exchange| at_least(&mut exchange.values.words, size))
}

/// Reads the current value from the word buffer and the text buffer.
#[wasm_bindgen]
pub fn read_value(word_count: usize, text_length: usize, is_utf16: bool) -> bool {
    attempt(0, &mut |Exchange { text, values, path, options, .. }| {
        values.builder.reset(options.encode.max_depth);
        let units: Vec<u16>;
        let text = if is_utf16 {
            let (pairs, _) = text.bytes(text_length).as_chunks();
            units = pairs.iter().copied().map(u16::from_le_bytes).collect();
            buffer::Text::Utf16(&units)
        } else {
            buffer::Text::Utf8(text.as_str(text_length)?)
        };
        buffer::read(&mut values.builder, &values.words[..word_count], text).map_err(|error| {
            let whole = path.segments().iter().chain(error.path().segments()).cloned().collect();
            error.with_path(whole)
        })
    })
}

/// Takes the current value as the base of an update.
#[wasm_bindgen]
pub fn value_as_base() -> bool {
    attempt(0, &mut |Exchange { values, .. }| {
        values.base = Some(values.take()?);
        Ok(())
    })
}

/// Replies with the current value as text.
#[wasm_bindgen]
pub fn encode() -> bool {
    attempt(0, &mut |Exchange { values, options, reply, .. }| {
        values.builder.encode_into(reply.text(), &options.encode)
    })
}
