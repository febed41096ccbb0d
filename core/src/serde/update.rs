//! Saving a Rust type into a text.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::narrow::{self, Part};
use super::{collector, reader};
use crate::builder::Builder;
use crate::document::{Progress, TypedSave};
use crate::{
    DecodeOptions, Document, EncodeOptions, Input, MAX_DEPTH_CEILING, Path, Result, UpdateOptions,
    input,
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
    let at = reading.at.clone().unwrap_or_default();
    Ok(save_typed(document, value, &at, writing.write_nulls)?.into_text())
}

fn save_typed<T: Serialize + DeserializeOwned>(
    mut document: Document,
    value: &T,
    at: &Path,
    writes_nulls: bool,
) -> Result<TypedSave> {
    // One builder for all readings, since fresh memory costs more than filling it.
    let mut read = Builder::new(MAX_DEPTH_CEILING);
    let read_from = |document: &Document, builder: &mut Builder| {
        let read: T = reader::deserialize(document.get_in(at)?)?;
        collector::collect_for_saving(&read, writes_nulls, builder)
            .map_err(|it| it.below(at.clone()))
    };
    let mut reading = read_from(&document, &mut read);
    // Without a base, only the nulls say which keys of the text have become `None`.
    let mut wanted = read.empty_like();
    collector::collect_for_saving(value, writes_nulls || reading.is_err(), &mut wanted)?;
    if reading.is_ok()
        && !document.adds_missing_keys()
        && let Some(Part { path, base, value }) =
            narrow::changed_part(&read, &wanted, document.get_in(at)?)?
    {
        let mut save = TypedSave::new(document, value, Some(at.clone().join(path.segments())));
        save.set_writes_nulls(writes_nulls);
        save.advance(Ok(base))?;
        if read_from(save.document(), &mut read).is_ok() && read.has_same_entries(&wanted) {
            return Ok(save);
        }
        document = save.into_original();
        reading = read_from(&document, &mut read);
    }
    let mut save = TypedSave::new(document, wanted.to_value()?, Some(at.clone()));
    save.set_writes_nulls(writes_nulls);
    let mut refusal = None;
    loop {
        let progress = save.advance(match reading {
            Ok(()) => Ok(read.to_value()?),
            Err(error) => {
                let path = refusal.insert(error).path().segments();
                Err(path.iter().skip(at.segments().len()).cloned().collect())
            }
        })?;
        reading = match (progress, &refusal) {
            (Progress::Read, _) => read_from(save.document(), &mut read),
            (Progress::Unfit, Some(error)) => return Err(unreadable(error)),
            _ => return Ok(save),
        };
        // Nearly always so, and much cheaper than making a value of the reading.
        if reading.is_ok() && read.has_same_entries(&wanted) {
            return Ok(save);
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
        *self = save_typed(self.clone(), value, &Path::new(), false)?.into_document();
        Ok(())
    }
}
