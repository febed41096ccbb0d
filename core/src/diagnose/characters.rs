//! Characters that cannot be seen, or that look like others.

use super::cursor::Cursor;
use super::search::{Search, is_wordy};
use crate::error::is_invisible;
use crate::{Error, ErrorKind};

pub(super) const CURLY_DOUBLE_QUOTES: [char; 4] = ['\u{201C}', '\u{201D}', '\u{201E}', '\u{201F}'];
pub(super) const CURLY_SINGLE_QUOTES: [char; 4] = ['\u{2018}', '\u{2019}', '\u{201A}', '\u{201B}'];

fn name(character: char) -> Option<&'static str> {
    Some(match character {
        ' ' => "a space",
        '\t' => "a tab",
        '`' => "a backtick",
        '\0' => "the control character NUL",
        '\u{7}' => "the control character BEL",
        '\u{8}' => "the control character backspace",
        '\u{B}' => "the control character vertical tab",
        '\u{C}' => "the control character form feed",
        '\r' => "a carriage return",
        '\u{1A}' => "the control character Ctrl-Z",
        '\u{1B}' => "the control character ESC",
        '\u{7F}' => "the control character DEL",
        '\u{85}' => "a next-line character",
        _ if character.is_control() => "a control character",
        '\u{A0}' => "a no-break space",
        '\u{AD}' => "a soft hyphen",
        '\u{300}'..='\u{36F}' => "a combining accent",
        '\u{2009}' => "a thin space",
        '\u{200B}' => "a zero-width space",
        '\u{200C}' => "a zero-width non-joiner",
        '\u{200D}' => "a zero-width joiner",
        '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            "a mark of text direction"
        }
        '\u{2010}' | '\u{2011}' => "a typographic hyphen",
        '\u{2012}' | '\u{2013}' => "an en dash",
        '\u{2014}' | '\u{2015}' => "an em dash",
        '\u{2018}'..='\u{201F}' => "a curly quote",
        '\u{AB}' | '\u{BB}' | '\u{2039}' | '\u{203A}' => "an angle quote",
        '\u{B4}' => "an acute accent",
        '\u{2032}' | '\u{2033}' => "a prime",
        '\u{2028}' => "a line separator",
        '\u{2029}' => "a paragraph separator",
        '\u{202F}' => "a narrow no-break space",
        '\u{2060}' => "a word joiner",
        '\u{2212}' => "a typographic minus sign",
        '\u{3000}' => "an ideographic space",
        '\u{3001}' => "an ideographic comma",
        '\u{3002}' => "an ideographic full stop",
        '\u{300C}'..='\u{3011}' => "an ideographic bracket",
        '\u{FEFF}' => "a byte-order mark, or zero-width no-break space",
        '\u{FF01}'..='\u{FF5E}' => "a full-width character",
        '\u{FFFD}' => "a replacement character",
        _ if character.is_whitespace() => "a typographic space",
        _ if is_invisible(character) => "an invisible character",
        _ => return None,
    })
}

/// A character as a message names it: `` `/` ``, `` `é` (U+00E9) `` or `a no-break space (U+00A0)`.
pub(super) fn describe(character: char) -> String {
    let shown = name(character).map_or_else(|| format!("`{character}`"), str::to_owned);
    match character {
        '\t' | ' '..='~' => shown,
        _ => format!("{shown} (U+{:04X})", u32::from(character)),
    }
}

/// The ASCII character that a word processor or an input method has replaced with this one.
fn plain_twin(character: char) -> Option<char> {
    Some(match character {
        '\u{201C}'..='\u{201F}' | '\u{AB}' | '\u{BB}' | '\u{2033}' | '\u{300C}'..='\u{300F}' => '"',
        '\u{2018}'..='\u{201B}' | '\u{2039}' | '\u{203A}' | '\u{B4}' | '\u{2032}' => '\'',
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{3001}' => ',',
        '\u{3002}' => '.',
        '\u{3010}' => '[',
        '\u{3011}' => ']',
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(character) - 0xFEE0)?,
        _ => return None,
    })
}

/// Whether `character` leaves no trace on the screen, so that nobody would find it unaided.
pub(super) fn is_hidden(character: char) -> bool {
    is_invisible(character) && !matches!(character, '\t' | '\n')
}

/// The fault is one of these characters, outside any string or comment.
pub(super) fn out_of_place(cursor: Cursor<'_>) -> Option<Error> {
    let character = cursor.character()?;
    let before = cursor.behind().chars().next_back();
    let after = cursor.rest().chars().nth(1);
    let in_digits = [before, after].iter().all(|side| side.is_some_and(|it| it.is_ascii_digit()));
    let hint = match (character, plain_twin(character)) {
        ('\r', _) => return lone_carriage_return(cursor),
        (' ' | '\t' | '\n', _) => return None,
        // This is an apostrophe in a word, and the word lacks its quotes.
        (_, Some('\'')) if before.is_some_and(is_wordy) => return None,
        (_, Some(quote @ ('"' | '\''))) => {
            format!(
                "write straight quotes, `{quote}`, at both ends, and turn off smart quotes in the editor"
            )
        }
        (_, Some(twin)) => format!("replace it with the plain `{twin}`, or put the text in quotes"),
        ('\u{85}' | '\u{2028}' | '\u{2029}', _) => {
            "replace it with a line break: LF or CRLF".into()
        }
        ('\u{FEFF}', _) => {
            "delete it: the mark may only start a file, and ends up here when files are joined"
                .into()
        }
        ('\u{FFFD}', _) => {
            "the text was decoded with the wrong encoding: save the file as UTF-8".into()
        }
        _ if is_hidden(character) => "delete it; most editors do not show it".into(),
        _ if !character.is_whitespace() => return None,
        _ if in_digits && cursor.behind().has_any("=") && !cursor.ahead().has_any(":") => {
            "delete it, or group the digits with `_`".into()
        }
        _ => "replace it with an ordinary space".into(),
    };
    let message = format!("found {} outside a string", describe(character));
    Some(cursor.syntax(character.len_utf8(), message).with_hint(hint))
}

pub(super) fn lone_carriage_return(cursor: Cursor<'_>) -> Option<Error> {
    let after = cursor.rest().strip_prefix('\r').filter(|after| !after.starts_in("\n"))?;
    let (message, hint) = match after.starts_with("\r\n") {
        true => (
            "the line ends with CR CR LF",
            "its line ends were converted twice: convert them to LF or CRLF",
        ),
        false => (
            "a carriage return (CR, U+000D) alone does not end a line",
            "convert the file's line ends to LF or CRLF",
        ),
    };
    Some(cursor.syntax(1, message).with_hint(hint))
}

pub(super) fn in_comment(cursor: Cursor<'_>) -> Error {
    lone_carriage_return(cursor).unwrap_or_else(|| {
        let found = cursor.character().map(describe).unwrap_or_default();
        let message = format!("a comment cannot hold {found}");
        cursor
            .error(ErrorKind::Syntax, 1, message)
            .with_hint("delete it; most editors do not show it")
    })
}
