//! The plain C functions, which the portable engine, Kotlin/JS, Kotlin/Wasm and Kotlin/Native call.
//!
//! An [`Exchange`] serves one call at a time. The caller gives `prepare` the sizes of a request,
//! fills the buffers that the exchange then points to, and calls `run`.

use crate::call::{Call, Text};

/// Callers read and write all fields but the last by their offsets.
#[repr(C)]
#[derive(Default)]
pub struct Exchange {
    source: Range,
    words: Range,
    /// Of a request, always UTF-16. Of an answer, ASCII goes to `source`.
    text: Range,
    /// Whether the buffers have grown too large to keep.
    is_large: bool,
    call: Call,
}

/// An address, which is zero for nothing, and a number of elements.
#[repr(C)]
#[derive(Default)]
struct Range(usize, usize);

impl Range {
    fn of<T>(elements: &[T]) -> Self {
        Self(elements.as_ptr().expose_provenance(), elements.len())
    }

    fn sized<T: Copy + Default>(buffer: &mut Vec<T>, length: usize) -> Self {
        buffer.resize(length, T::default());
        Self(buffer.as_mut_ptr().expose_provenance(), length)
    }
}

/// WebAssembly has no source of randomness. The first call of an instance gives it one.
#[cfg(target_arch = "wasm32")]
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_seed(entropy: u64) {
    tomlrs::host::seed_hashes(entropy);
}

/// The functions below, in the order in which `Native.native.kt` reads them.
#[cfg(not(target_arch = "wasm32"))]
#[repr(C)]
pub struct Functions(
    extern "C" fn() -> Box<Exchange>,
    extern "C" fn(Box<Exchange>),
    extern "C" fn(&mut Exchange, u32, u32, u32),
    extern "C" fn(&mut Exchange, i32, i64) -> i64,
);

/// The one symbol that Kotlin/Native names. A call by name holds up its garbage collector, and a
/// call through a pointer does not.
#[cfg(not(target_arch = "wasm32"))]
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_functions() -> &'static Functions {
    &Functions(tomlrs_kotlin_open, tomlrs_kotlin_close, tomlrs_kotlin_prepare, tomlrs_kotlin_run)
}

/// A new exchange.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_open() -> Box<Exchange> {
    Box::default()
}

/// Frees an exchange. The handles that it gave stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_close(_exchange: Box<Exchange>) {}

/// Makes room for a request.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_prepare(
    exchange: &mut Exchange,
    source: u32,
    words: u32,
    text: u32,
) {
    exchange.source = Range::sized(&mut exchange.call.source, source as usize);
    exchange.words = Range::sized(&mut exchange.call.words, words as usize);
    exchange.text = Range::sized(&mut exchange.call.text, text as usize);
}

/// Runs one operation, and points the exchange to its answer.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_run(exchange: &mut Exchange, operation: i32, handle: i64) -> i64 {
    let answer = exchange.call.answer(operation, handle);
    exchange.words = answer.words.map(Range::of).unwrap_or_default();
    (exchange.source, exchange.text) = match answer.text {
        Some(Text::Ascii(bytes)) => (Range::of(bytes), Range::default()),
        Some(Text::Utf16(units)) => (Range::default(), Range::of(units)),
        None => Default::default(),
    };
    exchange.is_large = answer.is_large;
    answer.number
}
