//! Loading and saving files.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::PathBuf;
use std::process::Command;

use tomlrs::{Document, ErrorKind};

fn empty_folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn saving_keeps_the_permissions_and_the_link() {
    let folder = empty_folder("link");
    let (file, link) = (folder.join("real.toml"), folder.join("link.toml"));
    fs::write(&file, "a = 1 # one\n").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.toml", &link).unwrap();
    let mut document = Document::load(&link).unwrap();
    document.set_in("a", 2).unwrap();
    document.save(&link).unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), "a = 2 # one\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_missing_file_or_folder_is_named() {
    let file = empty_folder("missing").join("nowhere/config.toml");
    for error in [Document::load(&file).unwrap_err(), Document::new().save(&file).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::Io);
        assert!(error.message().contains("nowhere/config.toml"), "{error}");
    }
}

/// Runs itself again under a limit on the size of files, so that the write fails after its start.
#[test]
fn a_save_that_fails_midway_leaves_the_old_file() {
    if let Ok(file) = std::env::var("TOMLRS_FILE_TO_SAVE") {
        let mut document = Document::load(&file).unwrap();
        document.set_in("long", "x".repeat(100_000)).unwrap();
        return assert_eq!(document.save(&file).unwrap_err().kind(), ErrorKind::Io);
    }
    let folder = empty_folder("midway");
    let file = folder.join("config.toml");
    fs::write(&file, "a = 1\n").unwrap();
    let child = Command::new("sh")
        .args(["-c", "trap '' XFSZ; ulimit -f 8; exec \"$0\" a_save_that_fails_midway"])
        .arg(std::env::current_exe().unwrap())
        .env("TOMLRS_FILE_TO_SAVE", &file)
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&child.stdout).contains("1 passed"), "{child:?}");
    assert_eq!(fs::read_to_string(&file).unwrap(), "a = 1\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
