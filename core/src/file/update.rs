//! Reading a file, saving data into its text and writing it, all under its lock.

use std::borrow::Borrow;
use std::path::Path;

use super::LockedFile;
use crate::options::setters;
use crate::{DecodeOptions, EncodeOptions, Result, Value};

/// Settings for [`update_file_with`]. `T` is the type of the value.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct UpdateFileOptions<'a, T = Value> {
    /// What the value was before the program changed it. Only what differs from it is written; see
    /// [`merge`](crate::merge).
    pub base: Option<&'a T>,
    /// How the text is read. With `at`, the value stands for that table.
    pub reading: DecodeOptions,
    /// How the changes are written.
    pub writing: EncodeOptions,
    /// The permissions of a new file, such as `0o600`, whatever the umask. Windows ignores them.
    pub mode: Option<u32>,
}

impl<'a, T> UpdateFileOptions<'a, T> {
    /// The default options.
    pub fn new() -> Self {
        Self {
            base: None,
            reading: DecodeOptions::new(),
            writing: EncodeOptions::new(),
            mode: None,
        }
    }

    setters! { base: &'a T, reading: DecodeOptions, writing: EncodeOptions, mode: u32 }

    /// Gives the file the text that `update` makes of its own, and tells whether it has written.
    pub(crate) fn rewrite(
        &self,
        file: &Path,
        update: impl FnOnce(&[u8], &DecodeOptions) -> Result<String>,
    ) -> Result<bool> {
        let locked = LockedFile::open(file)?;
        let mut reading = self.reading.clone();
        reading.allow_empty_document |= locked.bytes().is_empty();
        let text = update(locked.bytes(), &reading).map_err(|error| error.in_file(file))?;
        locked.write(text, self.mode)
    }
}

impl<T> Default for UpdateFileOptions<'_, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for UpdateFileOptions<'_, T> {
    fn clone(&self) -> Self {
        Self { reading: self.reading.clone(), writing: self.writing.clone(), ..*self }
    }
}

/// [`update`](crate::update) of a file, which is made if it is missing. No other saver comes between
/// the read and the write. Tells whether it has written.
///
/// # Errors
///
/// As for [`update`](crate::update); `Io`; and `Changed` if the file stays locked, or if a writer that
/// takes no lock comes between. The file is then as it was.
pub fn update_file(file: impl AsRef<Path>, value: impl Borrow<Value>) -> Result<bool> {
    update_file_with(file, value, &UpdateFileOptions::new())
}

/// [`update_file`] with a base, or other options.
///
/// ```
/// # let file = std::env::temp_dir().join(format!("tomlrs-update-{}.toml", std::process::id()));
/// use tomlrs::{UpdateFileOptions, Value};
///
/// std::fs::write(&file, "heat = 180 # degrees\n")?;
/// let (nothing, fan): (Value, Value) = ("".parse()?, "fan = true".parse()?);
/// assert!(tomlrs::update_file_with(&file, fan, &UpdateFileOptions::new().base(&nothing))?);
/// assert_eq!(std::fs::read_to_string(&file)?, "heat = 180 # degrees\nfan = true\n");
/// # std::fs::remove_file(&file)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`update_file`] and [`merge_with`](crate::merge_with).
pub fn update_file_with(
    file: impl AsRef<Path>,
    value: impl Borrow<Value>,
    options: &UpdateFileOptions<'_>,
) -> Result<bool> {
    options.rewrite(file.as_ref(), |text, reading| match options.base {
        Some(base) => crate::merge_with(text, base, value, reading, &options.writing),
        None => crate::update_with(text, value, reading, &options.writing),
    })
}
