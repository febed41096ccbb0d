//! Text that is not TOML at all: other formats, their comments, and what tools leave behind.

use super::outline::{after_key, is_blank, is_key_value, is_statement, later_lines};
use super::scene::{BLANKS, Scene};
use super::wording::code;
use crate::Error;

/// A line that a merge, or a paste from Markdown, left in the file.
pub(super) fn marker(scene: Scene<'_>) -> Option<Error> {
    if !scene.begins_line() {
        return None;
    }
    let line = scene.ahead().trim_end();
    let first = line.chars().next()?;
    let rest = line.trim_start_matches(first);
    let (message, hint) = match (first, line.len() - rest.len()) {
        ('=', 7) | ('<' | '>' | '|', 7..) if rest.is_empty() || rest.starts_with(' ') => (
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
    Some(scene.syntax(line.len(), message).with_hint(hint))
}

/// A whole file in another format. Only a fault in the first line with content can mean that.
pub(super) fn format(scene: Scene<'_>) -> Option<Error> {
    let first = scene.line_content();
    if !scene.text[scene.text_start()..first.at].lines().all(is_blank) {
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
    } else if !is_statement(first.ahead()) && first.rest().contains("\n```") {
        ("Markdown with a code fence", "keep only the TOML between the two lines of backticks")
    } else if first.rest().starts_with("{\\rtf") {
        ("rich text (RTF)", "save the file as plain text")
    } else if first.rest().starts_with("version https://git-lfs") {
        ("a Git LFS pointer", "fetch the real file with `git lfs pull`")
    } else {
        return None;
    };
    let message = format!("the text looks like {name}, not TOML");
    Some(first.syntax(first.ahead().trim_end().len(), message).with_hint(hint))
}

fn is_json(text: &str) -> bool {
    let is_member = |text| after_key(text).is_some_and(|rest| rest.starts_with(':'));
    let first_line = text.lines().next().unwrap_or_default();
    if text.starts_with('"') && is_member(text) && first_line.ends_with([',', '{']) {
        return true;
    }
    let inside = text.trim_start_matches(|it: char| it == '[' || it.is_ascii_whitespace());
    if let Some(members) = inside.strip_prefix('{') {
        let members = members.trim_start();
        return is_member(members) || members.starts_with('}') || members.starts_with("//");
    }
    let is_list = inside.starts_with(|it: char| it == '"' || it.is_ascii_digit())
        && after_key(inside).is_some_and(|rest| rest.starts_with(','));
    is_list
        && text.starts_with('[')
        && text.trim_end().ends_with(']')
        && !text.lines().any(is_key_value)
}

/// One `key: value` is a slip of the hand. It takes more, and no line of TOML, to make YAML.
fn is_yaml(first: Scene<'_>) -> bool {
    const LINES_TO_SEE: usize = 20;
    let is_entry = |line: &str| line.trim_start().starts_with("- ") || has_colon(line);
    // What is indented may be a block of text, such as a script.
    let is_toml = |line: &str| !line.starts_with(BLANKS) && is_statement(line);
    let line = first.ahead().trim_end();
    let later = || later_lines(first.rest()).take(LINES_TO_SEE);
    (line == "---" || line.starts_with("%YAML") || is_entry(line))
        && later().any(is_entry)
        && !later().any(is_toml)
}

/// Whether `line` starts with `some words:` and a blank.
pub(super) fn has_colon(line: &str) -> bool {
    line.split_once(':').is_some_and(|(key, value)| {
        !key.contains(['=', '[', '{', '#', ';']) && (value.is_empty() || value.starts_with(BLANKS))
    })
}

fn is_markup(text: &str) -> bool {
    let is_tag =
        |tag: &str| tag.starts_with(|it: char| it.is_ascii_alphabetic() || "?!".contains(it));
    text.strip_prefix('<').is_some_and(is_tag) && text.trim_end().ends_with('>')
}

/// A comment as another language writes it.
pub(super) fn comment(scene: Scene<'_>) -> Option<Error> {
    let line = scene.ahead();
    let opener = [";", "//", "/*", "<!--"].into_iter().find(|opener| line.starts_with(opener))?;
    let words = &line[opener.len()..];
    let is_comment = match opener {
        ";" => !is_separator(scene, words),
        // As a value, `//host/share` is a path and `/*.rs` a pattern.
        "//" => !scene.follows('=') || words.is_empty() || words.starts_with(BLANKS),
        "/*" => words.is_empty() || words.starts_with([' ', '*']) || words.ends_with("*/"),
        _ => true,
    };
    let message = format!("{} does not start a comment in TOML", code(opener));
    is_comment.then(|| scene.syntax(opener.len(), message).with_hint("start a comment with `#`"))
}

/// Whether a `;` with `words` after it was meant to end a statement or to part two values.
fn is_separator(scene: Scene<'_>, words: &str) -> bool {
    let parts_values = scene.container.is_some() && words.contains([']', '}']);
    let is_in_value = scene.is_attached() && words.starts_with(|it: char| it.is_ascii_digit());
    !scene.begins_line() && (is_blank(words) || is_key_value(words) || parts_values || is_in_value)
}

/// A hole in a template that nothing has filled.
pub(super) fn placeholder(scene: Scene<'_>) -> Option<Error> {
    // The parser takes a value's first brace for an inline table.
    let opened = scene.container.filter(|&open| open + 1 == scene.at && scene.in_inline_table());
    let scene = scene.moved_to(opened.unwrap_or(scene.at));
    let line = scene.ahead();
    let pairs = [("{{", "}}"), ("{%", "%}"), ("${", "}"), ("<%", "%>")];
    let (_, closer) = pairs.into_iter().find(|(opener, _)| line.starts_with(opener))?;
    let hole = &line[..line.find(closer)? + closer.len()];
    // `{{a = 1}}` is a table with one pair of braces too many.
    if hole.starts_with("{{") && is_key_value(&hole[2..]) {
        return None;
    }
    let message = format!("found the placeholder {}, and TOML has no variables", code(hole));
    let hint = "fill in the template before it is read, or put the placeholder in quotes";
    Some(scene.syntax(hole.len(), message).with_hint(hint))
}
