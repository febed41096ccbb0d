//! An operating system and a processor, and what its files are called.

use std::env::consts::{ARCH, OS};
use std::fmt;

/// Shown as in the names of packages and the jar's folders: `macos-aarch64`, `linux-musl-x86_64`.
#[derive(Clone, Copy, PartialEq)]
pub struct Platform {
    /// As in [`std::env::consts`].
    pub os: &'static str,
    pub arch: &'static str,
    pub is_musl: bool,
}

impl Platform {
    /// The one that xtask runs on.
    pub const NATIVE: Self = Self { os: OS, arch: ARCH, is_musl: cfg!(target_env = "musl") };

    pub fn is_linux(self) -> bool {
        self.os == "linux"
    }

    pub fn is_macos(self) -> bool {
        self.os == "macos"
    }

    pub fn is_windows(self) -> bool {
        self.os == "windows"
    }

    /// The file that cargo makes of the shared library `name`.
    pub fn shared_library(self, name: &str) -> String {
        match self.os {
            "windows" => format!("{name}.dll"),
            "macos" => format!("lib{name}.dylib"),
            _ => format!("lib{name}.so"),
        }
    }

    /// The file of the program `name`.
    pub fn program(self, name: &str) -> String {
        if self.is_windows() { format!("{name}.exe") } else { name.into() }
    }
}

impl fmt::Display for Platform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}-{}", self.os, if self.is_musl { "-musl" } else { "" }, self.arch)
    }
}
