//! `cargo xtask test --released`: the tests and the manual of each release, on today's packages.

mod c;
mod differences;
mod js;
mod jvm;
mod python;
mod rust;

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use self::differences::Differences;
use crate::cmd::{Cmd, Output};
use crate::docs::{self, Block};
use crate::hosts::{self, Host};
use crate::suite::{Suite, Tally};
use crate::{system_packages, tools, workspace};

/// Each release's version and commit.
const RELEASES: [(&str, &str); 2] = [("0.1.0", "3333eac"), ("0.2.0", "99b6d7a")];

/// The names of the tests that failed.
type Failures = BTreeSet<String>;

pub fn test(hosts: &[&dyn Host]) -> Result<()> {
    tools::require_for(hosts)?;
    let packages: Vec<_> = hosts.iter().flat_map(|host| host.test_packages()).collect();
    system_packages::require(&packages)?;
    let releases = RELEASES.into_iter().map(Release::check_out).collect::<Result<Vec<_>>>()?;
    let tally = Tally::start(None)?;
    let tested = hosts::in_parallel(hosts, |host| {
        for release in &releases {
            let suite = tally.suite(&format!("{}-{}", host.name(), release.version))?;
            suite.run_steps(|suite| release.test_host(suite, host));
        }
        Ok(())
    });
    tested.into_iter().collect::<Result<()>>()?;
    tally.finish()
}

/// A release's tree, with the replacements of [`Differences`].
struct Release {
    version: &'static str,
    root: PathBuf,
    differences: Differences,
}

impl Release {
    fn check_out((version, commit): (&'static str, &str)) -> Result<Self> {
        let root = workspace::scratch(&format!("released/{version}/tree"))?;
        let tarball = root.with_extension("tar.gz");
        // A tree's files get today's time, and a commit's its own, which cargo would take for built.
        let tree = format!("{commit}^{{tree}}");
        let archive = Cmd::new(tools::require_or_install("git", "git")?).arg("archive");
        let archived = archive.arg("--output").arg(&tarball).arg(tree).read();
        archived.with_context(|| format!("this needs a clone that has the commit {commit}"))?;
        workspace::unpack(&tarball, &root)?;
        let differences = Differences::since(version)?;
        differences.replace_in(&root)?;
        Ok(Self { version, root, differences })
    }

    fn test_host(&self, suite: &Suite, host: &dyn Host) -> Result<()> {
        // C has its header in place of such a record.
        if host.name() != "c" {
            suite.step("no line has left the recorded API", || self.check_record(host.name()));
        }
        match host.name() {
            "rust" => rust::test(suite, self),
            "c" => c::test(suite, self),
            "python" => python::test(suite, self),
            "js" => js::test(suite, self),
            "jvm" => host.dist().and_then(|()| jvm::test(suite, self)),
            other => bail!("the release has no host `{other}`"),
        }
    }

    fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.root.join(path)
    }

    fn check_record(&self, host: &str) -> Result<()> {
        let file = format!("api/{host}.txt");
        let gone = lines_gone(&workspace::read(self.path(&file))?, &workspace::read(&file)?);
        ensure!(gone.is_empty(), "{file} has lost {gone:#?}");
        Ok(())
    }

    /// The blocks in `language` of all pages.
    fn examples(&self, language: &str) -> Result<Vec<Block>> {
        let mut found = Vec::new();
        for file in workspace::source_files(&self.root)? {
            if file.extension().is_some_and(|extension| extension == "md") {
                found.extend(docs::blocks(file, language)?);
            }
        }
        ensure!(!found.is_empty(), "the release has no {language} example");
        Ok(found)
    }

    /// Runs tests, which may fail. `name_in` finds the name of a failed test in a line of output.
    fn run(
        &self,
        suite: &Suite,
        tests: Cmd,
        name_in: impl Fn(&str) -> Option<String>,
    ) -> Result<(Failures, Output)> {
        let output = suite.with_env(tests.clone()).env("TOMLRS_ROOT", &self.root).output()?;
        let failures: Failures = output.stdout.lines().filter_map(name_in).collect();
        let Output { status, stdout, stderr, .. } = &output;
        // Rust's tests fail with 101, and the others with 1. All else is a crash.
        let is_explained = matches!(status.code(), Some(1 | 101)) && !failures.is_empty();
        ensure!(status.success() || is_explained, "`{tests}` failed ({status})\n{stdout}{stderr}");
        Ok((failures, output))
    }
}

fn lines_gone(old: &str, new: &str) -> BTreeSet<String> {
    let new: HashSet<_> = new.lines().collect();
    old.lines().filter(|line| !new.contains(line)).map(String::from).collect()
}
