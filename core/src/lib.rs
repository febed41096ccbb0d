//! Decode, encode and edit TOML without losing a comment.
//!
//! ```
//! let text = "[server]\nport = 80  # public\n";
//! assert_eq!(tomlrs::decode(text)?.get_in("server.port")?.as_integer(), Some(80));
//!
//! let mut config: tomlrs::Value = text.parse()?;
//! config["server"]["port"] = 8080.into();
//! assert_eq!(tomlrs::encode(&config)?, "[server]\nport = 8080\n");
//! assert_eq!(tomlrs::update(text, &config)?, "[server]\nport = 8080  # public\n");
//! # Ok::<(), tomlrs::Error>(())
//! ```
//!
//! - [`decode`] reads TOML 1.1 into a [`Tree`], which borrows from the text.
//! - [`encode`] writes an owned [`Value`] as TOML 1.0.
//! - [`update`] changes a text as little as possible, so that it decodes to a given value.
//! - [`parse_document`] gives a [`Document`], which takes edits by [`Path`] and keeps the rest.
//! - [`parse_syntax`] gives the [`SyntaxTree`] of any text, and [`format`](format()) lays a text out.
//!
//! Each has a `_with` variant for [`DecodeOptions`] or [`EncodeOptions`], and fails with the one
//! [`Error`] type.
#![cfg_attr(
    feature = "serde",
    doc = "",
    doc = "With the default feature `serde`, [`from_str`], [`to_string`] and [`update_as`] do the",
    doc = "same for your own types."
)]
// Some inner functions have no caller but the bindings.
#![cfg_attr(not(feature = "host"), allow(dead_code, unused_imports))]
// What `host` exports is no part of the public API.
#![cfg_attr(not(feature = "host"), warn(clippy::missing_errors_doc))]

mod builder;
mod check;
mod comments;
mod datetime;
mod decode;
mod diagnose;
mod document;
mod encode;
mod error;
mod file;
mod float;
mod format;
mod hash;
#[cfg(feature = "host")]
#[doc(hidden)]
pub mod host;
mod input;
mod kind;
pub mod map;
mod options;
mod parser;
mod path;
mod scan;
#[cfg(feature = "serde")]
mod serde;
#[cfg(any(feature = "serde", feature = "host"))]
mod settings;
mod span;
mod syntax;
mod tree;
pub mod value;
#[cfg(any(feature = "serde", feature = "host"))]
mod wording;

pub use check::{check, check_with};
pub use datetime::{Date, Datetime, Offset, Time};
pub use decode::{decode, decode_value, decode_value_with, decode_with};
pub use document::{
    Document, Form, Node, Place, RemoveOptions, SaveOptions, SortOptions, SyntaxNode, TextEdit,
    UpdateOptions, merge, merge_with, parse_document, parse_document_with, raw, update,
    update_with,
};
pub use encode::{EncodeOptions, NewKeys, Newline, OnConflict, encode, encode_with};
pub use error::{Error, ErrorKind, Result};
pub use file::{UpdateFileOptions, update_file, update_file_with};
pub use format::{format, format_with};
pub use input::Input;
pub use kind::Kind;
pub use options::{DecodeOptions, MAX_DEPTH_CEILING, MAX_INPUT_SIZE, Version};
pub use path::{Path, Segment, ToPath};
#[cfg(feature = "serde")]
pub use serde::{
    CheckOptions, Spanned, as_datetime, check_as, check_as_with, de, from_slice, from_str,
    from_str_with, from_value, merge_as, merge_as_with, ser, to_string, to_string_with, to_value,
    update_as, update_as_with, update_file_as, update_file_as_with, update_from, update_from_with,
};
#[cfg(feature = "serde")]
pub use serde::{de::Deserializer, ser::Serializer, ser::to_string_pretty};
pub use span::Span;
pub use syntax::{SyntaxElement, SyntaxKind, SyntaxTree, parse_syntax, parse_syntax_with};
pub use tree::{Children, Data, Item, Tree};
pub use value::style::{Base, Style};
pub use value::table::Table;
#[doc(inline)]
pub use value::{BigInteger, Styled, Value};

/// The iterators of a [`Table`].
pub mod table {
    pub use crate::value::table::{IntoIter, Iter, IterMut};
}
