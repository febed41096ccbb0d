//! Python strings, made quickly and made once.

use std::sync::{Mutex, MutexGuard};

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyString;

use super::objects::owned;
use crate::error::Failure;
use crate::scalars::utf8;

/// The address of a registry fits. Longer values, such as checksums, seldom repeat.
const LONGEST_SHARED_VALUE: usize = 60;
/// More would find a few more repeats, but not stay in the processor's first cache.
const MOST_SLOTS: usize = 256;
const LONGEST_KEPT_KEY: usize = 64;
const KEPT_KEYS: usize = 2048;

/// Files of one kind have the same keys, so keys are kept from call to call. Values never are: they
/// may be secrets.
static KEYS: Mutex<[Option<Slot>; KEPT_KEYS]> = Mutex::new([const { None }; KEPT_KEYS]);

/// The strings that may come again. A repeated key is then allocated and hashed once.
///
/// Each text has one slot and evicts whatever was there, so no input can make a look-up slow.
pub struct Strings<'py> {
    py: Python<'py>,
    /// Nobody waits for the lock: a call that finds it taken keeps its keys in `slots`.
    keys: Option<MutexGuard<'static, [Option<Slot>; KEPT_KEYS]>>,
    /// For this call alone.
    slots: Vec<Option<Slot>>,
}

struct Slot {
    ends: Ends,
    length: usize,
    string: Py<PyAny>,
}

impl<'py> Strings<'py> {
    pub fn new(py: Python<'py>, expected_values: usize) -> Self {
        let mut slots = Vec::new();
        slots.resize_with((expected_values / 2).next_power_of_two().min(MOST_SLOTS), || None);
        Self { py, keys: KEYS.try_lock().ok(), slots }
    }

    #[inline(always)]
    pub fn value(&mut self, text: &str) -> Result<Bound<'py, PyAny>, Failure> {
        if text.len() <= LONGEST_SHARED_VALUE {
            shared(self.py, &mut self.slots, text)
        } else {
            new_string(self.py, text)
        }
    }

    #[inline(always)]
    pub fn key(&mut self, text: &str) -> Result<Bound<'py, PyAny>, Failure> {
        let slots = match &mut self.keys {
            Some(keys) if text.len() <= LONGEST_KEPT_KEY => &mut keys[..],
            _ => &mut self.slots[..],
        };
        shared(self.py, slots, text)
    }
}

impl Drop for Strings<'_> {
    fn drop(&mut self) {
        // With the token, PyO3 need not ask for each string whether this thread is attached.
        self.slots.drain(..).flatten().for_each(|slot| slot.string.drop_ref(self.py));
    }
}

/// The number of `slots` is a power of two.
#[inline(always)]
fn shared<'py>(
    py: Python<'py>,
    slots: &mut [Option<Slot>],
    text: &str,
) -> Result<Bound<'py, PyAny>, Failure> {
    let ends = Ends::of(text.as_bytes());
    match &mut slots[ends.hash(text.len()) & (slots.len() - 1)] {
        Some(known)
            if known.ends == ends
                && known.length == text.len()
                && (text.len() <= Ends::COVERED || has_text(known.string.bind(py), text)) =>
        {
            Ok(known.string.bind(py).clone())
        }
        slot => fill(py, slot, ends, text),
    }
}

#[inline(never)]
fn has_text(string: &Bound<'_, PyAny>, text: &str) -> bool {
    string.as_borrowed().cast_exact::<PyString>().ok().and_then(utf8) == Some(text)
}

#[inline(never)]
fn fill<'py>(
    py: Python<'py>,
    slot: &mut Option<Slot>,
    ends: Ends,
    text: &str,
) -> Result<Bound<'py, PyAny>, Failure> {
    let is_ascii = if text.len() <= Ends::COVERED { ends.are_ascii() } else { text.is_ascii() };
    let string = copy_string(py, text, is_ascii)?;
    let new = Slot { ends, length: text.len(), string: string.clone().unbind() };
    if let Some(evicted) = slot.replace(new) {
        evicted.string.drop_ref(py);
    }
    Ok(string)
}

/// The first and the last bytes of a text, which may overlap. Most keys have no others.
#[derive(Clone, Copy, PartialEq)]
struct Ends(u64, u64);

impl Ends {
    /// Up to this length, each byte of a text is in its ends.
    const COVERED: usize = 16;

    #[inline(always)]
    fn of(bytes: &[u8]) -> Self {
        let (head, tail) = tomlrs::host::ends(bytes);
        Self(head, tail)
    }

    /// Eleven bits, which is enough for the most slots.
    #[inline(always)]
    fn hash(self, length: usize) -> usize {
        let mixed = (self.0 ^ self.1.rotate_left(29)).wrapping_add(length as u64);
        (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 53) as usize
    }

    fn are_ascii(self) -> bool {
        (self.0 | self.1) & 0x8080_8080_8080_8080 == 0
    }
}

#[inline(never)]
pub fn new_string<'py>(py: Python<'py>, text: &str) -> Result<Bound<'py, PyAny>, Failure> {
    copy_string(py, text, text.is_ascii())
}

#[inline(always)]
fn copy_string<'py>(
    py: Python<'py>,
    text: &str,
    is_ascii: bool,
) -> Result<Bound<'py, PyAny>, Failure> {
    let length = text.len() as ffi::Py_ssize_t;
    // ASCII needs no decoding. Python has its own copy of each string shorter than two bytes.
    #[cfg(not(any(PyPy, GraalPy, Py_LIMITED_API)))]
    if is_ascii && length > 1 {
        // SAFETY: a new string with 127 as its largest character has `length` bytes to fill in.
        unsafe {
            let string = owned(py, ffi::PyUnicode_New(length, 127))?;
            let bytes = ffi::PyUnicode_1BYTE_DATA(string.as_ptr());
            bytes.copy_from_nonoverlapping(text.as_ptr(), text.len());
            return Ok(string);
        }
    }
    let _ = is_ascii;
    // SAFETY: `text` is `length` bytes of UTF-8, and the result is a new reference or null.
    unsafe { owned(py, ffi::PyUnicode_FromStringAndSize(text.as_ptr().cast(), length)) }
}
