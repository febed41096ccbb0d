//! The tests run three times, each in a clean environment outside the checkout: on the wheel with
//! the default interpreter, on the sdist with the oldest, and on a git URL with the newest.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result};

use super::environment::{Environment, Tools, group};
use super::interpreters::Interpreter;
use super::{PACKAGE, build_sdist, build_wheel, in_package};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::{api, docs, workspace};

pub fn run(suite: &Suite) -> Result<()> {
    let tools = Tools::set_up()?;
    let outside = workspace::temp_dir()?;
    test_wheel(suite, &tools, outside.path())?;

    let all = Interpreter::all();
    let oldest = all.first().unwrap_or(&tools.interpreter);
    let newest = all.last().unwrap_or(&tools.interpreter);
    let from_source = |interpreter: &Interpreter, name: &str, source: &OsStr| {
        let environment = Environment::create(interpreter, &outside.path().join(name))?;
        // A debug build takes a fraction of the time, and checks for overflows too.
        (tools.install(&environment).arg("--no-cache-dir").arg(source))
            .env("MATURIN_PEP517_ARGS", "--profile dev")
            .env("CARGO_TARGET_DIR", outside.path().join("target"))
            .run()?;
        tools.install(&environment).arg("--no-compile").args(group("test")).run()?;
        // Its stack frames are many times larger, so only the wheel is held to the small stacks.
        let limits = in_package("tests/test_limits.py");
        suite.with_env(pytest(&environment).arg("--ignore").arg(limits)).run()
    };
    suite.step(&format!("tests of the sdist on Python 3.{}", oldest.minor), || {
        from_source(oldest, "sdist", build_sdist(&tools)?.as_ref())
    });
    suite.step(&format!("tests of an install from git on Python 3.{}", newest.minor), || {
        from_source(newest, "git", git_url(&outside.path().join("tomlrs.git"))?.as_ref())
    });
    suite.clippy("tomlrs-python");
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
    suite.run(&name, pytest(&environment));
    suite.step("tomlkit's own tests", || super::tomlkit::run(tools, &environment));
    suite.step("examples in the manual", || run_examples(&environment));

    let ruff = environment.module("ruff").env("RUFF_NO_CACHE", "true").dir(PACKAGE);
    suite.run("ruff check", ruff.clone().arg("check"));
    suite.run("ruff format", ruff.args(["format", "--check"]));
    let mypy = environment.module("mypy").env("MYPY_CACHE_DIR", outside.join("mypy")).dir(PACKAGE);
    suite.run("mypy", mypy.args(["python", "bench", "examples", "tools", "tests/typed_usage.py"]));
    suite.run("stubtest", environment.module("mypy.stubtest").arg("tomlrs._tomlrs"));
    Ok(())
}

fn pytest(environment: &Environment) -> Cmd {
    environment.module("pytest").args(["-qq", "--tb=short"]).arg(in_package("tests"))
}

/// Each example runs alone, in an empty folder.
fn run_examples(environment: &Environment) -> Result<()> {
    for example in docs::examples(
        &["docs/python.md", "docs/tomlkit.md", "bindings-python/README.md"],
        "python",
    )? {
        let dir = workspace::temp_dir()?;
        let program = environment.python().args(["-W", "error", "-c", &example.code]);
        program.dir(dir.path()).read().context(example.name)?;
    }
    Ok(())
}

/// Commits the files of the checkout, as they are now, to a new repository at `dir`.
fn git_url(dir: &Path) -> Result<String> {
    Cmd::new("git").args(["init", "--quiet", "--bare"]).arg(dir).read()?;
    let git = Cmd::new("git").arg("--git-dir").arg(dir).args(["--work-tree", "."]);
    git.clone().args(["add", "--all"]).read()?;
    let settings = ["user.name=xtask", "user.email=xtask@localhost", "commit.gpgSign=false"];
    let git = git.args(settings.iter().flat_map(|setting| ["-c", setting]));
    git.args(["commit", "--no-verify", "--message", "Test the installation"]).read()?;
    Ok(format!("git+{}#subdirectory={PACKAGE}", workspace::file_url(dir)))
}
