//! `cargo xtask bench --scaling`: time and memory must grow no faster than the input.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};

use super::files::scramble;
use super::report::{met, number, table};
use super::results::Results;
use super::{Benchmark, OURS, for_each_host, publish};
use crate::hosts::Host;
use crate::workspace;

const WORKS: [&str; 4] = ["decode", "parse_document", "encode", "update"];
const TIME_LIMIT: Duration = Duration::from_secs(600);
/// Linear work grows 10 times, and some more as it outgrows the caches; quadratic work 100 times.
const GROWTH_LIMIT: f64 = 30.0;

/// A file made of `start`, then `piece` for each number below the count, then `end`.
struct Shape {
    name: &'static str,
    /// The count at ten times the size.
    count: u64,
    start: &'static str,
    piece: fn(&mut dyn Write, u64, u64) -> io::Result<()>,
    end: &'static str,
}

const SHAPES: [Shape; 5] = [
    Shape {
        name: "wide-table",
        count: 1_000_000,
        start: "",
        piece: |out, n, _| writeln!(out, "key{n} = {n}"),
        end: "",
    },
    Shape {
        name: "shuffled-headers",
        count: 1_000_000,
        start: "",
        piece: |out, n, count| {
            // The factor is a prime that divides no count, so every number comes once.
            let n = n * 611_953 % count;
            writeln!(out, "[group{}.item{n}]\nvalue = {n}", scramble(n) % 1000)
        },
        end: "",
    },
    Shape {
        name: "long-string",
        count: 2_000_000,
        start: "text = \"",
        piece: |out, _, _| out.write_all(b"fifty bytes of plain text, and then an escape:\\t, "),
        end: "\"\n",
    },
    Shape {
        name: "long-line",
        count: 1_000_000,
        start: "numbers = [",
        piece: |out, n, _| write!(out, "{}, ", 10_000_000 + n),
        end: "]\n",
    },
    Shape {
        name: "shared-prefixes",
        count: 100_000,
        start: "",
        piece: |out, n, _| writeln!(out, "{:p<250}{n:06}{:s<50} = {n}", "", ""),
        end: "",
    },
];

impl Shape {
    fn write(&self, dir: &Path, times: u64) -> Result<PathBuf> {
        let file = dir.join(format!("{}-{times}x.toml", self.name));
        let mut out = BufWriter::new(File::create(&file)?);
        let count = self.count / 10 * times;
        out.write_all(self.start.as_bytes())?;
        (0..count).try_for_each(|n| (self.piece)(&mut out, n, count))?;
        out.write_all(self.end.as_bytes())?;
        out.flush()?;
        Ok(file)
    }
}

pub fn run(hosts: &[&dyn Host]) -> Result<()> {
    let dir = workspace::temp_dir()?;
    let files = SHAPES.iter().map(|s| Ok([s.write(dir.path(), 1)?, s.write(dir.path(), 10)?]));
    let files = files.collect::<Result<Vec<_>>>()?;
    for_each_host(hosts, |host, benchmark| {
        let mut rows = vec![["shape", "figure", "1x", "10x", "growth"].map(String::from).to_vec()];
        let mut worst: f64 = 0.0;
        for (shape, [small, large]) in SHAPES.iter().zip(&files) {
            let figures = measure(benchmark, small)?.into_iter().zip(measure(benchmark, large)?);
            for ((label, small), (_, large)) in figures {
                worst = worst.max(large / small);
                let numbers = [small, large, large / small].map(number);
                rows.push([shape.name.into(), label].into_iter().chain(numbers).collect());
            }
        }
        let report = format!(
            "\n{host}: large inputs at one and ten times their size\n\n{}\
             The largest growth is {} (at most {GROWTH_LIMIT}: {})\n",
            table(&rows),
            number(worst),
            met(worst <= GROWTH_LIMIT),
        );
        publish(&format!("{host}-scaling.txt"), &report)
    })
}

/// The figures of one file, from a process of its own so that the peak memory is that file's.
fn measure(benchmark: &Benchmark, file: &PathBuf) -> Result<Vec<(String, f64)>> {
    let mut results = Results::of_files(std::slice::from_ref(file))?;
    let program = benchmark.program.clone().arg("--scaling").arg(file).time_limit(TIME_LIMIT);
    let peak_memory = results.collect(&program)?.peak_memory;
    results.check_complete(&[])?;
    let file = &results.files[0];
    let mut figures = vec![("input, MB".into(), file.bytes as f64 / 1e6)];
    for work in WORKS {
        let time = results.nanoseconds(work, OURS, file);
        let time = time.with_context(|| format!("no {work} row for {}", file.name))?;
        figures.push((format!("{work}, ms"), time / 1e6));
    }
    figures.push(("peak memory, MB".into(), peak_memory as f64 / 1e6));
    Ok(figures)
}
