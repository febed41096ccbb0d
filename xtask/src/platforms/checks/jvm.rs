//! The jar on one platform.

use std::path::PathBuf;

use anyhow::Result;

use super::unzip;
use crate::hosts::jvm::maven::{ROOT, SHORT_RUN, mvn};
use crate::platforms::machines::Machine;
use crate::platforms::{Platform, libraries};
use crate::suite::Suite;
use crate::workspace::{self, VERSION};

/// Runs tests without Maven, which would have to be emulated too.
const JUNIT_CONSOLE: &str = "org.junit.platform:junit-platform-console-standalone:1.14.4";

/// The jar of `dist/`, its compiled tests, and all that they need.
pub struct TestClassPath(Vec<PathBuf>);

impl TestClassPath {
    pub fn collect() -> Result<Self> {
        let folder = workspace::scratch("platforms/jars")?;
        let copy = mvn("--quiet --projects tomlrs dependency:copy-dependencies dependency:copy")?;
        let copy = copy.arg(format!("-Dartifact={JUNIT_CONSOLE}"));
        copy.arg(format!("-DoutputDirectory={}", folder.display())).run()?;
        let tests = workspace::root().join(ROOT).join("tomlrs/target/test-classes");
        Ok(Self([vec![jar(), tests], workspace::files_in(folder, ".jar")?].concat()))
    }
}

fn jar() -> PathBuf {
    workspace::dist().join(format!("tomlrs-{VERSION}.jar"))
}

pub fn check(
    suite: &Suite,
    class_path: &TestClassPath,
    platform: Platform,
    machine: Option<&dyn Machine>,
) -> Result<()> {
    let outside = workspace::temp_dir()?;
    suite.step("the library fits the oldest system", || {
        let unpacked = outside.path().join("jar");
        unzip(&jar(), &unpacked)?;
        let library = format!("tomlrs/{platform}/{}", platform.shared_library("tomlrs_jvm"));
        libraries::check(&unpacked.join(library), platform, &["JNI_OnLoad"])
    });
    let Some(machine) = machine else { return Ok(()) };
    let Some(java) = machine.java()? else { return Ok(()) };

    let java =
        java.args(SHORT_RUN).args(["-enableassertions", "--enable-native-access=ALL-UNNAMED"]);
    let java = java.arg(format!("-Dtomlrs.root={}", workspace::root().display()));
    let junit = java.arg("-cp").arg(machine.class_path(&class_path.0)?).args([
        "org.junit.platform.console.ConsoleLauncher",
        "execute",
        "--disable-banner",
        "--disable-ansi-colors",
        "--details=summary",
        "--fail-if-no-tests",
        "--select-package=tomlrs",
        "--exclude-tag=portable",
    ]);
    suite.run("tests", junit.dir(outside.path()));
    suite.read_back_encodings();
    Ok(())
}
