//! What writing a file needs of Windows.

use std::ffi::c_void;
use std::fs::{File, FileTimes, OpenOptions};
use std::io;
use std::os::windows::fs::{FileTimesExt, MetadataExt, OpenOptionsExt};
use std::os::windows::io::{AsRawHandle, RawHandle};
use std::path::{Path, PathBuf};

use super::retry;

const ERROR_ACCESS_DENIED: i32 = 5;
const ERROR_SHARING_VIOLATION: i32 = 32;
const ERROR_LOCK_VIOLATION: i32 = 33;
const ERROR_MORE_DATA: i32 = 234;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetFileType(file: RawHandle) -> u32;
    fn GetFileInformationByHandleEx(
        file: RawHandle,
        class: i32,
        out: *mut c_void,
        size: u32,
    ) -> i32;
    fn ReOpenFile(file: RawHandle, access: u32, share: u32, flags: u32) -> RawHandle;
}

#[link(name = "advapi32")]
unsafe extern "system" {
    fn GetKernelObjectSecurity(
        file: RawHandle,
        parts: u32,
        out: *mut c_void,
        size: u32,
        needed: *mut u32,
    ) -> i32;
    fn SetKernelObjectSecurity(file: RawHandle, parts: u32, descriptor: *const c_void) -> i32;
}

/// The `errno` of Microsoft's C runtime that stands for a Win32 code.
pub(crate) fn errno(cause: &io::Error) -> Option<i32> {
    use io::ErrorKind::*;

    cause.raw_os_error()?;
    Some(match cause.kind() {
        _ if is_busy(cause) => libc::EACCES,
        NotFound => libc::ENOENT,
        PermissionDenied => libc::EACCES,
        AlreadyExists => libc::EEXIST,
        NotADirectory => libc::ENOTDIR,
        IsADirectory => libc::EISDIR,
        ReadOnlyFilesystem => libc::EROFS,
        StorageFull | QuotaExceeded => libc::ENOSPC,
        FileTooLarge => libc::EFBIG,
        ResourceBusy => libc::EBUSY,
        BrokenPipe => libc::EPIPE,
        OutOfMemory => libc::ENOMEM,
        InvalidInput | InvalidFilename => libc::EINVAL,
        _ => libc::EIO,
    })
}

/// Whether another program, often a virus scanner or an indexer, has the file open.
pub(super) fn is_busy(cause: &io::Error) -> bool {
    matches!(cause.raw_os_error(), Some(ERROR_SHARING_VIOLATION | ERROR_LOCK_VIOLATION))
}

/// To rename over an open file is "access denied".
pub(super) fn is_busy_for_rename(cause: &io::Error) -> bool {
    is_busy(cause) || cause.raw_os_error() == Some(ERROR_ACCESS_DENIED)
}

pub(super) fn is_regular(file: &File) -> bool {
    const FILE_TYPE_DISK: u32 = 1;
    // SAFETY: the handle is open.
    unsafe { GetFileType(file.as_raw_handle()) == FILE_TYPE_DISK }
}

/// Whether `old` has just one name and one stream. A rename would lose the others.
pub(super) fn is_replaceable(old: &File, _: &Path) -> bool {
    const FILE_STANDARD_INFO: i32 = 1;
    const FILE_STREAM_INFO: i32 = 7;
    // Two sizes come before `NumberOfLinks`.
    let has_links = information(old, FILE_STANDARD_INFO).is_ok_and(|info| info[2] as u32 > 1);
    // A stream's record opens with the offset of the next, or zero.
    let has_streams = match information(old, FILE_STREAM_INFO) {
        Ok(info) => info[0] as u32 != 0,
        Err(cause) => cause.raw_os_error() == Some(ERROR_MORE_DATA),
    };
    !has_links && !has_streams
}

fn information(file: &File, class: i32) -> io::Result<[u64; 16]> {
    let mut info = [0; 16];
    let (out, size) = (info.as_mut_ptr().cast(), size_of_val(&info) as u32);
    // SAFETY: the handle is open, and `size` bytes at `out` may be written.
    check(unsafe { GetFileInformationByHandleEx(file.as_raw_handle(), class, out, size) })?;
    Ok(info)
}

pub(super) fn names_descriptor(_: &Path) -> bool {
    false
}

pub(super) fn inherited_stream(_: &Path) -> Option<File> {
    None
}

/// Options for a new file that nobody else can open while we have it open.
pub(super) fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    options.share_mode(0);
    options
}

/// Hidden, system, not indexed and encrypted: the attributes that a new file can be made with.
const GIVEN_AT_CREATION: u32 = 0x2 | 0x4 | 0x2000 | 0x4000;
const COMPRESSED: u32 = 0x800;

