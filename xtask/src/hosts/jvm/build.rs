//! From the sources to the jars in `dist/`.

use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::Result;

use super::maven::{ROOT, mvn};
use crate::cmd::Cmd;
use crate::workspace::{self, VERSION};

/// The modules that users get.
pub const PACKAGES: [&str; 2] = ["tomlrs", "tomlrs-reflect"];
const MODULES: [&str; 3] = ["tomlrs", "tomlrs-reflect", "demo"];
const INSTALLER: &str = "install-jars.xml";

#[derive(PartialEq)]
pub enum Tests {
    Compiled,
    Skipped,
}

/// Builds the native library and all modules.
pub fn jars(tests: Tests) -> Result<()> {
    let maven = mvn("package -DskipTests")?;
    Cmd::cargo("rustc --release --package tomlrs-jvm -- -C strip=symbols").run()?;
    let library = format!("{DLL_PREFIX}tomlrs_jvm{DLL_SUFFIX}");
    let bundled = format!("{ROOT}/target/native/{OS}-{ARCH}/{library}");
    workspace::copy(workspace::target().join("release").join(library), &bundled)?;

    // Maven compiles Kotlin anew every time, which would make each demo take a minute.
    let mut hasher = DefaultHasher::new();
    hash_sources(&workspace::root().join(ROOT), &mut hasher)?;
    hash_sources(&workspace::root().join(bundled), &mut hasher)?;
    let (stamp, sources) = (format!("{ROOT}/demo/target/sources.txt"), hasher.finish().to_string());
    let is_fresh = workspace::read(&stamp).is_ok_and(|built| built == sources)
        && PACKAGES.iter().all(|name| workspace::root().join(jar(name)).exists());
    if is_fresh && tests == Tests::Skipped {
        return Ok(());
    }
    MODULES.iter().try_for_each(|module| remove_output(&format!("{ROOT}/{module}")))?;
    maven.args((tests == Tests::Skipped).then_some("-Dmaven.test.skip")).run()?;
    workspace::write(stamp, sources)
}

/// Maven would keep the classes of sources that are gone.
pub fn remove_output(project: &str) -> Result<()> {
    let output = workspace::root().join(project).join("target");
    if output.exists() {
        fs::remove_dir_all(output)?;
    }
    Ok(())
}

fn hash_sources(path: &Path, hasher: &mut DefaultHasher) -> Result<()> {
    if path.is_file() {
        (path, fs::read(path)?).hash(hasher);
    } else if !path.ends_with("target") {
        workspace::files_in(path, "")?.iter().try_for_each(|entry| hash_sources(entry, hasher))?;
    }
    Ok(())
}

fn jar(name: &str) -> String {
    format!("{ROOT}/{name}/target/{name}-{VERSION}.jar")
}

pub fn copy_to_dist() -> Result<()> {
    let in_dist =
        |name: &str, kind: &str| workspace::dist().join(format!("{name}-{VERSION}.{kind}"));
    for name in PACKAGES {
        workspace::copy(jar(name), in_dist(name, "jar"))?;
        workspace::copy(format!("{ROOT}/{name}/pom.xml"), in_dist(name, "pom"))?;
    }
    workspace::copy(format!("{ROOT}/pom.xml"), in_dist("tomlrs-parent", "pom"))?;
    workspace::copy(format!("{ROOT}/{INSTALLER}"), workspace::dist().join(INSTALLER))
}

/// Puts the jars of `dist/` into the local Maven repository, the way the manual says.
pub fn install() -> Result<()> {
    mvn("--quiet -f")?.arg(workspace::dist().join(INSTALLER)).run()
}
