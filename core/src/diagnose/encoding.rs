//! Bytes that are not UTF-8, and text that was decoded as the wrong thing before it came here.

use super::cursor::Cursor;
use crate::{Error, ErrorKind};

const SAVE_AS_UTF8: &str = "save the file as UTF-8";

const MARKS: [(&[u8], &str); 4] = [
    (b"\xFF\xFE\0\0", "UTF-32"),
    (b"\0\0\xFE\xFF", "UTF-32"),
    (b"\xFF\xFE", "UTF-16"),
    (b"\xFE\xFF", "UTF-16"),
];

/// The mark of UTF-16 after it was decoded as Latin-1, or with replacement characters.
const MANGLED_MARKS: [&str; 3] = ["\u{FF}\u{FE}", "\u{FE}\u{FF}", "\u{FFFD}\u{FFFD}"];

/// The mark of UTF-8 after it was decoded as Latin-1.
const MANGLED_UTF8_MARK: &str = "\u{EF}\u{BB}\u{BF}";

/// How far to look for the zero bytes that give an encoding or a binary file away.
const SAMPLE: usize = 256;

/// More zero bytes than any text has in a row, in any encoding.
const ZEROED: &str = "\0\0\0\0\0\0\0\0";

#[cold]
pub(crate) fn not_utf8(bytes: &[u8], valid_up_to: usize) -> Error {
    if let Some(name) = wide_encoding(bytes) {
        return wide(name).with_span_in_bytes(bytes, 0);
    }
    // The hosts pass a lone surrogate in one of their strings as these three bytes.
    if let [0xED, high @ 0xA0..=0xBF, low @ 0x80..=0xBF, ..] = bytes[valid_up_to..] {
        let unit = 0xD000 | u16::from(high & 0x3F) << 6 | u16::from(low & 0x3F);
        let message = format!("the text is not UTF-8: found a lone surrogate (U+{unit:04X})");
        let hint = "was a string cut in the middle of an emoji, or read from a legacy code page?";
        let error = Error::new(ErrorKind::Encoding, message).with_hint(hint);
        return error.with_span_in_bytes(bytes, valid_up_to);
    }
    let message = format!("the text is not UTF-8: found the byte 0x{:02X}", bytes[valid_up_to]);
    let is_cut_short =
        str::from_utf8(&bytes[valid_up_to..]).is_err_and(|it| it.error_len().is_none());
    let hint = if bytes.iter().take(SAMPLE).any(|&byte| byte == 0) {
        "this looks like a binary file; check that it is the right one"
    } else if is_cut_short && bytes.len() - valid_up_to > 1 {
        "it ends inside a character: check that the file is complete, and saved as UTF-8"
    } else {
        "save the file as UTF-8; it may be in a legacy code page, such as Windows-1252 or Shift JIS"
    };
    Error::new(ErrorKind::Encoding, message).with_hint(hint).with_span_in_bytes(bytes, valid_up_to)
}

/// UTF-16 of plain ASCII is also valid UTF-8, so it gets as far as the parser.
pub(super) fn misread(cursor: Cursor<'_>) -> Option<Error> {
    let (text, at) = (cursor.text, cursor.at);
    let start = &text[cursor.text_start()..];
    if start.starts_with(MANGLED_UTF8_MARK) {
        let message = "the text starts with a UTF-8 byte-order mark that was decoded as Latin-1";
        let error = cursor.error(ErrorKind::Encoding, MANGLED_UTF8_MARK.len(), message);
        return Some(error.with_hint("read the file as UTF-8, or pass its bytes"));
    }
    let unmarked = MANGLED_MARKS.iter().find_map(|mark| start.strip_prefix(mark)).unwrap_or(start);
    if let Some(name) = wide_encoding(unmarked.as_bytes()) {
        return Some(wide(name).with_span(text, 0..0));
    }
    if cursor.character() != Some('\0') {
        return None;
    }
    if cursor.rest().starts_with(ZEROED) {
        let message = "found a run of zero bytes: the file is damaged, or binary";
        let hint = "a crash or a power cut leaves such files; restore it from a copy";
        return Some(cursor.syntax(ZEROED.len(), message).with_hint(hint));
    }
    // Windows PowerShell's `>>` appends UTF-16 to any file.
    let name = wide_encoding(&text.as_bytes()[at.checked_sub(1)?..])?;
    let message = format!("the text changes from UTF-8 to {name} here");
    let hint = "write this part again as UTF-8; `>>` in Windows PowerShell appends UTF-16";
    Some(cursor.error(ErrorKind::Encoding, 1, message).with_hint(hint))
}

fn wide(name: &str) -> Error {
    Error::new(ErrorKind::Encoding, format!("the text is {name}, not UTF-8"))
        .with_hint(SAVE_AS_UTF8)
}

fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    let marked = MARKS.iter().find(|(mark, _)| bytes.starts_with(mark));
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let has_units = |size: usize| [0, size - 1].iter().any(|&low| is_ascii_in(sample, size, low));
    let unmarked = [(4, "UTF-32"), (2, "UTF-16")].into_iter().find(|&(size, _)| has_units(size));
    marked.map(|mark| mark.1).or(unmarked.map(|unit| unit.1))
}

/// Whether three units of `size` bytes are ASCII, with the value in byte `low`. One must be the
/// first unit or the first `=`, or else the text may have begun as UTF-8.
fn is_ascii_in(sample: &[u8], size: usize, low: usize) -> bool {
    let is_ascii = |unit: &[u8]| {
        (unit[low].is_ascii_graphic() || unit[low].is_ascii_whitespace())
            && unit.iter().filter(|&&byte| byte == 0).count() == size - 1
    };
    let units = || sample.chunks_exact(size);
    let leading = [units().next(), units().find(|unit| unit.contains(&b'='))];
    leading.into_iter().flatten().any(is_ascii) && units().filter(|it| is_ascii(it)).count() >= 3
}
