//! Paths made from keys and indexes.

use std::ffi::c_char;

use tomlrs::Path;

use crate::boundary::{ErrorOut, required, sized, utf8};

/// One step of a path: a key, or an index if `key` is NULL.
#[repr(C)]
pub struct Segment {
    /// The key as it is, without quotes or escapes.
    key: *const c_char,
    /// The length of the key in bytes, or else the index.
    length_or_index: usize,
}

/// The path that `count` segments spell, with keys quoted where they need it. Use it for keys that
/// come from users. Free the result with tomlrs_string_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_format_path(
    segments: *const Segment,
    count: usize,
    error: ErrorOut,
) -> *mut c_char {
    error.text(|| {
        required((count == 0 || !segments.is_null()).then_some(()), "segments")?;
        let mut path = Path::new();
        for at in 0..count {
            // SAFETY: the caller passes `count` segments.
            let Segment { key, length_or_index } = unsafe { segments.add(at).read() };
            if key.is_null() {
                path.push(length_or_index);
            } else {
                // SAFETY: the caller gives the length of each key.
                path.push(utf8(unsafe { sized(key, length_or_index, "key") }?, "key")?);
            }
        }
        Ok(path.to_string())
    })
}
