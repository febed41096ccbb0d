//! serde support: Rust types in, Rust types out.

pub mod as_datetime;
mod big_integers;
mod check;
mod collector;
mod dates;
pub mod de;
#[cfg(feature = "schemars")]
mod descriptions;
mod draft;
mod failure;
mod impls;
mod key_collector;
mod key_reader;
mod narrow;
mod node;
mod reader;
pub mod ser;
mod side_channel;
mod spanned;
mod update;

pub use check::{CheckOptions, check_as, check_as_with};
use serde_core::{Deserialize, Serialize};
pub use spanned::Spanned;
pub use update::{
    merge_as, merge_as_with, update_as, update_as_with, update_file_as, update_file_as_with,
    update_from, update_from_with,
};

use crate::{DecodeOptions, EncodeOptions, MAX_DEPTH_CEILING, Result, Table, Value};

/// Decodes TOML into any type that implements [`Deserialize`].
///
/// A `&str` or a `Cow` in that type borrows from `text` when the string has no escapes. Dates and
/// times decode into [`Datetime`](crate::Datetime), into strings, and into the types of jiff and
/// chrono.
///
/// ```
/// #[derive(Debug, serde::Deserialize)]
/// struct Server<'a> {
///     host: &'a str,
///     port: u16,
/// }
///
/// let server: Server = tomlrs::from_str("host = 'localhost'\nport = 8080")?;
/// assert_eq!((server.host, server.port), ("localhost", 8080));
///
/// let error = tomlrs::from_str::<Server>("host = 'localhost'\nport = 80800").unwrap_err();
/// assert_eq!((error.path().to_string(), error.line()), ("port".to_owned(), Some(2)));
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If the text is not TOML, or does not fit the type. The error has the path and the position.
pub fn from_str<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T> {
    from_str_with(text, &DecodeOptions::default())
}

/// [`from_str`] with options. With `at`, it decodes one table and ignores the rest.
///
/// ```
/// use std::collections::BTreeMap;
/// use tomlrs::{DecodeOptions, Path};
///
/// let text = "name = 'kettle'\n[tool.limits]\nlitres = 2";
/// let options = DecodeOptions::default().at(Path::parse("tool.limits")?);
/// let limits: BTreeMap<&str, u8> = tomlrs::from_str_with(text, &options)?;
/// assert_eq!(limits["litres"], 2);
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`from_str`], and if nothing is at the path `at`.
pub fn from_str_with<'de, T: Deserialize<'de>>(
    text: &'de str,
    options: &DecodeOptions,
) -> Result<T> {
    let tree = big_integers::decode_for_type(text, options, crate::decode_with)?;
    reader::deserialize(node::InText { item: tree.root(), text })
}

/// [`from_str`] for the bytes of a file. If they are not UTF-8, the error says what they are.
///
/// ```
/// let config: tomlrs::Table = tomlrs::from_slice(b"port = 80")?;
/// assert_eq!(config["port"], 80);
///
/// let error = tomlrs::from_slice::<tomlrs::Table>(b"name = 'caf\xE9'").unwrap_err();
/// assert_eq!(error.kind(), tomlrs::ErrorKind::Encoding);
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`from_str`], and if the bytes are not UTF-8.
pub fn from_slice<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T> {
    from_str(crate::input::text_of(bytes)?)
}

/// Converts a [`Value`] into any type that implements [`Deserialize`]. Errors have a path, but no
/// position.
///
/// ```
/// let ports: Vec<u16> = tomlrs::from_value(&[80, 443].into())?;
/// assert_eq!(ports, [80, 443]);
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If the value does not fit the type.
pub fn from_value<'de, T: Deserialize<'de>>(value: &'de Value) -> Result<T> {
    reader::deserialize(node::InValue::root(de::within_limit(value)?))
}

/// Encodes a struct or a map as TOML 1.0. A field that is `None` is left out.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     host: Option<String>,
///     ports: Vec<u16>,
/// }
///
/// let server = Server { host: None, ports: vec![80, 443] };
/// assert_eq!(tomlrs::to_string(&server)?, "ports = [80, 443]\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If TOML cannot hold the value: a `None` in an array, say. The error gives the path.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String> {
    to_string_with(value, &EncodeOptions::default())
}

/// [`to_string`] with options.
///
/// ```
/// let limits = std::collections::BTreeMap::from([("ports", [80, 443])]);
/// let narrow = tomlrs::EncodeOptions::default().line_width(10).indent("  ");
/// assert_eq!(tomlrs::to_string_with(&limits, &narrow)?, "ports = [\n  80,\n  443,\n]\n");
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// As for [`to_string`], and if an option is invalid.
pub fn to_string_with<T: Serialize + ?Sized>(value: &T, options: &EncodeOptions) -> Result<String> {
    let collected = collector::collect(value, options.max_depth, options.write_nulls)?;
    collected.encode(&options.clone().big_integers(true))
}

/// Converts any type that implements [`Serialize`] into a [`Value`], as the edits of a
/// [`Document`](crate::Document) take it.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Job {
///     name: &'static str,
/// }
///
/// let mut document = tomlrs::parse_document("[[job]]\nname = 'backup' # at night\n")?;
/// document.append_in("job", tomlrs::to_value(&Job { name: "report" })?)?;
/// assert!(document.to_string().ends_with("# at night\n\n[[job]]\nname = 'report'\n"));
/// # Ok::<(), tomlrs::Error>(())
/// ```
///
/// # Errors
///
/// If a key is no scalar or is given twice, if the value is too deep, or if its `Serialize` fails.
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value> {
    collector::collect(value, MAX_DEPTH_CEILING, false)?.to_value()
}

impl Value {
    /// [`to_value`], under the name that the `toml` crate has for it.
    ///
    /// # Errors
    ///
    /// As for [`to_value`], and as in that crate for an integer past 64 signed bits.
    pub fn try_from<T: Serialize>(value: T) -> Result<Value> {
        collector::collect_64_bits(&value)
    }

    /// [`from_value`], under the name that the `toml` crate has for it.
    ///
    /// # Errors
    ///
    /// As for [`from_value`].
    pub fn try_into<'de, T: Deserialize<'de>>(self) -> Result<T> {
        reader::deserialize(node::Unlent(node::InValue::root(de::within_limit(&self)?)))
    }
}

impl Table {
    /// [`Value::try_from`] for a struct or a map.
    ///
    /// # Errors
    ///
    /// As for [`Value::try_from`], and if the value is no table.
    pub fn try_from<T: Serialize>(value: T) -> Result<Table, ser::Error> {
        match Value::try_from(value)?.plain_mut() {
            Value::Table(table) => Ok(std::mem::take(table)),
            other => Err(crate::encode::not_a_table(other.data()).into()),
        }
    }

    /// [`from_value`] for a table.
    ///
    /// # Errors
    ///
    /// As for [`from_value`].
    pub fn try_into<'de, T: Deserialize<'de>>(self) -> Result<T> {
        Value::Table(self).try_into()
    }
}
