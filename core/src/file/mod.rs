//! Reading a file, and writing one so that nothing but its bytes changes.
//!
//! A write takes the first of three ways that fits:
//!
//! 1. A stream, such as a pipe or `/dev/stdout`, is simply written to.
//! 2. A new file gets the old one's owner, permissions and attributes, and is renamed over it.
//! 3. Where that is impossible, the file is overwritten in place, after a copy is made.

mod in_place;
mod lock;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "other.rs")]
mod system;
mod temporary;
mod update;

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use lock::Lock;
pub(crate) use system::errno;
use temporary::Temporary;
pub use update::{UpdateFileOptions, update_file, update_file_with};

use crate::{Error, ErrorKind, MAX_INPUT_SIZE, Result, diagnose};

/// Tells whether a file that holds these bytes may be written over.
type Precondition<'a> = &'a dyn Fn(&[u8]) -> bool;

/// The bytes of a file, unless it is larger than any text that can be read.
///
/// # Errors
///
/// `Io` or `TooLarge`.
pub fn read_file(file: impl AsRef<Path>) -> Result<Vec<u8>> {
    let file = file.as_ref();
    let bytes = read(file).map_err(|cause| {
        Error::io(&format!("cannot read {}", file.display()), cause).in_file(file)
    })?;
    if bytes.len() > MAX_INPUT_SIZE { Err(diagnose::too_large().in_file(file)) } else { Ok(bytes) }
}

/// Makes `bytes` the content of a file, and tells whether it had another. Fails with the kind
/// `Changed` unless the file holds `expected`. A new file gets the permissions `mode`.
///
/// # Errors
///
/// `Io`, `Changed`, or `InvalidOption` for a mode that is none.
pub fn save_file(
    file: impl AsRef<Path>,
    bytes: impl AsRef<[u8]>,
    expected: Option<&[u8]>,
    mode: Option<u32>,
) -> Result<bool> {
    let is_expected = |found: &[u8]| Some(found) == expected;
    save(file.as_ref(), bytes.as_ref(), expected.is_some().then_some(&is_expected), mode)
}

pub(crate) fn save(
    file: &Path,
    bytes: &[u8],
    precondition: Option<Precondition>,
    mode: Option<u32>,
) -> Result<bool> {
    // Without the lock, two writers could both find the file unchanged.
    let lock = precondition.map(|_| lock(file)).transpose()?;
    write(file, bytes, lock.as_ref().zip(precondition), mode).map_err(|it| it.into_error(file))
}

/// A file that has been read, and that no other saver changes until this is written or dropped.
pub struct LockedFile {
    file: PathBuf,
    bytes: Vec<u8>,
    lock: Lock,
}

impl LockedFile {
    /// Waits for the lock, and reads the file.
    ///
    /// # Errors
    ///
    /// As for [`read_file`]; `Changed` if the folder stays locked.
    pub fn open(file: impl AsRef<Path>) -> Result<Self> {
        let (file, lock) = (file.as_ref().to_owned(), lock(file.as_ref())?);
        let is_missing = |cause: &io::Error| cause.kind() == io::ErrorKind::NotFound;
        let bytes = match read_file(&file) {
            Err(error) if error.io_error().is_some_and(is_missing) => Vec::new(),
            outcome => outcome?,
        };
        Ok(Self { file, bytes, lock })
    }

    /// What the file holds: nothing, if it is missing.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Like [`save_file`]. It fails with `Changed` if a writer that takes no lock has come between.
    ///
    /// # Errors
    ///
    /// As for [`save_file`].
    pub fn write(self, bytes: impl AsRef<[u8]>, mode: Option<u32>) -> Result<bool> {
        let is_as_read = |found: &[u8]| found == self.bytes;
        write(&self.file, bytes.as_ref(), Some((&self.lock, &is_as_read)), mode)
            .map_err(|failure| failure.into_error(&self.file))
    }
}

fn lock(file: &Path) -> Result<Lock> {
    let take = || Lock::take(folder_of(&follow_links(file)?));
    take().map_err(|failure| failure.into_error(file))
}

enum Failure {
    Changed,
    /// The lock was not to be had in time.
    Locked,
    InvalidMode,
    /// The file is as it was.
    Io(io::Error),
    /// The file is half written, and `copy` holds its old bytes.
    Damaged {
        cause: io::Error,
        copy: PathBuf,
    },
}

impl Failure {
    fn into_error(self, file: &Path) -> Error {
        let name = file.display();
        let error = match self {
            Self::Changed => {
                Error::new(ErrorKind::Changed, format!("{name} has changed since it was read"))
                    .with_hint("load it again and repeat the edits")
            }
            Self::Locked => {
                Error::new(ErrorKind::Changed, format!("another writer has locked {name}"))
                    .with_hint("try again later")
            }
            Self::InvalidMode => {
                Error::new(ErrorKind::InvalidOption, "`mode` must be at most 0o7777")
            }
            Self::Io(cause) => Error::io(&format!("cannot write {name}"), cause),
            Self::Damaged { cause, copy } => {
                let copy = copy.display();
                Error::io(&format!("cannot write {name}, whose old text is now in {copy}"), cause)
            }
        };
        error.in_file(file)
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::Io(cause)
    }
}

