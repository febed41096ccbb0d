//! What xtask asks of each host language.

mod c;
pub mod js;
mod jvm;
mod python;
mod rust;

use anyhow::Result;

use crate::bench::Benchmark;
use crate::cmd::Cmd;
use crate::suite::Suite;

/// Every host, in the order of the documentation.
pub const ALL: [&dyn Host; 5] = [&rust::Rust, &c::C, &python::Python, &js::Js, &jvm::Jvm];

/// One language that tomlrs serves. Each method does its own set-up on a fresh machine.
pub trait Host: Sync {
    /// The name on the command line.
    fn name(&self) -> &'static str;

    /// Builds the packages into [`crate::workspace::dist`].
    fn dist(&self) -> Result<()>;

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
