//! The python host.

use anyhow::{Result, bail};

use super::Host;
use crate::bench::Benchmark;
use crate::cmd::Cmd;
use crate::suite::Suite;

pub struct Python;

impl Host for Python {
    fn name(&self) -> &'static str {
        "python"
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
