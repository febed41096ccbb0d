//! A value that is missing, or written without the quotes or the spelling that TOML asks for.

use super::characters::{self, is_hidden};
use super::cursor::Cursor;
use super::outline::{is_key_value, is_statement, later_lines};
use super::search::{BLANKS, HEX_DIGITS, QUOTES, Search, first_where};
use super::wording::{code, not_a, or_quote, with_example};
use super::{datetimes, numbers, separators, unclosed};
use crate::Error;

pub(super) const VALUES_ONLY: &str =
    "an array holds values; put `key = value` pairs in braces, as in `[{ key = 1 }]`";

pub(super) fn expected_value(cursor: Cursor<'_>) -> Error {
    let is_element = cursor.container.is_some() && !cursor.follows("=");
    match cursor.character() {
        _ if cursor.ends_line() => missing(cursor),
        Some(',') if is_element => separators::extra_comma(cursor),
        Some('}') if is_element => unclosed::wrong_closer(cursor),
        Some(',' | ']' | '}' | ';') if !is_element && bare_text(cursor).is_empty() => {
            missing(cursor)
        }
        Some('=' | '>') if cursor.behind().ends_in("=") && !cursor.ahead()[1..].starts_in("=") => {
            let operator = cursor.moved_to(cursor.at - 1);
            let message =
                format!("expected `=` after the key, found {}", code(&operator.rest()[..2]));
            operator.syntax(2, message).with_hint("write a single `=`")
        }
        _ if is_element && is_key_value(cursor.ahead()) && bare_text(cursor).has_word(" =") => {
            without_opener(cursor, bare_text(cursor)).unwrap_or_else(|| {
                cursor
                    .syntax(cursor.token().len(), "found a key in an array")
                    .with_hint(VALUES_ONLY)
            })
        }
        _ => bare(cursor),
    }
}

fn missing(cursor: Cursor<'_>) -> Error {
    let comment = cursor.ahead().strip_prefix('#').unwrap_or_default();
    let is_colour = matches!(comment.drop_any(BLANKS).len(), 3 | 4 | 6 | 8)
        && comment.drop_any(BLANKS).has_only(HEX_DIGITS);
    let comes_later = later_lines(cursor.rest())
        .next()
        .is_some_and(|line| !is_statement(line) && line.skip_any(BLANKS).starts_in("[{\"'"));
    let is_whole_text = cursor.is_value && cursor.container.is_none();
    let hint = if is_colour {
        with_example(
            "`#` starts a comment, so put the colour in quotes",
            cursor.ahead().drop_any(BLANKS),
        )
    } else if is_whole_text {
        "write a value, such as `\"\"` for an empty string".into()
    } else if cursor.ends_line() && comes_later {
        "the value must start on the same line as its key".into()
    } else {
        "write a value, such as `\"\"` for an empty string, or leave the key out".into()
    };
    cursor.expected(if is_whole_text { "a value" } else { "a value after `=`" }).with_hint(hint)
}

/// What its author meant as one value, at a place where no quote or bracket opens one.
pub(super) fn bare_text(cursor: Cursor<'_>) -> &str {
    let mut text = cursor.ahead();

    for comment in [" #", "\t#", " //", " ;"] {
        text = text.up_to_word(comment);
    }
    if cursor.container.is_some() {
        text = &text[..end_of_element(text).unwrap_or(text.len())];
    }
    let text = text.drop_any(" \t,;");
    if text.starts_with("; ") { "" } else { text }
}

/// The first comma or closer that is outside any brackets which the element itself has opened.
fn end_of_element(line: &str) -> Option<usize> {
    let mut depth = 0usize;
    line.bytes().position(|byte| {
        let is_end = depth == 0 && b",]}".contains(&byte);
        depth += usize::from(b"([{".contains(&byte));
        depth = depth.saturating_sub(usize::from(b")]}".contains(&byte)));
        is_end
    })
}

