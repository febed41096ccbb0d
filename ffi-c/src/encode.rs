//! From values to text.

use std::ffi::c_char;

use tomlrs::Result;
use tomlrs::host::write_file;

use crate::boundary::{ErrorOut, Text, required};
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
    error.status(|| {
        // SAFETY: the options are NULL or initialised.
        let options = unsafe { options::read(options) }?;
        write_file(file.file()?, encode(table, &options)?)
    })
}
