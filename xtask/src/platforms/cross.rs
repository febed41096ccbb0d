//! Toolchains for the released platforms. zig links for Linux, because it knows the symbols of old
//! glibcs, and MinGW for Windows. For macOS, zig's list of system symbols stands in for Apple's SDK.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};

use super::lanes::lane;
use super::platform::{OLDEST_GLIBC, OLDEST_MACOS};
use super::{Platform, Toolchain};
use crate::cmd::Cmd;
use crate::hosts::python::environment::{Environment, Tools};
use crate::system_packages::SystemPackage;
use crate::{progress, tools, workspace};

pub const ZIG: &str = "ziglang==0.17.1";
/// cargo-zigbuild translates the options that rustc gives a linker into zig's.
const ZIG_PACKAGES: [&str; 2] = [ZIG, "cargo-zigbuild==0.24.1"];
pub const MINGW_GCC: &str = "x86_64-w64-mingw32-gcc";

/// What building for `platform` needs from the system.
pub fn system_package(platform: Platform) -> Option<SystemPackage> {
    match (platform.os, platform.arch) {
        ("windows", _) => Some(SystemPackage::new("gcc-mingw-w64-x86-64-win32", MINGW_GCC)),
        ("linux", "aarch64") => {
            Some(SystemPackage::new("binutils-aarch64-linux-gnu", "aarch64-linux-gnu-ld"))
        }
        ("linux", _) => {
            Some(SystemPackage::new("binutils-x86-64-linux-gnu", "x86_64-linux-gnu-ld"))
        }
        _ => None,
    }
}

pub fn toolchains(platforms: &[Platform], python: &Tools) -> Result<Vec<Toolchain>> {
    let zig = Environment::create(&python.interpreter, &workspace::cache("platforms/zig")?)?;
    python.install(&zig).args(ZIG_PACKAGES).run()?;
    add_rust_targets(platforms)?;
    platforms.iter().map(|platform| toolchain(*platform, &zig)).collect()
}

/// Asks rustup for the standard libraries that are missing, or else for their source.
fn add_rust_targets(platforms: &[Platform]) -> Result<()> {
    let mut missing = Vec::new();
    for target in platforms.iter().map(|platform| platform.rust_target()) {
        if !tools::has_rust_target(&target)? {
            missing.push(target);
        }
    }
    // Without a network rustup takes long to give up, so it is asked only once.
    let gave_up = workspace::cache("platforms")?.join("rustup-gave-up.txt");
    if missing.is_empty() || gave_up.exists() {
        return Ok(());
    }
    let add = Cmd::new("rustup").args(["target", "add"]).args(missing);
    if let Err(error) = add.time_limit(Duration::from_secs(300)).run() {
        ensure!(tools::has_or_adds_rust_source()?, "{error:#}\nand Rust's source is missing too");
        progress::say("rustup adds no targets; building their standard libraries from source");
        workspace::write(gave_up, format!("{error:#}\n"))?;
    }
    Ok(())
}

fn toolchain(platform: Platform, zig: &Environment) -> Result<Toolchain> {
    let target = platform.rust_target();
    let linker = match platform.os {
        "windows" => MINGW_GCC.into(),
        "macos" => macos_linker(platform, zig)?,
        _ => linux_linker(platform, zig)?,
    };
    // As a flag, since cargo would use a target's linker for build scripts too.
    let mut flags = format!("-Clinker={}", linker.display());
    if platform.is_musl {
        // Rust makes no shared library with a static C library.
        flags += "\x1f-Ctarget-feature=-crt-static";
    }
    let mut variables = vec![("CARGO_ENCODED_RUSTFLAGS", flags)];
    if platform.is_macos() {
        variables.push(("MACOSX_DEPLOYMENT_TARGET", OLDEST_MACOS.into()));
        variables.push(("SDKROOT", macos_sdk(zig)?.display().to_string()));
    }
    if !tools::has_rust_target(&target)? {
        variables.push(("RUSTC_BOOTSTRAP", "1".into()));
        variables.push(("CARGO_UNSTABLE_BUILD_STD", "std,panic_unwind".into()));
    }
    Ok(Toolchain {
        platform,
        target: Some(target),
        target_dir: workspace::target().join("cross").join(lane(platform)),
        variables,
        binutils_prefix: format!("{}-linux-gnu-", platform.arch),
    })
}

