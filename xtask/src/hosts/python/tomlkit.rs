//! tomlkit's own tests, from its sdist, with `tomlrs.kit` in the place of tomlkit.

use anyhow::Result;

use super::environment::{Environment, Tools};
use super::in_package;
use crate::workspace;

const VERSION: &str = "0.15.1";

/// `environment` has the wheel and pytest.
pub fn run(tools: &Tools, environment: &Environment) -> Result<()> {
    let (name, downloads) = (format!("tomlkit-{VERSION}"), workspace::cache("python/tomlkit")?);
    let sdist = downloads.join(format!("{name}.tar.gz"));
    if !sdist.exists() {
        (tools.environment.module("pip"))
            .args(["download", "--quiet", "--disable-pip-version-check", "--no-deps"])
            .args(["--no-binary", "tomlkit", &format!("tomlkit=={VERSION}"), "--dest"])
            .arg(&downloads)
            .run()?;
    }
    // Some of the tests write to their example files.
    let unpacked = workspace::temp_dir()?;
    workspace::unpack(&sdist, unpacked.path())?;
    let runner = in_package("tools/tomlkit_suite.py");
    environment.python().arg(runner).arg(unpacked.path().join(name)).run()
}
