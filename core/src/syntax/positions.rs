//! Lines and columns for offsets that come in the order of the text.
//!
//! A `Locator` looks at each byte that it passes. With two offsets to a node that would take longer
//! than parsing, so this looks for each line end once, and in ASCII text only subtracts.

use crate::input::text_start;
use crate::scan;
use crate::span::count_characters;

pub(super) struct Positions<'s> {
    bytes: &'s [u8],
    is_ascii: bool,
    offset: usize,
    line: u32,
    column: u32,
    /// The line feed that ends the line of `offset`, or the end of the text.
    line_end: usize,
}

impl<'s> Positions<'s> {
    pub fn new(text: &'s str) -> Self {
        let (bytes, offset) = (text.as_bytes(), text_start(text));
        let (is_ascii, line_end) = (bytes[offset..].is_ascii(), line_end(bytes, offset));
        Self { bytes, is_ascii, offset, line: 1, column: 1, line_end }
    }

    /// The line and column of `offset`.
    #[inline]
    pub fn of(&mut self, offset: usize) -> [u32; 2] {
        while self.line_end < offset {
            (self.offset, self.line, self.column) = (self.line_end + 1, self.line + 1, 1);
            self.line_end = line_end(self.bytes, self.offset);
        }
        let passed = self.bytes.get(self.offset..offset).unwrap_or_default();
        self.offset += passed.len();
        self.column += if self.is_ascii { passed.len() } else { count_characters(passed) } as u32;
        [self.line, self.column]
    }
}

/// The next line feed, or the end of the text.
#[inline]
fn line_end(bytes: &[u8], from: usize) -> usize {
    let mut end = scan::comment(bytes, from);
    while bytes.get(end).is_some_and(|&control| control != b'\n') {
        end = scan::comment(bytes, end + 1);
    }
    end
}

/// Where the comment at `start` ends: before the LF or CRLF of its line.
#[inline]
pub(crate) fn comment_end(text: &str, start: usize) -> usize {
    let end = line_end(text.as_bytes(), start);
    end - usize::from(text.as_bytes()[end - 1..].starts_with(b"\r\n"))
}
