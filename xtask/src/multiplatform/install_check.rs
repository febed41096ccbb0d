//! A Gradle project outside the checkout that runs the manual's example on each target.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use super::PROJECT;
use super::gradle::Gradle;
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::{docs, workspace};

const PAGE: &str = "docs/multiplatform.md";

/// A line of the file that the example saves and prints.
const SAVED_LINE: &str = "port = 9090 # behind the proxy";

const SCRIPT: &str = "build/js/packages/app/kotlin/app.js";

/// What the bundle prints becomes the page's text.
const HTML: &str = "<body><script>console.log = (line) => document.body.append(line)</script>\
                    <script charset=utf-8 src=bundle.js></script>";

pub fn run(suite: &Suite, gradle: &Gradle, chromium: &Path) {
    let mut built = None;
    suite.step("a project outside the checkout builds, and runs on the JVM", || {
        let project = workspace::temp_dir()?;
        add_sources(project.path())?;
        let tasks = "compileCommonMainKotlinMetadata kotlinNpmInstall \
                     jsDevelopmentExecutableCompileSync linkDebugExecutableLinuxX64 \
                     jvmRun -PmainClass=MainKt";
        let build = gradle.in_project(project.path(), project.path()).args(tasks.split(' '));
        expect_saved(&build.run_with(|_| false)?.stdout)?;
        built = Some(project);
        Ok(())
    });
    let Some(project) = built else { return };
    let project = project.path();
    let node = Cmd::new("node").arg(SCRIPT).dir(project);
    suite.step("it runs in Node", || expect_saved(&node.read()?));
    suite.step("its bundle runs in Chromium", || expect_saved(&in_browser(project, chromium)?));
    let program = Cmd::new(project.join("build/bin/linuxX64/debugExecutable/app.kexe"));
    suite.step("it runs on linuxX64", || expect_saved(&program.read()?));
}

fn add_sources(project: &Path) -> Result<()> {
    let Ok([dependency, program]) = <[_; 2]>::try_from(docs::blocks(PAGE, "kotlin")?) else {
        bail!("{PAGE} must have two Kotlin blocks: the dependency and the program");
    };
    workspace::copy(format!("{PROJECT}/install-check"), project)?;
    let script = project.join("build.gradle.kts");
    workspace::write(&script, workspace::read(&script)? + &dependency.code)?;
    workspace::write(project.join("src/commonMain/kotlin/Main.kt"), program.code)
}

fn in_browser(project: &Path, chromium: &Path) -> Result<String> {
    let esbuild = Cmd::new(project.join("build/js/node_modules/.bin/esbuild")).dir(project);
    esbuild.args([SCRIPT, "--bundle", "--platform=browser", "--outfile=bundle.js"]).read()?;
    workspace::write(project.join("index.html"), HTML)?;
    let is_root = Cmd::new("id").arg("-u").read()?.trim() == "0";
    let options = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                   --disable-background-networking --disable-component-update --dump-dom";
    Cmd::new(chromium)
        .args(options.split(' ').chain(is_root.then_some("--no-sandbox")))
        .arg("--host-resolver-rules=MAP * ~NOTFOUND")
        .arg(format!("--user-data-dir={}", project.join("browser").display()))
        .arg(workspace::file_url(&project.join("index.html")))
        .time_limit(Duration::from_secs(300))
        .read()
}

fn expect_saved(printed: &str) -> Result<()> {
    ensure!(printed.contains(SAVED_LINE), "the example did not print `{SAVED_LINE}`:\n{printed}");
    Ok(())
}
