//! Writing a file on a system, such as WASI, that has no owners, streams or locks.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

pub(crate) fn errno(cause: &io::Error) -> Option<i32> {
    cause.raw_os_error()
}

pub(super) fn is_busy(_: &io::Error) -> bool {
    false
}

pub(super) use is_busy as is_busy_for_rename;

pub(super) fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|known| known.is_file())
}

/// What a new file would lose cannot be seen here.
pub(super) fn is_replaceable(_: &File, _: &Path) -> bool {
    false
}

pub(super) fn names_descriptor(_: &Path) -> bool {
    false
}

pub(super) fn inherited_stream(_: &Path) -> Option<File> {
    None
}

pub(super) fn private() -> OpenOptions {
    OpenOptions::new()
}

pub(super) fn private_like(_: &File) -> OpenOptions {
    private()
}

pub(super) fn copy_metadata(_: &File, _: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub(super) fn sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

pub(super) fn sync_folder(_: &Path) {}

pub(super) fn set_mode(_: &File, _: u32) -> io::Result<()> {
    Ok(())
}

pub(super) type FolderLock = File;

pub(super) fn try_lock_folder(_: &Path) -> io::Result<FolderLock> {
    Err(io::ErrorKind::Unsupported.into())
}

pub(super) fn spare_folders() -> Vec<PathBuf> {
    Vec::new()
}
