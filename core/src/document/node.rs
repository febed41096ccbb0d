//! How one entry is written, and where.

use std::fmt;
use std::ops::Range;

use super::Document;
use super::layout::Page;
use super::layout::tokens::EDGE;
use crate::span::LineIndex;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Kind, Path, Result, Span, ToPath};

/// An entry as it stood when [`Document::node`] was called. Spans index the text of that moment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The type of the value.
    pub kind: Kind,
    /// The text of `value_span`.
    pub raw: String,
    /// The way the value is written.
    pub style: Form,
    /// See [`Document::comment_above`].
    pub comment_above: Option<String>,
    /// See [`Document::trailing_comment`].
    pub trailing_comment: Option<String>,
    /// The entry's own part of its key, with any quotes. An element and the root have none.
    pub key_span: Option<Span>,
    /// The value. For a table under a header, from there to its last key; for an array of tables,
    /// from its first header to its last line; for a table that only keys name, its key.
    pub value_span: Span,
}

/// The way a value is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// A string in `"`.
    Basic,
    /// A string in `'`.
    Literal,
    /// A string in `"""`.
    MultilineBasic,
    /// A string in `'''`.
    MultilineLiteral,
    /// An integer such as `255`.
    Decimal,
    /// An integer such as `0xFF`.
    Hex,
    /// An integer such as `0o377`.
    Octal,
    /// An integer such as `0b101`.
    Binary,
    /// A table in braces, or an array on one line.
    Inline,
    /// An array over several lines.
    Block,
    /// A table with a header, or the root.
    Header,
    /// A table made of dotted keys.
    Dotted,
    /// A table that only the headers of its sub-tables name.
    Implicit,
    /// An array written as `[[headers]]`.
    ArrayOfTables,
    /// Any other value.
    Plain,
}

impl Form {
    /// The name that every host uses, such as `multiline-basic`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Basic => "basic",
            Self::Literal => "literal",
            Self::MultilineBasic => "multiline-basic",
            Self::MultilineLiteral => "multiline-literal",
            Self::Decimal => "decimal",
            Self::Hex => "hex",
            Self::Octal => "octal",
            Self::Binary => "binary",
            Self::Inline => "inline",
            Self::Block => "block",
            Self::Header => "header",
            Self::Dotted => "dotted",
            Self::Implicit => "implicit",
            Self::ArrayOfTables => "array-of-tables",
            Self::Plain => "plain",
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl Document {
    /// How the entry at a path is written, and where. The first call after an edit takes about as
    /// long as parsing, since positions have moved.
    ///
    /// ```
    /// let node = tomlrs::parse_document("[pins]\nmask = 0xFF # low byte")?.node("pins.mask")?;
    /// assert_eq!((node.raw.as_str(), node.style), ("0xFF", tomlrs::Form::Hex));
    /// assert_eq!((node.value_span.line, node.value_span.column), (2, 8));
    /// assert_eq!(node.trailing_comment.as_deref(), Some("low byte"));
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in).
    pub fn node(&self, path: impl ToPath) -> Result<Node> {
        self.describe(&*path.to_path()?)
    }

    /// The field `raw` of `node`, without its cost for a value that has no header.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn raw_in(&self, path: impl ToPath) -> Result<String> {
        let node = self.find(&path)?;
        let raw = self
            .ask(node, |page| page.tokens.is_entry(page[node].token).then(|| page.raw_value(node)));
        raw.map_or_else(|| Ok(self.node(path)?.raw), Ok)
    }

    /// The field `style` of `node`, without its cost.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn form_in(&self, path: impl ToPath) -> Result<Form> {
        let node = self.find(&path)?;
        Ok(self.ask_inside(node, |page| page.form(node)))
    }

    fn describe(&self, path: &Path) -> Result<Node> {
        let item = self.get_in(path)?;
        if self.is_in_tokens {
            return self.as_read().describe(&self.absolute(path)?);
        }
        let node = item.id();
        Ok(self.ask_inside(node, |page| {
            let value = page.extent(node);
            let has_key = node != ROOT && self.tree.arena[page[node].parent].tag.is_table();
            Node {
                kind: item.kind(),
                raw: self.tree.source()[value.clone()].to_owned(),
                style: page.form(node),
                comment_above: page.comment_above(node),
                trailing_comment: page.trailing_comment(node),
                key_span: has_key.then(|| self.span(item.key_range())),
                value_span: self.span(value),
            }
        }))
    }

    fn span(&self, range: Range<usize>) -> Span {
        let text = self.tree.source();
        self.line_starts.get_or_init(|| LineIndex::new(text)).span(text, range)
    }
}

impl Page<'_, '_> {
    fn extent(&self, node: NodeId) -> Range<usize> {
        let item = self.tree.item(node);
        let last = match self.tree.arena[node].tag {
            _ if node == ROOT => return self.tokens.range(EDGE).end..self.tree.source().len(),
            Tag::DottedTable | Tag::ImplicitTable => return item.key_range(),
            Tag::HeaderTable => self[node].last_key,
            Tag::ArrayOfTables => self[node].end,
            _ => self[node].token,
        };
        item.start()..self.tokens.range(self.last_token(last)).end
    }

    fn form(&self, node: NodeId) -> Form {
        let written = self.tree.item(node).start()..self.tokens.range(self[node].token).end;
        let text = self.tree.source().as_bytes().get(written).unwrap_or_default();
        match (self.tree.arena[node].tag, text) {
            (Tag::String | Tag::EscapedString, [b'"', b'"', b'"', ..]) => Form::MultilineBasic,
            (Tag::String | Tag::EscapedString, [b'\'', b'\'', b'\'', ..]) => Form::MultilineLiteral,
            (Tag::String | Tag::EscapedString, [b'"', ..]) => Form::Basic,
            (Tag::String | Tag::EscapedString, _) => Form::Literal,
            (Tag::Integer | Tag::BigInteger, [b'0', b'x', ..]) => Form::Hex,
            (Tag::Integer | Tag::BigInteger, [b'0', b'o', ..]) => Form::Octal,
            (Tag::Integer | Tag::BigInteger, [b'0', b'b', ..]) => Form::Binary,
            (Tag::Integer | Tag::BigInteger, _) => Form::Decimal,
            (Tag::Array, _) => {
                if self.spans_lines(node) {
                    Form::Block
                } else {
                    Form::Inline
                }
            }
            (Tag::InlineTable, _) => Form::Inline,
            (Tag::HeaderTable, _) => Form::Header,
            (Tag::DottedTable, _) => Form::Dotted,
            (Tag::ImplicitTable, _) => Form::Implicit,
            (Tag::ArrayOfTables, _) => Form::ArrayOfTables,
            _ => Form::Plain,
        }
    }
}
