//! Errors and places, as structs that C reads.

use std::ffi::c_int;

use crate::boundary::{OwnedText, OwnedTexts};
use crate::status::Status;

/// A stretch of text. All fields are 0 where there is none.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Span {
    /// The offset of the first byte.
    start: usize,
    /// The offset just after the last byte.
    end: usize,
    /// The line of the start, from 1.
    line: usize,
    /// The column of the start in characters, from 1.
    column: usize,
}

impl From<tomlrs::Span> for Span {
    fn from(span: tomlrs::Span) -> Self {
        Self { start: span.start, end: span.end, line: span.line, column: span.column }
    }
}

impl From<Option<tomlrs::Span>> for Span {
    fn from(span: Option<tomlrs::Span>) -> Self {
        span.map(Self::from).unwrap_or_default()
    }
}

/// What went wrong and where. It owns its texts. Only the library makes one, so that later
/// versions can add fields at the end.
#[repr(C)]
pub struct Error {
    /// What went wrong, for programs.
    kind: Status,
    /// The errno behind TOMLRS_ERROR_IO, on Windows too; or 0.
    os_error: c_int,
    /// The kind as every host spells it, such as "duplicate-key".
    kind_name: OwnedText,
    /// The whole report to show: the message, the line with a caret under the fault, the hint.
    text: OwnedText,
    /// What went wrong, without the position.
    message: OwnedText,
    /// Advice on what to change, or NULL.
    hint: OwnedText,
    /// The path of the fault; "" for none.
    path: OwnedText,
    /// The line, from 1; 0 if the error is not about a place in a text.
    line: usize,
    /// The column in characters, from 1; 0 likewise.
    column: usize,
    /// The bytes at fault.
    span: Span,
    /// For a duplicate, where the key or table was first defined.
    first_definition: Span,
    /// The file that was being read or written, or NULL. Bytes that are not UTF-8 are replaced.
    file: OwnedText,
    /// The line of the end of `span`, from 1; 0 if there is none.
    end_line: usize,
    /// The column just after that end in characters, from 1; 0 likewise.
    end_column: usize,
    /// Every path of a conflict, and else `path` alone, as a list that ends in NULL.
    paths: OwnedTexts,
}

impl From<&tomlrs::Error> for Error {
    fn from(error: &tomlrs::Error) -> Self {
        let span = Span::from(error.span());
        Self {
            kind: error.kind().into(),
            os_error: error.errno().unwrap_or(0),
            kind_name: OwnedText::new(error.kind().as_str()),
            text: OwnedText::new(error),
            message: OwnedText::new(error.message()),
            hint: OwnedText::optional(error.hint()),
            path: OwnedText::new(error.path()),
            line: span.line,
            column: span.column,
            span,
            first_definition: error.first_definition().into(),
            file: OwnedText::optional(error.file().map(std::path::Path::display)),
            end_line: error.span().map_or(0, |span| span.end_line),
            end_column: error.span().map_or(0, |span| span.end_column),
            paths: OwnedTexts::new(error.paths()),
        }
    }
}

/// Frees an error and its texts.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_error_free(error: Option<Box<Error>>) {
    drop(error);
}
