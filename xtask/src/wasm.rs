//! A stable Rust compiler with the standard library for wasm32: the user's, if it has that or rustup
//! can add it, and otherwise conda-forge's, which stays in the target folder.

use std::path::PathBuf;
use std::sync::Mutex;

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::platforms::conda;
use crate::{progress, tools, workspace};

pub const TARGET: &str = "wasm32-unknown-unknown";

/// A standard library fits only the compiler that built it, so conda-forge gives both.
const CONDA_PACKAGES: [&str; 2] = ["rust=1.96", "rust-std-wasm32-unknown-unknown=1.96"];

/// `cargo build` for [`TARGET`]. rustc gets `flags`.
pub fn cargo_build(flags: &[&str]) -> Result<Cmd> {
    // The locations of panics would otherwise tell where the user's home is.
    let home = std::env::home_dir().map(|it| format!("--remap-path-prefix={}=", it.display()));
    let flags: Vec<_> = flags.iter().copied().chain(home.as_deref()).collect();
    let build = Cmd::cargo("build --target").arg(TARGET);
    let build = build.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
    Ok(match other_compiler()? {
        Some(rustc) => build.env("RUSTC", rustc),
        None => build,
    })
}

/// The compiler to use, if the user's cannot build for [`TARGET`].
fn other_compiler() -> Result<Option<PathBuf>> {
    static SETTING_UP: Mutex<()> = Mutex::new(());

    let _alone = SETTING_UP.lock().expect("no thread panics while it sets up");
    if tools::has_rust_target(TARGET)? {
        return Ok(None);
    }
    // Without a network rustup takes long to give up, so it is asked only once.
    let gave_up = workspace::cache("wasm-toolchain")?.join("rustup-gave-up.txt");
    if !gave_up.exists() {
        let Err(error) = Cmd::new("rustup").args(["target", "add", TARGET]).run() else {
            return Ok(None);
        };
        progress::say("rustup cannot add the wasm32 target; taking conda-forge's Rust instead");
        workspace::write(gave_up, format!("{error:#}\n"))?;
    }
    let environment = conda::environment(conda::NATIVE, &CONDA_PACKAGES)
        .with_context(|| format!("run `rustup target add {TARGET}`"))?;
    Ok(Some(environment.join("bin/rustc")))
}
