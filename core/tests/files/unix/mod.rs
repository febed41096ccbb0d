//! Owners, permissions, links and streams.

mod child;
#[cfg(target_os = "linux")]
mod linux;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::net::UnixStream;
use std::path::Path;

use child::{TEAM, USER, become_user, in_child, is_root, limit_file_size};
use tomlrs::Document;

use crate::folder::{Folder, NEW, OLD, save_new, text};

fn set_mode(file: &Path, mode: u32) {
    fs::set_permissions(file, fs::Permissions::from_mode(mode)).unwrap();
}

fn access(file: &Path) -> (u32, u32, u32) {
    let known = fs::metadata(file).unwrap();
    (known.uid(), known.gid(), known.mode())
}

fn inode(file: &Path) -> u64 {
    fs::metadata(file).unwrap().ino()
}

#[test]
fn a_file_is_replaced_in_one_step_and_keeps_its_access_and_its_link() {
    let folder = Folder::new();
    let (file, link) = (folder.file("real.toml"), folder.0.join("link.toml"));
    if is_root() {
        chown(&file, Some(USER), Some(TEAM)).unwrap();
    }
    set_mode(&file, 0o640);
    symlink("real.toml", &link).unwrap();
    let (before, reader) = (access(&file), File::open(&file).unwrap());
    save_new(&link).unwrap();
    assert_eq!((text(&file), access(&file), folder.count()), (NEW.into(), before, 2));
    assert_eq!(std::io::read_to_string(reader).unwrap(), OLD);
    assert!(link.is_symlink());
}

#[test]
fn a_link_to_nothing_is_followed_and_a_loop_is_an_error() {
    let folder = Folder::new();
    let (link, ring) = (folder.0.join("link.toml"), folder.0.join("ring.toml"));
    symlink("real.toml", &link).unwrap();
    symlink("ring.toml", &ring).unwrap();
    save_new(&link).unwrap();
    assert_eq!(text(&folder.0.join("real.toml")), NEW);
    assert_eq!(save_new(&ring).unwrap_err().errno(), Some(libc::ELOOP));
}

#[test]
fn hard_links_stay_one_file() {
    let folder = Folder::new();
    let (file, link) = (folder.file("config.toml"), folder.0.join("link.toml"));
    fs::hard_link(&file, &link).unwrap();
    for new in [NEW, "a = 1\n"] {
        new.parse::<Document>().unwrap().save(&file).unwrap();
        assert_eq!((text(&link), folder.count()), (new.into(), 2));
    }
}

#[test]
fn a_read_only_file_is_refused() {
    in_child(|folder| {
        become_user(folder);
        let (file, link) = (folder.file("config.toml"), folder.0.join("link.toml"));
        symlink(&file, &link).unwrap();
        set_mode(&file, 0o444);
        for name in [&file, &link] {
            assert_eq!(save_new(name).unwrap_err().errno(), Some(libc::EACCES));
        }
        assert_eq!((text(&file), folder.count()), (OLD.into(), 2));
    });
}

#[test]
fn a_file_in_a_read_only_folder_is_written_in_place() {
    in_child(|folder| {
        become_user(folder);
        let file = folder.file("config.toml");
        set_mode(&folder.0, 0o555);
        let (old, new) = (save_new(&file), save_new(folder.0.join("new.toml")));
        set_mode(&folder.0, 0o755);
        old.unwrap();
        assert_eq!(new.unwrap_err().errno(), Some(libc::EACCES));
        assert_eq!((text(&file), folder.count()), (NEW.into(), 1));
    });
}

/// Only root can make such files. For anyone else they are the user's own.
#[test]
fn another_owner_or_group_stays() {
    in_child(|folder| {
        const STRANGER: u32 = 61009;
        let owners = [(STRANGER, TEAM), (USER, STRANGER), (USER, TEAM)];
        let files = owners.map(|(owner, group)| {
            let file = folder.file(&format!("{owner}-{group}.toml"));
            if is_root() {
                chown(&file, Some(owner), Some(group)).unwrap();
            }
            set_mode(&file, 0o660);
            file
        });
        become_user(folder);
        let own_inode = inode(&files[2]);
        for file in &files {
            let before = access(file);
            save_new(file).unwrap();
            assert_eq!((text(file), access(file), folder.count()), (NEW.into(), before, 3));
        }
        assert_ne!(inode(&files[2]), own_inode, "a member of the group can still rename");
    });
}

#[test]
fn a_write_that_fails_midway_leaves_the_old_text() {
    in_child(|folder| {
        become_user(folder);
        let (replaced, in_place) = (folder.file("replaced.toml"), folder.file("in-place.toml"));
        fs::hard_link(&in_place, folder.0.join("link.toml")).unwrap();
        let mut document = Document::new();
        document.set_in("long", "x".repeat(100_000)).unwrap();
        limit_file_size(4096);
        for file in [&replaced, &in_place] {
            assert_eq!(document.save(file).unwrap_err().errno(), Some(libc::EFBIG));
            assert_eq!((text(file), folder.count()), (OLD.into(), 3));
        }
    });
}

#[test]
fn a_descriptor_is_written_to_where_it_stands() {
    let folder = Folder::new();
    let log = folder.file("log");
    let mut appending = File::options().append(true).open(&log).unwrap();
    save_new(format!("/dev/fd/{}", appending.as_raw_fd())).unwrap();
    appending.write_all(b"end").unwrap();
    assert_eq!(text(&log), format!("{OLD}{NEW}end"));

    let (sender, mut receiver) = UnixStream::pair().unwrap();
    save_new(format!("/dev/fd/{}", sender.as_raw_fd())).unwrap();
    let mut received = [0; NEW.len()];
    receiver.read_exact(&mut received).unwrap();
    assert_eq!(received, NEW.as_bytes());
    save_new("/dev/null").unwrap();
}

#[test]
fn standard_output_is_never_replaced() {
    in_child(|folder| {
        let log = folder.0.join("log");
        let mut output = File::create(&log).unwrap();
        output.write_all(b"start\n").unwrap();
        child::with_standard_output(&output, || save_new("/dev/stdout")).unwrap();
        output.write_all(b"end").unwrap();
        assert_eq!(text(&log), format!("start\n{NEW}end"));
    });
}
