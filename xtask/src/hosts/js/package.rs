//! From the sources to the npm tarball, and from that to a project that has installed it.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;

use crate::cmd::Cmd;
use crate::wasm::{self, TARGET};
use crate::workspace::{self, VERSION};

/// A path in the package's source folder.
pub fn source(path: &str) -> PathBuf {
    workspace::root().join("bindings-wasm").join(path)
}

/// One of the package's development tools, run in its source folder.
pub fn tool(name: &str) -> Cmd {
    Cmd::new(source("node_modules/.bin").join(name)).dir(source(""))
}

pub fn npm(arguments: &str) -> Cmd {
    let quiet = ["--no-audit", "--no-fund", "--no-update-notifier", "--ignore-scripts"];
    Cmd::new("npm").args(arguments.split(' ')).args(quiet).dir(source(""))
}

/// Compiles a TypeScript program to one ES module, which imports packages as it runs.
pub fn compile(program: &Path, output: &Path) -> Result<()> {
    let options = "--bundle --packages=external --platform=node --format=esm --log-level=warning";
    let esbuild = tool("esbuild").arg(program).args(options.split(' '));
    esbuild.arg(format!("--outfile={}", output.display())).read().map(drop)
}

/// Builds the package's `dist` folder.
pub fn build() -> Result<()> {
    install_tools()?;
    build_module("decode", &["--no-default-features"])?;
    build_module("tomlrs", &[])?;
    let script = source("build/build.js");
    compile(&source("scripts/build.ts"), &script)?;
    Cmd::new("node").arg(script).dir(source("")).run()?;
    workspace::copy("LICENSE", source("LICENSE"))
}

/// Builds the tarball, once in a run of xtask.
pub fn pack() -> Result<PathBuf> {
    static IS_PACKED: AtomicBool = AtomicBool::new(false);
    if !IS_PACKED.load(Ordering::Relaxed) {
        build()?;
        workspace::create_dir(&workspace::dist())?;
        npm("pack --silent").arg("--pack-destination").arg(workspace::dist()).run()?;
        IS_PACKED.store(true, Ordering::Relaxed);
    }
    Ok(workspace::dist().join(format!("tomlrs-{VERSION}.tgz")))
}

/// Makes the empty folder `project` a project that depends on `tarball`. It also borrows the
/// development packages `borrowed`.
pub fn install(tarball: &Path, project: &Path, borrowed: &[&str]) -> Result<()> {
    workspace::write(project.join("package.json"), r#"{ "private": true, "type": "module" }"#)?;
    npm("install --silent --offline").arg(tarball).dir(project).run()?;
    borrowed.iter().try_for_each(|name| {
        workspace::copy(source("node_modules").join(name), project.join("node_modules").join(name))
    })
}

fn install_tools() -> Result<()> {
    let installed = source("node_modules/.installed-lock.json");
    unless_done(&source("package-lock.json"), &installed, || npm("ci").run())
}

/// Does `work` unless `copy` shows that it was last done for the same `input`.
pub fn unless_done(input: &Path, copy: &Path, work: impl FnOnce() -> Result<()>) -> Result<()> {
    if std::fs::read(copy).ok() == Some(std::fs::read(input)?) {
        return Ok(());
    }
    work()?;
    workspace::copy(input, copy)
}

/// Leaves `build/NAME.wasm`.
fn build_module(name: &str, features: &[&str]) -> Result<()> {
    // A target folder of its own, so that other hosts can build meanwhile.
    let target = workspace::cache("wasm")?;
    let cargo =
        wasm::cargo_build(&RUSTC_FLAGS)?.args(["--package", "tomlrs-wasm", "--profile", "wasm"]);
    cargo.args(features).arg("--target-dir").arg(&target).run()?;

    let module = target.join(TARGET).join("wasm/tomlrs_wasm.wasm");
    let folder = source("build").join(name);
    unless_done(&module, &folder.join("compiled.wasm"), || {
        let bindgen = Cmd::cargo("run --quiet --package xtask --features wasm --bin wasm-bindings");
        bindgen.arg(&module).arg(&folder).run()?;
        let optimizer = tool("wasm-opt").arg(folder.join("bindgen_bg.wasm"));
        optimizer.arg("-o").arg(folder.with_extension("wasm")).args(WASM_OPT.split(' ')).run()
    })
}

const RUSTC_FLAGS: [&str; 1] = ["-Ctarget-feature=+simd128"];

/// Chosen for the gzipped size. Hints of alignment are noise that engines ignore, and the compiler's
/// order keeps similar functions together. Inlining less also lets engines compile less at first.
const WASM_OPT: &str = "--low-memory-unused --dealign -Os \
    --one-caller-inline-max-function-size=40 --skip-pass=reorder-functions \
    --strip-debug --strip-target-features";
