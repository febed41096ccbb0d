//! Places in a text.

use std::ops::Range;

use crate::input::text_start;

/// A stretch of text, with the lines and columns of its start and its end.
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
    /// The line of the place just after the end.
    pub end_line: usize,
    /// The column of that place.
    pub end_column: usize,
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
        Self { offset: text_start(text), line: 1, column: 1 }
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
        let (line, column) = self.advance(text, range.start);
        let (end_line, end_column) = { *self }.advance(text, range.end);
        Span { start: range.start, end: range.end, line, column, end_line, end_column }
    }

    /// Reads on to `offset`, and gives its line and column.
    fn advance(&mut self, text: &str, offset: usize) -> (usize, usize) {
        let mut passed = text.as_bytes().get(self.offset..offset).unwrap_or_default();
        self.offset += passed.len();
        if let Some(last_break) = passed.iter().rposition(|&byte| byte == b'\n') {
            self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
            self.column = 1;
            passed = &passed[last_break + 1..];
        }
        self.column += count_characters(passed);
        (self.line, self.column)
    }
}

/// Finds lines and columns in any order, at a cost that does not grow with the length of a line.
#[derive(Debug)]
pub(crate) struct LineIndex {
    line_starts: Vec<u32>,
    /// The number of characters before each block of bytes.
    characters: Vec<u32>,
}

impl LineIndex {
    const BLOCK: usize = 256;

    pub fn new(text: &str) -> Self {
        let later = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [text_start(text)].into_iter().chain(later).map(|at| at as u32).collect();
        let mut characters = vec![0];
        for block in text.as_bytes().chunks(Self::BLOCK) {
            characters.push(characters[characters.len() - 1] + count_characters(block) as u32);
        }
        Self { line_starts, characters }
    }

    /// Places `range` in the same `text`.
    pub fn span(&self, text: &str, Range { start, end }: Range<usize>) -> Span {
        let characters_before = |offset: usize| {
            let block = offset / Self::BLOCK;
            let rest = &text.as_bytes()[block * Self::BLOCK..offset];
            self.characters[block] as usize + count_characters(rest)
        };
        let [(line, column), (end_line, end_column)] = [start, end].map(|offset| {
            let line = self.line_starts.partition_point(|&start| start as usize <= offset).max(1);
            let line_start = offset.min(self.line_starts[line - 1] as usize);
            (line, characters_before(offset) - characters_before(line_start) + 1)
        });
        Span { start, end, line, column, end_line, end_column }
    }
}
