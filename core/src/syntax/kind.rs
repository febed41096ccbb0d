//! What a node or a token is.

use std::fmt;

use crate::tree::node::Tag;

/// What a [`SyntaxElement`](crate::SyntaxElement) or a [`SyntaxNode`](crate::SyntaxNode) is.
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
    /// One part of a key, with any quotes.
    KeyPart,
    /// Text that could not be read. It is empty where something is only missing.
    Error,
    /// A token: `=`, `.`, `,`, a brace, or the one or two brackets of an array or a header.
    Punctuation,
    /// A token: spaces and tabs, or a byte-order mark.
    Whitespace,
    /// A token: a line end.
    Newline,
}

impl SyntaxKind {
    /// Each kind, at the index of its number.
    #[doc(hidden)]
    pub const ALL: [Self; 19] = {
        use SyntaxKind::*;
        [
            Document,
            Section,
            Header,
            KeyValue,
            Key,
            Comment,
            Array,
            InlineTable,
            String,
            Integer,
            Float,
            Boolean,
            Datetime,
            Null,
            KeyPart,
            Error,
            Punctuation,
            Whitespace,
            Newline,
        ]
    };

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
            Self::KeyPart => "key-part",
            Self::Error => "error",
            Self::Punctuation => "punctuation",
            Self::Whitespace => "whitespace",
            Self::Newline => "newline",
        }
    }

    pub(super) fn of_scalar(tag: Tag) -> Self {
        match tag {
            Tag::Null => Self::Null,
            Tag::Boolean => Self::Boolean,
            Tag::Float => Self::Float,
            Tag::Datetime => Self::Datetime,
            Tag::String | Tag::EscapedString => Self::String,
            _ => Self::Integer,
        }
    }

    pub(super) fn is_scalar(self) -> bool {
        use SyntaxKind::{Boolean, Datetime, Float, Integer, Null, String};
        matches!(self, String | Integer | Float | Boolean | Datetime | Null)
    }

    /// Whether it is a value in brackets or braces.
    pub(crate) fn is_container(self) -> bool {
        matches!(self, Self::Array | Self::InlineTable)
    }

    pub(super) fn is_leaf(self) -> bool {
        use SyntaxKind::{Array, Document, Header, InlineTable, Key, KeyValue, Section};
        !matches!(self, Document | Section | Header | KeyValue | Key | Array | InlineTable)
    }
}

impl fmt::Display for SyntaxKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}
