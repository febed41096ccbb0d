//! Linux aarch64 under qemu, with Debian's arm64 packages unpacked into the target folder.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::{Machine, Python};
use crate::cmd::Cmd;
use crate::platforms::packages::Abi;
use crate::system_packages::SystemPackage;
use crate::workspace;

const QEMU: &str = "qemu-aarch64";
const GCC: &str = "aarch64-linux-gnu-gcc";
const ARM_PACKAGES: [&str; 2] = ["python3", "default-jre-headless"];

pub struct Qemu;

impl Machine for Qemu {
    fn system_packages(&self) -> &'static [SystemPackage] {
        const {
            &[
                SystemPackage::new("qemu-user", QEMU),
                SystemPackage::new("gcc-aarch64-linux-gnu", GCC),
                SystemPackage::new(
                    "libc6-dev-arm64-cross",
                    "/usr/aarch64-linux-gnu/include/stdio.h",
                ),
            ]
        }
    }

    fn c_compiler(&self) -> &'static str {
        GCC
    }

    fn start(&self, program: &Path) -> Result<Cmd> {
        Ok(Cmd::new(QEMU).arg("-L").arg(root()?).arg(program))
    }

    fn python(&self, abi: Abi) -> Result<Option<Python>> {
        if abi == Abi::FreeThreaded {
            return Ok(None);
        }
        let root = root()?;
        let program = root.join("usr/bin/python3").canonicalize()?;
        let version = workspace::file_name(&program).replace("python", "");
        let site_packages = root.join("usr/lib/python3/dist-packages");
        Ok(Some(Python { command: behind_script(&program)?, version, site_packages }))
    }

    fn java(&self) -> Result<Option<Cmd>> {
        let java = root()?.join("usr/lib/jvm/default-java/bin/java").canonicalize()?;
        // Its usual way to start a process needs a helper, which is another aarch64 program.
        Ok(Some(behind_script(&java)?.arg("-Djdk.lang.Process.launchMechanism=FORK")))
    }
}

/// Puts a script that starts qemu in the place of `program`. Tests start their own interpreter
/// again, and the kernel would not know what to do with an aarch64 file.
fn behind_script(program: &Path) -> Result<Cmd> {
    let real = PathBuf::from(format!("{}-aarch64", program.display()));
    if !real.exists() {
        std::fs::rename(program, &real)?;
    }
    let root = workspace::shell_word(&root()?);
    let script = format!("exec {QEMU} -L {root} -0 \"$0\" \"$0-aarch64\" \"$@\"\n");
    workspace::write_script(program, &script)?;
    Ok(Cmd::new(program))
}

/// The folder that stands for the root of an arm64 Debian.
fn root() -> Result<PathBuf> {
    workspace::made_once("platforms/debian-arm64", |root| {
        let work = workspace::scratch("platforms/apt")?;
        download(&work).context("could not download Debian's arm64 packages")?;
        for package in workspace::files_in(work.join("archives"), ".deb")? {
            Cmd::new("dpkg").arg("-x").arg(package).arg(root).read()?;
        }
        confine_links(root, root)?;
        workspace::remove_dir(work)
    })
}

/// With lists and a status of its own, apt needs no root and takes nothing for installed.
fn download(work: &Path) -> Result<()> {
    workspace::create_dir(&work.join("lists/partial"))?;
    workspace::create_dir(&work.join("archives/partial"))?;
    workspace::write(work.join("status"), "")?;
    let work = work.display();
    let settings = [
        format!("Dir::State::Lists={work}/lists"),
        format!("Dir::State::Status={work}/status"),
        format!("Dir::Cache={work}"),
        "APT::Architecture=arm64".into(),
        "APT::Architectures=arm64".into(),
        "APT::Sandbox::User=root".into(),
    ];
    let apt = Cmd::new("apt-get").arg("-qq").args(settings.map(|setting| format!("-o{setting}")));
    apt.clone().arg("update").run()?;
    apt.args(["install", "--download-only", "--no-install-recommends"]).args(ARM_PACKAGES).run()
}

/// Makes the absolute links below `dir` point into `root`.
fn confine_links(dir: &Path, root: &Path) -> Result<()> {
    for entry in workspace::files_in(dir, "")? {
        if let Ok(target) = entry.read_link() {
            if let Ok(below_root) = target.strip_prefix("/") {
                Cmd::new("ln").arg("-sfn").arg(root.join(below_root)).arg(&entry).read()?;
            }
        } else if entry.is_dir() {
            confine_links(&entry, root)?;
        }
    }
    Ok(())
}
