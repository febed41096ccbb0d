//! Finding the tools that a host needs, by the names that they have on this system.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::cmd::Cmd;
use crate::hosts::Host;
use crate::system_packages::{self, SystemPackage};

/// On Windows, `python3` is mostly a stub that opens the Microsoft Store.
pub const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };
pub const CC: &str = if cfg!(windows) { "gcc" } else { "cc" };
pub const CXX: &str = if cfg!(windows) { "g++" } else { "c++" };

/// What a program's name may end in.
const PROGRAM_SUFFIXES: &[&str] = if cfg!(windows) { &[".exe", ".cmd", ".bat", ""] } else { &[""] };

/// What a host cannot set up for itself: the host, the program, and what to install.
const PREREQUISITES: [(&str, &str, &str); 8] = [
    ("c", CC, if cfg!(windows) { "MinGW-w64" } else { "a C compiler" }),
    ("c", "tar", "tar"),
    ("python", PYTHON, "Python 3.10 or later"),
    ("js", "node", "Node.js 20 or later"),
    ("js", "npm", "npm, which comes with Node.js"),
    ("js", "tar", "tar"),
    ("jvm", "javac", "a JDK, version 17 or later"),
    ("jvm", "mvn", "Maven 3.8 or later"),
];

/// Names every tool that `hosts` lack, before minutes go into building.
pub fn require_for(hosts: &[&dyn Host]) -> Result<()> {
    let jdk_tools = std::env::var_os("JAVA_HOME").map(|home| Path::new(&home).join("bin"));
    let mut missing = Vec::new();
    for (name, program, what) in PREREQUISITES {
        let in_jdk = jdk_tools.as_ref().is_some_and(|dir| find(dir.join(program)).is_some());
        if hosts.iter().any(|host| host.name() == name) && !in_jdk {
            missing.extend(require(program, what).err().map(|error| format!("{name}: {error}")));
        }
    }
    ensure!(missing.is_empty(), "tools are missing\n  {}", missing.join("\n  "));
    Ok(())
}

/// The file of `program`, which is a name on PATH or an absolute path, without `.exe` or `.cmd`.
pub fn find(program: impl AsRef<OsStr>) -> Option<PathBuf> {
    let names = PROGRAM_SUFFIXES.iter().map(|suffix| {
        let mut name = program.as_ref().to_owned();
        name.push(suffix);
        name
    });
    let path = std::env::var_os("PATH")?;
    let mut folders = std::env::split_paths(&path);
    folders.find_map(|dir| names.clone().map(|name| dir.join(name)).find(|file| file.is_file()))
}

/// Where `program` is, or an error that says to install `what`, such as "Node.js 20 or later".
pub fn require(program: &str, what: &str) -> Result<PathBuf> {
    find(program).with_context(|| format!("`{program}` is not on PATH; install {what}"))
}

/// Where `program` is, after installing the Debian `package` if it was missing. What the tests
/// need also belongs in [`Host::test_packages`], so that the user hears of it at the start.
pub fn require_or_install(program: &'static str, package: &'static str) -> Result<PathBuf> {
    system_packages::require(&[SystemPackage::new(package, program)])?;
    require(program, package)
}

/// Makes sure that `cargo SUBCOMMAND` works, adding the rustup `component` if it does not.
pub fn require_cargo_component(subcommand: &str, component: &str) -> Result<()> {
    if Cmd::cargo(subcommand).arg("--version").succeeds() {
        return Ok(());
    }
    let added = Cmd::new("rustup").args(["component", "add", component]).run();
    added.with_context(|| format!("`cargo {subcommand}` is missing; install {component}"))
}

/// The path that `rustc --print WHAT` prints.
pub fn ask_rustc(what: &str) -> Result<PathBuf> {
    Ok(Cmd::new("rustc").args(["--print", what]).read()?.trim().into())
}

/// Whether rustc has the source of the standard library, or rustup could add it.
pub fn has_or_adds_rust_source() -> Result<bool> {
    let source = ask_rustc("sysroot")?.join("lib/rustlib/src/rust/library/Cargo.lock");
    Ok(source.exists() || Cmd::new("rustup").args(["component", "add", "rust-src"]).run().is_ok())
}

/// Whether rustc has a ready-made standard library for `target`.
pub fn has_rust_target(target: &str) -> Result<bool> {
    Ok(ask_rustc("sysroot")?.join("lib/rustlib").join(target).join("lib").exists())
}
