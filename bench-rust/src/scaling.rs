//! One very large file through each of the four functions.

use std::hint::black_box;
use std::time::{Duration, Instant};

use tomlrs::Value;

use crate::changes::NEW_VALUE;
use crate::timing::{median, once};
use crate::works::OURS;
use crate::{File, Outcome};

/// A slow work runs once; a quick one is repeated for this long.
const BUDGET: Duration = Duration::from_millis(300);

pub fn measure(file: &File) -> Outcome<()> {
    let text = &file.text;
    let value = text.parse::<Value>()?;
    let mut changed = value.clone();
    changed["added"] = NEW_VALUE.into();
    time(file, "decode", || tomlrs::decode(text))?;
    time(file, "parse_document", || tomlrs::parse_document(text))?;
    time(file, "encode", || tomlrs::encode(&value))?;
    time(file, "update", || tomlrs::update(text, &changed))
}

fn time<T>(file: &File, work: &str, run: impl Fn() -> tomlrs::Result<T>) -> Outcome<()> {
    let (start, mut samples) = (Instant::now(), Vec::new());
    while samples.is_empty() || start.elapsed() < BUDGET {
        let (outcome, nanoseconds) = once(|| run().map(|made| drop(black_box(made))));
        outcome?;
        samples.push(nanoseconds);
    }
    println!("time\t{work}\t{OURS}\t{}\t{:.0}", file.name, median(samples));
    Ok(())
}
