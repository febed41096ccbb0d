//! Where everything stands in a document's text: its tokens, and their ties to the tree.

mod comments;
mod lines;
mod order;
mod places;
mod scope;
mod text;
pub(super) mod tokens;
mod trivia;

use std::cell::OnceCell;
use std::ops::Range;

pub(super) use places::is_section;
use tokens::{EDGE, NO_NODE, TokenId, TokenKind, Tokens, TokensBuilder};

use crate::comments::{Marker, commented_header};
use crate::input::BYTE_ORDER_MARK;
use crate::parser::{self, Line};
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Tree, scan};

/// What editing needs to know of a node beyond the tree.
#[derive(Clone, Copy, Debug)]
pub(super) struct Links {
    /// `NO_NODE` for the root, and for a node that was removed.
    pub parent: NodeId,
    pub previous: NodeId,
    /// The entry or header. `EDGE` if it has none, or lies in a value that is still one token.
    pub token: TokenId,
    /// For a table, its last key, or else its header. `EDGE` if it has neither.
    pub last_key: TokenId,
    /// For an opened value, its closing bracket. For other tables and arrays outside brackets, the
    /// last entry or header of all that they hold.
    pub end: TokenId,
}

const UNLINKED: Links =
    Links { parent: NO_NODE, previous: NO_NODE, token: EDGE, last_key: EDGE, end: EDGE };

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub tokens: Tokens,
    links: Vec<Links>,
    /// False if the buffer has no CR, which spares most edits the vote on line ends.
    pub may_have_crlf: bool,
    /// Every line has a newline among the tokens. If this is set, the last one is not printed.
    pub lacks_final_newline: bool,
    /// Headers that repeat an earlier one, which an extension allows.
    pub repeated_headers: Vec<TokenId>,
    /// The wide table that was last searched for the place of a key, and its children in order.
    pub listed: Option<(NodeId, Vec<NodeId>)>,
    /// The comments such as `# [table]`, some of which may be cut. Listed when first asked for.
    commented_headers: OnceCell<Vec<TokenId>>,
}

/// A tree with its layout: all that is needed to answer a question about the text.
#[derive(Clone, Copy)]
pub(super) struct Page<'t, 'l> {
    pub tree: &'t Tree<'static>,
    pub layout: &'l Layout,
}

impl std::ops::Deref for Page<'_, '_> {
    type Target = Layout;

    fn deref(&self) -> &Layout {
        self.layout
    }
}

impl std::ops::Index<NodeId> for Layout {
    type Output = Links;

    fn index(&self, id: NodeId) -> &Links {
        &self.links[id as usize]
    }
}

impl std::ops::IndexMut<NodeId> for Layout {
    fn index_mut(&mut self, id: NodeId) -> &mut Links {
        &mut self.links[id as usize]
    }
}

/// The room that a list starts with beyond its contents, which a small edit then does not copy.
pub(super) const SPARE: usize = 8;

/// A long list grows by an eighth. Most documents get few edits, and doubling would waste half.
#[inline]
fn make_room<T>(list: &mut Vec<T>, more: usize) {
    if list.capacity() - list.len() < more {
        list.reserve_exact(more + (list.len() / 8).max(list.len().min(256)) + SPARE);
    }
}

/// The kind and the end of the spaces, comment, comma or newline at `at`.
#[inline(always)]
fn trivia_at(text: &[u8], at: usize) -> Option<(TokenKind, usize)> {
    let mut end = at + 1;
    Some(match text.get(at)? {
        b'\n' => (TokenKind::Newline, end),
        b'\r' => (TokenKind::Newline, end + 1),
        b',' => (TokenKind::Comma, end),
        b' ' | b'\t' => {
            while matches!(text.get(end), Some(b' ' | b'\t')) {
                end += 1;
            }
            (TokenKind::Space, end)
        }
        b'#' => {
            end = scan::comment(text, end);
            while text.get(end) == Some(&b'\t') {
                end = scan::comment(text, end + 1);
            }
            (TokenKind::Comment, end)
        }
        _ => return None,
    })
}

