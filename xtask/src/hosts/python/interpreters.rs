//! Finding the installed versions of Python, and fetching those that the tests need.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::platforms::conda;
use crate::tools::{self, PYTHON};
use crate::{progress, workspace};

const OLDEST_MINOR: u32 = 10;
const NEEDED: &str = "Python 3.10 or later, with its venv module";

/// A released CPython that the package supports.
#[derive(Clone)]
pub struct Interpreter {
    pub executable: PathBuf,
    pub minor: u32,
    pub has_gil: bool,
    /// Debian, Ubuntu and conda-forge leave CPython's own tests out of their packages.
    pub has_tomllib_tests: bool,
}

/// A Python that the tests need, and that few machines have.
pub struct Wanted {
    pub name: &'static str,
    minor: u32,
    has_gil: bool,
    conda_package: &'static str,
}

pub const NEWEST: Wanted =
    Wanted { name: "Python 3.15", minor: 15, has_gil: true, conda_package: "python=3.15" };
pub const FREE_THREADED: Wanted = Wanted {
    name: "free-threaded Python 3.14",
    minor: 14,
    has_gil: false,
    conda_package: "python-freethreading=3.14",
};

impl Wanted {
    /// An installed one, or else conda-forge's. Without micromamba there is none, and it says so.
    pub fn find(&self, installed: &[Interpreter]) -> Result<Option<Interpreter>> {
        let fits = |each: &Interpreter| (each.minor, each.has_gil) == (self.minor, self.has_gil);
        if let Some(found) = installed.iter().find(|each| fits(each)) {
            return Ok(Some(found.clone()));
        }
        if conda::micromamba().is_err() {
            let name = self.name;
            progress::say(format_args!(
                "NOT TESTED on {name}: install it, or micromamba to fetch it"
            ));
            return Ok(None);
        }
        let folder = conda::environment(conda::NATIVE, &[self.conda_package])?;
        let executable = folder.join(if cfg!(windows) { "python.exe" } else { "bin/python" });
        let fetched = Interpreter::probe(&executable).filter(fits);
        fetched.with_context(|| format!("{} is not {}", executable.display(), self.name)).map(Some)
    }
}

impl Interpreter {
    /// The Python on PATH.
    pub fn default() -> Result<Self> {
        let found = Self::probe(&tools::require(PYTHON, NEEDED)?);
        found.with_context(|| format!("`{PYTHON}` is not a supported CPython; install {NEEDED}"))
    }

    /// Those on PATH and those of pyenv, oldest first.
    pub fn installed() -> Vec<Self> {
        let on_path = (OLDEST_MINOR..40)
            .flat_map(|n| [format!("python3.{n}"), format!("python3.{n}t")])
            .filter_map(tools::find);
        let of_pyenv = Cmd::new("pyenv")
            .arg("root")
            .read()
            .and_then(|root| workspace::files_in(Path::new(root.trim()).join("versions"), ""));
        let of_pyenv = of_pyenv.unwrap_or_default().into_iter().map(|dir| dir.join("bin/python3"));
        let mut all: Vec<_> =
            on_path.chain(of_pyenv).filter_map(|path| Self::probe(&path)).collect();
        all.sort_by_key(|interpreter| interpreter.minor);
        all
    }

    fn probe(executable: &Path) -> Option<Self> {
        let program = "import sys, sysconfig, venv; assert sys.implementation.name == 'cpython'; \
                       assert sys.version_info[3] == 'final'; \
                       print(sys.version_info[1], not sysconfig.get_config_var('Py_GIL_DISABLED'), \
                       sys.executable)";
        let printed = Cmd::new(executable).args(["-I", "-c", program]).read().ok()?;
        let (minor, rest) = printed.trim_end().split_once(' ')?;
        let (has_gil, executable) = rest.split_once(' ')?;
        let minor = minor.parse().ok().filter(|minor| *minor >= OLDEST_MINOR)?;
        let import = Cmd::new(executable).args(["-I", "-c", "import test.test_tomllib"]);
        Some(Self {
            executable: executable.into(),
            minor,
            has_gil: has_gil == "True",
            has_tomllib_tests: import.read().is_ok(),
        })
    }
}
