//! For `#[serde(with = "tomlrs::as_datetime")]`: writes a field as a TOML date or time.
//!
//! The types of jiff and chrono decode from TOML's dates with no help, but they serialize as
//! strings, which get quotes. This takes the quotes off, also inside an `Option` or a `Vec`. Other
//! formats still see a string. As with any `with`, an optional field needs `default` too.
//!
//! ```
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Release {
//!     #[serde(with = "tomlrs::as_datetime")]
//!     day: jiff::civil::Date,
//! }
//!
//! let release: Release = tomlrs::from_str("day = 2024-03-01")?;
//! assert_eq!(tomlrs::to_string(&release)?, "day = 2024-03-01\n");
//! # Ok::<(), tomlrs::Error>(())
//! ```

use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::side_channel::DATETIME;

/// Serializes `value` so that each string in it becomes a TOML date or time.
///
/// # Errors
///
/// If a string is no date or time.
pub fn serialize<T, S>(value: &T, serializer: S) -> Result<S::Ok, S::Error>
where
    T: Serialize + ?Sized,
    S: Serializer,
{
    serializer.serialize_newtype_struct(DATETIME, value)
}

/// Deserializes a value in its usual way.
///
/// # Errors
///
/// Those of the type's own `Deserialize`.
pub fn deserialize<'de, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Deserialize<'de>,
    D: Deserializer<'de>,
{
    T::deserialize(deserializer)
}
