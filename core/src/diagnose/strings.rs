//! Escapes, control characters and quotes inside strings.

use super::characters::{self, CURLY_DOUBLE_QUOTES, CURLY_SINGLE_QUOTES, describe};
use super::outline::is_key_value;
use super::scene::{BLANKS, Scene};
use super::unclosed;
use super::wording::{as_string, code};
use crate::{Error, ErrorKind};

const KEEP_BACKSLASH: &str =
    "for a backslash, write `\\\\`, or put the string in single quotes, where nothing is an escape";

/// The quote or three that open the string here.
pub(super) fn delimiter(open: Scene<'_>) -> &'static str {
    ["\"\"\"", "'''", "\""].into_iter().find(|it| open.rest().starts_with(it)).unwrap_or("'")
}

pub(super) fn control(scene: Scene<'_>, open: usize) -> Error {
    let delimiter = delimiter(scene.moved_to(open));
    let character = scene.character().unwrap_or_default();
    if let Some(error) = characters::lone_carriage_return(scene)
        && (delimiter.len() == 3 || !scene.text.contains('\n'))
    {
        return error;
    }
    let escape =
        if character == '\r' { "\\r".into() } else { format!("\\u{:04X}", u32::from(character)) };
    let place = if delimiter.starts_with('\'') { " in a string with double quotes" } else { "" };
    let message = format!("a string cannot hold {}", describe(character));
    let hint = format!("delete it, or write the escape `{escape}`{place}");
    scene.error(ErrorKind::InvalidString, 1, message).with_hint(hint)
}

pub(super) fn invalid_escape(scene: Scene<'_>, open: usize) -> Error {
    let after = scene.moved_to(scene.at + 1);
    // An open multi-line string runs on into literal strings and comments, with their backslashes.
    let runs_on = delimiter(scene.moved_to(open)).len() == 3 && !scene.rest().contains("\"\"\"");
    let Some(letter) = after.character().filter(|_| !runs_on) else {
        return unclosed::at_the_end(after, open);
    };
    let digits = match letter {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => 0,
    };
    let given = after.rest().bytes().skip(1).take(digits).take_while(u8::is_ascii_hexdigit).count();
    let escape = &scene.ahead()[..scene.ahead().len().min(1 + letter.len_utf8() + given)];
    let not_an_escape = format!("{} is not an escape", code(escape));
    let (message, hint) = if let Some(error) = characters::lone_carriage_return(after) {
        return error;
    } else if let Some(hint) = windows_path(scene) {
        (format!("{not_an_escape}: this looks like a Windows path"), hint)
    } else if after.ahead().trim_start_matches(BLANKS).is_empty() {
        let hint = "to go on in the next line, put the string between `\"\"\"` and `\"\"\"`";
        ("a backslash cannot end the line of a one-line string".into(), hint.into())
    } else if given < digits {
        let hint =
            format!("write all of them, as in `\\{letter}{:0digits$X}`; {KEEP_BACKSLASH}", 0xE9);
        (format!("`\\{letter}` must be followed by {digits} hexadecimal digits"), hint)
    } else if digits > 0 {
        (format!("{} is not a Unicode character", code(escape)), no_character(scene.rest()))
    } else if matches!(letter, '\'' | '/') {
        (not_an_escape, format!("write `{letter}` without the backslash"))
    } else {
        (not_an_escape, KEEP_BACKSLASH.into())
    };
    scene.error(ErrorKind::InvalidString, escape.len(), message).with_hint(hint)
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
pub(super) fn windows_path(backslash: Scene<'_>) -> Option<String> {
    let before = backslash.behind().rsplit('"').next()?;
    let after = backslash.ahead().split('"').next()?;
    let path = &backslash.text[backslash.at - before.len()..backslash.at + after.len()];
    let has_drive = path.match_indices(":\\").next().is_some_and(|(colon, _)| {
        let word =
            path[..colon].rsplit(|it: char| !it.is_alphanumeric()).next().unwrap_or_default();
        word.len() == 1 && word.starts_with(char::is_alphabetic)
    });
    let is_share = path.strip_prefix("\\\\").is_some_and(|host| {
        host.split('\\').next().is_some_and(|name| {
            name.len() > 1 && name.chars().all(|it| it.is_alphanumeric() || "-.".contains(it))
        })
    });
    let has_root = ["..\\", ".\\", "~\\"].iter().any(|root| path.starts_with(root))
        && !path.contains('*')
        || path.starts_with('%') && path.contains("%\\");
    if !(has_drive || is_share || has_root || is_relative_path(path, &after[1..])) {
        return None;
    }
    let advice = "double each backslash, use `/`, or put the path in single quotes";
    // Where some are doubled already, the text cannot simply be moved into other quotes.
    let is_plain =
        !path.trim_start_matches('\\').contains("\\\\") && backslash.behind().len() > before.len();
    let example = as_string(path).filter(|_| is_plain);
    Some(example.map_or_else(|| advice.into(), |example| format!("{advice}: {example}")))
}

/// Whether `path` is names between backslashes. `rest` follows the one that is no escape.
fn is_relative_path(path: &str, rest: &str) -> bool {
    let name = &rest[..rest.len() - rest.trim_start_matches(char::is_alphanumeric).len()];
    let is_code = name.starts_with(['x', 'u', 'U'])
        && name[1..].bytes().take(2).all(|it| it.is_ascii_hexdigit());
    name.starts_with(char::is_alphabetic)
        && name.len() > 1
        && !is_code
        && path.rfind('\\') > Some(0)
        && !path.contains(" \\")
        && !path.contains(['+', '?', '^', '|', '[', '{'])
}

/// Why the string at `open`, which was read as far as `end`, did not close where it was meant to.
pub(super) fn failed_closer(open: Scene<'_>, end: usize) -> Option<String> {
    let quote = delimiter(open);
    let inside = open.text.get(open.at + quote.len()..end)?;
    let last =
        inside.trim_end_matches([' ', '\t', '\r', '\n', ',', ']', '}', '"']).chars().next_back();
    let curly = if quote == "\"" { CURLY_DOUBLE_QUOTES } else { CURLY_SINGLE_QUOTES };
    let ends_value = |(at, mark): &(usize, &str)| {
        let after = inside[at + mark.len()..].trim_start_matches(BLANKS);
        after.is_empty() || after.starts_with([',', ']', '}', '#', '='])
    };
    if quote.len() > 1 {
        None
    } else if let Some((_, mark)) = inside.match_indices(curly).find(ends_value) {
        Some(format!(
            "{} does not close it: write the straight `{quote}`",
            describe(mark.chars().next()?)
        ))
    } else if let Some((at, _)) =
        inside.match_indices("\\\"").find(ends_value).filter(|_| quote == "\"")
    {
        let advice = windows_path(open.moved_to(open.at + 1 + at)).map_or_else(
            || "add a quote, or write `\\\\` for a backslash".into(),
            |advice| format!("in a Windows path, {advice}"),
        );
        Some(format!("the backslash escapes the closing quote; {advice}"))
    } else if last == Some('\'') && inside.matches('\'').count() == 1
        || quote == "'" && inside.trim_end().ends_with('"') && inside.matches('"').count() == 1
    {
        Some(format!("close it with `{quote}`, the same quote that opens it"))
    } else {
        None
    }
}

/// The string at `open` is sound, but what follows shows that it was meant to end elsewhere.
pub(super) fn ended_early(scene: Scene<'_>, open: usize) -> Option<Error> {
    let start = scene.moved_to(open);
    let quote = start.character().filter(|it| matches!(it, '"' | '\''))?;
    let string = scene.text[open..scene.at].trim_end_matches(BLANKS);
    let inside = string.strip_suffix(quote).filter(|_| !scene.begins_line())?;
    let later_quotes = scene.ahead().split(" #").next()?.matches(quote).count();
    let closer = scene.moved_to(open + inside.len());
    if delimiter(start).len() == 3 {
        let error = || scene.syntax(1, "too many quotes end this multi-line string");
        let hint = "at most two quotes may come before the closing three; escape the others";
        return (scene.is_attached() && scene.character() == Some(quote))
            .then(|| error().with_hint(hint));
    }
    // An even number is a quotation inside the string, or else further strings after it.
    let is_odd = later_quotes % 2 == 1;
    let is_quotation = later_quotes > 0
        && scene.is_attached()
        && !scene.ahead().starts_with([quote, '+', '.', ',', ';', ':', '=', ']', '}'])
        && !is_key_value(scene.ahead());
    let extra = scene.ahead().trim_end_matches([' ', ',', ']', '}']);
    if later_quotes > 0 && extra.len() == later_quotes && (is_odd || scene.container.is_none()) {
        let error = scene.syntax(extra.len(), "the string has more than one closing quote");
        return Some(error.with_hint("keep one"));
    }
    if !is_odd && !is_quotation {
        return None;
    }
    // The quote that closed it was meant to open the next string.
    let opens_next = inside.trim_end_matches(BLANKS).ends_with(',') && scene.container.is_some()
        || inside.trim_end_matches([' ', '[']).ends_with(" =")
            && (scene.container.is_some() || start.begins_line());
    if is_odd && opens_next && !is_key_value(scene.ahead()) {
        return Some(unclosed::string(start, closer.at));
    }
    let hint = match quote {
        '"' => "inside the string, write `\\\"`, or put the string in single quotes",
        _ => "nothing can escape a quote between single quotes: put the string in double quotes",
    };
    Some(closer.syntax(1, "this quote ends the string, but more text follows").with_hint(hint))
}
