//! The chart of docs/performance.md: each host's decode speed beside its peers'.

use anyhow::{Context, Result};

use super::report::number;
use super::results::Results;
use super::{OURS, Target, results_dir};
use crate::{hosts, workspace};

const WIDTH: usize = 720;
const BARS_LEFT: usize = 230;
const LONGEST_BAR: f64 = 420.0;
const ROW_HEIGHT: usize = 22;

/// Saves the mean decode speeds of tomlrs and of the peers that the target names.
pub fn save(host: &str, results: &Results, decoding: &Target) -> Result<()> {
    let mut bars = Vec::new();
    for library in [&OURS].into_iter().chain(decoding.peers) {
        let speed = |file: &_| results.speed(decoding.work, library, file);
        let read = results.files.iter().filter_map(speed).count();
        let label = match results.files.len() {
            all if all == read => library.to_string(),
            all => format!("{library} ({read} of {all} files)"),
        };
        bars.extend(results.mean(speed).map(|mean| (label, mean)));
    }
    workspace::write(results_dir()?.join(format!("{host}.json")), serde_json::to_string(&bars)?)
}

pub fn draw() -> Result<()> {
    let mut shapes = String::new();
    let mut top = 48;
    for host in hosts::ALL.map(|host| host.name()) {
        let saved = workspace::read(results_dir()?.join(format!("{host}.json")))
            .with_context(|| format!("run `cargo xtask bench {host}` first"))?;
        let bars: Vec<(String, f64)> = serde_json::from_str(&saved)?;
        let fastest = bars.iter().map(|(_, speed)| *speed).fold(0.0, f64::max);
        shapes += &text(16, top, "font-weight='bold'", host);
        for (library, speed) in &bars {
            let length = (LONGEST_BAR * speed / fastest).ceil() as usize;
            let fill = if library == OURS { "#c2571a" } else { "#9aa5b1" };
            shapes += &text(BARS_LEFT - 8, top, "text-anchor='end'", library);
            shapes += &format!(
                "<rect x='{BARS_LEFT}' y='{top}' width='{length}' height='16' fill='{fill}'/>\n"
            );
            shapes += &text(BARS_LEFT + length + 6, top, "", &number(*speed));
            top += ROW_HEIGHT;
        }
        top += ROW_HEIGHT / 2;
    }
    let title = "Decoding, in MB of TOML a second (geometric mean; each host has its own scale)";
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{top}' \
         viewBox='0 0 {WIDTH} {top}' font-family='sans-serif' font-size='13' fill='#1f2933'>\n\
         <title>{title}</title>\n<rect width='100%' height='100%' fill='white'/>\n{}{shapes}</svg>\n",
        text(16, 14, "font-weight='bold'", title),
    );
    workspace::write("docs/performance.svg", svg)?;
    println!("docs/performance.svg");
    Ok(())
}

fn text(x: usize, top: usize, attributes: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x}' y='{}' {attributes}>{content}</text>\n", top + 13)
}
