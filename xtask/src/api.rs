//! Committed files that record a public surface, so that a break is noticed.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, bail};

use crate::workspace;

const EARLIER_FORMS: &str = "// Earlier forms of types that have grown\n";

static BLESSING: AtomicBool = AtomicBool::new(false);

/// From now on, comparisons write the committed file and succeed.
pub fn start_blessing() {
    BLESSING.store(true, Ordering::Relaxed);
}

/// Compares a host's public surface with `api/<host>.txt`. The line of a type that has gained
/// members stays in the record, below the surface, so that the record only grows. A line that is
/// now worded differently, and means no less, is moved there by hand.
pub fn check(host: &str, surface: &str) -> Result<()> {
    let file = format!("api/{host}.txt");
    let recorded = workspace::read(&file).unwrap_or_default();
    let (latest, older) = recorded.split_once(EARLIER_FORMS).unwrap_or((&recorded, ""));
    let grown = latest.lines().filter(|old| surface.lines().any(|new| has_grown(old, new)));
    let earlier: String = grown.flat_map(|line| [line, "\n"]).chain([older]).collect();
    let heading = if earlier.is_empty() { "" } else { EARLIER_FORMS };
    check_file(&file, &[surface, heading, &earlier].concat())
}

/// Whether `new` is the open-ended type `old` with more members.
fn has_grown(old: &str, new: &str) -> bool {
    let words = |line| str::split(line, [' ', ',', '[', ']']).filter(|word| !word.is_empty());
    let mut later = words(new);
    (old.contains("#[non_exhaustive]") || old.contains(": readonly [\""))
        && old != new
        && words(old).all(|word| later.any(|other| other == word))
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

#[cfg(test)]
mod tests {
    use super::has_grown;

    #[test]
    fn only_an_open_ended_type_that_keeps_its_members_has_grown() {
        let old = "#[non_exhaustive]pub enum Kind { A, B, }";
        assert!(has_grown(old, "#[non_exhaustive]pub enum Kind { A, B, C, }"));
        assert!(!has_grown(old, "#[non_exhaustive]pub enum Kind { A, C, }"));
        assert!(!has_grown(old, old));
        assert!(!has_grown("pub enum Kind { A, }", "pub enum Kind { A, B, }"));
    }
}
