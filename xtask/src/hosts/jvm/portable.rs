//! The portable engine, and the WebAssembly module that it is compiled from.

use std::path::PathBuf;

use anyhow::Result;

use super::maven::{ROOT, classpath_of};
use crate::{wasm, workspace};

pub const PACKAGE: &str = "tomlrs-portable";

/// Without SIMD, which Chicory does not compile.
const FLAGS: [&str; 1] = ["-Cstrip=symbols"];

/// Puts the module where Maven takes it from, and returns that path.
pub fn build_module() -> Result<String> {
    let target = workspace::cache("portable")?;
    let cargo =
        wasm::cargo_build(&FLAGS)?.args(["--package", "tomlrs-jvm", "--profile", "portable"]);
    cargo.args(["--no-default-features", "--target-dir"]).arg(&target).run()?;
    let module = format!("{ROOT}/target/portable/tomlrs_jvm.wasm");
    workspace::copy(target.join(wasm::TARGET).join("portable/tomlrs_jvm.wasm"), &module)?;
    Ok(module)
}

/// The options that make Maven run the tests on this engine.
pub fn test_options() -> Result<[String; 2]> {
    let is_ours =
        |path: &PathBuf| path.ends_with("classes") || path.to_string_lossy().contains("chicory");
    let paths = classpath_of(format!("{ROOT}/{PACKAGE}"))?.into_iter().filter(is_ours);
    let paths: Vec<_> = paths.map(|path| path.display().to_string()).collect();
    Ok([
        "-Dtomlrs.engine=portable".into(),
        format!("-Dmaven.test.additionalClasspath={}", paths.join(",")),
    ])
}
