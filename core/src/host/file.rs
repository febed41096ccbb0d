//! Reading a file, and replacing one so that no reader ever sees half of it.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::{Error, MAX_INPUT_SIZE, Result, diagnose};

/// The bytes of a file, unless it is larger than any text that can be read.
pub fn read_file(file: impl AsRef<Path>) -> Result<Vec<u8>> {
    let file = file.as_ref();
    let read = || {
        let opened = File::open(file)?;
        let limit = MAX_INPUT_SIZE as u64 + 1;
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(opened.metadata()?.len().min(limit) as usize)?;
        opened.take(limit).read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes =
        read().map_err(|cause| Error::io(&format!("cannot read {}", file.display()), cause))?;
    if bytes.len() > MAX_INPUT_SIZE { Err(diagnose::too_large()) } else { Ok(bytes) }
}

/// Writes a new file beside `file` and renames it into place. The permissions stay, and a symbolic
/// link keeps pointing to the file.
pub fn write_atomically(file: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    let file = file.as_ref();
    replace(file, bytes.as_ref())
        .map_err(|cause| Error::io(&format!("cannot write {}", file.display()), cause))
}

fn replace(file: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(file) {
        Ok(old) => Some(old),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    if let Some(old) = &old {
        // A rename needs only the folder's permission; a file that may not be written must stay.
        let mut opened = OpenOptions::new().write(true).open(file)?;
        if !old.is_file() {
            // A device or a pipe is written to, never replaced.
            return opened.write_all(bytes);
        }
    }
    let target = follow_links(file)?;
    let name = format!(".tomlrs-{:016x}.tmp", RandomState::new().hash_one(std::process::id()));
    let temporary = target.with_file_name(name);
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    if old.is_some() {
        // The old file may be private, and the new one must never be more open.
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let new = options.write(true).create_new(true).open(&temporary)?;
    fill(new, bytes, old).and_then(|()| fs::rename(&temporary, &target)).inspect_err(|_| {
        let _ = fs::remove_file(&temporary);
    })
}

fn fill(mut new: File, bytes: &[u8], old: Option<fs::Metadata>) -> io::Result<()> {
    new.write_all(bytes)?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but any member of its group may keep that.
            let _ = fchown(&new, Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(&new, None, Some(old.gid())));
        }
        new.set_permissions(old.permissions())?;
    }
    new.sync_all()
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(file: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut file = file.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&file) {
            Ok(target) => file = file.parent().unwrap_or(Path::new("")).join(target),
            Err(_) => return Ok(file),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
