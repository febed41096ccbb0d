//! Saving a Rust type into a text.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::narrow::{self, Part};
use super::{collector, reader};
use crate::builder::Builder;
use crate::document::{Fault, Progress, TypedSave};
use crate::{
    DecodeOptions, Document, EncodeOptions, Error, ErrorKind, Input, MAX_DEPTH_CEILING, Path,
    Result, UpdateFileOptions, UpdateOptions, input,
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
/// The result is read back to check it. In a text that does not fit the type, such as an empty one,
/// the keys that the type refuses or misses get the value's.
///
/// # Errors
///
/// If the text is not TOML, if TOML cannot hold the value, or if the type cannot read what it writes.
/// `Conflict` if the type would read the text only without something that it may not know.
pub fn update_as<T: Serialize + DeserializeOwned>(
    text: &(impl Input + ?Sized),
    value: &T,
) -> Result<String> {
    update_as_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update_as`] with options for reading `text` and for writing what is new. With `at`, the value
/// stands for that table.
///
/// # Errors
///
/// As for [`update_as`].
pub fn update_as_with<T: Serialize + DeserializeOwned>(
    text: &(impl Input + ?Sized),
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    save_into_text(input::text_of(text)?, None, value, reading, writing)
}

/// [`update_as`] of only what differs between `base` and `value`, as in a [`merge`](crate::merge).
///
/// ```
/// #[derive(Clone, serde::Serialize, serde::Deserialize)]
/// struct Mail {
///     port: u16,
///     password: Option<String>,
/// }
///
/// let base = Mail { port: 25, password: Some("from the environment".into()) };
/// let value = Mail { port: 587, ..base.clone() };
/// assert_eq!(tomlrs::merge_as("port = 25\n", &base, &value)?, "port = 587\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`update_as`]; `Conflict` also if the type refuses the changes of both writers together.
pub fn merge_as<T: Serialize + DeserializeOwned>(
    text: &(impl Input + ?Sized),
    base: &T,
    value: &T,
) -> Result<String> {
    merge_as_with(text, base, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`merge_as`] with the options of [`update_as_with`].
///
/// # Errors
///
/// As for [`merge_as`] and [`merge_with`](crate::merge_with).
pub fn merge_as_with<T: Serialize + DeserializeOwned>(
    text: &(impl Input + ?Sized),
    base: &T,
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    save_into_text(input::text_of(text)?, Some(base), value, reading, writing)
}

/// [`update_as`] of a file, in the way of [`update_file`](crate::update_file).
///
/// # Errors
///
/// As for those two.
pub fn update_file_as<T: Serialize + DeserializeOwned>(
    file: impl AsRef<std::path::Path>,
    value: &T,
) -> Result<bool> {
    update_file_as_with(file, value, &UpdateFileOptions::new())
}

/// [`update_file_as`] with a base, or other options.
///
/// # Errors
///
/// As for [`update_file_as`] and [`merge_as_with`].
pub fn update_file_as_with<T: Serialize + DeserializeOwned>(
    file: impl AsRef<std::path::Path>,
    value: &T,
    options: &UpdateFileOptions<'_, T>,
) -> Result<bool> {
    options.rewrite(file.as_ref(), |text, reading| {
        save_into_text(input::text_of(text)?, options.base, value, reading, &options.writing)
    })
}

fn save_into_text<T: Serialize + DeserializeOwned>(
    text: &str,
    base: Option<&T>,
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let document = Document::for_update(text, &reading.clone().big_integers(true), writing)?;
    Ok(save_typed(document, base, value, &reading.at.clone().unwrap_or_default())?.into_text())
}

fn save_typed<T: Serialize + DeserializeOwned>(
    mut document: Document,
    base: Option<&T>,
    value: &T,
    at: &Path,
) -> Result<TypedSave> {
    // One builder for all readings, since fresh memory costs more than filling it.
    let mut read = Builder::new(MAX_DEPTH_CEILING);
    let read_from = |document: &Document, keeps_nulls: bool, builder: &mut Builder| {
        let read: T = reader::deserialize(document.get_in(at)?)?;
        collector::collect_for_saving(&read, keeps_nulls, builder)
            .map_err(|it| it.below(at.clone()))
    };
    let mut keeps_nulls = document.needs_null_fields();
    let mut reading = read_from(&document, keeps_nulls, &mut read);
    // In a text that does not fit, only the nulls say which keys the type knows.
    keeps_nulls |= reading.is_err();
    let mut wanted = read.empty_like();
    collector::collect_for_saving(value, keeps_nulls, &mut wanted)?;
    if reading.is_ok()
        && base.is_none()
        && document.may_merge_in_parts()
        && let Some(Part { path, base, value }) =
            narrow::changed_part(&read, &wanted, document.get_in(at)?)?
    {
        let mut save = TypedSave::new(document, value, Some(at.clone().join(path.segments())));
        if save.accept(base)? == Progress::Done
            || read_from(save.document(), keeps_nulls, &mut read).is_ok()
                && read.has_same_entries(&wanted)
                && save.accept_value()? == Progress::Done
        {
            return Ok(save);
        }
        document = save.into_original();
        reading = read_from(&document, keeps_nulls, &mut read);
    }
    let value = described(wanted.to_value()?, document.encode_options());
    let mut save = TypedSave::new(document, value, Some(at.clone()));
    if let Some(base) = base {
        let mut collected = read.empty_like();
        collector::collect_for_saving(base, keeps_nulls, &mut collected)?;
        save.set_base(collected.to_value()?);
    }
    loop {
        let progress = match &reading {
            // Nearly always so in the end, and much cheaper than making a value of the reading.
            Ok(()) if read.has_same_entries(&wanted) => save.accept_value()?,
            Ok(()) => save.accept(read.to_value()?)?,
            Err(error) => save.refuse(&[fault(error, at)])?,
        };
        reading = match (progress, reading) {
            (Progress::Read, _) => read_from(save.document(), keeps_nulls, &mut read),
            (Progress::Unfit, Err(error)) => return Err(unreadable(&error)),
            _ => return Ok(save),
        };
    }
}

#[cfg_attr(not(feature = "schemars"), expect(unused_mut, unused_variables))]
fn described(mut value: crate::Value, options: &EncodeOptions) -> crate::Value {
    #[cfg(feature = "schemars")]
    if let Some(schema) = options.descriptions.as_ref().filter(|_| options.add_missing_keys) {
        crate::settings::describe(&mut value, &schema.0);
    }
    value
}

/// The error of a missing key has the path of its table. So has that of an unknown key, if serde has
/// buffered the table. Only their messages name the key.
#[cold]
fn fault(error: &Error, at: &Path) -> Fault {
    let mut path: Path =
        error.path().segments().iter().skip(at.segments().len()).cloned().collect();
    let starts = ["missing key `", "unknown key `"];
    let key =
        starts.iter().find_map(|start| error.message().strip_prefix(start)?.strip_suffix('`'));
    if let Some(key) = key
        && (error.kind() == ErrorKind::MissingKey || path.segments().last() != Some(&key.into()))
    {
        path.push(key);
    }
    Fault { kind: error.kind(), path }
}

/// The position of `error` is one in a text that the user has never seen.
#[cold]
fn unreadable(error: &Error) -> Error {
    let message = format!("the type cannot read what it writes: {}", error.message());
    Error::new(error.kind(), message).with_path(error.path().clone())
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
///
/// # Errors
///
/// If the text is not TOML, or if TOML cannot hold the value.
pub fn update_from<T: Serialize + ?Sized>(
    text: &(impl Input + ?Sized),
    value: &T,
) -> Result<String> {
    update_from_with(text, value, &DecodeOptions::default(), &EncodeOptions::default())
}

/// [`update_from`] with the options of [`update_with`](crate::update_with).
///
/// # Errors
///
/// As for [`update_with`](crate::update_with).
pub fn update_from_with<T: Serialize + ?Sized>(
    text: &(impl Input + ?Sized),
    value: &T,
    reading: &DecodeOptions,
    writing: &EncodeOptions,
) -> Result<String> {
    let reading = &reading.clone().big_integers(true);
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
    ///
    /// # Errors
    ///
    /// If TOML cannot hold the value. Then nothing has changed.
    pub fn update_from<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let value = super::to_value(value)?;
        self.save_for_type(|document| document.save_value(&value, &UpdateOptions::default(), true))
    }

    /// Saves `value` into the document that it was read from; see [`update_as`].
    ///
    /// # Errors
    ///
    /// As for [`update_as`].
    pub fn update_as<T: Serialize + DeserializeOwned>(&mut self, value: &T) -> Result<()> {
        self.save_as(None, value)
    }

    /// Saves what differs between `base` and `value`; see [`merge_as`].
    ///
    /// # Errors
    ///
    /// As for [`merge_as`].
    pub fn merge_as<T: Serialize + DeserializeOwned>(&mut self, base: &T, value: &T) -> Result<()> {
        self.save_as(Some(base), value)
    }

    fn save_as<T: Serialize + DeserializeOwned>(
        &mut self,
        base: Option<&T>,
        value: &T,
    ) -> Result<()> {
        self.save_for_type(|document| {
            *document = save_typed(document.clone(), base, value, &Path::new())?.into_document();
            Ok(())
        })
    }

    /// A document takes the option `big_integers` once a type writes such an integer into it.
    fn save_for_type(&mut self, save: impl Fn(&mut Self) -> Result<()>) -> Result<()> {
        match save(self) {
            Err(error) if error.kind() == ErrorKind::OutOfRange => {
                let mut widened = self.clone();
                widened.set_encode_options(self.encode_options().clone().big_integers(true));
                save(&mut widened).map(|()| *self = widened)
            }
            saved => saved,
        }
    }
}
