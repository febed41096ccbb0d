//! `cargo xtask test multiplatform`, `dist multiplatform` and `bench multiplatform`: the Kotlin
//! package for JS and Native, which Gradle builds from the same sources as the jar. It is no host,
//! so that no other command needs Gradle.

mod gradle;
mod install_check;
mod kotlin_native;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use self::gradle::Gradle;
use crate::bench::{self, Target};
use crate::cmd::Cmd;
use crate::hosts::jvm::maven::{ROOT, mvn};
use crate::hosts::jvm::{Jvm, build, portable};
use crate::hosts::{self, js::Js};
use crate::platforms::Toolchain;
use crate::suite::{Suite, Tally};
use crate::workspace::{self, VERSION};
use crate::{progress, tools};

/// What stands in place of a host on the command line.
pub const NAME: &str = "multiplatform";

const PROJECT: &str = "bindings-jvm/multiplatform";
const INSTALLER: &str = "install-multiplatform.xml";

/// linuxX64 is the one Native target, and its static library is not cross-built.
const HAS_NATIVE: bool = cfg!(all(target_os = "linux", target_arch = "x86_64", target_env = "gnu"));

const TARGETS: &[Target] = &[
    Target { work: "decode", peers: &["tomlkt"], small: 2.0, large: 2.0 },
    Target { work: "classes", peers: &["tomlkt"], small: 2.0, large: 2.0 },
];

/// Gradle, and its command for our project.
struct Build {
    gradle: Gradle,
    library: Cmd,
}

impl Build {
    fn prepare() -> Result<Self> {
        tools::require_for(&[&Jvm, &Js])?;
        let (gradle, binaries) = at_once(Gradle::set_up, core_binaries);
        let gradle = gradle?;
        let places = [("output", output()?), ("repository", workspace::dist().join(NAME))];
        let property = |(name, path): (_, PathBuf)| format!("-Ptomlrs.{name}={}", path.display());
        let library = gradle
            .in_project(Path::new(PROJECT), &output()?)
            .arg(format!("-Pversion={VERSION}"))
            .args(binaries?.into_iter().chain(places).map(property));
        Ok(Self { gradle, library })
    }

    fn publish(&self) -> Result<()> {
        workspace::remove_dir(workspace::dist().join(NAME))?;
        self.library.clone().arg("publish").run()?;
        workspace::copy(format!("{PROJECT}/{INSTALLER}"), workspace::dist().join(INSTALLER))
    }

    /// Runs one of Gradle's tasks for tests, which does not fail if it finds none.
    fn test(&self, suite: &Suite, task: &str) {
        let has_passed = suite.step("common tests", || {
            let printed =
                suite.with_env(self.library.clone().arg(task)).run_with(|_| false)?.stdout;
            let has_tests = printed.contains("Tests run: ") && !printed.contains("Tests run: 0,");
            ensure!(has_tests, "{task} ran no test");
            Ok(())
        });
        if has_passed {
            suite.read_back_encodings();
        }
    }
}

/// Maven, Gradle and the last step of a Rust build each keep one core busy.
fn at_once<A: Send, B>(first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    std::thread::scope(|scope| {
        let thread = scope.spawn(first);
        let second = second();
        (thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), second)
    })
}

fn output() -> Result<PathBuf> {
    workspace::cache("multiplatform/build")
}

/// The core for each target but the JVM, by the name of its property.
fn core_binaries() -> Result<Vec<(&'static str, PathBuf)>> {
    // A copy, since building the jars writes the module again.
    let module = workspace::cache(NAME)?.join("core.wasm");
    workspace::copy(portable::build_module()?, &module)?;
    let mut binaries = vec![("wasmModule", module)];
    if HAS_NATIVE {
        binaries.push(("staticLibrary", static_library()?));
    }
    Ok(binaries)
}

