//! Text that is not TOML at all: other formats, their comments, and what tools leave behind.

use super::cursor::Cursor;
use super::outline::{after_key, is_blank, is_key_value, is_statement, later_lines};
use super::search::{BLANKS, DIGITS, LETTERS, SPACE, Search};
use super::wording::code;
use crate::Error;

/// A line that a merge, or a paste from Markdown, left in the file.
pub(super) fn marker(cursor: Cursor<'_>) -> Option<Error> {
    if !cursor.begins_line() {
        return None;
    }
    let line = cursor.ahead().drop_any(BLANKS);
    let first = line.chars().next()?;
    let rest = line.skip_any(line.get(..1)?);
    let (message, hint) = match (first, line.len() - rest.len()) {
        ('=', 7) | ('<' | '>' | '|', 7..) if rest.is_empty() || rest.starts_in(" ") => (
            "found a merge-conflict marker",
            "resolve the conflict: keep one side, and delete the lines with `<<<<<<<`, `=======` and `>>>>>>>`",
        ),
        ('`' | '~', 3..) => (
            "found a Markdown code fence",
            "delete the fence lines, and keep only the TOML between them",
        ),
        ('+', 3) if rest.is_empty() => (
            "found `+++`, which encloses the front matter of a page",
            "read only the text between the two `+++` lines",
        ),
        _ => return None,
    };
    Some(cursor.syntax(line.len(), message).with_hint(hint))
}

/// A whole file in another format. Only a fault in the first line with content can mean that.
pub(super) fn format(cursor: Cursor<'_>) -> Option<Error> {
    let first = cursor.line_content();
    let is_first_fault = cursor.resumed <= cursor.text_start();
    if cursor.is_value
        || !is_first_fault
        || !cursor.text[cursor.text_start()..first.at].lines().all(is_blank)
    {
        return None;
    }
    let (name, hint) = if is_json(first.rest()) {
        (
            "JSON",
            "read it with a JSON parser, or convert it: TOML has lines of `key = value` under `[table]` headers",
        )
    } else if is_yaml(first) {
        (
            "YAML",
            "read it with a YAML parser, or convert it: TOML has lines of `key = value` under `[table]` headers",
        )
    } else if is_markup(first.rest()) {
        ("HTML or XML", "check that this is the right file; a download may have saved a web page")
    } else if !is_statement(first.ahead()) && first.rest().has_word("\n```") {
        ("Markdown with a code fence", "keep only the TOML between the two lines of backticks")
    } else if first.rest().starts_with("{\\rtf") {
        ("rich text (RTF)", "save the file as plain text")
    } else if first.rest().starts_with("version https://git-lfs") {
        ("a Git LFS pointer", "fetch the real file with `git lfs pull`")
    } else {
        return None;
    };
    let message = format!("the text looks like {name}, not TOML");
    Some(first.syntax(first.ahead().drop_any(BLANKS).len(), message).with_hint(hint))
}

fn is_json(text: &str) -> bool {
    let is_member = |text| after_key(text).is_some_and(|rest| rest.starts_in(":"));
    let first_line = text.up_to("\r\n");
    if text.starts_in("\"") && is_member(text) && first_line.ends_in(",{") {
        return true;
    }
    let inside = text.skip_any("[ \t\r\n");
    if let Some(members) = inside.strip_prefix('{') {
        let members = members.skip_any(SPACE);
        return is_member(members) || members.starts_in("}") || members.starts_with("//");
    }
    let is_list = inside.starts_in("\"0123456789")
        && after_key(inside).is_some_and(|rest| rest.starts_in(","));
    is_list
        && text.starts_in("[")
        && text.drop_any(SPACE).ends_in("]")
        && !text.lines().any(is_key_value)
}

/// One `key: value` is a slip of the hand. It takes more, and no line of TOML, to make YAML.
fn is_yaml(first: Cursor<'_>) -> bool {
    const LINES_TO_SEE: usize = 20;
    let is_entry = |line: &str| line.skip_any(BLANKS).starts_with("- ") || has_colon(line);
    // What is indented may be a block of text, such as a script.
    let is_toml = |line: &str| !line.starts_in(BLANKS) && is_statement(line);
    let line = first.ahead().drop_any(BLANKS);
    let later = || later_lines(first.rest()).take(LINES_TO_SEE);
    (line == "---" || line.starts_with("%YAML") || is_entry(line))
        && later().any(is_entry)
        && !later().any(is_toml)
}

/// Whether `line` starts with `some words:` and a blank.
pub(super) fn has_colon(line: &str) -> bool {
    line.cut(':').is_some_and(|(key, value)| {
        !key.has_any("=[{#;") && (value.is_empty() || value.starts_in(BLANKS))
    })
}

fn is_markup(text: &str) -> bool {
    let is_tag = |tag: &str| tag.starts_in(LETTERS) || tag.starts_in("?!");
    text.strip_prefix('<').is_some_and(is_tag) && text.drop_any(SPACE).ends_in(">")
}

/// A comment as another language writes it.
pub(super) fn comment(cursor: Cursor<'_>) -> Option<Error> {
    let line = cursor.ahead();
    let opener = [";", "//", "/*", "<!--"].into_iter().find(|opener| line.starts_with(opener))?;
    let words = &line[opener.len()..];
    let is_comment = match opener {
        ";" => !is_separator(cursor, words),
        // As a value, `//host/share` is a path and `/*.rs` a pattern.
        "//" => !cursor.follows("=") || words.is_empty() || words.starts_in(BLANKS),
        "/*" => words.is_empty() || words.starts_in(" *") || words.ends_with("*/"),
        _ => true,
    };
    let message = format!("{} does not start a comment in TOML", code(opener));
    is_comment.then(|| cursor.syntax(opener.len(), message).with_hint("start a comment with `#`"))
}

/// Whether a `;` with `words` after it was meant to end a statement or to part two values.
fn is_separator(cursor: Cursor<'_>, words: &str) -> bool {
    let parts_values = cursor.container.is_some() && words.has_any("]}");
    let is_in_value = cursor.is_attached() && words.starts_in(DIGITS);
    !cursor.begins_line() && (is_blank(words) || is_key_value(words) || parts_values || is_in_value)
}

/// A hole in a template that nothing has filled.
pub(super) fn placeholder(cursor: Cursor<'_>) -> Option<Error> {
    // The parser takes a value's first brace for an inline table.
    let opened = cursor.container.filter(|&open| open + 1 == cursor.at && cursor.in_inline_table());
    let cursor = cursor.moved_to(opened.unwrap_or(cursor.at));
    let line = cursor.ahead();
    let pairs = [("{{", "}}"), ("{%", "%}"), ("${", "}"), ("<%", "%>")];
    let (_, closer) = pairs.into_iter().find(|(opener, _)| line.starts_with(opener))?;
    let hole = line.get(..line.up_to_word(closer).len() + closer.len())?;
    // `{{a = 1}}` is a table with one pair of braces too many.
    if hole.starts_with("{{") && is_key_value(&hole[2..]) {
        return None;
    }
    let message = format!("found the placeholder {}, and TOML has no variables", code(hole));
    let hint = "fill in the template before it is read, or put the placeholder in quotes";
    Some(cursor.syntax(hole.len(), message).with_hint(hint))
}
