//! Building the packages of several platforms into `dist/`.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use anyhow::{Context, Result};

use super::lanes::in_lanes;
use super::{Choice, Toolchain, cross};
use crate::cmd::Cmd;
use crate::hosts::c::package::Package;
use crate::hosts::jvm::build::{self, Library, Tests};
use crate::hosts::python::environment::Tools;
use crate::hosts::python::in_package;
use crate::{progress, workspace};

/// What was built for one platform. The packages of hosts that were not chosen are absent.
pub struct Packages {
    pub toolchain: Toolchain,
    pub c_tarball: Option<PathBuf>,
    pub wheels: Vec<Wheel>,
    pub jni_library: Option<Library>,
}

pub struct Wheel {
    pub abi: Abi,
    pub file: PathBuf,
}

/// Which Pythons a wheel serves.
#[derive(Clone, Copy, PartialEq)]
pub enum Abi {
    /// abi3: every version with a GIL.
    Stable,
    /// [`FREE_THREADED_PYTHON`], which has no stable ABI.
    FreeThreaded,
}

impl fmt::Display for Abi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Stable { "abi3" } else { "free-threaded" })
    }
}

pub const FREE_THREADED_PYTHON: &str = "3.14";

/// Builds the C packages, the wheels and the jars, as far as their hosts are chosen.
pub fn build(choice: &Choice, python: &Tools, jvm_tests: Tests) -> Result<Vec<Packages>> {
    let toolchains = cross::toolchains(&choice.platforms, python)?;
    let built = in_lanes(toolchains, |t| t.platform, |t| build_for(t, choice, python))?;

    if choice.has("jvm") {
        progress::label("jvm");
        let libraries: Vec<_> = built.iter().filter_map(|p| p.jni_library.clone()).collect();
        build::jars_with(&libraries, jvm_tests)?;
        build::copy_to_dist()?;
    }
    Ok(built)
}

fn build_for(toolchain: Toolchain, choice: &Choice, python: &Tools) -> Result<Packages> {
    progress::label(toolchain.platform);
    let c_package = choice.has("c").then(|| Package::build_with(&toolchain)).transpose()?;
    let jni_library = choice.has("jvm").then(|| Library::build(&toolchain)).transpose()?;
    let abis = [Abi::Stable, Abi::FreeThreaded].into_iter().filter(|_| choice.has("python"));
    let wheels = abis.map(|abi| build_wheel(&toolchain, python, abi)).collect::<Result<_>>()?;
    Ok(Packages { toolchain, c_tarball: c_package.map(|c| c.tarball), wheels, jni_library })
}

fn build_wheel(toolchain: &Toolchain, python: &Tools, abi: Abi) -> Result<Wheel> {
    let platform = toolchain.platform;
    let out = workspace::cache(&format!("platforms/wheels/{platform}-{abi}"))?;
    let maturin = toolchain.aim(python.maturin().args(["build", "--release", "--out"]).arg(&out));
    let maturin = match abi {
        Abi::Stable => maturin.args(["--features", "abi3"]),
        Abi::FreeThreaded => maturin.arg(format!("--interpreter=python{FREE_THREADED_PYTHON}t")),
    };
    let policy = if platform.is_musl { "musllinux_1_2" } else { "manylinux2014" };
    let audit = ["--auditwheel", "check", "--compatibility", policy];
    let maturin = maturin.args(audit.iter().filter(|_| platform.is_linux()));

    // Both wheels' libraries have one name, so cargo would build each anew after the other.
    let (stamp, inputs) = (out.join("inputs.txt"), hash_of_inputs(&maturin)?);
    if workspace::read(&stamp).ok().as_ref() != Some(&inputs) {
        workspace::remove_dir(&out)?;
        maturin.run()?;
        workspace::write(stamp, inputs)?;
    }
    let built = workspace::files_in(&out, ".whl")?.pop().context("maturin built no wheel")?;
    let file = workspace::dist().join(workspace::file_name(&built));
    workspace::copy(built, &file)?;
    Ok(Wheel { abi, file })
}

/// Changes with all that goes into a wheel: the command, the compiler, its settings and the sources.
fn hash_of_inputs(maturin: &Cmd) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    (maturin, Cmd::new("rustc").arg("--version").read()?).hash(&mut hasher);
    let is_setting = |name: &OsString| name.to_string_lossy().starts_with("CARGO_PROFILE_");
    let settings: BTreeMap<_, _> =
        std::env::vars_os().filter(|(name, _)| is_setting(name)).collect();
    settings.hash(&mut hasher);
    let manifests = ["Cargo.toml", "Cargo.lock"].map(|name| workspace::root().join(name));
    let sources = [workspace::source_files("core")?, workspace::source_files(in_package(""))?];
    for file in manifests.iter().chain(sources.iter().flatten()) {
        (file, std::fs::read(file)?).hash(&mut hasher);
    }
    Ok(hasher.finish().to_string())
}
