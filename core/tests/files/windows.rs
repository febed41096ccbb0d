//! Other programs' open files, and what a rename would lose on Windows.

use std::fs::{self, OpenOptions};
use std::os::windows::fs::{MetadataExt, OpenOptionsExt};
use std::time::Duration;

use crate::folder::{Folder, NEW, OLD, save_new, text};

#[test]
fn a_save_waits_for_a_program_that_has_the_file_to_itself() {
    let folder = Folder::new();
    let file = folder.file("config.toml");
    let held = OpenOptions::new().read(true).share_mode(0).open(&file).unwrap();
    assert_eq!(save_new(&file).unwrap_err().errno(), Some(libc::EACCES));
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(50));
        drop(held);
    });
    save_new(&file).unwrap();
    assert_eq!((text(&file), folder.count()), (NEW.into(), 1));
}

#[test]
fn a_reader_that_forbids_renaming_is_no_obstacle() {
    const READ_AND_WRITE: u32 = 3;
    let folder = Folder::new();
    let file = folder.file("config.toml");
    let _held = OpenOptions::new().read(true).share_mode(READ_AND_WRITE).open(&file).unwrap();
    save_new(&file).unwrap();
    assert_eq!((text(&file), folder.count()), (NEW.into(), 1));
}

#[test]
fn links_and_attributes_stay() {
    const HIDDEN: u32 = 2;
    let folder = Folder::new();
    let (hidden, link) = (folder.0.join("hidden.toml"), folder.0.join("link.toml"));
    OpenOptions::new().write(true).create_new(true).attributes(HIDDEN).open(&hidden).unwrap();
    let attributes = || fs::metadata(&hidden).unwrap().file_attributes();
    let before = attributes();
    save_new(&hidden).unwrap();
    assert_eq!((text(&hidden), attributes()), (NEW.into(), before));

    let file = folder.file("config.toml");
    fs::hard_link(&file, &link).unwrap();
    assert_eq!(text(&link), OLD);
    save_new(&file).unwrap();
    assert_eq!(text(&link), NEW);
}
