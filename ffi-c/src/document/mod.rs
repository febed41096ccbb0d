//! Documents: making, printing and saving them.

mod edit;
mod inspect;

use std::ffi::c_char;

use tomlrs::Result;

use crate::boundary::{ErrorOut, Text, required, sized};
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

/// Replaces a file with the text in one step, so that a failure leaves the old file whole. It keeps
/// the file's permissions, and writes through a symbolic link.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_save(
    document: Option<&Document>,
    file: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| shared(document)?.save(file.file()?))
}

/// Frees a document.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_free(document: Option<Box<Document>>) {
    drop(document);
}
