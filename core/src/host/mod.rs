//! What our own bindings share. It is no part of the public API, and may change in any release.

pub mod boundary;
pub mod flat;
mod offsets;
pub mod options;

pub use offsets::{Offsets, Units};

pub use crate::builder::{Builder, buffer, parse_integer};
pub use crate::check::MOST_ERRORS;
pub use crate::decode::decode_value_tree;
pub use crate::document::{
    Fault, Gap, GapSide, Precision, Progress, TypedSave, text_edits, value_of_excerpt,
};
pub use crate::encode::{NO_STYLE, Shape, Source, write_file as encode_source};
pub use crate::file::{LockedFile, read_file, save_file};
pub use crate::float::lend_float_parser;
pub use crate::hash::seed_hashes;
pub use crate::input::text_of;
pub use crate::path::EntryId;
pub use crate::scan::{compare_scanners, ends};
pub use crate::settings::{describe, list_faults, unknown_key};
pub use crate::span::Locator;
pub use crate::wording::suggestion;
