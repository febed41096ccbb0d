//! Values that bring their own text into a document.

use super::Document;
use super::excerpt::STAND_IN;
use crate::tree::node::NodeId;
use crate::value::Origin;
use crate::{
    DecodeOptions, Error, ErrorKind, MAX_DEPTH_CEILING, Result, Style, ToPath, Value, parser,
};

/// The value that a text spells, which is written with that spelling. Any text but one value is
/// refused. Once the value is changed, it is plain data.
///
/// ```
/// let mut document = tomlrs::parse_document("mode = 420 # as for chmod\n")?;
/// document.set_in("mode", tomlrs::raw("0o644")?)?;
/// assert_eq!(document.to_string(), "mode = 0o644 # as for chmod\n");
/// assert!(tomlrs::raw("1\nadmin = true").is_err());
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`decode_value`](crate::decode_value), and `invalid-value` for a comment after it.
pub fn raw(text: &str) -> Result<Value> {
    // The document that it goes into has the say on large integers.
    let options = DecodeOptions::new().big_integers(true);
    let (value, text) = (crate::decode_value_with(text, &options)?, text.trim_ascii());
    if parser::value_end(text, 0, options.grammar()) != text.len() {
        return Err(Error::new(
            ErrorKind::InvalidValue,
            "a raw text must be one value and nothing else",
        ));
    }
    Ok(value.styled(Style::new().verbatim(text)))
}

impl Document {
    /// The value at a path, which brings its comments and spelling into the document that it is set
    /// in. Once it is changed, it is plain data.
    ///
    /// ```
    /// let defaults = tomlrs::parse_document("[cache]\nsize = 0x40 # megabytes\n")?;
    /// let mut mine = tomlrs::Document::new();
    /// mine.set_in("store", defaults.copy_of("cache")?)?;
    /// assert_eq!(mine.to_string(), "[store]\nsize = 0x40 # megabytes\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in).
    pub fn copy_of(&self, path: impl ToPath) -> Result<Value> {
        Ok(with_excerpt(self.get_in(&path)?.to_value(), self.excerpt_of(path)?))
    }

    /// What [`copy_of`](Self::copy_of) gives, as a text for `host::value_of_excerpt`.
    #[doc(hidden)]
    pub fn excerpt_of(&self, path: impl ToPath) -> Result<String> {
        let node = self.find(&path)?;
        Ok(self.ask(node, |page| page.excerpt_text(node)))
    }

    /// Whether `value` is a copy of `node`, or of the same text, and asks for nothing else.
    pub(super) fn is_copy_of(&self, node: NodeId, value: &Value) -> bool {
        let text = self.ask(node, |page| page.excerpt_text(node));
        value.style() == with_excerpt(Value::Null, text).style()
    }
}

/// The value in a text of [`Document::excerpt_of`], as [`Document::copy_of`] gives it.
///
/// # Errors
///
/// As for [`decode`](crate::decode).
pub fn value_of_excerpt(text: &str) -> Result<Value> {
    let value = crate::decode_with(text, &options_for_excerpts())?.get_in(STAND_IN)?.to_value();
    Ok(with_excerpt(value, text.to_owned()))
}

/// They read whatever a document may hold.
pub(super) fn options_for_excerpts() -> DecodeOptions {
    let options = DecodeOptions::new().max_depth(MAX_DEPTH_CEILING).allow_duplicate_tables(true);
    options.allow_null(true).allow_empty_values(true).allow_escaped_quotes(true).big_integers(true)
}

fn with_excerpt(value: Value, text: String) -> Value {
    value.styled(Style { origin: Some(Box::new(Origin::Excerpt(text))), ..Style::new() })
}
