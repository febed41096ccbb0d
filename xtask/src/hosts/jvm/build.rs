//! From the sources to the jars in `dist/`.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::maven::{ROOT, mvn};
use super::portable;
use crate::platforms::{Platform, Toolchain};
use crate::workspace::{self, VERSION};

/// The modules that users get and that have an API. They also get the portable engine.
pub const PACKAGES: [&str; 2] = ["tomlrs", "tomlrs-reflect"];
const MODULES: [&str; 4] = ["tomlrs", "tomlrs-reflect", portable::PACKAGE, "demo"];
const INSTALLER: &str = "install-jars.xml";

#[derive(PartialEq)]
pub enum Tests {
    Compiled,
    Skipped,
}

/// The JNI library for one platform.
#[derive(Clone)]
pub struct Library {
    pub platform: Platform,
    pub file: PathBuf,
}

impl Library {
    pub fn build(toolchain: &Toolchain) -> Result<Self> {
        let platform = toolchain.platform;
        // Otherwise the library's name would be its path in the build folder.
        let name = "-Clink-arg=-Wl,-install_name,@rpath/libtomlrs_jvm.dylib";
        toolchain.build_library("tomlrs-jvm").args(platform.is_macos().then_some(name)).run()?;
        Ok(Self { platform, file: toolchain.output().join(platform.shared_library("tomlrs_jvm")) })
    }
}

/// Builds all modules, with the library for this machine.
pub fn jars(tests: Tests) -> Result<()> {
    jars_with(&[Library::build(&Toolchain::native())?], tests)
}

/// Builds all modules, with exactly these libraries.
pub fn jars_with(libraries: &[Library], tests: Tests) -> Result<()> {
    modules(libraries, tests, Some(hash_of(&portable::build_module()?)?))
}

/// Builds all modules but the portable engine, which takes a second Rust build.
pub fn demo() -> Result<()> {
    modules(&[Library::build(&Toolchain::native())?], Tests::Skipped, None)
}

/// `portable` is the hash of the WebAssembly module, if that engine is wanted.
fn modules(libraries: &[Library], tests: Tests, portable: Option<String>) -> Result<()> {
    let maven = mvn("package -DskipTests")?.args(portable.as_ref().map(|_| "-Pportable"));
    // Dokka takes longer than the compiler, so only what is built for users has its Javadoc.
    let wants_javadoc = tests == Tests::Skipped && portable.is_some();
    let bundled = bundle(libraries)?;

    // Maven compiles Kotlin anew every time, which would make each demo take a minute.
    let (sources, library) = (hash_of(ROOT)?, hash_of(&bundled)?);
    let has_all_classes = has_stamp("main", &sources)
        && (tests == Tests::Skipped || has_stamp("tests", &sources))
        && (!wants_javadoc || has_stamp("javadoc", &sources))
        && portable.as_ref().is_none_or(|module| has_stamp("portable", module))
        && PACKAGES.iter().all(|name| workspace::root().join(jar(name)).exists());
    if !has_all_classes {
        MODULES.iter().try_for_each(|module| remove_output(&format!("{ROOT}/{module}")))?;
        let maven = maven.args(wants_javadoc.then_some("-Dtomlrs.javadocPhase=package"));
        maven.args((tests == Tests::Skipped).then_some("-Dmaven.test.skip")).run()?;
        workspace::write(stamp("main"), &sources)?;
        if let Some(module) = portable {
            workspace::write(stamp("portable"), module)?;
        }
        if wants_javadoc {
            workspace::write(stamp("javadoc"), &sources)?;
        }
        if tests == Tests::Compiled {
            workspace::write(stamp("tests"), &sources)?;
        }
    } else if !has_stamp("library", &library) {
        mvn("--projects tomlrs resources:resources jar:jar -Dmaven.jar.forceCreation")?.run()?;
    }
    workspace::write(stamp("library"), library)
}

/// Puts the libraries where Maven takes them from, and returns that folder. One that is left
/// from an earlier build would not fit today's classes.
fn bundle(libraries: &[Library]) -> Result<String> {
    let bundled = format!("{ROOT}/target/native");
    let packed = format!("{ROOT}/tomlrs/target/classes/tomlrs");
    for folder in workspace::files_in(&bundled, "").unwrap_or_default() {
        let name = workspace::file_name(&folder);
        if !libraries.iter().any(|library| library.platform.to_string() == name) {
            workspace::remove_dir(&folder)?;
            workspace::remove_dir(format!("{packed}/{name}"))?;
        }
    }
    for Library { platform, file } in libraries {
        workspace::copy(file, format!("{bundled}/{platform}/{}", workspace::file_name(file)))?;
    }
    Ok(bundled)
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
    workspace::remove_dir(format!("{project}/target"))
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
    let has_javadoc = has_stamp("javadoc", &hash_of(ROOT)?);
    let endings = [".jar", "-sources.jar"].into_iter().chain(has_javadoc.then_some("-javadoc.jar"));
    let in_dist =
        |name: &str, ending: &str| workspace::dist().join(format!("{name}-{VERSION}{ending}"));
    for name in PACKAGES.into_iter().chain([portable::PACKAGE]) {
        for ending in endings.clone() {
            let built = format!("{ROOT}/{name}/target/{name}-{VERSION}{ending}");
            workspace::copy(built, in_dist(name, ending))?;
        }
        workspace::copy(format!("{ROOT}/{name}/pom.xml"), in_dist(name, ".pom"))?;
    }
    workspace::copy(format!("{ROOT}/pom.xml"), in_dist("tomlrs-parent", ".pom"))?;
    let installer = workspace::read(format!("{ROOT}/{INSTALLER}"))?;
    let lines =
        installer.split_inclusive('\n').filter(|it| has_javadoc || !it.contains("<javadoc>"));
    workspace::write(workspace::dist().join(INSTALLER), lines.collect::<String>())
}

/// Puts the jars of `dist/` into the local Maven repository, the way the manual says.
pub fn install() -> Result<()> {
    mvn("--quiet -f")?.arg(workspace::dist().join(INSTALLER)).run()
}
