//! What crosses to and from C: text, outputs, errors, and no panic.
//!
//! The transparent wrappers here appear in the header as plain pointers. Rust makes none from an
//! arbitrary pointer, so their methods can rely on the header's conventions and be safe.

use std::alloc::{Layout, handle_alloc_error};
use std::ffi::{CStr, c_char, c_void};
use std::fmt::Display;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::ptr;

use tomlrs::{ErrorKind, MAX_INPUT_SIZE, Result};

use crate::error::Error;
use crate::status::Status;

/// Text from C: NULL, or readable up to its NUL for as long as the call lasts.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    pub const NULL: Self = Self(ptr::null());

    pub fn bytes(&self) -> Option<&[u8]> {
        // SAFETY: a pointer that is not NULL leads to text that ends in NUL.
        (!self.0.is_null()).then(|| unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }

    pub fn optional(&self, name: &str) -> Result<Option<&str>> {
        self.bytes().map(|bytes| utf8(bytes, name)).transpose()
    }

    pub fn required(&self, name: &str) -> Result<&str> {
        required(self.optional(name)?, name)
    }

    pub fn file(&self) -> Result<PathBuf> {
        #[cfg(unix)]
        let name: &std::ffi::OsStr =
            std::os::unix::ffi::OsStrExt::from_bytes(required(self.bytes(), "file")?);
        #[cfg(not(unix))]
        let name = self.required("file")?;
        Ok(name.into())
    }
}

/// Texts from C: NULL, or a list that ends in NULL.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct TextList(*const Text);

impl TextList {
    pub const NULL: Self = Self(ptr::null());

    pub fn optional(&self, name: &str) -> Result<Option<Vec<&str>>> {
        // SAFETY: the list is not NULL, and is read no further than to its end.
        let text_at = |index| unsafe { &*self.0.add(index) }.optional(name).transpose();
        (!self.0.is_null()).then(|| (0..).map_while(text_at).collect()).transpose()
    }
}

/// Text from C that comes with its length.
///
/// # Safety
///
/// `start` is NULL, or `length` bytes can be read there during `'a`.
pub unsafe fn sized<'a>(start: *const c_char, length: usize, name: &str) -> Result<&'a [u8]> {
    required((!start.is_null()).then_some(()), name)?;
    // One byte past the limit is enough for the core to refuse the text in its own words, and it
    // keeps a length of -1 from making an impossible slice.
    let length = length.min(MAX_INPUT_SIZE + 1);
    // SAFETY: the caller vouches for at least this many bytes.
    Ok(unsafe { std::slice::from_raw_parts(start.cast(), length) })
}

pub fn utf8<'a>(bytes: &'a [u8], name: &str) -> Result<&'a str> {
    if bytes.len() > MAX_INPUT_SIZE {
        let message = format!("`{name}` is longer than {MAX_INPUT_SIZE} bytes");
        return Err(tomlrs::Error::new(ErrorKind::TooLarge, message));
    }
    str::from_utf8(bytes).map_err(|error| {
        let message = format!("`{name}` is not UTF-8, at byte {}", error.valid_up_to());
        tomlrs::Error::new(ErrorKind::Encoding, message)
    })
}

pub fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| invalid(format!("`{name}` is NULL")))
}

#[cold]
pub fn invalid(message: impl Into<String>) -> tomlrs::Error {
    tomlrs::Error::new(ErrorKind::InvalidOption, message)
}

/// The permissions of a new file, where 0 asks for the usual ones.
pub fn file_mode(mode: u32) -> Option<u32> {
    (mode != 0).then_some(mode)
}

/// Writes an output, unless C passed NULL for it.
pub fn write<T>(out: Option<&mut MaybeUninit<T>>, value: T) {
    if let Some(out) = out {
        out.write(value);
    }
}

/// cbindgen:ignore
#[allow(unused_doc_comments)]
unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut c_void;
    fn free(memory: *mut c_void);
}

