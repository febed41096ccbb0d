//! The c host.

use anyhow::{Result, bail};

use super::Host;
use crate::bench::Benchmark;
use crate::cmd::Cmd;
use crate::suite::Suite;

pub struct C;

impl Host for C {
    fn name(&self) -> &'static str {
        "c"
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
