//! `cargo xtask test`: named steps that go on after a failure, and their tally.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::cases::Cases;
use crate::cmd::Cmd;
use crate::hosts::{self, Host};
use crate::{environments, progress, system_packages, tools, versions, workspace};

/// A failure that has been printed already.
#[derive(Debug)]
pub struct AlreadyReported;

impl fmt::Display for AlreadyReported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("see above")
    }
}

impl std::error::Error for AlreadyReported {}

struct Step {
    name: String,
    passed: bool,
    seconds: u64,
}

/// The steps of one host.
pub struct Suite<'a> {
    host: &'static str,
    corpus: Option<&'a Path>,
    encoded: PathBuf,
    steps: &'a Mutex<Vec<Step>>,
}

impl Suite<'_> {
    /// Runs one step and returns whether it passed.
    pub fn step(&self, name: &str, check: impl FnOnce() -> Result<()>) -> bool {
        let started = Instant::now();
        let result = check();
        let (passed, seconds) = (result.is_ok(), started.elapsed().as_secs());
        match result {
            Ok(()) => progress::say(format_args!("ok: {name}")),
            Err(error) => progress::say(format_args!("FAILED: {name}: {error:#}")),
        }
        let step = Step { name: format!("{}: {name}", self.host), passed, seconds };
        self.steps.lock().expect("pushing does not panic").push(step);
        passed
    }

    /// Runs a command as one step, with the variables of [`Suite::with_env`].
    pub fn run(&self, name: &str, cmd: Cmd) -> bool {
        self.step(name, || self.with_env(cmd).run())
    }

    /// Tells a test program where things are:
    ///
    /// - `TOMLRS_ROOT`: the checkout, whose `tests/` has the shared cases;
    /// - `TOMLRS_CASES`: the folder of `toml-test.json`;
    /// - `TOMLRS_ENCODED`: where to write `<index>.toml` for each valid case of that file;
    /// - `TOMLRS_CORPUS`: a folder of real files, if there is one.
    pub fn with_env(&self, cmd: Cmd) -> Cmd {
        let cmd = cmd
            .env("TOMLRS_ROOT", workspace::root())
            .env("TOMLRS_CASES", Cases::dir())
            .env("TOMLRS_ENCODED", &self.encoded);
        match self.corpus {
            Some(corpus) => cmd.env("TOMLRS_CORPUS", corpus),
            None => cmd,
        }
    }

    /// Lints a crate of the workspace, tests included, as one step.
    pub fn clippy(&self, package: &str) -> bool {
        self.step(&format!("clippy on {package}"), || {
            tools::require_cargo_component("clippy", "clippy")?;
            let clippy = Cmd::cargo("clippy --all-targets --all-features --package");
            clippy.arg(package).args(["--", "-D", "warnings"]).run()
        })
    }

    fn test_workspace(&self) {
        self.step("rustfmt", || {
            tools::require_cargo_component("fmt", "rustfmt")?;
            Cmd::cargo("fmt --all --check").run()?;
            Cmd::cargo("fmt --check --manifest-path fuzz/Cargo.toml").run()
        });
        self.step("one version number", versions::check);
        self.clippy("xtask");
        self.run("unit tests", Cmd::cargo("test --quiet --package xtask"));
    }

    fn test_host(&self, host: &dyn Host, cases: &Cases) {
        if let Err(error) = tools::require_for(&[host]).and_then(|()| host.test(self)) {
            self.step("set-up", || Err(error));
            return;
        }
        self.step("encodings read back as TOML 1.0", || cases.read_back(&self.encoded));
        self.step("the demo, in other encodings and locales", || {
            environments::check(&host.demo()?, self.corpus)
        });
    }
}

/// Tests `hosts`, and the workspace as a whole unless a single host was chosen.
pub fn run(hosts: &[&dyn Host], corpus: Option<PathBuf>) -> Result<()> {
    progress::show_tool_output();
    let started = Instant::now();
    let corpus = find_corpus(corpus)?;
    let mut packages = environments::PACKAGES.to_vec();
    packages.extend(hosts.iter().flat_map(|host| host.test_packages()));
    if let Err(error) = system_packages::require(&packages) {
        progress::say(format_args!("some steps will fail: {error:#}"));
    }
    let cases = Cases::export()?;
    let steps = Mutex::new(Vec::new());
    let suite = |host: &'static str| {
        progress::label(host);
        let encoded = workspace::scratch(&format!("encoded/{host}"))?;
        anyhow::Ok(Suite { host, corpus: corpus.as_deref(), encoded, steps: &steps })
    };

    let tested = hosts::in_parallel(hosts, |host| {
        suite(host.name()).map(|suite| suite.test_host(host, &cases))
    });
    tested.into_iter().collect::<Result<()>>()?;
    if hosts.len() > 1 {
        suite("xtask")?.test_workspace();
    }
    summarize(steps.into_inner().expect("pushing does not panic"), started)
}

fn find_corpus(given: Option<PathBuf>) -> Result<Option<PathBuf>> {
    let Some(dir) = given.or(std::env::var_os("TOMLRS_CORPUS").map(PathBuf::from)) else {
        progress::say("no corpus of real files was given (--corpus DIR)");
        return Ok(None);
    };
    let dir = std::path::absolute(dir)?;
    ensure!(dir.is_dir(), "no corpus at {}", dir.display());
    progress::say(format_args!("checking the corpus in {} too", dir.display()));
    Ok(Some(dir))
}

fn summarize(mut steps: Vec<Step>, started: Instant) -> Result<()> {
    steps.sort_by_key(|step| (!step.passed, step.name.split(':').next().map(String::from)));
    println!();
    for Step { name, passed, seconds } in &steps {
        println!("{:<6} {seconds:>4} s  {name}", if *passed { "ok" } else { "FAILED" });
    }
    let failed = steps.iter().filter(|step| !step.passed).count();
    println!("\nfinished in {} s", started.elapsed().as_secs());
    println!("{} passed, {failed} failed", steps.len() - failed);
    if failed == 0 { Ok(()) } else { Err(AlreadyReported.into()) }
}
