//! What a comment line is, by its text alone.

use crate::{DecodeOptions, parser};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommentKind {
    Prose,
    /// A commented-out key or element, or the line that closes one: `# timer = 90`.
    Entry,
    /// `# [alarm]`
    Header,
    /// A ruled line or a banner.
    Divider,
    /// One of the two lines around a region. The text alone cannot tell.
    Marker,
}

/// Opens a line that is prose whatever it says: `#| default = 3`.
const PROSE_MARK: &str = "#|";

pub(super) fn is_marked_as_prose(comment: &str) -> bool {
    comment.starts_with(PROSE_MARK)
}

pub(crate) fn mark_as_prose(comment: &mut String) {
    if !is_marked_as_prose(comment) {
        comment.replace_range(..1, PROSE_MARK);
    }
}

/// A comment line as users get it: without its `#` or `#|`, and the space after that.
pub(crate) fn without_mark(comment: &str) -> &str {
    let text = comment.strip_prefix(PROSE_MARK).unwrap_or(&comment[1..]);
    text.strip_prefix(' ').unwrap_or(text)
}

/// The text of a comment without its outer spaces, its `#`s and the `~`s of `comment_out`.
pub(super) fn words_of(comment: &str) -> &str {
    let text =
        comment.strip_prefix("#~").and_then(|it| it.trim_start_matches('~').strip_prefix(' '));
    let text = text.filter(|it| !it.ends_with('~')).unwrap_or(comment);
    let marks = text.bytes().take_while(|byte| matches!(byte, b'#' | b' ' | b'\t')).count();
    text[marks..].trim_ascii_end()
}

fn key_end(text: &str) -> Option<usize> {
    Some(parser::key_parts(text, 0, DecodeOptions::default().grammar()).last()?.end)
}

pub(crate) fn kind_of(comment: &str, in_brackets: bool) -> CommentKind {
    let text = words_of(comment);
    if is_marked_as_prose(comment) {
        CommentKind::Prose
    } else if commented_header(comment).is_some() {
        CommentKind::Header
    } else if commented_key(comment).is_some() || is_element(text, in_brackets) {
        CommentKind::Entry
    } else if is_ruled(comment, text) {
        CommentKind::Divider
    } else {
        CommentKind::Prose
    }
}

/// The key of a line such as `# timer = 90`.
pub(crate) fn commented_key(comment: &str) -> Option<&str> {
    let text = words_of(comment);
    text.find('=')?;
    let (key, rest) = text.split_at(key_end(text)?);
    let value = rest.trim_start().strip_prefix('=')?.trim_start();
    // `0 = off` explains a value; `token = <yours>` and `token =` wait for one.
    let is_placeholder =
        !key.starts_with(|first: char| first.is_ascii_digit()) && !value.contains([' ', '=']);
    let opens = ["[", "{", "<", "\"\"\"", "'''"].iter().any(|start| value.starts_with(start));
    (opens || is_placeholder || after_scalar(value).is_some()).then_some(key)
}

/// The key of a line such as `# [alarm]`.
pub(crate) fn commented_header(comment: &str) -> Option<&str> {
    let inside = words_of(comment).strip_prefix('[')?;
    let inside = inside.strip_prefix('[').unwrap_or(inside).trim_start_matches(' ');
    let (key, rest) = inside.split_at(key_end(inside)?);
    let rest = rest.trim_start().strip_prefix(']')?.trim_start_matches([']', ' ', '\t']);
    (rest.is_empty() || rest.starts_with('#')).then_some(key)
}

/// If `text` is a scalar and at most a comma and a comment: whether it has the comma.
fn after_scalar(text: &str) -> Option<bool> {
    let grammar = DecodeOptions::default().grammar();
    let end = if text.starts_with(['[', '{']) { 0 } else { parser::value_end(text, 0, grammar) };
    let rest = text[end..].trim_start();
    let after_comma = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    (end > 0 && (after_comma.is_empty() || after_comma.starts_with('#')))
        .then_some(rest.starts_with(','))
}

fn is_element(text: &str, in_brackets: bool) -> bool {
    let code = text.split(" #").next().unwrap_or(text).trim_end();
    let closes = !code.is_empty() && code.chars().all(|it| matches!(it, ']' | '}' | ',' | ' '))
        || code.ends_with("]]]")
        || code.ends_with("\"\"\"")
        || code.ends_with("'''");
    let is_container = code.starts_with('{') && code.contains('=')
        || code.starts_with('[') && code.ends_with([']', ',', '[']);
    let is_row = code.starts_with(['"', '\'']) && code.ends_with(',');
    closes
        || is_row
        || is_container && (in_brackets || code.ends_with(','))
        || after_scalar(text).is_some_and(|has_comma| has_comma || in_brackets)
}

