//! Runs the common tests on every target that this machine can run.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::native::{self, NativeTarget};
use super::{
    Build, INSTALLER, NAME, at_once, detours, gradle, install_check, jars, output, repository,
};
use crate::cmd::Cmd;
use crate::hosts::jvm::build::Tests;
use crate::hosts::jvm::maven::{ROOT, mvn};
use crate::platforms::{Platform, machines};
use crate::suite::{Suite, Tally};
use crate::{hosts, progress, system_packages, workspace};

pub fn test(corpus: Option<PathBuf>) -> Result<()> {
    progress::show_tool_output();
    let tally = Tally::start(corpus)?;
    if native::builds_all() {
        on_linux(&tally)?;
    } else {
        on_macos(&tally)?;
    }
    tally.finish()
}

fn on_macos(tally: &Tally) -> Result<()> {
    let is_apple_silicon = Platform::NATIVE.is_macos() && Platform::NATIVE.arch == "aarch64";
    ensure!(is_apple_silicon, "this needs Linux on x86-64, or macOS on arm64");
    let mut targets = native::built_here();
    targets.retain(|target| ["macosArm64", "iosSimulatorArm64"].contains(&target.name));
    let build = Build::prepare(&targets)?;
    targets.iter().try_for_each(|it| {
        common_tests(tally, it.name, |on| in_gradle(&build.library, on, it.name))
    })
}

fn on_linux(tally: &Tally) -> Result<()> {
    let chromium = hosts::js::chromium()?;
    let [linux, linux_arm, windows, ..] = native::ALL;
    let emulated = [linux_arm, windows];
    for machine in emulated.iter().filter_map(|target| machines::of(target.platform)) {
        system_packages::require(machine.system_packages())?;
    }
    detours::prepare_cross_linking()?;
    let node = gradle::node_for_wasm()?;
    let build = Build::prepare(&native::ALL)?;
    let wasm = build.web.clone().arg(&node).args(detours::wasm_test_options()?);

    let on_jvm_and_wasm = || -> Result<bool> {
        let has_jars = tally.suite("kotlin-jvm")?.step("the jars build", || jars(Tests::Compiled));
        if has_jars {
            common_tests(tally, "jvm", in_maven)?;
        }
        common_tests(tally, "wasmJsNode", |suite| in_gradle(&wasm, suite, "wasmJsNode"))?;
        Ok(has_jars)
    };
    let elsewhere = || -> Result<bool> {
        for name in ["jsNode", linux.name] {
            common_tests(tally, name, |suite| in_gradle(&build.library, suite, name))?;
        }
        for target in emulated {
            common_tests(tally, target.name, |suite| in_emulator(&build, suite, target))?;
        }
        Ok(tally.suite(NAME)?.step("the libraries build", || build.publish()))
    };
    let (has_jars, has_libraries) = at_once(on_jvm_and_wasm, elsewhere);
    let (has_jars, has_libraries) = (has_jars?, has_libraries?);

    let suite = tally.suite(NAME)?;
    for target in native::ALL.iter().filter(|target| has_libraries && target.is_apple()) {
        let name = format!("the library for {} holds the core", target.name);
        suite.step(&name, || target.check_library(&repository()));
    }
    let install = mvn("--quiet -f")?.arg(workspace::dist().join(INSTALLER));
    if has_jars && has_libraries && suite.run("the packages install", install) {
        install_check::run(&suite, &build.gradle, &node, &chromium);
    }
    Ok(())
}

fn common_tests(tally: &Tally, target: &str, run: impl FnOnce(&Suite) -> Result<()>) -> Result<()> {
    let suite = tally.suite(&format!("kotlin-{target}"))?;
    if suite.step("common tests", || run(&suite)) {
        suite.read_back_encodings();
    }
    Ok(())
}

/// `cargo xtask test jvm` runs the JVM's own tests as well.
fn in_maven(suite: &Suite) -> Result<()> {
    let sources = workspace::source_files(format!("{ROOT}/tomlrs/src/commonTest"))?;
    let classes: Vec<_> = sources.iter().filter_map(|file| file.file_stem()?.to_str()).collect();
    let surefire = mvn("surefire:test --projects tomlrs")?;
    suite.with_env(surefire.arg(format!("-Dtest={}", classes.join(",")))).run()
}

fn in_gradle(gradle: &Cmd, suite: &Suite, target: &str) -> Result<()> {
    let gradle = suite.with_env(gradle.clone());
    expect_tests(&gradle::run_tasks(gradle, &[format!("{target}Test")])?, "Tests run: ")
}

/// Gradle runs no tests for another system, and only links their program.
fn in_emulator(build: &Build, suite: &Suite, target: NativeTarget) -> Result<()> {
    gradle::run_tasks(build.library.clone(), &[target.task("linkDebugTest")])?;
    let suffix = if target.platform.is_windows() { "exe" } else { "kexe" };
    let program = format!("tomlrs-multiplatform/bin/{}/debugTest/test.{suffix}", target.name);
    let machine = machines::of(target.platform).context("nothing here runs its programs")?;
    let tests = suite.with_env(machine.start(&output()?.join(program))?);
    let is_routine =
        |line: &str| ["[ RUN ", "[       OK", "[---"].iter().any(|it| line.starts_with(it));
    expect_tests(
        &tests.run_with(|line| line.is_empty() || is_routine(line))?.stdout,
        "[  PASSED  ] ",
    )
}

/// A runner that finds no test succeeds. It prints their number after `label`.
fn expect_tests(printed: &str, label: &str) -> Result<()> {
    let has_tests = printed.split_once(label).is_some_and(|(_, count)| !count.starts_with('0'));
    ensure!(has_tests, "no test has run");
    Ok(())
}
