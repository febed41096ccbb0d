//! The grammar: one pass from text to an arena of nodes, with no list of tokens.
//!
//! Each rule takes the offset where it starts and returns the offset after it. The rule of the
//! TOML specification is named above the function that reads it.
//!
//! Without optimisation each inlined function adds to its caller's frame. So what the recursive
//! rules call is inlined only in optimised builds, and the deepest text fits any thread's stack.

mod container;
mod datetime;
pub(crate) mod fault;
mod key;
mod lines;
pub(crate) mod marks;
mod number;
mod path;
pub(crate) mod resume;
mod string;
mod trivia;

use std::ops::Range;

pub(crate) use datetime::read_datetime;
use fault::{Failure, Fault, Problem, Step, Stopped};
use lines::LastHeader;
use marks::Mark;
pub(crate) use path::parse_path;

use crate::input::text_start;
use crate::options::Grammar;
use crate::scan;
use crate::tree::arena::Arena;
use crate::tree::node::{Key, Node, NodeId, ROOT, Tag};

/// A header or a key and value at the top level: what it defines, and where its text ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    pub node: NodeId,
    pub end: u32,
}

struct Parser<'s> {
    text: &'s str,
    arena: Arena,
    grammar: Grammar,
    /// Kept only for a document.
    recorded: Option<&'s mut Vec<Line>>,
    /// Kept only for a syntax tree.
    marks: Option<&'s mut Vec<Mark>>,
    last_header: LastHeader,
    fault: Fault,
}

/// Reads a whole text.
#[inline]
pub(crate) fn parse_text(
    text: &str,
    grammar: Grammar,
    lines: Option<&mut Vec<Line>>,
) -> Result<Arena, Box<Failure>> {
    let (start, mut parser) =
        (text_start(text), Parser::new(text, arena_for(text), grammar, lines));
    let root = parser.arena.push_root(Tag::HeaderTable, start);
    match parser.lines(start, root) {
        Ok(()) => Ok(parser.arena),
        Err(Stopped) => Err(Box::new(Failure { fault: parser.fault, arena: parser.arena })),
    }
}

/// With room for most small files. Larger ones are sized from their own beginning, in `grow`.
#[inline(always)]
fn arena_for(text: &str) -> Arena {
    let mut arena = Arena::default();
    arena.nodes = Vec::with_capacity((text.len() / 13).min(1024) + 8);
    arena
}

/// Reads a text that is one value, which becomes the root.
pub(crate) fn parse_value(text: &str, grammar: Grammar) -> Result<Arena, Box<Failure>> {
    let mut parser = Parser::new(text, Arena::default(), grammar, None);
    let root = parser.arena.push_root(Tag::Null, 0);
    match parser.lone_value(text_start(text), root) {
        Ok(()) => Ok(parser.arena),
        Err(Stopped) => Err(Box::new(Failure { fault: parser.fault, arena: parser.arena })),
    }
}

/// Reads the lines from `start` to the end of `text` into a new root table of `arena`.
pub(crate) fn parse_lines(
    arena: &mut Arena,
    text: &str,
    start: usize,
    grammar: Grammar,
    lines: Option<&mut Vec<Line>>,
) -> Result<NodeId, Fault> {
    let root = arena.push_root(Tag::HeaderTable, start);
    let mut parser = Parser::new(text, std::mem::take(arena), grammar, lines);
    let outcome = parser.lines(start, root);
    *arena = parser.arena;
    match outcome {
        Ok(()) => Ok(root),
        Err(Stopped) => Err(parser.fault),
    }
}

/// The end of the value at `start`, in text that was read before.
pub(crate) fn value_end(text: &str, start: usize, grammar: Grammar) -> usize {
    let mut parser = Parser::new(text, Arena::default(), grammar, None);
    let holder = parser.arena.push_root(Tag::Array, start);
    // Only an empty value fails here.
    parser.value::<false>(start, holder, Key::default(), 0).unwrap_or(start)
}

