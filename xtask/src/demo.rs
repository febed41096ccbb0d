//! `cargo xtask demo`: every host decodes, encodes and edits one file, and they must agree.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use toml_1_0::Value;

use crate::cmd::Cmd;
use crate::hosts::{self, Host};
use crate::{tagged, tools, workspace};

pub const SAMPLE: &str = "xtask/data/sample.toml";
const NEW_VALUE: &str = "changed by tomlrs";
const LINES_SHOWN: usize = 12;

/// What one host's example program made of the file: its output, or the error's text.
pub type Answer = Result<String, String>;

pub fn run(hosts: &[&dyn Host], file: Option<&Path>) -> Result<()> {
    let sample = workspace::root().join(SAMPLE);
    let file = std::path::absolute(file.unwrap_or(&sample))?;
    let original =
        std::fs::read(&file).with_context(|| format!("cannot read {}", file.display()))?;
    let name = workspace::relative(&file);

    let programs = hosts::build_all(hosts, |host| Ok((host.name(), host.demo()?.arg(&file))))?;

    let encodings = ask_all(&programs, &[], &name)?;
    println!("\nDecoded {name} ({} bytes) and encoded it again:", original.len());
    let data = show_agreement(&file, &encodings)?;

    let path = first_string(&data, "").unwrap_or("changed-by-tomlrs".into());
    let edits = ask_all(&programs, &[&path, NEW_VALUE], &name)?;
    let (first_host, edited) = &edits[0];
    if let Some((host, _)) = edits.iter().find(|(_, text)| text != edited) {
        bail!("{first_host} and {host} edit {path} differently");
    }
    let changes = changed_lines(&String::from_utf8_lossy(&original), edited);
    ensure!(edited.contains(NEW_VALUE), "setting {path} did not write the value:\n{changes}");
    let names: Vec<_> = edits.iter().map(|(host, _)| *host).collect();
    println!("\nSet {path} in {}, with the same result:", names.join(", "));
    println!("{changes}Every other line stayed as it was. The file itself was not written.");
    Ok(())
}

/// Each host's output. If some refuse the file, the error is their text.
fn ask_all<'a>(
    programs: &[(&'a str, Cmd)],
    args: &[&str],
    file: &str,
) -> Result<Vec<(&'a str, String)>> {
    let mut outputs = Vec::new();
    let mut refusals: Vec<(Vec<&str>, String)> = Vec::new();
    for (host, program) in programs {
        match ask(program.clone().args(args))? {
            Ok(text) => outputs.push((*host, text)),
            Err(text) => match refusals.iter_mut().find(|(_, same)| *same == text) {
                Some((hosts, _)) => hosts.push(host),
                None => refusals.push((vec![host], text)),
            },
        }
    }
    let refusals = refusals
        .iter()
        .map(|(hosts, text)| format!("{file} is refused by {}:\n{text}", hosts.join(", ")));
    let refusals = refusals.collect::<Vec<_>>().join("\n\n");
    ensure!(refusals.is_empty(), refusals);
    Ok(outputs)
}

pub fn ask(program: Cmd) -> Result<Answer> {
    let output = program.output()?;
    match output.status.code() {
        Some(0) => Ok(Ok(output.stdout)),
        Some(1) => Ok(Err(output.stderr.trim_end().replace("\r\n", "\n"))),
        _ => bail!("`{program}` failed ({})\n{}", output.status, output.stderr),
    }
}

/// Checks that all encodings hold the same data, which tomllib finds in the file too.
fn show_agreement(file: &Path, encodings: &[(&str, String)]) -> Result<Value> {
    let (first_host, first_text) = &encodings[0];
    let data = tagged::read(first_text)?;
    let folder = workspace::temp_dir()?;
    for (host, text) in encodings {
        tagged::compare(&data, text)
            .with_context(|| format!("{host} differs from {first_host}"))?;
        let encoded = folder.path().join(format!("{host}.toml"));
        workspace::write(&encoded, text)?;
        let verdict = ask_tomllib(file, &encoded).with_context(|| format!("checking {host}"))?;
        println!("  {host:<7}{} values, {verdict}", count_values(&tagged::read(text)?));
    }
    if encodings.len() > 1 {
        println!("All {} hosts agree.", encodings.len());
    }
    Ok(data)
}

pub fn ask_tomllib(file: &Path, encoded: &Path) -> Result<String> {
    let python = tools::require(tools::PYTHON, "Python 3")?;
    let script = workspace::root().join("xtask/data/same_as_tomllib.py");
    Ok(Cmd::new(python).arg(script).arg(file).arg(encoded).read()?.trim().to_owned())
}

fn count_values(value: &Value) -> usize {
    match value {
        Value::Table(table) => table.values().map(count_values).sum(),
        Value::Array(array) => array.iter().map(count_values).sum(),
        _ => 1,
    }
}

/// The path of the first one-line string that bare keys lead to.
fn first_string(value: &Value, path: &str) -> Option<String> {
    let is_bare = |key: &str| {
        key.starts_with(|c: char| c.is_ascii_alphanumeric())
            && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
    };
    let dot = if path.is_empty() { "" } else { "." };
    match value {
        Value::String(text) => (text != NEW_VALUE && !text.contains('\n')).then(|| path.to_owned()),
        Value::Table(table) => (table.iter().filter(|(key, _)| is_bare(key)))
            .find_map(|(key, value)| first_string(value, &format!("{path}{dot}{key}"))),
        Value::Array(array) => (array.iter().enumerate())
            .find_map(|(index, value)| first_string(value, &format!("{path}[{index}]"))),
        _ => None,
    }
}

/// The lines between the common start and the common end of two texts.
fn changed_lines(old: &str, new: &str) -> String {
    let old: Vec<_> = old.split_inclusive('\n').collect();
    let new: Vec<_> = new.split_inclusive('\n').collect();
    let start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let mut shown = String::new();
    for (sign, lines) in [('-', &old[..old.len() - end]), ('+', &new[..new.len() - end])] {
        for (line, number) in lines.iter().zip(start + 1..).take(LINES_SHOWN) {
            shown += &format!("  {number:>4} {sign} {:.200}\n", line.trim_end());
        }
        if lines.len() > LINES_SHOWN {
            shown += &format!("       {sign} and {} more lines\n", lines.len() - LINES_SHOWN);
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn picks_a_plain_string_and_shows_only_its_line() {
        let data = tagged::read("n = 1\n'a b' = 'x'\n[[t]]\ns = \"a\\nb\"\nu = ['y']").unwrap();
        assert_eq!(first_string(&data, "").as_deref(), Some("t[0].u[0]"));
        assert_eq!(changed_lines("a\nb\na\n", "a\nc\na\n"), "     2 - b\n     2 + c\n");
    }
}
