//! Kotlin/Native downloads an LLVM and a sysroot from JetBrains. A machine that reaches only package
//! registries takes the compiler from Maven Central, and points it to Debian's LLVM and C library.

use std::net::ToSocketAddrs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::cmd::Cmd;
use crate::hosts::jvm::maven::{ROOT, mvn};
use crate::platforms::ZIG;
use crate::system_packages::{self, SystemPackage};
use crate::{progress, tools, workspace};

const CHOICE: &str = "TOMLRS_NATIVE_TOOLS";
const DOWNLOAD_SERVER: (&str, u16) = ("download.jetbrains.com", 443);

const LLVM: &str = "/usr/lib/llvm-19";
const LIBCLANG: &str = "/usr/lib/x86_64-linux-gnu/libclang-19.so.19";
const PACKAGES: [SystemPackage; 4] = [
    SystemPackage::new("clang-19", "clang-19"),
    SystemPackage::new("lld-19", "ld.lld-19"),
    SystemPackage::new("llvm-19", "llvm-ar-19"),
    SystemPackage::new("g++", "g++"),
];

/// Leaves `gradle` as it is where Kotlin/Native can download its own tools.
pub fn configure(gradle: Cmd) -> Result<Cmd> {
    let can_download = match std::env::var(CHOICE).ok().as_deref() {
        None => DOWNLOAD_SERVER.to_socket_addrs().is_ok(),
        Some("download") => true,
        Some("system") => false,
        Some(other) => bail!("{CHOICE} must be download or system, not {other}"),
    };
    if can_download {
        return Ok(gradle);
    }
    progress::say("Kotlin/Native will use the system's LLVM and C library");
    system_packages::require(&PACKAGES)?;
    let version = kotlin_version()?;
    let folder = workspace::made_once(&format!("multiplatform/native-{version}"), |folder| {
        assemble_llvm(folder)?;
        unpack_compiler(&version, folder)
    })?;
    Ok(gradle
        .arg(format!("-Pkotlin.native.home={}", compiler_in(&folder, &version).display()))
        .env("LD_LIBRARY_PATH", folder.join("libraries"))
        .env("C_INCLUDE_PATH", "/usr/include/x86_64-linux-gnu"))
}

fn kotlin_version() -> Result<String> {
    let pom = workspace::read(format!("{ROOT}/pom.xml"))?;
    let version = pom.split_once("<kotlin.version>").and_then(|(_, rest)| rest.split('<').next());
    Ok(version.context("the pom names no version of Kotlin")?.into())
}

fn compiler_in(folder: &Path, version: &str) -> PathBuf {
    folder.join(format!("kotlin-native-prebuilt-linux-x86_64-{version}"))
}

/// Lays out `llvm` as the compiler expects it, and `libraries` for the dynamic loader.
fn assemble_llvm(folder: &Path) -> Result<()> {
    let link = |target: &Path, name: &str| {
        let link = folder.join(name);
        workspace::create_dir(link.parent().unwrap_or(folder))?;
        Cmd::new("ln").arg("-s").arg(target).arg(link).read().map(drop)
    };
    link(Path::new(LIBCLANG), "libraries/libclang.so.19.1")?;
    link(Path::new(LIBCLANG), "llvm/lib/libclang.so")?;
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
    let libgcc = Cmd::new("gcc").arg("-print-libgcc-file-name").read()?;
    let libgcc = libgcc.trim().trim_start_matches('/').trim_end_matches("/libgcc.a");
    let file = compiler_in(folder, version).join("konan/konan.properties");
    let (properties, llvm) = (workspace::read(&file)?, folder.join("llvm"));
    let overrides = format!(
        "
airplaneMode=true
dependencies.linux_x64=
llvmHome.linux_x64={}
libffiDir.linux_x64=/usr
gccToolchain.linux_x64=/usr
targetToolchain.linux_x64=/usr
targetSysRoot.linux_x64=/
libGcc.linux_x64={libgcc}
crtFilesLocation.linux_x64=usr/lib/x86_64-linux-gnu
abiSpecificLibraries.linux_x64=usr/lib/x86_64-linux-gnu lib/x86_64-linux-gnu
",
        llvm.display()
    );
    workspace::write(file, properties + &overrides)
}
