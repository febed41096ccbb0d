//! Saving values into a text that exists: `update` and `merge`.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::path::Path;

use tomlrs::Result;
use tomlrs::host::{LockedFile, read_file};

use crate::boundary::{ErrorOut, Text, file_mode, required, sized, write};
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

    /// Tells whether it wrote.
    fn apply_to_file(&self, file: &Path, mode: Option<u32>) -> Result<bool> {
        let locked = LockedFile::open(file)?;
        let text = self.apply(locked.bytes()).map_err(|error| error.in_file(file))?;
        locked.write(text, mode)
    }

    fn apply_to_existing_file(&self, file: Text) -> Result<()> {
        let file = file.file()?;
        if !file.exists() {
            // For its error, which names the file and the cause.
            read_file(&file)?;
        }
        self.apply_to_file(&file, None).map(drop)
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

/// As tomlrs_update, on a file that exists. It is read and, if it changes, saved in the way of
/// tomlrs_document_save, all under a lock that other such calls wait for.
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
        unsafe { Update::new(None, table, decode_options, encode_options) }?
            .apply_to_existing_file(file)
    })
}

/// As tomlrs_update, but writes only what differs between `base` and `table`. Keys that neither has
/// stay, and so do values that somebody changed in the text. Where `table` changes them too, the
/// option on_conflict decides.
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

/// As tomlrs_merge, on a file, in the way of tomlrs_update_file.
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
        unsafe { Update::new(base, table, decode_options, encode_options) }?
            .apply_to_existing_file(file)
    })
}

/// As tomlrs_merge_file, or as tomlrs_update_file if `base` is NULL, but a missing file is made, with
/// the `mode` of tomlrs_document_save_with_mode. `*has_written` tells whether the file has changed.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_update_file_with(
    file: Text,
    base: Option<&Value>,
    table: Option<&Value>,
    decode_options: *const DecodeOptions,
    encode_options: *const EncodeOptions,
    mode: u32,
    has_written: Option<&mut MaybeUninit<bool>>,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        // SAFETY: the options are NULL or initialised.
        let update = unsafe { Update::new(base, table, decode_options, encode_options) }?;
        write(has_written, update.apply_to_file(&file.file()?, file_mode(mode))?);
        Ok(())
    })
}
