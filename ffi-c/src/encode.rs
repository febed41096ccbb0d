//! From values to text: `encode` and `update`.

use std::ffi::c_char;

use tomlrs::Result;
use tomlrs::host::{read_file, write_atomically};

use crate::boundary::{ErrorOut, Text, required, sized};
use crate::options::{self, DecodeOptions, EncodeOptions};
use crate::status::Status;
use crate::value::Value;

fn encode(table: Option<&Value>, options: &tomlrs::EncodeOptions) -> Result<String> {
    required(table, "table")?.to_builder(options.max_depth)?.encode(options)
}

fn update(
    text: &[u8],
    table: Option<&Value>,
    decoding: &tomlrs::DecodeOptions,
    encoding: &tomlrs::EncodeOptions,
) -> Result<String> {
    tomlrs::update_with(text, &required(table, "table")?.to_core()?, decoding, encoding)
}

/// The TOML text of a table, decoded or built. Free it with tomlrs_string_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_encode(
    table: Option<&Value>,
    options: *const EncodeOptions,
    error: ErrorOut,
) -> *mut c_char {
    // SAFETY: the options are NULL or initialised.
    error.text(|| encode(table, &unsafe { options::read(options) }?))
}

/// Writes a table to a file, in the way of tomlrs_document_save.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_encode_file(
    file: Text,
    table: Option<&Value>,
    options: *const EncodeOptions,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        // SAFETY: the options are NULL or initialised.
        let options = unsafe { options::read(options) }?;
        write_atomically(file.file()?, encode(table, &options)?)
    })
}

/// `text`, changed as little as possible so that it decodes to `table`. New values are written as
/// `encode_options` say. Free the result with tomlrs_string_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_update(
    text: *const c_char,
    length: usize,
    table: Option<&Value>,
    decode_options: *const DecodeOptions,
    encode_options: *const EncodeOptions,
    error: ErrorOut,
) -> *mut c_char {
    error.text(|| {
        // SAFETY: the text has this length, and the options are NULL or initialised.
        let (text, decoding, encoding) = unsafe {
            (
                sized(text, length, "text")?,
                options::read(decode_options)?,
                options::read(encode_options)?,
            )
        };
        update(text, table, &decoding, &encoding)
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
        let (decoding, encoding) =
            unsafe { (options::read(decode_options)?, options::read(encode_options)?) };
        let file = file.file()?;
        let old = read_file(&file)?;
        let new = update(&old, table, &decoding, &encoding)?;
        if new.as_bytes() == old { Ok(()) } else { write_atomically(file, new) }
    })
}
