//! Windows under Wine, with conda-forge's Python and JDK for Windows.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{Machine, Python};
use crate::cmd::Cmd;
use crate::hosts::c::strict_c;
use crate::platforms::conda;
use crate::platforms::cross::MINGW_GCC;
use crate::platforms::packages::{Abi, FREE_THREADED_PYTHON};
use crate::system_packages::SystemPackage;
use crate::workspace;

const PYTHON: &str = "3.12";
const JDK: &str = "openjdk=17";

pub struct Wine;

impl Machine for Wine {
    fn system_packages(&self) -> &'static [SystemPackage] {
        const { &[SystemPackage::new("wine", "wine"), SystemPackage::new("wine64", "wine")] }
    }

    fn c_compiler(&self) -> &'static str {
        MINGW_GCC
    }

    fn start(&self, program: &Path) -> Result<Cmd> {
        // C programs that use threads need a DLL of MinGW's.
        let dll = Cmd::new(MINGW_GCC).arg("-print-file-name=libwinpthread-1.dll").read()?;
        let folder = Path::new(dll.trim()).canonicalize()?.with_file_name("");
        Ok(wine(&prefix()?).env("WINEPATH", on_drive(&folder)).arg(program))
    }

    fn python(&self, abi: Abi) -> Result<Option<Python>> {
        let (package, version) = match abi {
            Abi::Stable => ("python", PYTHON),
            Abi::FreeThreaded => ("python-freethreading", FREE_THREADED_PYTHON),
        };
        let home = conda::environment(conda::WINDOWS, &[&format!("{package}={version}")])?;
        // What activating the environment would put on PATH.
        let command = self
            .start(&home.join("python.exe"))?
            .env("WINEPATH", on_drive(&home.join("Library/bin")));
        Ok(Some(Python {
            command,
            version: version.into(),
            site_packages: home.join("Lib/site-packages"),
        }))
    }

    fn java(&self) -> Result<Option<Cmd>> {
        let home = conda::environment(conda::WINDOWS, &[JDK])?;
        self.start(&home.join("Library/lib/jvm/bin/java.exe")).map(Some)
    }

    fn class_path(&self, entries: &[PathBuf]) -> Result<OsString> {
        Ok(entries.iter().map(|entry| on_drive(entry)).collect::<Vec<_>>().join(";").into())
    }
}

/// Wine shows the whole file system as drive Z.
fn on_drive(path: &Path) -> String {
    format!("Z:{}", path.display())
}

fn wine(prefix: &Path) -> Cmd {
    Cmd::new("wine")
        .env("WINEPREFIX", prefix)
        .env("WINEDEBUG", "-all")
        // No offer to download .NET and a browser, no entries in the user's menus, and no
        // debugger that waits for a click after a crash.
        .env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=")
        // Wine takes the encoding of file names from the locale.
        .env("LC_ALL", "C.UTF-8")
}

/// The folder that stands for a Windows installation.
fn prefix() -> Result<PathBuf> {
    workspace::made_once("platforms/wine", |prefix| {
        wine(prefix).args(["winecfg", "-v", "win10"]).run()?;
        let dll = prefix.join("drive_c/windows/system32/bcryptprimitives.dll");
        if !dll.exists() {
            let compile = strict_c(MINGW_GCC).args(["-shared", "xtask/data/bcryptprimitives.c"]);
            compile.args(["-ladvapi32", "-o"]).arg(dll).run()?;
        }
        Ok(())
    })
}