fn static_library() -> Result<PathBuf> {
    let toolchain = Toolchain::native();
    let cargo = "rustc --release --package tomlrs-jvm --no-default-features --crate-type staticlib";
    toolchain.aim(Cmd::cargo(cargo)).run()?;
    let archive = workspace::scratch("multiplatform/archive")?.join("libtomlrs_kotlin.a");
    let functions = ["open", "close", "prepare", "run"].map(|name| format!("tomlrs_kotlin_{name}"));
    toolchain.seal_archive(&toolchain.output().join("libtomlrs_jvm.a"), &functions, &archive)?;
    Ok(archive)
}

fn jars(tests: build::Tests) -> Result<()> {
    build::jars(tests)?;
    build::copy_to_dist()
}

fn require_native() -> Result<()> {
    ensure!(HAS_NATIVE, "this needs Linux on x86-64, where the Native target is built");
    Ok(())
}

pub fn dist() -> Result<()> {
    if !HAS_NATIVE {
        progress::say("leaving out linuxX64, which is built only on Linux on x86-64");
    }
    let build = Build::prepare()?;
    let (jars, published) = at_once(|| jars(build::Tests::Skipped), || build.publish());
    jars.and(published)?;
    println!("{}", workspace::relative(&workspace::dist().join(INSTALLER)));
    Ok(())
}

pub fn test(corpus: Option<PathBuf>) -> Result<()> {
    require_native()?;
    progress::show_tool_output();
    let chromium = hosts::js::chromium()?;
    let tally = Tally::start(corpus)?;
    let build = Build::prepare()?;

    let on_jvm = || -> Result<bool> {
        let suite = tally.suite("kotlin-jvm")?;
        let has_jars = suite.step("the jars build", || jars(build::Tests::Compiled));
        if has_jars && suite.step("common tests", || test_on_jvm(&suite)) {
            suite.read_back_encodings();
        }
        Ok(has_jars)
    };
    let elsewhere = || -> Result<bool> {
        build.test(&tally.suite("kotlin-js")?, "jsNodeTest");
        build.test(&tally.suite("kotlin-native")?, "linuxX64Test");
        Ok(tally.suite(NAME)?.step("the libraries build", || build.publish()))
    };
    let (has_jars, has_libraries) = at_once(on_jvm, elsewhere);

    let suite = tally.suite(NAME)?;
    let install = mvn("--quiet -f")?.arg(workspace::dist().join(INSTALLER));
    let (has_jars, has_libraries) = (has_jars?, has_libraries?);
    let is_installed = has_jars && has_libraries && suite.run("the packages install", install);
    if is_installed {
        install_check::run(&suite, &build.gradle, &chromium);
    }
    tally.finish()
}

/// `cargo xtask test jvm` runs the JVM's own tests as well.
fn test_on_jvm(suite: &Suite) -> Result<()> {
    let sources = workspace::source_files(format!("{ROOT}/tomlrs/src/commonTest"))?;
    let classes: Vec<_> = sources.iter().filter_map(|file| file.file_stem()?.to_str()).collect();
    let surefire = mvn("surefire:test --projects tomlrs")?;
    suite.with_env(surefire.arg(format!("-Dtest={}", classes.join(",")))).run()
}

pub fn bench(corpus: Option<&Path>) -> Result<()> {
    require_native()?;
    let build = Build::prepare()?.library.arg("-Ptomlrs.benchmarks");
    let tasks = ["jsProductionExecutableCompileSync", "linkReleaseExecutableLinuxX64"];
    build.arg("kotlinNpmInstall").args(tasks.map(|task| format!(":benchmarks:{task}"))).run()?;
    let module = "tomlrs-multiplatform-benchmarks";
    let script = format!("tomlrs-multiplatform/js/packages/{module}/kotlin/{module}.js");
    let programs = [
        ("kotlin-js", Cmd::new("node").arg(output()?.join(script))),
        (
            "kotlin-native",
            Cmd::new(output()?.join("benchmarks/bin/linuxX64/releaseExecutable/benchmarks.kexe")),
        ),
    ];
    programs.iter().try_for_each(|(name, program)| bench::run_one(name, program, TARGETS, corpus))
}
