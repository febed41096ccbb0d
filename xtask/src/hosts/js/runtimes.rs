//! The packed npm package on Bun, Deno and workerd, for `cargo xtask test --platforms`.

use std::path::PathBuf;

use anyhow::Result;

use super::checks::{file_packages, node_tests};
use super::package::{self, source};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::{system_packages, workspace};

/// The tests that need nothing of Node in particular.
const PORTABLE_TESTS: [&str; 7] =
    ["conformance", "shared", "saving", "files", "update-file", "permissions", "document"];

/// Runs toml-test, the shared cases and the tests of saving on each runtime.
pub fn test_runtimes(suite: &Suite) -> Result<()> {
    system_packages::require(&file_packages())?;
    let programs = install_runtimes()?;
    let project = workspace::temp_dir()?;
    package::install(&package::pack()?, project.path(), &["zod", "valibot"])?;
    // There, the name `tomlrs` leads to the installed package and not to the checkout's.
    workspace::copy(source("test"), project.path().join("test"))?;

    let files = PORTABLE_TESTS.map(|name| format!("./test/{name}.test.js"));
    let runtime = |name: &str, arguments: &str| {
        Cmd::new(programs.join(name)).args(arguments.split(' ')).args(&files).dir(project.path())
    };
    suite.run("Bun", runtime("bun", "test --only-failures --timeout=300000"));
    let deno = runtime("deno", "test --allow-all --no-check --no-lock --reporter=dot");
    let deno = suite.with_env(deno.env("DENO_NO_UPDATE_CHECK", "1").env("NO_COLOR", "1"));
    // Shown only on a failure, since it prints a line for every test.
    suite.step("Deno", || deno.read().map(drop));
    let workerd = node_tests("test/runtimes")?.env("TOMLRS_PROJECT", project.path());
    suite.run("workerd", workerd.env("TOMLRS_WORKERD", programs.with_file_name("workerd")));
    Ok(())
}

/// Installs the runtimes from npm, apart from the package's own tools, and returns their folder.
fn install_runtimes() -> Result<PathBuf> {
    let folder = workspace::cache("js-runtimes")?;
    let manifest = source("test/runtimes/package.json");
    package::unless_done(&manifest, &folder.join("installed.json"), || {
        workspace::copy(&manifest, folder.join("package.json"))?;
        // Their scripts pick the program for this machine.
        Cmd::new("npm").args(["install", "--no-audit", "--no-fund"]).dir(&folder).run()
    })?;
    Ok(folder.join("node_modules/.bin"))
}
