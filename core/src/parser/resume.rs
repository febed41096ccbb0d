//! Reading on after a fault, for `check` and the syntax tree. `diagnose::recovery` says where.

use std::ops::Range;

use super::Parser;
use super::fault::{Fault, Problem, Step};
use super::key::Scope;
use super::marks::Mark;
use crate::options::Grammar;
use crate::tree::arena::Arena;
use crate::tree::node::{Key, Node, NodeId, ROOT, Tag};

/// An array or inline table that is open where reading goes on.
#[derive(Clone, Copy)]
pub(crate) struct Bracket {
    pub at: usize,
    /// How many of its elements were passed over.
    pub skipped: usize,
}

/// The start of a line from which to read.
#[derive(Default)]
pub(crate) struct Resumption {
    pub at: usize,
    /// From the outermost in.
    pub open: Vec<Bracket>,
    /// Where the name starts, if the line that was passed over is a broken header.
    pub header: Option<usize>,
}

/// A fault, and what was read on the way to it.
pub(crate) struct Stop {
    pub fault: Fault,
    /// The line of the header or top-level key that the fault belongs to.
    pub statement: usize,
    /// The nodes that were made since the resumption.
    pub nodes: Range<usize>,
}

pub(crate) struct Resumable<'s> {
    parser: Parser<'s>,
    scope: Scope,
    statement: usize,
    /// The first node of that statement.
    statement_node: usize,
    /// The name of the last header if it was broken, and a root of its own for its keys and
    /// sub-tables, which may belong to any table and so conflict with none.
    quarantine: Option<(&'s str, NodeId)>,
    roots: Vec<NodeId>,
}

impl<'s> Resumable<'s> {
    pub fn new(text: &'s str, grammar: Grammar, marks: Option<&'s mut Vec<Mark>>) -> Self {
        let mut parser =
            Parser { marks, ..Parser::new(text, super::arena_for(text), grammar, None) };
        parser.arena.push_root(Tag::HeaderTable, 0);
        let (scope, roots) = (Scope::empty(ROOT, 0), vec![ROOT]);
        Self { parser, scope, statement: 0, statement_node: 0, quarantine: None, roots }
    }

    pub fn arena(&self) -> &Arena {
        &self.parser.arena
    }

    pub fn into_arena(self) -> Arena {
        self.parser.arena
    }

    pub fn marks(&mut self) -> Option<&mut Vec<Mark>> {
        self.parser.marks.as_deref_mut()
    }

    /// The nodes that paths start from.
    pub fn roots(&self) -> &[NodeId] {
        &self.roots
    }

    /// Reads to the next fault, if there is one.
    pub fn run(&mut self, from: &Resumption) -> Option<Stop> {
        let first = self.arena().nodes.len();
        (self.parser.fault.node, self.parser.fault.container) = (None, None);
        self.read(from).err()?;
        let (fault, nodes) = (self.parser.fault.clone(), first..self.arena().nodes.len());
        Some(Stop { fault, statement: self.statement, nodes })
    }

    fn read(&mut self, from: &Resumption) -> Step<()> {
        if let Some(name) = from.header {
            self.open_quarantine(name)?;
        }
        let (mut at, mut previous) = (from.at, None);
        for (level, &bracket) in from.open.iter().enumerate().rev() {
            let (node, depth) = (self.node_of(bracket.at), self.scope.depth + level as u32 + 1);
            let parser = &mut self.parser;
            at = parser.rest_of(bracket, node, depth, at, previous).map_err(|_| {
                parser.fault.container.get_or_insert(bracket.at);
                parser.blame(node)
            })?;
            previous = Some(bracket.at);
            if level == 0 {
                at = parser.line_end(at, bracket.at).map_err(|_| parser.blame(node))?;
            }
        }
        while at < self.parser.text.len() {
            (self.statement, self.statement_node) = (at, self.arena().nodes.len());
            let root = self.root_for(at);
            let read = self.parser.line::<true>(at, root, &mut self.scope);
            at = read.map_err(|_| self.parser.blame(self.scope.table))?;
        }
        Ok(())
    }

    /// Makes the tables of as much of the name as can be read, so that errors in them have a path.
    fn open_quarantine(&mut self, name: usize) -> Step<()> {
        let parser = &mut self.parser;
        let root = parser.arena.push_root(Tag::HeaderTable, name);
        let (mut table, mut at, mut end) = (root, name, name);
        for _ in 0..parser.grammar.max_depth {
            let Ok((key, key_end)) = parser.simple_key(at, None) else { break };
            (table, end) = (parser.push(table, Node::new(key, Tag::HeaderTable, name))?, key_end);
            if parser.peek(end) != b'.' {
                break;
            }
            at = end + 1;
        }
        self.roots.push(root);
        self.quarantine = Some((&parser.text[name..end], root));
        self.scope = Scope::empty(table, 0);
        Ok(())
    }

    /// The root for a header in the line at `line`.
    fn root_for(&mut self, line: usize) -> NodeId {
        let Some((name, root)) = self.quarantine else { return ROOT };
        let content = &self.parser.text[self.parser.skip_spaces(line)..];
        let below = content.trim_start_matches('[').trim_start_matches(' ').strip_prefix(name);
        if content.starts_with('[') && !below.is_some_and(|rest| rest.starts_with('.')) {
            self.quarantine = None;
            return ROOT;
        }
        root
    }

    /// The node of the bracket at `open`. One that the parser never reached gets a node without a path.
    fn node_of(&mut self, open: usize) -> NodeId {
        let arena = &mut self.parser.arena;
        let nodes = &arena.nodes[self.statement_node..];
        let found = nodes.partition_point(|node| (node.start as usize) < open);
        let tag =
            if self.parser.text[open..].starts_with('[') { Tag::Array } else { Tag::InlineTable };
        match nodes.get(found) {
            Some(node) if node.start as usize == open && node.tag == tag => {
                (self.statement_node + found) as NodeId
            }
            _ => arena.push_root(tag, open),
        }
    }
}

impl Parser<'_> {
    /// What is left of an array or inline table. `previous` is the start of the value just before
    /// `at`; without one, a comma may come first or not.
    fn rest_of(
        &mut self,
        Bracket { at: open, skipped }: Bracket,
        node: NodeId,
        depth: u32,
        mut at: usize,
        mut previous: Option<usize>,
    ) -> Step {
        let is_array = self.peek(open) == b'[';
        for _ in 0..if is_array { skipped } else { 0 } {
            self.push(node, Node::new(Key::default(), Tag::Null, at))?;
        }
        let mut scope = Scope::with_unknown_keys(node, depth);
        let mut takes_comma = true;
        loop {
            at = self.skip_trivia(at)?;
            let next = self.peek(at);
            if next == if is_array { b']' } else { b'}' } {
                return Ok(self.closer::<true>(at));
            } else if next == b',' && takes_comma {
                (at, previous, takes_comma) = (at + 1, None, false);
                continue;
            } else if at == self.text.len() {
                return Err(self.stop_at(Problem::Unclosed { open }, at));
            } else if let Some(value) = previous {
                return Err(self.stop_at(Problem::ExpectedComma { open, value }, at));
            } else if depth >= self.grammar.max_depth {
                return Err(self.stop_at(Problem::TooDeep, at));
            } else if is_array {
                previous = Some(at);
                at = self.value::<true>(at, node, Key::default(), depth + 1)?;
            } else {
                let entry = self.key_value::<true>(at, &mut scope, Some(open))?;
                (at, previous) = (entry.end, Some(self.arena[entry.node].start as usize));
            }
            takes_comma = true;
        }
    }
}
