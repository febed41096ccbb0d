//! Access control lists and file flags on macOS, which does not list them among the attributes.

use std::ffi::{c_int, c_uint, c_void};
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::os::macos::fs::MetadataExt;
use std::ptr::NonNull;

use super::check;

const ACL_TYPE_EXTENDED: c_uint = 0x100;

unsafe extern "C" {
    fn acl_get_fd_np(descriptor: c_int, kind: c_uint) -> *mut c_void;
    fn acl_set_fd_np(descriptor: c_int, acl: *mut c_void, kind: c_uint) -> c_int;
    fn acl_free(acl: *mut c_void) -> c_int;
}

struct Acl(NonNull<c_void>);

impl Acl {
    fn of(file: &File) -> Option<Self> {
        // SAFETY: the descriptor is open. The result is null or ours to free.
        NonNull::new(unsafe { acl_get_fd_np(file.as_raw_fd(), ACL_TYPE_EXTENDED) }).map(Self)
    }
}

impl Drop for Acl {
    fn drop(&mut self) {
        // SAFETY: it came from `acl_get_fd_np`, and is freed once.
        unsafe { acl_free(self.0.as_ptr()) };
    }
}

/// Gives `new` the ACL and the flags of `old`, or fails.
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    let flags = old.metadata()?.st_flags() & (libc::UF_NODUMP | libc::UF_HIDDEN);
    if flags != 0 {
        // SAFETY: the descriptor is open.
        check(unsafe { libc::fchflags(new.as_raw_fd(), flags) })?;
    }
    match Acl::of(old) {
        Some(acl) => {
            // SAFETY: the descriptor is open, and the list is alive.
            check(unsafe { acl_set_fd_np(new.as_raw_fd(), acl.0.as_ptr(), ACL_TYPE_EXTENDED) })
                .map(drop)
        }
        // The new file has inherited one from its folder.
        None if Acl::of(new).is_some() => Err(io::ErrorKind::Unsupported.into()),
        None => Ok(()),
    }
}
