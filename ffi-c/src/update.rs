//! Saving values into a text that exists: `update` and `merge`.

use std::ffi::c_char;

use tomlrs::host::{read_file, write_file_if_unchanged};
use tomlrs::{ErrorKind, Result};

use crate::boundary::{ErrorOut, Text, required, sized};
use crate::options::{self, DecodeOptions, EncodeOptions};
use crate::status::Status;
use crate::value::Value;

struct Update {
    base: Option<tomlrs::Value>,
    table: tomlrs::Value,
    decoding: tomlrs::DecodeOptions,
    encoding: tomlrs::EncodeOptions,
}

impl Update {
    /// # Safety
    ///
    /// The options are NULL or initialised.
    unsafe fn new(
        base: Option<&Value>,
        table: Option<&Value>,
        decoding: *const DecodeOptions,
        encoding: *const EncodeOptions,
    ) -> Result<Self> {
        // SAFETY: the caller vouches for them.
        let (decoding, encoding) = unsafe { (options::read(decoding)?, options::read(encoding)?) };
        let base = base.map(Value::to_core).transpose()?;
        Ok(Self { base, table: required(table, "table")?.to_core()?, decoding, encoding })
    }

    fn apply(&self, text: &[u8]) -> Result<String> {
        let Self { base, table, decoding, encoding } = self;
        match base {
            Some(base) => tomlrs::merge_with(text, base, table, decoding, encoding),
            None => tomlrs::update_with(text, table, decoding, encoding),
        }
    }

    /// Starts again if another writer comes between the read and the write.
    fn apply_to_file(&self, file: Text) -> Result<()> {
        const MOST_ATTEMPTS: usize = 100;
        let file = file.file()?;
        let attempt = || {
            let old = read_file(&file)?;
            let new = self.apply(&old).map_err(|error| error.in_file(&file))?;
            if new.as_bytes() == old { Ok(()) } else { write_file_if_unchanged(&file, new, old) }
        };
        for _ in 1..MOST_ATTEMPTS {
            match attempt() {
                Err(error) if error.kind() == ErrorKind::Changed => {}
                outcome => return outcome,
            }
        }
        attempt()
    }
}

/// `text`, changed as little as possible so that it decodes to `table`. With the option `at`, only
/// the table there is, and it is made if it is missing. New values are written as `encode_options`
/// say. Free the result with tomlrs_string_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_update(
    text: *const c_char,
    length: usize,
    table: Option<&Value>,
    decode_options: *const DecodeOptions,
    encode_options: *const EncodeOptions,
    error: ErrorOut,
) -> *mut c_char {
    // SAFETY: the text has this length, and the options are NULL or initialised.
    error.text(|| unsafe {
        Update::new(None, table, decode_options, encode_options)?
            .apply(sized(text, length, "text")?)
    })
}

/// As tomlrs_update, on a file. It is saved in the way of tomlrs_document_save, if it changes.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_update_file(
    file: Text,
    table: Option<&Value>,
    decode_options: *const DecodeOptions,
    encode_options: *const EncodeOptions,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        // SAFETY: the options are NULL or initialised.
        unsafe { Update::new(None, table, decode_options, encode_options) }?.apply_to_file(file)
    })
}

/// As tomlrs_update, but writes only what differs between `base` and `table`. Keys that neither has
/// stay, and so do values that somebody changed in the text, unless `table` changes them too.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_merge(
    text: *const c_char,
    length: usize,
    base: Option<&Value>,
    table: Option<&Value>,
    decode_options: *const DecodeOptions,
    encode_options: *const EncodeOptions,
    error: ErrorOut,
) -> *mut c_char {
    // SAFETY: the text has this length, and the options are NULL or initialised.
    error.text(|| unsafe {
        Update::new(Some(required(base, "base")?), table, decode_options, encode_options)?
            .apply(sized(text, length, "text")?)
    })
}

/// As tomlrs_merge, on a file. It is saved in the way of tomlrs_document_save, if it changes.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_merge_file(
    file: Text,
    base: Option<&Value>,
    table: Option<&Value>,
    decode_options: *const DecodeOptions,
    encode_options: *const EncodeOptions,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        let base = Some(required(base, "base")?);
        // SAFETY: the options are NULL or initialised.
        unsafe { Update::new(base, table, decode_options, encode_options) }?.apply_to_file(file)
    })
}
