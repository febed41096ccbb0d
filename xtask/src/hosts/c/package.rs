//! From the crate to `dist/tomlrs-c-*.tar.gz`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::binary;
use crate::cmd::Cmd;
use crate::platforms::{Platform, Toolchain};
use crate::workspace::{self, VERSION};

const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

/// The folder that went into the tarball.
pub struct Package {
    folder: PathBuf,
    pub tarball: PathBuf,
    /// What the linker needs after `libtoml.a`.
    static_flags: Vec<String>,
}

impl Package {
    pub fn name(platform: Platform) -> String {
        format!("tomlrs-c-{VERSION}-{platform}")
    }

    /// The package for this machine.
    pub fn build() -> Result<Self> {
        Self::build_with(&Toolchain::native_for_c()?)
    }

    pub fn build_with(toolchain: &Toolchain) -> Result<Self> {
        let static_flags = compile(toolchain)?;
        let name = Self::name(toolchain.platform);
        let folder = workspace::scratch(&format!("c/{name}"))?;
        workspace::copy("include", folder.join("include"))?;
        workspace::copy("ffi-c/examples", folder.join("examples"))?;
        workspace::copy("ffi-c/README.md", folder.join("README.md"))?;
        workspace::copy("docs", folder.join("docs"))?;
        workspace::copy("LICENSE", folder.join("LICENSE"))?;
        let lib = folder.join("lib");
        let platform = toolchain.platform;
        let run_path = if platform.is_macos() { "@rpath/" } else { "" };
        let values = [
            ("@VERSION@", VERSION),
            ("@MAJOR@", MAJOR),
            ("@STATIC_FLAGS@", &static_flags.join(" ")),
            (
                "@SHARED_LIBRARY@",
                &shared_library_path(platform).to_string_lossy().replace('\\', "/"),
            ),
            ("@SONAME@", &format!("{run_path}{}", shared_library_name(platform))),
        ];
        fill_in(Path::new("ffi-c/package"), &lib, &values)?;
        add_shared_library(toolchain, &folder)?;
        add_archive(toolchain, &lib)?;
        alias(platform, &lib, "libtoml.a", "libtoml-static.a")?;
        let tarball = workspace::dist().join(format!("{name}.tar.gz"));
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
fn compile(toolchain: &Toolchain) -> Result<Vec<String>> {
    let cargo = toolchain.build_library("tomlrs-c").args(["--print", "native-static-libs"]);
    let notes = cargo.run_with(|_| false)?.stderr;
    let libraries = notes.lines().find_map(|line| line.strip_prefix("note: native-static-libs:"));
    let libraries =
        libraries.context("rustc did not name the system libraries")?.split_whitespace();
    // The compiler adds these itself, and under `-static` it picks another unwinder.
    let libraries = libraries.filter(|library| !["-lc", "-lgcc_s"].contains(library));
    let drop_unused =
        if toolchain.platform.is_macos() { "-Wl,-dead_strip" } else { "-Wl,--gc-sections" };
    Ok([drop_unused].into_iter().chain(libraries).map(String::from).collect())
}

/// Copies the files for pkg-config and CMake, with each `@NAME@` replaced.
fn fill_in(template: &Path, to: &Path, values: &[(&str, &str)]) -> Result<()> {
    if workspace::root().join(template).is_dir() {
        let fill = |entry: &PathBuf| fill_in(entry, &to.join(workspace::file_name(entry)), values);
        return workspace::files_in(template, "")?.iter().try_for_each(fill);
    }
    let replace = |text: String, (name, value): &(&str, &str)| text.replace(name, value);
    workspace::write(to, values.iter().fold(workspace::read(template)?, replace))
}

/// Gives a file of `lib` a second name. Windows cannot be relied on to unpack a link.
fn alias(platform: Platform, lib: &Path, file: &str, name: &str) -> Result<()> {
    match platform.is_windows() {
        true => workspace::copy(lib.join(file), lib.join(name)),
        false => Cmd::new("ln").args(["-s", file, name]).dir(lib).read().map(drop),
    }
}

/// The name by which a program asks for the shared library. `ffi-c/build.rs` gives it that name.
pub fn shared_library_name(platform: Platform) -> String {
    match platform.os {
        "windows" => "toml.dll".into(),
        "macos" => format!("libtoml.{MAJOR}.dylib"),
        _ => format!("libtoml.so.{MAJOR}"),
    }
}

/// Where the shared library is in the package.
pub fn shared_library_path(platform: Platform) -> PathBuf {
    Path::new(if platform.is_windows() { "bin" } else { "lib" }).join(shared_library_name(platform))
}

fn add_shared_library(toolchain: &Toolchain, folder: &Path) -> Result<()> {
    let platform = toolchain.platform;
    let (plain, versioned) = (platform.shared_library("toml"), shared_library_name(platform));
    let (built, lib) = (toolchain.output(), folder.join("lib"));
    if platform.is_windows() {
        workspace::copy(built.join(plain), folder.join(shared_library_path(platform)))?;
        return workspace::copy(built.join("libtoml.dll.a"), lib.join("libtoml.dll.a"));
    }
    if platform.is_macos() {
        workspace::copy(built.join(&plain), lib.join(&versioned))?;
    } else {
        let file = format!("libtoml.so.{VERSION}");
        workspace::copy(built.join(&plain), lib.join(&file))?;
        alias(platform, &lib, &file, &versioned)?;
    }
    alias(platform, &lib, &versioned, &plain)
}

fn add_archive(toolchain: &Toolchain, lib: &Path) -> Result<()> {
    let (built, archive) = (toolchain.output().join("libtoml.a"), lib.join("libtoml.a"));
    if !toolchain.platform.is_linux() {
        return workspace::copy(built, archive);
    }
    let functions = Vec::from_iter(binary::exports(&lib.join("libtoml.so"))?);
    toolchain.seal_archive(&built, &functions, &archive)
}