/// Hands each token of whole lines to `add`.
#[inline(always)]
fn for_each_token(
    text: &str,
    Range { start: mut at, end }: Range<usize>,
    lines: &[Line],
    mut add: impl FnMut(TokenKind, Range<usize>, NodeId),
) {
    let (text, mut lines) = (&text.as_bytes()[..end], lines.iter());
    loop {
        while let Some((kind, end)) = trivia_at(text, at) {
            add(kind, at..end, NO_NODE);
            at = end;
        }
        let Some(&Line { node, end }) = lines.next() else { return };
        let kind = if text[at] == b'[' { TokenKind::Header } else { TokenKind::Entry };
        add(kind, at..end as usize, node);
        at = end as usize;
    }
}

impl Layout {
    pub fn new(tree: &Tree<'static>, lines: Vec<Line>) -> Self {
        let text = tree.source();
        let start = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let lacks_final_newline = text.len() > start && !text.ends_with('\n');
        let mut builder = TokensBuilder::new(lines.len() * 5 / 2 + SPARE);
        for_each_token(text, start..text.len(), &lines, |kind, at, node| {
            builder.push(kind, at.start, node);
        });
        if lacks_final_newline {
            builder.push(TokenKind::Newline, text.len(), NO_NODE);
        }
        // Before the links are made, which lowers the peak of memory.
        drop(lines);
        let mut layout = Self {
            tokens: builder.finish(text.len()),
            links: Vec::with_capacity(tree.arena.nodes.len() + SPARE),
            may_have_crlf: text.as_bytes().contains(&b'\r'),
            lacks_final_newline,
            repeated_headers: Vec::new(),
            listed: None,
            commented_headers: OnceCell::new(),
        };
        layout.link_new_nodes(tree);
        for token in 1..layout.tokens.previous(EDGE) + 1 {
            layout.tie(tree, token);
        }
        layout
    }

    /// Gives links to the nodes that were parsed since the last call.
    pub fn link_new_nodes(&mut self, tree: &Tree<'static>) {
        let (first, end) = (self.links.len(), tree.arena.nodes.len());
        make_room(&mut self.links, end - first);
        self.links.resize(end, UNLINKED);
        for parent in first as NodeId..end as NodeId {
            let mut previous = tree.arena[parent].last_child();
            for child in tree.arena.children(parent) {
                (self[child].parent, self[child].previous) = (parent, previous);
                previous = child;
            }
        }
    }

    /// Makes the tokens of whole lines, and returns the last.
    pub fn lay_lines(
        &mut self,
        tree: &Tree<'static>,
        mut after: TokenId,
        range: Range<usize>,
        lines: &[Line],
    ) -> TokenId {
        for_each_token(tree.source(), range, lines, |kind, at, node| {
            after = self.insert(tree.source(), after, kind, at, node);
            self.tie(tree, after);
        });
        after
    }

    /// Ties a token to its node and its tables, if it is an entry or a header that comes last in them.
    #[inline(always)]
    fn tie(&mut self, tree: &Tree<'static>, token: TokenId) {
        let mut table = self.tokens.node(token);
        if table == NO_NODE {
            return;
        } else if self.tokens.is(token, TokenKind::Header) {
            match self[table].token {
                EDGE => self[table].token = token,
                _ => self.repeated_headers.push(token),
            }
            self[table].last_key = token;
        } else {
            self.note_entry(tree, table, token);
            table = self[table].parent;
        }
        while table != NO_NODE {
            self[table].end = token;
            table = self[table].parent;
        }
    }

    /// Makes tokens for the spaces, comments, commas and newlines at `at`. Returns the last, and the
    /// offset after it.
    pub fn lay_trivia(
        &mut self,
        text: &str,
        mut after: TokenId,
        mut at: usize,
    ) -> (TokenId, usize) {
        while let Some((kind, end)) = trivia_at(text.as_bytes(), at) {
            (after, at) = (self.insert(text, after, kind, at..end, NO_NODE), end);
        }
        (after, at)
    }

