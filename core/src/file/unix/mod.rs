//! What writing a file needs of Unix.

#[cfg(target_os = "macos")]
mod acl;
#[cfg(any(target_os = "linux", target_os = "android", target_os = "macos"))]
mod xattr;

use std::fs::{File, OpenOptions, Permissions};
use std::io;
use std::os::fd::{AsRawFd, FromRawFd, RawFd};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use super::folder_of;

pub(crate) fn errno(cause: &io::Error) -> Option<i32> {
    cause.raw_os_error()
}

/// No program keeps another from opening a file.
pub(super) fn is_busy(_: &io::Error) -> bool {
    false
}

pub(super) use is_busy as is_busy_for_rename;

pub(super) fn is_regular(file: &File) -> bool {
    file.metadata().is_ok_and(|known| known.is_file())
}

/// Whether a rename to `target` would reach all who have a name for `old`.
pub(super) fn is_replaceable(old: &File, target: &Path) -> bool {
    old.metadata().is_ok_and(|known| known.nlink() <= 1) && !names_descriptor(target)
}

/// Whether `file` is such as `/dev/fd/3` or `/proc/self/fd/3`.
pub(super) fn names_descriptor(file: &Path) -> bool {
    descriptor_named_by(file).is_some()
}

/// The number of the descriptor, and the real name of the folder that lists it.
fn descriptor_named_by(file: &Path) -> Option<(RawFd, PathBuf)> {
    let number = file.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(file).canonicalize().ok()?;
    let lists_descriptors =
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
    lists_descriptors.then_some((number, folder))
}

/// The descriptor of this process that `file` names, if it takes output. To open it anew would start
/// at the top of a log that it appends to, and would fail for a socket.
pub(super) fn inherited_stream(file: &Path) -> Option<File> {
    let (number, folder) = descriptor_named_by(file)?;
    ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
        .iter()
        .find(|own| Path::new(own).canonicalize().is_ok_and(|own| own == folder))?;
    // SAFETY: these two commands touch no memory, and fail for a number that is not open.
    let (flags, duplicate) = unsafe {
        (libc::fcntl(number, libc::F_GETFL), libc::fcntl(number, libc::F_DUPFD_CLOEXEC, 3))
    };
    // SAFETY: the duplicate is open, and has no other owner.
    let stream = unsafe { File::from_raw_fd(check(duplicate).ok()?) };
    let is_output = matches!(number, libc::STDOUT_FILENO | libc::STDERR_FILENO)
        || flags & libc::O_APPEND != 0
        || !is_regular(&stream);
    is_output.then_some(stream)
}

/// Options for a new file that only its owner can open.
pub(super) fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    options.mode(0o600);
    options
}

/// Options for a new file that is private until `copy_metadata` opens it as far as the old one.
pub(super) fn private_like(_: &File) -> OpenOptions {
    private()
}

pub(super) fn set_mode(file: &File, mode: u32) -> io::Result<()> {
    file.set_permissions(Permissions::from_mode(mode))
}

/// Gives `new` the owner, group, attributes, ACL and mode of `old`, or fails.
pub(super) fn copy_metadata(old: &File, new: &File) -> io::Result<()> {
    let (wanted, given) = (old.metadata()?, new.metadata()?);
    if (given.uid(), given.gid()) != (wanted.uid(), wanted.gid()) {
        fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
    }
    // On Linux the ACL is one of these.
    #[cfg(any(target_os = "linux", target_os = "android", target_os = "macos"))]
    xattr::copy(old, new)?;
    #[cfg(target_os = "macos")]
    acl::copy(old, new)?;
    if new.metadata()?.mode() != wanted.mode() {
        new.set_permissions(wanted.permissions())?;
    }
    // Some file systems accept such changes and ignore them.
    let given = new.metadata()?;
    match (given.uid(), given.gid(), given.mode()) == (wanted.uid(), wanted.gid(), wanted.mode()) {
        true => Ok(()),
        false => Err(io::ErrorKind::Unsupported.into()),
    }
}

pub(super) fn sync(file: &File) -> io::Result<()> {
    let is_unsupported = |cause: &io::Error| {
        errno(cause).is_some_and(|code| [libc::EINVAL, libc::ENOTSUP, libc::ENOTTY].contains(&code))
    };
    let synced = match file.sync_all() {
        // There `sync_all` is F_FULLFSYNC, which network file systems lack.
        Err(cause) if cfg!(target_vendor = "apple") && is_unsupported(&cause) => {
            // SAFETY: the descriptor is open.
            check(unsafe { libc::fsync(file.as_raw_fd()) }).map(drop)
        }
        synced => synced,
    };
    synced.or_else(|cause| if is_unsupported(&cause) { Ok(()) } else { Err(cause) })
}

/// A failure is not reported: the file is in its place by now, and a folder need not be readable.
pub(super) fn sync_folder(folder: &Path) {
    let _ = open_folder(folder).and_then(|folder| sync(&folder));
}

fn open_folder(folder: &Path) -> io::Result<File> {
    OpenOptions::new().read(true).custom_flags(libc::O_DIRECTORY).open(folder)
}

pub(super) struct FolderLock(File);

/// Fails with `WouldBlock` while another has the lock.
pub(super) fn try_lock_folder(folder: &Path) -> io::Result<FolderLock> {
    let folder = open_folder(folder)?;
    flock(&folder, libc::LOCK_EX | libc::LOCK_NB)?;
    Ok(FolderLock(folder))
}

impl Drop for FolderLock {
    /// Closing would leave the lock with a child that was forked meanwhile.
    fn drop(&mut self) {
        let _ = flock(&self.0, libc::LOCK_UN);
    }
}

fn flock(file: &File, operation: i32) -> io::Result<()> {
    // SAFETY: the descriptor is open.
    check(unsafe { libc::flock(file.as_raw_fd(), operation) }).map(drop)
}

/// Where a copy can go. In a container with a read-only root, often only the last can be written.
pub(super) fn spare_folders() -> Vec<PathBuf> {
    vec![std::env::temp_dir(), "/var/tmp".into(), "/dev/shm".into()]
}

/// The result of a system call, which is negative for a failure.
fn check<T: Default + PartialOrd>(result: T) -> io::Result<T> {
    if result < T::default() { Err(io::Error::last_os_error()) } else { Ok(result) }
}
