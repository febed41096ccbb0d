//! The C package on one platform.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::cmd::Cmd;
use crate::hosts::c::checks::{Linking, User};
use crate::hosts::c::package::{shared_library_name, shared_library_path};
use crate::hosts::c::strict_c;
use crate::platforms::machines::{self, Machine};
use crate::platforms::platform::OLDEST_GLIBC;
use crate::platforms::{Platform, libraries};
use crate::suite::Suite;
use crate::{binary, workspace};

pub fn check(
    suite: &Suite,
    tarball: &Path,
    cases: &Path,
    platform: Platform,
    machine: Option<&dyn Machine>,
) -> Result<()> {
    let outside = workspace::temp_dir()?;
    let user = User::unpack(tarball, platform, outside.path())?;
    suite.step("the libraries export the header's functions", || user.check_exports());
    suite.step("the library fits the oldest system", || {
        let library = user.prefix.join(shared_library_path(platform));
        if platform.is_macos() {
            let name = binary::install_name(&library)?;
            ensure!(
                name == format!("@rpath/{}", shared_library_name(platform)),
                "the install name is {name}"
            );
        }
        libraries::check(&library, platform, &[])
    });
    let Some(machine) = machine else { return Ok(()) };

    let test = |compiler: Cmd, linking| {
        let tests = machine.start(&user.compile_tests(compiler, linking)?)?;
        suite.with_env(tests.env("TOMLRS_C_CASES", cases).dir(&user.work)).run()
    };
    let compiler = strict_c(machine.c_compiler());
    suite.step("tests with the shared library", || test(compiler.clone(), Linking::Shared));
    suite.read_back_encodings();
    suite.step("tests with the static library", || {
        // musl-gcc borrows the unwinder of glibc's compiler, which calls this during a panic.
        let for_unwinder = platform.is_musl.then_some("-Wl,--defsym=_dl_find_object=0");
        test(compiler.clone().args(for_unwinder), Linking::Archive)
    });
    if platform == Platform::NATIVE {
        suite.step(&format!("tests on glibc {OLDEST_GLIBC}"), || {
            test(machines::with_oldest_glibc(compiler)?, Linking::Shared)
        });
    }
    Ok(())
}
