//! All that is done only for a machine that reaches package registries and nothing else. With an
//! ordinary Kotlin/Native and rustup, each function here leaves its command as it is.

mod kotlin_native;

use std::net::ToSocketAddrs;

use anyhow::{Result, bail, ensure};

use super::NAME;
use crate::cmd::Cmd;
use crate::{progress, system_packages, tools, workspace};

const CHOICE: &str = "TOMLRS_NATIVE_TOOLS";
const DOWNLOAD_SERVER: (&str, u16) = ("download.jetbrains.com", 443);
const INIT_SCRIPT: &str = "xtask/src/multiplatform/detours/init.gradle";

fn are_needed() -> Result<bool> {
    Ok(match std::env::var(CHOICE).ok().as_deref() {
        None => super::native::builds_all() && DOWNLOAD_SERVER.to_socket_addrs().is_err(),
        Some("download") => false,
        Some("system") => true,
        Some(other) => bail!("{CHOICE} must be download or system, not {other}"),
    })
}

pub fn configure_gradle(gradle: Cmd) -> Result<Cmd> {
    if !are_needed()? {
        return Ok(gradle);
    }
    progress::say("Kotlin/Native will use the system's LLVM and C libraries");
    let home = format!("-Pkotlin.native.home={}", kotlin_native::set_up()?.display());
    Ok(gradle.arg(home).arg("--init-script").arg(workspace::root().join(INIT_SCRIPT)))
}

/// Options for the tests on wasmJs. A mirror may lack kotlin-test for that target in our version of
/// Kotlin, and the compiler takes no other. So a later Kotlin runs them.
pub fn wasm_test_options() -> Result<Option<&'static str>> {
    Ok(are_needed()?.then_some("-Ptomlrs.kotlinVersion=2.3.21"))
}

/// Installs what linking a program for another system needs.
pub fn prepare_cross_linking() -> Result<()> {
    if are_needed()? { system_packages::require(&kotlin_native::CROSS_PACKAGES) } else { Ok(()) }
}

/// Makes `cargo` build for `target`. If rustup cannot add that, its standard library is built too.
pub fn aim_cargo(cargo: Cmd, target: &str) -> Result<Cmd> {
    let cargo = cargo.args(["--target", target]);
    if has_or_adds(target)? {
        return Ok(cargo);
    }
    Ok(cargo.env("RUSTC_BOOTSTRAP", "1").env("CARGO_UNSTABLE_BUILD_STD", "std,panic_unwind"))
}

fn has_or_adds(target: &str) -> Result<bool> {
    // Without a network rustup takes long to give up, so it is asked only once.
    let gave_up = workspace::cache(NAME)?.join(format!("rustup-gave-up-{target}.txt"));
    if !tools::has_rust_target(target)?
        && !gave_up.exists()
        && let Err(error) = Cmd::new("rustup").args(["target", "add", target]).read()
    {
        ensure!(tools::has_or_adds_rust_source()?, "{error:#}\nand Rust's source is missing too");
        progress::say(format_args!("rustup cannot add {target}; building its standard library"));
        workspace::write(gave_up, format!("{error:#}\n"))?;
    }
    tools::has_rust_target(target)
}
