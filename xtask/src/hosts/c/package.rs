//! From the crate to `dist/tomlrs-c-*.tar.gz`.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::tools;
use crate::workspace::{self, VERSION};

pub const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

/// Only here is there a shared library, and an archive that hides all but our functions.
const IS_LINUX: bool = cfg!(target_os = "linux");

/// The folder that went into the tarball.
pub struct Package {
    folder: PathBuf,
    pub tarball: PathBuf,
    /// What the linker needs after `libtoml.a`.
    static_flags: Vec<String>,
}

impl Package {
    pub fn name() -> String {
        format!("tomlrs-c-{VERSION}-{OS}-{ARCH}")
    }

    pub fn build() -> Result<Self> {
        let static_flags = compile()?;
        let folder = workspace::scratch(&format!("c/{}", Self::name()))?;
        workspace::copy("include", folder.join("include"))?;
        workspace::copy("ffi-c/examples", folder.join("examples"))?;
        workspace::copy("ffi-c/README.md", folder.join("README.md"))?;
        workspace::copy("docs", folder.join("docs"))?;
        workspace::copy("LICENSE", folder.join("LICENSE"))?;
        let lib = folder.join("lib");
        fill_in(Path::new("ffi-c/package"), &lib, &static_flags.join(" "))?;
        let built = workspace::target().join("release");
        if IS_LINUX {
            tools::require("objcopy", "binutils")?;
            add_shared_library(&built.join("libtoml.so"), &lib)?;
            add_archive(&built.join("libtoml.a"), &lib)?;
        } else {
            workspace::copy(built.join("libtoml.a"), lib.join("libtoml.a"))?;
        }
        let tarball = workspace::dist().join(format!("{}.tar.gz", Self::name()));
        workspace::pack(&folder, &tarball)?;
        Ok(Self { folder, tarball, static_flags })
    }

    /// Completes a compiler's command, which has its sources, so that it makes `program`.
    pub fn link_statically(&self, compiler: Cmd, program: &Path) -> Cmd {
        let compiler = compiler.arg("-I").arg(self.folder.join("include")).arg("-o").arg(program);
        compiler.arg(self.folder.join("lib/libtoml.a")).args(&self.static_flags)
    }
}

/// Builds both libraries, and returns the flags for static linking.
fn compile() -> Result<Vec<String>> {
    let cargo = Cmd::cargo(
        "rustc --color never --release --package tomlrs-c -- --print native-static-libs",
    );
    let notes = cargo.run_with(|_| false)?.stderr;
    let libraries = notes.lines().find_map(|line| line.strip_prefix("note: native-static-libs:"));
    let libraries =
        libraries.context("rustc did not name the system libraries")?.split_whitespace();
    // The compiler adds these itself, and under `-static` it picks another unwinder.
    let libraries = libraries.filter(|library| !["-lc", "-lgcc_s"].contains(library));
    Ok(IS_LINUX
        .then_some("-Wl,--gc-sections")
        .into_iter()
        .chain(libraries)
        .map(String::from)
        .collect())
}

/// Copies the files for pkg-config and CMake, with their `@NAME@` replaced.
fn fill_in(template: &Path, to: &Path, static_flags: &str) -> Result<()> {
    if workspace::root().join(template).is_dir() {
        let fill =
            |entry: &PathBuf| fill_in(entry, &to.join(workspace::file_name(entry)), static_flags);
        return workspace::files_in(template, "")?.iter().try_for_each(fill);
    }
    let text = workspace::read(template)?.replace("@VERSION@", VERSION).replace("@MAJOR@", MAJOR);
    workspace::write(to, text.replace("@STATIC_FLAGS@", static_flags))
}

fn add_shared_library(built: &Path, lib: &Path) -> Result<()> {
    let (file, soname) = (format!("libtoml.so.{VERSION}"), format!("libtoml.so.{MAJOR}"));
    Cmd::new("objcopy").arg("--strip-unneeded").arg(built).arg(&file).dir(lib).read()?;
    for (target, link) in [(&file, &*soname), (&soname, "libtoml.so")] {
        Cmd::new("ln").args(["-s", target, link]).dir(lib).read()?;
    }
    Ok(())
}

/// Cargo's archive also exports Rust's runtime, which would collide with that of another Rust
/// library in the same program. This one has a single object, in which all else is local.
fn add_archive(built: &Path, lib: &Path) -> Result<()> {
    let work = workspace::scratch("c/archive")?;
    let wanted = exports(&lib.join("libtoml.so"))?.into_iter().map(|name| format!("-u{name}"));
    let merge = Cmd::new("ld").args(["-r", "--force-group-allocation", "-o", "tomlrs.o"]);
    merge.args(wanted).arg(built).dir(&work).read()?;
    let hide = "--wildcard --keep-global-symbol=tomlrs_* --strip-debug -R .llvmbc -R .llvmcmd";
    Cmd::new("objcopy").args(hide.split(' ')).arg("tomlrs.o").dir(&work).read()?;
    Cmd::new("ar")
        .arg("rcsD")
        .arg(lib.join("libtoml.a"))
        .arg("tomlrs.o")
        .dir(&work)
        .read()
        .map(drop)
}

/// The names that a shared library or an archive offers, sorted.
pub fn exports(library: &Path) -> Result<Vec<String>> {
    let table = if library.extension().is_some_and(|e| e == "a") { "-g" } else { "-D" };
    let listing = Cmd::new("nm").args([table, "--defined-only"]).arg(library).read()?;
    let mut names: Vec<_> =
        listing.lines().filter_map(|line| line.split(' ').nth(2)).map(String::from).collect();
    names.sort();
    Ok(names)
}
