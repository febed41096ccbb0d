//! The text of a document as a linked list of stretches of its buffer.
//!
//! Most tokens stay as they were read: each lies between those with the next lower and higher id,
//! and ends where the next starts. Such a token is 8 bytes. Only one that an edit makes or touches
//! gets a full record, with its links.

use std::cell::{Cell, OnceCell};
use std::ops::Range;

use super::order::WIDEST_STEP;
use crate::comments::Marker;
use crate::tree::node::NodeId;

pub(crate) type TokenId = u32;

/// The token before the first and after the last. Its text is the byte-order mark, if any.
pub(crate) const EDGE: TokenId = 0;

pub(crate) const NO_NODE: NodeId = NodeId::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Edge,
    Space,
    Newline,
    Comment,
    Comma,
    Header,
    /// A whole value, with its key and `=` if it has them.
    Entry,
    /// An entry whose array or inline table has tokens of its own, up to the opening bracket.
    Open,
    Close,
    /// No longer in the text. It keeps its link back, to where the text before it is.
    Cut,
}

/// The full record of a token.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    start: u32,
    end: u32,
    previous: TokenId,
    next: TokenId,
    /// See `order.rs`.
    pub(super) rank: u64,
    pub node: NodeId,
    pub kind: TokenKind,
}

/// A token as it was read, or the way to its record.
#[derive(Clone, Copy, Debug)]
struct Slot {
    /// Where the token was read, which is also where the one before it ended.
    start: u32,
    /// With `HAS_RECORD` the index of that. Else the kind, and above it one more than the node.
    content: u32,
}

const HAS_RECORD: u32 = 1 << 31;
const KIND_BITS: u32 = 3;
/// The kinds that whole lines are made of, by their numbers.
const KINDS_OF_LINES: [TokenKind; 1 << KIND_BITS] = {
    use TokenKind::*;
    [Edge, Space, Newline, Comment, Comma, Header, Entry, Open]
};

#[derive(Clone, Debug)]
pub(crate) struct Tokens {
    slots: Vec<Slot>,
    records: Vec<Token>,
    /// The size in bytes of the text.
    size: usize,
    /// The comments that read as markers, in order. Listed when first asked for.
    pub(super) markers: OnceCell<Vec<(TokenId, Marker)>>,
    /// See `trivia.rs`.
    pub(super) long_gap: Cell<Option<[TokenId; 2]>>,
}

/// Takes the tokens of a whole text in their order, each by its start.
pub(crate) struct TokensBuilder {
    slots: Vec<Slot>,
    /// The tokens whose nodes are too high for a slot.
    overflow: Vec<(TokenId, NodeId)>,
}

impl TokensBuilder {
    pub fn new(capacity: usize) -> Self {
        let mut slots = Vec::with_capacity(capacity + 1);
        slots.push(Slot { start: 0, content: TokenKind::Edge as u32 });
        Self { slots, overflow: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, kind: TokenKind, start: usize, node: NodeId) -> TokenId {
        let (id, mut number) = (self.slots.len() as TokenId, node.wrapping_add(1));
        if number >= HAS_RECORD >> KIND_BITS {
            self.overflow.push((id, node));
            number = 0;
        }
        super::make_room(&mut self.slots, 1);
        self.slots.push(Slot { start: start as u32, content: number << KIND_BITS | kind as u32 });
        id
    }

    pub fn finish(mut self, size: usize) -> Tokens {
        // This slot is no token. It only ends the last.
        let last = self.push(TokenKind::Edge, size, NO_NODE) - 1;
        let mut tokens = Tokens {
            slots: self.slots,
            records: Vec::with_capacity(2 * super::SPARE),
            size,
            markers: OnceCell::new(),
            long_gap: Cell::new(None),
        };
        tokens.edit(last).next = EDGE;
        tokens.edit(EDGE).previous = last;
        self.overflow.into_iter().for_each(|(id, node)| tokens.edit(id).node = node);
        tokens
    }
}

impl Tokens {
    #[inline]
    pub(super) fn record(&self, id: TokenId) -> Option<&Token> {
        let content = self.slots[id as usize].content;
        (content >= HAS_RECORD).then(|| &self.records[(content - HAS_RECORD) as usize])
    }

    /// The record of a token, which is made if need be.
    #[inline]
    pub fn edit(&mut self, id: TokenId) -> &mut Token {
        let mut content = self.slots[id as usize].content;
        if content < HAS_RECORD {
            content = self.make_record(id);
        }
        &mut self.records[(content - HAS_RECORD) as usize]
    }

    #[inline(never)]
    fn make_record(&mut self, id: TokenId) -> u32 {
        let (Range { start, end }, rank) = (self.range(id), self.rank(id));
        let (start, end, node, kind) = (start as u32, end as u32, self.node(id), self.kind(id));
        let (previous, next) = (self.previous(id), self.next(id));
        let content = self.add_record(Token { start, end, previous, next, rank, node, kind });
        self.slots[id as usize].content = content;
        content
    }

    fn add_record(&mut self, token: Token) -> u32 {
        super::make_room(&mut self.records, 1);
        self.records.push(token);
        HAS_RECORD + (self.records.len() - 1) as u32
    }

    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn next(&self, id: TokenId) -> TokenId {
        self.record(id).map_or(id + 1, |token| token.next)
    }

    #[inline]
    pub fn previous(&self, id: TokenId) -> TokenId {
        self.record(id).map_or(id.wrapping_sub(1), |token| token.previous)
    }

    #[inline]
    pub fn kind(&self, id: TokenId) -> TokenKind {
        let as_read = KINDS_OF_LINES[self.slots[id as usize].content as usize % (1 << KIND_BITS)];
        self.record(id).map_or(as_read, |token| token.kind)
    }

