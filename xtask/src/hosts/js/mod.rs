//! JavaScript: the npm package, and the playground that shows it off.

pub mod checks;
pub mod package;
mod runtimes;

use std::path::Path;

use anyhow::{Result, ensure};

pub use self::checks::chromium;
use self::package::source;
pub use self::runtimes::test_runtimes;
use super::Host;
use crate::bench::{Benchmark, StartupLimit, Target};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::system_packages::SystemPackage;
use crate::{progress, workspace};

const PEER: &str = "smol-toml";
const EDITING_PEER: &str = "@decimalturn/toml-patch";
const SYNTAX_PEER: &str = "toml-eslint-parser";

pub struct Js;

impl Host for Js {
    fn name(&self) -> &'static str {
        "js"
    }

    fn dist(&self) -> Result<()> {
        package::pack().map(drop)
    }

    fn test_packages(&self) -> Vec<SystemPackage> {
        let chromium = SystemPackage::new("chromium", "chromium");
        let browser = checks::find_chromium().is_none().then_some(chromium);
        browser.into_iter().chain(checks::file_packages()).collect()
    }

    fn test(&self, suite: &Suite) -> Result<()> {
        checks::run(suite)
    }

    fn demo(&self) -> Result<Cmd> {
        let project = workspace::scratch("js-demo")?;
        package::install(&package::pack()?, &project, &[])?;
        program(&project, "examples/demo.ts")
    }

    fn bench(&self) -> Result<Benchmark> {
        let project = workspace::scratch("js-bench")?;
        package::install(
            &package::pack()?,
            &project,
            &[PEER, EDITING_PEER, SYNTAX_PEER, "eslint-visitor-keys", "@iarna/toml", "zod"],
        )?;
        let startup = program(&project, "bench/startup.ts")?;
        Ok(Benchmark {
            program: program(&project, "bench/main.ts")?
                .env("NODE_OPTIONS", "--max-old-space-size=8192"),
            targets: &[
                Target { work: "decode", peers: &[PEER], small: 2.8, large: 5.0 },
                Target { work: "encode", peers: &[PEER], small: 2.0, large: 3.0 },
                Target {
                    work: "update: change a value",
                    peers: &[EDITING_PEER],
                    small: 1.0,
                    large: 100.0,
                },
                Target {
                    work: "update: add a key",
                    peers: &[EDITING_PEER],
                    small: 1.0,
                    large: 1.0,
                },
                Target {
                    work: "update: append an element",
                    peers: &[EDITING_PEER],
                    small: 1.0,
                    large: 1.0,
                },
                Target {
                    work: "update: remove a key",
                    peers: &[EDITING_PEER],
                    small: 1.0,
                    large: 1.0,
                },
                Target { work: "syntax tree", peers: &[SYNTAX_PEER], small: 3.0, large: 3.0 },
            ],
            startup: ["tomlrs", PEER].map(|library| (library, startup.clone().arg(library))).into(),
            startup_limit: StartupLimit::Peer(PEER),
        })
    }
}

/// Compiles a program into `project`, where it finds the installed package.
fn program(project: &Path, file: &str) -> Result<Cmd> {
    let compiled = project.join(file).with_extension("js");
    package::compile(&source(file), &compiled)?;
    Ok(Cmd::new("node").arg(compiled))
}

/// Serves the example page until interrupted, on the first free port from 8000.
pub fn playground() -> Result<()> {
    package::build()?;
    progress::say("open the address below; Ctrl-C stops the server");
    let serve = ["--servedir=build/playground", "--serve=127.0.0.1:", "--watch=forever"];
    let status = package::tool("esbuild").args(serve).to_command().status()?;
    ensure!(status.success(), "the server stopped ({status})");
    Ok(())
}
