//! The Java programs of the user's project, in the places where Java users run theirs.

use std::env::join_paths;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::maven::{SHORT_RUN, classpath_of, java, java_home, launcher};
use crate::cmd::Cmd;
use crate::platforms::{Platform, conda};
use crate::progress;
use crate::suite::Suite;
use crate::workspace::{self, VERSION};

const SOURCES: &str = "src/main/java/example";

/// `project` has been packaged.
pub fn check(suite: &Suite, project: &Path) {
    if conda::micromamba().is_ok() {
        suite.step("a program on Java 8", || on_java_8(project));
    } else {
        progress::say("NOT TESTED on Java 8: install micromamba to fetch it");
    }
    suite.step("a program with the libraries that Spring Boot 3 sets", || {
        let own = [vec![project.join("target/classes")], jars(project, &[&main_jar()])?].concat();
        let old = workspace::files_in(project.join("target/spring-boot"), ".jar")?;
        java(&[own, old].concat())?.args(SHORT_RUN).arg("example.Records").run()
    });
    suite.step("an image made by jlink, on both engines", || in_image(project));
}

fn on_java_8(project: &Path) -> Result<()> {
    let classes = project.join("target/java-8");
    let jars = jars(project, &[&main_jar(), "kotlin-stdlib-2", "kotlinx-serialization-core"])?;
    let javac = jdk_tool("javac")?.args(["--release", "8", "-d"]).arg(&classes);
    javac.arg("-cp").arg(join_paths(&jars)?).arg(project.join(SOURCES).join("Beans.java")).run()?;

    let jdk = conda::environment(conda::NATIVE, &["openjdk=8"])?;
    let java = Cmd::new(launcher(&if cfg!(windows) { jdk.join("Library") } else { jdk }));
    java.arg("-cp").arg(join_paths([vec![classes], jars].concat())?).arg("example.Beans").run()
}

fn in_image(project: &Path) -> Result<()> {
    let (classes, image) = (project.join("target/module"), project.join("target/image"));
    let engine = ["tomlrs-portable", "runtime-", "wasm-"];
    let needed = [&main_jar(), "kotlin-stdlib-2", "kotlinx-serialization-core"];
    let jars = jars(project, &[needed, engine].concat())?;
    let javac = jdk_tool("javac")?.arg("--module-path").arg(join_paths(&jars)?);
    let javac = javac.arg("-d").arg(&classes).arg(project.join("src/module/module-info.java"));
    javac.args(workspace::files_in(project.join(SOURCES), ".java")?).run()?;

    let modules = join_paths([vec![classes], jars].concat())?;
    let jlink = jdk_tool("jlink")?.arg("--module-path").arg(modules).arg("--output").arg(&image);
    jlink.args(["--add-modules", "example,tomlrs.portable"]).run()?;
    let java = Cmd::new(launcher(&image)).args(SHORT_RUN).arg("--enable-native-access=tomlrs");
    let run = |engine| java.clone().args([engine, "--module", "example/example.Records"]).run();
    ["-Dtomlrs.engine=native", "-Dtomlrs.engine=portable"].into_iter().try_for_each(run)
}

fn main_jar() -> String {
    format!("tomlrs-{VERSION}")
}

/// The project's dependencies whose file names start with these `names`.
fn jars(project: &Path, names: &[&str]) -> Result<Vec<PathBuf>> {
    let all = classpath_of(project)?;
    let find = |name: &&str| {
        let jar = all.iter().find(|jar| workspace::file_name(jar).starts_with(name));
        jar.cloned().with_context(|| format!("the project does not depend on {name}"))
    };
    names.iter().map(find).collect()
}

fn jdk_tool(name: &str) -> Result<Cmd> {
    let tool = Cmd::new(java_home()?.join("bin").join(Platform::NATIVE.program(name)));
    Ok(tool.args(SHORT_RUN.map(|option| format!("-J{option}"))))
}
