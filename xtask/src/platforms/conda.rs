//! Programs from conda-forge, which has them for other systems too. They stay in the target folder.

use std::path::PathBuf;

use anyhow::Result;

use crate::cmd::Cmd;
use crate::{tools, workspace};

/// conda's names for platforms.
pub const WINDOWS: &str = "win-64";
pub const NATIVE: &str = match (cfg!(target_os = "macos"), cfg!(target_arch = "aarch64")) {
    _ if cfg!(windows) => WINDOWS,
    (true, true) => "osx-arm64",
    (true, false) => "osx-64",
    (false, true) => "linux-aarch64",
    (false, false) => "linux-64",
};

pub fn micromamba() -> Result<PathBuf> {
    tools::require("micromamba", "micromamba (https://mamba.readthedocs.io)")
}

/// The folder of an environment with `packages`, each a name and perhaps a version: `python=3.12`.
pub fn environment(platform: &str, packages: &[&str]) -> Result<PathBuf> {
    let name = format!("platforms/conda/{platform}-{}", packages.join("-").replace('=', "-"));
    workspace::made_once(&name, |folder| {
        // micromamba refuses a folder that exists and is no environment.
        workspace::remove_dir(folder)?;
        let create =
            Cmd::new(micromamba()?).args(["create", "--yes", "--quiet", "--prefix"]).arg(folder);
        let create = create.args([
            "--override-channels",
            "--channel",
            "conda-forge",
            "--platform",
            platform,
        ]);
        // Packages for Windows ask which version of it they are on.
        create.args(packages).env("CONDA_OVERRIDE_WIN", "10").run()
    })
}
