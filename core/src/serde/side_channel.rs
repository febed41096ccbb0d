//! Carries what serde's data model has no word for: dates, styles and positions.
//!
//! Each travels as a newtype struct with a reserved name. Other formats see through newtype
//! structs, so no marker shows in their output, as a reserved key would.

use std::cell::Cell;

use crate::Style;

/// Every string inside is the text of a date or a time.
pub(super) const DATETIME: &str = "$tomlrs::Datetime";
/// Asks our deserializer to keep dates apart from strings.
pub(super) const VALUE: &str = "$tomlrs::Value";
/// Asks our deserializer for the start, the end and then the value.
pub(super) const SPANNED: &str = "$tomlrs::Spanned";
/// The style of what is inside waits in [`STYLE`].
pub(super) const STYLED: &str = "$tomlrs::Styled";

thread_local! {
    pub(super) static STYLE: Cell<Option<Style>> = const { Cell::new(None) };
    static IS_DECODING: Cell<bool> = const { Cell::new(false) };
}

/// Marks this thread as running our deserializer, for as long as it lives.
///
/// `flatten` and untagged enums copy values into serde's own buffer, where a date is a string. The
/// buffer does remember which strings were borrowed: ours are, and dates are not. Knowing that the
/// buffer was filled by us, a [`Value`](crate::Value) can so get its dates back.
pub(super) struct Decoding {
    was_decoding: bool,
}

impl Decoding {
    pub fn start() -> Decoding {
        Decoding { was_decoding: IS_DECODING.replace(true) }
    }

    pub fn is_running() -> bool {
        IS_DECODING.get()
    }
}

impl Drop for Decoding {
    fn drop(&mut self) {
        IS_DECODING.set(self.was_decoding);
    }
}
