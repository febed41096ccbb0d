//! Loading and saving a document, and noticing that another writer came between the two.

use std::borrow::Cow;
use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::editor::Splice;
use super::{Document, parse_document_with};
use crate::options::setters;
use crate::{DecodeOptions, Result, file};

/// Settings for [`Document::save_with`].
///
/// ```
/// # let file = std::env::temp_dir().join(format!("tomlrs-{}.toml", std::process::id()));
/// use tomlrs::{Document, ErrorKind, SaveOptions};
///
/// std::fs::write(&file, "heat = 180\n")?;
/// let document = Document::load(&file)?;
/// std::fs::write(&file, "heat = 200\n")?;
/// let refused = document.save_with(&file, &SaveOptions::new().if_unchanged(true));
/// assert_eq!(refused.unwrap_err().kind(), ErrorKind::Changed);
/// # std::fs::remove_file(&file)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SaveOptions {
    /// Fail with [`Changed`](crate::ErrorKind::Changed) unless the file holds the text that the
    /// document last saved to it, or else the text that the document was read from.
    pub if_unchanged: bool,
    /// The permissions of a new file, such as `0o600`, whatever the umask. Windows ignores them.
    pub mode: Option<u32>,
}

impl SaveOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    setters! { if_unchanged: bool, mode: u32 }
}

#[derive(Clone, Copy, PartialEq)]
struct Digest(u64);

impl Digest {
    fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes);
        Self(hasher.finish())
    }
}

/// The text that a document was read from.
#[derive(Clone)]
enum Original {
    /// So many bytes at the start of the buffer with the splices undone, which costs parsing nothing.
    InBuffer(usize),
    Gone(Arc<str>),
}

/// What a document expects files to hold.
pub(super) struct Stored {
    original: Original,
    splices: Vec<Splice>,
    /// The name of each file that was saved to, and its text.
    saved: Mutex<Vec<(Digest, Digest)>>,
}

impl Stored {
    /// For a document that was read from `buffer`.
    pub fn new(buffer: &str) -> Self {
        Self {
            original: Original::InBuffer(buffer.len()),
            splices: Vec::new(),
            saved: Mutex::default(),
        }
    }

    /// Must be called before the document drops `buffer`, or changes it other than by appending or a splice.
    pub fn leave_buffer(&mut self, buffer: &str) {
        self.original = match &self.original {
            Original::InBuffer(_) => Original::Gone(self.original_text(buffer).into()),
            gone => gone.clone(),
        };
    }

    pub fn note_splice(&mut self, splice: Splice) {
        self.splices.push(splice);
    }

    pub fn splice_count(&self) -> usize {
        self.splices.len()
    }

    /// The text that the document was read from.
    pub fn original_text<'a>(&'a self, buffer: &'a str) -> Cow<'a, str> {
        match self.original {
            Original::InBuffer(length) if self.splices.is_empty() => buffer[..length].into(),
            Original::InBuffer(length) => {
                let mut text = buffer.to_owned();
                for Splice { place, old_text } in self.splices.iter().rev() {
                    text.replace_range(place.clone(), old_text);
                }
                text.truncate(length);
                text.into()
            }
            Original::Gone(ref text) => Cow::Borrowed(text),
        }
    }

    fn saved(&self) -> MutexGuard<'_, Vec<(Digest, Digest)>> {
        self.saved.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn expects(&self, name: Digest, found: &[u8], buffer: &str) -> bool {
        let saved = self.saved().iter().find(|(file, _)| *file == name).map(|&(_, text)| text);
        saved.map_or_else(
            || found == self.original_text(buffer).as_bytes(),
            |it| it == Digest::of(found),
        )
    }

    fn record(&self, name: Digest, text: &str) {
        let mut saved = self.saved();
        saved.retain(|(file, _)| *file != name);
        saved.push((name, Digest::of(text.as_bytes())));
    }
}

impl Clone for Stored {
    fn clone(&self) -> Self {
        Self {
            original: self.original.clone(),
            splices: self.splices.clone(),
            saved: Mutex::new(self.saved().clone()),
        }
    }
}

/// The same for all paths that lead to one file.
fn name_of(file: &Path) -> Digest {
    Digest::of(file.canonicalize().as_deref().unwrap_or(file).as_os_str().as_encoded_bytes())
}

impl Document {
    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not TOML. The error names the file.
    pub fn load(file: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(file, &DecodeOptions::default())
    }

    /// [`load`](Self::load) with options.
    ///
    /// # Errors
    ///
    /// As for [`load`](Self::load), and if the options have `at`.
    pub fn load_with(file: impl AsRef<Path>, options: &DecodeOptions) -> Result<Self> {
        parse_document_with(&file::read_file(&file)?, options).map_err(|error| error.in_file(file))
    }

    /// Writes the text to a file, and changes nothing else about it: not its owner, permissions or
    /// links. Where it can, it replaces the file in one step. A failure leaves the old text.
    ///
    /// # Errors
    ///
    /// [`Io`](crate::ErrorKind::Io) if the file cannot be written.
    pub fn save(&self, file: impl AsRef<Path>) -> Result<()> {
        self.save_with(file, &SaveOptions::default())
    }

    /// [`save`](Self::save) with options.
    ///
    /// # Errors
    ///
    /// As for [`save`](Self::save), and [`Changed`](crate::ErrorKind::Changed) with `if_unchanged`.
    pub fn save_with(&self, file: impl AsRef<Path>, options: &SaveOptions) -> Result<()> {
        let (file, text) = (file.as_ref(), self.print());
        let is_expected =
            |found: &[u8]| self.stored.expects(name_of(file), found, self.tree.source());
        let SaveOptions { if_unchanged, mode } = *options;
        file::save(file, text.as_bytes(), if_unchanged.then_some(&is_expected), mode)?;
        self.record_save(file, &text);
        Ok(())
    }

    /// Notes that `text` was saved to `file`, by this document or by a clone of it.
    #[doc(hidden)]
    pub fn record_save(&self, file: &Path, text: &str) {
        self.stored.record(name_of(file), text);
    }
}
