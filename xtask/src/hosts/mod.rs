//! What xtask asks of each host language.

pub mod c;
pub mod js;
pub mod jvm;
pub mod python;
pub mod rust;

use anyhow::{Result, ensure};

use crate::bench::Benchmark;
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::system_packages::SystemPackage;
use crate::{progress, tools};

/// Every host, in the order of the documentation.
pub const ALL: [&dyn Host; 5] = [&rust::Rust, &c::C, &python::Python, &js::Js, &jvm::Jvm];

/// One language that tomlrs serves. Each method does its own set-up on a fresh machine.
pub trait Host: Sync {
    /// The name on the command line.
    fn name(&self) -> &'static str;

    /// Builds the packages into [`crate::workspace::dist`].
    fn dist(&self) -> Result<()>;

    /// What [`Host::test`] needs from the system. All that is missing is named before any test.
    fn test_packages(&self) -> Vec<SystemPackage> {
        Vec::new()
    }

    /// Runs the tests, linters and install checks as steps of `suite`.
    ///
    /// An error means that the rest could not be tried, and counts as one failed step.
    fn test(&self, suite: &Suite) -> Result<()>;

    /// Builds the example program and returns the command that starts it.
    ///
    /// Given `FILE`, the program prints `encode(decode(FILE))`. Given `FILE PATH VALUE`, it prints
    /// the document with the string `VALUE` at `PATH`. For a bad file it prints the error's text
    /// on stderr and exits with 1.
    fn demo(&self) -> Result<Cmd>;

    /// Builds the benchmark programs.
    fn bench(&self) -> Result<Benchmark>;
}

/// Runs `work` for all hosts at once. Cargo's lock lets one of them compile at a time, and the
/// others fill the cores meanwhile with downloads, Maven and tests.
pub fn in_parallel<T: Send>(hosts: &[&dyn Host], work: impl Fn(&dyn Host) -> T + Sync) -> Vec<T> {
    let labelled = |host: &dyn Host| {
        progress::label(host.name());
        work(host)
    };
    std::thread::scope(|scope| {
        let threads: Vec<_> = hosts.iter().map(|host| scope.spawn(|| labelled(*host))).collect();
        let results = threads.into_iter().map(|thread| thread.join());
        results
            .map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}

/// What `build` gives for each host, or the errors of all that fail.
pub fn build_all<T: Send>(
    hosts: &[&dyn Host],
    build: impl Fn(&dyn Host) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    tools::require_for(hosts)?;
    let (mut built, mut failures) = (Vec::new(), Vec::new());
    for (host, result) in hosts.iter().zip(in_parallel(hosts, build)) {
        match result {
            Ok(product) => built.push(product),
            Err(error) => failures.push(format!("could not build {}: {error:#}", host.name())),
        }
    }
    ensure!(failures.is_empty(), failures.join("\n"));
    Ok(built)
}
