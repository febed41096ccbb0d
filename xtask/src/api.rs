//! Committed files that record a public surface, so that a break is noticed.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, bail};

use crate::workspace;

static BLESSING: AtomicBool = AtomicBool::new(false);

/// From now on, comparisons write the committed file and succeed.
pub fn start_blessing() {
    BLESSING.store(true, Ordering::Relaxed);
}

/// Compares a host's public surface with `api/<host>.txt`.
pub fn check(host: &str, surface: &str) -> Result<()> {
    check_file(&format!("api/{host}.txt"), surface)
}

/// Compares `actual` with the committed `file`.
pub fn check_file(file: &str, actual: &str) -> Result<()> {
    let actual = &actual.replace("\r\n", "\n");
    if BLESSING.load(Ordering::Relaxed) {
        return workspace::write(file, actual);
    }
    let recorded = workspace::read(file).unwrap_or_default();
    if recorded == *actual {
        return Ok(());
    }
    let (removed, added) = (only_in(&recorded, actual, '-'), only_in(actual, &recorded, '+'));
    bail!("{file} is stale; if the change is meant, run this test with --bless\n{removed}{added}")
}

fn only_in(text: &str, other: &str, sign: char) -> String {
    let other: HashSet<_> = other.lines().collect();
    text.lines().filter(|line| !other.contains(line)).map(|l| format!("{sign} {l}\n")).collect()
}
