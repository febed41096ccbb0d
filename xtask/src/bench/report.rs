//! Benchmark results as text. The tables are Markdown, ready for the manual.

use std::time::Duration;

use super::results::{Figure, File, Results};
use super::{LARGE_BYTES, OURS, StartupLimit, Target};

/// One table for each work, then the single figures, then the targets.
pub fn speeds(host: &str, results: &Results, targets: &[Target]) -> String {
    let mut text = String::new();
    for work in results.works() {
        let targets: Vec<_> = targets.iter().filter(|target| target.work == work).collect();
        text += &format!("\n{host}: {work}, in MB of TOML a second\n\n");
        text += &work_table(results, work, &targets);
        for row in results.rows.iter().filter(|row| row.work == work) {
            if let Err(reason) = &row.outcome {
                text += &format!("{} has no time for {}: {reason:.160}\n", row.library, row.file);
            }
        }
    }
    if !results.figures.is_empty() {
        text += &format!("\n{host}: other figures\n\n");
    }
    for Figure { label, value, unit, limit } in &results.figures {
        let limit = limit.map(|limit| format!(" (at most {limit}: {})", met(*value <= limit)));
        text += &format!("{label}: {} {unit}{}\n", number(*value), limit.unwrap_or_default());
    }
    text + &format!("\n{host}: targets, by the geometric mean\n\n") + &verdicts(results, targets)
}

fn work_table(results: &Results, work: &str, targets: &[&Target]) -> String {
    let column = |title: &str, figure: &dyn Fn(&File) -> Option<f64>| {
        let figures = results.files.iter().map(figure).chain([results.mean(figure)]);
        let cells = figures.map(|figure| figure.map_or("-".into(), number));
        [title.to_owned()].into_iter().chain(cells).collect::<Vec<_>>()
    };
    let names = results.files.iter().map(|file| file.name.as_str());
    let names = ["file"].into_iter().chain(names).chain(["geometric mean"]);
    let mut columns = vec![names.map(String::from).collect::<Vec<_>>()];
    for library in results.libraries(work) {
        columns.push(column(library, &|file| results.speed(work, library, file)));
    }
    for target in targets {
        columns.push(column("ratio", &|file| results.ratio(target, file)));
    }
    let row = |index: usize| columns.iter().map(|column| column[index].clone()).collect();
    table(&(0..columns[0].len()).map(row).collect::<Vec<_>>())
}

/// A row for each target on the small files, and one on the large ones.
fn verdicts(results: &Results, targets: &[Target]) -> String {
    let heading = ["work", "peer", "files", "MB/s", "peer's", "ratio", "worst", "target"];
    let mut rows = vec![heading.map(String::from).to_vec()];
    for is_large in [false, true] {
        rows.extend(targets.iter().filter_map(|target| verdict(results, target, is_large)));
    }
    table(&rows)
}

fn verdict(results: &Results, target: &Target, is_large: bool) -> Option<Vec<String>> {
    let (size, least) = if is_large { ("large", target.large) } else { ("small", target.small) };
    let is_of_size = |file: &File| (file.bytes >= LARGE_BYTES) == is_large;
    let ratio = |file: &File| results.ratio(target, file).filter(|_| is_of_size(file));
    let ratios: Vec<f64> = results.files.iter().filter_map(ratio).collect();
    let mean = results.mean(ratio)?;
    let theirs = results.mean(|file| ratio(file).and(results.fastest_peer_speed(target, file)))?;
    Some(vec![
        target.work.into(),
        target.peers.join(" or "),
        format!("{} {size}", ratios.len()),
        number(theirs * mean),
        number(theirs),
        number(mean),
        number(ratios.into_iter().fold(f64::INFINITY, f64::min)),
        format!("{least}: {}", met(mean >= least)),
    ])
}

pub fn startup(host: &str, times: &[(&str, Duration)], limit: &StartupLimit) -> String {
    let of = |library: &str| {
        times.iter().find(|(name, _)| *name == library).map(|(_, time)| time.as_secs_f64() * 1e3)
    };
    let Some(ours) = of(OURS) else { return String::new() };
    let mut rows = vec![vec!["library".into(), "ms".into()]];
    rows.extend(
        times.iter().map(|(l, time)| vec![l.to_string(), number(time.as_secs_f64() * 1e3)]),
    );
    let verdict = match limit {
        StartupLimit::None => String::new(),
        StartupLimit::Milliseconds(most) => format!("At most {most} ms: {}\n", met(ours <= *most)),
        StartupLimit::Peer(peer) => {
            format!("No more than {peer}: {}\n", met(of(peer).is_some_and(|most| ours <= most)))
        }
    };
    let title = "loading the library and decoding the smallest file once";
    format!("\n{host}: {title}\n\n{}{verdict}", table(&rows))
}

/// The versions and the processor.
pub fn setting(results: &Results) -> String {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let processor = model.map_or(std::env::consts::ARCH, |(_, model)| model);
    let versions: String = results.versions.iter().map(|version| format!("{version}, ")).collect();
    format!("{versions}one thread of {processor}")
}

pub fn met(is_met: bool) -> &'static str {
    if is_met { "met" } else { "MISSED" }
}

/// Three significant digits, or all those before the point.
pub fn number(value: f64) -> String {
    let decimals = [99.95, 9.995, 0.0999].iter().take_while(|bound| value < **bound).count();
    format!("{value:.decimals$}")
}

/// The first row is the heading; the first column is aligned left and the others right.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).fold(3, usize::max);
    let rule: Vec<_> = (0..rows[0].len())
        .map(|at| "-".repeat(width(at) - 1) + if at == 0 { "-" } else { ":" })
        .collect();
    let mut text = String::new();
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        text += &format!("| {:<1$} |", row[0], width(0));
        text.extend((1..row.len()).map(|at| format!(" {:>1$} |", row[at], width(at))));
        text += "\n";
    }
    text + "\n"
}
