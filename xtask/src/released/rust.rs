//! The release's tests of the core, in a package that depends on today's crate.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::{Failures, Release, lines_gone};
use crate::cmd::Cmd;
use crate::hosts::rust::consumer::{self, cargo_in};
use crate::suite::Suite;
use crate::workspace;

pub fn test(suite: &Suite, release: &Release) -> Result<()> {
    suite.step("the public API, by the public-api crate", || compare_public_apis(release));
    // Beside `core`, since the tests look for their cases in `../tests`.
    let user = release.path("user");
    let manifest = workspace::read(release.path("core/Cargo.toml"))?;
    let (_, dependencies) = manifest.split_once("[dev-dependencies]").context("no dependencies")?;
    let core = consumer::toml_string(&workspace::root().join("core"));
    let others: String =
        dependencies.split_inclusive('\n').filter(|line| !line.starts_with("tomlrs ")).collect();
    // The tests of files also use libc, as one of the crate's own dependencies.
    let dependencies = format!("tomlrs = {{ path = {core} }}\nlibc = '0.2'{others}");
    let manual = consumer::as_program(release.examples("rust")?);
    consumer::create(&user, "tomlrs-released", &dependencies, &manual)?;
    workspace::copy(release.path("core/tests"), user.join("tests"))?;
    suite.run("examples of the manual", cargo_in(&user, "run --quiet"));
    suite.step("tests", || run_tests(suite, release, &user));
    Ok(())
}

fn run_tests(suite: &Suite, release: &Release, user: &Path) -> Result<()> {
    let (mut failures, mut log) = (Failures::new(), String::new());
    let tests = user.join("tests");
    // Some tests reach the encoder through what serves the bindings, which the release had by default.
    let cargo = |args| cargo_in(user, args).args(["--features", "tomlrs/host"]);
    // A module that does not compile becomes a program of its own, so that the others can run.
    for listed in release.differences.failures_of("rust") {
        let Some((folder, module)) = listed.strip_suffix(".rs").and_then(|m| m.split_once('/'))
        else {
            continue;
        };
        let main = tests.join(folder).join("main.rs");
        workspace::write(&main, workspace::read(&main)?.replace(&format!("mod {module};\n"), ""))?;
        workspace::copy(tests.join(&listed), tests.join("alone.rs"))?;
        let checked = cargo("build --quiet --test alone").output()?;
        log += &checked.stderr;
        failures.extend((!checked.status.success()).then_some(listed));
    }
    for folder in workspace::files_in(&tests, "")?.iter().filter(|f| f.join("main.rs").exists()) {
        let program = workspace::file_name(folder);
        let failed = |line: &str| {
            Some(format!("{program}::{}", line.strip_prefix("test ")?.strip_suffix(" ... FAILED")?))
        };
        let (failed, output) =
            release.run(suite, cargo("test").args(["--test", &program]), failed)?;
        ensure!(output.stdout.contains("\ntest result: "), "{program} crashed\n{}", output.stderr);
        failures.extend(failed);
        log += &output.stdout;
    }
    release.differences.compare("rust", &failures, &log)
}

/// This sees more than `api/rust.txt` records, such as every auto trait. It is no part of the usual
/// tests, since it reads rustdoc's unstable JSON, and each version of the crate reads one format.
fn compare_public_apis(release: &Release) -> Result<()> {
    let lister = workspace::cache("released/public-api")?;
    let json = lister.join("target/doc/tomlrs.json");
    let list = |tree: &Path| {
        let rustdoc = "rustdoc --quiet --package tomlrs -- -Zunstable-options --output-format=json";
        // Cargo does not notice that the other tree has written the same file.
        workspace::remove_dir(lister.join("target/doc"))?;
        let rustdoc = Cmd::cargo(rustdoc).env("RUSTC_BOOTSTRAP", "1").dir(tree);
        rustdoc.env("CARGO_TARGET_DIR", lister.join("target")).run()?;
        let is_older = workspace::read(&json)?.contains("\"format_version\":57");
        let version = if is_older { "=0.52.1" } else { "*" };
        let crates = format!("public-api = {{ version = '{version}', default-features = false }}");
        let main = workspace::read("xtask/data/list_public_api.rs")?;
        consumer::create(&lister, "list-public-api", &crates, &main)?;
        cargo_in(&lister, "run --quiet").arg(&json).read().map(|list| spelled_alike(&list))
    };
    let (old, new) = (list(&release.root)?, list(workspace::root())?);
    ensure!(old.contains("pub fn tomlrs::decode"), "the list has a new form:\n{old}");
    let gone = lines_gone(&old, &new);
    ensure!(gone.is_empty(), "today's crate lacks {gone:#?}");
    Ok(())
}

fn spelled_alike(list: &str) -> String {
    without_modules(list).lines().map(|line| without_self(line) + "\n").collect()
}

/// A derived method names its type, where one that is written out may say `Self`.
fn without_self(line: &str) -> String {
    let owner = line.strip_prefix("pub fn tomlrs::").and_then(|rest| rest.split_once("::"));
    owner.map_or(line.into(), |(owner, _)| line.replace("Self", &format!("tomlrs::{owner}")))
}

/// A type that has gained a second path may be named by either. `api/rust.txt` records the paths.
fn without_modules(list: &str) -> String {
    let parts = list.split("tomlrs::").map(|part| match part.split_once("::") {
        Some((module, rest)) if module.bytes().all(|byte| byte.is_ascii_lowercase()) => rest,
        _ => part,
    });
    parts.collect::<Vec<_>>().join("tomlrs::")
}
