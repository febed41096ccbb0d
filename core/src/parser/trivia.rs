//! Spaces, comments and line ends.

use super::Parser;
use super::fault::{Problem, Step};
use crate::scan;

impl Parser<'_> {
    /// ws
    #[inline(always)]
    pub(super) fn skip_spaces(&self, mut at: usize) -> usize {
        // Mostly there are none, which one comparison tells.
        if self.peek(at) > b' ' {
            return at;
        }
        while matches!(self.peek(at), b' ' | b'\t') {
            at += 1;
        }
        at
    }

    /// newline: the offset after it, if one is at `at`.
    #[inline(always)]
    pub(super) fn newline(&self, at: usize) -> Option<usize> {
        match self.peek(at) {
            b'\n' => Some(at + 1),
            b'\r' if self.peek(at + 1) == b'\n' => Some(at + 2),
            _ => None,
        }
    }

    /// comment, up to its line end.
    #[inline]
    pub(super) fn comment(&mut self, start: usize) -> Step {
        let mut end = scan::comment(self.bytes(), start + 1);
        while self.peek(end) == b'\t' {
            end = scan::comment(self.bytes(), end + 1);
        }
        if self.newline(end).is_none() && end < self.text.len() {
            return Err(self.stop_at(Problem::ControlInComment, end));
        }
        Ok(end)
    }

    /// ws [ comment ] newline, or the end of the text, after what starts at `value`.
    #[inline(always)]
    pub(super) fn line_end(&mut self, at: usize, value: usize) -> Step {
        if self.peek(at) == b'\n' { Ok(at + 1) } else { self.padded_line_end(at, value) }
    }

    fn padded_line_end(&mut self, at: usize, value: usize) -> Step {
        let mut at = self.skip_spaces(at);
        if self.peek(at) == b'#' {
            at = self.comment(at)?;
        }
        match self.newline(at) {
            Some(next) => Ok(next),
            None if at == self.text.len() => Ok(at),
            None => Err(self.stop_at(Problem::ExpectedLineEnd { value }, at)),
        }
    }

    /// ws-comment-newline
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn skip_trivia(&mut self, mut at: usize) -> Step {
        loop {
            let byte = self.peek(at);
            if byte > b' ' && byte != b'#' {
                return Ok(at);
            } else if byte == b' ' {
                at += 1;
            } else if let Some(next_line) = self.newline(at) {
                at = self.skip_indent(next_line);
            } else if byte == b'#' {
                at = self.comment(at)?;
            } else if byte == b'\t' {
                at += 1;
            } else {
                return Ok(at);
            }
        }
    }

    /// Skips up to eight spaces in one step.
    #[inline(always)]
    fn skip_indent(&self, at: usize) -> usize {
        let Some(&bytes) = self.window(at) else { return at };
        let others = u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b' '; 8]);
        at + others.trailing_zeros() as usize / 8
    }
}