/// Text for C to free with `tomlrs_string_free`. It is no `CString`, whose length C may not change.
pub fn export(text: String) -> *mut c_char {
    // TOML text cannot hold a NUL, but a message that quotes a key can.
    let text = if text.contains('\0') { text.replace('\0', "\\u0000") } else { text };
    let copy = malloc(text.len() + 1).cast::<u8>();
    if copy.is_null() {
        handle_alloc_error(Layout::for_value(text.as_str()));
    }
    // SAFETY: the new block has room for the text and its NUL.
    unsafe {
        copy.copy_from_nonoverlapping(text.as_ptr(), text.len());
        copy.add(text.len()).write(0);
    }
    copy.cast()
}

/// Frees text that a function returned as `char *`.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_string_free(text: *mut c_char) {
    // SAFETY: all such text comes from `export`, and the caller gives it up.
    unsafe { free(text.cast()) }
}

/// A text field of a struct that C reads: NULL, or owned by that struct.
#[repr(transparent)]
pub struct OwnedText(*mut c_char);

// SAFETY: it owns its text as a box would.
unsafe impl Send for OwnedText {}
// SAFETY: likewise, and the text never changes.
unsafe impl Sync for OwnedText {}

impl OwnedText {
    pub fn new(text: impl ToString) -> Self {
        Self(export(text.to_string()))
    }

    pub fn optional(text: Option<impl ToString>) -> Self {
        text.map_or(Self(ptr::null_mut()), Self::new)
    }
}

impl Drop for OwnedText {
    fn drop(&mut self) {
        // SAFETY: the text came from `export`, and C has only borrowed it.
        unsafe { tomlrs_string_free(self.0) }
    }
}

/// A field with a list of texts that ends in NULL, owned by its struct.
#[repr(transparent)]
pub struct OwnedTexts(*mut OwnedText);

// SAFETY: it owns its texts as a box would.
unsafe impl Send for OwnedTexts {}
// SAFETY: likewise, and they never change.
unsafe impl Sync for OwnedTexts {}

impl OwnedTexts {
    pub fn new(texts: &[impl Display]) -> Self {
        let list: Box<[_]> =
            texts.iter().map(Some).chain([None]).map(OwnedText::optional).collect();
        Self(Box::into_raw(list).cast())
    }
}

impl Drop for OwnedTexts {
    fn drop(&mut self) {
        // SAFETY: the pointer came from a boxed slice, whose only NULL is its last text.
        unsafe {
            let length = (0..).take_while(|&at| !(*self.0.add(at)).0.is_null()).count() + 1;
            drop(Box::from_raw(ptr::slice_from_raw_parts_mut(self.0, length)));
        }
    }
}

/// Where C wants an error: NULL, or a pointer that can be written. Its methods run the body of an
/// exported function, and turn a failure or a panic into what the header promises.
#[repr(transparent)]
pub struct ErrorOut(*mut *mut Error);

impl ErrorOut {
    pub const IGNORED: Self = Self(ptr::null_mut());

    pub fn status(self, body: impl FnOnce() -> Result<()>) -> Status {
        self.guard(body).err().unwrap_or(Status::TOMLRS_OK)
    }

    pub fn boxed<T>(self, body: impl FnOnce() -> Result<T>) -> Option<Box<T>> {
        self.guard(body).ok().map(Box::new)
    }

    pub fn text(self, body: impl FnOnce() -> Result<String>) -> *mut c_char {
        self.guard(body).map_or(ptr::null_mut(), export)
    }

    pub fn guard<T>(self, body: impl FnOnce() -> Result<T>) -> Result<T, Status> {
        let result = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| {
            Err(tomlrs::Error::new(ErrorKind::Internal, "tomlrs has a bug; please report it"))
        });
        result.map_err(|error| self.report(&error))
    }

    #[cold]
    fn report(self, error: &tomlrs::Error) -> Status {
        if !self.0.is_null() {
            // SAFETY: a pointer that is not NULL can be written.
            unsafe { self.0.write(Box::into_raw(Box::new(error.into()))) };
        }
        error.kind().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error() {
        assert_eq!(
            ErrorOut::IGNORED.status(|| panic!("on purpose")),
            Status::TOMLRS_ERROR_INTERNAL
        );
    }
}
