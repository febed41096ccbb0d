//! A Maven project outside the checkout that uses the installed jars and runs the manual's examples.

use std::path::Path;

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::build::PACKAGES;
use super::maven::{ROOT, SHORT_RUN, classpath_of, java, mvn};
use crate::api;
use crate::cmd::Cmd;
use crate::docs::{self, Block};
use crate::suite::Suite;
use crate::workspace::{self, VERSION};

/// A line of a Kotlin example that starts with one of these is not a statement.
const DECLARATIONS: [&str; 14] = [
    "@",
    "import ",
    "class ",
    "data ",
    "enum ",
    "sealed ",
    "object ",
    "interface ",
    "fun ",
    "value ",
    "typealias ",
    "abstract ",
    "open ",
    "private ",
];

/// Returns the project, if it builds.
pub fn run(suite: &Suite) -> Option<TempDir> {
    let mut built = None;
    suite.step("a project outside the checkout builds", || {
        let project = workspace::temp_dir()?;
        workspace::copy(format!("{ROOT}/install-check"), project.path())?;
        let readme = format!("{ROOT}/README.md");
        let pages = ["docs/jvm.md", "docs/kotlin.md", "docs/kotlin-moving.md", &readme];
        let kotlin = docs::examples(&pages[1..], "kotlin")?;
        let examples = add_examples(project.path(), kotlin, docs::examples(&pages[..1], "java")?)?;
        mvn("--quiet package")?.dir(project.path()).run()?;
        let java = java(&classpath_of(project.path())?)?.args(SHORT_RUN).arg("-enableassertions");
        built = Some((project, examples, java));
        Ok(())
    });
    let (project, examples, with_jars) = built?;

    suite.run("Java with plain jars", with_jars.clone().arg("FromJava"));
    suite.step("Java with a shaded jar that moves the package, on both engines", || {
        let shaded = java(&[project.path().join("target/shaded.jar")])?.args(SHORT_RUN);
        let run = |engine| shaded.clone().args([engine, "FromJava"]).run();
        ["-Dtomlrs.engine=native", "-Dtomlrs.engine=portable"].into_iter().try_for_each(run)
    });
    suite.step(&format!("{} examples of the manual", examples.len()), || {
        run_examples(&with_jars, &examples)
    });
    suite.step("public surface", || {
        let jars = PACKAGES.map(|name| workspace::dist().join(format!("{name}-{VERSION}.jar")));
        api::check("jvm", &with_jars.clone().arg("Surface").args(jars).read()?)
    });
    Some(project)
}

/// Runs each main class in a folder of its own.
pub fn run_examples(java: &Cmd, classes: &[String]) -> Result<()> {
    classes.iter().try_for_each(|class| {
        let folder = workspace::temp_dir()?;
        let example = java.clone().arg(class).dir(folder.path());
        example.read().map(drop).with_context(|| format!("the example {class}"))
    })
}

/// Writes each example as a program, and returns their main classes.
pub fn add_examples(project: &Path, kotlin: Vec<Block>, java: Vec<Block>) -> Result<Vec<String>> {
    let runnable = |blocks: Vec<Block>| blocks.into_iter().filter(|block| block.tags.is_empty());
    let mut classes = Vec::new();
    for Block { name, code, .. } in runnable(kotlin) {
        let program = format!("package {name}\n{}", kotlin_program(&code));
        workspace::write(project.join(format!("src/main/kotlin/{name}/Main.kt")), program)?;
        classes.push(format!("{name}.MainKt"));
    }
    for Block { name, code, .. } in runnable(java) {
        let program = format!("package {name};\n{}", java_program(&code));
        workspace::write(project.join(format!("src/main/java/{name}/Main.java")), program)?;
        classes.push(format!("{name}.Main"));
    }
    Ok(classes)
}

/// Moves the statements of an example that has no `main` into one.
fn kotlin_program(code: &str) -> String {
    if code.contains("fun main(") {
        return code.into();
    }
    let (mut declarations, mut statements) = (String::new(), String::new());
    let (mut declaring, mut in_raw_string) = (false, false);
    for line in code.split_inclusive('\n') {
        if !in_raw_string && !line.starts_with([' ', ')', '}', '\n']) {
            declaring = DECLARATIONS.iter().any(|start| line.starts_with(start));
        }
        in_raw_string ^= line.matches("\"\"\"").count() % 2 == 1;
        if declaring { &mut declarations } else { &mut statements }.push_str(line);
    }
    format!("{declarations}\nfun main() {{\n{statements}}}\n")
}

/// A sealed type and its records, each on one line, cannot be local to `main`.
fn java_program(code: &str) -> String {
    let (imports, rest): (String, String) =
        code.split_inclusive('\n').partition(|line| line.starts_with("import "));
    let (types, statements): (String, String) =
        rest.split_inclusive('\n').partition(|line| line.ends_with(" {}\n"));
    let main = "public static void main(String[] arguments) throws Exception";
    format!("{imports}public final class Main {{\n{types}{main} {{\n{statements}}}\n}}\n")
}

#[cfg(test)]
mod tests {
    #[test]
    fn statements_move_into_main_with_their_raw_strings() {
        let code =
            "import a.b\nval t = \"\"\"\nvalue = 1\n\"\"\"\nclass C(\n    val n: Int,\n)\nf(t)\n";
        let program = "import a.b\nclass C(\n    val n: Int,\n)\n\n\
                       fun main() {\nval t = \"\"\"\nvalue = 1\n\"\"\"\nf(t)\n}\n";
        assert_eq!(super::kotlin_program(code), program);
    }
}
