//! The release's JavaScript tests, examples and playground, with today's tarball.

use anyhow::Result;

use super::Release;
use crate::cmd::Cmd;
use crate::hosts::js::{checks, package};
use crate::suite::Suite;
use crate::workspace;

pub fn test(suite: &Suite, release: &Release) -> Result<()> {
    let (project, source) = (workspace::temp_dir()?, release.path("bindings-wasm"));
    package::install(&package::pack()?, project.path(), &["zod"])?;
    suite.step("examples of the manual", || {
        checks::run_examples(project.path(), release.examples("js")?)
    });

    package::npm("ci").dir(&source).run()?;
    // The tests import the package that they are in, by its name.
    workspace::copy(project.path().join("node_modules/tomlrs"), &source)?;
    workspace::copy(source.join("playground"), source.join("build/playground"))?;
    let bundle = "playground/main.ts --bundle --format=esm --outdir=build/playground";
    Cmd::new(source.join("node_modules/.bin/esbuild"))
        .args(bundle.split(' '))
        .dir(&source)
        .run()?;

    suite.step("tests, in Node and Chromium", || {
        let tests = Cmd::new("node")
            .args(["--test", "--test-reporter=tap"])
            .args(workspace::files_in(source.join("test"), ".test.js")?)
            .args(workspace::files_in(source.join("test/installed"), ".test.js")?)
            .env("TOMLRS_PROJECT", project.path())
            .env("TOMLRS_CHROMIUM", checks::chromium()?)
            .dir(&source);
        let failed = |line: &str| {
            Some(line.trim_start().strip_prefix("not ok ")?.split_once(" - ")?.1.into())
        };
        let (failures, output) = release.run(suite, tests, failed)?;
        release.differences.compare("js", &failures, &output.stdout)
    });
    Ok(())
}
