//! The tests of the C host. All programs are built from the tarball, outside the checkout.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::package::{Package, shared_library_name, shared_library_path};
use super::{cases, cc, cxx, relocation};
use crate::cmd::Cmd;
use crate::demo::SAMPLE;
use crate::platforms::Platform;
use crate::suite::Suite;
use crate::{api, binary, docs, progress, tools, workspace};

const HEADER: &str = "include/tomlrs.h";

/// valgrind runs on neither Windows nor today's macOS.
pub const HAS_VALGRIND: bool = cfg!(target_os = "linux");

/// The most that static linking may add to a stripped program that reads TOML, in bytes.
const READER_SIZE_LIMIT: u64 = 600_000;

pub fn run(suite: &Suite) -> Result<()> {
    suite.step("the header is what cbindgen makes", || {
        let generate = Cmd::cargo("run --quiet --package tomlrs-c-header");
        api::check_file(HEADER, &generate.run_with(|_| true)?.stdout)
    });
    let outside = workspace::temp_dir()?;
    let tarball = Package::build()?.tarball;
    let user = User::unpack(&tarball, Platform::NATIVE, outside.path())?;

    suite.step("the header compiles as C99 and C++17", || user.compile_header());
    suite.step("the libraries export the header's functions alone", || user.check_exports());
    let mut tests = PathBuf::new();
    let compile = || user.compile_tests(cc(), Linking::Shared).map(|program| tests = program);
    if suite.step("the tests compile", compile) {
        suite.step(if HAS_VALGRIND { "tests under valgrind" } else { "tests" }, || {
            let tests = valgrind(&tests)?.env("TOMLRS_C_CASES", cases::export()?).dir(&user.work);
            suite.with_env(tests).run()
        });
        // Only Linux enforces a limit on address space.
        if cfg!(target_os = "linux") {
            let capped =
                Cmd::new("sh").args(["-c", "ulimit -v 524288 && exec \"$0\" limits threads"]);
            suite.run(
                "limits in 512 MB and a minute",
                capped.arg(&tests).time_limit(Duration::from_secs(60)),
            );
        }
    }
    suite.step("examples with pkg-config, shared and static", || user.build_with_pkg_config());
    suite.step("examples with CMake", || user.build_with_cmake());
    if cfg!(unix) {
        suite.step("the package in another place", || relocation::check(&tarball));
    }
    suite.step("examples of the manual", || {
        let blocks = docs::examples(&["docs/c.md", "ffi-c/README.md"], "c")?;
        user.run_examples(&blocks, &docs::examples(&[], "toml")?)
    });
    suite.step("size of static linking", || user.check_size());
    suite.step("clang-format", check_format);
    suite.run("unit tests", Cmd::cargo("test --quiet --package tomlrs-c"));
    suite.clippy("tomlrs-c");
    suite.clippy("tomlrs-c-header");
    Ok(())
}

