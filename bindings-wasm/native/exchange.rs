//! The buffers through which one call's arguments and its reply pass.

use std::cell::RefCell;

use tomlrs::host::flat::{self, Flat, Keys, Layout};
use tomlrs::{Datetime, Error, ErrorKind, Item, Path, Result, Tree};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::arguments::Argument;
use crate::options::Options;

thread_local! {
    static EXCHANGE: RefCell<Exchange> = RefCell::new(Exchange::new());
}

/// What JavaScript has sent for the current call, and what it will read.
pub struct Exchange {
    pub text: Input,
    pub argument: Argument,
    pub path: Path,
    pub options: Options,
    #[cfg(feature = "write")]
    pub values: crate::values::Values,
    pub reply: Reply,
}

impl Exchange {
    fn new() -> Self {
        Self {
            text: Input { bytes: Vec::new(), utf8_length: None },
            argument: Argument::default(),
            path: Path::new(),
            options: Options::default(),
            #[cfg(feature = "write")]
            values: crate::values::Values::new(),
            reply: Reply { flat: Flat::new(), keys: None, text: String::new(), is_text: false },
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
    /// The length of the first bytes, if they are known to be UTF-8.
    utf8_length: Option<usize>,
}

impl Input {
    pub fn bytes(&self, length: usize) -> &[u8] {
        &self.bytes[..length]
    }

    /// Bytes that are not UTF-8 get the error that decoding them gives.
    pub fn as_str(&self, length: usize) -> Result<&str> {
        let bytes = self.bytes(length);
        if self.utf8_length == Some(length) {
            // SAFETY: the caller of `trust_text` promised it for exactly these bytes.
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
    /// Those of the texts decoded so far, which JavaScript holds too. Made once hashes are seeded.
    keys: Option<Keys>,
    text: String,
    is_text: bool,
}

impl Reply {
    pub fn flat(&mut self) -> &mut Flat {
        self.is_text = false;
        &mut self.flat
    }

    /// Emptied, for the caller to fill.
    #[cfg(feature = "write")]
    pub fn text(&mut self) -> &mut String {
        self.is_text = true;
        self.text.clear();
        &mut self.text
    }

    #[cfg(feature = "write")]
    pub fn item(&mut self, item: Item<'_>, source: Option<&str>) -> Result<()> {
        self.flat().write_item(item, &Layout { source, positions: false, refuse_datetime })
    }

    /// Leaves out the keys of earlier texts, if JavaScript `has_keys`.
    pub fn decoded(&mut self, tree: &Tree<'_>, has_keys: bool) -> Result<()> {
        let layout = Layout { source: Some(tree.source()), positions: false, refuse_datetime };
        let mut keys = self.keys.take().filter(|_| has_keys).unwrap_or_default();
        self.flat().write_item_with(tree.root(), &layout, &mut keys)?;
        self.keys = Some(keys);
        Ok(())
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

/// Starts a call: forgets the arguments of the last one.
#[wasm_bindgen]
pub fn begin() {
    with(|exchange| {
        exchange.path = Path::new();
        exchange.options.reset();
        #[cfg(feature = "write")]
        exchange.values.reset();
    });
}

/// Makes the text buffer at least `size` bytes long, keeping its contents.
#[wasm_bindgen]
pub fn text_buffer(size: usize) -> *mut u8 {
    with(|Exchange { text, .. }| {
        text.utf8_length = None;
        at_least(&mut text.bytes, size)
    })
}

pub fn at_least<T: Copy + Default>(buffer: &mut Vec<T>, size: usize) -> *mut T {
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

/// Spares the text in the buffer from being validated.
///
/// # Safety
///
/// Its first `length` bytes must be UTF-8, and stay unchanged until the next [`text_buffer`].
#[wasm_bindgen]
pub unsafe fn trust_text(length: usize) {
    with(|exchange| exchange.text.utf8_length = Some(length));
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
