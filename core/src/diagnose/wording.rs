//! The text of the input, as messages and hints quote it.

use super::cursor::Cursor;
use super::search::Search;
use crate::error::printable;
use crate::{Error, ErrorKind};

/// The most characters of the input that one quotation shows.
const LONGEST: usize = 60;

/// `text` between backticks, cut if it is long.
pub(super) fn code(text: &str) -> String {
    format!("`{}`", printable(text, LONGEST))
}

/// `text` as a TOML string to copy from a hint, if it can be shown whole and without escapes.
pub(super) fn as_string(text: &str) -> Option<String> {
    if printable(text, LONGEST) != text {
        None
    } else if !text.has_any("\"\\") {
        Some(format!("`\"{text}\"`"))
    } else {
        (!text.has_any("'")).then(|| format!("`'{text}'`"))
    }
}

/// `advice`, and after it `text` in quotes if that can be shown.
pub(super) fn with_example(advice: &str, text: &str) -> String {
    as_string(text).map_or_else(|| advice.to_owned(), |example| format!("{advice}: {example}"))
}

/// `remedy` for a value that is misspelled, and the other one for a value that was meant as text.
pub(super) fn or_quote(remedy: &str, word: &str) -> String {
    with_example(&format!("{remedy}; if it is text, put it in quotes"), word)
}

pub(super) fn write(repaired: &str) -> String {
    format!("write `{repaired}`")
}

/// "`word` is not a `what`: `problem`", about the word that starts here.
pub(super) fn not_a(
    cursor: Cursor<'_>,
    word: &str,
    what: &str,
    problem: &str,
    hint: String,
) -> Error {
    let kind = match what {
        "value" => ErrorKind::Syntax,
        "number" => ErrorKind::InvalidNumber,
        _ => ErrorKind::InvalidDatetime,
    };
    cursor
        .error(kind, word.len(), format!("{} is not a {what}: {problem}", code(word)))
        .with_hint(hint)
}
