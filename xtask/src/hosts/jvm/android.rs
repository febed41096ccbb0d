//! Android cannot run here, so this does to the installed jars what an app's build would.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::maven::{ROOT, SHORT_RUN, classpath_of, java, java_home, mvn};
use crate::cmd::Cmd;
use crate::suite::Suite;
use crate::workspace;

const OLDEST_LEVEL: &str = "26";

/// Classes that name a newer API, which an older Android never reaches. A name includes its nested classes.
const EXEMPT: [(&str, &str); 7] = [
    // It is used only for a class that is a record.
    ("tomlrs", "RecordApi"),
    // `FlatMemory` stands in for these.
    ("tomlrs/portable", "VarHandleMemory"),
    ("com/dylibso/chicory/runtime", "ByteArrayMemory"),
    ("com/dylibso/chicory/runtime", "ByteBufferMemory"),
    // It tries `VarHandle.fullFence`, and catches the error.
    ("com/dylibso/chicory/runtime", "OpcodeImpl"),
    // Our module has no structs, and is never written.
    ("com/dylibso/chicory/wasm/types", "StructType$Builder"),
    ("com/dylibso/chicory/wasm", "WasmWriter"),
];

/// `programs` is the jar of the user's project.
pub fn check(suite: &Suite, programs: &Path) {
    let project = workspace::root().join(ROOT).join("android-check");
    let output = project.join("target");
    let is_dex = suite.step("the jars convert to dex", || {
        workspace::remove_dir(&output)?;
        mvn("--quiet package")?.dir(&project).run()?;
        d8(&project)?.args(["--output", "dex.zip"]).read().map(drop)
    });
    if !is_dex {
        return;
    }
    suite.step(&format!("the jars use only the API of Android {OLDEST_LEVEL}"), || {
        workspace::create_dir(&output.join("desugared"))?;
        d8(&project)?.args(["--classfile", "--output", "desugared"]).read()?;
        remove_exempt(&output.join("desugared"))?;
        mvn("--quiet animal-sniffer:check")?.dir(&project).run()
    });
    suite.step("Java and Kotlin run on both engines after R8, by the jars' own rules", || {
        let r8 = tool(&project, "R8")?.args(["--classfile", "--output", "shrunk.jar"]);
        r8.args(["--pg-conf", "../app.pro"]).arg(programs).args(jars(&project)?).read()?;
        let app = java(&[output.join("shrunk.jar")])?.args(SHORT_RUN);
        let run = |engine| app.clone().args([engine, "FromJava"]).run();
        ["-Dtomlrs.engine=native", "-Dtomlrs.engine=portable"].into_iter().try_for_each(run)?;
        ["Shrunk", "example.Beans"].into_iter().try_for_each(|main| app.clone().arg(main).run())
    });
}

fn tool(project: &Path, name: &str) -> Result<Cmd> {
    let output = project.join("target");
    let java = java(&[output.join("r8.jar")])?.args(SHORT_RUN).dir(output);
    Ok(java.arg(format!("com.android.tools.r8.{name}")).arg("--lib").arg(java_home()?))
}

fn jars(project: &Path) -> Result<Vec<PathBuf>> {
    Ok(classpath_of(project)?.split_off(1))
}

/// D8 on our jars and Chicory's. Kotlin's own libraries are made for Android.
fn d8(project: &Path) -> Result<Cmd> {
    let d8 = tool(project, "D8")?.args(["--min-api", OLDEST_LEVEL]);
    Ok(jars(project)?.into_iter().fold(d8, |d8, jar| {
        d8.args(workspace::file_name(&jar).starts_with("kotlin").then_some("--classpath")).arg(jar)
    }))
}

fn remove_exempt(classes: &Path) -> Result<()> {
    for (package, name) in EXEMPT {
        for file in workspace::files_in(classes.join(package), ".class")? {
            let file_name = workspace::file_name(&file);
            if file_name.strip_prefix(name).is_some_and(|rest| rest.starts_with(['.', '$'])) {
                std::fs::remove_file(file)?;
            }
        }
    }
    Ok(())
}
