//! Saving a Rust type into a text.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::collector;
use crate::host::{Progress, TypedSave};
use crate::{
    DecodeOptions, Document, EncodeOptions, Input, MAX_DEPTH_CEILING, Result, UpdateOptions, input,
};

/// Saves `value` into the text that it was read from. Only what differs from what the type reads
/// there is written, so unknown keys, aliases, absent defaults and spellings all stay.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Kettle {
///     heat: u8,
///     #[serde(default)]
///     teas: Vec<String>,
/// }
///
/// let text = "heat = 80 # Celsius\ncups = 4\n";
/// let mut kettle: Kettle = tomlrs::from_str(text)?;
/// kettle.heat = 95;
/// assert_eq!(tomlrs::update_as(text, &kettle)?, "heat = 95 # Celsius\ncups = 4\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// The result is read back to check it. A text that does not fit the type, such as an empty one,
/// gets the value written over it.
///
/// # Errors
///
/// If the text is not TOML, if TOML cannot hold the value, or if the type cannot read what it writes.
pub fn update_as<T: Serialize + DeserializeOwned>(
    text: &(impl Input + ?Sized),
    value: &T,
) -> Result<String> {
    update_as_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update_as`] with options for reading `text` and for writing what is new. With `at`, the value
/// stands for that table.
pub fn update_as_with<T: Serialize + DeserializeOwned>(
    text: &(impl Input + ?Sized),
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let document = Document::for_update(input::text_of(text)?, reading, writing)?;
    Ok(save_typed(document, value, reading, writing.write_nulls)?.text().to_owned())
}

fn save_typed<T: Serialize + DeserializeOwned>(
    document: Document,
    value: &T,
    reading: &DecodeOptions,
    writes_nulls: bool,
) -> Result<TypedSave> {
    let mut save =
        TypedSave::new(document, collector::collect_for_saving(value)?, reading.at.clone());
    save.set_writes_nulls(writes_nulls);
    let reading = reading.clone().allow_empty_document(true);
    let reading = DecodeOptions { allow_null: reading.allow_null || writes_nulls, ..reading };
    let depth = reading.at.as_ref().map_or(0, |at| at.segments().len());
    let mut refusal = None;
    loop {
        let read = match super::from_str_with::<T>(save.text(), &reading) {
            Ok(read) => collector::collect_for_saving(&read).map_err(|error| (error, 0)),
            Err(error) => Err((error, depth)),
        };
        let read = read.map_err(|(error, depth)| {
            refusal.insert(error).path().segments().iter().skip(depth).cloned().collect()
        });
        match (save.advance(read)?, &refusal) {
            (Progress::Read, _) => {}
            (Progress::Unfit, Some(error)) => return Err(unreadable(error)),
            _ => return Ok(save),
        }
    }
}

/// The position of `error` is one in a text that the user has never seen.
#[cold]
fn unreadable(error: &crate::Error) -> crate::Error {
    let message = format!("the type cannot read what it writes: {}", error.message());
    crate::Error::new(error.kind(), message).with_path(error.path().clone())
}

/// [`update`](crate::update) from any type that implements [`Serialize`]: the text comes to hold
/// exactly `value`. Keys that it lacks are removed, so prefer [`update_as`] for a struct.
///
/// A date that was decoded into a string, or into a type of jiff or chrono, stays a date. An
/// integer that was decoded into a float stays as it is until it changes.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize)]
/// struct Oven {
///     heat: f64,
///     cleaned: String,
/// }
///
/// let text = "heat = 180 # Celsius\ncleaned = 2024-03-01\n";
/// let mut oven: Oven = tomlrs::from_str(text)?;
/// oven.cleaned = "2025-01-15".into();
/// assert_eq!(tomlrs::update_from(text, &oven)?, "heat = 180 # Celsius\ncleaned = 2025-01-15\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
pub fn update_from<T: Serialize + ?Sized>(
    text: &(impl Input + ?Sized),
    value: &T,
) -> Result<String> {
    update_from_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update_from`] with the options of [`update_with`](crate::update_with).
pub fn update_from_with<T: Serialize + ?Sized>(
    text: &(impl Input + ?Sized),
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let mut document = Document::for_update(input::text_of(text)?, reading, writing)?;
    let options = UpdateOptions { base: None, at: reading.at.clone() };
    document.save_value(
        &collector::collect(value, MAX_DEPTH_CEILING, false)?.to_value()?,
        &options,
        true,
    )?;
    Ok(document.to_string())
}

impl Document {
    /// [`Document::update`] from any type that implements [`Serialize`]; see [`update_from`].
    pub fn update_from<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.save_value(&super::to_value(value)?, &UpdateOptions::default(), true)
    }

    /// Saves `value` into the document that it was read from; see [`update_as`].
    pub fn update_as<T: Serialize + DeserializeOwned>(&mut self, value: &T) -> Result<()> {
        let reading = self.decode_options();
        *self = save_typed(self.clone(), value, &reading, false)?.into_document();
        Ok(())
    }
}
