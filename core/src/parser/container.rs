//! Values, and the two that hold others: arrays and inline tables.

use super::Parser;
use super::fault::{Problem, Step, Stopped};
use super::key::Scope;
use super::marks::Piece;
use crate::scan;
use crate::tree::node::{Key, Node, NodeId, Tag};

impl Parser<'_> {
    /// val, as the next child of `parent`. The node is added even on failure, to name the path.
    #[inline(always)]
    pub(super) fn value<const MARKS: bool>(
        &mut self,
        start: usize,
        parent: NodeId,
        key: Key,
        depth: u32,
    ) -> Step {
        let mut node = Node::new(key, Tag::Null, start);
        let first = self.peek(start);
        if first == b'"' {
            // Most values are plain strings: they get their node in one write.
            let close = scan::basic_string(self.bytes(), start + 1);
            if self.peek(close) == b'"' && close > start + 1 {
                node.tag = Tag::String;
                node.payload = [start as u32 + 1, (close - start - 1) as u32];
                let id = self.push(parent, node)?;
                self.mark::<MARKS>(Piece::Scalar(id), start..close + 1);
                return Ok(close + 1);
            }
        }
        let id = self.push(parent, node)?;
        self.fill::<MARKS>(id, start, first, depth)
    }

    /// Reads the value at `start`, whose first byte is `first`, into the node `id`.
    #[inline(always)]
    pub(super) fn fill<const MARKS: bool>(
        &mut self,
        id: NodeId,
        start: usize,
        first: u8,
        depth: u32,
    ) -> Step {
        let read = match first {
            b'[' => self.array::<MARKS>(start, id, depth),
            b'{' => self.inline_table::<MARKS>(start, id, depth),
            b'0'..=b'9' | b'+' | b'-' => self.number_or_datetime(start, id),
            b'"' | b'\'' => self.string(start, first, id),
            _ => self.word(start, id),
        };
        if MARKS
            && !matches!(first, b'[' | b'{')
            && let Ok(end) = read
        {
            self.mark::<MARKS>(Piece::Scalar(id), start..end);
        }
        read.map_err(|_| self.blame_value(id))
    }

    /// A text that is one value, with any trivia around it. The value becomes the node `root`.
    pub(super) fn lone_value(&mut self, from: usize, root: NodeId) -> Step<()> {
        let start = self.skip_trivia(from)?;
        if start == self.text.len() {
            return Err(self.stop_at(Problem::ExpectedValue, self.skip_spaces(from)));
        }
        self.arena[root].start = start as u32;
        let end = self.fill::<false>(root, start, self.peek(start), 0)?;
        let next_line = self.line_end(end, start)?;
        match self.skip_trivia(next_line)? {
            rest if rest == self.text.len() => Ok(()),
            rest => Err(self.stop_at(Problem::ExpectedTextEnd, rest)),
        }
    }

    #[cold]
    fn blame_value(&mut self, id: NodeId) -> Stopped {
        if self.arena[id].tag.is_container() {
            self.fault.container.get_or_insert(self.arena[id].start as usize);
        }
        self.blame(id)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, id: NodeId, tag: Tag, payload: [u32; 2]) {
        let node = &mut self.arena[id];
        (node.tag, node.payload) = (tag, payload);
    }

    /// boolean / special-float without a sign, or the extension's null.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(&mut self, start: usize, id: NodeId) -> Step {
        // No byte up to the comma can continue a word.
        let ends_at = |end| self.peek(end) <= b',';
        let (truth, end) = match self.window(start) {
            Some(word) if word == b"true" && ends_at(start + 4) => (1, start + 4),
            Some(word) if word == b"fals" && self.peek(start + 4) == b'e' && ends_at(start + 5) => {
                (0, start + 5)
            }
            _ => return self.any_word(start, id),
        };
        self.set(id, Tag::Boolean, [truth, 0]);
        Ok(end)
    }

    #[inline(never)]
    fn any_word(&mut self, start: usize, id: NodeId) -> Step {
        let end = scan::bare_key(self.bytes(), start);
        match self.bytes().get(start..end).unwrap_or_default() {
            b"true" => self.set(id, Tag::Boolean, [1, 0]),
            b"false" => self.set(id, Tag::Boolean, [0, 0]),
            b"inf" | b"nan" => return self.number_or_datetime(start, id),
            b"null" | b"nil" | b"NULL" | b"NIL" if self.grammar.null => {}
            _ => return Err(self.stop_at(Problem::ExpectedValue, start)),
        }
        Ok(end)
    }

    /// array
    #[inline(never)]
    fn array<const MARKS: bool>(&mut self, open: usize, id: NodeId, depth: u32) -> Step {
        self.arena[id].tag = Tag::Array;
        self.mark::<MARKS>(Piece::Opener, open..open + 1);
        let mut at = open + 1;
        loop {
            let value = self.skip_trivia(at)?;
            match self.peek(value) {
                b']' => return Ok(self.closer::<MARKS>(value)),
                0 if value == self.text.len() => {
                    return Err(self.stop_at(Problem::Unclosed { open }, value));
                }
                _ if depth >= self.grammar.max_depth => {
                    return Err(self.stop_at(Problem::TooDeep, value));
                }
                _ => at = self.value::<MARKS>(value, id, Key::default(), depth + 1)?,
            }
            if self.peek(at) != b',' {
                at = self.skip_trivia(at)?;
                match self.peek(at) {
                    b']' => return Ok(self.closer::<MARKS>(at)),
                    b',' => {}
                    _ => return Err(self.missing_comma(open, value, at)),
                }
            }
            at += 1;
        }
    }

    /// inline-table
    #[inline(never)]
    fn inline_table<const MARKS: bool>(&mut self, open: usize, id: NodeId, depth: u32) -> Step {
        self.arena[id].tag = Tag::InlineTable;
        self.mark::<MARKS>(Piece::Opener, open..open + 1);
        let mut scope = Scope::empty(id, depth);
        let mut at = self.skip_table_trivia(open + 1)?;
        if self.peek(at) == b'}' {
            return Ok(self.closer::<MARKS>(at));
        }
        loop {
            if at == self.text.len() {
                return Err(self.stop_at(Problem::Unclosed { open }, at));
            }
            let entry = self.key_value::<MARKS>(at, &mut scope, Some(open))?;
            let comma = self.skip_table_trivia(entry.end)?;
            match self.peek(comma) {
                b'}' => return Ok(self.closer::<MARKS>(comma)),
                b',' => at = self.skip_table_trivia(comma + 1)?,
                _ => {
                    return Err(self.missing_comma(
                        open,
                        self.arena[entry.node].start as usize,
                        comma,
                    ));
                }
            }
            if self.peek(at) == b'}' {
                self.require_v1_1("a trailing comma in an inline table", comma..comma + 1)?;
                return Ok(self.closer::<MARKS>(at));
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_table_trivia(&mut self, at: usize) -> Step {
        let at = self.skip_spaces(at);
        if self.peek(at) > b'#' { Ok(at) } else { self.skip_table_line_break(at) }
    }

    fn skip_table_line_break(&mut self, at: usize) -> Step {
        if self.peek(at) == b'#' || self.newline(at).is_some() {
            self.require_v1_1("a line break in an inline table", at..at)?;
        }
        self.skip_trivia(at)
    }

    #[cold]
    fn missing_comma(&mut self, open: usize, value: usize, at: usize) -> Stopped {
        match at == self.text.len() {
            true => self.stop_at(Problem::Unclosed { open }, at),
            false => self.stop_at(Problem::ExpectedComma { open, value }, at),
        }
    }
}
