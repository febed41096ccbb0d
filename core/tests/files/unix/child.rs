//! Tests that change their process, such as its user.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::process::Command;

use crate::folder::Folder;

pub const USER: u32 = 61001;
/// A group that `USER` is in, besides its own.
pub const TEAM: u32 = 61002;

/// Starts the calling test again in a process of its own, and runs `body` there.
pub fn in_child(body: impl FnOnce(&Folder)) {
    const FOLDER: &str = "TOMLRS_TEST_FOLDER";
    if let Some(folder) = std::env::var_os(FOLDER) {
        return body(&Folder(folder.into()));
    }
    let folder = Folder::new();
    let child = Command::new(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()])
        .env(FOLDER, &folder.0)
        .env_remove("TMPDIR")
        .stderr(std::process::Stdio::inherit())
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&child.stdout);
    assert!(report.contains("1 passed"), "{report}");
}

pub fn is_root() -> bool {
    // SAFETY: it has no preconditions.
    unsafe { libc::geteuid() == 0 }
}

/// Root gives `folder` to `USER` and becomes that user. Anyone else stays who they are.
pub fn become_user(folder: &Folder) {
    if is_root() {
        std::os::unix::fs::chown(&folder.0, Some(USER), Some(USER)).unwrap();
        // SAFETY: the list has one group.
        let results =
            unsafe { [libc::setgroups(1, &TEAM), libc::setgid(USER), libc::setuid(USER)] };
        assert_eq!(results, [0; 3]);
    }
}

pub fn limit_file_size(bytes: libc::rlim_t) {
    // SAFETY: ignoring the signal turns it into an error, and the limit outlives the call.
    let result = unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        libc::setrlimit(libc::RLIMIT_FSIZE, &libc::rlimit { rlim_cur: bytes, rlim_max: bytes })
    };
    assert_eq!(result, 0);
}

pub fn with_standard_output<T>(file: &File, work: impl FnOnce() -> T) -> T {
    use std::os::fd::AsFd;

    let redirect = |descriptor| {
        // SAFETY: standard output stays open throughout.
        assert_ne!(unsafe { libc::dup2(descriptor, libc::STDOUT_FILENO) }, -1);
    };
    let former = std::io::stdout().as_fd().try_clone_to_owned().unwrap();
    redirect(file.as_raw_fd());
    let outcome = work();
    redirect(former.as_raw_fd());
    outcome
}
