//! `update_file`, and the lock that it holds.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};

use tomlrs::host::LockedFile;
use tomlrs::{Document, ErrorKind, UpdateFileOptions, Value};

use crate::folder::{Folder, NEW, OLD, text};

const LOCK_FILE: &str = ".tomlrs-save.lock";

fn data(text: &str) -> Value {
    text.parse().unwrap()
}

fn date_back(file: &std::path::Path) -> SystemTime {
    let time = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
    File::options().write(true).open(file).unwrap().set_modified(time).unwrap();
    time
}

#[test]
fn it_makes_a_missing_file_and_tells_whether_it_has_written() {
    let folder = Folder::new();
    let file = folder.0.join("new.toml");
    let written =
        ["", "", "a = 1", "a = 0x1"].map(|it| tomlrs::update_file(&file, data(it)).unwrap());
    assert_eq!(
        (written, text(&file), folder.count()),
        ([true, false, true, false], "a = 1\n".into(), 1)
    );
}

#[test]
fn a_typed_save_of_a_file_takes_a_base() {
    #[derive(serde::Serialize, serde::Deserialize)]
    struct Oven {
        heat: u32,
        token: Option<String>,
    }
    let folder = Folder::new();
    let file = folder.file("oven.toml");
    let [base, value] = [180, 2000].map(|heat| Oven { heat, token: Some("secret".into()) });
    assert!(
        tomlrs::update_file_as_with(&file, &value, &UpdateFileOptions::new().base(&base)).unwrap()
    );
    assert_eq!(text(&file), NEW);
}

#[test]
fn a_failure_names_the_file_and_leaves_it() {
    let folder = Folder::new();
    let file = folder.0.join("broken.toml");
    fs::write(&file, "a = [").unwrap();
    assert_eq!(tomlrs::update_file(&file, data("")).unwrap_err().file(), Some(&*file));
    assert_eq!((text(&file), folder.count()), ("a = [".into(), 1));
}

#[test]
fn a_save_of_the_same_bytes_does_not_touch_the_file() {
    let folder = Folder::new();
    let file = folder.file("oven.toml");
    let time = date_back(&file);
    Document::load(&file).unwrap().save(&file).unwrap();
    assert_eq!(fs::metadata(&file).unwrap().modified().unwrap(), time);
}

#[test]
fn eight_processes_lose_no_key() {
    const FILE: &str = "TOMLRS_TEST_SHARED_FILE";
    if let Some(file) = std::env::var_os(FILE) {
        let nothing = data("");
        for round in 0..25 {
            let value = data(&format!("k{}_{round} = true", std::process::id()));
            tomlrs::update_file_with(&file, value, &UpdateFileOptions::new().base(&nothing))
                .unwrap();
        }
        return;
    }
    let folder = Folder::new();
    let file = folder.0.join("shared.toml");
    let start = |_| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command.args(["--exact", std::thread::current().name().unwrap()]).env(FILE, &file);
        command.stdout(Stdio::null()).spawn().unwrap()
    };
    for mut child in [(); 8].map(start) {
        assert!(child.wait().unwrap().success());
    }
    assert_eq!((text(&file).lines().count(), folder.count()), (200, 1));
}

#[test]
fn a_writer_without_the_lock_is_noticed() {
    let folder = Folder::new();
    let file = folder.file("oven.toml");
    let locked = LockedFile::open(&file).unwrap();
    fs::write(&file, NEW).unwrap();
    assert_eq!(locked.write("", None).unwrap_err().kind(), ErrorKind::Changed);
    assert_eq!(text(&file), NEW);
}

#[test]
fn a_saver_that_has_lost_its_lock_file_does_not_write() {
    let folder = Folder::new();
    let file = folder.file("oven.toml");
    let locked = LockedFile::open(&file).unwrap();
    fs::write(folder.0.join(LOCK_FILE), "another's").unwrap();
    assert_eq!(locked.write(NEW, None).unwrap_err().kind(), ErrorKind::Changed);
    assert_eq!((text(&file), folder.count()), (OLD.into(), 2));
}

#[test]
fn the_lock_file_of_another_host_is_waited_for_until_it_is_stale() {
    let folder = Folder::new();
    let (file, lock) = (folder.file("oven.toml"), folder.file(LOCK_FILE));
    std::thread::scope(|scope| {
        let saver = scope.spawn(|| tomlrs::update_file(&file, data(NEW)));
        std::thread::sleep(Duration::from_millis(100));
        assert_eq!(text(&file), OLD);
        date_back(&lock);
        assert_eq!(saver.join().unwrap(), Ok(true));
    });
    assert_eq!((text(&file), folder.count()), (NEW.into(), 1));
}

#[cfg(unix)]
#[test]
fn a_folder_that_stays_locked_is_not_written_to() {
    use std::os::fd::AsRawFd;

    let folder = Folder::new();
    let (file, held) = (folder.file("oven.toml"), File::open(&folder.0).unwrap());
    // SAFETY: the descriptor is open.
    assert_eq!(unsafe { libc::flock(held.as_raw_fd(), libc::LOCK_SH) }, 0);
    assert_eq!(tomlrs::update_file(&file, data(NEW)).unwrap_err().kind(), ErrorKind::Changed);
    assert_eq!(text(&file), OLD);
}

#[cfg(unix)]
#[test]
fn only_a_new_file_gets_the_mode() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    let file = folder.0.join("new.toml");
    let save = |text, mode| {
        tomlrs::update_file_with(&file, data(text), &UpdateFileOptions::new().mode(mode))
    };
    assert_eq!(save(OLD, 0o10000).unwrap_err().kind(), ErrorKind::InvalidOption);
    assert_eq!((save(OLD, 0o662), save(NEW, 0o600)), (Ok(true), Ok(true)));
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o7777, 0o662);
}
