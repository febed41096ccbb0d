//! The plain C functions, which the portable engine, Kotlin/JS and Kotlin/Native call.
//!
//! An [`Exchange`] serves one call at a time. The caller writes the sizes of a request into it, calls
//! `prepare`, fills the buffers that the exchange then points to, and calls `run`.

use crate::call::{Call, Text};
use crate::request::Bounds;

/// Callers read and write all fields but the last by their offsets. `core.def` repeats them in C.
#[repr(C)]
#[derive(Default)]
pub struct Exchange {
    bounds: [i32; 7],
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

/// With `has_one_number_type`, the caller passes `2.0` as the integer `2`, as JavaScript must.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_open(has_one_number_type: bool) -> Box<Exchange> {
    let mut exchange = Box::<Exchange>::default();
    exchange.call.workspace.precision.whole_floats_as_integers = has_one_number_type;
    exchange
}

/// Frees an exchange. The handles that it gave stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_close(_exchange: Box<Exchange>) {}

/// Makes room for a request with the exchange's bounds.
#[unsafe(no_mangle)]
pub extern "C" fn tomlrs_kotlin_prepare(exchange: &mut Exchange, source_length: usize) {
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
pub unsafe extern "C" fn tomlrs_kotlin_run(
    exchange: &mut Exchange,
    operation: i32,
    handle: i64,
) -> i64 {
    // SAFETY: the caller's promise.
    let answer = unsafe { exchange.call.answer(operation, handle) };
    exchange.words = answer.words.map(Range::of).unwrap_or_default();
    (exchange.source, exchange.text) = match answer.text {
        Some(Text::Ascii(bytes)) => (Range::of(bytes), Range::default()),
        Some(Text::Utf16(units)) => (Range::default(), Range::of(units)),
        None => Default::default(),
    };
    exchange.is_large = answer.is_large;
    answer.number
}