pub fn valgrind(program: &Path) -> Result<Cmd> {
    if !HAS_VALGRIND {
        return Ok(Cmd::new(program));
    }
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
pub enum Linking {
    Shared,
    /// Our library is static, and the system's are shared.
    Archive,
    FullyStatic,
}

/// Someone who has unpacked the tarball.
pub struct User {
    platform: Platform,
    pub prefix: PathBuf,
    /// Where the programs are built.
    pub work: PathBuf,
}

impl User {
    /// Unpacks the package for `platform` into the empty `folder`.
    pub fn unpack(tarball: &Path, platform: Platform, folder: &Path) -> Result<Self> {
        tools::require_or_install("pkg-config", "pkg-config")?;
        workspace::unpack(tarball, folder)?;
        let (prefix, work) = (folder.join(Package::name(platform)), folder.join("work"));
        workspace::create_dir(&work)?;
        let user = Self { platform, prefix, work };
        user.place_dll_in(&user.work)?;
        Ok(user)
    }

    /// Windows has no run path, and looks for a DLL beside the program.
    fn place_dll_in(&self, folder: &Path) -> Result<()> {
        if self.platform.is_windows() {
            let dll = self.prefix.join(shared_library_path(self.platform));
            workspace::copy(dll, folder.join(shared_library_name(self.platform)))?;
        }
        Ok(())
    }

    pub fn needs_shared_library(&self, program: &Path) -> Result<bool> {
        let name = shared_library_name(self.platform);
        Ok(binary::needed_libraries(program)?.iter().any(|needed| needed.ends_with(&name)))
    }

    fn pkg_config(&self, args: &str) -> Result<Vec<String>> {
        let query =
            Cmd::new("pkg-config").env("PKG_CONFIG_PATH", self.prefix.join("lib/pkgconfig"));
        Ok(query.args(args.split(' ')).read()?.split_whitespace().map(String::from).collect())
    }

    /// Completes a compiler's command, which has its sources, and returns the program.
    fn link(&self, compiler: Cmd, linking: Linking, name: &str) -> Result<PathBuf> {
        let program = self.work.join(self.platform.program(name));
        let compiler = compiler.dir(&self.work).arg("-o").arg(&program);
        let run_path = format!("-Wl,-rpath,{}/lib", self.prefix.display());
        let compiler = match linking {
            Linking::Shared => (compiler.args(self.pkg_config("--cflags --libs tomlrs")?))
                .args((!self.platform.is_windows()).then_some(run_path)),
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

    pub fn check_exports(&self) -> Result<()> {
        let header = workspace::read(self.prefix.join(HEADER))?;
        let code =
            header.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_alphabetic()));
        let code = code.filter(|line| !line.starts_with("typedef"));
        let mut declared: Vec<_> =
            code.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next()).collect();
        declared.sort();
        ensure!(declared.iter().all(|name| name.starts_with("tomlrs_")), "declared: {declared:?}");
        let exported = binary::exports(&self.prefix.join(shared_library_path(self.platform)))?;
        ensure!(exported == declared, "the shared library exports {exported:?}");
        let mut exported = binary::exports(&self.prefix.join("lib/libtoml.a"))?;
        // Elsewhere the archive is cargo's, with Rust's runtime.
        exported.retain(|name| self.platform.is_linux() || name.starts_with("tomlrs_"));
        ensure!(exported == declared, "libtoml.a exports {exported:?}");
        Ok(())
    }

    pub fn compile_tests(&self, compiler: Cmd, linking: Linking) -> Result<PathBuf> {
        self.compile_tests_in(Path::new("ffi-c/tests"), compiler, linking)
    }

    pub fn compile_tests_in(&self, dir: &Path, compiler: Cmd, linking: Linking) -> Result<PathBuf> {
        let compiler = compiler.args(["-g", "-D_XOPEN_SOURCE=700", "-pthread"]);
        self.link(compiler.args(workspace::files_in(dir, ".c")?), linking, "tests")
    }

    /// An example must print something for a good file, explain a bad one, and change neither.
    pub fn run_example(&self, example: Cmd) -> Result<()> {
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

    pub fn build_with_pkg_config(&self) -> Result<()> {
        for source in workspace::files_in(self.example(""), ".c")? {
            let program = self.link(cc().arg(&source), Linking::Shared, "shared")?;
            ensure!(
                self.needs_shared_library(&program)?,
                "the program does not name the library's version"
            );
            self.run_example(valgrind(&program)?)?;
            // macOS has no fully static programs.
            let fully_static = (!self.platform.is_macos()).then_some(Linking::FullyStatic);
            for linking in [Linking::Archive].into_iter().chain(fully_static) {
                let program = self.link(cc().arg(&source), linking, "static")?;
                ensure!(!self.needs_shared_library(&program)?, "the program is not static");
                self.run_example(Cmd::new(program))?;
            }
        }
        Ok(())
    }

    pub fn build_with_cmake(&self) -> Result<()> {
        let cmake = Cmd::new(tools::require_or_install("cmake", "cmake")?).dir(&self.work);
        let prefix = format!("-DCMAKE_PREFIX_PATH={}", self.prefix.display());
        let configure = cmake.clone().args(cfg!(windows).then_some("-GMinGW Makefiles"));
        configure.args(["-B", "build", &prefix, "-S"]).arg(self.example("")).read()?;
        cmake.args(["--build", "build"]).read()?;
        self.place_dll_in(&self.work.join("build"))?;
        for (name, is_shared) in [("edit", true), ("list", true), ("list-static", false)] {
            let program = self.work.join("build").join(self.platform.program(name));
            ensure!(
                self.needs_shared_library(&program)? == is_shared,
                "{name} has the wrong library"
            );
            self.run_example(Cmd::new(program))?;
        }
        Ok(())
    }

    pub fn run_examples(&self, blocks: &[docs::Block], toml: &[docs::Block]) -> Result<()> {
        for block in blocks.iter().filter(|block| block.tags.is_empty()) {
            let folder = workspace::temp_dir()?;
            // A block that opens with "toml NAME.toml" is a file that the examples may read.
            for file in toml {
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

/// Puts the statements of an example that has no `main` into one.
fn as_program(code: &str) -> String {
    if code.contains("int main(") {
        return code.into();
    }
    let usual = ["assert", "inttypes", "stdio", "stdlib", "string", "tomlrs"];
    let includes = usual.map(|name| format!("#include <{name}.h>\n")).concat();
    format!("{includes}int main(void) {{\n{code}}}\n")
}
