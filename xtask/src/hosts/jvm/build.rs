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
    let (sources, library) = (hash_of(ROOT)?, hash_of(&bundled)?);
    let has_all_classes = has_stamp("main", &sources)
        && (tests == Tests::Skipped || has_stamp("tests", &sources))
        && PACKAGES.iter().all(|name| workspace::root().join(jar(name)).exists());
    if !has_all_classes {
        MODULES.iter().try_for_each(|module| remove_output(&format!("{ROOT}/{module}")))?;
        maven.args((tests == Tests::Skipped).then_some("-Dmaven.test.skip")).run()?;
        workspace::write(stamp("main"), &sources)?;
        if tests == Tests::Compiled {
            workspace::write(stamp("tests"), &sources)?;
        }
    } else if !has_stamp("library", &library) {
        mvn("--projects tomlrs resources:resources jar:jar -Dmaven.jar.forceCreation")?.run()?;
    }
    workspace::write(stamp("library"), library)
}

/// The file that holds the hash of what a `part` was last built from.
fn stamp(part: &str) -> String {
    format!("{ROOT}/demo/target/{part}-hash.txt")
}

fn has_stamp(part: &str, hash: &str) -> bool {
    workspace::read(stamp(part)).is_ok_and(|built| built == hash)
}

fn hash_of(path: &str) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    hash_sources(&workspace::root().join(path), &mut hasher)?;
    Ok(hasher.finish().to_string())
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