/// Explains the bare text that starts here, which is no value.
pub(super) fn bare(cursor: Cursor<'_>) -> Error {
    let word = bare_text(cursor);
    without_opener(cursor, word)
        .or_else(|| misspelled(cursor))
        .unwrap_or_else(|| unquoted(cursor, word))
}

/// A string or an inline table that has only its closing mark.
fn without_opener(cursor: Cursor<'_>, word: &str) -> Option<Error> {
    let text = word
        .ends_in(QUOTES)
        .then(|| &word[..word.len() - 1])
        .filter(|text| !text.has_any(&word[text.len()..]));
    let (message, hint) = if let Some(text) = text.filter(|text| !text.starts_in("\\`")) {
        ("the string has no opening quote", with_example("put a quote at both ends", text))
    } else if is_key_value(word) && word.ends_in("}") && !word.has_any("{") {
        ("the inline table has no opening brace", "add `{` before its first key".into())
    } else {
        return None;
    };
    Some(cursor.syntax(word.len(), message).with_hint(hint))
}

/// The bare text that starts here is near to a value of some type other than string.
#[cold]
pub(super) fn misspelled(cursor: Cursor<'_>) -> Option<Error> {
    let word = bare_text(cursor);
    let is_numeric = word.starts_in("0123456789+-.");
    let odd = first_where(
        word,
        if is_numeric { |it| is_hidden(it) || !it.is_ascii() } else { is_hidden },
    );
    odd.and_then(|odd| characters::out_of_place(cursor.moved_to(cursor.at + odd)))
        .or_else(|| keyword(cursor, word))
        .or_else(|| datetimes::misspelled(cursor, word))
        .or_else(|| numbers::misspelled(cursor, word))
}

fn keyword(cursor: Cursor<'_>, word: &str) -> Option<Error> {
    let boolean = if word.is_among("true yes on") { "write `true`" } else { "write `false`" };
    let (problem, hint) = if word.is_among("true false") {
        ("booleans are lower case", boolean.into())
    } else if word.is_among("yes on no off") {
        ("booleans are `true` and `false`", or_quote(boolean, word))
    } else if !word.is_among("null nil none undefined ~") {
        return None;
    } else if cursor.grammar.null {
        ("a null is `null` or `nil`", or_quote("write `null`", word))
    } else {
        let remedy =
            if cursor.follows("=") { "leave the key out" } else { "leave the element out" };
        ("TOML has no null", or_quote(remedy, word))
    };
    Some(not_a(cursor, word, "value", problem, hint))
}

fn unquoted(cursor: Cursor<'_>, word: &str) -> Error {
    let within = |open: char, close: char| word.strip_prefix(open)?.strip_suffix(close);
    let quotes = word.count_any(QUOTES);
    let (message, hint) = if word.is_empty() {
        return cursor.expected("a value");
    } else if let Some(text) = within('`', '`') {
        ("backticks do not make a string".into(), with_example("use quotes", text))
    } else if within('(', ')').is_some_and(|inside| inside.has_any(",")) {
        ("parentheses do not make an array".into(), "use brackets, as in `[1, 2]`".into())
    } else if word.starts_in("rfbu") && word[1..].starts_in(QUOTES) && quotes > 1 {
        let hint = "remove the letter; in single quotes, backslashes stay as they are";
        ("a string cannot have a prefix".into(), hint.into())
    } else if word.starts_with("\\\"") {
        ("the quotes of this string are escaped".into(), "remove the backslash before each".into())
    } else if matches!(word, "|" | "|-" | ">" | ">-") {
        let hint = "put text of several lines between `\"\"\"` and `\"\"\"`";
        (format!("{} starts a block of text in YAML, not in TOML", code(word)), hint.into())
    } else {
        return not_a(
            cursor,
            word,
            "value",
            "a string needs quotes",
            with_example("put it in quotes", word),
        );
    };
    cursor.syntax(word.len(), message).with_hint(hint)
}