/// One script for cargo and maturin. Left to themselves, each would name a linker of its own and
/// rebuild all that the other had built.
fn linux_linker(platform: Platform, zig: &Environment) -> Result<PathBuf> {
    let libc = if platform.is_musl { "musl".into() } else { format!("gnu.{OLDEST_GLIBC}") };
    let command = format!(
        r#"CARGO_ZIGBUILD_PYTHON_PATH="$here/python" "$here/cargo-zigbuild" zig cc -- -g -fno-sanitize=all -target {}-linux-{libc}"#,
        platform.arch
    );
    if platform.is_musl {
        return linker_script(platform, zig, &command);
    }
    // zig would link an unwinder of its own into the library. glibc ends a thread with libgcc's,
    // as Python does to daemon threads at exit, and the two crash on each other's data.
    let unwinder = workspace::made_once(&format!("platforms/libgcc-{platform}"), |folder| {
        let compile = Cmd::new(linker_script(platform, zig, &command)?);
        let compile =
            compile.args(["-shared", "-Wl,-soname,libgcc_s.so.1", "xtask/data/libgcc_s.c"]);
        compile.arg("-o").arg(folder.join("unwinder.so")).run()
    })?;
    let unwinder = workspace::shell_word(&unwinder.join("unwinder.so"));
    let replace =
        format!(r#"for a; do shift; [ "$a" = -lgcc_s ] && a={unwinder}; set -- "$@" "$a"; done"#);
    linker_script(platform, zig, &format!("{replace}\n{command}"))
}

/// zig's own linker ignores the list of names to export, so its clang is made to call Rust's lld.
fn macos_linker(platform: Platform, zig: &Environment) -> Result<PathBuf> {
    let lld = tools::ask_rustc("target-libdir")?.with_file_name("bin").join("gcc-ld/ld64.lld");
    let lld = tools::find(lld).map_or_else(|| tools::require("ld64.lld", "lld"), Ok)?;
    let command = format!(
        r#""$here/python" -m ziglang clang --target={} -fuse-ld=lld --ld-path={}"#,
        platform.rust_target(),
        workspace::shell_word(&lld)
    );
    linker_script(platform, zig, &command)
}

/// A script that runs `command` with its arguments. `$here` is the folder of zig's programs.
fn linker_script(platform: Platform, zig: &Environment, command: &str) -> Result<PathBuf> {
    let script = zig.executable().with_file_name(format!("{platform}-linker"));
    workspace::write_script(&script, &format!("here=$(dirname \"$0\")\n{command} \"$@\"\n"))?;
    Ok(script)
}

/// As much of an SDK as linking needs. rustc also asks for iconv, but calls nothing in it.
fn macos_sdk(zig: &Environment) -> Result<PathBuf> {
    let folder = zig.python().args(["-c", "import ziglang; print(ziglang.__path__[0])"]).read()?;
    let symbols = workspace::read(Path::new(folder.trim()).join("lib/libc/darwin/libSystem.tbd"))?;
    // lld refuses a file that names this variant of the processor, which it does not know yet.
    let symbols = symbols.replace("arm64e.x1-", "arm64-");
    let sdk = workspace::cache("platforms/MacOSX.sdk")?;
    for library in ["System", "c", "m", "iconv"] {
        workspace::write(sdk.join(format!("usr/lib/lib{library}.tbd")), &symbols)?;
    }
    Ok(sdk)
}
