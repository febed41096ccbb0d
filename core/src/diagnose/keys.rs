//! Keys and headers.

use super::characters::{self, describe, is_hidden};
use super::cursor::Cursor;
use super::outline::is_blank;
use super::search::{BARE, BLANKS, QUOTES, Search, first_where};
use super::wording::{code, with_example};
use super::{foreign, numbers, separators, strings, unclosed};
use crate::Error;

const LINE_FORMS: &str = "a line holds `key = value`, a `[table]` header or a `#` comment";

/// `open` is the `{` or the header's `[`, if the key is inside one.
pub(super) fn expected_key(cursor: Cursor<'_>, open: Option<usize>) -> Error {
    let header = open.filter(|_| cursor.container.is_none());
    if let Some(error) = needs_quotes(cursor, cursor.at, header.is_some()) {
        return error;
    }
    match (cursor.character(), header) {
        _ if cursor.follows(".") => cursor
            .expected("a key after the dot")
            .with_hint("remove the dot, or put the whole key in quotes if the dot is part of it"),
        (Some('.'), _) => cursor
            .syntax(1, "a key cannot start with a dot")
            .with_hint("remove the dot, or put the whole key in quotes if the dot is part of it"),
        (Some('='), _) => cursor.expected("a key").with_hint("write the key before the `=`"),
        (Some(']'), Some(open)) => cursor
            .moved_to(open)
            .syntax(cursor.at + 1 - open, "the header has no name")
            .with_hint("write the table's name between the brackets"),
        (Some('['), Some(_)) => cursor.expected("a key").with_hint(
            "a header is `[name]`, or `[[name]]` with no space between the brackets",
        ),
        (_, Some(_)) => cursor.expected("the name of a table").with_hint(
            "a header is `[name]`, on one line; an array must start on the line of its `key =`",
        ),
        (Some(','), _) if open.is_some() => separators::extra_comma(cursor),
        (Some(']'), _) if open.is_some() => unclosed::wrong_closer(cursor),
        _ if open.is_some() => unclosed::inline_table(cursor)
            .unwrap_or_else(|| cursor.expected("a key").with_hint(PAIRS_ONLY)),
        (Some(']' | '}'), _) => separators::extra_closer(cursor),
        (Some('{'), _) => cursor
            .expected("a key or a header")
            .with_hint("braces only make a value, after `key =`; the keys of a document or of a `[table]` need none"),
        _ => cursor.expected("a key or a header").with_hint(LINE_FORMS),
    }
}

const PAIRS_ONLY: &str =
    "an inline table holds `key = value` pairs; a list of values goes in `[ ]`";

/// `key` is the start of the last part that was read.
pub(super) fn expected_equals(cursor: Cursor<'_>, key: usize) -> Error {
    let line = cursor.ahead();
    // With its first character in a quoted key, such a line would be valid and mean something else.
    if let Some(operator) =
        line.get(..2).filter(|it| it.starts_in(":+?<>!~*/|&^%-") && it.ends_in("="))
    {
        let message = format!("expected `=` after the key, found {}", code(operator));
        return cursor.syntax(2, message).with_hint("a key is given its value once, with `=`");
    }
    let cause = odd_quotes(cursor, key)
        .or_else(|| shell_export(cursor, key))
        .or_else(|| needs_quotes(cursor, key, false))
        .or_else(|| numbers::split_by_comma(cursor.moved_to(key)));
    if let Some(error) = cause {
        return error;
    }
    let written = cursor.moved_to(key).until(cursor.at).drop_any(BLANKS);
    let hint = match cursor.character() {
        _ if foreign::has_colon(line) || line.starts_in(":") && !line.starts_with("://") => {
            "TOML writes `key = value`, not `key: value` as YAML and JSON do"
        }
        Some('{') if cursor.container.is_none() => {
            "write `key = { ... }`, or a `[key]` header above its keys"
        }
        Some('[') if cursor.is_attached() => {
            "a key cannot have an index: write `key = [...]`, or a `[[key]]` header for each table"
        }
        Some(']') if cursor.container.is_none() => "if this is a header, add its opening `[`",
        Some(',' | '}') if cursor.container.is_some() => PAIRS_ONLY,
        _ if written.has_only("-") && cursor.container.is_none() => {
            "dashes make no list or divider in TOML: write `key = [...]`, or start a comment with `#`"
        }
        _ if cursor.ends_line() => {
            "write `= value` on the same line, or start the line with `#` if it is a comment"
        }
        _ if cursor.container.is_some() => "write `=` between the key and its value",
        _ => {
            "write `=` between the key and its value, or start the line with `#` if it is a comment"
        }
    };
    cursor.expected("`=` after the key").with_hint(hint)
}

