//! The package is found and linked wherever it is moved.

use std::path::Path;

use anyhow::{Result, ensure};

use super::checks::User;
use super::package::Package;
use crate::cmd::Cmd;
use crate::platforms::Platform;
use crate::tools;
use crate::workspace::{self, VERSION};

/// Unpacks it under a name with a space, and lets CMake find it through a link to its `lib`.
pub fn check(tarball: &Path) -> Result<()> {
    let outside = workspace::temp_dir()?;
    let folder = outside.path().join("my libs");
    workspace::create_dir(&folder)?;
    let user = User::unpack(tarball, Platform::NATIVE, &folder)?;
    let in_work = |program: Cmd| {
        program.dir(&user.work).env("PKG_CONFIG_PATH", user.prefix.join("lib/pkgconfig"))
    };
    let example = user.prefix.join("examples/list.c");

    for name in ["tomlrs", "tomlrs-static"] {
        let script = format!("eval \"cc \\\"\\$0\\\" $(pkg-config --cflags --libs {name})\"");
        in_work(Cmd::new("sh").args(["-c", &script]).arg(&example)).read()?;
    }

    let lib = Path::new("my libs").join(Package::name(Platform::NATIVE)).join("lib");
    Cmd::new("ln").arg("-s").arg(lib).arg("lib").dir(outside.path()).read()?;
    let cmake = in_work(Cmd::new(tools::require_or_install("cmake", "cmake")?));
    let configure = cmake.clone().args([
        format!("-DCMAKE_PREFIX_PATH={}", outside.path().display()),
        format!("-DEXAMPLE={}", example.display()),
        format!("-DVERSION={VERSION}"),
    ]);
    configure
        .args(["-B", "build", "-S"])
        .arg(workspace::root().join("ffi-c/tests/consumer"))
        .read()?;
    cmake.args(["--build", "build"]).read()?;
    for (name, is_shared) in [("by-cmake", true), ("by-pkg-config", false)] {
        let program = user.work.join("build").join(name);
        ensure!(user.needs_shared_library(&program)? == is_shared, "{name} has the wrong library");
        user.run_example(Cmd::new(program))?;
    }
    Ok(())
}
