//! The tests run in clean environments outside the checkout: on the wheel with the default
//! interpreter, on the sdist with the oldest, on a git URL with the newest, and on the two other
//! builds, which are for the stable ABI and for Python without a GIL.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::environment::{Environment, Tools, group};
use super::interpreters::{FREE_THREADED, Interpreter, NEWEST};
use super::{PACKAGE, build_sdist, build_wheel, in_package};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::{api, docs, workspace};

/// Leaves out the slow tests on which no difference between two builds bears.
const WITHOUT_SLOW: [&str; 2] = [
    "-k",
    "not (test_kit or test_properties.py or test_shared_cases.py or test_invalid or test_promises)",
];

pub fn run(suite: &Suite) -> Result<()> {
    let tools = Tools::set_up()?;
    let outside = workspace::temp_dir()?;
    test_wheel(suite, &tools, outside.path())?;

    // A debug build takes a fraction of the time, and checks for overflows too.
    let from_source = |interpreter: &Interpreter, name: &str, source: &OsStr, build: &str| {
        let environment = Environment::create(interpreter, &outside.path().join(name))?;
        (tools.install(&environment).arg("--no-cache-dir").arg(source))
            .env("MATURIN_PEP517_ARGS", format!("--profile dev {build}"))
            .env("CARGO_TARGET_DIR", outside.path().join("target"))
            .run()?;
        let wheel =
            "import importlib.metadata as m; print(m.distribution('tomlrs').read_text('WHEEL'))";
        let wheel = environment.python().args(["-c", wheel]).read()?;
        ensure!(wheel.contains("abi3") == build.contains("abi3"), "the wrong ABI:\n{wheel}");
        tools.install(&environment).arg("--no-compile").args(group("test")).run()?;
        // Its stack frames are many times larger, so only the wheel is held to the small stacks.
        let pytest = without(pytest(&environment, interpreter), "test_limits.py");
        anyhow::Ok(suite.with_env(pytest))
    };
    let from_git = |interpreter: &Interpreter, name: &str, build: &str| {
        let url = git_url(&outside.path().join(format!("{name}.git")))?;
        from_source(interpreter, name, url.as_ref(), build)
    };

    let installed = Interpreter::installed();
    let with_gil = || installed.iter().filter(|each| each.has_gil);
    let oldest = with_gil().next().unwrap_or(&tools.interpreter);
    let latest = with_gil().max_by_key(|each| (each.has_tomllib_tests, each.minor));
    let latest = latest.unwrap_or(&tools.interpreter);
    suite.step("a Python that has the tests of tomllib", || {
        ensure!(
            tools.interpreter.has_tomllib_tests || latest.has_tomllib_tests,
            "install Python 3.11 or later with its tests (on Debian: libpython3-testsuite)"
        );
        Ok(())
    });
    suite.step(&format!("tests of the sdist on Python 3.{}", oldest.minor), || {
        from_source(oldest, "sdist", build_sdist(&tools)?.as_ref(), "")?.run()
    });
    suite.step(&format!("tests of the stable ABI on Python 3.{}", latest.minor), || {
        from_git(latest, "abi3", "--features abi3")?.args(WITHOUT_SLOW).run()
    });
    let newest = NEWEST.find(&installed)?.unwrap_or_else(|| latest.clone());
    suite.step(&format!("tests of an install from git on Python 3.{}", newest.minor), || {
        from_git(&newest, "git", "")?.run()
    });
    if let Some(free) = FREE_THREADED.find(&installed)? {
        suite.step(&format!("tests on {}", FREE_THREADED.name), || {
            from_git(&free, "free-threaded", "")?.args(WITHOUT_SLOW).run()
        });
    }
    suite.clippy("tomlrs-python");
    let clippy = Cmd::cargo("clippy --package tomlrs-python -- -D warnings");
    suite.run("clippy on tomlrs-python, without the stable ABI", clippy);
    Ok(())
}

fn test_wheel(suite: &Suite, tools: &Tools, outside: &Path) -> Result<()> {
    let wheel = build_wheel(tools)?;
    let environment = Environment::create(&tools.interpreter, &outside.join("wheel"))?;
    tools.install(&environment).arg("--no-index").arg(&wheel).run()?;
    suite.step("public names, with the wheel alone", || {
        api::check("python", &environment.python().arg(in_package("tools/surface.py")).read()?)
    });

    let with_extra = format!("{}[typed]", wheel.display());
    let install = tools.install(&environment).args(["--no-compile", &with_extra]);
    install.args(group("test")).args(group("lint")).run()?;
    let name = format!("tests of the wheel on Python 3.{}", tools.interpreter.minor);
    suite.run(&name, pytest(&environment, &tools.interpreter));
    suite.step("tomlkit's own tests", || super::tomlkit::run(tools, &environment));
    suite.step("examples in the manual", || {
        let pages = ["docs/python.md", "docs/tomlkit.md", "bindings-python/README.md"];
        run_examples(&environment, docs::examples(&pages, "python")?)
    });

    let ruff = environment.module("ruff").env("RUFF_NO_CACHE", "true").dir(PACKAGE);
    suite.run("ruff check", ruff.clone().arg("check"));
    suite.run("ruff format", ruff.args(["format", "--check"]));
    let mypy = environment.module("mypy").env("MYPY_CACHE_DIR", outside.join("mypy")).dir(PACKAGE);
    suite.run("mypy", mypy.args(["python", "bench", "examples", "tools", "tests/typed_usage.py"]));
    suite.run("stubtest", environment.module("mypy.stubtest").arg("tomlrs._tomlrs"));
    Ok(())
}

fn pytest(environment: &Environment, interpreter: &Interpreter) -> Cmd {
    let all = environment.module("pytest").args(["-qq", "--tb=short"]).arg(in_package("tests"));
    if interpreter.has_tomllib_tests { all } else { without(all, "test_cpython_suite.py") }
}

fn without(pytest: Cmd, file: &str) -> Cmd {
    pytest.arg("--ignore").arg(in_package("tests").join(file))
}

/// Each example runs alone, in an empty folder.
pub fn run_examples(environment: &Environment, examples: Vec<docs::Block>) -> Result<()> {
    for example in examples {
        let dir = workspace::temp_dir()?;
        let program = environment.python().args(["-W", "error", "-c", &example.code]);
        program.dir(dir.path()).read().context(example.name)?;
    }
    Ok(())
}

/// The URL by which pip installs the package from a snapshot of the checkout, made at `dir`.
fn git_url(dir: &Path) -> Result<String> {
    workspace::commit_snapshot(dir)?;
    Ok(format!("git+{}#subdirectory={PACKAGE}", workspace::file_url(dir)))
}
