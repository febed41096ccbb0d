//! Decode, encode and edit TOML without losing a comment.

// The npm package's build sets `small_build`. It optimises for size, which halves the speed, so the
// functions in which decoding and encoding spend their time opt out.
#![cfg_attr(small_build, feature(optimize_attribute))]

mod datetime;
mod decode;
mod diagnose;
mod document;
mod encode;
mod error;
mod float;
mod hash;
#[doc(hidden)]
pub mod host;
mod input;
mod kind;
mod options;
mod parser;
mod path;
mod scan;
#[cfg(feature = "serde")]
mod serde;
mod span;
mod tree;
mod value;

pub use datetime::{Date, Datetime, Offset, Time};
pub use decode::{decode, decode_with};
pub use document::{
    Document, Form, Node, RemoveOptions, SyntaxKind, SyntaxNode, parse_document,
    parse_document_with, update, update_with,
};
pub use encode::{EncodeOptions, Newline, encode, encode_with};
pub use error::{Error, ErrorKind, Result};
pub use input::Input;
pub use kind::Kind;
pub use options::{DecodeOptions, MAX_DEPTH_CEILING, MAX_INPUT_SIZE, Version};
pub use path::{Path, Segment, ToPath};
#[cfg(feature = "serde")]
pub use serde::{
    Spanned, as_datetime, from_slice, from_str, from_str_with, from_value, to_string,
    to_string_with, to_value,
};
pub use span::Span;
pub use tree::{Children, Data, Item, Tree};
pub use value::{Base, Style, Styled, Table, Value, table};
