//! Starting Maven and Java.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::platforms::Platform;
use crate::{tools, workspace};

/// The folder of the parent project.
pub const ROOT: &str = "bindings-jvm";

/// Runs tests without Maven.
pub const JUNIT_CONSOLE: &str = "org.junit.platform:junit-platform-console-standalone:1.14.4";

/// For programs that end before the optimising compiler would have paid for itself.
pub const SHORT_RUN: [&str; 2] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/// Maven loads the Kotlin compiler anew for each module, which outgrows the JVM's usual sizes.
const ROOM_FOR_CLASSES: [&str; 2] = ["-XX:MetaspaceSize=512m", "-XX:ReservedCodeCacheSize=256m"];

/// Maven in the parent project, with `args` split at spaces.
pub fn mvn(args: &str) -> Result<Cmd> {
    java_home()?;
    let own_options = std::env::var("MAVEN_OPTS").unwrap_or_default();
    let options = [SHORT_RUN, ROOM_FOR_CLASSES].concat().join(" ");
    Ok(Cmd::new(tools::require("mvn", "Maven 3.8 or later")?)
        .args(["--batch-mode", "--no-transfer-progress"])
        .args(args.split_whitespace())
        .env("MAVEN_OPTS", if own_options.is_empty() { options } else { own_options })
        .dir(ROOT))
}

/// The JDK that Maven finds.
pub fn java_home() -> Result<PathBuf> {
    if let Some(home) = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
        return Ok(home.into());
    }
    // Asked, since the program on PATH may be a link, or a stub as on macOS.
    let java = Cmd::new(tools::require("java", "a JDK, version 17 or later")?);
    let settings = java.args(["-XshowSettings:properties", "-version"]).output()?.stderr;
    let home = settings.lines().find_map(|line| line.trim().strip_prefix("java.home = "));
    Ok(home.context("`java` names no home; install a JDK, version 17 or later")?.into())
}

/// The `java` of the JDK at `home`.
pub fn launcher(home: &Path) -> PathBuf {
    home.join("bin").join(Platform::NATIVE.program("java"))
}

pub fn java(classpath: &[PathBuf]) -> Result<Cmd> {
    let java = Cmd::new(launcher(&java_home()?)).arg("--enable-native-access=ALL-UNNAMED");
    Ok(java.arg("-cp").arg(std::env::join_paths(classpath)?))
}

/// The classes of a project that has been packaged, and the jars of its dependencies.
pub fn classpath_of(project: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
    let output = workspace::root().join(project).join("target");
    let jars = workspace::read(output.join("classpath.txt"))?;
    Ok([output.join("classes")].into_iter().chain(std::env::split_paths(jars.trim())).collect())
}