pub(super) fn expected_header_end(cursor: Cursor<'_>, open: usize) -> Error {
    let closer = if cursor.text[open..].starts_with("[[") { "]]" } else { "]" };
    if cursor.character() == Some(']') || cursor.ends_line() && !cursor.ahead().has_any("]") {
        return unclosed::header(cursor.moved_to(open), closer);
    }
    let before = cursor.behind().drop_any(BLANKS);
    let key = cursor.at - cursor.behind().len() + before.drop_any(BARE).len();
    let is_quoted = before.ends_in(QUOTES);
    if let Some(error) = needs_quotes(cursor, key, true).filter(|_| !is_quoted) {
        return error;
    }
    let hint = match cursor.character() {
        _ if !cursor.ahead().has_any("]") => {
            return unclosed::header(cursor.moved_to(open), closer);
        }
        Some('[') => {
            "a header cannot have an index: each `[[name]]` adds a table, and `[name.part]` goes into the last"
        }
        Some('=') => "a header takes no value: write `key = value` without the brackets",
        Some(',') => "a header names one table; an array must start on the line of its `key =`",
        _ => "join the parts of a name with dots, as in `[remote.\"origin\"]`",
    };
    cursor.expected(&format!("`.` or `{closer}` in the header")).with_hint(hint)
}

/// A quoted key that does not end where its author thought.
fn odd_quotes(cursor: Cursor<'_>, key: usize) -> Option<Error> {
    let start = cursor.moved_to(key);
    if start.rest().starts_with("\"\"\"") || start.rest().starts_with("'''") {
        let error = start.syntax(3, "a key cannot be a multi-line string");
        return Some(
            error.with_hint("put one quote at each end of the key; a comment starts with `#`"),
        );
    }
    strings::ended_early(cursor, key)
}

fn shell_export(cursor: Cursor<'_>, key: usize) -> Option<Error> {
    let start = cursor.moved_to(key);
    let name = start.ahead().strip_prefix("export ")?;
    let is_assignment = start.begins_line() && name.skip_any(BARE).starts_in("=");
    is_assignment.then(|| {
        let error = start.syntax("export".len(), "`export` belongs to the shell, not to TOML");
        error.with_hint("remove it, and write `key = \"value\"`")
    })
}

/// The part of a key at `key` goes on past the fault, up to its `=` or the end of its header.
fn needs_quotes(cursor: Cursor<'_>, key: usize, in_header: bool) -> Option<Error> {
    let start = cursor.moved_to(key);
    let line = start.ahead();
    let closer = if in_header { "]" } else { "=" };
    let mut key_text = line.up_to("=\"[]{},");
    // `target.cfg(os = "x").dependencies`: what is in the parentheses belongs to the key.
    let close = line.up_to(")").len();
    if key_text.has_any("(") && close > key_text.len() && close < line.len() {
        key_text = &line[..close + line[close..].up_to(closer).len()];
    }
    let whole = key_text.drop_any(BLANKS);
    let is_other_syntax = whole.starts_in("'.")
        || whole.ends_in(":")
        || [": ", "://", " #"].iter().any(|mark| whole.has_word(mark));
    if !line[key_text.len()..].starts_in(closer) || is_blank(whole) || is_other_syntax {
        return None;
    }
    let rest = whole.skip_any(BARE);
    let bad = rest.chars().next()?;
    if let Some(hidden) = first_where(whole, is_hidden) {
        return characters::out_of_place(cursor.moved_to(key + hidden));
    }
    // In a file name or an address, the later dots are text. Elsewhere they part the key.
    let tail = rest.after_last(")");
    let later_parts = if whole.has_any("/\\*@") { 0 } else { tail.len() - tail.up_to(".").len() };
    let part = whole[..whole.len() - later_parts].drop_any(BLANKS);
    let message = format!("a key without quotes cannot hold {}", describe(bad));
    Some(start.syntax(part.len(), message).with_hint(with_example("put the key in quotes", part)))
}
