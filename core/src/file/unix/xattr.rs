//! Extended attributes, on Linux and macOS.

use std::ffi::{CStr, CString};
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;

use super::check;

/// Attributes that describe a file's bytes, and that the system keeps up by itself.
const DERIVED: [&CStr; 4] =
    [c"security.ima", c"security.evm", c"com.apple.decmpfs", c"com.apple.provenance"];

/// Leaves `new` with just the attributes of `old`: it may have inherited others from its folder.
pub(super) fn copy(old: &File, new: &File) -> io::Result<()> {
    let (wanted, given) = (attributes(old)?, attributes(new)?);
    for (name, _) in &given {
        if !wanted.iter().any(|(kept, _)| kept == name) {
            remove(new, name)?;
        }
    }
    // An equal one is left alone: a security label may be ours to have, but not to set.
    let mut missing = wanted.iter().filter(|attribute| !given.contains(attribute));
    missing.try_for_each(|(name, value)| set(new, name, value))
}

fn attributes(file: &File) -> io::Result<Vec<(CString, Vec<u8>)>> {
    let names = match fetch(|buffer| list(file, buffer)) {
        Err(cause) if cause.raw_os_error() == Some(libc::ENOTSUP) => Vec::new(),
        names => names?,
    };
    names
        .split_inclusive(|&byte| byte == 0)
        .filter_map(|name| CStr::from_bytes_with_nul(name).ok())
        .filter(|name| !DERIVED.contains(name))
        .map(|name| Ok((name.to_owned(), fetch(|buffer| get(file, name, buffer))?)))
        .collect()
}

/// Runs a call that fills a buffer, and that gives the size needed when it has none.
fn fetch(call: impl Fn(Option<&mut [u8]>) -> isize) -> io::Result<Vec<u8>> {
    let mut buffer = vec![0; check(call(None))? as usize];
    if !buffer.is_empty() {
        let length = check(call(Some(&mut buffer)))?;
        buffer.truncate(length as usize);
    }
    Ok(buffer)
}

fn raw_parts<T>(buffer: Option<&mut [u8]>) -> (*mut T, usize) {
    buffer.map_or((std::ptr::null_mut(), 0), |buffer| (buffer.as_mut_ptr().cast(), buffer.len()))
}

/// Calls a function of libc, with the arguments after the semicolon only on macOS.
macro_rules! call {
    ($function:ident($($argument:expr),*; $($on_macos:expr),*)) => {{
        #[cfg(target_os = "macos")]
        let result = libc::$function($($argument),*, $($on_macos),*);
        #[cfg(not(target_os = "macos"))]
        let result = libc::$function($($argument),*);
        result
    }};
}

fn list(file: &File, buffer: Option<&mut [u8]>) -> isize {
    let (start, size) = raw_parts(buffer);
    // SAFETY: `size` bytes at `start` may be written.
    unsafe { call!(flistxattr(file.as_raw_fd(), start, size; 0)) }
}

fn get(file: &File, name: &CStr, buffer: Option<&mut [u8]>) -> isize {
    let (start, size) = raw_parts(buffer);
    // SAFETY: the name ends in NUL, and `size` bytes at `start` may be written.
    unsafe { call!(fgetxattr(file.as_raw_fd(), name.as_ptr(), start, size; 0, 0)) }
}

fn set(file: &File, name: &CStr, value: &[u8]) -> io::Result<()> {
    let (start, size) = (value.as_ptr().cast(), value.len());
    // SAFETY: the name ends in NUL, and `size` bytes at `start` may be read.
    check(unsafe { call!(fsetxattr(file.as_raw_fd(), name.as_ptr(), start, size, 0; 0)) }).map(drop)
}

fn remove(file: &File, name: &CStr) -> io::Result<()> {
    // SAFETY: the name ends in NUL.
    check(unsafe { call!(fremovexattr(file.as_raw_fd(), name.as_ptr(); 0)) }).map(drop)
}
