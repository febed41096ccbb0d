//! The steps of `cargo xtask test js`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::package::{self, source, tool};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::system_packages::SystemPackage;
use crate::{api, docs, tools, workspace};

const OWN_PAGES: [&str; 2] = ["docs/javascript.md", "bindings-wasm/README.md"];

/// What the manual's examples import, and what ajv needs.
const EXAMPLE_PACKAGES: [&str; 5] =
    ["zod", "ajv", "fast-deep-equal", "fast-uri", "json-schema-traverse"];

pub fn run(suite: &Suite) -> Result<()> {
    let tarball = package::pack()?;
    suite.clippy("tomlrs-wasm");
    suite.run("biome", tool("biome").args(["ci", "--error-on-warnings", "--colors=off"]));
    suite.run("tsc", tool("tsc"));
    suite.run("publint", tool("publint").arg("--strict").arg(&tarball));
    let attw = tool("attw").arg(&tarball).args(["--no-definitely-typed", "--format=ascii"]);
    suite.run("arethetypeswrong", attw.args(["--exclude-entrypoints", "tomlrs.wasm"]));
    suite.step("public surface", || api::check("js", &surface()?));
    suite.run("tests in Node", node_tests("test")?);

    let project = workspace::temp_dir()?;
    package::install(&tarball, project.path(), &EXAMPLE_PACKAGES)?;
    suite.step("examples of the manual", || {
        let mut blocks = docs::examples(&OWN_PAGES, "js")?;
        blocks.extend(docs::examples(&[], "javascript")?);
        run_examples(project.path(), blocks)
    });
    suite.step("the installed package, in Node and Chromium", || {
        let tests = node_tests("test/installed")?.env("TOMLRS_PROJECT", project.path());
        suite.with_env(tests.env("TOMLRS_CHROMIUM", chromium()?)).run()
    });
    Ok(())
}

/// A browser of Chromium's family that is installed, by whatever name.
pub fn find_chromium() -> Option<PathBuf> {
    let usual = [
        "chromium",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        r"C:\Program Files\Google\Chrome\Application\chrome",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge",
    ];
    let given = std::env::var_os("TOMLRS_CHROMIUM").map(PathBuf::from);
    given.or_else(|| usual.into_iter().find_map(tools::find))
}

pub fn chromium() -> Result<PathBuf> {
    find_chromium().map_or_else(|| tools::require_or_install("chromium", "chromium"), Ok)
}

/// What the tests of saving need on Linux.
pub fn file_packages() -> Vec<SystemPackage> {
    cfg!(target_os = "linux").then_some(SystemPackage::new("acl", "setfacl")).into_iter().collect()
}

pub fn node_tests(folder: &str) -> Result<Cmd> {
    let files = workspace::files_in(source(folder), ".test.js")?;
    Ok(Cmd::new("node").args(["--test", "--test-reporter=spec"]).args(files).dir(source("")))
}

/// The shipped type declarations, without their comments.
fn surface() -> Result<String> {
    let mut surface = String::new();
    for file in workspace::files_in(source("dist"), ".d.ts")? {
        surface += &format!("// {}\n", workspace::file_name(&file));
        for line in workspace::read(&file)?.lines() {
            if !["/*", "*", "//", "import "].iter().any(|start| line.trim().starts_with(start)) {
                surface += line;
                surface.push('\n');
            }
        }
    }
    Ok(surface)
}

/// Runs each block in a folder of its own. A block marked `no_run` needs another runtime.
pub fn run_examples(project: &Path, blocks: Vec<docs::Block>) -> Result<()> {
    for block in blocks {
        let folder = project.join("examples").join(&block.name);
        workspace::write(folder.join("example.js"), &block.code)?;
        let only_syntax = block.tags.iter().any(|tag| tag == "no_run").then_some("--check");
        let node = Cmd::new("node").args(only_syntax).arg("example.js").dir(folder);
        node.read().with_context(|| block.name)?;
    }
    Ok(())
}
