//! Files to measure when no corpus is given: the project's own, and generated ones.

use std::path::PathBuf;

use anyhow::Result;

use crate::workspace;

pub fn generate() -> Result<Vec<PathBuf>> {
    let dir = workspace::scratch("bench-files")?;
    workspace::copy("xtask/data/sample.toml", dir.join("sample.toml"))?;
    workspace::copy("Cargo.lock", dir.join("cargo-lock.toml"))?;
    workspace::write(dir.join("catalog.toml"), repeat("[libraries]\n", 400, library))?;
    workspace::write(dir.join("services.toml"), repeat("", 300, service))?;
    workspace::write(dir.join("readings.toml"), repeat("", 800, reading))?;
    workspace::files_in(&dir, ".toml")
}

/// A number that looks unrelated to `n`, and is different for each `n`.
pub fn scramble(n: u64) -> u64 {
    n.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29)
}

fn repeat(heading: &str, count: u64, entry: fn(u64) -> String) -> String {
    heading.to_owned() + &(0..count).map(entry).collect::<String>()
}

fn library(n: u64) -> String {
    let (group, minor) = (scramble(n) % 40, n % 17);
    format!("lib-{n} = {{ group = \"org.example.g{group}\", version.min = \"1.{minor}.0\" }}\n")
}

fn service(n: u64) -> String {
    let (port, token) = (8000 + n, scramble(n));
    format!(
        "# Service number {n}, behind the café's proxy.\n[service.s{n}]\nport = {port}\n\
         enabled = {}\nroot = 'C:\\srv\\s{n}'\ngreeting = \"Hello, \\\"guest\\\"\\n\"\n\
         mirrors = [\n    \"https://a.example/{token:x}\", # nearest\n    \"https://b.example/{n}\",\n]\n\n",
        !n.is_multiple_of(3),
    )
}

fn reading(n: u64) -> String {
    let (day, hour, minute, noise) = (1 + n % 28, n % 24, n % 60, scramble(n));
    format!(
        "[[reading]]\nat = 2025-03-{day:02}T{hour:02}:{minute:02}:00Z\ncelsius = {}.{:02}\n\
         counts = [{}, {}, {}]\n\n",
        noise % 35,
        1 + noise % 99,
        noise % 7,
        noise % 1009,
        noise % 1_000_003,
    )
}