/// How many more brackets a line opens than it closes, and whether it has odd triple quotes.
pub(crate) fn unclosed(comment: &str) -> (isize, bool) {
    let count =
        |marks: [&str; 2]| marks.map(|it| comment.matches(it).count()).iter().sum::<usize>();
    let brackets = count(["[", "{"]) as isize - count(["]", "}"]) as isize;
    (brackets, count(["\"\"\"", "'''"]) % 2 == 1)
}

/// `# ------`, `# === Network ===`, `### Network ###` and their like.
fn is_ruled(comment: &str, text: &str) -> bool {
    let is_stroke = |it: &char| "-=*~_#+/".contains(*it) || ('\u{2500}'..='\u{259F}').contains(it);
    let opening = text.chars().take_while(is_stroke).count();
    let closing = text.chars().rev().take_while(is_stroke).count();
    let hashes = comment.bytes().take_while(|&byte| byte == b'#').count();
    opening >= 3 && !text.starts_with("***")
        || closing >= 4
        || closing >= 2 && (opening >= 2 && !text.starts_with('*') || hashes >= 2)
        || hashes >= 4
}

/// A line for a program to read: `#!`, `#:schema`, `@generated`, or an editor's mode line.
pub(crate) fn is_directive(comment: &str) -> bool {
    let text = words_of(comment);
    let is_mode_line = text.split_once(':').is_some_and(|(name, settings)| {
        let first = settings.trim_start().split(' ').next().unwrap_or_default();
        name.bytes().all(|it| it.is_ascii_lowercase()) && (first == "set" || first.contains('='))
    });
    comment.starts_with("#!")
        || comment.starts_with("#:")
        || text.starts_with("-*-")
        || text.starts_with('@')
        || is_mode_line && !text.contains("://")
}

/// Whether a line at the top of a file claims rights in it, or says that it is generated.
pub(super) fn is_notice(comment: &str) -> bool {
    let signs =
        ["copyright", "©", "(c)", "spdx-", "all rights", "licensed", "do not edit", "this file"];
    let text = comment.to_ascii_lowercase();
    signs.iter().any(|sign| text.contains(sign))
}

/// Whether a line at the top of a file may speak of all of it.
pub(super) fn may_describe_file(comment: &str) -> bool {
    let text = comment.to_ascii_lowercase();
    ["license", "licence", "generated", "config", ".toml"].iter().any(|sign| text.contains(sign))
}

/// What ends a licence or a note on the file: a disclaimer in capitals, an address, a lone `#`.
pub(super) fn is_fine_print(comment: &str) -> bool {
    let text = words_of(comment);
    let is_shouted = text.len() > 8 && !text.contains(|letter: char| letter.is_ascii_lowercase());
    text.is_empty() || is_shouted || text.contains("://")
}

/// Whether a sentence goes on in the next line.
pub(super) fn is_wrapped(comment: &str) -> bool {
    comment.len() > 55 && !comment.trim_end().ends_with('.') && !comment.contains("://")
}

/// A few words that are no sentence.
pub(super) fn is_title(comment: &str) -> bool {
    let text = words_of(comment);
    !text.is_empty()
        && !is_marked_as_prose(comment)
        && !text.ends_with(['.', ',', ';', '!', '?'])
        && text.split(' ').count() <= if is_capitalised(comment) { 5 } else { 4 }
}

pub(super) fn is_capitalised(comment: &str) -> bool {
    words_of(comment).starts_with(char::is_uppercase)
}

/// Whether `name` stands in the text as a word, or as words if it is `snake_case` or the like.
pub(super) fn mentions(text: &str, name: &str) -> bool {
    let (text, name) = (spaced_words(text), spaced_words(name));
    !name.is_empty() && (text.starts_with(&name) || text.contains(&[" ", &name].concat()))
}

/// The words of a text in lower case, each followed by a space. `camelCase` is two words.
pub(super) fn spaced_words(text: &str) -> String {
    let (mut words, mut previous) = (String::with_capacity(text.len() + 1), ' ');
    for letter in text.chars().chain([' ']) {
        let starts_word = previous.is_ascii_lowercase() && letter.is_ascii_uppercase();
        if starts_word || previous.is_alphanumeric() && !letter.is_alphanumeric() {
            words.push(' ');
        }
        if letter.is_alphanumeric() {
            words.push(letter.to_ascii_lowercase());
        }
        previous = letter;
    }
    words
}
