//! Keys, and the tables that dotted keys make.

use super::Parser;
use super::fault::{Definition, Problem, Step, Stopped};
use super::marks::Piece;
use crate::scan;
use crate::tree::arena::Arena;
use crate::tree::node::{Key, Node, NodeId, Tag};

/// The table that keys are being read into.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub table: NodeId,
    /// The length of the table's path.
    pub depth: u32,
    /// One of 64 bits for each key in the table: a key whose bit is clear needs no search.
    seen: u64,
}

impl Scope {
    #[inline(always)]
    pub fn empty(table: NodeId, depth: u32) -> Self {
        Self { table, depth, seen: 0 }
    }

    #[inline(always)]
    pub fn with_unknown_keys(table: NodeId, depth: u32) -> Self {
        Self { table, depth, seen: u64::MAX }
    }

    /// Notes a key by its first and last bytes, and tells whether the table may have had it.
    #[inline(always)]
    fn note(&mut self, first: u8, last: u8, len: usize) -> bool {
        let bit = 1 << ((usize::from(first) * 5 + usize::from(last) * 3 + len * 11) % 64);
        let was_set = self.seen & bit != 0;
        self.seen |= bit;
        was_set
    }

    /// Once the table has an index, every key must be claimed so that it enters that index.
    #[inline(always)]
    fn follow_index(&mut self, arena: &Arena) {
        if arena[self.table].is_indexed() {
            self.seen = u64::MAX;
        }
    }
}

/// Where the value after a key goes.
struct Target {
    table: NodeId,
    /// The length of the value's path.
    depth: u32,
    /// The last part of the key.
    key: Key,
    value_start: usize,
}

/// A key and value that were read.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: NodeId,
    pub end: usize,
}

