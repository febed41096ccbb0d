//! Saving data into a text.

use std::borrow::Borrow;

use super::merge::{Base, Goal, with_copied_entries};
use super::{Document, parse_document_with};
use crate::options::setters;
use crate::{DecodeOptions, EncodeOptions, Input, Path, Result, Value};

/// Settings for [`Document::update_with`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct UpdateOptions<'a> {
    /// What the value was before the program changed it. Only what differs from it is written; see
    /// [`merge`]. By default it is the document's own data.
    pub base: Option<&'a Value>,
    /// The table that the value and the base stand for. It is made if it is absent.
    pub at: Option<Path>,
}

impl<'a> UpdateOptions<'a> {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    setters! { base: &'a Value, at: Path }
}

/// Changes `text` as little as possible so that it decodes to `value`.
///
/// ```
/// let text = "ports = [\n  80, # web\n  22, # shell\n]\n";
/// let mut config: tomlrs::Value = text.parse()?;
/// config["ports"] = [22, 443].into();
/// assert_eq!(tomlrs::update(text, config)?, "ports = [\n  22, # shell\n  443,\n]\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If the text is not TOML, or if TOML cannot hold the value.
pub fn update(text: &(impl Input + ?Sized), value: impl Borrow<Value>) -> Result<String> {
    update_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update`] with options for reading the text and for writing what is new. With `at`, the value
/// stands for that table, and the rest of the text stays.
///
/// # Errors
///
/// As for [`update`], and if `at` leads into a value that is no table.
pub fn update_with(
    text: &(impl Input + ?Sized),
    value: impl Borrow<Value>,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    rewrite(crate::input::text_of(text)?, None, value.borrow(), reading, writing)
}

/// Applies to `text` only what differs between `base` and `value`: a three-way merge. Keys that
/// neither knows stay, and so does what somebody has changed since `base` was read. Where both have
/// changed one value, `value` wins.
///
/// ```
/// let base: tomlrs::Value = "heat = 80\ncups = 4".parse()?;
/// let mut value = base.clone();
/// value["heat"] = 95.into();
///
/// let meanwhile = "heat = 80\ncups = 6 # guests\nlid = true\n";
/// assert_eq!(tomlrs::merge(meanwhile, base, value)?, "heat = 95\ncups = 6 # guests\nlid = true\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`update`].
pub fn merge(
    text: &(impl Input + ?Sized),
    base: impl Borrow<Value>,
    value: impl Borrow<Value>,
) -> Result<String> {
    merge_with(text, base, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`merge`] with the options of [`update_with`].
///
/// # Errors
///
/// As for [`update_with`], and [`Conflict`](crate::ErrorKind::Conflict) if `on_conflict` asks for it.
pub fn merge_with(
    text: &(impl Input + ?Sized),
    base: impl Borrow<Value>,
    value: impl Borrow<Value>,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    rewrite(crate::input::text_of(text)?, Some(base.borrow()), value.borrow(), reading, writing)
}

fn rewrite(
    text: &str,
    base: Option<&Value>,
    value: &Value,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let mut document = Document::for_update(text, reading, writing)?;
    document.update_with(value, &UpdateOptions { base, at: reading.at.clone() })?;
    Ok(document.into_text())
}

impl Document {
    /// Changes as little as possible so that the data is `value`; see [`update`]. Styles apply only
    /// to what is new, so the file's own layout and comments stay.
    ///
    /// # Errors
    ///
    /// If TOML cannot hold the value. Then nothing has changed.
    pub fn update(&mut self, value: impl Borrow<Value>) -> Result<()> {
        self.update_with(value, &UpdateOptions::default())
    }

    /// [`update`](Self::update) with a base, or of one table.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("name = 'kettle'\n")?;
    /// let options = tomlrs::UpdateOptions::new().at("tool.limits".parse()?);
    /// document.update_with(tomlrs::Value::from_iter([("litres", 2)]), &options)?;
    /// assert_eq!(document.to_string(), "name = 'kettle'\n\n[tool.limits]\nlitres = 2\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`merge_with`]. Then nothing has changed.
    pub fn update_with(
        &mut self,
        value: impl Borrow<Value>,
        options: &UpdateOptions<'_>,
    ) -> Result<()> {
        self.save_value(value.borrow(), options, false)
    }

    /// With `has_lost_kinds`, the value may have a float for an integer and a string for a date.
    pub(crate) fn save_value(
        &mut self,
        value: &Value,
        options: &UpdateOptions<'_>,
        has_lost_kinds: bool,
    ) -> Result<()> {
        let (root, mut rules) = (Path::new(), self.merge_rules());
        rules.has_lost_kinds = has_lost_kinds;
        let at = options.at.as_ref().unwrap_or(&root);
        let copied = self.get_in(at).map_or(Ok(None), |old| with_copied_entries(old, value))?;
        let writes_all = rules.adds_missing_keys || options.base.is_none();
        // A template also has comments that belong to no entry.
        if copied.is_some() && writes_all && at.is_empty() && self.size() == 0 {
            return self.set_in(at, value);
        }
        let value = copied.as_ref().unwrap_or(value);
        let base = options.base.map_or(Base::Text, Base::Known);
        self.merge(Goal { at, base, value, lean: None }, &mut rules).map(drop)
    }

    /// Whether a typed save writes something for a field that is null.
    #[cfg(feature = "serde")]
    pub(crate) fn needs_null_fields(&self) -> bool {
        self.writes_null_fields || self.options.add_missing_keys
    }

    /// Whether it comes to the same if only the part of a value that has changed is merged.
    #[cfg(feature = "serde")]
    pub(crate) fn may_merge_in_parts(&self) -> bool {
        !self.options.add_missing_keys && self.options.match_by.is_empty()
    }

    /// Reads the whole of `text`, whatever `at` says.
    pub(crate) fn for_update(
        text: &str,
        reading: &DecodeOptions,
        writing: &EncodeOptions,
    ) -> Result<Self> {
        let mut document =
            parse_document_with(text, &DecodeOptions { at: None, ..reading.clone() })?;
        document.set_encode_options(writing.clone());
        Ok(document)
    }
}
