//! Keys, strings and comments: the places where users' text enters the output.

use crate::scan;

/// Writes one part of a key, in quotes if it needs them.
pub(crate) fn write_key(out: &mut String, key: &str) {
    if !scan::append_bare_key(out, "", key, "") {
        write_basic(out, key);
    }
}

/// Writes a string in the form asked for, or in the basic form if the text has no literal one.
#[inline]
pub(crate) fn write_string(
    out: &mut String,
    text: &str,
    literal: bool,
    multiline: bool,
    newline: &str,
) {
    if multiline {
        write_multiline(out, text, literal, newline);
    } else if literal {
        write_literal(out, text);
    } else {
        write_basic(out, text);
    }
}

#[inline(never)]
fn write_literal(out: &mut String, text: &str) {
    if text.bytes().any(|byte| byte == b'\'' || is_forbidden(byte)) {
        write_basic(out, text);
    } else {
        out.extend(["'", text, "'"]);
    }
}

pub(super) fn write_basic(out: &mut String, text: &str) {
    if !scan::append_plain(out, "\"", text, "\"") {
        write_escaped(out, text);
    }
}

#[inline(never)]
fn write_escaped(out: &mut String, text: &str) {
    out.push('"');
    let mut written = 0;
    loop {
        let stop = scan::basic_string(text.as_bytes(), written);
        out.push_str(&text[written..stop]);
        let Some(&byte) = text.as_bytes().get(stop) else { break };
        write_escape(out, byte);
        written = stop + 1;
    }
    out.push('"');
}

#[inline(never)]
fn write_multiline(out: &mut String, text: &str, literal: bool, newline: &str) {
    // A carriage return has no literal form: before a line feed it would be lost on reading.
    let literal = literal
        && !text.as_bytes().windows(3).any(|bytes| bytes == b"'''")
        && !text.bytes().any(|byte| byte != b'\n' && is_forbidden(byte));
    let quotes = if literal { "'''" } else { "\"\"\"" };
    out.push_str(quotes);
    if text.contains('\n') {
        out.push_str(newline);
    }
    let bytes = text.as_bytes();
    let mut written = 0;
    loop {
        let stop = scan::basic_string(bytes, written);
        out.push_str(&text[written..stop]);
        let Some(&byte) = bytes.get(stop) else { break };
        match byte {
            b'\n' => out.push_str(newline),
            _ if literal || byte == b'\t' => out.push(char::from(byte)),
            b'"' if stop + 1 < bytes.len() && !bytes[..stop].ends_with(b"\"\"") => out.push('"'),
            _ => write_escape(out, byte),
        }
        written = stop + 1;
    }
    out.push_str(quotes);
}

/// Only the escapes of TOML 1.0: no `\e` and no `\xHH`.
fn write_escape(out: &mut String, byte: u8) {
    out.push('\\');
    match byte {
        b'"' | b'\\' => out.push(char::from(byte)),
        b'\n' => out.push('n'),
        b'\t' => out.push('t'),
        b'\r' => out.push('r'),
        0x08 => out.push('b'),
        0x0C => out.push('f'),
        _ => {
            out.push_str("u00");
            out.extend([byte >> 4, byte & 0xF].map(super::number::digit));
        }
    }
}

/// The control characters that may stand neither in a comment nor in a literal string.
fn is_forbidden(byte: u8) -> bool {
    byte.is_ascii_control() && byte != b'\t'
}

/// Writes each line of `text` as a whole comment line, its line end included.
pub(crate) fn write_comment_lines(out: &mut String, text: &str, indent: &str, newline: &str) {
    for line in lines(text) {
        out.push_str(indent);
        write_trailing_comment(out, line);
        out.push_str(newline);
    }
}

/// Writes `# text`, with spaces for its line breaks.
pub(crate) fn write_trailing_comment(out: &mut String, text: &str) {
    out.push('#');
    for line in lines(text).filter(|line| !line.is_empty()) {
        out.push(' ');
        for character in line.chars() {
            match u8::try_from(character) {
                Ok(byte) if is_forbidden(byte) => write_escape(out, byte),
                _ => out.push(character),
            }
        }
    }
}

/// Splits at LF, CRLF and a lone CR.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}
