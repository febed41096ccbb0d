//! The exports of the WebAssembly module, which `tomlrs.portable.Core` calls.
//!
//! An instance serves one call at a time. Java writes the sizes of a request into its [`Exchange`],
//! calls [`prepare`], fills the buffers that the exchange then points to, and calls [`run`].

use tomlrs::host::seed_hashes;

use crate::call::{Call, Text};
use crate::request::Bounds;

/// Java reads and writes the fields by their offsets.
#[repr(C)]
#[derive(Default)]
pub struct Exchange {
    bounds: [i32; 7],
    source: Range,
    words: Range,
    /// Of a request, always UTF-16. Of an answer, ASCII goes to `source`.
    text: Range,
    call: Call,
}

/// An address, which is zero for nothing, and a number of elements.
#[repr(C)]
#[derive(Default)]
struct Range(u32, u32);

impl Range {
    fn of<T>(elements: &[T]) -> Self {
        Self(elements.as_ptr().expose_provenance() as u32, elements.len() as u32)
    }

    fn sized<T: Copy + Default>(buffer: &mut Vec<T>, length: usize) -> Self {
        buffer.resize(length, T::default());
        Self(buffer.as_mut_ptr().expose_provenance() as u32, length as u32)
    }
}

/// Makes the exchange of an instance.
#[unsafe(no_mangle)]
pub extern "C" fn start(entropy: u64) -> Box<Exchange> {
    seed_hashes(entropy);
    Box::default()
}

/// Makes room for a request with the exchange's bounds.
#[unsafe(no_mangle)]
pub extern "C" fn prepare(exchange: &mut Exchange, source_length: usize) {
    let request = &mut exchange.call.request;
    request.bounds = Bounds::from(exchange.bounds);
    exchange.source = Range::sized(&mut request.source, source_length);
    exchange.words = Range::sized(&mut request.words, request.bounds.end.words);
    exchange.text = Range::sized(&mut request.text, request.bounds.end.text);
}

/// Runs one operation, and points the exchange to its answer.
///
/// # Safety
///
/// As for [`Call::answer`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn run(exchange: &mut Exchange, operation: i32, handle: i64) -> i64 {
    // SAFETY: the caller's promise.
    let answer = unsafe { exchange.call.answer(operation, handle) };
    exchange.words = answer.words.map(Range::of).unwrap_or_default();
    (exchange.source, exchange.text) = match answer.text {
        Some(Text::Ascii(bytes)) => (Range::of(bytes), Range::default()),
        Some(Text::Utf16(units)) => (Range::default(), Range::of(units)),
        None => Default::default(),
    };
    answer.number
}