/// Stops one byte past the limit, since a device may never end.
fn read(file: &Path) -> io::Result<Vec<u8>> {
    let opened = retry(system::is_busy, || File::open(file))?;
    let limit = MAX_INPUT_SIZE as u64 + 1;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(opened.metadata().map_or(0, |known| known.len()).min(limit) as usize)?;
    opened.take(limit).read_to_end(&mut bytes).map(|_| bytes)
}

/// Tells whether it has written.
fn write(
    file: &Path,
    bytes: &[u8],
    guard: Option<(&Lock, Precondition)>,
    mode: Option<u32>,
) -> Result<bool, Failure> {
    if mode.is_some_and(|mode| mode > 0o7777) {
        return Err(Failure::InvalidMode);
    }
    let require_unchanged = || match guard {
        Some((lock, holds)) => {
            let is_unchanged = holds(&if_found(read(file))?.unwrap_or_default()) && lock.is_held();
            if is_unchanged { Ok(()) } else { Err(Failure::Changed) }
        }
        None => Ok(()),
    };
    let target = follow_links(file)?;
    if let Some(mut stream) = system::inherited_stream(&target) {
        stream.write_all(bytes)?;
        return Ok(true);
    }
    let is_as_long =
        fs::metadata(file).is_ok_and(|it| it.is_file() && it.len() == bytes.len() as u64);
    if is_as_long && read(file).is_ok_and(|found| found == bytes) {
        return require_unchanged().map(|()| false);
    }
    replace(file, &target, bytes, mode, &require_unchanged).map(|()| true)
}

fn replace(
    file: &Path,
    target: &Path,
    bytes: &[u8],
    mode: Option<u32>,
    require_unchanged: &dyn Fn() -> Result<(), Failure>,
) -> Result<(), Failure> {
    // A rename needs only the folder's permission, so this is what refuses a read-only file.
    let open = || retry(system::is_busy, || OpenOptions::new().write(true).open(file));

    let Some(mut old) = if_found(open())? else {
        let options = mode.map_or_else(OpenOptions::new, |_| system::private());
        let mut new = Temporary::create(folder_of(target), &options)?;
        new.file().write_all(bytes)?;
        mode.map_or(Ok(()), |mode| system::set_mode(new.file(), mode))?;
        new.finish()?;
        require_unchanged()?;
        return Ok(new.rename_to(target)?);
    };
    if !system::is_regular(&old) {
        return Ok(old.write_all(bytes)?);
    }
    let replacement = replacement_for(&old, target, bytes)?;
    // Windows may refuse to rename over an open file.
    drop(old);
    if let Some(new) = replacement {
        require_unchanged()?;
        if new.rename_to(target).is_ok() {
            return Ok(());
        }
    }
    require_unchanged()?;
    let mut old = open()?;
    let permissions = old.metadata()?.permissions();
    let outcome = in_place::overwrite(&mut old, &fs::read(file)?, bytes, folder_of(target));
    // A write clears the set-ID bits, which only the owner can put back.
    if old.metadata().is_ok_and(|now| now.permissions() != permissions) {
        let _ = old.set_permissions(permissions);
    }
    outcome
}

/// A finished file beside `target` that differs from `old` only in holding `bytes`, if there can be one.
fn replacement_for(old: &File, target: &Path, bytes: &[u8]) -> io::Result<Option<Temporary>> {
    use io::ErrorKind::{QuotaExceeded, StorageFull};

    if !system::is_replaceable(old, target) {
        return Ok(None);
    }
    let mut new = match Temporary::create(folder_of(target), &system::private_like(old)) {
        Ok(new) => new,
        Err(cause) if matches!(cause.kind(), StorageFull | QuotaExceeded) => return Err(cause),
        Err(_) => return Ok(None),
    };
    // The bytes come first, since a write clears some of what is copied.
    new.file().write_all(bytes)?;
    if system::copy_metadata(old, new.file()).is_err() {
        return Ok(None);
    }
    new.finish().map(|()| Some(new))
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(file: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut target = file.to_owned();
    for _ in 0..=MOST_LINKS {
        match fs::read_link(&target) {
            Ok(next) if !system::names_descriptor(&target) => {
                target = target.parent().unwrap_or(Path::new("")).join(next);
            }
            _ => return Ok(target),
        }
    }
    Err(fs::metadata(file).err().unwrap_or_else(|| io::Error::other("too many symbolic links")))
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn if_found<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    match outcome {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Repeats `attempt` for about two seconds, while it fails for a reason that may pass.
fn retry<T>(
    may_pass: impl Fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    for pause in (0..200).map(|round| Duration::from_millis(round.min(10))) {
        match attempt() {
            Err(cause) if may_pass(&cause) => std::thread::sleep(pause),
            outcome => return outcome,
        }
    }
    attempt()
}
