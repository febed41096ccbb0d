//! The steps of `cargo xtask test --platforms`. Libraries are taken from the packages in `dist/`.

mod c;
mod jvm;
mod python;
mod rust;

use std::path::{Path, PathBuf};

use anyhow::Result;

use self::jvm::TestClassPath;
use super::lanes::in_lanes;
use super::packages::Packages;
use super::{Choice, machines};
use crate::cmd::Cmd;
use crate::hosts::c::cases;
use crate::hosts::python::environment::Tools;
use crate::suite::{Suite, Tally};
use crate::tools;

pub fn run(tally: &Tally, choice: &Choice, built: Vec<Packages>, python: &Tools) -> Result<()> {
    let checks = Checks {
        tally,
        has_rust: choice.has("rust"),
        c_cases: cases::export()?,
        python,
        class_path: choice.has("jvm").then(TestClassPath::collect).transpose()?,
    };
    in_lanes(built, |built| built.toolchain.platform, |built| checks.run_on(&built)).map(drop)
}

/// What the checks of all platforms share.
struct Checks<'a> {
    tally: &'a Tally,
    has_rust: bool,
    c_cases: PathBuf,
    python: &'a Tools,
    class_path: Option<TestClassPath>,
}

impl Checks<'_> {
    fn run_on(&self, built: &Packages) -> Result<()> {
        let platform = built.toolchain.platform;
        let machine = machines::of(platform);
        let in_suite = |name: &str, check: &dyn Fn(&Suite) -> Result<()>| {
            self.tally.suite(&format!("{platform} {name}")).map(|suite| suite.run_steps(check))
        };
        if let Some(tarball) = &built.c_tarball {
            in_suite("c", &|suite| c::check(suite, tarball, &self.c_cases, platform, machine))?;
        }
        for wheel in &built.wheels {
            in_suite(&format!("python {}", wheel.abi), &|suite| {
                python::check(suite, wheel, self.python, platform, machine)
            })?;
        }
        if let Some(class_path) = &self.class_path {
            in_suite("jvm", &|suite| jvm::check(suite, class_path, platform, machine))?;
        }
        if self.has_rust && (!platform.is_linux() || platform.arch == "aarch64") {
            in_suite("rust", &|suite| rust::check(suite, &built.toolchain, machine))?;
        }
        Ok(())
    }
}

/// Unpacks a wheel or a jar.
fn unzip(archive: &Path, folder: &Path) -> Result<()> {
    Cmd::new(tools::PYTHON)
        .args(["-m", "zipfile", "--extract"])
        .arg(archive)
        .arg(folder)
        .read()
        .map(drop)
}
