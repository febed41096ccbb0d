//! The jar on one platform.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::unzip;
use crate::cmd::Cmd;
use crate::hosts::jvm::maven::{JUNIT_CONSOLE, ROOT, SHORT_RUN, mvn};
use crate::platforms::machines::Machine;
use crate::platforms::{Platform, libraries};
use crate::suite::Suite;
use crate::workspace::{self, VERSION};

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
    let java = java.arg("-cp").arg(machine.class_path(&class_path.0)?);
    if platform.is_windows() {
        suite.step("copies of the DLL do not pile up", || check_leftovers(&java, outside.path()));
    }
    let junit = java.args([
        "org.junit.platform.console.ConsoleLauncher",
        "execute",
        "--disable-banner",
        "--disable-ansi-colors",
        "--details=summary",
        "--fail-if-no-tests",
        "--select-package=tomlrs",
    ]);
    suite.run("tests", junit.dir(outside.path()));
    suite.read_back_encodings();
    Ok(())
}

/// Windows cannot delete a DLL that is loaded, so each run must remove the copy of the one before.
fn check_leftovers(java: &Cmd, outside: &Path) -> Result<()> {
    let temporary = outside.join("temporary");
    workspace::create_dir(&temporary)?;
    let java = java.clone().arg(format!("-Djava.io.tmpdir={}", temporary.display())).dir(outside);
    let copies = || workspace::files_in(&temporary, ".dll").map(|files| files.len());

    let broken = outside.join("broken.dll");
    workspace::write(&broken, "no library")?;
    let failing = java.clone().arg(format!("-Dtomlrs.library.path={}", broken.display()));
    let printed = failing.args(["tomlrs.Probe", "decode"]).read()?;
    ensure!(printed.contains("UnsatisfiedLinkError"), "a broken library gives {printed}");
    ensure!(copies()? == 0, "a failed load leaves its copy");

    for _ in 0..3 {
        let printed = java.clone().args(["tomlrs.Probe", "decode"]).read()?;
        ensure!(printed.starts_with("{a=1}"), "decoding gives {printed}");
    }
    ensure!(copies()? <= 1, "three runs leave {} copies", copies()?);
    Ok(())
}
