//! One wheel on one platform.

use anyhow::{Context, Result};

use super::unzip;
use crate::hosts::python::environment::{Tools, group};
use crate::hosts::python::in_package;
use crate::platforms::machines::{Machine, Python};
use crate::platforms::packages::{Abi, Wheel};
use crate::platforms::{Platform, libraries};
use crate::suite::Suite;
use crate::workspace;

/// The tests of what is compiled. The others are about Python code, and slow under an emulator.
const TESTS: [&str; 8] =
    ["conformance", "shared_cases", "files", "decode", "encode", "document", "limits", "runtime"];

pub fn check(
    suite: &Suite,
    wheel: &Wheel,
    tools: &Tools,
    platform: Platform,
    machine: Option<&dyn Machine>,
) -> Result<()> {
    let outside = workspace::temp_dir()?;
    suite.step("the library fits the oldest system", || {
        let unpacked = outside.path().join("wheel");
        unzip(&wheel.file, &unpacked)?;
        let suffix = if platform.is_windows() { ".pyd" } else { ".so" };
        let module = workspace::files_in(unpacked.join("tomlrs"), suffix)?.pop();
        libraries::check(
            &module.context("the wheel has no library")?,
            platform,
            &["PyInit__tomlrs"],
        )
    });
    let Some(machine) = machine else { return Ok(()) };
    let Some(python) = machine.python(wheel.abi)? else { return Ok(()) };

    install(wheel, platform, &python, tools)?;
    let pytest = python.command.args(["-I", "-m", "pytest", "-q", "--tb=short", "--durations=3"]);
    let pytest = pytest
        .args(TESTS.map(|name| in_package(&format!("tests/test_{name}.py"))))
        .dir(outside.path());
    suite.run(&format!("tests on Python {}", python.version), pytest);
    suite.read_back_encodings();
    Ok(())
}

/// This machine's pip installs for the other one. It refuses a wheel whose tags do not fit.
fn install(wheel: &Wheel, platform: Platform, python: &Python, tools: &Tools) -> Result<()> {
    let tag = if platform.is_windows() {
        "win_amd64".into()
    } else {
        format!("manylinux2014_{}", platform.arch)
    };
    let threading = if wheel.abi == Abi::FreeThreaded { "t" } else { "" };
    let abi = format!("cp{}{threading}", python.version.replace('.', ""));
    let pip = tools.install(&tools.environment).args([
        "--upgrade",
        "--only-binary=:all:",
        "--no-compile",
    ]);
    let pip = pip.args(["--platform", &tag, "--python-version", &python.version, "--abi", &abi]);
    let pip = pip.arg("--target").arg(&python.site_packages);
    // pip reads the conditions on dependencies as they are for itself, and so misses these.
    pip.arg(&wheel.file).args(group("test")).args(["colorama", "exceptiongroup"]).run()
}
