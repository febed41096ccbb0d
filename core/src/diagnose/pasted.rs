//! Text that was pasted along with the marks of where it came from.
//!
//! Most of these lines would be valid with their key in quotes, and mean something else. So they are
//! tried before any advice to quote.

use super::cursor::Cursor;
use super::outline::{is_blank, is_statement, later_lines};
use super::search::{BARE, BLANKS, DIGITS, HEX_DIGITS, Search};
use super::wording::{as_string, code};
use crate::Error;

pub(super) fn explain(cursor: Cursor<'_>) -> Option<Error> {
    let line = cursor.line_content();
    let of_line = || diff(line).or_else(|| margin(line)).or_else(|| requirement(line));
    entity(cursor).or_else(|| if cursor.is_value { None } else { of_line() })
}

fn diff(start: Cursor<'_>) -> Option<Error> {
    let line = start.ahead().drop_any(BLANKS);
    let (sign, rest) = line.split_at_checked(1)?;
    let content = rest.skip_any(BLANKS);
    let is_toml = is_statement(rest) || start.container.is_some() && content.starts_in("\"'[{]}");
    let is_diff = match sign {
        "+" => is_toml || is_blank(rest) || line.starts_with("+++ b/"),
        // `-lid` is a sound key, and `- lid` is as likely an item of a list.
        "-" if !start.behind().is_empty() => false,
        "-" => is_toml && content.starts_in("\"'[{]}") || line.starts_with("--- a/"),
        _ => line.starts_with("@@ -") || line.starts_with("diff --git "),
    };
    let hint = "apply the diff: delete its headings and the lines that start with `-`, and remove the `+` from the others";
    is_diff.then(|| start.syntax(1, "found a line of a diff").with_hint(hint))
}

/// A line number, a prompt or the mark of a quotation, before a sound line.
fn margin(start: Cursor<'_>) -> Option<Error> {
    let numbered = |line: &str| {
        let (digits, rest) = line.skip_any(BLANKS).split_run(DIGITS);
        (!digits.is_empty() && (rest.is_empty() || rest.starts_in(" \t|:"))).then_some(digits.len())
    };
    let line = start.ahead();
    let (length, what) = match numbered(line) {
        Some(length) => {
            later_lines(start.rest()).next().and_then(numbered)?;
            (length, "a line number")
        }
        None if line.starts_with("> ") => (1, "the mark of a quotation"),
        None if line.starts_with("$ ") => (1, "a shell's prompt"),
        None => return None,
    };
    let is_margin = start.container.is_none() && is_statement(line[length..].skip_any(" \t|:"));
    let message = format!("the line starts with {what}, {}", code(&line[..length]));
    is_margin.then(|| start.syntax(length, message).with_hint("remove it from each line"))
}

/// A line of a requirements file, such as `flask[async]>=3.1`.
fn requirement(start: Cursor<'_>) -> Option<Error> {
    let line = start.ahead().up_to("#").drop_any(BLANKS);
    let after_name = line.trim_start_matches(|it: char| it == '.' || BARE.contains(it));
    let after_extras = after_name.strip_prefix('[').and_then(|extras| extras.cut(']'));
    let comparison = after_extras.map_or(after_name, |(_, rest)| rest);
    let (operator, version) = comparison.skip_any(BLANKS).split_run("<>=!~");
    let points = version.count_any(".");
    let is_version = match operator {
        "<" | ">" | "<=" | ">=" | "!=" | "~=" | "===" => true,
        // `ratio == 0.5` has one `=` too many.
        "==" => points > 1 || points == 1 && !version.starts_in(BLANKS),
        _ => false,
    };
    if !(is_version && line.starts_in(BARE) && version.skip_any(BLANKS).starts_in(DIGITS))
        || start.container.is_some()
    {
        return None;
    }
    let message = format!("{} looks like a line of a requirements file", code(line));
    let advice = "put it in an array of dependencies, as a string";
    let hint =
        as_string(line).map_or_else(|| advice.into(), |string| format!("{advice}: {string}"));
    Some(start.syntax(line.len(), message).with_hint(hint))
}

fn entity(cursor: Cursor<'_>) -> Option<Error> {
    let name = cursor.ahead().strip_prefix('&')?.up_to(";");
    let entity = cursor.ahead().get(..name.len() + 2)?;
    let is_number = name.strip_prefix('#').is_some_and(|number| {
        (1..=7).contains(&number.len()) && number.skip_any("xX").has_only(HEX_DIGITS)
    });
    if !is_number && !name.is_among("quot apos amp lt gt nbsp ldquo rdquo lsquo rsquo") {
        return None;
    }
    let hint = match name {
        "quot" | "#34" | "#034" | "#x22" => "write `\"` for it",
        "apos" | "#39" | "#039" | "#x27" => "write `'` for it",
        _ => "write the character that it stands for",
    };
    let error = cursor.syntax(entity.len(), format!("found the HTML entity {}", code(entity)));
    Some(
        error.with_hint(format!("{hint}, inside strings too: the text was escaped for a web page")),
    )
}