/// Reads the scalar `id` again, whose text has changed.
pub(crate) fn read_scalar_again(arena: &mut Arena, text: &str, id: NodeId, grammar: Grammar) {
    let start = arena[id].start as usize;
    let mut parser = Parser::new(text, std::mem::take(arena), grammar, None);
    let read = parser.fill::<false>(id, start, parser.peek(start), 0);
    assert!(read.is_ok(), "edits keep the text valid");
    *arena = parser.arena;
}

/// The end of the header at `start`, in text that was read before.
pub(crate) fn header_end(text: &str, start: usize, grammar: Grammar) -> usize {
    let mut parser = Parser::new(text, Arena::default(), grammar, None);
    let root = parser.arena.push_root(Tag::HeaderTable, start);
    parser.header::<false>(start, root).map_or(start, |(_, end)| end)
}

/// Where each part of the dotted key at `start` is written, in text that was read before.
pub(crate) fn key_parts(text: &str, start: usize, grammar: Grammar) -> Vec<Range<usize>> {
    let mut parser = Parser::new(text, Arena::default(), grammar, None);
    let mut parts = Vec::new();
    let mut at = parser.skip_spaces(start);
    while let Ok((_, end)) = parser.simple_key(at, None) {
        parts.push(at..end);
        at = parser.skip_spaces(end);
        if parser.peek(at) != b'.' {
            break;
        }
        at = parser.skip_spaces(at + 1);
    }
    parts
}

impl<'s> Parser<'s> {
    fn new(
        text: &'s str,
        arena: Arena,
        grammar: Grammar,
        recorded: Option<&'s mut Vec<Line>>,
    ) -> Self {
        let fault =
            Fault { problem: Problem::ExpectedValue, range: 0..0, node: None, container: None };
        Self {
            text,
            arena,
            grammar,
            recorded,
            marks: None,
            last_header: LastHeader::default(),
            fault,
        }
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.text.as_bytes()
    }

    /// NUL past the end. No rule accepts a NUL, so only failing paths need to tell the two apart.
    #[inline(always)]
    fn peek(&self, at: usize) -> u8 {
        self.bytes().get(at).copied().unwrap_or(0)
    }

    /// The next `N` bytes, if there are so many.
    #[inline(always)]
    fn window<const N: usize>(&self, at: usize) -> Option<&'s [u8; N]> {
        scan::window(self.bytes(), at)
    }

    #[cold]
    fn stop(&mut self, problem: Problem, range: Range<usize>) -> Stopped {
        self.fault.problem = problem;
        self.fault.range = range;
        Stopped
    }

    #[cold]
    fn stop_at(&mut self, problem: Problem, at: usize) -> Stopped {
        self.stop(problem, at..at)
    }

    /// Names the node that the fault is in, unless a deeper one is named already.
    #[cold]
    fn blame(&mut self, node: NodeId) -> Stopped {
        self.fault.node.get_or_insert(node);
        Stopped
    }

    /// Fails unless TOML 1.1 is allowed.
    #[inline]
    fn require_v1_1(&mut self, feature: &'static str, range: Range<usize>) -> Step<()> {
        if self.grammar.v1_1 {
            Ok(())
        } else {
            Err(self.stop(Problem::NewerSyntax(feature), range))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, parent: NodeId, node: Node) -> Step<NodeId> {
        // A loop, from which the compiler sees that the vector's own check can go.
        while self.arena.nodes.len() == self.arena.nodes.capacity() {
            self.grow(node.start as usize)?;
        }
        Ok(self.arena.push_child(parent, node))
    }

    /// Expects the rest of the text to be as dense as what was read: doubling would waste up to half.
    #[cold]
    fn grow(&mut self, at: usize) -> Step<()> {
        let len = self.arena.nodes.len();
        let read = at - self.arena[ROOT].start as usize;
        let expected = len as u64 * (self.text.len() - at) as u64 / (read as u64 + 1);
        // A guess from a small part is taken in steps, and the last of them copies an eighth at most.
        let more = match expected > len as u64 * 16 {
            true => (expected / 10).min(len as u64 * 16),
            false => expected + (expected + len as u64) / 8,
        } as usize
            + 8;
        self.arena.nodes.try_reserve_exact(more).map_err(|_| self.stop_at(Problem::OutOfMemory, at))
    }
}
