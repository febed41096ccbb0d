//! The buffers through which one call's arguments and its reply pass.

use std::cell::RefCell;

use tomlrs::host::flat::{self, Flat, Layout};
use tomlrs::host::{Builder, buffer};
use tomlrs::{Datetime, Error, ErrorKind, Item, MAX_DEPTH_CEILING, Path, Result};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::options::{self, Options};

thread_local! {
    static EXCHANGE: RefCell<Exchange> = RefCell::new(Exchange::new());
}

/// What JavaScript has sent for the current call, and what it will read.
pub struct Exchange {
    pub text: Input,
    words: Vec<u32>,
    pub value: Builder,
    pub path: Path,
    pub options: Options,
    pub reply: Reply,
}

impl Exchange {
    fn new() -> Self {
        Self {
            text: Input { bytes: Vec::new(), is_utf8: false },
            words: Vec::new(),
            value: Builder::new(MAX_DEPTH_CEILING),
            path: Path::new(),
            options: Options::default(),
            reply: Reply { flat: Flat::new(), text: String::new(), is_text: false },
        }
    }
}

/// Gives `work` the exchange.
pub fn with<T>(work: impl FnOnce(&mut Exchange) -> T) -> T {
    EXCHANGE.with_borrow_mut(work)
}

/// Runs `work`, whose error, if any, is about the first `length` bytes of the text buffer.
pub fn attempt(length: usize, work: &mut dyn FnMut(&mut Exchange) -> Result<()>) -> bool {
    with(|exchange| {
        let result = work(exchange);
        if let Err(error) = &result {
            exchange.reply.flat().write_error(error, exchange.text.bytes(length));
        }
        result.is_ok()
    })
}

/// The text that JavaScript has written.
pub struct Input {
    bytes: Vec<u8>,
    is_utf8: bool,
}

impl Input {
    fn bytes(&self, length: usize) -> &[u8] {
        &self.bytes[..length]
    }

    /// Bytes that are not UTF-8 get the error that decoding them gives.
    pub fn as_str(&self, length: usize) -> Result<&str> {
        let bytes = self.bytes(length);
        if self.is_utf8 {
            // SAFETY: JavaScript calls `trust_text` only for what `TextEncoder` has just written,
            // and passes the length that it reported.
            return Ok(unsafe { str::from_utf8_unchecked(bytes) });
        }
        str::from_utf8(bytes).map_err(|_| {
            let diagnosed = tomlrs::decode(bytes).err();
            diagnosed.unwrap_or_else(|| Error::new(ErrorKind::Encoding, "the text is not UTF-8"))
        })
    }
}

/// A flat buffer with its side text, or text alone.
pub struct Reply {
    flat: Flat,
    text: String,
    is_text: bool,
}

impl Reply {
    pub fn flat(&mut self) -> &mut Flat {
        self.is_text = false;
        &mut self.flat
    }

    /// Emptied, for the caller to fill.
    pub fn text(&mut self) -> &mut String {
        self.is_text = true;
        self.text.clear();
        &mut self.text
    }

    pub fn item(&mut self, item: Item<'_>, source: Option<&str>) -> Result<()> {
        self.flat().write_item(item, &Layout { source, positions: false, refuse_datetime })
    }

    fn current_text(&self) -> &str {
        if self.is_text { &self.text } else { self.flat.side_text() }
    }
}

/// Why a JavaScript `Date` cannot hold `datetime`, if it cannot.
pub fn refuse_datetime(datetime: Datetime) -> Option<&'static str> {
    let is_leap_second = datetime.time().is_some_and(|time| time.second == 60);
    is_leap_second.then_some("a JavaScript Date cannot hold a leap second")
}

/// Starts a call: forgets the path and the options of the last one.
#[wasm_bindgen]
pub fn begin() {
    with(|exchange| {
        exchange.path = Path::new();
        exchange.options.reset();
    });
}

/// Makes the text buffer at least `size` bytes long, keeping its contents.
#[wasm_bindgen]
pub fn text_buffer(size: usize) -> *mut u8 {
    with(|Exchange { text, .. }| {
        text.is_utf8 = false;
        at_least(&mut text.bytes, size)
    })
}

/// Makes the word buffer at least `size` words long.
#[wasm_bindgen]
pub fn word_buffer(size: usize) -> *mut u32 {
    with(|exchange| at_least(&mut exchange.words, size))
}

fn at_least<T: Copy + Default>(buffer: &mut Vec<T>, size: usize) -> *mut T {
    if size > buffer.len() {
        buffer.reserve_exact(size - buffer.len());
        buffer.resize(size, T::default());
    }
    buffer.as_mut_ptr()
}

/// Whether the first `length` bytes of the text buffer have U+FFFD.
#[wasm_bindgen]
pub fn has_replacement_character(length: usize) -> bool {
    with(|exchange| flat::has_replacement_character(exchange.text.bytes(length)))
}

/// Promises that what has just been written to the text buffer is UTF-8.
#[wasm_bindgen]
pub fn trust_text() {
    with(|exchange| exchange.text.is_utf8 = true);
}

/// Reads the current value from the two buffers. The option `maxDepth` applies only if `is_data`.
#[wasm_bindgen]
pub fn read_value(word_count: usize, text_length: usize, is_utf16: bool, is_data: bool) -> bool {
    attempt(0, &mut |Exchange { text, words, value, path, options, .. }| {
        value.reset(if is_data { options.encode.max_depth } else { MAX_DEPTH_CEILING });
        let units: Vec<u16>;
        let text = if is_utf16 {
            let (pairs, _) = text.bytes(text_length).as_chunks();
            units = pairs.iter().copied().map(u16::from_le_bytes).collect();
            buffer::Text::Utf16(&units)
        } else {
            buffer::Text::Utf8(text.as_str(text_length)?)
        };
        buffer::read(value, &words[..word_count], text).map_err(|error| {
            let whole = path.segments().iter().chain(error.path().segments()).cloned().collect();
            error.with_path(whole)
        })
    })
}

/// Takes the current value as the call's options.
#[wasm_bindgen]
pub fn value_as_options() -> bool {
    attempt(0, &mut |exchange| exchange.options.read(&exchange.value.to_value()?))
}

/// Takes the current value as the call's path.
#[wasm_bindgen]
pub fn value_as_path() -> bool {
    attempt(0, &mut |exchange| {
        exchange.path = options::to_path(&exchange.value.to_value()?)?;
        Ok(())
    })
}

/// The words of the reply.
#[wasm_bindgen]
pub fn reply_words() -> *const u32 {
    with(|exchange| exchange.reply.flat.words().as_ptr())
}

/// The text of the reply, in UTF-8.
#[wasm_bindgen]
pub fn reply_text() -> *const u8 {
    with(|exchange| exchange.reply.current_text().as_ptr())
}

/// The number of bytes at [`reply_text`].
#[wasm_bindgen]
pub fn reply_text_length() -> usize {
    with(|exchange| exchange.reply.current_text().len())
}
