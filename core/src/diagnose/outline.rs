//! A forgiving look at text that the parser never reached, or did not keep track of.

use std::ops::Range;

use super::search::{BARE, BLANKS, LETTERS, Search};

/// The brackets, braces, commas and strings of a text, outside its comments.
pub(super) struct Landmarks<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Landmarks<'a> {
    pub fn new(text: &'a str, from: usize) -> Self {
        Self { bytes: text.as_bytes(), at: from }
    }

    /// The next one, if it starts before `end`.
    pub fn next_before(&mut self, end: usize) -> Option<(u8, Range<usize>)> {
        while self.at < end {
            let (start, first) = (self.at, self.bytes[self.at]);
            self.at = match first {
                b'#' => self.line_end(),
                b'"' | b'\'' => self.string_end(first),
                _ => start + 1,
            };
            if b"[]{},\"'".contains(&first) {
                return Some((first, start..self.at));
            }
        }
        None
    }

    fn line_end(&self) -> usize {
        self.at + self.bytes[self.at..].iter().take_while(|&&byte| byte != b'\n').count()
    }

    /// A one-line string that is not closed ends with its line.
    fn string_end(&self, quote: u8) -> usize {
        let is_triple = |at: usize| self.bytes[at..].starts_with(&[quote; 3]);
        let multi_line = is_triple(self.at);
        let mut at = self.at + if multi_line { 3 } else { 1 };
        while let Some(&byte) = self.bytes.get(at) {
            match byte {
                b'\\' if quote == b'"' && matches!(self.bytes.get(at + 1), Some(b'"' | b'\\')) => {
                    at += 1;
                }
                b'\n' if !multi_line => return at,
                _ if byte != quote => {}
                _ if !multi_line => return at + 1,
                _ if is_triple(at) => {
                    return at
                        + self.bytes[at..].iter().take(5).take_while(|&&it| it == quote).count();
                }
                _ => {}
            }
            at += 1;
        }
        self.bytes.len()
    }
}

impl Iterator for Landmarks<'_> {
    /// The first byte, and the whole extent.
    type Item = (u8, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        self.next_before(self.bytes.len())
    }
}

/// Whether the `[` or `{` at `open` has a partner before the next header.
pub(super) fn is_ever_closed(text: &str, open: usize) -> bool {
    let pair = if text[open..].starts_in("[") { *b"[]" } else { *b"{}" };
    let is_at_header = |at: usize| {
        let line = || text[at..].up_to("\n");
        at > open && text[..at].ends_in("\n") && is_header(line()) && is_named_header(line())
    };
    let mut depth = 0usize;
    Landmarks::new(text, open).take_while(|(_, range)| !is_at_header(range.start)).any(
        |(mark, _)| {
            depth = depth + usize::from(mark == pair[0]) - usize::from(mark == pair[1]);
            depth == 0
        },
    )
}

/// What follows the key that `line` starts with, and the blanks after it.
pub(super) fn after_key(mut line: &str) -> Option<&str> {
    loop {
        line = line.skip_any(BLANKS);
        let rest = match line.chars().next()? {
            quote @ ('"' | '\'') => line[1..].cut(quote)?.1,
            _ if line.starts_in(BARE) => line.skip_any(BARE),
            _ => return None,
        };
        match rest.skip_any(BLANKS).strip_prefix('.') {
            Some(more) => line = more,
            None => return Some(rest.skip_any(BLANKS)),
        }
    }
}

/// Whether `line` starts with `key =`.
pub(super) fn is_key_value(line: &str) -> bool {
    after_key(line).is_some_and(|rest| rest.starts_in("="))
}

/// Whether `line` is `[key]` or `[[key]]`, with at most a comment after it.
pub(super) fn is_header(line: &str) -> bool {
    let inside = line.skip_any(BLANKS).strip_prefix('[');
    let closed = inside.and_then(|it| after_key(it.skip_any("["))?.strip_prefix(']'));
    closed.is_some_and(|rest| is_blank(rest.skip_any("]")))
}

/// Whether `line` is a header, whole or with brackets missing, that cannot be a part of an array.
pub(super) fn is_named_header(line: &str) -> bool {
    let (openers, name) = line.skip_any(BLANKS).split_run("[");
    let Some((closers, rest)) = after_key(name).map(|rest| rest.split_run("]")) else {
        return false;
    };
    let is_value =
        !name.starts_in(LETTERS) || name.split_run(BARE).0.is_among("true false inf nan");
    !is_value && is_blank(rest) && openers.len() + closers.len() > 0
}

/// Whether `line` holds at most a comment.
pub(super) fn is_blank(line: &str) -> bool {
    matches!(line.skip_any(BLANKS).chars().next(), None | Some('#' | '\r' | '\n'))
}

/// Whether `line` could stand at the top level of a document.
pub(super) fn is_statement(line: &str) -> bool {
    is_key_value(line) || is_header(line)
}

/// The lines after the one that `text` starts in, but for blank ones and comments.
pub(super) fn later_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().skip(1).filter(|line| !is_blank(line))
}
