//! Carries what serde's data model has no word for: dates, styles and positions.
//!
//! Each travels as a newtype struct with a reserved name. Other formats see through newtype
//! structs, so no marker shows in their output, as a reserved key would.

use std::cell::Cell;

use crate::Style;

/// Every string inside is the text of a date or a time.
pub(super) const DATETIME: &str = "$tomlrs::Datetime";
/// Asks our deserializer to hand over dates and big integers as bytes, to keep them apart.
pub(super) const VALUE: &str = "$tomlrs::Value";
/// Asks our deserializer for the start, the end and then the value.
pub(super) const SPANNED: &str = "$tomlrs::Spanned";
/// The style of what is inside waits in [`STYLE`].
pub(super) const STYLED: &str = "$tomlrs::Styled";

/// The `toml` crate's `Datetime` is a struct of this name, with its text under this key.
pub(super) const TOML_DATETIME: &str = "$__toml_private_Datetime";
pub(super) const TOML_DATETIME_KEY: &str = "$__toml_private_datetime";
/// The `toml` crate's `Spanned` is a struct of this name, with the fields start, end and value.
pub(super) const TOML_SPANNED: &str = "$__serde_spanned_private_Spanned";

thread_local! {
    pub(super) static STYLE: Cell<Option<Style>> = const { Cell::new(None) };
}
