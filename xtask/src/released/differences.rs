//! The ways in which today's packages may differ from the release, as its data file lists them.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use toml_1_0::{Table, Value};

use super::Failures;
use crate::workspace::{self, VERSION};

const FILE: &str = "xtask/data/released.toml";

pub struct Differences {
    /// A file of the release, a text that it has once, and what stands there instead.
    replacements: Vec<[String; 3]>,
    /// A host, and the name of a test of it.
    failures: Vec<[String; 2]>,
}

impl Differences {
    pub fn read() -> Result<Self> {
        Self::parse(&workspace::read(FILE)?.replace("@VERSION@", VERSION)).context(FILE)
    }

    fn parse(text: &str) -> Result<Self> {
        let table: Table = text.parse()?;
        Ok(Self {
            replacements: entries(&table, "corrected", ["file", "old", "new"])?,
            failures: entries(&table, "failing", ["host", "test"])?,
        })
    }

    pub fn replace_in(&self, tree: &Path) -> Result<()> {
        for [file, old, new] in &self.replacements {
            let text = workspace::read(tree.join(file))?;
            ensure!(text.matches(old).count() == 1, "{FILE}: {file} must have `{old}` once");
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
        let log_file = workspace::cache("released")?.join(format!("{host}.log"));
        workspace::write(&log_file, log)?;
        let log_file = workspace::relative(&log_file);
        ensure!(surprises.is_empty(), "{FILE} does not fit; see {log_file}\n{surprises}");
        Ok(())
    }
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
        assert!(Differences::parse(entry).is_err());
        let differences = Differences::parse(&format!("{entry}reason = 'private'")).unwrap();
        let fits = |failed: &[&str]| {
            let failed = failed.iter().map(|test| test.to_string()).collect();
            differences.compare("example", &failed, "").is_ok()
        };
        assert_eq!([fits(&["a"]), fits(&[]), fits(&["a", "b"])], [true, false, false]);
    }
}
