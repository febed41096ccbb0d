//! The release's C programs, compiled with its header and linked with today's libraries.

use anyhow::{Result, ensure};

use super::Release;
use crate::hosts::c::checks::{self, Linking, User};
use crate::hosts::c::package::{Package, shared_library_name};
use crate::hosts::c::{cases, strict_c};
use crate::platforms::Platform;
use crate::suite::Suite;
use crate::{tools, workspace};

/// What a program that was linked with the release asks for, on Linux, macOS and Windows.
const LIBRARY_NAMES: [&str; 3] = ["libtoml.so.0", "libtoml.0.dylib", "toml.dll"];

pub fn test(suite: &Suite, release: &Release) -> Result<()> {
    let name = shared_library_name(Platform::NATIVE);
    ensure!(LIBRARY_NAMES.contains(&&*name), "the shared library is now {name}");
    let outside = workspace::temp_dir()?;
    let user = User::unpack(&Package::build()?.tarball, Platform::NATIVE, outside.path())?;
    for (folder, in_package) in [("include", "include"), ("ffi-c/examples", "examples")] {
        workspace::remove_dir(user.prefix.join(in_package))?;
        workspace::copy(release.path(folder), user.prefix.join(in_package))?;
    }
    suite.step("examples with pkg-config, shared and static", || user.build_with_pkg_config());
    suite.step("examples with CMake", || user.build_with_cmake());
    suite.step("examples of the manual", || {
        user.run_examples(&release.examples("c")?, &release.examples("toml")?)
    });
    suite.step("tests", || {
        let sources = release.path("ffi-c/tests");
        let program = user.compile_tests_in(&sources, strict_c(tools::CC), Linking::Shared)?;
        let cases = cases::export_from(&release.root)?;
        let tests = checks::valgrind(&program)?.env("TOMLRS_C_CASES", cases).dir(&user.work);
        let (failures, output) = release.run(suite, tests, failed_check)?;
        // It prints only its first failures, and no tally if it gives up.
        let printed = output.stdout.lines().filter_map(failed_check).count();
        let is_whole = output.stdout.ends_with(&format!(" checks, {printed} failed\n"));
        ensure!(is_whole, "not all failures are named\n{}", output.stdout);
        release.differences.compare("c", &failures, &output.stdout)
    });
    Ok(())
}

/// `files.c:12: [case]` from `/path/files.c:12: [case] condition`.
fn failed_check(line: &str) -> Option<String> {
    let (place, rest) = line.split_once(": [").filter(|(place, _)| place.contains(".c:"))?;
    Some(format!("{}: [{}]", place.rsplit(['/', '\\']).next()?, rest.split_once("] ")?.0))
}
