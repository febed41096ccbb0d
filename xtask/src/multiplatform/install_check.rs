//! A Gradle project outside the checkout that compiles the manual's example for every target, and
//! runs it on those that need no emulator.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use super::gradle::{self, Gradle};
use super::{PROJECT, native};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::{docs, workspace};

const PAGE: &str = "docs/multiplatform.md";

/// A line of the file that the example saves and prints.
const SAVED_LINE: &str = "port = 9090 # behind the proxy";

/// What `Main.kt` prints when it loads a missing file, and when there are no files at all.
const MISSING: &str = "The file is missing.";
const NO_FILES: &str = "missing.toml: there are no files here";

const SCRIPT: &str = "build/js/packages/app/kotlin/app.js";

/// What the bundle prints becomes the page's text.
const HTML: &str = "<body><script>console.log = (line) => document.body.append(line)</script>\
                    <script charset=utf-8 src=bundle.js></script>";

/// `node` is the option that names a Node.js for Kotlin/Wasm.
pub fn run(suite: &Suite, gradle: &Gradle, node: &str, chromium: &Path) {
    let mut built = None;
    let in_project = |project: &Path| gradle.in_project(project, project).arg(node);
    suite.step(
        "a project outside the checkout compiles for all targets, and runs on the JVM",
        || {
            let project = workspace::temp_dir()?;
            add_sources(project.path())?;
            let others = "compileCommonMainKotlinMetadata kotlinNpmInstall compileKotlinWasmJs \
                      jsDevelopmentExecutableCompileSync linkDebugExecutableLinuxX64 jvmRun";
            let mut tasks = native::ALL.map(|target| target.task("compileKotlin")).to_vec();
            tasks.extend(others.split(' ').map(String::from));
            let build = in_project(project.path()).arg("-PmainClass=MainKt");
            expect(&gradle::run_tasks(build, &tasks)?, MISSING)?;
            built = Some(project);
            Ok(())
        },
    );
    let Some(project) = built else { return };
    let project = project.path();
    let script = Cmd::new("node").arg(SCRIPT).dir(project);
    suite.step("it runs in Node", || expect(&script.read()?, MISSING));
    suite.step("its bundle runs in Chromium", || expect(&in_browser(project, chromium)?, NO_FILES));
    suite.step("it runs on wasmJs", || {
        expect(&gradle::run_tasks(in_project(project), &["wasmJsNodeDevelopmentRun"])?, MISSING)
    });
    let program = Cmd::new(project.join("build/bin/linuxX64/debugExecutable/app.kexe"));
    suite.step("it runs on linuxX64", || expect(&program.read()?, MISSING));
}

fn add_sources(project: &Path) -> Result<()> {
    let Ok([dependency, program]) = <[_; 2]>::try_from(docs::blocks(PAGE, "kotlin")?) else {
        bail!("{PAGE} must have two Kotlin blocks: the dependency and the program");
    };
    workspace::copy(format!("{PROJECT}/install-check"), project)?;
    let script = project.join("build.gradle.kts");
    workspace::write(&script, workspace::read(&script)? + &dependency.code)?;
    let example = program.code.replace("fun main()", "fun example()");
    workspace::write(project.join("src/commonMain/kotlin/Example.kt"), example)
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

fn expect(printed: &str, about_file: &str) -> Result<()> {
    for line in [SAVED_LINE, about_file] {
        ensure!(printed.contains(line), "the program did not print `{line}`:\n{printed}");
    }
    Ok(())
}
