//! What can be told of a shared library without running it.

use std::path::Path;

use anyhow::{Result, ensure};

use super::Platform;
use super::platform::{OLDEST_GLIBC, OLDEST_MACOS};
use crate::binary;

/// Checks that `library` is for the processor of `platform`, needs nothing that its oldest
/// supported system lacks, and exports each of `entry_points`.
pub fn check(library: &Path, platform: Platform, entry_points: &[&str]) -> Result<()> {
    let processor = binary::processor(library)?;
    ensure!(processor == platform.arch, "the library is for {processor}");

    let exports = binary::exports(library)?;
    for name in entry_points {
        ensure!(exports.iter().any(|export| export == name), "{name} is not among {exports:?}");
    }
    let needed = binary::needed_libraries(library)?;
    for name in &needed {
        ensure!(is_always_present(name, platform), "the library needs {name}");
    }
    let has_system_unwinder = needed.iter().any(|name| name.starts_with("libgcc_s"));
    ensure!(has_system_unwinder || !platform.has_glibc(), "the library has an unwinder of its own");
    for version in binary::needed_symbol_versions(library)? {
        ensure!(
            platform.has_glibc() && is_in_oldest_glibc(&version),
            "the library needs {version}"
        );
    }
    if platform.is_macos() {
        let oldest = binary::oldest_macos(library)?;
        ensure!(oldest == OLDEST_MACOS, "the library needs macOS {oldest}");
        let name = binary::install_name(library)?;
        ensure!(name.starts_with("@rpath/"), "the install name is {name}");
    }
    Ok(())
}

fn is_always_present(library: &str, platform: Platform) -> bool {
    let beginnings: &[&str] = match platform.os {
        "macos" => &["/usr/lib/"],
        // An extension module also needs the interpreter that has loaded it.
        "windows" => &[
            "advapi32.",
            "api-ms-win-",
            "bcryptprimitives.",
            "kernel32.",
            "msvcrt.",
            "ntdll.",
            "python3",
            "userenv.",
            "ws2_32.",
        ],
        _ if platform.is_musl => &["libc.so"],
        _ => &[
            "ld-linux-",
            "libc.so.6",
            "libdl.so.2",
            "libgcc_s.so.1",
            "libm.so.6",
            "libpthread.so.0",
        ],
    };
    beginnings.iter().any(|beginning| library.to_lowercase().starts_with(beginning))
}

fn is_in_oldest_glibc(symbol_version: &str) -> bool {
    let numbers =
        |version: &str| version.split('.').map(|n| n.parse().ok()).collect::<Option<Vec<u32>>>();
    let version = symbol_version.strip_prefix("GLIBC_").and_then(numbers);
    version.is_some() && version <= numbers(OLDEST_GLIBC)
}

#[cfg(test)]
mod tests {
    #[test]
    fn versions_of_glibc_compare_as_numbers() {
        let versions = ["GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.18", "GLIBC_PRIVATE", "GCC_3.0"];
        assert_eq!(versions.map(super::is_in_oldest_glibc), [true, true, false, false, false]);
    }
}
