//! Text that the options or the limits refuse.

use std::ops::Range;

use super::cursor::Cursor;
use super::{strings, unclosed};
use crate::{Error, ErrorKind, MAX_DEPTH_CEILING};

/// `feature`, at `range`, is TOML 1.1.
pub(super) fn newer_syntax(cursor: Cursor<'_>, feature: &str, range: Range<usize>) -> Error {
    let written = &cursor.text[range.clone()];
    let (feature, remedy) = match cursor.character() {
        Some(',') => (feature, "remove the comma".into()),
        Some('\\') => (
            feature,
            strings::windows_path(cursor).map_or_else(
                || format!("write `\\u00{}`", written.strip_prefix("\\x").unwrap_or("1B")),
                |advice| format!("in a Windows path, {advice}"),
            ),
        ),
        Some('0'..='9') => (feature, "add the seconds, `:00`".into()),
        other => {
            if let Some(error) = unclosed::inline_table(cursor) {
                return error;
            }
            let feature = if other == Some('#') { "a comment in an inline table" } else { feature };
            (feature, "write the table on one line, or under a `[...]` header".into())
        }
    };
    let message = format!("{feature} needs TOML 1.1, and this text is read as TOML 1.0");
    cursor.error_in(ErrorKind::Version, range, message).with_hint(remedy)
}

#[cold]
pub(crate) fn too_deep(max_depth: usize) -> Error {
    let hint = match max_depth < MAX_DEPTH_CEILING {
        true => format!(
            "flatten the data, or raise the limit on depth, which can be up to {MAX_DEPTH_CEILING}"
        ),
        false => "flatten the data: the limit on depth cannot be raised further".into(),
    };
    Error::new(ErrorKind::TooDeep, format!("values are nested more than {max_depth} deep"))
        .with_hint(hint)
}

#[cold]
pub(crate) fn too_large() -> Error {
    Error::new(ErrorKind::TooLarge, "the text is larger than 1 GiB")
        .with_hint("split it into smaller files")
}

pub(super) fn out_of_memory() -> Error {
    Error::new(ErrorKind::OutOfMemory, "out of memory")
}

#[cold]
pub(crate) fn empty_document(text: &str) -> Error {
    Error::new(ErrorKind::EmptyDocument, "the document has no keys")
        .with_hint("check that this is the right file, and that its lines are not all comments")
        .with_span(text, 0..0)
}
