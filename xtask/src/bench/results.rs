//! The lines that a benchmark program prints, and the means and ratios drawn from them.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};

use super::{OURS, Target};
use crate::cmd::{Cmd, Output};
use crate::{progress, workspace};

pub struct File {
    pub name: String,
    pub bytes: u64,
}

pub struct Row {
    pub work: String,
    pub library: String,
    pub file: String,
    /// Nanoseconds, or the reason that there are none.
    pub outcome: Result<f64, String>,
}

pub struct Figure {
    pub label: String,
    pub value: f64,
    pub unit: String,
    pub limit: Option<f64>,
}

#[derive(Default)]
pub struct Results {
    pub files: Vec<File>,
    pub rows: Vec<Row>,
    pub figures: Vec<Figure>,
    pub versions: Vec<String>,
}

impl Results {
    pub fn of_files(files: &[PathBuf]) -> Result<Self> {
        let file = |path: &PathBuf| {
            Ok(File { name: workspace::file_name(path), bytes: path.metadata()?.len() })
        };
        Ok(Self { files: files.iter().map(file).collect::<Result<_>>()?, ..Self::default() })
    }

    /// Runs a benchmark program and takes in what it prints.
    pub fn collect(&mut self, program: &Cmd) -> Result<Output> {
        let mut malformed = Ok(());
        let output = program.run_with(|line| {
            if let Err(error) = self.add(line) {
                malformed = Err(error.context(format!("malformed result line {line:?}")));
            }
            true
        })?;
        malformed.map(|()| output)
    }

    fn add(&mut self, line: &str) -> Result<()> {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [kind @ ("time" | "fail"), work, library, file, ref rest @ ..] => {
                let rest = rest.join(" ");
                let outcome = if kind == "time" { Ok(rest.parse::<f64>()?) } else { Err(rest) };
                ensure!(!outcome.as_ref().is_ok_and(|time| !time.is_normal() || *time < 0.0));
                let (work, library, file) = (work.into(), library.into(), file.into());
                self.rows.push(Row { work, library, file, outcome });
            }
            ["version", library, version] => self.versions.push(format!("{library} {version}")),
            ["figure", label, value, unit, ref limit @ ..] => self.figures.push(Figure {
                label: label.into(),
                value: value.parse()?,
                unit: unit.into(),
                limit: limit.first().filter(|l| !l.is_empty()).map(|l| l.parse()).transpose()?,
            }),
            ["time" | "fail" | "version" | "figure", ..] => bail!("wrong number of fields"),
            _ => progress::say(format_args!("  {line}")),
        }
        Ok(())
    }

    /// Fails unless every library has answered for every file, and tomlrs with a time.
    pub fn check_complete(&self, targets: &[Target]) -> Result<()> {
        for target in targets {
            let libraries = self.libraries(target.work);
            for library in target.peers.iter().chain([&OURS]) {
                ensure!(libraries.contains(library), "no {} rows for {library}", target.work);
            }
        }
        for work in self.works() {
            for (library, file) in self.libraries(work).into_iter().flat_map(|library| {
                self.files.iter().map(move |file| (library, file.name.as_str()))
            }) {
                let row = self.row(work, library, file);
                let row = row.with_context(|| format!("no {work} row for {library} on {file}"))?;
                if let (OURS, Err(reason)) = (library, &row.outcome) {
                    bail!("{work} of {file} failed in {OURS}: {reason}");
                }
            }
        }
        Ok(())
    }

    pub fn works(&self) -> Vec<&str> {
        distinct(self.rows.iter().map(|row| row.work.as_str()))
    }

    /// The libraries that were asked to do `work`, ours first.
    pub fn libraries(&self, work: &str) -> Vec<&str> {
        let rows = self.rows.iter().filter(|row| row.work == work);
        let mut libraries = distinct(rows.map(|row| row.library.as_str()));
        libraries.sort_by_key(|library| *library != OURS);
        libraries
    }

    fn row(&self, work: &str, library: &str, file: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.work == work && row.library == library && row.file == file)
    }

    pub fn nanoseconds(&self, work: &str, library: &str, file: &File) -> Option<f64> {
        self.row(work, library, &file.name)?.outcome.as_ref().ok().copied()
    }

    /// Megabytes of TOML a second.
    pub fn speed(&self, work: &str, library: &str, file: &File) -> Option<f64> {
        Some(file.bytes.max(1) as f64 * 1e3 / self.nanoseconds(work, library, file)?)
    }

    pub fn fastest_peer_speed(&self, target: &Target, file: &File) -> Option<f64> {
        target.peers.iter().filter_map(|peer| self.speed(target.work, peer, file)).reduce(f64::max)
    }

    /// Our speed over that of the fastest peer that reads `file`.
    pub fn ratio(&self, target: &Target, file: &File) -> Option<f64> {
        Some(self.speed(target.work, OURS, file)? / self.fastest_peer_speed(target, file)?)
    }

    /// The geometric mean over the files that have a `figure`.
    pub fn mean(&self, figure: impl Fn(&File) -> Option<f64>) -> Option<f64> {
        let logs: Vec<f64> = self.files.iter().filter_map(figure).map(f64::ln).collect();
        (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = std::collections::HashSet::new();
    names.filter(|name| seen.insert(*name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TARGET: Target = Target { work: "decode", peers: &["p", "q"], ratio: 2.0 };
    const LINES: [&str; 6] = [
        "time decode tomlrs a 100",
        "time decode tomlrs b 100",
        "time decode p a 200",
        "fail decode p b refused",
        "time decode q a 900",
        "time decode q b 800",
    ];

    fn results(lines: &[&str]) -> Results {
        let files = ["a", "b"].map(|name| File { name: name.into(), bytes: 1000 }).into();
        let mut results = Results { files, ..Results::default() };
        lines.iter().for_each(|line| results.add(&line.replace(' ', "\t")).unwrap());
        results
    }

    #[test]
    fn the_ratio_is_against_the_fastest_peer_that_reads_each_file() {
        let results = results(&LINES);
        results.check_complete(&[TARGET]).unwrap();
        assert!((results.mean(|file| results.ratio(&TARGET, file)).unwrap() - 4.0).abs() < 1e-9);
    }

    #[test]
    fn no_file_is_left_out_in_silence() {
        let error = results(&LINES[..5]).check_complete(&[TARGET]).unwrap_err();
        assert_eq!(error.to_string(), "no decode row for q on b");
    }
}
