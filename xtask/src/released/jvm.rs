//! The release's JVM tests and examples, compiled against its jars and run on today's.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::Release;
use crate::hosts::jvm::build::PACKAGES;
use crate::hosts::jvm::install_check;
use crate::hosts::jvm::maven::{JUNIT_CONSOLE, ROOT, SHORT_RUN, java, mvn};
use crate::suite::Suite;
use crate::workspace::{self, VERSION};

pub fn test(suite: &Suite, release: &Release) -> Result<()> {
    let (kotlin, java_examples) = (release.examples("kotlin")?, release.examples("java")?);
    let check = release.path(ROOT).join("install-check");
    let mut programs = install_check::add_examples(&check, kotlin, java_examples)?;
    programs.push("FromJava".into());

    // Compiled once, so a correction cannot apply to these sources.
    let built = workspace::made_once(&format!("released/{}/jvm", release.version), |to| {
        compile(release, to)
    })?;
    let ours = PACKAGES.map(|name| workspace::dist().join(format!("{name}-{VERSION}.jar")));
    let others = workspace::files_in(built.join("jars"), ".jar")?;
    let classpath: Vec<PathBuf> = [vec![built.join("classes")], ours.into(), others].concat();
    let java = java(&classpath)?.args(SHORT_RUN).arg("-enableassertions");

    suite.step("examples of the manual", || install_check::run_examples(&java, &programs));
    suite.step("tests", || {
        // Some tests load the library from there.
        let native = Path::new(ROOT).join("target/native");
        workspace::copy(&native, release.path(&native))?;
        let junit = (java.clone().arg(format!("-Dtomlrs.root={}", release.root.display())))
            .args(["org.junit.platform.console.ConsoleLauncher", "execute", "--details=summary"])
            .args(["--disable-ansi-colors", "--fail-if-no-tests", "--select-package=tomlrs"]);
        let failed = |line: &str| line.strip_prefix("  JUnit Jupiter:").map(String::from);
        let (failures, output) = release.run(suite, junit, failed)?;
        release.differences.compare("jvm", &failures, &output.stdout)
    });
    Ok(())
}

/// Leaves the tests and examples in `classes`, and the other libraries that they need in `jars`.
/// The release's own jars stay behind. Compiling needs no native library in them.
fn compile(release: &Release, to: &Path) -> Result<()> {
    let root = release.path(ROOT);
    // As a module, the user's project gets the release's jars without installing them.
    let pom = workspace::read(root.join("pom.xml"))?;
    workspace::write(root.join("pom.xml"), pom.replace(">demo<", ">install-check<"))?;
    mvn("--quiet package -DskipTests")?.dir(&root).run()?;
    for classes in PACKAGES.map(|name| root.join(name).join("target/test-classes")) {
        workspace::copy(classes, to.join("classes"))?;
    }
    workspace::copy(root.join("install-check/target/classes"), to.join("classes"))?;

    let jars = format!("-DoutputDirectory={}", to.join("jars").display());
    let copy = |goal: &str, artifact: &str| {
        let copy = mvn("--quiet --projects tomlrs")?.arg(format!("dependency:{goal}"));
        copy.arg(format!("-Dartifact={artifact}")).arg(&jars).dir(&root).run()
    };
    copy("copy-dependencies", "")?;
    copy("copy", JUNIT_CONSOLE)?;
    copy("copy", "org.jetbrains.kotlin:kotlin-reflect:2.2.21")?;
    // The peers, with which the tests of tomlrs-reflect compare. `jar:jar` lets Maven find `tomlrs`.
    let peers = "--quiet --projects tomlrs,tomlrs-reflect jar:jar dependency:copy-dependencies";
    mvn(peers)?.arg("-DexcludeArtifactIds=tomlrs").arg(&jars).dir(&root).run()
}
