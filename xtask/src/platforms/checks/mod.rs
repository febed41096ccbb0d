//! The steps of `cargo xtask test --platforms`. Libraries are taken from the packages in `dist/`.

mod c;
mod jvm;
mod python;
mod rust;

use std::path::Path;

use anyhow::Result;

use super::packages::Packages;
use super::{Choice, machines};
use crate::cmd::Cmd;
use crate::hosts::python::environment::Tools;
use crate::suite::{Suite, Tally};
use crate::tools;

pub use self::jvm::TestClassPath;

pub fn run(
    tally: &Tally,
    choice: &Choice,
    built: &Packages,
    python: &Tools,
    jvm: Option<&TestClassPath>,
) -> Result<()> {
    let platform = built.toolchain.platform;
    let machine = machines::of(platform);
    let in_suite = |name: &str, check: &dyn Fn(&Suite) -> Result<()>| {
        let suite = tally.suite(&format!("{platform} {name}"))?;
        if let Err(error) = check(&suite) {
            suite.step("set-up", || Err(error));
        }
        anyhow::Ok(())
    };
    if choice.has("rust") && !platform.is_linux() {
        in_suite("rust", &|suite| rust::check(suite, &built.toolchain, machine))?;
    }
    if let Some(tarball) = &built.c_tarball {
        in_suite("c", &|suite| c::check(suite, tarball, platform, machine))?;
    }
    for wheel in &built.wheels {
        in_suite(&format!("python {}", wheel.abi), &|suite| {
            python::check(suite, wheel, platform, machine, python)
        })?;
    }
    if let Some(class_path) = jvm {
        in_suite("jvm", &|suite| jvm::check(suite, class_path, platform, machine))?;
    }
    Ok(())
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
