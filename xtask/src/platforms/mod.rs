//! `cargo xtask dist --platforms` and `cargo xtask test --platforms`: building the packages for
//! every released platform on one Linux machine, and running them there as far as that can be done.

mod checks;
pub mod conda;
mod cross;
mod lanes;
mod libraries;
pub mod machines;
mod packages;
mod platform;
mod toolchain;

use std::path::PathBuf;

use anyhow::{Result, ensure};

pub use self::cross::ZIG;
pub use self::platform::Platform;
pub use self::toolchain::Toolchain;
use crate::cmd::Cmd;
use crate::hosts::jvm::build::Tests;
use crate::hosts::python::environment::Tools;
use crate::hosts::{self, Host, python};
use crate::suite::Tally;
use crate::system_packages::{self, SystemPackage};
use crate::{progress, tools, workspace};

/// The hosts whose packages hold machine code.
const NATIVE_HOSTS: [&str; 3] = ["c", "python", "jvm"];

/// The part of the work that was asked for.
pub struct Choice {
    pub hosts: Vec<&'static dyn Host>,
    pub platforms: Vec<Platform>,
}

impl Choice {
    fn has(&self, host: &str) -> bool {
        self.hosts.iter().any(|chosen| chosen.name() == host)
    }

    fn is_everything(&self) -> bool {
        self.hosts.len() == hosts::ALL.len() && self.platforms.len() == Platform::RELEASED.len()
    }

    /// The npm package is the same for all platforms.
    fn needs_toolchains(&self) -> bool {
        self.hosts.iter().any(|host| host.name() != "js")
    }
}

pub fn dist(choice: &Choice) -> Result<()> {
    ensure!(
        cfg!(target_os = "linux"),
        "--platforms needs Linux; plain `dist` builds for this system"
    );
    prepare(choice, Vec::new())?;
    if choice.needs_toolchains() {
        let python = Tools::set_up()?;
        packages::build(choice, &python, Tests::Skipped)?;
        if choice.has("python") {
            python::build_sdist(&python)?;
        }
    }
    let mut others = choice.hosts.clone();
    others.retain(|host| !NATIVE_HOSTS.contains(&host.name()));
    hosts::build_all(&others, |host| host.dist()).map(drop)
}

pub fn test(choice: &Choice, corpus: Option<PathBuf>) -> Result<()> {
    ensure!(Platform::NATIVE == Platform::RELEASED[0], "`test --platforms` needs Debian on x86-64");
    progress::show_tool_output();
    conda::micromamba()?;
    let machines = choice.platforms.iter().filter_map(|platform| machines::of(*platform));
    let mut needed = vec![SystemPackage::new("pkg-config", "pkg-config")];
    needed.extend(machines.flat_map(|machine| machine.system_packages()));
    needed.extend(hosts::jvm::Jvm.test_packages());
    prepare(choice, needed)?;

    let tally = Tally::start(corpus)?;
    if choice.needs_toolchains() {
        let python = Tools::set_up()?;
        let built = packages::build(choice, &python, Tests::Compiled)?;
        checks::run(&tally, choice, built, &python)?;
    }
    if choice.has("js") && choice.platforms.contains(&Platform::NATIVE) {
        tally.suite("js runtimes")?.run_steps(hosts::js::test_runtimes);
    }
    if choice.is_everything() {
        tally.suite("xtask")?.step("actionlint", || {
            let home = conda::environment(conda::NATIVE, &["actionlint"])?;
            let workflows = workspace::files_in(".github/workflows", ".yml")?;
            Cmd::new(home.join("bin/actionlint")).args(workflows).run()
        });
    }
    tally.finish()
}

/// Makes sure of the tools for building, and of the system packages that the caller `needs` too.
fn prepare(choice: &Choice, mut needs: Vec<SystemPackage>) -> Result<()> {
    tools::require_for(&choice.hosts)?;
    if !choice.needs_toolchains() {
        return Ok(());
    }
    needs.extend(choice.platforms.iter().filter_map(|platform| cross::system_package(*platform)));
    system_packages::require(&needs)
}
