//! What follows a sound value or header, where a comma or the end of the line should.

use super::outline::{after_key, is_blank, is_ever_closed, is_key_value};
use super::scene::Scene;
use super::search::{BLANKS, Search, is_wordy};
use super::values::{self, VALUES_ONLY, bare_text};
use super::wording::{code, with_example};
use super::{strings, unclosed};
use crate::{Error, parser};

/// `value` is the start of the value or header that the line should end with.
pub(super) fn expected_line_end(scene: Scene<'_>, value: usize) -> Error {
    let start = scene.moved_to(value);
    if start.begins_line() && !scene.is_value {
        return after_header(scene);
    }
    let next = scene.ahead();
    let after_mark = next.starts_in(",;").then(|| &next[1..]);
    if after_mark.is_some_and(is_blank) {
        let message = format!("a line cannot end with {}", code(&next[..1]));
        return scene
            .syntax(1, message)
            .with_hint("remove it: the line break is what ends a value");
    }
    if let Some(error) = strings::ended_early(scene, value) {
        return error;
    }
    let is_apart = after_mark.is_some() || !scene.is_attached() || !is_bare_value(start);
    let hint = if is_apart && is_key_value(after_mark.unwrap_or(next)) {
        "put each `key = value` on a line of its own; a comment starts with `#`".into()
    } else if next.starts_in("]}") {
        return extra_closer(scene);
    } else if let Some(error) = is_bare_value(start).then(|| values::misspelled(start)).flatten() {
        return error;
    } else if next.starts_in(",") {
        "several values make an array, which goes in brackets, as in `[1, 2, 3]`".into()
    } else if !is_bare_value(start) && next.starts_in("+\"'\\") {
        "TOML does not join values: write one string, or an array in brackets".into()
    } else if !is_bare_value(start) {
        "remove it, or put `#` before it if it is a comment".into()
    } else if scene.is_attached() {
        return values::bare(start);
    } else {
        with_example(
            "start a comment with `#`; if all of it is the value, put it in quotes",
            bare_text(start),
        )
    };
    scene.expected("the end of the line after the value").with_hint(hint)
}

fn is_bare_value(start: Scene<'_>) -> bool {
    !start.rest().starts_in("\"'[{")
}

fn after_header(scene: Scene<'_>) -> Error {
    let hint = match scene.character() {
        Some(']') => "write `[name]` for a table, or `[[name]]` for an array of tables",
        Some('=') => "a header takes no value: write `key = value` without the brackets",
        Some('[' | '.') => "a nested table has one header, with dots: `[outer.inner]`",
        _ if is_key_value(scene.ahead()) => "put the header on a line of its own",
        _ => "remove it, or put `#` before it if it is a comment",
    };
    scene.expected("the end of the line after the header").with_hint(hint)
}

/// Neither a comma nor the closer of `open` follows the value that starts at `value`.
pub(super) fn expected_comma(scene: Scene<'_>, open: usize, value: usize) -> Error {
    let start = scene.moved_to(value);
    let next = scene.ahead();
    if let Some(error) = strings::ended_early(scene, value) {
        return error;
    }
    if next.starts_in("]}") || next.starts_in(")") && !is_ever_closed(scene.text, open) {
        return unclosed::wrong_closer(scene);
    }
    let is_next_entry = match scene.in_array() {
        true => next.starts_in("\"'[{") || scene.accepts(scene.token()) || is_value_word(scene),
        false => after_key(next).is_some_and(|rest| rest.starts_in("=:")),
    };
    let continues_bare = is_bare_value(start) && !scene.begins_line();
    if continues_bare && (scene.is_attached() || !is_next_entry) && !next.starts_in(";=") {
        return values::bare(start);
    }
    if is_next_entry
        || scene.begins_line() && scene.token().starts_with(is_wordy) && !is_key_value(next)
    {
        return missing_comma(scene, value);
    }
    let hint = match scene.character() {
        _ if scene.in_array() && (next.starts_in("=:") || is_key_value(next)) => VALUES_ONLY,
        _ if scene.in_array() => "separate the elements of an array with commas",
        _ => "separate the `key = value` pairs of an inline table with commas",
    };
    scene.expected(if scene.in_array() { "`,` or `]`" } else { "`,` or `}`" }).with_hint(hint)
}

/// Whether the text from here to the next blank or separator is a value.
fn is_value_word(scene: Scene<'_>) -> bool {
    scene.accepts(bare_text(scene).up_to(BLANKS))
}

/// In `[2024-03-01 2024-03-02]`, the parser takes the second date for the time of the first.
pub(super) fn between_dates(scene: Scene<'_>) -> Option<Error> {
    let (first, _) = bare_text(scene).cut(' ')?;
    let next = scene.moved_to(scene.at + first.len() + 1);
    let is_pair = scene.in_array() && scene.accepts(first) && is_value_word(next);
    is_pair.then(|| missing_comma(next, scene.at))
}

/// The value before starts at `value`.
fn missing_comma(scene: Scene<'_>, value: usize) -> Error {
    let entry = if scene.in_array() { "element of the array" } else { "key of the inline table" };
    let hint = match scene.begins_line() {
        true => {
            let end = scene.moved_to(parser::value_end(scene.text, value, scene.grammar));
            format!("add `,` after the value in line {}", end.line_number())
        }
        false => "add `,` after the value before it".into(),
    };
    scene
        .syntax(scene.token().len(), format!("a comma is missing before this {entry}"))
        .with_hint(hint)
}

/// A comma where an element or a key should be.
pub(super) fn extra_comma(scene: Scene<'_>) -> Error {
    let inside = scene.container.map_or("", |open| &scene.text[open + 1..scene.at]);
    let message = match inside.lines().all(is_blank) {
        true => "a comma has no value before it",
        false => "the comma is doubled, with no value between the two",
    };
    scene.syntax(1, message).with_hint("remove this comma")
}

pub(super) fn extra_closer(scene: Scene<'_>) -> Error {
    let opener = if scene.character() == Some(']') { '[' } else { '{' };
    let message = format!("this {} closes nothing", code(scene.token()));
    scene
        .syntax(1, message)
        .with_hint(format!("remove it, or add the `{opener}` that it belongs to"))
}