    #[inline]
    pub fn node(&self, id: TokenId) -> NodeId {
        let as_read = (self.slots[id as usize].content >> KIND_BITS).wrapping_sub(1);
        self.record(id).map_or(as_read, |token| token.node)
    }

    #[inline]
    pub fn range(&self, id: TokenId) -> Range<usize> {
        let (start, end) = match self.record(id) {
            Some(token) => (token.start, token.end),
            None => (self.slots[id as usize].start, self.slots[id as usize + 1].start),
        };
        start as usize..end as usize
    }

    pub fn is(&self, id: TokenId, kind: TokenKind) -> bool {
        self.kind(id) == kind
    }

    /// Whether the token starts a value.
    pub fn is_entry(&self, id: TokenId) -> bool {
        matches!(self.kind(id), TokenKind::Entry | TokenKind::Open)
    }

    pub fn insert(
        &mut self,
        after: TokenId,
        kind: TokenKind,
        at: Range<usize>,
        node: NodeId,
    ) -> TokenId {
        let id = self.slots.len() as TokenId;
        self.size += at.len();
        let (start, end) = (at.start as u32, at.end as u32);
        let token = Token { start, end, previous: EDGE, next: EDGE, rank: 0, node, kind };
        let content = self.add_record(token);
        super::make_room(&mut self.slots, 1);
        self.slots.push(Slot { start, content });
        self.link(after, id);
        id
    }

    fn link(&mut self, after: TokenId, id: TokenId) {
        let left = self.edit(after);
        let (next, low) = (std::mem::replace(&mut left.next, id), left.rank);
        let right = self.edit(next);
        right.previous = id;
        let room = right.rank.wrapping_sub(low);
        let token = self.edit(id);
        (token.previous, token.next, token.rank) = (after, next, low.wrapping_add(WIDEST_STEP));
        if room < 2 * WIDEST_STEP {
            self.give_rank(id);
        }
        if self.long_gap.get().is_some() && !self.is_trivia(id) {
            self.end_long_gap_at(id);
        }
    }

    fn join(&mut self, left: TokenId, right: TokenId) {
        self.edit(left).next = right;
        self.edit(right).previous = left;
    }

    /// Moves the tokens from `first` to `last` behind `after`, which is not one of them.
    pub fn shift(&mut self, first: TokenId, last: TokenId, mut after: TokenId) {
        let right = self.next(last);
        let markers = self.unlist_markers(self.previous(first), right);
        self.long_gap.set(None);
        self.join(self.previous(first), right);
        let mut id = first;
        while id != right {
            let next = self.next(id);
            self.link(after, id);
            (after, id) = (id, next);
        }
        self.list_markers(markers);
    }

    /// All comments that have a token, in no order.
    pub(super) fn comments(&self) -> impl Iterator<Item = TokenId> {
        let is_comment = |content: u32| match content.checked_sub(HAS_RECORD) {
            Some(record) => self.records[record as usize].kind == TokenKind::Comment,
            None => content == TokenKind::Comment as u32,
        };
        self.slots.iter().zip(0..).filter(move |(slot, _)| is_comment(slot.content)).map(|it| it.1)
    }

    /// Gives a token another text.
    pub fn point(&mut self, id: TokenId, at: Range<usize>) {
        self.size = self.size - self.range(id).len() + at.len();
        let token = self.edit(id);
        (token.start, token.end) = (at.start as u32, at.end as u32);
    }

    /// Takes out the tokens between these two.
    pub fn cut_between(&mut self, left: TokenId, right: TokenId) {
        self.unlist_markers(left, right);
        let mut id = self.next(left);
        while id != right {
            self.size -= self.range(id).len();
            let token = self.edit(id);
            (token.kind, token.previous, id) = (TokenKind::Cut, left, token.next);
        }
        self.join(left, right);
        self.shorten_long_gap(left, right);
    }

    /// Takes out the tokens after `left`, up to and with `last`.
    pub fn cut_through(&mut self, left: TokenId, last: TokenId) {
        self.cut_between(left, self.next(last));
    }

    /// Appends the text of the tokens from `first` to `last`.
    pub fn print(&self, buffer: &str, first: TokenId, last: TokenId, out: &mut String) {
        let (mut id, mut run) = (first, self.range(first));
        while id != last {
            id = self.next(id);
            let mut range = self.range(id);
            // Tokens without a record follow each other in the buffer.
            let is_as_read = |id: TokenId| self.slots[id as usize].content < HAS_RECORD;
            if is_as_read(id) {
                while id != last && is_as_read(id + 1) {
                    id += 1;
                }
                range.end = self.range(id).end;
            }
            if range.start == run.end {
                run.end = range.end;
            } else {
                out.push_str(&buffer[std::mem::replace(&mut run, range)]);
            }
        }
        out.push_str(&buffer[run]);
    }

    pub fn text_between(&self, buffer: &str, left: TokenId, right: TokenId) -> String {
        let mut text = String::new();
        if self.next(left) != right {
            self.print(buffer, self.next(left), self.previous(right), &mut text);
        }
        text
    }

    /// The first token after `id` that is of none of these kinds.
    pub fn after(&self, mut id: TokenId, skipped: &[TokenKind]) -> TokenId {
        loop {
            id = self.next(id);
            if !skipped.contains(&self.kind(id)) {
                return id;
            }
        }
    }

    /// The last token before `id` that is of none of these kinds.
    pub fn before(&self, mut id: TokenId, skipped: &[TokenKind]) -> TokenId {
        loop {
            id = self.previous(id);
            if !skipped.contains(&self.kind(id)) {
                return id;
            }
        }
    }
}
