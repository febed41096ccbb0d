//! The tests of the C host. All programs are built from the tarball, outside the checkout.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::package::{MAJOR, Package, exports};
use super::{cases, cc, cxx};
use crate::cmd::Cmd;
use crate::demo::SAMPLE;
use crate::suite::Suite;
use crate::{api, docs, progress, tools, workspace};

const HEADER: &str = "include/tomlrs.h";

/// The most that static linking may add to a stripped program that reads TOML, in bytes.
const READER_SIZE_LIMIT: u64 = 600_000;

pub fn run(suite: &Suite) -> Result<()> {
    suite.step("the header is what cbindgen makes", || {
        let generate = Cmd::cargo("run --quiet --package tomlrs-c-header");
        api::check_file(HEADER, &generate.run_with(|_| true)?.stdout)
    });
    let outside = workspace::temp_dir()?;
    workspace::unpack(&Package::build()?.tarball, outside.path())?;
    let user =
        User { prefix: outside.path().join(Package::name()), work: outside.path().join("work") };
    workspace::create_dir(&user.work)?;
    tools::require_or_install("pkg-config", "pkg-config")?;

    suite.step("the header compiles as C99 and C++17", || user.compile_header());
    suite.step("the libraries export the header's functions alone", || user.check_exports());
    let mut tests = PathBuf::new();
    if suite.step("the tests compile", || user.compile_tests().map(|program| tests = program)) {
        suite.step("tests under valgrind", || {
            let tests = valgrind(&tests)?.env("TOMLRS_C_CASES", cases::export()?).dir(&user.work);
            suite.with_env(tests).run()
        });
        let capped = Cmd::new("sh").args(["-c", "ulimit -v 524288 && exec \"$0\" limits threads"]);
        suite.run(
            "limits in 512 MB and a minute",
            capped.arg(&tests).time_limit(Duration::from_secs(60)),
        );
    }
    suite.step("examples with pkg-config, shared and static", || user.build_with_pkg_config());
    suite.step("examples with CMake", || user.build_with_cmake());
    suite.step("examples of the manual", || user.run_manual());
    suite.step("size of static linking", || user.check_size());
    suite.step("clang-format", check_format);
    suite.run("unit tests", Cmd::cargo("test --quiet --package tomlrs-c"));
    suite.clippy("tomlrs-c");
    suite.clippy("tomlrs-c-header");
    Ok(())
}

fn valgrind(program: &Path) -> Result<Cmd> {
    let flags = "--quiet --error-exitcode=99 --leak-check=full --errors-for-leak-kinds=all --show-leak-kinds=all";
    Ok(Cmd::new(tools::require_or_install("valgrind", "valgrind")?)
        .args(flags.split(' '))
        .arg(program))
}

fn check_format() -> Result<()> {
    let mut sources = Vec::new();
    for folder in ["bench", "demo", "examples", "tests"] {
        for suffix in [".c", ".h", ".cpp"] {
            sources.extend(workspace::files_in(format!("ffi-c/{folder}"), suffix)?);
        }
    }
    let clang_format = tools::require_or_install("clang-format", "clang-format")?;
    Cmd::new(clang_format).args(["--dry-run", "--Werror"]).args(sources).read().map(drop)
}

#[derive(Clone, Copy)]
enum Linking {
    Shared,
    /// Our library is static, and the system's are shared.
    Archive,
    FullyStatic,
}

/// Someone who has unpacked the tarball.
struct User {
    prefix: PathBuf,
    work: PathBuf,
}

impl User {
    fn pkg_config(&self, args: &str) -> Result<Vec<String>> {
        let query =
            Cmd::new("pkg-config").env("PKG_CONFIG_PATH", self.prefix.join("lib/pkgconfig"));
        Ok(query.args(args.split(' ')).read()?.split_whitespace().map(String::from).collect())
    }

    /// Completes a compiler's command, which has its sources, and returns the program.
    fn link(&self, compiler: Cmd, linking: Linking, name: &str) -> Result<PathBuf> {
        let program = self.work.join(name);
        let compiler = compiler.dir(&self.work).arg("-o").arg(&program);
        let compiler = match linking {
            Linking::Shared => (compiler.args(self.pkg_config("--cflags --libs tomlrs")?))
                .arg(format!("-Wl,-rpath,{}/lib", self.prefix.display())),
            Linking::Archive => compiler.args(self.pkg_config("--cflags --libs tomlrs-static")?),
            Linking::FullyStatic => {
                compiler.arg("-static").args(self.pkg_config("--static --cflags --libs tomlrs")?)
            }
        };
        compiler.read().map(|_| program)
    }

    fn example(&self, name: &str) -> PathBuf {
        self.prefix.join("examples").join(name)
    }

    fn compile_header(&self) -> Result<()> {
        let source = self.work.join("header.c");
        let main = "int main(void) { return !tomlrs_version(); }";
        workspace::write(&source, format!("#include <tomlrs.h>\n#include <tomlrs.h>\n{main}\n"))?;
        for compiler in [cc().arg("-Wstrict-prototypes"), cxx()?.args(["-x", "c++"])] {
            Cmd::new(self.link(compiler.arg(&source), Linking::Shared, "header")?).read()?;
        }
        Ok(())
    }

