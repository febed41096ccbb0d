//! Finding the installed versions of Python.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cmd::Cmd;
use crate::tools::{self, PYTHON};
use crate::workspace;

const OLDEST_MINOR: u32 = 10;
const NEEDED: &str = "Python 3.10 or later, with its venv module";

/// A released CPython that the package supports.
#[derive(Clone)]
pub struct Interpreter {
    pub executable: PathBuf,
    pub minor: u32,
}

impl Interpreter {
    /// The Python on PATH.
    pub fn default() -> Result<Self> {
        let found = Self::probe(&tools::require(PYTHON, NEEDED)?);
        found.with_context(|| format!("`{PYTHON}` is not a supported CPython; install {NEEDED}"))
    }

    /// Those on PATH and those of pyenv, oldest first.
    pub fn all() -> Vec<Self> {
        let on_path = (OLDEST_MINOR..40).filter_map(|n| tools::find(format!("python3.{n}")));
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
        let program = "import sys, venv; assert sys.implementation.name == 'cpython'; \
                       assert sys.version_info[3] == 'final'; \
                       print(sys.version_info[1], sys.executable)";
        let printed = Cmd::new(executable).args(["-I", "-c", program]).read().ok()?;
        let (minor, executable) = printed.trim_end().split_once(' ')?;
        let minor = minor.parse().ok().filter(|minor| *minor >= OLDEST_MINOR)?;
        Some(Self { executable: executable.into(), minor })
    }
}
