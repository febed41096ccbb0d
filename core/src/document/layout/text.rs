//! Reading the present text: of a token, of a key, and of the line that they stand in.

use std::ops::Range;

use super::Page;
use super::tokens::{EDGE, TokenId, TokenKind};
use crate::tree::node::{NodeId, ROOT};
use crate::{Newline, parser};

/// Longer lines are not measured, so that a file on one line makes no edit slow.
const LONGEST_LINE: usize = 400;

/// The line ends in this many bytes at the start of a file decide which new lines get.
const BYTES_OF_NEWLINE_VOTE: usize = 1024;

impl<'t> Page<'t, '_> {
    pub fn text(&self, token: TokenId) -> &'t str {
        &self.tree.source()[self.tokens.range(token)]
    }

    /// The text of the tokens after `left`, up to and with `last`.
    pub fn text_through(&self, left: TokenId, last: TokenId) -> String {
        match left == last {
            true => String::new(),
            false => self.tokens.text_between(self.tree.source(), left, self.tokens.next(last)),
        }
    }

    /// The text of an entry before its value.
    pub fn head(&self, entry: TokenId) -> &'t str {
        let value = &self.tree.arena[self.tokens.node(entry)];
        &self.tree.source()[self.tokens.range(entry).start..value.start as usize]
    }

    /// The key of an entry, and its `=` with the spaces around it. An element has neither.
    pub fn key_and_equals(&self, entry: TokenId) -> (&'t str, &'t str) {
        let head = self.head(entry);
        head.split_at(head.trim_end_matches([' ', '\t', '=']).len())
    }

    /// The present text of a value that has a token.
    pub fn raw_value(&self, node: NodeId) -> String {
        let (first, mut text) = (self[node].token, String::new());
        self.tokens.print(self.tree.source(), first, self.last_token(first), &mut text);
        text.split_off(self.head(first).len())
    }

    /// Where each part of the key is in the text of an entry or a header.
    pub fn key_parts(&self, token: TokenId) -> Vec<Range<usize>> {
        let text = self.text(token);
        parser::key_parts(text, text.len() - text.trim_start_matches('[').len(), self.tree.grammar)
    }

    /// How many parts of the key of `token` lead to `node`, which that key names.
    pub fn parts_to(&self, token: TokenId, node: NodeId) -> usize {
        let start = match self.tokens.is_entry(token) {
            true => self.scope_of(self[self.tokens.node(token)].parent),
            false => ROOT,
        };
        let below = self.lineage(node).take_while(|&id| id != start);
        below.filter(|&id| self.tree.arena[self[id].parent].tag.is_table()).count()
    }

    /// The key of an entry of a table, as its first line spells it.
    pub fn key_spelling(&self, node: NodeId) -> &'t str {
        let token = self.first_token(node);
        let part = self.parts_to(token, node) - 1;
        &self.text(token)[self.key_parts(token).swap_remove(part)]
    }

    /// The quote that opens that key, if it has one.
    pub fn key_quote(&self, node: NodeId) -> Option<u8> {
        let is_quote = |byte: &u8| matches!(byte, b'"' | b'\'');
        let token = self.first_token(node);
        let text = if self.tokens.is_entry(token) { self.head(token) } else { self.text(token) };
        // Most lines have none, which spares them the parser.
        text.bytes().find(is_quote)?;
        self.key_spelling(node).bytes().next().filter(is_quote)
    }

    /// The key that leads to `node` in its first line: all of it in a header, and from the section
    /// or the braces on in a dotted key.
    pub fn key_to(&self, node: NodeId) -> &'t str {
        let token = self.first_token(node);
        let parts = self.key_parts(token);
        &self.text(token)[parts[0].start..parts[self.parts_to(token, node) - 1].end]
    }

    /// What precedes `token`, if it starts its line: spaces, and in some arrays a comma.
    pub fn lead(&self, token: TokenId) -> Option<String> {
        let start = self.tokens.break_before(token)?;
        Some(self.tokens.text_between(self.tree.source(), start, token))
    }

    /// The indentation of `token`, or of the nearest brackets around it that start their line.
    pub fn indent(&self, mut token: TokenId) -> String {
        while token != EDGE {
            if let Some(lead) = self.lead(token) {
                return lead.replace(',', " ");
            }
            token = self[self.brackets_around(self.tokens.node(token)).unwrap_or(ROOT)].token;
        }
        String::new()
    }

    /// How many characters precede `token` in its line.
    pub fn column(&self, mut token: TokenId) -> Option<usize> {
        let mut column = 0;
        loop {
            token = self.tokens.previous(token);
            if token == EDGE {
                return Some(column);
            }
            for character in self.text(token).chars().rev() {
                match character {
                    '\n' => return Some(column),
                    _ if column == LONGEST_LINE => return None,
                    _ => column += 1,
                }
            }
        }
    }

    /// The column at which an entry ends, if it has no line break.
    pub fn end_column(&self, first: TokenId) -> Option<usize> {
        let (mut token, mut column) = (first, self.column(first)?);
        loop {
            for character in self.text(token).chars() {
                if character == '\n' || column == LONGEST_LINE {
                    return None;
                }
                column += 1;
            }
            if token == self.last_token(first) {
                return Some(column);
            }
            token = self.tokens.next(token);
        }
    }

    /// The spaces directly before a token.
    pub fn spaces_before(&self, token: TokenId) -> String {
        self.tokens.text_between(
            self.tree.source(),
            self.tokens.before(token, &[TokenKind::Space]),
            token,
        )
    }

    /// The line end for new lines: the file's, and `fallback` if it has none.
    pub fn newline(&self, fallback: Newline) -> Newline {
        if !self.may_have_crlf && fallback == Newline::Lf {
            return fallback;
        }
        let last = self.tokens.previous(EDGE);
        let end = if self.lacks_final_newline { last } else { EDGE };
        let tokens = std::iter::successors(Some(EDGE), |&token| Some(self.tokens.next(token)));
        let texts = tokens.skip(1).take_while(|&token| token != end).map(|it| self.text(it));
        let (mut lead_of_crlf, mut first, mut previous) = (0, None, 0);
        for byte in texts.flat_map(str::bytes).take(BYTES_OF_NEWLINE_VOTE) {
            if byte == b'\n' {
                lead_of_crlf += if previous == b'\r' { 1 } else { -1 };
                first.get_or_insert(previous == b'\r');
            }
            previous = byte;
        }
        let of_last_line = (end == EDGE && last != EDGE).then(|| self.text(last).len() == 2);
        match if lead_of_crlf == 0 { first.or(of_last_line) } else { Some(lead_of_crlf > 0) } {
            Some(true) => Newline::CrLf,
            Some(false) => Newline::Lf,
            None => fallback,
        }
    }
}
