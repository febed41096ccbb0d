//! Strings, arrays, inline tables and headers that are left open. The error is where they open.

use super::cursor::Cursor;
use super::outline::{Landmarks, after_key, is_ever_closed, is_statement, later_lines};
use super::search::{BLANKS, Search};
use super::strings::{delimiter, failed_closer};
use super::wording::code;
use crate::{Error, ErrorKind};

/// What opens at `open` has met the end of its line or of the text.
pub(super) fn at_the_end(cursor: Cursor<'_>, open: usize) -> Error {
    let start = cursor.moved_to(open);
    match start.character() {
        Some('[' | '{') => container(start, "after its last value"),
        _ => string(start, cursor.at),
    }
}

/// The string at `open` was read as far as `end`.
pub(super) fn string(open: Cursor<'_>, end: usize) -> Error {
    let quote = delimiter(open);
    if quote.len() == 3 {
        let is_curly =
            ["\u{201D}\u{201D}", "\u{2019}\u{2019}"].iter().any(|it| open.rest().has_word(it));
        let place = if is_curly { "in place of the curly quotes" } else { "where it should end" };
        return multi_line_string(open, place);
    }
    let hint = failed_closer(open, end).unwrap_or_else(|| {
        let triple = quote.repeat(3);
        format!("add the closing `{quote}`; a string of several lines goes between `{triple}` and `{triple}`")
    });
    open.error(ErrorKind::Unclosed, 1, "this string is never closed").with_hint(hint)
}

/// The fault is in a later entry, which the string at `open` has taken for lack of its closer.
pub(super) fn runaway_string(cursor: Cursor<'_>, open: usize) -> Option<Error> {
    let (start, line) = (cursor.moved_to(open), cursor.line_content());
    let is_open = || !cursor.rest().has_word(delimiter(start));
    (open < line.at && is_statement(line.ahead()) && is_open()).then(|| string(start, cursor.at))
}

fn multi_line_string(open: Cursor<'_>, place: &str) -> Error {
    let hint = format!("add the closing `{}` {place}", delimiter(open));
    open.error(ErrorKind::Unclosed, 3, "this multi-line string is never closed").with_hint(hint)
}

fn container(open: Cursor<'_>, place: &str) -> Error {
    let (name, closer) = match open.character() {
        Some('[') => ("array", ']'),
        _ => ("inline table", '}'),
    };
    let error = open.error(ErrorKind::Unclosed, 1, format!("this {name} is never closed"));
    error.with_hint(format!("add the closing `{closer}` {place}"))
}

pub(super) fn header(open: Cursor<'_>, closer: &str) -> Error {
    let error = open.error(ErrorKind::Unclosed, closer.len(), "this header is never closed");
    error.with_hint(format!("end it with `{closer}`, on the same line"))
}

/// What opens at `open` holds the mistake at the cursor, and the error cannot stand before that.
pub(super) fn around(cursor: Cursor<'_>, open: usize) -> Error {
    let start = cursor.moved_to(open);
    let message =
        format!("the {} of line {} is never closed", code(start.token()), start.line_number());
    cursor.error(ErrorKind::Unclosed, 0, message).with_hint("close it after its last value")
}

/// A `}` in an array, or a `]` in an inline table.
pub(super) fn wrong_closer(cursor: Cursor<'_>) -> Error {
    let open = cursor.container.unwrap_or(cursor.at);
    if is_ever_closed(cursor.text, open) {
        return super::separators::extra_closer(cursor);
    }
    let place = format!(
        "before, or in place of, the {} in line {}",
        code(cursor.token()),
        cursor.line_number()
    );
    container(cursor.moved_to(open), &place)
}

/// The inline table around the fault, if nothing closes it.
pub(super) fn inline_table(cursor: Cursor<'_>) -> Option<Error> {
    let open = cursor.container.filter(|&open| !is_ever_closed(cursor.text, open))?;
    Some(container(cursor.moved_to(open), "after its last value"))
}

/// The fault's line is sound in itself, but something above it was left open.
pub(super) fn earlier(cursor: Cursor<'_>) -> Option<Error> {
    if let Some(open) = cursor.container.filter(|_| cursor.rest().is_empty()) {
        return Some(at_the_end(cursor, open));
    }
    let line = cursor.line_content();
    let mut open: Vec<_> = cursor.open.iter().map(|bracket| bracket.at).collect();
    let mut last_multi_line = None;
    let mut marks = Landmarks::new(cursor.text, cursor.resumed);
    while let Some((mark, range)) = marks.next_before(line.at) {
        match mark {
            b'[' | b'{' => open.push(range.start),
            b']' | b'}' => drop(open.pop()),
            _ if delimiter(cursor.moved_to(range.start)).len() == 3 => {
                last_multi_line = Some(range)
            }
            _ => {}
        }
    }
    if let Some(string) = last_multi_line {
        let (start, end) = (cursor.moved_to(string.start), cursor.moved_to(string.end));
        if took_next_opener(start, end) {
            return Some(multi_line_string(start, &format!("before line {}", end.line_number())));
        }
        if string.end > line.at {
            return None;
        }
    }
    let open = open.pop().filter(|_| is_statement(line.ahead()) && !is_among_elements(line))?;
    let place = || format!("before line {}", line.line_number());
    (!is_ever_closed(cursor.text, open)).then(|| container(cursor.moved_to(open), &place()))
}

/// Whether a line such as `key = [1,` has strayed into an array, whose `]` it only seems to take.
fn is_among_elements(line: Cursor<'_>) -> bool {
    let is_closer = |line: &str| line.skip_any(BLANKS).starts_in("]");
    let next = || later_lines(line.rest()).find(|line| is_closer(line) || is_statement(line));
    line.ahead().drop_any(BLANKS).ends_in(",") && next().is_some_and(is_closer)
}

/// Whether the string from `start` to `end` was closed by the quotes that should open a later one.
fn took_next_opener(start: Cursor<'_>, end: Cursor<'_>) -> bool {
    let quotes = delimiter(start);
    let follows_opener = |after: Cursor<'_>| {
        let value = after_key(after.behind()).and_then(|rest| rest.strip_prefix('='));
        value.is_some_and(|value| value.skip_any(BLANKS) == quotes)
    };
    let has_closer = || {
        let next = end.at + end.rest().up_to_word(quotes).len() + quotes.len();
        next <= end.text.len() && !follows_opener(end.moved_to(next))
    };
    follows_opener(end) && end.line_start() > start.at && has_closer()
}
