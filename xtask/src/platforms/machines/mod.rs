//! What runs the programs of a platform on Linux x86-64: that itself, or an emulator.

mod linux;
mod qemu;
mod wine;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Result;

pub use self::linux::with_oldest_glibc;
use super::Platform;
use super::packages::Abi;
use crate::cmd::Cmd;
use crate::system_packages::SystemPackage;

/// Each method sets up what it needs when it is first called.
pub trait Machine {
    /// What the machine and its C compiler need from the system.
    fn system_packages(&self) -> &'static [SystemPackage];

    /// The compiler that a user of the platform would have, in a build that runs here.
    fn c_compiler(&self) -> &'static str;

    /// The command that starts a program of the platform.
    fn start(&self, program: &Path) -> Result<Cmd>;

    /// A Python that can load a wheel for `abi`, if one can be had.
    fn python(&self, abi: Abi) -> Result<Option<Python>>;

    /// The command `java`, if it can be had.
    fn java(&self) -> Result<Option<Cmd>>;

    fn class_path(&self, entries: &[PathBuf]) -> Result<OsString> {
        Ok(std::env::join_paths(entries)?)
    }
}

pub struct Python {
    pub command: Cmd,
    /// Such as `3.12`.
    pub version: String,
    pub site_packages: PathBuf,
}

/// Nothing runs macOS programs.
pub fn of(platform: Platform) -> Option<&'static dyn Machine> {
    match (platform.os, platform.arch) {
        ("linux", "x86_64") if platform.is_musl => Some(&linux::Musl),
        ("linux", "x86_64") => Some(&linux::Glibc),
        ("linux", "aarch64") => Some(&qemu::Qemu),
        ("windows", "x86_64") => Some(&wine::Wine),
        _ => None,
    }
}
