//! Checks the crate with the oldest Rust that it claims to support.

use std::time::Duration;

use anyhow::Result;

use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::{progress, workspace};

const OLDEST: &str = concat!(env!("CARGO_PKG_RUST_VERSION"), ".0");

pub fn check(suite: &Suite) {
    match toolchain() {
        Ok(rustup) => {
            let cargo = rustup.args(["run", OLDEST, "cargo", "check", "--package", "tomlrs"]);
            // Two compilers in one folder would rebuild each other's work.
            let target = workspace::target().join("oldest-rust");
            let cargo = cargo.env("CARGO_TARGET_DIR", target).env_remove("RUSTC");
            suite.run(&format!("builds with Rust {OLDEST}"), cargo)
        }
        Err(error) => {
            progress::say(format_args!("Rust {OLDEST} cannot be had: {error:#}"));
            let clippy = "clippy --package tomlrs -- -D clippy::incompatible_msrv";
            let name =
                format!("no Rust {OLDEST} here: only its library API was checked, by clippy");
            suite.run(&name, Cmd::cargo(clippy))
        }
    };
}

/// A rustup that has the toolchain. One that must be fetched stays in the target folder.
fn toolchain() -> Result<Cmd> {
    let has_it = |rustup: &Cmd| rustup.clone().args(["run", OLDEST, "rustc", "-V"]).succeeds();
    let own = Cmd::new("rustup").env("RUSTUP_AUTO_INSTALL", "0");
    if has_it(&own) {
        return Ok(own);
    }
    let private = own.env("RUSTUP_HOME", workspace::cache("rustup")?);
    if !has_it(&private) {
        let install = ["toolchain", "install", OLDEST, "--profile", "minimal", "--no-self-update"];
        private.clone().args(install).time_limit(Duration::from_secs(180)).run()?;
    }
    Ok(private)
}
