//! The four forms of string.

use std::ops::Range;

use super::Parser;
use super::fault::{Problem, Step, Stopped};
use crate::scan;
use crate::tree::node::{NodeId, Tag};

pub(super) struct ReadString {
    /// A range of the source, or if `escaped` of the arena's unescaped text.
    pub text: Range<usize>,
    pub escaped: bool,
    /// The offset after the closing quote.
    pub end: usize,
}

/// The text of a string so far. Nothing is copied until it first differs from the source.
struct Pending {
    /// The start of the source that is not copied yet.
    from: usize,
    /// Where the copy starts in the unescaped text, once there is one.
    copy: Option<usize>,
}

impl Parser<'_> {
    /// string
    #[inline(never)]
    pub(super) fn string(&mut self, open: usize, quote: u8, id: NodeId) -> Step {
        let read = match self.window(open) == Some(&[quote; 3]) {
            true => self.multi_line_string(open, quote)?,
            false => self.one_line_string(open, quote)?,
        };
        let tag = if read.escaped { Tag::EscapedString } else { Tag::String };
        self.set(id, tag, [read.text.start as u32, read.text.len() as u32]);
        Ok(read.end)
    }

    /// basic-string / literal-string
    #[inline(always)]
    pub(super) fn one_line_string(&mut self, open: usize, quote: u8) -> Step<ReadString> {
        let mut pending = Pending { from: open + 1, copy: None };
        let mut at = open + 1;
        loop {
            at = self.skip_plain(at, quote);
            match self.peek(at) {
                b'\'' if self.grammar.escaped_quotes && self.peek(at - 1) == b'\\' => {
                    self.drop_source(&mut pending, at - 1..at);
                    at += 1;
                }
                b'"' | b'\'' => return Ok(self.finish(pending, at, at + 1)),
                b'\t' => at += 1,
                b'\\' => at = self.escape(&mut pending, at, open)?,
                _ => return Err(self.broken_string(open, at)),
            }
        }
    }

    /// ml-basic-string / ml-literal-string
    fn multi_line_string(&mut self, open: usize, quote: u8) -> Step<ReadString> {
        let mut at = self.newline(open + 3).unwrap_or(open + 3);
        let mut pending = Pending { from: at, copy: None };
        loop {
            at = self.skip_plain(at, quote);
            match self.peek(at) {
                b'"' | b'\'' => {
                    // Up to two quotes before the closing three are text.
                    let run = (at..at + 5).take_while(|&at| self.peek(at) == quote).count();
                    at += run;
                    if run >= 3 {
                        return Ok(self.finish(pending, at - 3, at));
                    }
                }
                b'\t' | b'\n' => at += 1,
                b'\r' if self.peek(at + 1) == b'\n' => {
                    self.drop_source(&mut pending, at..at + 1);
                    at += 2;
                }
                b'\\' if self.newline(self.skip_spaces(at + 1)).is_some() => {
                    let mut end = self.skip_spaces(at + 1);
                    while let Some(next_line) = self.newline(end) {
                        end = self.skip_spaces(next_line);
                    }
                    self.drop_source(&mut pending, at..end);
                    at = end;
                }
                b'\\' => at = self.escape(&mut pending, at, open)?,
                _ => return Err(self.broken_string(open, at)),
            }
        }
    }

    #[inline(always)]
    fn skip_plain(&self, at: usize, quote: u8) -> usize {
        match quote {
            b'"' => scan::basic_string(self.bytes(), at),
            _ => scan::literal_string(self.bytes(), at),
        }
    }

    /// escaped
    fn escape(&mut self, pending: &mut Pending, at: usize, open: usize) -> Step {
        let letter = self.peek(at + 1);
        let digits = match letter {
            b'x' => 2,
            b'u' => 4,
            b'U' => 8,
            _ => 0,
        };
        let end = at + 2 + digits;
        let character = match letter {
            b'"' | b'\\' => Some(char::from(letter)),
            b'b' => Some('\u{8}'),
            b'e' => Some('\u{1B}'),
            b'f' => Some('\u{C}'),
            b'n' => Some('\n'),
            b'r' => Some('\r'),
            b't' => Some('\t'),
            b'x' | b'u' | b'U' => (at + 2..end)
                .try_fold(0, |code, at| Some(code << 4 | char::from(self.peek(at)).to_digit(16)?))
                .and_then(char::from_u32),
            _ => None,
        };
        let Some(character) = character else {
            return Err(self.stop_at(Problem::InvalidEscape { open }, at));
        };
        match letter {
            b'e' => self.require_v1_1("the escape `\\e`", at..end)?,
            b'x' => self.require_v1_1("the escape `\\xHH`", at..end)?,
            _ => {}
        }
        self.drop_source(pending, at..end);
        self.arena.unescaped.push(character);
        Ok(end)
    }

    /// Copies the source up to `dropped`, and goes on after it.
    #[inline]
    fn drop_source(&mut self, pending: &mut Pending, dropped: Range<usize>) {
        pending.copy.get_or_insert(self.arena.unescaped.len());
        self.arena.unescaped.push_str(&self.text[pending.from..dropped.start]);
        pending.from = dropped.end;
    }

    #[inline(always)]
    fn finish(&mut self, mut pending: Pending, text_end: usize, end: usize) -> ReadString {
        let Some(copy) = pending.copy else {
            return ReadString { text: pending.from..text_end, escaped: false, end };
        };
        self.drop_source(&mut pending, text_end..end);
        ReadString { text: copy..self.arena.unescaped.len(), escaped: true, end }
    }

    #[cold]
    fn broken_string(&mut self, open: usize, at: usize) -> Stopped {
        match at == self.text.len() || self.newline(at).is_some() {
            true => self.stop_at(Problem::Unclosed { open }, at),
            false => self.stop_at(Problem::ControlInString { open }, at),
        }
    }
}
