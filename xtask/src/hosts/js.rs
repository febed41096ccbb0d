//! The js host.

use anyhow::{Result, bail};

use super::Host;
use crate::bench::Benchmark;
use crate::cmd::Cmd;
use crate::suite::Suite;

pub struct Js;

impl Host for Js {
    fn name(&self) -> &'static str {
        "js"
    }

    fn dist(&self) -> Result<()> {
        bail!("not written yet")
    }

    fn test(&self, _suite: &Suite) -> Result<()> {
        bail!("not written yet")
    }

    fn demo(&self) -> Result<Cmd> {
        bail!("not written yet")
    }

    fn bench(&self) -> Result<Benchmark> {
        bail!("not written yet")
    }
}

pub fn playground() -> Result<()> {
    bail!("not written yet")
}
