//! A Rust compiler that can build the standard library for wasm32: rustup's if it has or can add
//! the library's source, and otherwise Debian's. Debian's is unpacked into the target folder, since
//! installing it would remove a user's own `rustc` or `rustup` package.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::{progress, tools, workspace};

pub const TARGET: &str = "wasm32-unknown-unknown";

/// The first Rust 1.x with `-Cpanic=immediate-abort`.
const OLDEST_COMPILER: u32 = 92;
const DEBIAN_PACKAGES: [&str; 2] = ["rustc-web", "rust-web-src"];
/// Libraries are followed as dependencies, except these, which any machine that links has.
const ALWAYS_PRESENT: [&str; 4] = ["libc6", "libc-dev", "libgcc", "libstdc++"];

/// `cargo build` for [`TARGET`]. rustc gets `flags`, for the standard library too.
pub fn cargo_build(flags: &[&str]) -> Result<Cmd> {
    static SETTING_UP: Mutex<()> = Mutex::new(());

    let _alone = SETTING_UP.lock().expect("no thread panics while it sets up");
    let build = Cmd::cargo("build --target")
        .arg(TARGET)
        .args(["-Zbuild-std=std,panic_abort", "-Zbuild-std-features=optimize_for_size"])
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"))
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker()?);
    let debian = workspace::cache("wasm-toolchain")?.join("root");
    if !debian.exists() {
        if is_new_enough()? && tools::has_or_adds_rust_source()? {
            return Ok(build);
        }
        progress::say("this Rust cannot build for wasm32; unpacking Debian's compiler instead");
        unpack_debian_compiler(&debian).with_context(|| {
            format!("install Rust 1.{OLDEST_COMPILER} or later, with rustup's component rust-src")
        })?;
    }
    let libraries = debian.join("usr/lib");
    let native_libraries = libraries.join(format!("{}-linux-gnu", std::env::consts::ARCH));
    Ok(build
        .env("RUSTC", debian.join("usr/bin/rustc"))
        .env("LD_LIBRARY_PATH", std::env::join_paths([libraries, native_libraries])?))
}

fn is_new_enough() -> Result<bool> {
    let version = Cmd::new("rustc").arg("--version").read()?;
    let minor = version.split('.').nth(1).and_then(|minor| minor.parse::<u32>().ok());
    Ok(minor.with_context(|| format!("rustc gave the version {version}"))? >= OLDEST_COMPILER)
}

fn linker() -> Result<PathBuf> {
    let bundled = tools::ask_rustc("target-libdir")?.with_file_name("bin").join("rust-lld");
    tools::find(bundled).map_or_else(|| tools::require("wasm-ld", "lld"), Ok)
}

fn unpack_debian_compiler(root: &Path) -> Result<()> {
    tools::require("apt-get", "rustup")?;
    let work = workspace::scratch("wasm-toolchain/work")?;
    // With package lists of its own, apt needs neither root nor the system's lock.
    workspace::create_dir(&work.join("lists/partial"))?;
    let apt = |program: &str| {
        Cmd::new(program)
            .arg(format!("-oDir::State::Lists={}", work.join("lists").display()))
            .arg(format!("-oDir::Cache={}", work.display()))
            .arg("-oAPT::Sandbox::User=root")
            .env("LC_ALL", "C")
            .dir(&work)
    };
    apt("apt-get").args(["-qq", "update"]).run()?;
    let packages = with_missing_libraries(&apt("apt-cache"))?;
    apt("apt-get").args(["-qq", "download"]).args(&packages).run()?;
    let unpacked = work.join("root");
    for package in workspace::files_in(&work, ".deb")? {
        Cmd::new("dpkg").arg("-x").arg(package).arg(&unpacked).run()?;
    }
    // Last, so that an interrupted run does not leave half a compiler in place.
    std::fs::rename(&unpacked, root)?;
    Ok(std::fs::remove_dir_all(&work)?)
}

/// The names of the libraries carry versions that change with Debian's updates, so apt is asked.
fn with_missing_libraries(apt_cache: &Cmd) -> Result<Vec<String>> {
    let mut packages = Vec::from(DEBIAN_PACKAGES.map(String::from));
    let mut next = 0;
    while let Some(package) = packages.get(next) {
        let listing = apt_cache.clone().arg("depends").arg(package).read()?;
        for name in listing.lines().filter_map(|line| line.trim().strip_prefix("Depends: ")) {
            let is_needed = name.starts_with("lib")
                && !ALWAYS_PRESENT.iter().any(|present| name.starts_with(present))
                && (name.starts_with("libstd-rust") || !is_installed(name));
            if is_needed && !packages.iter().any(|known| known == name) {
                packages.push(name.to_owned());
            }
        }
        next += 1;
    }
    Ok(packages)
}

fn is_installed(package: &str) -> bool {
    let query = Cmd::new("dpkg-query").args(["-W", "-f=${db:Status-Status}", package]);
    query.read().is_ok_and(|status| status.starts_with("installed"))
}
