//! Documents: making, printing and saving them.

mod edit;

mod arrange;

mod inspect;

mod text_edits;

use std::ffi::c_char;

use tomlrs::{Result, SaveOptions};

use crate::boundary::{ErrorOut, Text, file_mode, invalid, required, sized};
use crate::options::{self, DecodeOptions, EncodeOptions};
use crate::status::Status;

/// TOML text that can be edited. It prints back byte for byte, but for what was changed. Nothing
/// that is read from it points into it, so an edit makes no pointer stale.
pub struct Document(tomlrs::Document);

fn shared(document: Option<&Document>) -> Result<&tomlrs::Document> {
    required(document, "document").map(|document| &document.0)
}

fn exclusive(document: Option<&mut Document>) -> Result<&mut tomlrs::Document> {
    required(document, "document").map(|document| &mut document.0)
}

/// Parses `length` bytes of TOML into a document. Free it with tomlrs_document_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_parse_document(
    text: *const c_char,
    length: usize,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Document>> {
    error.boxed(|| {
        // SAFETY: the text has this length, and the options are NULL or initialised.
        let (text, options) = unsafe { (sized(text, length, "text")?, options::read(options)?) };
        tomlrs::parse_document_with(text, &options).map(Document)
    })
}

/// As tomlrs_parse_document, from a file.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_document_load(
    file: Text,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Document>> {
    error.boxed(|| {
        // SAFETY: the options are NULL or initialised.
        let options = unsafe { options::read(options) }?;
        tomlrs::Document::load_with(file.file()?, &options).map(Document)
    })
}

/// A new empty document.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_new() -> Box<Document> {
    Box::new(Document(tomlrs::Document::new()))
}

/// A copy that is edited on its own; NULL for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_copy(document: Option<&Document>) -> Option<Box<Document>> {
    Some(Box::new(Document(document?.0.clone())))
}

/// Sets how later edits write new values.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_document_set_encode_options(
    document: Option<&mut Document>,
    options: *const EncodeOptions,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        // SAFETY: the options are NULL or initialised.
        let options = unsafe { options::read(options) }?;
        exclusive(document)?.set_encode_options(options);
        Ok(())
    })
}

/// The text, which has no NUL but the one at its end. Free it with tomlrs_string_free.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_text(document: Option<&Document>, error: ErrorOut) -> *mut c_char {
    error.text(|| Ok(shared(document)?.to_string()))
}

/// Writes the text to a file, and changes nothing else about it: not its owner, permissions or
/// links. Where it can, it replaces the file in one step. A failure leaves the old text.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_save(
    document: Option<&Document>,
    file: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| shared(document)?.save(file.file()?))
}

/// A flag of tomlrs_document_save_with: fail with TOMLRS_ERROR_CHANGED unless the file holds the
/// text that the document last saved to it, or else the text that the document was read from.
pub const TOMLRS_IF_UNCHANGED: u32 = 1;

/// As tomlrs_document_save. `flags` is 0 or TOMLRS_IF_UNCHANGED.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_save_with(
    document: Option<&Document>,
    file: Text,
    flags: u32,
    error: ErrorOut,
) -> Status {
    tomlrs_document_save_with_mode(document, file, flags, 0, error)
}

/// As tomlrs_document_save_with. A new file gets the permissions `mode`, such as 0600, whatever the
/// umask; 0 gives the usual ones. A file that exists keeps its own.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_save_with_mode(
    document: Option<&Document>,
    file: Text,
    flags: u32,
    mode: u32,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        if flags & !TOMLRS_IF_UNCHANGED != 0 {
            return Err(invalid("`flags` must be 0 or TOMLRS_IF_UNCHANGED"));
        }
        let mut options = SaveOptions::new().if_unchanged(flags & TOMLRS_IF_UNCHANGED != 0);
        options.mode = file_mode(mode);
        shared(document)?.save_with(file.file()?, &options)
    })
}

/// Frees a document.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_free(document: Option<Box<Document>>) {
    drop(document);
}
