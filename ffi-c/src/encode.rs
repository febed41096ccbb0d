//! From values to text.

use std::ffi::c_char;

use tomlrs::Result;
use tomlrs::host::save_file;

use crate::boundary::{ErrorOut, Text, file_mode, required};
use crate::options::{self, EncodeOptions};
use crate::status::Status;
use crate::value::Value;

fn encode(table: Option<&Value>, options: &tomlrs::EncodeOptions) -> Result<String> {
    required(table, "table")?.to_builder(options.max_depth)?.encode(options)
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
    // SAFETY: the caller vouches for the same arguments.
    unsafe { tomlrs_encode_file_with_mode(file, table, options, 0, error) }
}

/// As tomlrs_encode_file, with the `mode` of tomlrs_document_save_with_mode.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_encode_file_with_mode(
    file: Text,
    table: Option<&Value>,
    options: *const EncodeOptions,
    mode: u32,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        // SAFETY: the options are NULL or initialised.
        let options = unsafe { options::read(options) }?;
        save_file(file.file()?, encode(table, &options)?, None, file_mode(mode)).map(drop)
    })
}
