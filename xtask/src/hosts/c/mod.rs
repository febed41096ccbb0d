//! The C host: the libraries, their tarball, and programs that are built against it.

pub mod cases;
pub mod checks;
pub mod package;
mod relocation;

use std::ffi::OsStr;
use std::path::Path;

use anyhow::Result;

use self::package::Package;
use super::Host;
use crate::bench::{Benchmark, StartupLimit, Target};
use crate::cmd::Cmd;
use crate::platforms::Platform;
use crate::suite::Suite;
use crate::system_packages::{self, SystemPackage};
use crate::{tools, workspace};

const PEER: &str = "toml++";
const WARNINGS: [&str; 5] = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Werror"];

pub struct C;

impl Host for C {
    fn name(&self) -> &'static str {
        "c"
    }

    fn dist(&self) -> Result<()> {
        Package::build().map(drop)
    }

    fn test_packages(&self) -> Vec<SystemPackage> {
        let programs = ["pkg-config", "cmake", "clang-format"].into_iter();
        let programs = programs.chain(checks::HAS_VALGRIND.then_some("valgrind"));
        let packages = programs.map(|name| SystemPackage::new(name, name));
        packages.chain([SystemPackage::new("g++", tools::CXX)]).collect()
    }

    fn test(&self, suite: &Suite) -> Result<()> {
        checks::run(suite)
    }

    fn demo(&self) -> Result<Cmd> {
        let program = workspace::cache("c")?.join(Platform::NATIVE.program("demo"));
        let package = Package::build()?;
        package.link_statically(cc().arg("ffi-c/demo/demo.c"), &program).run()?;
        Ok(Cmd::new(program))
    }

    fn bench(&self) -> Result<Benchmark> {
        if cfg!(target_os = "linux") && !Path::new("/usr/local/include/toml++").exists() {
            let peer = SystemPackage::new("libtomlplusplus-dev", "/usr/include/toml++");
            system_packages::require(&[peer])?;
        }
        let program = workspace::cache("c")?.join(Platform::NATIVE.program("bench"));
        let compile = cxx()?.args(["-O3", "-DNDEBUG", "ffi-c/bench/bench.cpp"]);
        Package::build()?.link_statically(compile, &program).run()?;
        Ok(Benchmark {
            program: Cmd::new(program),
            targets: &[Target { work: "decode", peers: &[PEER], small: 12.0, large: 12.0 }],
            startup: Vec::new(),
            startup_limit: StartupLimit::None,
        })
    }
}

fn cc() -> Cmd {
    strict_c(tools::CC)
}

/// A C compiler for C99, with warnings as errors.
pub fn strict_c(compiler: impl AsRef<OsStr>) -> Cmd {
    Cmd::new(compiler).arg("-std=c99").args(WARNINGS)
}

fn cxx() -> Result<Cmd> {
    Ok(Cmd::new(tools::require_or_install(tools::CXX, "g++")?).arg("-std=c++17").args(WARNINGS))
}
