//! The Rust code that differs on Windows, on macOS and on aarch64.

use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::Value as Json;

use crate::cmd::Cmd;
use crate::platforms::Toolchain;
use crate::platforms::machines::Machine;
use crate::suite::Suite;
use crate::tools;

pub fn check(suite: &Suite, toolchain: &Toolchain, machine: Option<&dyn Machine>) -> Result<()> {
    tools::require_cargo_component("clippy", "clippy")?;
    let clippy =
        toolchain.aim(Cmd::cargo("clippy --quiet --all-targets --package tomlrs --package xtask"));
    suite.run("clippy on the core, its tests and xtask", clippy.args(["--", "-D", "warnings"]));
    if let Some(machine) = machine {
        let (name, tests) = match toolchain.platform.is_linux() {
            true => ("the core's unit tests, with the NEON scanner's", "--lib"),
            false => ("the core's tests of files", "--test=files"),
        };
        suite.step(name, || machine.start(&build_test(toolchain, tests)?)?.run());
    }
    Ok(())
}

fn build_test(toolchain: &Toolchain, tests: &str) -> Result<PathBuf> {
    let build =
        Cmd::cargo("test --no-run --message-format=json-render-diagnostics --package tomlrs");
    let messages = toolchain.aim(build.arg(tests)).run_with(|_| true)?.stdout;
    let program = messages.lines().rev().find_map(|line| {
        serde_json::from_str::<Json>(line).ok()?["executable"].as_str().map(PathBuf::from)
    });
    program.context("cargo built no test")
}
