//! The lines that a benchmark program prints, and the means and ratios drawn from them.

use std::collections::{HashMap, HashSet};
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
    /// The nanoseconds in each round.
    rounds: Vec<f64>,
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
    /// Each work with a file that gives it nothing to do.
    pub skipped: Vec<(String, String)>,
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
        self.count_pauses();
        malformed.map(|()| output)
    }

    /// A file's median leaves out garbage collections, which hit one file in one round and another
    /// in the next. So a library's medians are scaled to add up to its median round.
    fn count_pauses(&mut self) {
        let mut groups = HashMap::<_, Vec<&mut Row>>::new();
        for row in self.rows.iter_mut().filter(|row| row.outcome.is_ok()) {
            groups.entry((row.work.clone(), row.library.clone())).or_default().push(row);
        }
        for ((work, library), rows) in groups {
            let total = |round| rows.iter().filter_map(|row| row.rounds.get(round)).sum();
            let totals: Vec<f64> = (0..rows[0].rounds.len()).map(total).collect();
            let scale = median(&totals) / rows.iter().map(|row| median(&row.rounds)).sum::<f64>();
            if scale > 1.5 {
                progress::say(format_args!(
                    "{work}, {library}: pauses took over a third of the time; is the machine busy?"
                ));
            }
            rows.into_iter().for_each(|row| row.outcome = Ok(median(&row.rounds) * scale));
        }
    }

    fn add(&mut self, line: &str) -> Result<()> {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [kind @ ("time" | "fail"), work, library, file, ref rest @ ..] => {
                let rounds = if kind == "time" { times(rest)? } else { Vec::new() };
                let outcome =
                    if kind == "time" { Ok(median(&rounds)) } else { Err(rest.join(" ")) };
                let (work, library, file) = (work.into(), library.into(), file.into());
                self.rows.push(Row { work, library, file, outcome, rounds });
            }
            ["skip", work, file] => self.skipped.push((work.into(), file.into())),
            ["version", library, version] => self.versions.push(format!("{library} {version}")),
            ["figure", label, value, unit, ref limit @ ..] => self.figures.push(Figure {
                label: label.into(),
                value: value.parse()?,
                unit: unit.into(),
                limit: limit.first().filter(|l| !l.is_empty()).map(|l| l.parse()).transpose()?,
            }),
            ["time" | "fail" | "skip" | "version" | "figure", ..] => {
                bail!("wrong number of fields")
            }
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
                if self.skipped.contains(&(work.into(), file.into())) {
                    continue;
                }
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

fn times(fields: &[&str]) -> Result<Vec<f64>> {
    let times = fields.iter().map(|field| field.parse()).collect::<Result<Vec<f64>, _>>()?;
    ensure!(!times.is_empty() && median(&times).is_normal() && median(&times) > 0.0);
    Ok(times)
}

fn median(times: &[f64]) -> f64 {
    *times.to_vec().select_nth_unstable_by(times.len() / 2, f64::total_cmp).1
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    names.filter(|name| seen.insert(*name)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TARGET: Target = Target { work: "decode", peers: &["p", "q"], small: 2.0, large: 2.0 };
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
    fn a_pause_that_moves_from_file_to_file_still_counts() {
        let mut results = results(&["time w p a 20 10 10 20 10", "time w p b 10 20 20 10 10"]);
        results.count_pauses();
        assert_eq!(results.nanoseconds("w", "p", &results.files[0]), Some(15.0));
    }

    #[test]
    fn no_file_is_left_out_in_silence() {
        let error = results(&LINES[..5]).check_complete(&[TARGET]).unwrap_err();
        assert_eq!(error.to_string(), "no decode row for q on b");
    }
}
