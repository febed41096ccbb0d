//! Keeping other savers out of a folder.
//!
//! A saver takes the system's lock on the folder if there is one, and then the *lock file*, which
//! the hosts that cannot reach the system's take too. `docs/files.md` gives their protocol.
//!
//! The file to be saved would not do as a lock: a save replaces it, and the caller may have locked it.

use std::fs::{self, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use super::{Failure, system};

const LOCK_FILE: &str = ".tomlrs-save.lock";

/// A lock file of this age was left by a crash.
const STALE_AFTER: Duration = Duration::from_secs(10);

/// How long a saver waits for other savers.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

/// How long it waits for some other program, which may hold the system's lock for ever.
const WAIT_FOR_STRANGER: Duration = Duration::from_secs(2);

/// Opens the token of a saver that has the system's lock too. Whoever gets that lock and finds such
/// a token knows that its saver has crashed, and need not wait for it to be stale.
const UNDER_SYSTEM_LOCK: &str = "system ";

pub(super) struct Lock {
    /// `None` if no folder takes one, so that only the system's lock is held.
    file: Option<PathBuf>,
    token: String,
    _system: Option<system::FolderLock>,
}

impl Lock {
    pub fn take(folder: &Path) -> Result<Self, Failure> {
        let (start, usual) = (Instant::now(), folder.join(LOCK_FILE));
        let system = take_system_lock(folder, start)?;
        let unique = RandomState::new().hash_one(std::process::id());
        let token = format!("{}{unique:016x}", system.as_ref().map_or("", |_| UNDER_SYSTEM_LOCK));
        let taken = match take_file(usual, &token, start) {
            Err(Failure::Io(cause)) if is_refusal(&cause) => {
                take_file(spare_lock_file(folder)?, &token, start)
            }
            taken => taken,
        };
        let file = match taken {
            Err(Failure::Io(_)) if system.is_some() => None,
            taken => Some(taken?),
        };
        Ok(Self { file, token, _system: system })
    }

    /// False if another saver has taken the lock file for stale.
    pub fn is_held(&self) -> bool {
        self.file.as_ref().is_none_or(|it| fs::read(it).is_ok_and(|it| it == self.token.as_bytes()))
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if let Some(file) = self.file.as_ref().filter(|_| self.is_held()) {
            let _ = fs::remove_file(file);
        }
    }
}

/// `None` if the system has no lock for this folder.
fn take_system_lock(folder: &Path, start: Instant) -> Result<Option<system::FolderLock>, Failure> {
    let mut saver_seen = start;
    loop {
        match system::try_lock_folder(folder) {
            Err(cause) if cause.kind() == ErrorKind::WouldBlock => {}
            outcome => return Ok(outcome.ok()),
        }
        if folder.join(LOCK_FILE).exists() || spare_lock_file(folder).is_ok_and(|it| it.exists()) {
            saver_seen = Instant::now();
        } else if saver_seen.elapsed() > WAIT_FOR_STRANGER {
            return Err(Failure::Locked);
        }
        pause(start)?;
    }
}

fn take_file(path: PathBuf, token: &str, start: Instant) -> Result<PathBuf, Failure> {
    loop {
        match OpenOptions::new().write(true).create_new(true).open(&path) {
            Ok(mut file) => {
                let written = file.write_all(token.as_bytes());
                drop(file);
                written.inspect_err(|_| _ = fs::remove_file(&path))?;
                return Ok(path);
            }
            Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
            Err(cause) => return Err(cause.into()),
        }
        if !(is_stale(&path, token) && fs::remove_file(&path).is_ok()) {
            pause(start)?;
        }
    }
}

fn is_stale(path: &Path, token: &str) -> bool {
    let has_crashed = token.starts_with(UNDER_SYSTEM_LOCK)
        && fs::read(path).is_ok_and(|found| found.starts_with(UNDER_SYSTEM_LOCK.as_bytes()));
    let made = fs::symlink_metadata(path).and_then(|known| known.modified());
    // The clock may have been set back.
    let age = |made| SystemTime::now().duration_since(made).unwrap_or_else(|it| it.duration());
    has_crashed || made.is_ok_and(|made| age(made) > STALE_AFTER)
}

fn is_refusal(cause: &io::Error) -> bool {
    matches!(cause.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem)
}

/// The lock file of a read-only folder. Its name is the FNV-1a hash of the folder's.
fn spare_lock_file(folder: &Path) -> io::Result<PathBuf> {
    let spare = system::spare_folders().into_iter().next().ok_or(ErrorKind::ReadOnlyFilesystem)?;
    let folder = folder.canonicalize()?;
    let bytes = folder.as_os_str().as_encoded_bytes().iter();
    let hash = bytes
        .fold(0x811C_9DC5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    Ok(spare.join(format!("tomlrs-{hash:08x}.lock")))
}

fn pause(start: Instant) -> Result<(), Failure> {
    let waited = start.elapsed();
    if waited > LONGEST_WAIT {
        return Err(Failure::Locked);
    }
    std::thread::sleep(waited.clamp(Duration::from_millis(1), Duration::from_millis(10)));
    Ok(())
}
