//! How to compile for one platform.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::Platform;
use crate::cmd::Cmd;
use crate::{system_packages, tools, workspace};

pub struct Toolchain {
    pub platform: Platform,
    /// Rust's name for the target, unless it is rustc's default.
    pub(super) target: Option<String>,
    pub(super) target_dir: PathBuf,
    /// Variables that make cargo use the right linker and standard library.
    pub(super) variables: Vec<(&'static str, String)>,
    /// What the names of binutils begin with, such as `aarch64-linux-gnu-`.
    pub(super) binutils_prefix: String,
}

impl Toolchain {
    /// The one that builds for this machine.
    pub fn native() -> Self {
        Self {
            platform: Platform::NATIVE,
            target: None,
            target_dir: workspace::target(),
            variables: Vec::new(),
            binutils_prefix: String::new(),
        }
    }

    /// As [`Toolchain::native`], with libraries that [`tools::CC`] can link. On Windows that is
    /// MinGW, while Rust's default is MSVC.
    pub fn native_for_c() -> Result<Self> {
        let target = cfg!(target_env = "msvc").then_some("x86_64-pc-windows-gnu");
        if let Some(target) = target
            && !tools::has_rust_target(target)?
        {
            Cmd::new("rustup").args(["target", "add", target]).run()?;
        }
        Ok(Self { target: target.map(String::from), ..Self::native() })
    }

    /// As [`Toolchain::native`], with the binutils for `platform`, which must be Linux.
    pub fn binutils_of(platform: Platform) -> Result<Self> {
        if platform == Platform::NATIVE {
            return Ok(Self::native());
        }
        system_packages::require(super::cross::system_package(platform).as_slice())?;
        Ok(Self { binutils_prefix: format!("{}-linux-gnu-", platform.arch), ..Self::native() })
    }

    /// Makes `cargo`, or a program with its options such as maturin, build for the platform.
    pub fn aim(&self, cargo: Cmd) -> Cmd {
        let cargo = cargo.args(self.target.iter().flat_map(|target| ["--target", target]));
        let cargo = cargo.env("CARGO_TARGET_DIR", &self.target_dir);
        self.variables.iter().fold(cargo, |cargo, (name, value)| cargo.env(name, value))
    }

    /// Builds the libraries of `package` into [`Toolchain::output`]. More arguments go to rustc.
    pub fn build_library(&self, package: &str) -> Cmd {
        let cargo = self.aim(Cmd::cargo("rustc --color never --release --package").arg(package));
        cargo.args(["--", "-Cstrip=symbols"])
    }

    /// The folder of the release build.
    pub fn output(&self) -> PathBuf {
        self.target_dir.join(self.target.as_deref().unwrap_or_default()).join("release")
    }

    /// Cargo's archive `built` also exports Rust's runtime, which would collide with that of another
    /// Rust library in the same program. This writes an `archive` with a single object, in which
    /// all but our `functions` is local. The platform must be Linux.
    pub fn seal_archive(&self, built: &Path, functions: &[String], archive: &Path) -> Result<()> {
        let work = workspace::temp_dir()?;
        let run = |tool: Cmd| tool.dir(work.path()).read().map(drop);
        let merge = self.binutil("ld")?.args(["-r", "--force-group-allocation", "-o", "tomlrs.o"]);
        run(merge.args(functions.iter().map(|name| format!("-u{name}"))).arg(built))?;
        let hide = "--wildcard --keep-global-symbol=tomlrs_* --strip-debug -R .llvmbc -R .llvmcmd";
        run(self.binutil("objcopy")?.args(hide.split(' ')).arg("tomlrs.o"))?;
        run(self.binutil("ar")?.arg("rcsD").arg(archive).arg("tomlrs.o"))
    }

    /// `ld`, `objcopy` or `ar` for the platform, which must be Linux.
    pub fn binutil(&self, name: &str) -> Result<Cmd> {
        Ok(Cmd::new(tools::require(&format!("{}{name}", self.binutils_prefix), "binutils")?))
    }
}
