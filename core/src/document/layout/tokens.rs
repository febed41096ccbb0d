//! The text of a document as a linked list of stretches of its buffer.

use std::ops::Range;

use crate::tree::node::NodeId;

pub(crate) type TokenId = u32;

/// The token before the first and after the last. Its text is the byte-order mark, if any.
pub(crate) const EDGE: TokenId = 0;

pub(crate) const NO_NODE: NodeId = NodeId::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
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

/// All that may stand between two entries.
pub(crate) const TRIVIA: &[Sort] = &[Sort::Space, Sort::Newline, Sort::Comment, Sort::Comma];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    start: u32,
    end: u32,
    previous: TokenId,
    next: TokenId,
    pub node: NodeId,
    pub sort: Sort,
}

impl Token {
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tokens {
    list: Vec<Token>,
    /// The size in bytes of the text.
    size: usize,
    /// Empty until the order of two tokens is first asked for; see `order.rs`.
    pub(super) ranks: Vec<u64>,
}

impl std::ops::Index<TokenId> for Tokens {
    type Output = Token;

    fn index(&self, id: TokenId) -> &Token {
        &self.list[id as usize]
    }
}

impl std::ops::IndexMut<TokenId> for Tokens {
    fn index_mut(&mut self, id: TokenId) -> &mut Token {
        &mut self.list[id as usize]
    }
}

impl Tokens {
    pub fn new(mark_size: usize, capacity: usize) -> Self {
        let mut list = Vec::with_capacity(capacity + 1);
        let end = mark_size as u32;
        list.push(Token { start: 0, end, previous: 0, next: 0, node: NO_NODE, sort: Sort::Edge });
        Self { list, size: mark_size, ranks: Vec::new() }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// How many tokens were ever made.
    pub(super) fn count(&self) -> usize {
        self.list.len()
    }

    pub fn next(&self, id: TokenId) -> TokenId {
        self[id].next
    }

    pub fn previous(&self, id: TokenId) -> TokenId {
        self[id].previous
    }

    pub fn is(&self, id: TokenId, sort: Sort) -> bool {
        self[id].sort == sort
    }

    /// Whether the token starts a value.
    pub fn is_entry(&self, id: TokenId) -> bool {
        matches!(self[id].sort, Sort::Entry | Sort::Open)
    }

    pub fn insert(
        &mut self,
        after: TokenId,
        sort: Sort,
        at: Range<usize>,
        node: NodeId,
    ) -> TokenId {
        let id = self.list.len() as TokenId;
        self.size += at.len();
        let (start, end) = (at.start as u32, at.end as u32);
        super::make_room(&mut self.list, 1);
        self.list.push(Token { start, end, previous: EDGE, next: EDGE, node, sort });
        self.link(after, id);
        id
    }

    #[inline]
    fn link(&mut self, after: TokenId, id: TokenId) {
        let next = std::mem::replace(&mut self[after].next, id);
        (self[id].previous, self[id].next, self[next].previous) = (after, next, id);
        if !self.ranks.is_empty() {
            self.rank(id);
        }
    }

    /// Moves the tokens from `first` to `last` behind `after`, which is not one of them.
    pub fn shift(&mut self, first: TokenId, last: TokenId, mut after: TokenId) {
        let (left, right) = (self[first].previous, self[last].next);
        (self[left].next, self[right].previous) = (right, left);
        let mut id = first;
        while id != right {
            let next = self[id].next;
            self.link(after, id);
            (after, id) = (id, next);
        }
    }

    /// Gives a token another text.
    pub fn point(&mut self, id: TokenId, at: Range<usize>) {
        self.size = self.size - self[id].range().len() + at.len();
        (self[id].start, self[id].end) = (at.start as u32, at.end as u32);
    }

    /// Takes out the tokens between these two.
    pub fn cut_between(&mut self, left: TokenId, right: TokenId) {
        let mut id = self[left].next;
        while id != right {
            self.size -= self[id].range().len();
            (self[id].sort, self[id].previous) = (Sort::Cut, left);
            id = self[id].next;
        }
        self[left].next = right;
        self[right].previous = left;
    }

    /// Takes out the tokens after `left`, up to and with `last`.
    pub fn cut_through(&mut self, left: TokenId, last: TokenId) {
        self.cut_between(left, self[last].next);
    }

    /// Appends the text of the tokens from `first` to `last`.
    pub fn print(&self, buffer: &str, first: TokenId, last: TokenId, out: &mut String) {
        let (mut id, mut run) = (first, self[first].range());
        while id != last {
            id = self[id].next;
            let range = self[id].range();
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

    /// The first token after `id` that is of none of these sorts.
    pub fn after(&self, mut id: TokenId, skipped: &[Sort]) -> TokenId {
        loop {
            id = self[id].next;
            if !skipped.contains(&self[id].sort) {
                return id;
            }
        }
    }

    /// The last token before `id` that is of none of these sorts.
    pub fn before(&self, mut id: TokenId, skipped: &[Sort]) -> TokenId {
        loop {
            id = self[id].previous;
            if !skipped.contains(&self[id].sort) {
                return id;
            }
        }
    }
}
