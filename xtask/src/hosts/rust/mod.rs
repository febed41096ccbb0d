//! The Rust host: the core crate itself, as its users get it.

pub mod consumer;
mod oldest;
mod surface;

use std::path::PathBuf;

use anyhow::Result;

use super::Host;
use crate::api;
use crate::bench::{Benchmark, StartupLimit, Target};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::system_packages::SystemPackage;
use crate::workspace::{self, VERSION};

const TARGETS: &[Target] = &[
    Target { work: "decode", peers: &["toml-spanner"], small: 2.8, large: 3.0 },
    Target { work: "structs", peers: &["toml-spanner"], small: 1.0, large: 1.75 },
    Target { work: "encode", peers: &["toml-spanner"], small: 4.5, large: 6.0 },
    Target { work: "encode", peers: &["toml"], small: 2.0, large: 2.0 },
    Target { work: "update: change a value", peers: &["toml-spanner"], small: 3.0, large: 3.0 },
    Target { work: "update: add a key", peers: &["toml-spanner"], small: 1.6, large: 2.5 },
    Target { work: "update: append an element", peers: &["toml-spanner"], small: 1.0, large: 1.0 },
    Target { work: "update: remove a key", peers: &["toml-spanner"], small: 1.0, large: 1.0 },
    Target { work: "edit: change a value", peers: &["toml_edit"], small: 6.0, large: 6.0 },
    Target { work: "edit: add a key", peers: &["toml_edit"], small: 6.0, large: 6.0 },
    Target { work: "edit: append an element", peers: &["toml_edit"], small: 6.0, large: 6.0 },
    Target { work: "edit: remove a key", peers: &["toml_edit"], small: 6.0, large: 6.0 },
    Target { work: "syntax tree", peers: &["taplo"], small: 3.0, large: 3.0 },
];

pub struct Rust;

impl Host for Rust {
    fn name(&self) -> &'static str {
        "rust"
    }

    fn dist(&self) -> Result<()> {
        let file = package()?;
        workspace::copy(&file, workspace::dist().join(workspace::file_name(&file)))
    }

    fn test_packages(&self) -> Vec<SystemPackage> {
        vec![SystemPackage::new("git", "git")]
    }

    fn test(&self, suite: &Suite) -> Result<()> {
        suite.run("tests and rustdoc's examples", Cmd::cargo("test --quiet --package tomlrs"));
        suite.clippy("tomlrs");
        let without_serde = "clippy --package tomlrs --no-default-features -- -D warnings";
        suite.run("clippy without serde", Cmd::cargo(without_serde));
        suite.clippy("tomlrs-bench");
        let fuzz = "clippy --manifest-path fuzz/Cargo.toml --no-default-features -- -D warnings";
        let fuzz = Cmd::cargo(fuzz).env("CARGO_TARGET_DIR", workspace::target());
        suite.run("clippy on the fuzz targets", fuzz);
        suite.step("rustdoc and the public surface", || api::check("rust", &surface::read()?));
        suite.step("cargo package", || self.dist());
        suite.step("the manual's examples, installed from git", consumer::run_manual_from_git);
        oldest::check(suite);
        Ok(())
    }

    fn demo(&self) -> Result<Cmd> {
        consumer::build_demo()
    }

    fn bench(&self) -> Result<Benchmark> {
        Cmd::cargo("build --release --package tomlrs-bench").run()?;
        Ok(Benchmark {
            program: Cmd::new(workspace::target().join("release/tomlrs-bench")),
            targets: TARGETS,
            startup: Vec::new(),
            startup_limit: StartupLimit::None,
        })
    }
}

/// Cargo unpacks the package and builds it, so a file that is missing from it is noticed.
fn package() -> Result<PathBuf> {
    Cmd::cargo("package --quiet --allow-dirty --package tomlrs").run()?;
    Ok(workspace::target().join(format!("package/tomlrs-{VERSION}.crate")))
}
