//! `cargo xtask test multiplatform`, `dist multiplatform` and `bench multiplatform`: the Kotlin
//! package for JS, Wasm and Native, which Gradle builds from the same sources as the jar. It is no host,
//! so that no other command needs Gradle.

mod detours;
mod gradle;
mod install_check;
mod native;
mod testing;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use self::gradle::Gradle;
use self::native::NativeTarget;
pub use self::testing::test;
use crate::bench::{self, Target};
use crate::cmd::Cmd;
use crate::hosts::js::Js;
use crate::hosts::jvm::{Jvm, build, portable};
use crate::workspace::{self, VERSION};
use crate::{progress, tools};

/// What stands in place of a host on the command line.
pub const NAME: &str = "multiplatform";

const PROJECT: &str = "bindings-jvm/multiplatform";
const INSTALLER: &str = "install-multiplatform.xml";

const TARGETS: &[Target] = &[
    Target { work: "decode", peers: &["tomlkt"], small: 2.0, large: 2.0 },
    Target { work: "classes", peers: &["tomlkt"], small: 2.0, large: 2.0 },
];

/// Gradle, and its command for our project.
struct Build {
    gradle: Gradle,
    library: Cmd,
    /// The same without the Native targets, in a folder of its own.
    web: Cmd,
}

impl Build {
    /// Builds the core for WebAssembly and for `targets`.
    fn prepare(targets: &[NativeTarget]) -> Result<Self> {
        tools::require_for(&[&Jvm, &Js])?;
        let (set_up, archives) = at_once(
            || anyhow::Ok((Gradle::set_up()?, wasm_module()?)),
            || targets.iter().map(|target| target.archive()).collect::<Result<Vec<_>>>(),
        );
        let (gradle, module) = set_up?;
        let property = |name: &str, path: &Path| format!("-Ptomlrs.{name}={}", path.display());
        let writing_to = |output: PathBuf| {
            let paths =
                [("wasmModule", &module), ("output", &output), ("repository", &repository())]
                    .map(|(name, path)| property(name, path));
            gradle
                .in_project(Path::new(PROJECT), &output)
                .arg(format!("-Pversion={VERSION}"))
                .args(paths)
        };
        let archives = targets.iter().zip(archives?);
        let archives =
            archives.map(|(target, path)| property(&format!("archive.{}", target.name), &path));
        let library = writing_to(output()?).args(archives);
        let web = writing_to(workspace::cache("multiplatform/web")?);
        Ok(Self { gradle, library, web })
    }

    fn publish(&self) -> Result<()> {
        workspace::remove_dir(repository())?;
        let compiling = native::built_here().into_iter().map(|it| it.task("compileKotlin"));
        let tasks: Vec<_> = compiling.chain(["publish".into()]).collect();
        gradle::run_tasks(self.library.clone(), &tasks)?;
        workspace::copy(format!("{PROJECT}/{INSTALLER}"), workspace::dist().join(INSTALLER))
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

fn repository() -> PathBuf {
    workspace::dist().join(NAME)
}

/// A copy, since building the jars writes the module again.
fn wasm_module() -> Result<PathBuf> {
    let module = workspace::cache(NAME)?.join("core.wasm");
    workspace::copy(portable::build_module()?, &module)?;
    Ok(module)
}

fn jars(tests: build::Tests) -> Result<()> {
    build::jars(tests)?;
    build::copy_to_dist()
}

pub fn dist() -> Result<()> {
    if !native::builds_all() {
        progress::say("leaving out Native targets: Linux on x86-64 builds all, and macOS Apple's");
    }
    let build = Build::prepare(&native::built_here())?;
    let (jars, published) = at_once(|| jars(build::Tests::Skipped), || build.publish());
    jars.and(published)?;
    println!("{}", workspace::relative(&workspace::dist().join(INSTALLER)));
    Ok(())
}

pub fn bench(corpus: Option<&Path>) -> Result<()> {
    ensure!(native::builds_all(), "this needs Linux on x86-64");
    let build = Build::prepare(&native::ALL[..1])?.library.arg("-Ptomlrs.benchmarks");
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
