//! `cargo xtask test`: named steps that go on after a failure, and their tally.

use std::fmt;
use std::path::PathBuf;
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

/// The steps of one host, or of one host on one platform.
pub struct Suite<'a> {
    name: String,
    encoded: PathBuf,
    tally: &'a Tally,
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
        let step = Step { name: format!("{}: {name}", self.name), passed, seconds };
        self.tally.steps.lock().expect("pushing does not panic").push(step);
        passed
    }

    /// Calls `steps`. Its error means that the rest could not be tried, and is one failed step.
    pub fn run_steps(&self, steps: impl FnOnce(&Self) -> Result<()>) -> bool {
        match steps(self) {
            Ok(()) => true,
            Err(error) => self.step("set-up", || Err(error)),
        }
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
        match &self.tally.corpus {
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

    /// Checks what the tests have written into `TOMLRS_ENCODED`, as one step.
    pub fn read_back_encodings(&self) {
        self.step("encodings read back as TOML 1.0", || self.tally.cases.read_back(&self.encoded));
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

    fn test_host(&self, host: &dyn Host) {
        if !self.run_steps(|suite| tools::require_for(&[host]).and_then(|()| host.test(suite))) {
            return;
        }
        self.read_back_encodings();
        self.step("the demo, in other encodings and locales", || {
            environments::check(&host.demo()?, self.tally.corpus.as_deref())
        });
    }
}

/// One run of tests: what its suites share, and the steps that they have taken.
pub struct Tally {
    started: Instant,
    corpus: Option<PathBuf>,
    cases: Cases,
    steps: Mutex<Vec<Step>>,
}

impl Tally {
    pub fn start(corpus: Option<PathBuf>) -> Result<Self> {
        let (started, corpus) = (Instant::now(), find_corpus(corpus)?);
        Ok(Self { started, corpus, cases: Cases::export()?, steps: Mutex::default() })
    }

    /// A suite for this thread to run.
    pub fn suite(&self, name: &str) -> Result<Suite<'_>> {
        progress::label(name);
        let encoded = workspace::scratch(&format!("encoded/{name}"))?;
        Ok(Suite { name: name.into(), encoded, tally: self })
    }

    /// Prints all steps. The result is an error if one of them failed.
    pub fn finish(self) -> Result<()> {
        summarize(self.steps.into_inner().expect("pushing does not panic"), self.started)
    }
}

/// Tests `hosts`, and the workspace as a whole unless a single host was chosen.
pub fn run(hosts: &[&dyn Host], corpus: Option<PathBuf>) -> Result<()> {
    progress::show_tool_output();
    let mut packages = environments::PACKAGES.to_vec();
    packages.extend(hosts.iter().flat_map(|host| host.test_packages()));
    if let Err(error) = system_packages::require(&packages) {
        progress::say(format_args!("some steps will fail: {error:#}"));
    }
    let tally = Tally::start(corpus)?;
    let tested = hosts::in_parallel(hosts, |host| {
        tally.suite(host.name()).map(|suite| suite.test_host(host))
    });
    tested.into_iter().collect::<Result<()>>()?;
    if hosts.len() > 1 {
        tally.suite("xtask")?.test_workspace();
    }
    tally.finish()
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
