//! ACLs, extended attributes and mounts.

use std::ffi::{CStr, CString};
use std::fs::{self, File};
use std::io::Write;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr::null;

use tomlrs::Document;

use super::child::{become_user, in_child};
use super::{access, inode};
use crate::folder::{Folder, NEW, OLD, save_new, text};

const ACL: &CStr = c"system.posix_acl_access";

fn c_name(file: &Path) -> CString {
    CString::new(file.as_os_str().as_bytes()).unwrap()
}

fn set_attribute(file: &Path, name: &CStr, value: &[u8]) {
    let (file, start) = (c_name(file), value.as_ptr().cast());
    // SAFETY: the names end in NUL, and the value has its length.
    let result = unsafe { libc::setxattr(file.as_ptr(), name.as_ptr(), start, value.len(), 0) };
    assert_eq!(result, 0, "{}", std::io::Error::last_os_error());
}

fn attribute(file: &Path, name: &CStr) -> Option<Vec<u8>> {
    let (file, mut value) = (c_name(file), [0; 256]);
    // SAFETY: the names end in NUL, and the buffer has its length.
    let length =
        unsafe { libc::getxattr(file.as_ptr(), name.as_ptr(), value.as_mut_ptr().cast(), 256) };
    Some(value[..usize::try_from(length).ok()?].to_vec())
}

/// `user::rw- user:61007:rw- group::--- mask::rw- other::---`, as the kernel stores it.
fn acl() -> Vec<u8> {
    let entries: [(u16, u16, u32); 5] =
        [(1, 6, !0), (2, 6, 61007), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
    let entry = |(tag, rights, id): (u16, u16, u32)| {
        [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat()
    };
    [2u32.to_le_bytes().to_vec(), entries.map(entry).concat()].concat()
}

#[test]
fn the_acl_and_attributes_stay_and_none_is_inherited() {
    in_child(|folder| {
        become_user(folder);
        let (shared, plain) = (folder.file("shared.toml"), folder.file("plain.toml"));
        set_attribute(&shared, ACL, &acl());
        set_attribute(&shared, c"user.origin", b"kitchen");
        set_attribute(&shared, c"user.empty", b"");
        set_attribute(&folder.0, c"system.posix_acl_default", &acl());
        for file in [&shared, &plain] {
            let state = || {
                (access(file), [ACL, c"user.origin", c"user.empty"].map(|it| attribute(file, it)))
            };
            let (before, old_inode) = (state(), inode(file));
            save_new(file).unwrap();
            assert_eq!((text(file), state()), (NEW.into(), before));
            assert_ne!(inode(file), old_inode);
        }
    });
}

#[test]
fn a_file_that_is_reached_through_a_descriptor_is_not_renamed_over() {
    let folder = Folder::new();
    let held = File::open(folder.file("config.toml")).unwrap();
    let name = format!("/proc/self/fd/{}", held.as_raw_fd());
    save_new(&name).unwrap();
    assert_eq!(std::io::read_to_string(held).unwrap(), NEW);
}

/// Mounts for this thread alone. Without the right to, it says that the test ends here.
fn mount(source: &Path, target: &Path, kind: &CStr, flags: libc::c_ulong, options: &CStr) -> bool {
    let (source, target, options) = (c_name(source), c_name(target), options.as_ptr().cast());
    // SAFETY: all strings end in NUL.
    let is_mounted = unsafe {
        libc::unshare(libc::CLONE_NEWNS) == 0
            && libc::mount(null(), c"/".as_ptr(), null(), libc::MS_REC | libc::MS_PRIVATE, null())
                == 0
            && libc::mount(source.as_ptr(), target.as_ptr(), kind.as_ptr(), flags, options) == 0
    };
    if !is_mounted {
        assert_eq!(std::io::Error::last_os_error().kind(), std::io::ErrorKind::PermissionDenied);
        std::io::stderr().write_all(b"not tested: mounts need the rights of root\n").unwrap();
    }
    is_mounted
}

#[test]
fn a_file_that_is_mounted_by_itself_is_written_in_place() {
    in_child(|folder| {
        let (outside, inside) = (folder.file("outside.toml"), folder.file("inside.toml"));
        if mount(&outside, &inside, c"", libc::MS_BIND, c"") {
            save_new(&inside).unwrap();
            assert_eq!((text(&outside), folder.count()), (NEW.into(), 2));
        }
    });
}

#[test]
fn a_full_disk_leaves_the_old_text() {
    in_child(|folder| {
        if mount(Path::new("none"), &folder.0, c"tmpfs", 0, c"size=256k") {
            become_user(folder);
            let (replaced, in_place) = (folder.file("replaced.toml"), folder.file("in-place.toml"));
            fs::hard_link(&in_place, folder.0.join("link.toml")).unwrap();
            let mut document = Document::new();
            document.set_in("long", "x".repeat(300_000)).unwrap();
            for file in [&replaced, &in_place] {
                assert_eq!(document.save(file).unwrap_err().errno(), Some(libc::ENOSPC));
                assert_eq!((text(file), folder.count()), (OLD.into(), 3));
            }
        }
    });
}
