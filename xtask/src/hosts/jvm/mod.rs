//! The JVM host: the JNI library, the Maven build around it, and their checks.

mod android;
pub mod build;
pub mod install_check;
pub mod maven;
pub mod portable;
mod runtimes;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::maven::{ROOT, classpath_of, java, mvn};
use super::Host;
use crate::bench::{Benchmark, StartupLimit, Target};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::system_packages::SystemPackage;
use crate::{progress, workspace};

const KTLINT: &str = "com.pinterest.ktlint:ktlint-cli:1.8.0:jar:all";
/// For the tests, which have records.
const OLDEST_JDK: u32 = 17;
/// The folder where JDKs are installed, and the path from each of them to its home.
const JDK_PLACE: (&str, &str) = if cfg!(windows) {
    (r"C:\Program Files\Java", "")
} else if cfg!(target_os = "macos") {
    ("/Library/Java/JavaVirtualMachines", "Contents/Home")
} else {
    ("/usr/lib/jvm", "")
};

const PEERS: &[&str] = &["jackson", "tomlkt", "ktoml", "tomlj"];
const TARGETS: &[Target] = &[
    Target { work: "decode", peers: PEERS, small: 1.0, large: 5.0 },
    Target { work: "classes", peers: PEERS, small: 1.0, large: 3.0 },
    Target { work: "encode", peers: PEERS, small: 1.5, large: 2.5 },
];

pub struct Jvm;

impl Host for Jvm {
    fn name(&self) -> &'static str {
        "jvm"
    }

    fn dist(&self) -> Result<()> {
        build::jars(build::Tests::Skipped)?;
        build::copy_to_dist()
    }

    fn test_packages(&self) -> Vec<SystemPackage> {
        let for_saving =
            [SystemPackage::new("acl", "setfacl"), SystemPackage::new("util-linux", "setpriv")];
        if cfg!(target_os = "linux") { for_saving.into() } else { Vec::new() }
    }

    fn test(&self, suite: &Suite) -> Result<()> {
        build::jars(build::Tests::Compiled)?;
        build::copy_to_dist()?;
        build::install()?;
        for (version, home) in jdks()? {
            suite.step(&format!("tests on JDK {version}"), || run_tests(suite, &home, &[]));
        }
        suite.step("tests on the portable engine", || {
            run_tests(suite, &maven::java_home()?, &portable::test_options()?)
        });
        if let Some(project) = install_check::run(suite) {
            runtimes::check(suite, project.path());
            android::check(suite, &project.path().join("target/install-check-1.jar"));
        }
        suite.step("ktlint", ktlint);
        suite.clippy("tomlrs-jvm");
        Ok(())
    }

    fn demo(&self) -> Result<Cmd> {
        build::demo()?;
        Ok(java(&classpath_of(format!("{ROOT}/demo"))?)?.arg("Demo"))
    }

    fn bench(&self) -> Result<Benchmark> {
        self.dist()?;
        build::install()?;
        let project = format!("{ROOT}/benchmarks");
        build::remove_output(&project)?;
        mvn("package")?.dir(&project).run()?;
        let java = java(&classpath_of(&project)?)?;
        let startup = |library| (library, java.clone().args(["bench.Startup", library]));
        Ok(Benchmark {
            program: java.clone().args(["-Xms2g", "-Xmx8g", "-XX:+AlwaysPreTouch", "bench.Main"]),
            targets: TARGETS,
            startup: vec![startup("tomlrs"), startup("jackson")],
            startup_limit: StartupLimit::Peer("jackson"),
        })
    }
}

/// The JDK that Maven uses, and the newest other one that is installed, with their versions.
fn jdks() -> Result<Vec<(u32, PathBuf)>> {
    let with_version = |home: PathBuf| {
        let release = workspace::read(home.join("release")).ok()?;
        let version = release.split_once("JAVA_VERSION=\"")?.1.split(['.', '"', '-']).next()?;
        Some((version.parse::<u32>().ok()?, home))
    };
    let default = with_version(maven::java_home()?).context("the JDK has no `release` file")?;
    let (folder, home) = JDK_PLACE;
    let installed = workspace::files_in(folder, "").unwrap_or_default();
    let others = installed.into_iter().filter_map(|jdk| with_version(jdk.join(home)));
    let other = others.filter(|(version, _)| *version >= OLDEST_JDK && *version != default.0).max();
    if other.is_none() {
        progress::say(format_args!("testing on JDK {} only: {folder} has no other", default.0));
    }
    Ok([default].into_iter().chain(other).collect())
}

fn run_tests(suite: &Suite, jdk: &Path, options: &[String]) -> Result<()> {
    let surefire = mvn("surefire:test -DfailIfNoTests --projects tomlrs,tomlrs-reflect")?;
    let surefire = surefire.arg(format!("-Djvm={}", maven::launcher(jdk).display())).args(options);
    let mut printed = suite.with_env(surefire).run_with(|line| !line.contains("ERROR"))?.stdout;
    for total in
        printed.lines().filter(|line| line.contains("Tests run:") && !line.contains("Time"))
    {
        progress::say(total);
    }
    // -Xcheck:jni only warns, on a stream that Maven may divert into a file.
    for module in build::PACKAGES {
        let reports = format!("{ROOT}/{module}/target/surefire-reports");
        for file in workspace::files_in(reports, ".dumpstream")? {
            printed += &workspace::read(file)?;
        }
    }
    let is_warning =
        |line: &&str| line.contains("in native method") || line.contains("JNI local refs");
    let warnings: Vec<_> = printed.lines().filter(is_warning).collect();
    ensure!(warnings.is_empty(), "-Xcheck:jni warns:\n{}", warnings.join("\n"));
    Ok(())
}

fn ktlint() -> Result<()> {
    let folder = workspace::cache(&KTLINT.replace(':', "-"))?;
    if workspace::files_in(&folder, ".jar")?.is_empty() {
        let copy = mvn("--non-recursive dependency:copy")?.arg(format!("-Dartifact={KTLINT}"));
        copy.arg(format!("-DoutputDirectory={}", folder.display())).run()?;
    }
    let ktlint = java(&workspace::files_in(&folder, ".jar")?)?.args(maven::SHORT_RUN).dir(ROOT);
    ktlint
        .args([
            "com.pinterest.ktlint.Main",
            "--relative",
            "*/src/**/*.kt",
            "multiplatform/*/src/**/*.kt",
        ])
        .run()
}
