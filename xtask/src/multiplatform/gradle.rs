//! Finding or fetching Gradle, and starting it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{PROJECT, detours};
use crate::cmd::Cmd;
use crate::hosts::jvm::maven;
use crate::platforms::{Platform, conda};
use crate::{tools, workspace};

const OLDEST: (u32, u32) = (8, 14);
const FETCHED: &str = "gradle=9.3.1";
const NODE_FOR_WASM: u32 = 22;

/// Each run is too short for the optimising compiler to pay for itself.
const JVM_OPTIONS: &str = "-Xmx4g -XX:MaxMetaspaceSize=2g -XX:ReservedCodeCacheSize=512m \
                           -XX:TieredStopAtLevel=1 -XX:+UseParallelGC";

/// The daemon serves the steps of one run, and then ends by itself.
const IDLE_MILLISECONDS: u32 = 30_000;

pub struct Gradle(Cmd);

impl Gradle {
    pub fn set_up() -> Result<Self> {
        let program = match installed() {
            Some(program) => program,
            None => fetched().context("install Gradle 8.14 or later, or micromamba to fetch it")?,
        };
        let gradle = Cmd::new(program)
            .env("JAVA_HOME", maven::java_home()?)
            .args(["--console=plain", "--no-watch-fs", "--init-script"])
            .arg(workspace::root().join(PROJECT).join("installed-node.gradle"))
            .arg(format!("-Dorg.gradle.jvmargs={JVM_OPTIONS}"))
            .arg(format!("-Dorg.gradle.daemon.idletimeout={IDLE_MILLISECONDS}"))
            .args(["-Pkotlin.js.yarn=false", "-Pkotlin.compiler.execution.strategy=in-process"]);
        Ok(Self(detours::configure_gradle(gradle)?))
    }

    /// Gradle in `project`, with its own state in the folder `state`.
    pub fn in_project(&self, project: &Path, state: &Path) -> Cmd {
        let gradle =
            self.0.clone().dir(project).arg("--project-cache-dir").arg(state.join(".gradle"));
        gradle.arg(format!("-Pkotlin.project.persistent.dir={}", state.join(".kotlin").display()))
    }
}

/// Runs `tasks`, and gives what they print. Gradle itself succeeds when it skips a task, as it
/// does one that this system cannot run.
pub fn run_tasks(gradle: Cmd, tasks: &[impl AsRef<str>]) -> Result<String> {
    let tasks = tasks.iter().map(AsRef::as_ref);
    let printed = gradle.args(tasks.clone()).run_with(|_| false)?.stdout;
    for task in tasks {
        ensure!(is_done(task, &printed), "Gradle skipped {task}");
    }
    Ok(printed)
}

fn is_done(task: &str, printed: &str) -> bool {
    let outcomes =
        printed.lines().filter_map(|line| line.strip_prefix("> Task :")?.strip_prefix(task));
    let outcomes: Vec<_> = outcomes.filter(|it| it.is_empty() || it.starts_with(' ')).collect();
    !outcomes.is_empty()
        && outcomes.iter().all(|it| ["", " UP-TO-DATE", " FROM-CACHE"].contains(it))
}

/// The option that names a Node.js for Kotlin/Wasm, which does not run on version 20.
pub fn node_for_wasm() -> Result<String> {
    let version = Cmd::new("node").args(["--print", "parseInt(process.versions.node)"]).read()?;
    let node = if version.trim().parse::<u32>()? >= NODE_FOR_WASM {
        tools::require("node", "Node.js")?
    } else {
        let fetched = conda::environment(conda::NATIVE, &[&format!("nodejs={NODE_FOR_WASM}")]);
        let advice = format!("install Node.js {NODE_FOR_WASM} or later, or micromamba to fetch it");
        fetched.context(advice)?.join("bin/node")
    };
    Ok(format!("-Ptomlrs.nodeForWasm={}", node.display()))
}

/// The one on PATH, unless it is too old.
fn installed() -> Option<PathBuf> {
    let program = tools::find("gradle")?;
    let printed = Cmd::new(&program).arg("--version").read().ok()?;
    (version_in(&printed)? >= OLDEST).then_some(program)
}

fn version_in(printed: &str) -> Option<(u32, u32)> {
    let mut numbers =
        printed.lines().find_map(|line| line.strip_prefix("Gradle "))?.split(['.', '-']);
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}

fn fetched() -> Result<PathBuf> {
    let environment = conda::environment(conda::NATIVE, &[FETCHED])?;
    let script = if Platform::NATIVE.is_windows() { "gradle.bat" } else { "gradle" };
    Ok(environment.join("share").join(FETCHED.replace('=', "-")).join("bin").join(script))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_skipped_task_is_not_done() {
        let printed = "> Task :a\n> Task :ab SKIPPED\n> Task :c UP-TO-DATE\n> Task :d NO-SOURCE\n\
                       > Task :e\nw: a warning\n> Task :e SKIPPED\n";
        let done = ["a", "ab", "c", "d", "e", "f"].map(|task| super::is_done(task, printed));
        assert_eq!(done, [true, false, true, false, false, false]);
    }

    #[test]
    fn reads_the_version_among_the_other_lines() {
        let printed = "Welcome to Gradle 9.0!\n---\nGradle 8.14.3\n---\nKotlin: 2.0.21\n";
        assert_eq!(super::version_in(printed), Some((8, 14)));
        assert_eq!(super::version_in("Gradle 9.1-rc-1"), Some((9, 1)));
    }
}
