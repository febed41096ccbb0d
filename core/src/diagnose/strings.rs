//! Escapes, control characters and quotes inside strings.

use super::characters::{self, CURLY_DOUBLE_QUOTES, CURLY_SINGLE_QUOTES, describe};
use super::cursor::Cursor;
use super::outline::is_key_value;
use super::search::{BARE, BLANKS, HEX_DIGITS, LETTERS, QUOTES, SPACE, Search};
use super::unclosed;
use super::wording::{as_string, code};
use crate::{Error, ErrorKind};

const KEEP_BACKSLASH: &str =
    "for a backslash, write `\\\\`, or put the string in single quotes, where nothing is an escape";

/// The quote or three that open the string here.
pub(super) fn delimiter(open: Cursor<'_>) -> &'static str {
    ["\"\"\"", "'''", "\""].into_iter().find(|it| open.rest().starts_with(it)).unwrap_or("'")
}

pub(super) fn control(cursor: Cursor<'_>, open: usize) -> Error {
    let delimiter = delimiter(cursor.moved_to(open));
    let character = cursor.character().unwrap_or_default();
    if let Some(error) = characters::lone_carriage_return(cursor)
        && (delimiter.len() == 3 || !cursor.text.has_any("\n"))
    {
        return error;
    }
    let escape =
        if character == '\r' { "\\r".into() } else { format!("\\u{:04X}", u32::from(character)) };
    let place = if delimiter.starts_in("'") { " in a string with double quotes" } else { "" };
    let message = format!("a string cannot hold {}", describe(character));
    let hint = format!("delete it, or write the escape `{escape}`{place}");
    cursor.error(ErrorKind::InvalidString, 1, message).with_hint(hint)
}

pub(super) fn invalid_escape(cursor: Cursor<'_>, open: usize) -> Error {
    let after = cursor.moved_to(cursor.at + 1);
    // An open multi-line string runs on into literal strings and comments, with their backslashes.
    let runs_on = delimiter(cursor.moved_to(open)).len() == 3 && !cursor.rest().has_word("\"\"\"");
    let Some(letter) = after.character().filter(|_| !runs_on) else {
        return unclosed::at_the_end(after, open);
    };
    let digits = match letter {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => 0,
    };
    let given = after.rest()[letter.len_utf8()..].split_run(HEX_DIGITS).0.len().min(digits);
    let escape = &cursor.ahead()[..cursor.ahead().len().min(1 + letter.len_utf8() + given)];
    let not_an_escape = format!("{} is not an escape", code(escape));
    let (message, hint) = if let Some(error) = characters::lone_carriage_return(after) {
        return error;
    } else if let Some(hint) = windows_path(cursor) {
        (format!("{not_an_escape}: this looks like a Windows path"), hint)
    } else if after.ahead().skip_any(BLANKS).is_empty() {
        let hint = "to go on in the next line, put the string between `\"\"\"` and `\"\"\"`";
        ("a backslash cannot end the line of a one-line string".into(), hint.into())
    } else if given < digits {
        let example = &"000000E9"[8 - digits..];
        let hint = format!("write all of them, as in `\\{letter}{example}`; {KEEP_BACKSLASH}");
        (format!("`\\{letter}` must be followed by {digits} hexadecimal digits"), hint)
    } else if digits > 0 {
        (format!("{} is not a Unicode character", code(escape)), no_character(cursor.rest()))
    } else if matches!(letter, '\'' | '/') {
        (not_an_escape, format!("write `{letter}` without the backslash"))
    } else {
        (not_an_escape, KEEP_BACKSLASH.into())
    };
    cursor.error(ErrorKind::InvalidString, escape.len(), message).with_hint(hint)
}

/// Advice for `text`, which starts with the escape of a surrogate or of too high a number.
fn no_character(text: &str) -> String {
    let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let pair =
        unit(0).zip(unit(6)).and_then(|pair| char::decode_utf16([pair.0, pair.1]).next()?.ok());
    match pair {
        Some(joined) => {
            format!("write this surrogate pair as one escape: `\\U{:08X}`", u32::from(joined))
        }
        None => "characters end at 10FFFF, and leave out the surrogates, D800 to DFFF".into(),
    }
}

/// Advice, if the backslash here is in a Windows path between double quotes.
pub(super) fn windows_path(backslash: Cursor<'_>) -> Option<String> {
    let before = backslash.behind().after_last("\"");
    let after = backslash.ahead().up_to("\"");
    let path = backslash.moved_to(backslash.at - before.len()).until(backslash.at + after.len());
    let drive = path.up_to_word(":\\");
    let has_drive = drive.len() < path.len() && drive.len() - drive.drop_any(LETTERS).len() == 1;
    let has_root = ["..\\", ".\\", "~\\"].iter().any(|root| path.starts_with(root))
        && !path.has_any("*")
        || path.starts_in("%") && path.has_word("%\\");
    if !(has_drive || has_root || is_relative_path(path, &after[1..])) {
        return None;
    }
    let advice = "double each backslash, use `/`, or put the path in single quotes";
    // Where some are doubled already, the text cannot simply be moved into other quotes.
    let is_plain = !path.skip_any("\\").has_word("\\\\") && backslash.behind().len() > before.len();
    let example = as_string(path).filter(|_| is_plain);
    Some(example.map_or_else(|| advice.into(), |example| format!("{advice}: {example}")))
}

/// Whether `path` is names between backslashes. `rest` follows the one that is no escape.
fn is_relative_path(path: &str, rest: &str) -> bool {
    let name = rest.split_run(BARE).0;
    let is_code =
        name.starts_in("xuU") && name.get(1..3).unwrap_or(&name[1..]).has_only(HEX_DIGITS);
    name.starts_in(LETTERS)
        && name.len() > 1
        && !is_code
        && path.len() - path.after_last("\\").len() > 1
        && !path.has_word(" \\")
        && !path.has_any("+?^|[{")
}

/// Why the string at `open`, which was read as far as `end`, did not close where it was meant to.
pub(super) fn failed_closer(open: Cursor<'_>, end: usize) -> Option<String> {
    let quote = delimiter(open);
    let inside = open.text.get(open.at + quote.len()..end)?;
    let last = inside.drop_any(" \t\r\n,]}\"").chars().next_back();
    let curly = if quote == "\"" { CURLY_DOUBLE_QUOTES } else { CURLY_SINGLE_QUOTES };
    // A mark that would be the closing quote if it were straight, or had no backslash.
    let closer = inside.char_indices().find(|&(at, mark)| {
        let after = || inside[at + mark.len_utf8()..].skip_any(BLANKS);
        (curly.contains(&mark) || mark == '"' && quote == "\"")
            && (after().is_empty() || after().starts_in(",]}#="))
    });
    if quote.len() > 1 {
        None
    } else if let Some((_, mark)) = closer.filter(|&(_, mark)| mark != '"') {
        Some(format!("{} does not close it: write the straight `{quote}`", describe(mark)))
    } else if let Some((at, _)) = closer {
        let advice = windows_path(open.moved_to(open.at + at)).map_or_else(
            || "add a quote, or write `\\\\` for a backslash".into(),
            |advice| format!("in a Windows path, {advice}"),
        );
        Some(format!("the backslash escapes the closing quote; {advice}"))
    } else if last == Some('\'') && inside.count_any("'") == 1
        || quote == "'" && inside.drop_any(SPACE).ends_in("\"") && inside.count_any("\"") == 1
    {
        Some(format!("close it with `{quote}`, the same quote that opens it"))
    } else {
        None
    }
}

/// The string at `open` is sound, but what follows shows that it was meant to end elsewhere.
pub(super) fn ended_early(cursor: Cursor<'_>, open: usize) -> Option<Error> {
    let start = cursor.moved_to(open);
    let quote = start.rest().starts_in(QUOTES).then(|| &start.rest()[..1])?;
    let string = cursor.moved_to(open).until(cursor.at).drop_any(BLANKS);
    let inside = string.strip_suffix(quote).filter(|_| !cursor.begins_line())?;
    let later_quotes = cursor.ahead().up_to_word(" #").count_any(quote);
    let closer = cursor.moved_to(open + inside.len());
    if delimiter(start).len() == 3 {
        let error = || cursor.syntax(1, "too many quotes end this multi-line string");
        let hint = "at most two quotes may come before the closing three; escape the others";
        return (cursor.is_attached() && cursor.rest().starts_in(quote))
            .then(|| error().with_hint(hint));
    }
    // An even number is a quotation inside the string, or else further strings after it.
    let is_odd = later_quotes % 2 == 1;
    let is_quotation = later_quotes > 0
        && cursor.is_attached()
        && !cursor.rest().starts_in(quote)
        && !cursor.rest().starts_in("+.,;:=]}")
        && !is_key_value(cursor.ahead());
    let extra = cursor.ahead().drop_any(" ,]}");
    if later_quotes > 0 && extra.len() == later_quotes && (is_odd || cursor.container.is_none()) {
        let error = cursor.syntax(extra.len(), "the string has more than one closing quote");
        return Some(error.with_hint("keep one"));
    }
    if !is_odd && !is_quotation {
        return None;
    }
    // The quote that closed it was meant to open the next string.
    let opens_next = inside.drop_any(BLANKS).ends_in(",") && cursor.container.is_some()
        || inside.drop_any(" [").ends_with(" =")
            && (cursor.container.is_some() || start.begins_line());
    if is_odd && opens_next && !is_key_value(cursor.ahead()) {
        return Some(unclosed::string(start, closer.at));
    }
    let hint = match quote {
        "\"" => "inside the string, write `\\\"`, or put the string in single quotes",
        _ => "nothing can escape a quote between single quotes: put the string in double quotes",
    };
    Some(closer.syntax(1, "this quote ends the string, but more text follows").with_hint(hint))
}
