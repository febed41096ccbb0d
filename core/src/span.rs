//! Places in a text.

use std::ops::Range;

use crate::input::BYTE_ORDER_MARK;

/// A stretch of text, with the line and column of its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Span {
    /// The offset in bytes of the start.
    pub start: usize,
    /// The offset in bytes just after the end.
    pub end: usize,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1. A byte-order mark does not count.
    pub column: usize,
}

impl Span {
    /// The bytes, to slice the text with.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

pub(crate) fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

/// Finds lines and columns by reading on from the last place that it was asked for.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    offset: usize,
    line: usize,
    column: usize,
}

impl Locator {
    /// A locator at the start of `text`.
    pub fn new(text: &str) -> Self {
        let offset = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self { offset, line: 1, column: 1 }
    }

    /// A locator at `offset`, where the line with the number `line` starts.
    pub(crate) fn at_line(offset: usize, line: usize) -> Self {
        Self { offset, line, column: 1 }
    }

    /// Places `range` in the same `text`. Going backwards starts again from the top.
    pub fn span(&mut self, text: &str, range: Range<usize>) -> Span {
        if range.start < self.offset {
            *self = Self::new(text);
        }
        let mut passed = text.as_bytes().get(self.offset..range.start).unwrap_or_default();
        self.offset += passed.len();
        if let Some(last_break) = passed.iter().rposition(|&byte| byte == b'\n') {
            self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
            self.column = 1;
            passed = &passed[last_break + 1..];
        }
        self.column += count_characters(passed);
        Span { start: range.start, end: range.end, line: self.line, column: self.column }
    }
}
