//! Finding the tools that a host needs, and installing those that Debian has.

use std::path::PathBuf;
use std::sync::Mutex;

use anyhow::{Context, Result, bail, ensure};

use crate::cmd::Cmd;
use crate::hosts::Host;

/// What a host cannot set up for itself: the host, the program, and what to install.
const PREREQUISITES: [(&str, &str, &str); 8] = [
    ("c", "cc", "a C compiler"),
    ("c", "tar", "tar"),
    ("python", "python3", "Python 3.10 or later"),
    ("js", "node", "Node.js 20 or later"),
    ("js", "npm", "npm, which comes with Node.js"),
    ("js", "tar", "tar"),
    ("jvm", "javac", "a JDK, version 17 or later"),
    ("jvm", "mvn", "Maven 3.8 or later"),
];

/// Names every tool that `hosts` lack, before minutes go into building.
pub fn require_for(hosts: &[&dyn Host]) -> Result<()> {
    let java_home = std::env::var_os("JAVA_HOME").map(PathBuf::from);
    let mut missing = Vec::new();
    for (name, program, what) in PREREQUISITES {
        let in_jdk =
            java_home.as_ref().is_some_and(|home| home.join("bin").join(program).is_file());
        if hosts.iter().any(|host| host.name() == name) && !in_jdk {
            missing.extend(require(program, what).err().map(|error| format!("{name}: {error}")));
        }
    }
    ensure!(missing.is_empty(), "tools are missing\n  {}", missing.join("\n  "));
    Ok(())
}

/// Where `program` is on PATH.
pub fn find(program: &str) -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    std::env::split_paths(&path).map(|dir| dir.join(program)).find(|file| file.is_file())
}

/// Where `program` is, or an error that says to install `what`, such as "Node.js 20 or later".
pub fn require(program: &str, what: &str) -> Result<PathBuf> {
    find(program).with_context(|| format!("`{program}` is not on PATH; install {what}"))
}

/// Where `program` is, after installing the Debian `package` if it was missing.
pub fn require_or_install(program: &str, package: &str) -> Result<PathBuf> {
    if find(program).is_none() {
        apt_install(&[package])?;
    }
    require(program, package)
}

/// Installs Debian packages when run by root; otherwise says what to install.
pub fn apt_install(packages: &[&str]) -> Result<()> {
    // Whether the package lists are fresh. The lock also keeps two hosts out of apt at once.
    static UPDATED: Mutex<bool> = Mutex::new(false);

    let is_root = Cmd::new("id").arg("-u").read().is_ok_and(|id| id.trim() == "0");
    if !is_root || find("apt-get").is_none() {
        let packages = packages.join(" ");
        bail!("install {packages} (on Debian and Ubuntu: sudo apt-get install {packages})");
    }
    let apt = Cmd::new("apt-get")
        .args(["-y", "-qq", "-o", "DPkg::Lock::Timeout=600"])
        .env("DEBIAN_FRONTEND", "noninteractive");
    let mut updated = UPDATED.lock().expect("no thread panics while it installs");
    if !*updated {
        apt.clone().arg("update").run()?;
        *updated = true;
    }
    apt.args(["install", "--no-install-recommends"]).args(packages).run()
}

/// Makes sure that `cargo SUBCOMMAND` works, adding the rustup `component` if it does not.
pub fn require_cargo_component(subcommand: &str, component: &str) -> Result<()> {
    if Cmd::cargo(subcommand).arg("--version").succeeds() {
        return Ok(());
    }
    let added = Cmd::new("rustup").args(["component", "add", component]).run();
    added.with_context(|| format!("`cargo {subcommand}` is missing; install {component}"))
}
