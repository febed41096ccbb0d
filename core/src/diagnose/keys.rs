//! Keys and headers.

use super::characters::{self, describe, is_hidden};
use super::outline::is_blank;
use super::scene::Scene;
use super::search::{BARE, BLANKS, QUOTES, Search, first_where};
use super::wording::{code, with_example};
use super::{foreign, numbers, separators, strings, unclosed};
use crate::Error;

const LINE_FORMS: &str = "a line holds `key = value`, a `[table]` header or a `#` comment";

/// `open` is the `{` or the header's `[`, if the key is inside one.
pub(super) fn expected_key(scene: Scene<'_>, open: Option<usize>) -> Error {
    let header = open.filter(|_| scene.container.is_none());
    if let Some(error) = needs_quotes(scene, scene.at, header.is_some()) {
        return error;
    }
    match (scene.character(), header) {
        _ if scene.follows(".") => scene
            .expected("a key after the dot")
            .with_hint("remove the dot, or put the whole key in quotes if the dot is part of it"),
        (Some('.'), _) => scene
            .syntax(1, "a key cannot start with a dot")
            .with_hint("remove the dot, or put the whole key in quotes if the dot is part of it"),
        (Some('='), _) => scene.expected("a key").with_hint("write the key before the `=`"),
        (Some(']'), Some(open)) => scene
            .moved_to(open)
            .syntax(scene.at + 1 - open, "the header has no name")
            .with_hint("write the table's name between the brackets"),
        (Some('['), Some(_)) => scene.expected("a key").with_hint(
            "a header is `[name]`, or `[[name]]` with no space between the brackets",
        ),
        (_, Some(_)) => scene.expected("the name of a table").with_hint(
            "a header is `[name]`, on one line; an array must start on the line of its `key =`",
        ),
        (Some(','), _) if open.is_some() => separators::extra_comma(scene),
        (Some(']'), _) if open.is_some() => unclosed::wrong_closer(scene),
        _ if open.is_some() => unclosed::inline_table(scene)
            .unwrap_or_else(|| scene.expected("a key").with_hint(PAIRS_ONLY)),
        (Some(']' | '}'), _) => separators::extra_closer(scene),
        (Some('{'), _) => scene
            .expected("a key or a header")
            .with_hint("braces only make a value, after `key =`; the keys of a document or of a `[table]` need none"),
        _ => scene.expected("a key or a header").with_hint(LINE_FORMS),
    }
}

const PAIRS_ONLY: &str =
    "an inline table holds `key = value` pairs; a list of values goes in `[ ]`";

/// `key` is the start of the last part that was read.
pub(super) fn expected_equals(scene: Scene<'_>, key: usize) -> Error {
    let line = scene.ahead();
    // With its first character in a quoted key, such a line would be valid and mean something else.
    if let Some(operator) =
        line.get(..2).filter(|it| it.starts_in(":+?<>!~*/|&^%-") && it.ends_in("="))
    {
        let message = format!("expected `=` after the key, found {}", code(operator));
        return scene.syntax(2, message).with_hint("a key is given its value once, with `=`");
    }
    let cause = odd_quotes(scene, key)
        .or_else(|| shell_export(scene, key))
        .or_else(|| needs_quotes(scene, key, false))
        .or_else(|| numbers::split_by_comma(scene.moved_to(key)));
    if let Some(error) = cause {
        return error;
    }
    let written = scene.moved_to(key).until(scene.at).drop_any(BLANKS);
    let hint = match scene.character() {
        _ if foreign::has_colon(line) || line.starts_in(":") && !line.starts_with("://") => {
            "TOML writes `key = value`, not `key: value` as YAML and JSON do"
        }
        Some('{') if scene.container.is_none() => {
            "write `key = { ... }`, or a `[key]` header above its keys"
        }
        Some('[') if scene.is_attached() => {
            "a key cannot have an index: write `key = [...]`, or a `[[key]]` header for each table"
        }
        Some(']') if scene.container.is_none() => "if this is a header, add its opening `[`",
        Some(',' | '}') if scene.container.is_some() => PAIRS_ONLY,
        _ if written.has_only("-") && scene.container.is_none() => {
            "dashes make no list or divider in TOML: write `key = [...]`, or start a comment with `#`"
        }
        _ if scene.ends_line() => {
            "write `= value` on the same line, or start the line with `#` if it is a comment"
        }
        _ if scene.container.is_some() => "write `=` between the key and its value",
        _ => {
            "write `=` between the key and its value, or start the line with `#` if it is a comment"
        }
    };
    scene.expected("`=` after the key").with_hint(hint)
}

pub(super) fn expected_header_end(scene: Scene<'_>, open: usize) -> Error {
    let closer = if scene.text[open..].starts_with("[[") { "]]" } else { "]" };
    if scene.character() == Some(']') || scene.ends_line() && !scene.ahead().has_any("]") {
        return unclosed::header(scene.moved_to(open), closer);
    }
    let before = scene.behind().drop_any(BLANKS);
    let key = scene.at - scene.behind().len() + before.drop_any(BARE).len();
    let is_quoted = before.ends_in(QUOTES);
    if let Some(error) = needs_quotes(scene, key, true).filter(|_| !is_quoted) {
        return error;
    }
    let hint = match scene.character() {
        _ if !scene.ahead().has_any("]") => return unclosed::header(scene.moved_to(open), closer),
        Some('[') => {
            "a header cannot have an index: each `[[name]]` adds a table, and `[name.part]` goes into the last"
        }
        Some('=') => "a header takes no value: write `key = value` without the brackets",
        Some(',') => "a header names one table; an array must start on the line of its `key =`",
        _ => "join the parts of a name with dots, as in `[remote.\"origin\"]`",
    };
    scene.expected(&format!("`.` or `{closer}` in the header")).with_hint(hint)
}

/// A quoted key that does not end where its author thought.
fn odd_quotes(scene: Scene<'_>, key: usize) -> Option<Error> {
    let start = scene.moved_to(key);
    if start.rest().starts_with("\"\"\"") || start.rest().starts_with("'''") {
        let error = start.syntax(3, "a key cannot be a multi-line string");
        return Some(
            error.with_hint("put one quote at each end of the key; a comment starts with `#`"),
        );
    }
    strings::ended_early(scene, key)
}

fn shell_export(scene: Scene<'_>, key: usize) -> Option<Error> {
    let start = scene.moved_to(key);
    let name = start.ahead().strip_prefix("export ")?;
    let is_assignment = start.begins_line() && name.skip_any(BARE).starts_in("=");
    is_assignment.then(|| {
        let error = start.syntax("export".len(), "`export` belongs to the shell, not to TOML");
        error.with_hint("remove it, and write `key = \"value\"`")
    })
}

/// The part of a key at `key` goes on past the fault, up to its `=` or the end of its header.
fn needs_quotes(scene: Scene<'_>, key: usize, in_header: bool) -> Option<Error> {
    let start = scene.moved_to(key);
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
        return characters::out_of_place(scene.moved_to(key + hidden));
    }
    // In a file name or an address, the later dots are text. Elsewhere they part the key.
    let tail = rest.after_last(")");
    let later_parts = if whole.has_any("/\\*@") { 0 } else { tail.len() - tail.up_to(".").len() };
    let part = whole[..whole.len() - later_parts].drop_any(BLANKS);
    let message = format!("a key without quotes cannot hold {}", describe(bad));
    Some(start.syntax(part.len(), message).with_hint(with_example("put the key in quotes", part)))
}
