//! Linux x86-64, which needs no emulator.

use std::path::Path;

use anyhow::Result;

use super::{Machine, Python};
use crate::cmd::Cmd;
use crate::hosts::jvm::maven;
use crate::platforms::conda;
use crate::platforms::packages::{Abi, FREE_THREADED_PYTHON};
use crate::platforms::platform::OLDEST_GLIBC;
use crate::system_packages::SystemPackage;
use crate::tools;

/// The oldest that the abi3 wheel claims.
const OLDEST_PYTHON: &str = "3.10";

pub struct Glibc;

impl Machine for Glibc {
    fn system_packages(&self) -> &'static [SystemPackage] {
        &[]
    }

    fn c_compiler(&self) -> &'static str {
        tools::CC
    }

    fn start(&self, program: &Path) -> Result<Cmd> {
        Ok(Cmd::new(program))
    }

    fn python(&self, abi: Abi) -> Result<Option<Python>> {
        let (package, version, suffix) = match abi {
            Abi::Stable => ("python", OLDEST_PYTHON, ""),
            Abi::FreeThreaded => ("python-freethreading", FREE_THREADED_PYTHON, "t"),
        };
        let home = conda::environment(conda::NATIVE, &[&format!("{package}={version}")])?;
        let site_packages = home.join(format!("lib/python{version}{suffix}/site-packages"));
        Ok(Some(Python {
            command: Cmd::new(home.join("bin/python")),
            version: version.into(),
            site_packages,
        }))
    }

    fn java(&self) -> Result<Option<Cmd>> {
        Ok(Some(Cmd::new(maven::launcher(&maven::java_home()?))))
    }
}

/// Makes `compiler` link programs that are loaded by, and run with, the oldest supported glibc.
pub fn with_oldest_glibc(compiler: Cmd) -> Result<Cmd> {
    let home = conda::environment(
        conda::NATIVE,
        &[&format!("sysroot_linux-64={OLDEST_GLIBC}"), "libgcc"],
    )?;
    let root = home.join("x86_64-conda-linux-gnu/sysroot").display().to_string();
    let libgcc = home.join("lib").display().to_string();
    Ok(compiler.args([
        format!("--sysroot={root}"),
        // Debian's gcc would find the system's start files and libgcc first.
        format!("-B{root}/usr/lib64"),
        format!("-L{libgcc}"),
        format!("-Wl,-rpath-link,{libgcc}"),
        format!("-Wl,--dynamic-linker={root}/lib64/ld-linux-x86-64.so.2"),
        // The old kind of run path, which also holds for the libraries of libraries.
        format!("-Wl,--disable-new-dtags,-rpath,{root}/lib64:{libgcc}"),
    ]))
}

/// Debian has musl itself, but no Python or JVM that was built for it.
pub struct Musl;

impl Machine for Musl {
    fn system_packages(&self) -> &'static [SystemPackage] {
        const { &[SystemPackage::new("musl-tools", "musl-gcc")] }
    }

    fn c_compiler(&self) -> &'static str {
        "musl-gcc"
    }

    fn start(&self, program: &Path) -> Result<Cmd> {
        Ok(Cmd::new(program))
    }

    fn python(&self, _: Abi) -> Result<Option<Python>> {
        Ok(None)
    }

    fn java(&self) -> Result<Option<Cmd>> {
        Ok(None)
    }
}
