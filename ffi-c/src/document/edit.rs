//! Edits of a document.

use tomlrs::{Path, RemoveOptions, Result, UpdateOptions};

use super::{Document, exclusive};
use crate::boundary::{ErrorOut, Text, invalid, required};
use crate::status::Status;
use crate::value::{Taken, Value};

/// A flag of tomlrs_document_remove_in: the comment lines above the entry stay.
pub const TOMLRS_KEEP_COMMENTS: u32 = 1;

/// A flag of tomlrs_document_remove_in: the tables and arrays that this leaves empty go too.
pub const TOMLRS_PRUNE: u32 = 4;

/// Runs an edit that puts `taken` at `path`.
fn put(
    document: Option<&mut Document>,
    path: Text,
    taken: Taken,
    edit: impl FnOnce(&mut tomlrs::Document, &str, tomlrs::Value) -> Result<()>,
) -> Result<()> {
    let value = taken.take()?.to_core()?;
    edit(exclusive(document)?, path.required("path")?, value)
}

/// Sets the value at a path, and makes the tables that are missing on the way. A value that is
/// replaced keeps its comments and, where the new one fits them, its quotes or its base.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_set_in(
    document: Option<&mut Document>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    error.status(|| put(document, path, taken, |document, path, new| document.set_in(path, new)))
}

/// Adds an element at the end of the array, or the array of tables, at a path.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_append_in(
    document: Option<&mut Document>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    error.status(|| put(document, path, taken, |document, path, new| document.append_in(path, new)))
}

/// Adds an element where it fits: in sorted place if the array or its group is sorted, and else last.
/// A missing array is made.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_add_in(
    document: Option<&mut Document>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    error.status(|| put(document, path, taken, |document, path, new| document.add_in(path, new)))
}

/// Inserts an element into an array. The path ends in the index that it will have.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_insert_in(
    document: Option<&mut Document>,
    path: Text,
    taken: Taken,
    error: ErrorOut,
) -> Status {
    error.status(|| put(document, path, taken, |document, path, new| document.insert_in(path, new)))
}

/// Removes the entry at a path, with its comments. `flags` may have TOMLRS_KEEP_COMMENTS and
/// TOMLRS_PRUNE.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_remove_in(
    document: Option<&mut Document>,
    path: Text,
    flags: u32,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        if flags & !(TOMLRS_KEEP_COMMENTS | TOMLRS_PRUNE) != 0 {
            return Err(invalid("`flags` may have only TOMLRS_KEEP_COMMENTS and TOMLRS_PRUNE"));
        }
        let options = RemoveOptions::default().keep_comments(flags & TOMLRS_KEEP_COMMENTS != 0);
        let options = options.prune(flags & TOMLRS_PRUNE != 0);
        exclusive(document)?.remove_in_with(path.required("path")?, &options)
    })
}

/// Gives the entry at a path another key, which is taken as it is.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_rename_in(
    document: Option<&mut Document>,
    path: Text,
    key: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| exclusive(document)?.rename_in(path.required("path")?, key.required("key")?))
}

/// Changes the document as little as possible so that its data is `table`.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_update(
    document: Option<&mut Document>,
    table: Option<&Value>,
    error: ErrorOut,
) -> Status {
    error.status(|| exclusive(document)?.update(required(table, "table")?.to_core()?))
}

/// As tomlrs_document_update, for the table at a path alone. It is made if it is missing.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_update_in(
    document: Option<&mut Document>,
    path: Text,
    table: Option<&Value>,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        let options = UpdateOptions::default().at(Path::parse(path.required("path")?)?);
        exclusive(document)?.update_with(required(table, "table")?.to_core()?, &options)
    })
}

/// As tomlrs_merge, for the table at a path; "" is the whole document.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_merge_in(
    document: Option<&mut Document>,
    path: Text,
    base: Option<&Value>,
    table: Option<&Value>,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        let base = required(base, "base")?.to_core()?;
        let options = UpdateOptions::default().base(&base).at(Path::parse(path.required("path")?)?);
        exclusive(document)?.update_with(required(table, "table")?.to_core()?, &options)
    })
}

/// Sets the comment lines above the entry at a path, given without `#`. NULL removes them.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_set_comment_above(
    document: Option<&mut Document>,
    path: Text,
    comment: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        exclusive(document)?.set_comment_above(path.required("path")?, comment.optional("comment")?)
    })
}

/// Sets the comment that ends the line of the entry at a path, given without `#`. NULL removes it.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_set_trailing_comment(
    document: Option<&mut Document>,
    path: Text,
    comment: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        exclusive(document)?
            .set_trailing_comment(path.required("path")?, comment.optional("comment")?)
    })
}

/// Replaces all comment and blank lines between the entry at a path and the one before. `lines` has
/// its `#` and its line ends; any other text is refused.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_set_lines_above(
    document: Option<&mut Document>,
    path: Text,
    lines: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| {
        exclusive(document)?.set_lines_above(path.required("path")?, lines.required("lines")?)
    })
}

/// Turns the entry or the table at a path into comment lines, where it stands.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_comment_out(
    document: Option<&mut Document>,
    path: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| exclusive(document)?.comment_out(path.required("path")?))
}

/// Turns the comment lines that spell the entry or the table at a path back into it.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_document_uncomment(
    document: Option<&mut Document>,
    path: Text,
    error: ErrorOut,
) -> Status {
    error.status(|| exclusive(document)?.uncomment(path.required("path")?))
}
