//! What a comment line is, by its text alone.

use crate::options::Grammar;
use crate::parser;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineKind {
    Prose,
    /// A commented-out key or element, or the line that closes one: `# timer = 90`.
    Entry,
    /// `# [alarm]`
    Header,
    /// A ruled line, a banner, or a marker such as `# BEGIN generated`.
    Divider,
}

/// The text of a comment without its `#`s and outer spaces.
pub(super) fn words_of(comment: &str) -> &str {
    comment.trim_start_matches(['#', ' ', '\t']).trim_end()
}

pub(crate) fn kind_of(comment: &str, in_brackets: bool, grammar: Grammar) -> LineKind {
    let text = words_of(comment);
    if commented_header(comment, grammar).is_some() {
        LineKind::Header
    } else if commented_key(comment, grammar).is_some() || is_element(text, in_brackets, grammar) {
        LineKind::Entry
    } else if is_ruled(comment, text) || is_marker(text) {
        LineKind::Divider
    } else {
        LineKind::Prose
    }
}

/// The key of a line such as `# timer = 90`.
pub(crate) fn commented_key(comment: &str, grammar: Grammar) -> Option<&str> {
    let text = words_of(comment);
    text.find('=')?;
    let (key, rest) = text.split_at(parser::key_parts(text, 0, grammar).last()?.end);
    let value = rest.trim_start().strip_prefix('=')?.trim_start();
    // `0 = off` explains a value; `token = <yours>` and `token =` wait for one.
    let is_placeholder =
        !key.starts_with(|first: char| first.is_ascii_digit()) && !value.contains([' ', '=']);
    let opens = ["[", "{", "<", "\"\"\"", "'''"].iter().any(|start| value.starts_with(start));
    (opens || is_placeholder || after_scalar(value, grammar).is_some()).then_some(key)
}

/// The key of a line such as `# [alarm]`.
pub(crate) fn commented_header(comment: &str, grammar: Grammar) -> Option<&str> {
    let inside = words_of(comment).strip_prefix('[')?.trim_start_matches(['[', ' ']);
    let (key, rest) = inside.split_at(parser::key_parts(inside, 0, grammar).last()?.end);
    let rest = rest.trim_start().strip_prefix(']')?.trim_start_matches([']', ' ', '\t']);
    (rest.is_empty() || rest.starts_with('#')).then_some(key)
}

/// If `text` is a scalar and at most a comma and a comment: whether it has the comma.
fn after_scalar(text: &str, grammar: Grammar) -> Option<bool> {
    let end = if text.starts_with(['[', '{']) { 0 } else { parser::value_end(text, 0, grammar) };
    let rest = text[end..].trim_start();
    let after_comma = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    (end > 0 && (after_comma.is_empty() || after_comma.starts_with('#')))
        .then_some(rest.starts_with(','))
}

fn is_element(text: &str, in_brackets: bool, grammar: Grammar) -> bool {
    let code = text.split(" #").next().unwrap_or(text).trim_end();
    let closes = !code.is_empty() && code.chars().all(|it| matches!(it, ']' | '}' | ',' | ' '))
        || code.ends_with("\"\"\"")
        || code.ends_with("'''");
    let is_container = code.starts_with('{') && code.contains('=')
        || code.starts_with('[') && code.ends_with([']', ',', '[']);
    let is_row = code.starts_with(['"', '\'']) && code.ends_with(',');
    closes
        || is_row
        || is_container && (in_brackets || code.ends_with(','))
        || after_scalar(text, grammar).is_some_and(|has_comma| has_comma || in_brackets)
}

/// How many more brackets a line opens than it closes, and whether it has odd triple quotes.
pub(super) fn unclosed(comment: &str) -> (isize, bool) {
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

/// The start or the end of a region.
fn is_marker(text: &str) -> bool {
    let first = text.split([' ', ':']).next().unwrap_or_default();
    let opens_with = |word: &&str| first.eq_ignore_ascii_case(word) && !text.ends_with('.');
    let mut words = text.split(|it: char| !it.is_alphanumeric());
    words.any(|word| matches!(word, "BEGIN" | "END" | "START"))
        || ["begin", "end", "region", "endregion"].iter().any(opens_with)
        || ["{{{", "}}}", ">>>", "<<<"]
            .iter()
            .any(|mark| text.starts_with(mark) || text.ends_with(mark))
        || [": off", ": on"].iter().any(|switch| text.strip_suffix(switch) == Some(first))
        || ["-start", "-end", ":start", ":end"].iter().any(|end| first.ends_with(end))
}

/// A line for a program to read: `#!`, `#:schema`, or an editor's mode line.
pub(super) fn is_directive(comment: &str) -> bool {
    let text = words_of(comment);
    comment.starts_with("#!")
        || comment.starts_with("#:")
        || ["-*-", "vim:", "vi:", "@generated"].iter().any(|start| text.starts_with(start))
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
    !text.is_empty() && text.split(' ').count() <= 5 && !text.ends_with(['.', ',', ';', '!', '?'])
}

pub(super) fn is_capitalised(comment: &str) -> bool {
    words_of(comment).starts_with(char::is_uppercase)
}

/// Whether `name` stands in the comment as a word, or as words if it is `snake_case` or the like.
pub(super) fn mentions(comment: &str, name: &str) -> bool {
    let spaced = |text: &str| {
        let words = text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
        words.fold(String::from(" "), |all, word| all + &word.to_ascii_lowercase() + " ")
    };
    let name = spaced(name);
    name.len() > 1 && spaced(comment).contains(&name)
}
