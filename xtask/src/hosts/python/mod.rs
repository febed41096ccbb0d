//! Python: a wheel and an sdist, built by maturin.

pub mod environment;
mod interpreters;
pub mod testing;
mod tomlkit;

use std::path::PathBuf;

use anyhow::{Context, Result};

use self::environment::{Environment, Tools};
use super::Host;
use crate::bench::{Benchmark, StartupLimit, Target};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::workspace;

const PACKAGE: &str = "bindings-python";

const TARGETS: &[Target] = &[
    Target { work: "loads", peers: &["toml-rs"], small: 2.6, large: 3.2 },
    Target { work: "dumps", peers: &["rtoml"], small: 4.5, large: 5.0 },
    Target { work: "edit: change a value", peers: &["tomledit"], small: 3.0, large: 10.0 },
    Target { work: "edit: add a key", peers: &["tomledit"], small: 3.0, large: 6.0 },
    Target { work: "edit: append an element", peers: &["tomledit"], small: 1.0, large: 1.0 },
    Target { work: "edit: remove a key", peers: &["tomledit"], small: 1.0, large: 1.0 },
    Target { work: "build a document in the kit", peers: &["tomlkit"], small: 3.0, large: 3.0 },
];

pub struct Python;

impl Host for Python {
    fn name(&self) -> &'static str {
        "python"
    }

    fn dist(&self) -> Result<()> {
        let tools = Tools::set_up()?;
        build_wheel(&tools)?;
        build_sdist(&tools).map(drop)
    }

    fn test(&self, suite: &Suite) -> Result<()> {
        testing::run(suite)
    }

    fn demo(&self) -> Result<Cmd> {
        let environment = with_wheel(&Tools::set_up()?, "python/demo")?;
        Ok(environment.python().args(["-X", "utf8"]).arg(in_package("examples/demo.py")))
    }

    fn bench(&self) -> Result<Benchmark> {
        let tools = Tools::set_up()?;
        let environment = with_wheel(&tools, "python/bench")?;
        tools.install(&environment).arg("--upgrade").args(environment::group("bench")).run()?;
        let startup = |module| environment.python().arg(in_package("bench/startup.py")).arg(module);
        Ok(Benchmark {
            program: environment.python().arg(in_package("bench/speed.py")),
            targets: TARGETS,
            startup: vec![
                ("tomlrs", startup("tomlrs")),
                ("toml-rs", startup("toml_rs")),
                ("rtoml", startup("rtoml")),
                ("tomli", startup("tomli")),
            ],
            startup_limit: StartupLimit::Milliseconds(5.0),
        })
    }
}

pub fn in_package(path: &str) -> PathBuf {
    workspace::root().join(PACKAGE).join(path)
}

/// The wheel for the default interpreter.
pub fn build_wheel(tools: &Tools) -> Result<PathBuf> {
    let interpreter = tools.environment.executable();
    build(tools.maturin().args(["build", "--release", "--interpreter"]).arg(interpreter), ".whl")
}

pub fn build_sdist(tools: &Tools) -> Result<PathBuf> {
    build(tools.maturin().arg("sdist"), ".tar.gz")
}

/// Runs maturin and puts the one package that it makes into `dist/`.
pub fn build(maturin: Cmd, suffix: &str) -> Result<PathBuf> {
    let out = workspace::scratch("python/package")?;
    maturin.arg("--out").arg(&out).run()?;
    let built = workspace::files_in(&out, suffix)?.pop().context("maturin built no package")?;
    let package = workspace::dist().join(workspace::file_name(&built));
    workspace::copy(built, &package)?;
    Ok(package)
}

/// An environment that is kept between runs, with the current wheel in it.
fn with_wheel(tools: &Tools, name: &str) -> Result<Environment> {
    let wheel = build_wheel(tools)?;
    let environment = Environment::create(&tools.interpreter, &workspace::cache(name)?)?;
    tools.install(&environment).args(["--force-reinstall", "--no-index"]).arg(wheel).run()?;
    Ok(environment)
}
