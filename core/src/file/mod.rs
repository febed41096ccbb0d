//! Reading a file, and writing one so that nothing but its bytes changes.
//!
//! A write takes the first of three ways that fits:
//!
//! 1. A stream, such as a pipe or `/dev/stdout`, is simply written to.
//! 2. A new file gets the old one's owner, permissions and attributes, and is renamed over it.
//! 3. Where that is impossible, the file is overwritten in place, after a copy is made.

mod in_place;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "other.rs")]
mod system;
mod temporary;

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) use system::errno;
use temporary::Temporary;

use crate::{Error, ErrorKind, MAX_INPUT_SIZE, Result, diagnose};

/// Tells whether a file that holds these bytes may be written over.
type Precondition<'a> = &'a dyn Fn(&[u8]) -> bool;

/// The bytes of a file, unless it is larger than any text that can be read.
pub fn read_file(file: impl AsRef<Path>) -> Result<Vec<u8>> {
    let file = file.as_ref();
    let bytes = read(file).map_err(|cause| {
        Error::io(&format!("cannot read {}", file.display()), cause).in_file(file)
    })?;
    if bytes.len() > MAX_INPUT_SIZE { Err(diagnose::too_large().in_file(file)) } else { Ok(bytes) }
}

/// Makes `bytes` the content of a file, as [`Document::save`](crate::Document::save) does.
pub fn write_file(file: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    save(file.as_ref(), bytes.as_ref(), None)
}

/// The same, but fails with the kind `Changed` unless the file holds `old`.
pub fn write_file_if_unchanged(
    file: impl AsRef<Path>,
    bytes: impl AsRef<[u8]>,
    old: impl AsRef<[u8]>,
) -> Result<()> {
    save(file.as_ref(), bytes.as_ref(), Some(&|found| found == old.as_ref()))
}

pub(crate) fn save(file: &Path, bytes: &[u8], precondition: Option<Precondition>) -> Result<()> {
    write(file, bytes, precondition).map_err(|failure| {
        let what = format!("cannot write {}", file.display());
        match failure {
            Failure::Changed => changed(file),
            Failure::Io(cause) => Error::io(&what, cause).in_file(file),
            Failure::Damaged { cause, copy } => {
                Error::io(&format!("{what}, whose old text is now in {}", copy.display()), cause)
                    .in_file(file)
            }
        }
    })
}

fn changed(file: &Path) -> Error {
    Error::new(ErrorKind::Changed, format!("{} has changed since it was read", file.display()))
        .with_hint("load it again and repeat the edits")
        .in_file(file)
}

enum Failure {
    Changed,
    /// The file is as it was.
    Io(io::Error),
    /// The file is half written, and `copy` holds its old bytes.
    Damaged {
        cause: io::Error,
        copy: PathBuf,
    },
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

fn write(file: &Path, bytes: &[u8], precondition: Option<Precondition>) -> Result<(), Failure> {
    let target = follow_links(file)?;
    if let Some(mut stream) = system::inherited_stream(&target) {
        return Ok(stream.write_all(bytes)?);
    }
    // Without the lock, two writers could both find the file unchanged.
    let _lock = precondition.and_then(|_| system::lock_folder(folder_of(&target)));
    let require_unchanged = || match precondition {
        Some(holds) if !holds(&if_found(read(file))?.unwrap_or_default()) => Err(Failure::Changed),
        _ => Ok(()),
    };
    // A rename needs only the folder's permission, so this is what refuses a read-only file.
    let open = || retry(system::is_busy, || OpenOptions::new().write(true).open(file));

    let Some(mut old) = if_found(open())? else {
        let mut new = Temporary::create(folder_of(&target), &OpenOptions::new())?;
        new.file().write_all(bytes)?;
        new.finish()?;
        require_unchanged()?;
        return Ok(new.rename_to(&target)?);
    };
    if !system::is_regular(&old) {
        return Ok(old.write_all(bytes)?);
    }
    let replacement = replacement_for(&old, &target, bytes)?;
    // Windows may refuse to rename over an open file.
    drop(old);
    if let Some(new) = replacement {
        require_unchanged()?;
        if new.rename_to(&target).is_ok() {
            return Ok(());
        }
    }
    require_unchanged()?;
    let mut old = open()?;
    let permissions = old.metadata()?.permissions();
    let outcome = in_place::overwrite(&mut old, &fs::read(file)?, bytes, folder_of(&target));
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
