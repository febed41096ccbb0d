//! Kotlin/Native's targets, and the core's static library for each.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{NAME, detours};
use crate::cmd::Cmd;
use crate::hosts::jvm::maven::{self, ROOT};
use crate::platforms::{Platform, Toolchain};
use crate::{binary, workspace};

const ARCHIVE: &str = "libtomlrs_kotlin.a";

/// The one file that names symbols of the core.
const CALLER: &str = "tomlrs/src/nativeMain/kotlin/tomlrs/boundary/Native.native.kt";

#[derive(Clone, Copy)]
pub struct NativeTarget {
    /// Kotlin's name for it.
    pub name: &'static str,
    pub rust: &'static str,
    pub platform: Platform,
}

pub const ALL: [NativeTarget; 8] = [
    target("linuxX64", "x86_64-unknown-linux-gnu", "linux", "x86_64"),
    target("linuxArm64", "aarch64-unknown-linux-gnu", "linux", "aarch64"),
    target("mingwX64", "x86_64-pc-windows-gnu", "windows", "x86_64"),
    target("macosX64", "x86_64-apple-darwin", "macos", "x86_64"),
    target("macosArm64", "aarch64-apple-darwin", "macos", "aarch64"),
    target("iosArm64", "aarch64-apple-ios", "ios", "aarch64"),
    target("iosX64", "x86_64-apple-ios", "ios", "x86_64"),
    target("iosSimulatorArm64", "aarch64-apple-ios-sim", "ios", "aarch64"),
];

const fn target(
    name: &'static str,
    rust: &'static str,
    os: &'static str,
    arch: &'static str,
) -> NativeTarget {
    NativeTarget { name, rust, platform: Platform { os, arch, is_musl: false } }
}

/// Only Linux on x86-64 builds every target.
pub fn builds_all() -> bool {
    Platform::NATIVE == ALL[0].platform
}

pub fn built_here() -> Vec<NativeTarget> {
    let is_built =
        |it: &NativeTarget| builds_all() || (Platform::NATIVE.is_macos() && it.is_apple());
    ALL.into_iter().filter(is_built).collect()
}

impl NativeTarget {
    pub fn is_apple(self) -> bool {
        self.rust.contains("-apple-")
    }

    /// The name of one of Gradle's tasks, such as `compileKotlinLinuxX64`.
    pub fn task(self, prefix: &str) -> String {
        format!("{prefix}{}{}", self.name[..1].to_uppercase(), &self.name[1..])
    }

    /// Builds the core. An archive is not linked, so this needs no linker and no SDK.
    pub fn archive(self) -> Result<PathBuf> {
        let target_dir = workspace::cache(&format!("{NAME}/rust"))?;
        let cargo =
            "rustc --release --package tomlrs-jvm --no-default-features --crate-type staticlib";
        detours::aim_cargo(Cmd::cargo(cargo).arg("--target-dir").arg(&target_dir), self.rust)?
            .run()?;
        let built = target_dir.join(self.rust).join("release/libtomlrs_jvm.a");
        let archive = workspace::scratch(&format!("{NAME}/archives/{}", self.name))?.join(ARCHIVE);
        if self.platform.is_linux() {
            Toolchain::binutils_of(self.platform)?.seal_archive(
                &built,
                &called_symbols()?,
                &archive,
            )?;
        } else {
            workspace::copy(built, &archive)?;
        }
        Ok(archive)
    }

    /// Checks that the library in the Maven `repository` has an archive for this processor, which
    /// defines what Kotlin calls. That is all that can be known of a target that nothing here links.
    pub fn check_library(self, repository: &Path) -> Result<()> {
        let (module, version) = (self.name.to_lowercase(), workspace::VERSION);
        let module = format!("tomlrs-multiplatform-{module}");
        let klib = repository.join(format!("tomlrs/{module}/{version}/{module}-{version}.klib"));
        let unpacked = workspace::temp_dir()?;
        let jar = Cmd::new(Path::new(&maven::java_home()?).join("bin/jar"));
        jar.arg("xf").arg(klib).arg("default/targets").dir(unpacked.path()).read()?;
        let files = workspace::source_files(unpacked.path())?;
        let archive = files.iter().find(|file| file.ends_with(Path::new("included").join(ARCHIVE)));
        let archive = archive.context("it has no archive")?;

        let processors = binary::processors_in_archive(archive)?;
        ensure!(processors.iter().eq([self.platform.arch]), "its archive is for {processors:?}");
        let defined = binary::exports(archive)?;
        for symbol in called_symbols()? {
            ensure!(defined.contains(&symbol), "its archive lacks {symbol}");
        }
        Ok(())
    }
}

fn called_symbols() -> Result<Vec<String>> {
    let source = workspace::read(format!("{ROOT}/{CALLER}"))?;
    let names = source.split("@SymbolName(\"").skip(1).filter_map(|rest| rest.split('"').next());
    let names: Vec<_> = names.map(String::from).collect();
    ensure!(!names.is_empty(), "{CALLER} names no symbol");
    Ok(names)
}
