//! Reading strings and integers.

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

/// The text of `string`, unless it contains a lone surrogate.
#[inline(always)]
pub fn utf8<'a>(string: Borrowed<'a, '_, PyString>) -> Option<&'a str> {
    #[cfg(not(any(PyPy, GraalPy, Py_3_14, Py_LIMITED_API)))]
    // SAFETY: a compact ASCII string keeps its bytes right after its header, and never changes them.
    unsafe {
        let object = string.as_ptr();
        if ffi::PyUnicode_IS_COMPACT_ASCII(object) != 0 {
            let bytes = object.cast::<ffi::PyASCIIObject>().add(1).cast::<u8>();
            let length = ffi::PyUnicode_GET_LENGTH(object) as usize;
            return Some(std::str::from_utf8_unchecked(std::slice::from_raw_parts(bytes, length)));
        }
    }
    transcoded(string)
}

#[inline(never)]
fn transcoded<'a>(string: Borrowed<'a, '_, PyString>) -> Option<&'a str> {
    string.extract().ok()
}

/// The value of `number`, if it fits in 64 bits.
#[inline]
pub fn integer_of(number: &Bound<'_, PyInt>) -> Option<i64> {
    let mut overflow = 0;
    // SAFETY: `number` is an int, for which overflow is the only way to fail.
    let value = unsafe { ffi::PyLong_AsLongLongAndOverflow(number.as_ptr(), &mut overflow) };
    (overflow == 0).then_some(value)
}
