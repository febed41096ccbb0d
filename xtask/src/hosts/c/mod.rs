//! The C host: the libraries, their tarball, and programs that are built against it.

mod cases;
mod checks;
mod package;

use std::path::Path;

use anyhow::Result;

use self::package::Package;
use super::Host;
use crate::bench::{Benchmark, StartupLimit, Target};
use crate::cmd::Cmd;
use crate::suite::Suite;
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

    fn test(&self, suite: &Suite) -> Result<()> {
        checks::run(suite)
    }

    fn demo(&self) -> Result<Cmd> {
        let program = workspace::cache("c")?.join("demo");
        let package = Package::build()?;
        package.link_statically(cc().arg("ffi-c/demo/demo.c"), &program).run()?;
        Ok(Cmd::new(program))
    }

    fn bench(&self) -> Result<Benchmark> {
        if !Path::new("/usr/include/toml++").exists()
            && !Path::new("/usr/local/include/toml++").exists()
        {
            tools::apt_install(&["libtomlplusplus-dev"])?;
        }
        let program = workspace::cache("c")?.join("bench");
        let compile = cxx()?.args(["-O3", "-DNDEBUG", "ffi-c/bench/bench.cpp"]);
        Package::build()?.link_statically(compile, &program).run()?;
        Ok(Benchmark {
            program: Cmd::new(program),
            targets: &[Target { work: "decode", peers: &[PEER], ratio: 12.0 }],
            startup: Vec::new(),
            startup_limit: StartupLimit::None,
        })
    }
}

fn cc() -> Cmd {
    Cmd::new("cc").arg("-std=c99").args(WARNINGS)
}

fn cxx() -> Result<Cmd> {
    Ok(Cmd::new(tools::require_or_install("c++", "g++")?).arg("-std=c++17").args(WARNINGS))
}
