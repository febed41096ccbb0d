//! Kotlin/Native downloads an LLVM and a sysroot for each target from JetBrains. This takes the
//! compiler from Maven Central, and points it to Debian's LLVM and C libraries.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::hosts::jvm::maven::{ROOT, mvn};
use crate::platforms::ZIG;
use crate::system_packages::{self, SystemPackage};
use crate::{tools, workspace};

const LLVM: &str = "/usr/lib/llvm-19";
const PACKAGES: [SystemPackage; 4] = [
    SystemPackage::new("clang-19", "clang-19"),
    SystemPackage::new("lld-19", "ld.lld-19"),
    SystemPackage::new("llvm-19", "llvm-ar-19"),
    SystemPackage::new("g++", "g++"),
];

pub const CROSS_PACKAGES: [SystemPackage; 3] = [
    SystemPackage::new("libstdc++-12-dev-arm64-cross", "/usr/aarch64-linux-gnu/include/c++/12"),
    // Kotlin's runtime needs `std::thread`, which only the POSIX variant has. The other is installed
    // too, so that it stays the default.
    SystemPackage::new("g++-mingw-w64-x86-64-posix", "x86_64-w64-mingw32-g++-posix"),
    SystemPackage::new("gcc-mingw-w64-x86-64-win32", "x86_64-w64-mingw32-gcc-win32"),
];

/// Gives the compiler's home.
pub fn set_up() -> Result<PathBuf> {
    system_packages::require(&PACKAGES)?;
    let version = kotlin_version()?;
    let folder =
        workspace::made_once(&format!("multiplatform/kotlin-native-{version}"), |folder| {
            assemble_llvm(folder)?;
            unpack_compiler(&version, folder)?;
            point_to_system(&compiler_in(folder, &version), folder)
        })?;
    Ok(compiler_in(&folder, &version))
}

fn kotlin_version() -> Result<String> {
    let pom = workspace::read(format!("{ROOT}/pom.xml"))?;
    let version = pom.split_once("<kotlin.version>").and_then(|(_, rest)| rest.split('<').next());
    Ok(version.context("the pom names no version of Kotlin")?.into())
}

fn compiler_in(folder: &Path, version: &str) -> PathBuf {
    folder.join(format!("kotlin-native-prebuilt-linux-x86_64-{version}"))
}

/// Lays out `llvm` as the compiler expects it.
fn assemble_llvm(folder: &Path) -> Result<()> {
    let link = |target: &Path, name: &str| {
        let link = folder.join(name);
        workspace::create_dir(link.parent().unwrap_or(folder))?;
        Cmd::new("ln").arg("-s").arg(target).arg(link).read().map(drop)
    };
    link(&Path::new(LLVM).join("lib/clang"), "llvm/lib/clang")?;
    for program in workspace::files_in(Path::new(LLVM).join("bin"), "")? {
        if !program.ends_with("clang++") {
            link(&program, &format!("llvm/bin/{}", workspace::file_name(&program)))?;
        }
    }
    // Kotlin's LLVM is a fork whose bitcode clang 19 cannot read. zig's later clang can.
    let pip = Cmd::new(tools::require(tools::PYTHON, "Python 3, with pip")?);
    pip.args(["-m", "pip", "install", "--quiet", ZIG, "--target"]).arg(folder).run()?;
    let zig = workspace::shell_word(&folder.join("ziglang/zig"));
    workspace::write_script(&folder.join("llvm/bin/clang++"), &format!("exec {zig} clang \"$@\"\n"))
}

fn unpack_compiler(version: &str, folder: &Path) -> Result<()> {
    let artifact =
        format!("org.jetbrains.kotlin:kotlin-native-prebuilt:{version}:tar.gz:linux-x86_64");
    let copy =
        mvn("--quiet --non-recursive dependency:copy")?.arg(format!("-Dartifact={artifact}"));
    copy.arg(format!("-DoutputDirectory={}", folder.display())).run()?;
    for tarball in workspace::files_in(folder, ".tar.gz")? {
        workspace::unpack(&tarball, folder)?;
        std::fs::remove_file(tarball)?;
    }
    Ok(())
}

fn point_to_system(compiler: &Path, folder: &Path) -> Result<()> {
    let libgcc = Cmd::new("gcc").arg("-print-libgcc-file-name").read()?;
    let libgcc = libgcc.trim().trim_start_matches('/').trim_end_matches("/libgcc.a");
    // Every program is linked with it, and Debian has none to cross-link with. Ours calls nothing in it.
    workspace::write(folder.join("stubs/libcrypt.a"), "!<arch>\n")?;
    let file = compiler.join("konan/konan.properties");
    // These name a download too, and an empty value does not unset them.
    let properties = workspace::read(&file)?.replace("\nemulator", "\n# emulator");
    let overrides =
        format!(include_str!("konan.properties"), folder = folder.display(), libgcc = libgcc);
    workspace::write(file, properties + "\n" + &overrides)
}