/// The same, with the attributes of `old`.
pub(super) fn private_like(old: &File) -> OpenOptions {
    let mut options = private();
    options.attributes(old.metadata().map_or(0, |old| old.file_attributes() & GIVEN_AT_CREATION));
    options
}

/// Gives `new` the owner, group, ACL and time of creation of `old`, or fails.
pub(super) fn copy_metadata(old: &File, new: &File) -> io::Result<()> {
    let (wanted, given) = (old.metadata()?, new.metadata()?);
    if (wanted.file_attributes() ^ given.file_attributes()) & (GIVEN_AT_CREATION | COMPRESSED) != 0
    {
        return Err(io::ErrorKind::Unsupported.into());
    }
    new.set_times(FileTimes::new().set_created(wanted.created()?))?;
    match (security_of(old), security_of(new)) {
        // The file system has no ACLs.
        (Err(_), Err(_)) => Ok(()),
        (Ok(wanted), Ok(given)) if wanted == given => Ok(()),
        (wanted, _) => set_security(new, &wanted?),
    }
}

const OWNER_GROUP_AND_DACL: u32 = 0x1 | 0x2 | 0x4;

/// A self-relative security descriptor, in words for their alignment.
fn security_of(file: &File) -> io::Result<Vec<u32>> {
    let fetch = |buffer: &mut [u32]| {
        let (out, size, mut needed) = (buffer.as_mut_ptr().cast(), size_of_val(buffer) as u32, 0);
        // SAFETY: the handle is open, and `size` bytes at `out` may be written.
        let done = unsafe {
            GetKernelObjectSecurity(
                file.as_raw_handle(),
                OWNER_GROUP_AND_DACL,
                out,
                size,
                &mut needed,
            )
        };
        (check(done), needed as usize)
    };
    let mut descriptor = vec![0; fetch(&mut []).1.div_ceil(4)];
    fetch(&mut descriptor).0.map(|()| descriptor)
}

fn set_security(file: &File, descriptor: &[u32]) -> io::Result<()> {
    use std::os::windows::io::{HandleOrInvalid, OwnedHandle};

    const WRITE_DAC_AND_OWNER: u32 = 0x4_0000 | 0x8_0000;
    const SHARE_ALL: u32 = 0x7;
    const AUTO_INHERITED: u32 = 0x400 << 16;
    const AUTO_INHERIT_REQUESTED: u32 = 0x100 << 16;

    let mut descriptor = descriptor.to_vec();
    // The control bits are the upper half of the first word. Unasked, Windows drops this one.
    if let Some(first) = descriptor.first_mut().filter(|first| **first & AUTO_INHERITED != 0) {
        *first |= AUTO_INHERIT_REQUESTED;
    }
    // SAFETY: the handle is open, and the result is invalid or ours to close.
    let reopened = unsafe {
        let handle = ReOpenFile(file.as_raw_handle(), WRITE_DAC_AND_OWNER, SHARE_ALL, 0);
        HandleOrInvalid::from_raw_handle(handle)
    };
    let reopened = OwnedHandle::try_from(reopened).map_err(io::Error::other)?;
    let (handle, start) = (reopened.as_raw_handle(), descriptor.as_ptr().cast());
    // SAFETY: the handle is open, and the descriptor is one that the system wrote.
    check(unsafe { SetKernelObjectSecurity(handle, OWNER_GROUP_AND_DACL, start) })
}

pub(super) fn sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

/// A failure is not reported: the file is in its place by now.
pub(super) fn sync_folder(folder: &Path) {
    const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;
    let opened =
        OpenOptions::new().write(true).custom_flags(FILE_FLAG_BACKUP_SEMANTICS).open(folder);
    let _ = opened.and_then(|folder| folder.sync_all());
}

/// A new file takes the permissions of its folder.
pub(super) fn set_mode(_: &File, _: u32) -> io::Result<()> {
    Ok(())
}

/// A file that no other can open, and that goes when it is closed.
pub(super) type FolderLock = File;

/// Fails with `WouldBlock` while another has the lock.
pub(super) fn try_lock_folder(folder: &Path) -> io::Result<FolderLock> {
    const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
    let mut options = private();
    options.write(true).create(true).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    // While the last holder's file is being deleted, access is denied.
    let is_denied = |cause: &io::Error| cause.raw_os_error() == Some(ERROR_ACCESS_DENIED);
    retry(is_denied, || options.open(folder.join(".tomlrs.lock")))
        .map_err(|cause| if is_busy(&cause) { io::ErrorKind::WouldBlock.into() } else { cause })
}

pub(super) fn spare_folders() -> Vec<PathBuf> {
    vec![std::env::temp_dir()]
}

fn check(succeeded: i32) -> io::Result<()> {
    if succeeded == 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}