    /// Makes a token, and keeps the lists of comments true.
    fn insert(
        &mut self,
        text: &str,
        after: TokenId,
        kind: TokenKind,
        at: Range<usize>,
        node: NodeId,
    ) -> TokenId {
        let (text, token) = (&text[at.clone()], self.tokens.insert(after, kind, at, node));
        if kind == TokenKind::Comment {
            if let Some(marker) = self.tokens.markers.get().and_then(|_| Marker::of(text)) {
                self.tokens.list_markers(vec![(token, marker)]);
            }
            if let Some(headers) = self.commented_headers.get_mut() {
                headers.extend(commented_header(text).map(|_| token));
            }
        }
        token
    }

    /// Ties a new entry to its node, as the last key of the tables that its key names.
    #[inline]
    fn note_entry(&mut self, tree: &Tree<'static>, mut node: NodeId, token: TokenId) {
        self[node].token = token;
        loop {
            node = self[node].parent;
            self[node].last_key = token;
            if tree.arena[node].tag != Tag::DottedTable {
                break;
            }
        }
    }

    /// Makes sure that `node`, and all that lies in its brackets, has tokens of its own.
    pub fn open(&mut self, tree: &Tree<'static>, mut node: NodeId) {
        while node != ROOT && self[node].token == EDGE {
            node = self[node].parent;
        }
        let token = self[node].token;
        if self.tokens.is(token, TokenKind::Entry) && tree.arena[node].tag.is_container() {
            self.split(tree, token);
        }
    }

    /// Opens all brackets that `node` is in or holds.
    pub fn open_all(&mut self, tree: &Tree<'static>, node: NodeId) {
        self.expose(tree, node);
        for token in (Page { tree, layout: self }).tokens_of(node) {
            self.open(tree, self.tokens.node(token));
        }
    }

    /// Makes sure that `node` has its token, if its syntax has one.
    pub fn expose(&mut self, tree: &Tree<'static>, node: NodeId) {
        if self[node].token == EDGE {
            self.open(tree, node);
        }
    }

    /// No edit has touched a value that is one token, so its nodes still follow in the text's order.
    fn split(&mut self, tree: &Tree<'static>, token: TokenId) {
        let (outermost, range) = (self.tokens.node(token), self.tokens.range(token));
        let text = &tree.source()[..range.end];
        let (mut after, mut at) = (token, tree.arena[outermost].start as usize + 1);
        self.tokens.point(token, range.start..at);
        self.tokens.edit(token).kind = TokenKind::Open;
        let (mut container, mut node) = (outermost, outermost);
        while at < range.end {
            (after, at) = self.lay_trivia(text, after, at);
            if matches!(text.as_bytes()[at], b']' | b'}') {
                after = self.tokens.insert(after, TokenKind::Close, at..at + 1, container);
                self[container].end = after;
                container = Page { tree, layout: self }.scope_of(self[container].parent);
                at += 1;
                continue;
            }
            node += 1;
            while tree.arena[node].tag == Tag::DottedTable {
                node += 1;
            }
            let start = tree.arena[node].start as usize;
            let (kind, end) = if tree.arena[node].tag.is_container() {
                container = node;
                (TokenKind::Open, start + 1)
            } else {
                (TokenKind::Entry, parser::value_end(text, start, tree.grammar))
            };
            after = self.tokens.insert(after, kind, at..end, node);
            self.note_entry(tree, node, after);
            at = end;
        }
    }

    /// The whole text.
    pub fn print(&self, buffer: &str) -> String {
        let mut text = String::with_capacity(self.tokens.size());
        let mut last = self.tokens.previous(EDGE);
        if self.lacks_final_newline && last != EDGE {
            last = self.tokens.previous(last);
        }
        self.tokens.print(buffer, EDGE, last, &mut text);
        text
    }
}