impl Parser<'_> {
    /// simple-key
    #[inline(always)]
    pub(super) fn simple_key(&mut self, start: usize, open: Option<usize>) -> Step<(Key, usize)> {
        let end = scan::bare_key(self.bytes(), start);
        if (1..usize::from(Key::SPILLED)).contains(&(end - start)) {
            Ok((Key { start: start as u32, len: (end - start) as u16, quoted: false }, end))
        } else {
            self.unusual_key(start, end, open)
        }
    }

    /// simple-key, as a part of a header or of an entry's key.
    #[inline(always)]
    pub(super) fn key_part<const MARKS: bool>(
        &mut self,
        start: usize,
        open: Option<usize>,
    ) -> Step<(Key, usize)> {
        let (key, end) = self.simple_key(start, open)?;
        self.mark::<MARKS>(Piece::KeyPart(key), start..end);
        Ok((key, end))
    }

    /// quoted-key, or a bare key too long for a node.
    #[inline(never)]
    fn unusual_key(
        &mut self,
        start: usize,
        bare_end: usize,
        open: Option<usize>,
    ) -> Step<(Key, usize)> {
        let (text, end) = match self.peek(start) {
            _ if bare_end > start => (start..bare_end, bare_end),
            quote @ (b'"' | b'\'') => {
                let read = self.one_line_string(start, quote)?;
                if read.escaped {
                    return Ok((self.arena.spill_key(start..read.end, read.text.start), read.end));
                }
                (read.text, read.end)
            }
            _ => return Err(self.stop_at(Problem::ExpectedKey { open }, start)),
        };
        if text.len() < usize::from(Key::SPILLED) {
            return Ok((
                Key { start: text.start as u32, len: text.len() as u16, quoted: true },
                end,
            ));
        }
        let text_start = self.arena.unescaped.len();
        self.arena.unescaped.push_str(&self.text[text]);
        Ok((self.arena.spill_key(start..end, text_start), end))
    }

    /// keyval. `open` is the brace of the inline table, if it is in one.
    #[inline(always)]
    pub(super) fn key_value<const MARKS: bool>(
        &mut self,
        start: usize,
        scope: &mut Scope,
        open: Option<usize>,
    ) -> Step<Entry> {
        let Target { table, depth, key, value_start } =
            match self.usual_key::<MARKS>(start, scope)? {
                Some(target) => target,
                None => self.any_key::<MARKS>(start, scope, open)?,
            };
        let node = self.arena.nodes.len() as NodeId;
        let end = match self.value::<MARKS>(value_start, table, key, depth) {
            Ok(end) => end,
            Err(Stopped) => {
                let end = self.empty_value(value_start, open)?;
                self.mark::<MARKS>(Piece::Scalar(node), end..end);
                end
            }
        };
        Ok(Entry { node, end })
    }

    /// key keyval-sep, if written as most are: one bare part, and one space on each side of `=`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn usual_key<const MARKS: bool>(
        &mut self,
        start: usize,
        scope: &mut Scope,
    ) -> Step<Option<Target>> {
        let Some(line) = self.window::<{ scan::SHORT_KEY + 3 }>(start) else { return Ok(None) };
        let Some(len @ 1..) = scan::short_bare_key(line) else { return Ok(None) };
        let is_usual = scan::window(line, len).is_some_and(|after: &[u8; 4]| {
            u32::from_le_bytes(*after) << 8 == u32::from_le_bytes(*b"\0 = ") && after[3] > b' '
        });
        if !is_usual || scope.depth >= self.grammar.max_depth {
            return Ok(None);
        }
        let key = Key { start: start as u32, len: len as u16, quoted: false };
        self.mark::<MARKS>(Piece::KeyPart(key), start..start + len);
        if scope.note(line[0], line[len - 1], len) {
            self.claim_for_value(scope.table, key)?;
            scope.follow_index(&self.arena);
        }
        let (table, depth) = (scope.table, scope.depth + 1);
        Ok(Some(Target { table, depth, key, value_start: start + len + 3 }))
    }

    /// key keyval-sep
    #[inline(never)]
    fn any_key<const MARKS: bool>(
        &mut self,
        start: usize,
        scope: &mut Scope,
        open: Option<usize>,
    ) -> Step<Target> {
        let (mut key, mut key_end) = self.key_part::<MARKS>(start, open)?;
        let text = self.arena.key_bytes(self.text, key);
        let end_byte = |byte: Option<&u8>| byte.copied().unwrap_or(0);
        let mut may_exist = scope.note(end_byte(text.first()), end_byte(text.last()), text.len());
        let (mut table, mut depth) = (scope.table, scope.depth + 1);
        let value_start = loop {
            if depth > self.grammar.max_depth {
                return Err(self.stop(Problem::TooDeep, self.arena.key_spelling(key)));
            }
            let at = self.skip_spaces(key_end);
            match self.peek(at) {
                b'=' => break self.skip_spaces(at + 1),
                b'.' => table = self.dotted_table(table, key, may_exist)?,
                _ => {
                    let key = self.arena.key_spelling(key).start;
                    return Err(self.stop_at(Problem::ExpectedEquals { key }, at));
                }
            }
            (key, key_end) = self.key_part::<MARKS>(self.skip_spaces(at + 1), open)?;
            (may_exist, depth) = (true, depth + 1);
        };
        if may_exist {
            self.claim_for_value(table, key)?;
        }
        scope.follow_index(&self.arena);
        Ok(Target { table, depth, key, value_start })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn claim_for_value(&mut self, table: NodeId, key: Key) -> Step<()> {
        match self.claim(table, key) {
            Some(first) => Err(self.conflict(first, Definition::Value, key)),
            None => Ok(()),
        }
    }

    /// The extension that takes a missing value as the null which `value` left behind.
    #[cold]
    fn empty_value(&mut self, at: usize, open: Option<usize>) -> Step {
        let line_ends =
            self.peek(at) == b'#' || self.newline(at).is_some() || at == self.text.len();
        let missing = self.fault.problem == Problem::ExpectedValue && line_ends;
        if !(missing && self.grammar.empty_values && open.is_none()) {
            return Err(Stopped);
        }
        self.fault.node = None;
        Ok(at)
    }

    /// The table that a part of a dotted key names, made if need be.
    #[inline(always)]
    fn dotted_table(&mut self, parent: NodeId, key: Key, may_exist: bool) -> Step<NodeId> {
        let Some(found) = may_exist.then(|| self.claim(parent, key)).flatten() else {
            let start = self.arena.key_spelling(key).start;
            return self.push(parent, Node::new(key, Tag::DottedTable, start));
        };
        match self.arena[found].tag {
            // A header's parents are not defined yet, so dotted keys may still define them.
            Tag::DottedTable | Tag::ImplicitTable => self.arena[found].tag = Tag::DottedTable,
            _ => return Err(self.conflict(found, Definition::DottedParent, key)),
        }
        Ok(found)
    }

    /// The child of `table` that has `key`. If there is none, it must be the next node pushed.
    #[inline(always)]
    pub(super) fn claim(&mut self, table: NodeId, key: Key) -> Option<NodeId> {
        // A part of a header or of a dotted key has often just made the table.
        if self.arena[table].child_count() == 0 {
            return None;
        }
        self.arena.claim(self.text, table, key)
    }

    #[cold]
    pub(super) fn conflict(&mut self, first: NodeId, by: Definition, key: Key) -> Stopped {
        self.stop(Problem::Conflict { first, by }, self.arena.key_spelling(key));
        self.blame(first)
    }
}
