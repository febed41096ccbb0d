//! Strings, arrays, inline tables and headers that are left open. The error is where they open.

use super::outline::{Landmarks, after_key, is_ever_closed, is_statement};
use super::scene::Scene;
use super::search::{BLANKS, Search};
use super::strings::{delimiter, failed_closer};
use super::wording::code;
use crate::{Error, ErrorKind};

/// What opens at `open` has met the end of its line or of the text.
pub(super) fn at_the_end(scene: Scene<'_>, open: usize) -> Error {
    let start = scene.moved_to(open);
    match start.character() {
        Some('[' | '{') => container(start, "after its last value"),
        _ => string(start, scene.at),
    }
}

/// The string at `open` was read as far as `end`.
pub(super) fn string(open: Scene<'_>, end: usize) -> Error {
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

fn multi_line_string(open: Scene<'_>, place: &str) -> Error {
    let hint = format!("add the closing `{}` {place}", delimiter(open));
    open.error(ErrorKind::Unclosed, 3, "this multi-line string is never closed").with_hint(hint)
}

fn container(open: Scene<'_>, place: &str) -> Error {
    let (name, closer) = match open.character() {
        Some('[') => ("array", ']'),
        _ => ("inline table", '}'),
    };
    let error = open.error(ErrorKind::Unclosed, 1, format!("this {name} is never closed"));
    error.with_hint(format!("add the closing `{closer}` {place}"))
}

pub(super) fn header(open: Scene<'_>, closer: &str) -> Error {
    let error = open.error(ErrorKind::Unclosed, closer.len(), "this header is never closed");
    error.with_hint(format!("end it with `{closer}`, on the same line"))
}

/// What opens at `open` is still open here, and the error cannot stand at its start.
pub(super) fn up_to_here(scene: Scene<'_>, open: usize) -> Error {
    let start = scene.moved_to(open);
    let message =
        format!("the {} of line {} is never closed", code(start.token()), start.line_number());
    scene.error(ErrorKind::Unclosed, 0, message).with_hint("close it after its last value")
}

/// A `}` in an array, or a `]` in an inline table.
pub(super) fn wrong_closer(scene: Scene<'_>) -> Error {
    let open = scene.container.unwrap_or(scene.at);
    if is_ever_closed(scene.text, open) {
        return super::separators::extra_closer(scene);
    }
    let place = format!(
        "before, or in place of, the {} in line {}",
        code(scene.token()),
        scene.line_number()
    );
    container(scene.moved_to(open), &place)
}

/// The inline table around the fault, if nothing closes it.
pub(super) fn inline_table(scene: Scene<'_>) -> Option<Error> {
    let open = scene.container.filter(|&open| !is_ever_closed(scene.text, open))?;
    Some(container(scene.moved_to(open), "after its last value"))
}

/// The fault's line is sound in itself, but something above it was left open.
pub(super) fn earlier(scene: Scene<'_>) -> Option<Error> {
    if let Some(open) = scene.container.filter(|_| scene.rest().is_empty()) {
        return Some(at_the_end(scene, open));
    }
    let line = scene.line_content();
    let mut open: Vec<_> = scene.open.iter().map(|bracket| bracket.at).collect();
    let mut last_multi_line = None;
    let mut marks = Landmarks::new(scene.text, scene.resumed);
    while let Some((mark, range)) = marks.next_before(line.at) {
        match mark {
            b'[' | b'{' => open.push(range.start),
            b']' | b'}' => drop(open.pop()),
            _ if delimiter(scene.moved_to(range.start)).len() == 3 => last_multi_line = Some(range),
            _ => {}
        }
    }
    if let Some(string) = last_multi_line {
        let (start, end) = (scene.moved_to(string.start), scene.moved_to(string.end));
        if took_next_opener(start, end) {
            return Some(multi_line_string(start, &format!("before line {}", end.line_number())));
        }
        if string.end > line.at {
            return None;
        }
    }
    let open = open.pop().filter(|_| is_statement(line.ahead()))?;
    let place = || format!("before line {}", line.line_number());
    (!is_ever_closed(scene.text, open)).then(|| container(scene.moved_to(open), &place()))
}

/// Whether the string from `start` to `end` was closed by the quotes that should open a later one.
fn took_next_opener(start: Scene<'_>, end: Scene<'_>) -> bool {
    let quotes = delimiter(start);
    let follows_opener = |after: Scene<'_>| {
        let value = after_key(after.behind()).and_then(|rest| rest.strip_prefix('='));
        value.is_some_and(|value| value.skip_any(BLANKS) == quotes)
    };
    let has_closer = || {
        let next = end.at + end.rest().up_to_word(quotes).len() + quotes.len();
        next <= end.text.len() && !follows_opener(end.moved_to(next))
    };
    follows_opener(end) && end.line_start() > start.at && has_closer()
}