    fn check_exports(&self) -> Result<()> {
        let header = workspace::read(self.prefix.join(HEADER))?;
        let code =
            header.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_alphabetic()));
        let mut declared: Vec<_> =
            code.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next()).collect();
        declared.sort();
        ensure!(declared.iter().all(|name| name.starts_with("tomlrs_")), "declared: {declared:?}");
        for library in ["libtoml.so", "libtoml.a"] {
            let exported = exports(&self.prefix.join("lib").join(library))?;
            ensure!(exported == declared, "{library} exports {exported:?}");
        }
        Ok(())
    }

    fn compile_tests(&self) -> Result<PathBuf> {
        let compiler = cc().args(["-g", "-D_XOPEN_SOURCE=700", "-pthread"]);
        self.link(
            compiler.args(workspace::files_in("ffi-c/tests", ".c")?),
            Linking::Shared,
            "tests",
        )
    }

    /// An example must print something for a good file, explain a bad one, and change neither.
    fn run_example(&self, example: Cmd) -> Result<()> {
        let (file, sample) = (self.work.join("input.toml"), workspace::read(SAMPLE)?);
        let example = example.arg(&file).env_remove("LD_LIBRARY_PATH");
        workspace::write(&file, &sample)?;
        ensure!(example.read()?.contains("Harbour roof"), "`{example}` does not show the data");
        ensure!(workspace::read(&file)? == sample, "`{example}` changes its file");
        workspace::write(&file, "a = 1\na = 2\n")?;
        let refusal = example.output()?;
        let is_explained = refusal.status.code() == Some(1) && refusal.stderr.contains("line 2");
        ensure!(is_explained, "`{example}` on a bad file: {}\n{}", refusal.status, refusal.stderr);
        Ok(())
    }

    fn build_with_pkg_config(&self) -> Result<()> {
        for source in workspace::files_in(self.example(""), ".c")? {
            let program = self.link(cc().arg(&source), Linking::Shared, "shared")?;
            ensure!(
                needs_shared_library(&program)?,
                "the program does not name the library's version"
            );
            self.run_example(valgrind(&program)?)?;
            for linking in [Linking::Archive, Linking::FullyStatic] {
                let program = self.link(cc().arg(&source), linking, "static")?;
                ensure!(!needs_shared_library(&program)?, "the program is not static");
                self.run_example(Cmd::new(program))?;
            }
        }
        Ok(())
    }

    fn build_with_cmake(&self) -> Result<()> {
        let cmake = Cmd::new(tools::require_or_install("cmake", "cmake")?).dir(&self.work);
        let prefix = format!("-DCMAKE_PREFIX_PATH={}", self.prefix.display());
        cmake.clone().args(["-B", "build", &prefix, "-S"]).arg(self.example("")).read()?;
        cmake.args(["--build", "build"]).read()?;
        for (name, is_shared) in [("edit", true), ("list", true), ("list-static", false)] {
            let program = self.work.join("build").join(name);
            ensure!(needs_shared_library(&program)? == is_shared, "{name} has the wrong library");
            self.run_example(Cmd::new(program))?;
        }
        Ok(())
    }

    fn run_manual(&self) -> Result<()> {
        let blocks = docs::examples(&["docs/c.md", "ffi-c/README.md"], "c")?;
        for block in blocks.iter().filter(|block| block.tags.is_empty()) {
            let folder = workspace::temp_dir()?;
            // A block that opens with "toml NAME.toml" is a file that the examples may read.
            for file in docs::examples(&[], "toml")? {
                for name in file.tags.iter().filter(|tag| tag.ends_with(".toml")) {
                    workspace::write(folder.path().join(name), &file.code)?;
                }
            }
            let source = folder.path().join(format!("{}.c", block.name));
            workspace::write(&source, as_program(&block.code))?;
            let program = self.link(cc().arg(&source), Linking::Shared, "manual")?;
            valgrind(&program)?.dir(folder.path()).read().with_context(|| block.name.clone())?;
        }
        Ok(())
    }

    fn check_size(&self) -> Result<()> {
        let added_by_archive = |name: &str| {
            let size = |linking| {
                let program =
                    self.link(cc().args(["-Os", "-s"]).arg(self.example(name)), linking, "size")?;
                anyhow::Ok(program.metadata()?.len())
            };
            let added = size(Linking::Archive)? - size(Linking::Shared)?;
            progress::say(format_args!("static linking adds {} kB to {name}", added / 1000));
            anyhow::Ok(added)
        };
        added_by_archive("update.c")?;
        ensure!(
            added_by_archive("list.c")? < READER_SIZE_LIMIT,
            "the limit is {READER_SIZE_LIMIT} bytes"
        );
        Ok(())
    }
}

fn needs_shared_library(program: &Path) -> Result<bool> {
    let needed = Cmd::new("readelf").arg("--dynamic").arg(program).read()?;
    Ok(needed.contains(&format!("[libtoml.so.{MAJOR}]")))
}

/// Puts the statements of an example that has no `main` into one.
fn as_program(code: &str) -> String {
    if code.contains("int main(") {
        return code.into();
    }
    let usual = ["assert", "inttypes", "stdio", "stdlib", "string", "tomlrs"];
    let includes = usual.map(|name| format!("#include <{name}.h>\n")).concat();
    format!("{includes}int main(void) {{\n{code}}}\n")
}
