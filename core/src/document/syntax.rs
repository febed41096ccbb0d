//! The whole syntax tree, as a list and as text.

use std::fmt::{self, Write};
use std::ops::Range;

use super::Document;
use super::layout::Layout;
use super::layout::tokens::{EDGE, TokenId, TokenKind};
use crate::error::printable;
use crate::span::Locator;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Path, Span, parser};

/// One node of the syntax tree; see [`Document::walk`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxNode {
    /// What it is.
    pub kind: SyntaxKind,
    /// How many nodes enclose it; 0 for the document.
    pub depth: usize,
    /// Its place in the text.
    pub span: Span,
    /// The value that it is a part of; for a comment, the table or array that it stands in.
    pub path: Path,
}

/// What a [`SyntaxNode`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SyntaxKind {
    /// The whole text.
    Document,
    /// A header and the lines under it, up to its last key.
    Section,
    /// `[table]` or `[[array]]`.
    Header,
    /// A key, its `=` and its value.
    KeyValue,
    /// A whole key, dots included.
    Key,
    /// A comment, from its `#`.
    Comment,
    /// An array in brackets.
    Array,
    /// A table in braces.
    InlineTable,
    /// A string.
    String,
    /// An integer.
    Integer,
    /// A float.
    Float,
    /// `true` or `false`.
    Boolean,
    /// A date, a time or both.
    Datetime,
    /// A null, which only the extensions read.
    Null,
}

impl SyntaxKind {
    /// The name that every host uses, such as `key-value`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Document => "document",
            Self::Section => "section",
            Self::Header => "header",
            Self::KeyValue => "key-value",
            Self::Key => "key",
            Self::Comment => "comment",
            Self::Array => "array",
            Self::InlineTable => "inline-table",
            Self::String => "string",
            Self::Integer => "integer",
            Self::Float => "float",
            Self::Boolean => "boolean",
            Self::Datetime => "datetime",
            Self::Null => "null",
        }
    }

    fn of_value(tag: Tag) -> Self {
        match tag {
            Tag::Null => Self::Null,
            Tag::Boolean => Self::Boolean,
            Tag::Integer | Tag::BigInteger => Self::Integer,
            Tag::Float => Self::Float,
            Tag::Datetime => Self::Datetime,
            Tag::String | Tag::EscapedString => Self::String,
            tag if tag.is_array() => Self::Array,
            _ => Self::InlineTable,
        }
    }

    fn has_children(self) -> bool {
        use SyntaxKind::{Array, Document, Header, InlineTable, KeyValue, Section};
        matches!(self, Document | Section | Header | KeyValue | Array | InlineTable)
    }
}

impl fmt::Display for SyntaxKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl Document {
    /// Every syntax node in the order of the text, comments included, each ahead of its children.
    pub fn walk(&self) -> Vec<SyntaxNode> {
        let document = self.as_read();
        let (tree, mut nodes) = (&document.tree, Vec::new());
        let mut indexes = vec![0; tree.node_count()];
        for array in (0..tree.node_count() as NodeId).filter(|&id| tree.arena[id].tag.is_array()) {
            tree.arena
                .children(array)
                .enumerate()
                .for_each(|(index, id)| indexes[id as usize] = index);
        }
        document.visit(&mut |layout, kind, depth, span, node| {
            let path = layout.path_by(tree, node, &|element| indexes[element as usize]);
            nodes.push(SyntaxNode { kind, depth, span, path });
        });
        nodes
    }

    /// The syntax tree as indented text, one node a line, for people to read.
    ///
    /// ```
    /// let dump = tomlrs::parse_document("on = true # for now")?.dump();
    /// let lines = ["document 1:1", "  key-value 1:1", "    key 1:1 on", "    boolean 1:6 true"];
    /// assert_eq!(dump, lines.join("\n") + "\n  comment 1:11 # for now\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn dump(&self) -> String {
        let (document, mut out) = (self.as_read(), String::new());
        document.visit(&mut |_, kind, depth, span, _| {
            (0..depth).for_each(|_| out.push_str("  "));
            let _ = write!(out, "{kind} {}:{}", span.line, span.column);
            if !kind.has_children() && span.start < span.end {
                out.push(' ');
                out.push_str(&printable(&document.tree.source()[span.range()], usize::MAX));
            }
            out.push('\n');
        });
        out
    }

    /// Only for a document that was not edited, whose offsets are places in its text.
    fn visit(&self, visitor: &mut dyn FnMut(&Layout, SyntaxKind, usize, Span, NodeId)) {
        let (tree, text, mut layout) = (&self.tree, self.tree.source(), self.layout());
        let mut locator = Locator::new(text);
        // The nodes that are open: where each ends, and the table or array that it stands for.
        let mut around = vec![(usize::MAX, ROOT)];
        visitor(&layout, SyntaxKind::Document, 0, locator.span(text, 0..text.len()), ROOT);
        let mut token = layout.tokens.next(EDGE);
        while token != EDGE {
            if layout.tokens.is(token, TokenKind::Entry) {
                let node = layout.tokens.node(token);
                layout.open(tree, node);
            }
            let (own, range) = (layout.tokens.node(token), layout.tokens.range(token));
            let mut note = |kind: SyntaxKind, range: Range<usize>, node: Option<NodeId>| {
                while around.last().is_some_and(|&(end, _)| end < range.end) {
                    around.pop();
                }
                let (depth, node) = (around.len(), node.unwrap_or(around[around.len() - 1].1));
                if kind.has_children() {
                    around.push((range.end, node));
                }
                visitor(&layout, kind, depth, locator.span(text, range), node);
            };
            let key_from = |start: usize| {
                let parts = parser::key_parts(text, start, tree.grammar);
                parts[0].start..parts[parts.len() - 1].end
            };
            match layout.tokens.kind(token) {
                TokenKind::Comment => note(SyntaxKind::Comment, range, None),
                TokenKind::Header => {
                    let brackets = 1 + usize::from(text.as_bytes()[range.start + 1] == b'[');
                    note(SyntaxKind::Section, range.start..section_end(&layout, token), Some(own));
                    note(SyntaxKind::Header, range.clone(), None);
                    note(SyntaxKind::Key, key_from(range.start + brackets), None);
                }
                TokenKind::Entry | TokenKind::Open => {
                    let (value, end) =
                        (&tree.arena[own], layout.tokens.range(layout.last_token(token)).end);
                    if range.start < value.start as usize {
                        note(SyntaxKind::KeyValue, range.start..end, Some(own));
                        note(SyntaxKind::Key, key_from(range.start), None);
                    }
                    note(SyntaxKind::of_value(value.tag), value.start as usize..end, Some(own));
                }
                _ => {}
            }
            token = layout.tokens.next(token);
        }
    }
}

/// Where the last key under `header` ends, or the comment after it.
fn section_end(layout: &Layout, header: TokenId) -> usize {
    let last = layout.last_token(layout.last_under(header));
    layout.tokens.range(layout.tokens.comment_after(last).unwrap_or(last)).end
}
