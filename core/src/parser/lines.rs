//! The top level: lines, and the tables that headers open.

use super::fault::{Definition, Problem, Step};
use super::key::Scope;
use super::marks::Piece;
use super::{Line, Parser};
use crate::scan;
use crate::tree::node::{Key, Node, NodeId, Tag};

/// The last header. The next one mostly repeats its name, or all parts but the last, and then those
/// need not be looked up again.
#[derive(Clone, Copy, Default)]
pub(super) struct LastHeader {
    root: NodeId,
    /// Where its name starts.
    name: usize,
    /// The length of the name without its last part, the table that this leads to, and its depth.
    parent: (usize, NodeId, u32),
    /// For an array of tables: the length of the name with the closing brackets, and the array.
    array: Option<(usize, NodeId)>,
}

impl Parser<'_> {
    /// toml
    #[inline(never)] // As an argument, the parser is known not to overlap the nodes.
    pub(super) fn lines(&mut self, mut start: usize, root: NodeId) -> Step<()> {
        let mut scope = Scope::empty(root, 0);
        while start < self.text.len() {
            start =
                self.line::<false>(start, root, &mut scope).map_err(|_| self.blame(scope.table))?;
        }
        Ok(())
    }

    /// expression newline
    #[inline(always)]
    pub(super) fn line<const MARKS: bool>(
        &mut self,
        start: usize,
        root: NodeId,
        scope: &mut Scope,
    ) -> Step {
        let at = self.skip_spaces(start);
        match self.peek(at) {
            b'\n' => Ok(at + 1),
            b'#' => match scan::comment(self.bytes(), at + 1) {
                end if self.peek(end) == b'\n' => Ok(end + 1),
                _ => self.line_end(at, at),
            },
            b'[' => {
                let (opened, end) = self.header::<MARKS>(at, root).map_err(|_| self.blame(root))?;
                *scope = opened;
                self.record(opened.table, end);
                self.line_end(end, at)
            }
            b'\r' | 0 if self.newline(at).is_some() || at == self.text.len() => {
                self.line_end(at, at)
            }
            _ => {
                let entry = self.key_value::<MARKS>(at, scope, None)?;
                self.record(entry.node, entry.end);
                match self.peek(entry.end) {
                    b'\n' => Ok(entry.end + 1),
                    _ => self
                        .line_end(entry.end, self.arena[entry.node].start as usize)
                        .map_err(|_| self.blame(entry.node)),
                }
            }
        }
    }

    #[inline(always)]
    fn record(&mut self, node: NodeId, end: usize) {
        if let Some(lines) = &mut self.recorded {
            lines.push(Line { node, end: end as u32 });
        }
    }

    /// std-table / array-table
    pub(super) fn header<const MARKS: bool>(
        &mut self,
        open: usize,
        root: NodeId,
    ) -> Step<(Scope, usize)> {
        let is_array = self.peek(open + 1) == b'[';
        let brackets = 1 + usize::from(is_array);
        let (name, last) = (self.skip_spaces(open + brackets), self.last_header);
        self.mark::<MARKS>(Piece::HeaderOpener, open..open + brackets);
        // A part that is not read again would get no mark.
        let repeats =
            |len| !MARKS && last.root == root && scan::repeats(self.bytes(), last.name, name, len);
        let (mut at, mut parent, mut depth) = match (last.array, last.parent) {
            (Some((len, array)), (_, _, depth)) if is_array && repeats(len) => {
                return Ok((Scope::empty(self.new_element(array, open)?, depth + 2), name + len));
            }
            (_, (len, parent, depth)) if len > 0 && repeats(len) => {
                (self.skip_spaces(name + len), parent, depth)
            }
            _ => (name, root, 0),
        };
        let mut last_part;
        let key = loop {
            last_part = at;
            let (key, end) = self.key_part::<MARKS>(at, Some(open))?;
            depth += 1;
            at = self.skip_spaces(end);
            let is_last = self.peek(at) != b'.';
            if depth + u32::from(is_last && is_array) > self.grammar.max_depth {
                return Err(self.stop(Problem::TooDeep, self.arena.key_spelling(key)));
            }
            if is_last {
                break key;
            }
            parent = self.header_parent(parent, key, open)?;
            if self.arena[parent].tag == Tag::ArrayOfTables {
                (parent, depth) = (self.arena[parent].last_child(), depth + 1);
            }
            at = self.skip_spaces(at + 1);
        };
        if self.peek(at) != b']' || (is_array && self.peek(at + 1) != b']') {
            return Err(self.stop_at(Problem::ExpectedHeaderEnd { open }, at));
        }
        let end = at + brackets;
        let (scope, array) = if is_array {
            let array = self.array_of_tables(parent, key, open)?;
            (Scope::empty(self.new_element(array, open)?, depth + 1), Some((end - name, array)))
        } else {
            (self.table(parent, key, open, depth)?, None)
        };
        let parent = (last_part - name, parent, depth - 1);
        self.last_header = LastHeader { root, name, parent, array };
        self.mark::<MARKS>(Piece::HeaderCloser, at..end);
        Ok((scope, end))
    }

    #[inline(always)]
    fn header_parent(&mut self, parent: NodeId, key: Key, open: usize) -> Step<NodeId> {
        let Some(found) = self.claim(parent, key) else {
            return self.push(parent, Node::new(key, Tag::ImplicitTable, open));
        };
        match self.arena[found].tag {
            Tag::HeaderTable | Tag::ImplicitTable | Tag::DottedTable | Tag::ArrayOfTables => {
                Ok(found)
            }
            _ => Err(self.conflict(found, Definition::HeaderParent, key)),
        }
    }

    #[inline(always)]
    fn table(&mut self, parent: NodeId, key: Key, open: usize, depth: u32) -> Step<Scope> {
        let Some(found) = self.claim(parent, key) else {
            let table = self.push(parent, Node::new(key, Tag::HeaderTable, open))?;
            return Ok(Scope::empty(table, depth));
        };
        let node = &mut self.arena[found];
        match node.tag {
            Tag::ImplicitTable => {
                (node.tag, node.start) = (Tag::HeaderTable, open as u32);
                node.set_key(key);
            }
            Tag::HeaderTable if self.grammar.duplicate_tables => {}
            // A document could not edit a table that has both forms.
            Tag::DottedTable if self.grammar.duplicate_tables && self.recorded.is_none() => {}
            _ => return Err(self.conflict(found, Definition::Table, key)),
        }
        Ok(Scope::with_unknown_keys(found, depth))
    }

    #[inline(always)]
    fn array_of_tables(&mut self, parent: NodeId, key: Key, open: usize) -> Step<NodeId> {
        match self.claim(parent, key) {
            None => self.push(parent, Node::new(key, Tag::ArrayOfTables, open)),
            Some(found) if self.arena[found].tag == Tag::ArrayOfTables => Ok(found),
            Some(found) => Err(self.conflict(found, Definition::ArrayOfTables, key)),
        }
    }

    #[inline(always)]
    fn new_element(&mut self, array: NodeId, open: usize) -> Step<NodeId> {
        self.push(array, Node::new(Key::default(), Tag::HeaderTable, open))
    }
}
