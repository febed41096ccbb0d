//! What follows a sound value or header, where a comma or the end of the line should.

use super::cursor::Cursor;
use super::outline::{after_key, is_blank, is_ever_closed, is_key_value};
use super::search::{BLANKS, Search, is_wordy};
use super::values::{self, VALUES_ONLY, bare_text};
use super::wording::{code, with_example};
use super::{strings, unclosed};
use crate::{Error, parser};

/// `value` is the start of the value or header that the line should end with.
pub(super) fn expected_line_end(cursor: Cursor<'_>, value: usize) -> Error {
    let start = cursor.moved_to(value);
    if start.begins_line() && !cursor.is_value {
        return after_header(cursor);
    }
    let next = cursor.ahead();
    let after_mark = next.starts_in(",;").then(|| &next[1..]);
    if after_mark.is_some_and(is_blank) {
        let message = format!("a line cannot end with {}", code(&next[..1]));
        return cursor
            .syntax(1, message)
            .with_hint("remove it: the line break is what ends a value");
    }
    if let Some(error) = strings::ended_early(cursor, value) {
        return error;
    }
    let is_apart = after_mark.is_some() || !cursor.is_attached() || !is_bare_value(start);
    let hint = if is_apart && is_key_value(after_mark.unwrap_or(next)) {
        "put each `key = value` on a line of its own; a comment starts with `#`".into()
    } else if next.starts_in("]}") {
        return extra_closer(cursor);
    } else if let Some(error) = is_bare_value(start).then(|| values::misspelled(start)).flatten() {
        return error;
    } else if next.starts_in(",") {
        "several values make an array, which goes in brackets, as in `[1, 2, 3]`".into()
    } else if !is_bare_value(start) && next.starts_in("+\"'\\") {
        "TOML does not join values: write one string, or an array in brackets".into()
    } else if !is_bare_value(start) {
        "remove it, or put `#` before it if it is a comment".into()
    } else if cursor.is_attached() {
        return values::bare(start);
    } else {
        with_example(
            "start a comment with `#`; if all of it is the value, put it in quotes",
            bare_text(start),
        )
    };
    cursor.expected("the end of the line after the value").with_hint(hint)
}

fn is_bare_value(start: Cursor<'_>) -> bool {
    !start.rest().starts_in("\"'[{")
}

fn after_header(cursor: Cursor<'_>) -> Error {
    let hint = match cursor.character() {
        Some(']') => "write `[name]` for a table, or `[[name]]` for an array of tables",
        Some('=') => "a header takes no value: write `key = value` without the brackets",
        Some('[' | '.') => "a nested table has one header, with dots: `[outer.inner]`",
        _ if is_key_value(cursor.ahead()) => "put the header on a line of its own",
        _ => "remove it, or put `#` before it if it is a comment",
    };
    cursor.expected("the end of the line after the header").with_hint(hint)
}

/// Neither a comma nor the closer of `open` follows the value that starts at `value`.
pub(super) fn expected_comma(cursor: Cursor<'_>, open: usize, value: usize) -> Error {
    let start = cursor.moved_to(value);
    let next = cursor.ahead();
    if let Some(error) = strings::ended_early(cursor, value) {
        return error;
    }
    if next.starts_in("]}") || next.starts_in(")") && !is_ever_closed(cursor.text, open) {
        return unclosed::wrong_closer(cursor);
    }
    let is_next_entry = match cursor.in_array() {
        true => next.starts_in("\"'[{") || cursor.accepts(cursor.token()) || is_value_word(cursor),
        false => after_key(next).is_some_and(|rest| rest.starts_in("=:")),
    };
    let continues_bare = is_bare_value(start) && !cursor.begins_line();
    if continues_bare && (cursor.is_attached() || !is_next_entry) && !next.starts_in(";=") {
        return values::bare(start);
    }
    if is_next_entry
        || cursor.begins_line() && cursor.token().starts_with(is_wordy) && !is_key_value(next)
    {
        return missing_comma(cursor, value);
    }
    let hint = match cursor.character() {
        _ if cursor.in_array() && (next.starts_in("=:") || is_key_value(next)) => VALUES_ONLY,
        _ if cursor.in_array() => "separate the elements of an array with commas",
        _ => "separate the `key = value` pairs of an inline table with commas",
    };
    cursor.expected(if cursor.in_array() { "`,` or `]`" } else { "`,` or `}`" }).with_hint(hint)
}

/// Whether the text from here to the next blank or separator is a value.
fn is_value_word(cursor: Cursor<'_>) -> bool {
    cursor.accepts(bare_text(cursor).up_to(BLANKS))
}

/// In `[2024-03-01 2024-03-02]`, the parser takes the second date for the time of the first.
pub(super) fn between_dates(cursor: Cursor<'_>) -> Option<Error> {
    let (first, _) = bare_text(cursor).cut(' ')?;
    let next = cursor.moved_to(cursor.at + first.len() + 1);
    let is_pair = cursor.in_array() && cursor.accepts(first) && is_value_word(next);
    is_pair.then(|| missing_comma(next, cursor.at))
}

/// The value before starts at `value`.
fn missing_comma(cursor: Cursor<'_>, value: usize) -> Error {
    let entry = if cursor.in_array() { "element of the array" } else { "key of the inline table" };
    let hint = match cursor.begins_line() {
        true => {
            let end = cursor.moved_to(parser::value_end(cursor.text, value, cursor.grammar));
            format!("add `,` after the value in line {}", end.line_number())
        }
        false => "add `,` after the value before it".into(),
    };
    cursor
        .syntax(cursor.token().len(), format!("a comma is missing before this {entry}"))
        .with_hint(hint)
}

/// A comma where an element or a key should be.
pub(super) fn extra_comma(cursor: Cursor<'_>) -> Error {
    let inside = cursor.container.map_or("", |open| &cursor.text[open + 1..cursor.at]);
    let message = match inside.lines().all(is_blank) {
        true => "a comma has no value before it",
        false => "the comma is doubled, with no value between the two",
    };
    cursor.syntax(1, message).with_hint("remove this comma")
}

pub(super) fn extra_closer(cursor: Cursor<'_>) -> Error {
    let opener = if cursor.character() == Some(']') { '[' } else { '{' };
    let message = format!("this {} closes nothing", code(cursor.token()));
    cursor
        .syntax(1, message)
        .with_hint(format!("remove it, or add the `{opener}` that it belongs to"))
}
