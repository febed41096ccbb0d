//! The WebAssembly side of the JavaScript binding of tomlrs. Its operations are those of
//! [`tomlrs::host::boundary`].
//!
//! JavaScript fills two buffers, calls [`run`], and reads the reply where it lies. Only numbers cross,
//! so the glue copies nothing and needs no `TextDecoder`, which jsdom lacks.

mod allocator;

use std::cell::RefCell;

use tomlrs::Datetime;
use tomlrs::host::boundary::{self, Boundary, Operations, Request, Source};
use tomlrs::host::{buffer, flat};
use wasm_bindgen::prelude::wasm_bindgen;

const OPERATIONS: &Operations =
    if cfg!(feature = "write") { &boundary::EDITING } else { &boundary::DECODING };

thread_local! {
    static EXCHANGE: RefCell<Exchange> = RefCell::new(Exchange {
        boundary: Boundary::new(refuse_datetime),
        bytes: Vec::new(),
        words: Vec::new(),
        reply_words: std::ptr::null(),
        reply_text: None,
    });
}

struct Exchange {
    boundary: Boundary,
    /// The request's source, and then the text of its parts.
    bytes: Vec<u8>,
    words: Vec<u32>,
    /// These two point into `boundary`, until the next request.
    reply_words: *const u32,
    reply_text: Option<(*const u8, usize)>,
}

#[wasm_bindgen(raw_module = "../../src/engine.js")]
extern "C" {
    /// `Number` of the ASCII text at `start`.
    #[wasm_bindgen(js_name = parseFloatAt)]
    fn parse_float_at(start: *const u8, length: usize) -> f64;
}

fn refuse_datetime(datetime: Datetime) -> Option<&'static str> {
    let is_leap_second = datetime.time().is_some_and(|time| time.second == 60);
    is_leap_second.then_some("a JavaScript Date cannot hold a leap second")
}

/// Gives a new instance what the core borrows from JavaScript: randomness, and long floats.
#[wasm_bindgen]
pub fn prepare(random: f64) {
    tomlrs::host::seed_hashes(random.to_bits());
    tomlrs::host::lend_float_parser(|digits| {
        Some(parse_float_at(digits.as_ptr(), digits.len())).filter(|float| !float.is_nan())
    });
}

/// Makes room for `size` bytes, keeping those that are there.
#[wasm_bindgen]
pub fn byte_buffer(size: usize) -> *mut u8 {
    EXCHANGE.with_borrow_mut(|exchange| at_least(&mut exchange.bytes, size))
}

/// Makes room for `size` words.
#[wasm_bindgen]
pub fn word_buffer(size: usize) -> *mut u32 {
    EXCHANGE.with_borrow_mut(|exchange| at_least(&mut exchange.words, size))
}

fn at_least<T: Copy + Default>(buffer: &mut Vec<T>, size: usize) -> *mut T {
    if size > buffer.len() {
        buffer.reserve_exact(size - buffer.len());
        buffer.resize(size, T::default());
    }
    buffer.as_mut_ptr()
}

/// Whether these bytes of the buffer have U+FFFD, which `TextEncoder` writes for a lone surrogate.
#[wasm_bindgen]
pub fn has_replacement_character(start: usize, end: usize) -> bool {
    EXCHANGE.with_borrow(|exchange| flat::has_replacement_character(&exchange.bytes[start..end]))
}

/// Runs an operation on the request in the buffers, and returns the number of its answer.
///
/// # Safety
///
/// The source must be UTF-8 if `is_source_utf8`, and the text unless `is_text_utf16`.
#[wasm_bindgen]
pub unsafe fn run(
    operation: u32,
    handle: f64,
    word_count: usize,
    source_end: usize,
    text_end: usize,
    is_source_utf8: bool,
    is_text_utf16: bool,
) -> f64 {
    EXCHANGE.with_borrow_mut(|exchange| {
        let (source, text) = exchange.bytes[..text_end].split_at(source_end);
        let source = match is_source_utf8 {
            // SAFETY: the caller's promise.
            true => Source::Text(unsafe { str::from_utf8_unchecked(source) }),
            false => Source::Bytes(source),
        };
        let units: Vec<u16>;
        let text = if is_text_utf16 {
            units = text.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect();
            buffer::Text::Utf16(&units)
        } else {
            // SAFETY: the caller's promise.
            buffer::Text::Utf8(unsafe { str::from_utf8_unchecked(text) })
        };
        let words = &exchange.words[..word_count];
        let request = Request { operation, handle: handle as u64, source, words, text };
        let answer = exchange.boundary.answer(OPERATIONS, request);
        exchange.reply_words = answer.words.map_or(std::ptr::null(), <[u32]>::as_ptr);
        exchange.reply_text = answer.text.map(|text| (text.as_ptr(), text.len()));
        answer.number as f64
    })
}

/// The flat buffer of the reply.
#[wasm_bindgen]
pub fn reply_words() -> *const u32 {
    EXCHANGE.with_borrow(|exchange| exchange.reply_words)
}

/// The text of the reply in UTF-8, or null if it has none.
#[wasm_bindgen]
pub fn reply_text() -> *const u8 {
    EXCHANGE.with_borrow(|exchange| exchange.reply_text.map_or(std::ptr::null(), |text| text.0))
}

/// The number of bytes at [`reply_text`].
#[wasm_bindgen]
pub fn reply_text_length() -> usize {
    EXCHANGE.with_borrow(|exchange| exchange.reply_text.map_or(0, |text| text.1))
}
