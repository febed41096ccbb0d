//! Virtual environments, and the one that has the build tools.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::interpreters::Interpreter;
use super::{PACKAGE, in_package};
use crate::cmd::Cmd;
use crate::platforms::Platform;
use crate::workspace;

pub struct Environment {
    dir: PathBuf,
}

impl Environment {
    /// An environment with nothing in it, not even pip, which [`Tools`] lends it.
    pub fn create(interpreter: &Interpreter, dir: &Path) -> Result<Self> {
        Cmd::new(&interpreter.executable).args(["-m", "venv", "--without-pip"]).arg(dir).read()?;
        Ok(Self { dir: dir.into() })
    }

    pub fn executable(&self) -> PathBuf {
        self.program("python")
    }

    fn program(&self, name: &str) -> PathBuf {
        let folder = if cfg!(windows) { "Scripts" } else { "bin" };
        self.dir.join(folder).join(Platform::NATIVE.program(name))
    }

    /// Python, which sees only what is installed here and runs in the environment's folder.
    pub fn python(&self) -> Cmd {
        Cmd::new(self.executable()).arg("-I").dir(&self.dir)
    }

    pub fn module(&self, name: &str) -> Cmd {
        self.python().args(["-m", name])
    }
}

/// pip and maturin, installed once for each interpreter and each version of `pyproject.toml`.
pub struct Tools {
    pub interpreter: Interpreter,
    pub environment: Environment,
}

impl Tools {
    pub fn set_up() -> Result<Self> {
        let interpreter = Interpreter::default()?;
        let environment = Environment { dir: workspace::cache("python/tools")? };
        let stamp = environment.dir.join("made-from.txt");
        let manifest = workspace::read(in_package("pyproject.toml"))?;
        let origin = format!("{}\n{manifest}", interpreter.executable.display());
        if workspace::read(&stamp).ok().as_ref() != Some(&origin) {
            // The other environments belong to the same interpreter.
            workspace::scratch("python")?;
            let venv = Cmd::new(&interpreter.executable).args(["-m", "venv"]).arg(&environment.dir);
            venv.run().context("install Python's venv module (on Debian: python3-venv)")?;
            let install = environment.module("pip").args(["install", "--quiet"]);
            // Dependency groups came with this version.
            install.clone().arg("pip>=25.1").run()?;
            install.args(group("build")).run()?;
            workspace::write(stamp, origin)?;
        }
        Ok(Self { interpreter, environment })
    }

    pub fn maturin(&self) -> Cmd {
        Cmd::new(self.environment.program("maturin")).dir(PACKAGE)
    }

    /// `pip install` into `environment`.
    pub fn install(&self, environment: &Environment) -> Cmd {
        let pip = self.environment.module("pip").arg("--python").arg(environment.executable());
        pip.args(["install", "--quiet", "--disable-pip-version-check"])
    }
}

/// The arguments that make pip install a dependency group of `pyproject.toml`.
pub fn group(name: &str) -> [OsString; 2] {
    ["--group".into(), in_package(&format!("pyproject.toml:{name}")).into()]
}
