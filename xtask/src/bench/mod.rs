//! `cargo xtask bench`: each host measures itself and its peers, and xtask reports.

pub mod chart;
mod files;
mod report;
mod results;
pub mod scaling;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use self::results::Results;
use crate::cmd::Cmd;
use crate::hosts::Host;
use crate::{progress, tools, workspace};

/// Our name in the rows.
const OURS: &str = "tomlrs";
const STARTUP_RUNS: usize = 15;
const LARGE_BYTES: u64 = 32_000;

/// How to measure one host.
pub struct Benchmark {
    /// Run as `program FILE...` or as `program --scaling FILE`. It prints lines of tab-separated
    /// fields, and any other line is progress:
    ///
    /// ```text
    /// time     WORK  LIBRARY  FILE_NAME  NANOSECONDS...
    /// skip     WORK  FILE_NAME
    /// fail     WORK  LIBRARY  FILE_NAME  REASON
    /// version  LIBRARY  VERSION
    /// figure   LABEL  VALUE  UNIT  [UPPER_LIMIT]
    /// ```
    ///
    /// The times are those of one call in each round. In a round the libraries take turns, and
    /// each goes through all the files, so that no cache meets the same file twice running.
    /// `skip` says that the file has nothing to do the work on, such as no array to append to.
    pub program: Cmd,
    /// The first is that of decoding, whatever the host calls it.
    pub targets: &'static [Target],
    /// For each library, a program that is run as `program FILE` and prints the nanoseconds that
    /// loading the library and the first decode took.
    pub startup: Vec<(&'static str, Cmd)>,
    pub startup_limit: StartupLimit,
}

/// tomlrs should do `work` at so many times the speed of the fastest of `peers`.
pub struct Target {
    pub work: &'static str,
    pub peers: &'static [&'static str],
    /// On files of fewer than [`LARGE_BYTES`], as people write them.
    pub small: f64,
    pub large: f64,
}

/// What loading tomlrs and the first decode may cost.
pub enum StartupLimit {
    None,
    Milliseconds(f64),
    /// No more than with this library.
    Peer(&'static str),
}

/// The files to measure, and what to call them.
fn files_of(corpus: Option<&Path>) -> Result<(Vec<PathBuf>, &'static str)> {
    let files = match corpus {
        Some(dir) => workspace::files_in(std::path::absolute(dir)?, ".toml")?,
        None => files::generate()?,
    };
    ensure!(!files.is_empty(), "the corpus has no .toml file");
    Ok((files, if corpus.is_some() { "the corpus" } else { "generated files" }))
}

/// Measures a [`Benchmark::program`] that belongs to no host, and has no part in the chart.
pub fn run_one(name: &str, program: &Cmd, targets: &[Target], corpus: Option<&Path>) -> Result<()> {
    let (files, origin) = files_of(corpus)?;
    let mut results = Results::of_files(&files)?;
    results.collect(&program.clone().args(&files))?;
    results.check_complete(targets)?;
    let setting = format!("\nMeasured on {origin}, with {}.\n", report::setting(&results));
    publish(&format!("{name}.txt"), &(report::speeds(name, &results, targets) + &setting))
}

pub fn run(hosts: &[&dyn Host], corpus: Option<&Path>) -> Result<()> {
    let (files, origin) = files_of(corpus)?;
    for_each_host(hosts, |host, benchmark| {
        let mut results = Results::of_files(&files)?;
        results.collect(&benchmark.program.clone().args(&files))?;
        results.check_complete(benchmark.targets)?;
        let startup = measure_startup(benchmark, &files)?;
        let report = report::speeds(host, &results, benchmark.targets)
            + &report::startup(host, &startup, &benchmark.startup_limit)
            + &format!("\nMeasured on {origin}, with {}.\n", report::setting(&results));
        chart::save(host, &results, &benchmark.targets[0])?;
        publish(&format!("{host}.txt"), &report)
    })
}

/// Builds and measures one host after the other; a failure does not cost the others' results.
fn for_each_host(
    hosts: &[&dyn Host],
    measure: impl Fn(&'static str, &Benchmark) -> Result<()>,
) -> Result<()> {
    tools::require_for(hosts)?;
    let mut failed = Vec::new();
    for host in hosts {
        progress::label(host.name());
        if let Err(error) = host.bench().and_then(|benchmark| measure(host.name(), &benchmark)) {
            progress::say(format_args!("FAILED: {error:#}"));
            failed.push(host.name());
        }
    }
    if !failed.is_empty() {
        bail!("the benchmark failed in {}", failed.join(", "));
    }
    Ok(())
}

fn results_dir() -> Result<PathBuf> {
    workspace::cache("bench")
}

fn publish(name: &str, report: &str) -> Result<()> {
    let file = results_dir()?.join(name);
    println!("{report}Saved in {}\n", workspace::relative(&file));
    workspace::write(file, report)
}

/// Each library's median start-up with the smallest file, the libraries taking turns.
fn measure_startup(
    benchmark: &Benchmark,
    files: &[PathBuf],
) -> Result<Vec<(&'static str, Duration)>> {
    let size = |file: &&PathBuf| file.metadata().map_or(u64::MAX, |metadata| metadata.len());
    let smallest = files.iter().min_by_key(size).context("no file")?;
    let mut samples = vec![Vec::new(); benchmark.startup.len()];
    for _ in 0..STARTUP_RUNS {
        for ((library, program), samples) in benchmark.startup.iter().zip(&mut samples) {
            let printed = program.clone().arg(smallest).read()?;
            let nanoseconds = printed.trim().parse::<f64>();
            let nanoseconds =
                nanoseconds.with_context(|| format!("{library} printed {printed}"))?;
            samples.push(Duration::from_nanos(nanoseconds as u64));
        }
    }
    let medians = samples.into_iter().map(|mut samples| {
        samples.sort();
        samples[samples.len() / 2]
    });
    Ok(benchmark.startup.iter().map(|(library, _)| *library).zip(medians).collect())
}
