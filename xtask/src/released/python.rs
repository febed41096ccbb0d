//! The release's Python tests, examples and pickles, with today's wheel.

use anyhow::Result;

use super::Release;
use crate::hosts::python::environment::{Environment, Tools};
use crate::hosts::python::{build_wheel, in_package, testing};
use crate::suite::Suite;
use crate::workspace;

pub fn test(suite: &Suite, release: &Release) -> Result<()> {
    let (tools, outside) = (Tools::set_up()?, workspace::temp_dir()?);
    let environment = Environment::create(&tools.interpreter, outside.path())?;
    let install = tools.install(&environment).arg("--no-compile").arg(build_wheel(&tools)?);
    install.arg("--group").arg(release.path("bindings-python/pyproject.toml:test")).run()?;

    suite.step("examples of the manual", || {
        testing::run_examples(&environment, release.examples("python")?)
    });
    let pytest = environment.module("pytest").args(["-q", "--tb=short", "-rfE"]);
    // Today's tests hold what the release pickled, which spares building it.
    let stored = ["tests/test_pickles.py", "tests/test_kit.py::test_pickles_of_the_first_release"];
    suite.run("pickles", pytest.clone().args(stored.map(in_package)));
    suite.step("tests", || {
        let failed = |line: &str| {
            let summary = line.strip_prefix("FAILED ").or(line.strip_prefix("ERROR "))?;
            summary.split(" - ").next().map(String::from)
        };
        let tests = pytest.dir(release.path("bindings-python/tests"));
        let (failures, output) = release.run(suite, tests, failed)?;
        release.differences.compare("python", &failures, &output.stdout)
    });
    Ok(())
}
