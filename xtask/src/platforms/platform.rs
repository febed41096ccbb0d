//! An operating system and a processor, and what its files are called.

use std::env::consts::{ARCH, OS};
use std::fmt;

use anyhow::{Result, bail};

/// The oldest glibc that the Linux packages run with: that of manylinux2014.
pub const OLDEST_GLIBC: &str = "2.17";
/// The first macOS for Apple's own processors.
pub const OLDEST_MACOS: &str = "11.0";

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

    /// Those that the packages are released for.
    pub const RELEASED: [Self; 6] = [
        Self { os: "linux", arch: "x86_64", is_musl: false },
        Self { os: "linux", arch: "aarch64", is_musl: false },
        Self { os: "linux", arch: "x86_64", is_musl: true },
        Self { os: "windows", arch: "x86_64", is_musl: false },
        Self { os: "macos", arch: "aarch64", is_musl: false },
        Self { os: "macos", arch: "x86_64", is_musl: false },
    ];

    /// The released platform that is shown as `name`.
    pub fn named(name: &str) -> Result<Self> {
        let names = Self::RELEASED.map(|platform| platform.to_string());
        match names.iter().position(|known| known == name) {
            Some(index) => Ok(Self::RELEASED[index]),
            None => bail!("there is no platform `{name}`; choose from {}", names.join(", ")),
        }
    }

    /// Rust's name for it.
    pub fn rust_target(self) -> String {
        let system = match self.os {
            "windows" => "pc-windows-gnu",
            "macos" => "apple-darwin",
            _ if self.is_musl => "unknown-linux-musl",
            _ => "unknown-linux-gnu",
        };
        format!("{}-{system}", self.arch)
    }

    pub fn has_glibc(self) -> bool {
        self.is_linux() && !self.is_musl
    }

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
