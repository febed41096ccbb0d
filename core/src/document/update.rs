//! Saving data into a text.

use std::borrow::Borrow;

use super::{Document, parse_document_with};
use crate::tree::node::ROOT;
use crate::{DecodeOptions, EncodeOptions, Input, Result, Value};

/// Changes `text` as little as possible so that it decodes to `value`.
///
/// ```
/// let text = "ports = [\n  80, # web\n  22, # shell\n]\n";
/// let mut config: tomlrs::Value = text.parse()?;
/// config["ports"] = [22, 443].into();
/// assert_eq!(tomlrs::update(text, config)?, "ports = [\n  22, # shell\n  443,\n]\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
pub fn update(text: &(impl Input + ?Sized), value: impl Borrow<Value>) -> Result<String> {
    update_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update`] with options for reading the text and for writing what is new.
pub fn update_with(
    text: &(impl Input + ?Sized),
    value: impl Borrow<Value>,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let mut document = parse_document_with(text, reading)?;
    document.set_encode_options(writing.clone());
    document.update(value)?;
    Ok(document.into_text())
}

impl Document {
    /// Changes as little as possible so that the data is `value`; see [`update`](crate::update).
    /// Styles apply only to what is new, so the file's own layout and comments stay.
    pub fn update(&mut self, value: impl Borrow<Value>) -> Result<()> {
        self.make_equal(ROOT, value.borrow(), 0, false)?;
        self.compact();
        Ok(())
    }
}
