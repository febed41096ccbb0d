//! Installing Debian packages, the one thing that xtask does to the system itself.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};

use crate::cmd::Cmd;
use crate::{progress, tools};

static REFUSED: AtomicBool = AtomicBool::new(false);

/// A Debian package, and how to tell that it or its like is there already.
#[derive(Clone, Copy)]
pub struct SystemPackage {
    pub name: &'static str,
    /// A program on PATH, or an absolute path.
    pub provides: &'static str,
}

impl SystemPackage {
    pub const fn new(name: &'static str, provides: &'static str) -> Self {
        Self { name, provides }
    }

    fn is_present(&self) -> bool {
        let file = Path::new(self.provides);
        if file.is_absolute() { file.exists() } else { tools::find(self.provides).is_some() }
    }
}

/// From now on, a missing package is an error that names it.
pub fn refuse() {
    REFUSED.store(true, Ordering::Relaxed);
}

/// Installs those of `packages` that are missing, after naming them. At a terminal it asks first.
/// Unless it runs as root where there is apt, the error says what to install.
pub fn require(packages: &[SystemPackage]) -> Result<()> {
    // Keeps two hosts from asking, or from running apt, at once.
    static INSTALLING: Mutex<()> = Mutex::new(());

    let _alone = INSTALLING.lock().expect("no thread panics while it installs");
    let mut missing: Vec<_> = packages.iter().filter(|p| !p.is_present()).map(|p| p.name).collect();
    missing.sort();
    missing.dedup();
    if missing.is_empty() {
        return Ok(());
    }
    let names = missing.join(" ");
    ensure!(
        !REFUSED.load(Ordering::Relaxed) && can_install() && is_approved(&names)?,
        "install {names} (on Debian and Ubuntu: sudo apt-get install {names})"
    );
    let apt = Cmd::new("apt-get")
        .args(["-y", "-qq", "-o", "DPkg::Lock::Timeout=600"])
        .env("DEBIAN_FRONTEND", "noninteractive");
    apt.clone().arg("update").run()?;
    apt.args(["install", "--no-install-recommends"]).args(missing).run()
}

fn can_install() -> bool {
    let is_root = || Cmd::new("id").arg("-u").read().is_ok_and(|id| id.trim() == "0");
    tools::find("apt-get").is_some() && is_root()
}

fn is_approved(names: &str) -> Result<bool> {
    progress::say(format_args!("apt-get will install these system packages: {names}"));
    let is_attended = std::io::stdin().is_terminal()
        && std::io::stderr().is_terminal()
        && std::env::var_os("CI").is_none();
    if !is_attended {
        progress::say("(--no-install refuses that)");
        return Ok(true);
    }
    eprint!("Install them? [y/N] ");
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer)?;
    let is_approved = ["y", "yes"].contains(&answer.trim().to_lowercase().as_str());
    if !is_approved {
        refuse();
    }
    Ok(is_approved)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_names_only_what_is_missing() {
        refuse();
        let present = SystemPackage::new("cargo", env!("CARGO"));
        assert!(require(&[present]).is_ok());
        let error = require(&[present, SystemPackage::new("absent", "no-such-program")]);
        assert!(error.unwrap_err().to_string().starts_with("install absent ("));
    }
}
