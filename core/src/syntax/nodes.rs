//! Nests the parser's marks into nodes, and finds the comments between them.

use std::ops::Range;

use super::SyntaxKind;
use super::positions::{Positions, comment_end};
use super::unread::Reading;
use crate::parser::marks::{Mark, Piece};

/// No node, place or mark.
pub(crate) const NONE: u32 = u32::MAX;

/// A node, or a token.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub kind: SyntaxKind,
    pub depth: u16,
    pub start: u32,
    pub end: u32,
    /// The line and column of the start.
    pub from: [u32; 2],
    /// Those of the end.
    pub to: [u32; 2],
    pub parent: u32,
    /// The node after its last descendant. In the list of tokens: the node that it is, if any.
    pub after: u32,
    /// The mark that it was made from, if any.
    pub mark: u32,
    /// Its place in the data.
    pub place: u32,
}

impl Node {
    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub(super) fn nest(text: &str, reading: &Reading) -> Vec<Node> {
    let mut nester = Nester {
        text,
        nodes: Vec::with_capacity(reading.marks.len() * 9 / 4 + 8),
        current: NONE,
        brackets: Vec::new(),
        at: 0,
        positions: Positions::new(text),
    };
    nester.open(SyntaxKind::Document, 0, NONE);
    let mut open_after = reading.open_after.iter();
    for (index, mark) in (0..).zip(&reading.marks) {
        match mark.piece {
            Piece::KeyPart(_) => nester.key_part(mark, index),
            Piece::Scalar(id) => {
                nester.end_key(mark);
                nester.leaf(SyntaxKind::of_scalar(reading.arena[id].tag), mark.range(), index);
                nester.close_if(SyntaxKind::KeyValue);
            }
            Piece::Opener => {
                nester.end_key(mark);
                nester.open_container(mark.range().start, mark.range(), index);
            }
            Piece::Closer | Piece::HeaderCloser => {
                nester.end_key(mark);
                nester.at = mark.range().end;
                nester.close();
                nester.close_if(SyntaxKind::KeyValue);
            }
            Piece::HeaderOpener => {
                nester.end_section(mark.range().start);
                nester.open(SyntaxKind::Section, mark.range().start, NONE);
                nester.open(SyntaxKind::Header, mark.range().start, index);
                nester.at = mark.range().end;
            }
            Piece::Unread => {
                nester.end_key(mark);
                nester.leaf(SyntaxKind::Error, mark.range(), index);
                nester.keep_open(open_after.next().map_or(&[], Vec::as_slice));
            }
        }
    }
    nester.end_section(text.len());
    nester.at = text.len();
    nester.close();
    nester.nodes
}

struct Nester<'s> {
    text: &'s str,
    nodes: Vec<Node>,
    /// The innermost node that is open.
    current: u32,
    /// Where the bracket is of each array and inline table that is open.
    brackets: Vec<usize>,
    /// The end of what was added last.
    at: usize,
    positions: Positions<'s>,
}

impl Nester<'_> {
    fn kind(&self) -> SyntaxKind {
        self.nodes[self.current as usize].kind
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn open(&mut self, kind: SyntaxKind, start: usize, mark: u32) {
        let (parent, from) = (self.current, self.positions.of(start));
        let depth = self.nodes.get(parent as usize).map_or(0, |parent| parent.depth + 1);
        (self.current, self.at) = (self.nodes.len() as u32, start);
        let (start, end, to, after, place) = (start as u32, 0, from, NONE, 0);
        self.nodes.push(Node { kind, depth, start, end, from, to, parent, after, mark, place });
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn close(&mut self) {
        let (after, to) = (self.nodes.len(), self.positions.of(self.at));
        let node = &mut self.nodes[self.current as usize];
        (node.end, node.to, node.after) = (self.at as u32, to, after as u32);
        self.current = node.parent;
        if node.kind.is_container() {
            self.brackets.pop();
        }
    }

    #[inline]
    fn close_if(&mut self, kind: SyntaxKind) {
        if self.kind() == kind {
            self.close();
        }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn leaf(&mut self, kind: SyntaxKind, range: Range<usize>, mark: u32) {
        self.open(kind, range.start, mark);
        self.at = range.end;
        self.close();
    }

    /// Adds the comments from here to `end`.
    #[inline]
    fn comments(&mut self, end: usize) {
        let bytes = &self.text.as_bytes()[..end];
        while let Some(gap) = bytes[self.at..].iter().position(|&byte| byte == b'#') {
            let start = self.at + gap;
            self.leaf(SyntaxKind::Comment, start..comment_end(self.text, start), NONE);
        }
    }

    /// Goes on to a mark that is no part of a key.
    #[inline]
    fn end_key(&mut self, mark: &Mark) {
        self.close_if(SyntaxKind::Key);
        self.comments(mark.range().start);
    }

    fn key_part(&mut self, mark: &Mark, index: u32) {
        let start = mark.range().start;
        if !matches!(self.kind(), SyntaxKind::Key | SyntaxKind::Header) {
            self.comments(start);
            self.open(SyntaxKind::KeyValue, start, NONE);
        }
        if self.kind() != SyntaxKind::Key {
            self.open(SyntaxKind::Key, start, NONE);
        }
        self.leaf(SyntaxKind::KeyPart, mark.range(), index);
    }

    fn open_container(&mut self, bracket: usize, opener: Range<usize>, mark: u32) {
        let is_array = self.text.as_bytes()[bracket] == b'[';
        let kind = if is_array { SyntaxKind::Array } else { SyntaxKind::InlineTable };
        self.open(kind, opener.start, mark);
        self.brackets.push(bracket);
        self.at = opener.end;
    }

    /// After a mistake, leaves just the containers of these brackets open. One whose bracket is in
    /// the unread text starts after that.
    fn keep_open(&mut self, brackets: &[usize]) {
        let kept = self.brackets.iter().zip(brackets).take_while(|(a, b)| a == b).count();
        while self.brackets.len() > kept
            || matches!(self.kind(), SyntaxKind::KeyValue | SyntaxKind::Header)
        {
            self.close();
        }
        for &bracket in &brackets[kept..] {
            self.open_container(bracket, self.at..self.at, NONE);
        }
    }

    /// A section ends with its last line. The comments from there to `end` are the document's.
    fn end_section(&mut self, end: usize) {
        self.keep_open(&[]);
        if self.kind() == SyntaxKind::Section {
            self.comments(
                self.text[self.at..end].find('\n').map_or(end, |rest| self.at + rest + 1),
            );
            self.close();
        }
        self.comments(end);
    }
}
