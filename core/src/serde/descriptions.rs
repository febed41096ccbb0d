//! Doc comments as descriptions, through the JSON Schema that schemars derives.

use std::sync::Arc;

use crate::EncodeOptions;
use crate::settings::JsonSchema;

impl EncodeOptions {
    /// With `add_missing_keys`, a typed save of a `T` writes the doc comment of each field that it
    /// adds. A documented field that is `None` is written commented out, once.
    ///
    /// ```
    /// #[derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
    /// struct Kettle {
    ///     /// In degrees.
    ///     heat: u8,
    /// }
    ///
    /// let writing = tomlrs::EncodeOptions::new().add_missing_keys(true).descriptions_of::<Kettle>();
    /// let text = tomlrs::update_as_with("", &Kettle { heat: 80 }, &Default::default(), &writing)?;
    /// assert_eq!(text, "# In degrees.\nheat = 80\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    #[must_use]
    pub fn descriptions_of<T: schemars::JsonSchema + ?Sized>(mut self) -> Self {
        let schema = schemars::SchemaGenerator::default().into_root_schema_for::<T>();
        // Only a schema past the limit on depth fails, and the keys are still worth adding then.
        self.descriptions = super::to_value(&schema).ok().map(|it| JsonSchema(Arc::new(it)));
        self
    }
}
