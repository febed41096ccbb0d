//! The ways in which today's packages may differ from a release, as its data file lists them.
//! A run fails on any other difference, and on one of these that is gone.
//!
//! - `[[corrected]]` replaces an expected result in a file of the release with today's.
//! - `[[failing]]` names a test that must fail. In Rust, `FOLDER/MODULE.rs` names one that must not
//!   compile.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use toml_1_0::{Table, Value};

use super::Failures;
use crate::workspace::{self, VERSION};

pub struct Differences {
    version: &'static str,
    /// A file of the release, a text that it has once, and what stands there instead.
    replacements: Vec<[String; 3]>,
    /// A host, and the name of a test of it.
    failures: Vec<[String; 2]>,
}

impl Differences {
    pub fn since(version: &'static str) -> Result<Self> {
        let file = file_of(version);
        Self::parse(version, &workspace::read(&file)?.replace("@VERSION@", VERSION)).context(file)
    }

    fn parse(version: &'static str, text: &str) -> Result<Self> {
        let table: Table = text.parse()?;
        Ok(Self {
            version,
            replacements: entries(&table, "corrected", ["file", "old", "new"])?,
            failures: entries(&table, "failing", ["host", "test"])?,
        })
    }

    pub fn replace_in(&self, tree: &Path) -> Result<()> {
        for [file, old, new] in &self.replacements {
            let text = workspace::read(tree.join(file))?;
            ensure!(
                text.matches(old).count() == 1,
                "{}: {file} must have `{old}` once",
                file_of(self.version)
            );
            workspace::write(tree.join(file), text.replace(old, new))?;
        }
        Ok(())
    }

    pub fn failures_of(&self, host: &str) -> Failures {
        let own = self.failures.iter().filter(|[name, _]| name == host);
        own.map(|[_, test]| test.clone()).collect()
    }

    /// Succeeds if exactly the listed tests of `host` failed. `log` is what the tests printed.
    pub fn compare(&self, host: &str, failed: &Failures, log: &str) -> Result<()> {
        let listed = self.failures_of(host);
        let new = failed.difference(&listed).map(|test| format!("not listed, and fails: {test}\n"));
        let gone = listed.difference(failed).map(|test| format!("listed, and passes: {test}\n"));
        let surprises: String = new.chain(gone).collect();
        let log_file = workspace::cache("released")?.join(self.version).join(format!("{host}.log"));
        workspace::write(&log_file, log)?;
        let (file, log_file) = (file_of(self.version), workspace::relative(&log_file));
        ensure!(surprises.is_empty(), "{file} does not fit; see {log_file}\n{surprises}");
        Ok(())
    }
}

fn file_of(version: &str) -> String {
    format!("xtask/data/released/{version}.toml")
}

/// The `fields` of each table in the array `name`. Each table must also give its reason.
fn entries<const N: usize>(
    table: &Table,
    name: &str,
    fields: [&str; N],
) -> Result<Vec<[String; N]>> {
    let read = |entry: &Value| {
        let text = |field: &str| entry.get(field).and_then(Value::as_str).map(String::from);
        let lacking = fields.iter().chain(&["reason"]).find(|field| text(field).is_none());
        ensure!(lacking.is_none(), "a [[{name}]] needs {fields:?} and a reason");
        Ok(fields.map(|field| text(field).unwrap_or_default()))
    };
    table.get(name).and_then(Value::as_array).into_iter().flatten().map(read).collect()
}

#[cfg(test)]
mod tests {
    use super::Differences;

    #[test]
    fn exactly_the_listed_tests_may_fail() {
        let entry = "[[failing]]\nhost = 'example'\ntest = 'a'\n";
        assert!(Differences::parse("0.0.0", entry).is_err());
        let differences =
            Differences::parse("0.0.0", &format!("{entry}reason = 'private'")).unwrap();
        let fits = |failed: &[&str]| {
            let failed = failed.iter().map(|test| test.to_string()).collect();
            differences.compare("example", &failed, "").is_ok()
        };
        assert_eq!([fits(&["a"]), fits(&[]), fits(&["a", "b"])], [true, false, false]);
    }
}
