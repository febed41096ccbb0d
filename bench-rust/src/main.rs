//! Measures the Rust crate beside its peers; `cargo xtask bench rust` turns the lines into tables.

mod edits;
mod models;
mod saving;
mod scaling;
mod syntax;
mod timing;
mod works;

use std::path::Path;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "usage: tomlrs-bench FILE...
       tomlrs-bench --scaling FILE                        one very large file, without peers
       tomlrs-bench --edits FILE...                       the cost of edits and of saves
       tomlrs-bench --only WORK FILE...                   one work, with the ratio to its first peer
       tomlrs-bench --repeat WORK LIBRARY COUNT FILE...   no timing: for a profiler";

struct File {
    name: String,
    text: String,
}

fn main() -> Outcome<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--scaling", file] => read(&[file])?.iter().try_for_each(scaling::measure),
        ["--edits", files @ ..] => measure_edits(&read(files)?),
        ["--only", work, files @ ..] => compare(work, &read(files)?),
        ["--repeat", work, library, count, files @ ..] => {
            repeat(work, library, count.parse()?, &read(files)?)
        }
        paths @ [first, ..] if !first.starts_with("--") => {
            let files = read(paths)?;
            works::ALL.iter().try_for_each(|(work, _)| compare(work, &files))?;
            measure_edits(&files)?;
            measure_memory(paths)?;
            print_versions()
        }
        _ => {
            eprintln!("{USAGE}");
            std::process::exit(2)
        }
    }
}

fn read(paths: &[&str]) -> Outcome<Vec<File>> {
    let read = |path: &&str| {
        let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        let name = Path::new(path).file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(File { name, text })
    };
    paths.iter().map(read).collect()
}

fn contenders<'a>(work: &str, file: &'a File) -> Outcome<Vec<works::Contender<'a>>> {
    let (_, prepare) = works::ALL.iter().find(|(name, _)| *name == work).ok_or("no such work")?;
    prepare(&file.text).map_err(|error| format!("{work} of {}: {error}", file.name).into())
}

fn compare(work: &str, files: &[File]) -> Outcome<()> {
    let mut logarithms = 0.0;
    for file in files {
        let contenders = contenders(work, file)?;
        let medians = timing::medians(&contenders.iter().map(|c| &*c.run).collect::<Vec<_>>());
        for (contender, median) in contenders.iter().zip(&medians) {
            println!("time\t{work}\t{}\t{}\t{median:.0}", contender.library, file.name);
        }
        let (ratio, peer) = (medians[1] / medians[0], contenders[1].library);
        println!("{work} {}: {ratio:.2} times {peer}", file.name);
        logarithms += ratio.ln();
    }
    println!("{work}, geometric mean: {:.2}", (logarithms / files.len() as f64).exp());
    Ok(())
}

fn measure_edits(files: &[File]) -> Outcome<()> {
    files.iter().try_for_each(saving::typed_save)?;
    saving::shuffle_growth()?;
    edits::growth()
}

fn measure_memory(paths: &[&str]) -> Outcome<()> {
    let program = std::env::current_exe()?.with_file_name("memory");
    let status = std::process::Command::new(program).args(paths).status()?;
    if status.success() { Ok(()) } else { Err("could not measure the memory".into()) }
}

fn repeat(work: &str, library: &str, count: u32, files: &[File]) -> Outcome<()> {
    for file in files {
        let contenders = contenders(work, file)?;
        let contender =
            contenders.iter().find(|c| c.library == library).ok_or("no such library")?;
        (0..count).for_each(|_| (contender.run)());
    }
    Ok(())
}

/// The lock file may hold several versions of a crate; this one depends on the newest.
fn print_versions() -> Outcome<()> {
    let lock = tomlrs::decode(include_str!("../../Cargo.lock"))?;
    for library in [works::OURS, "toml-spanner", "toml", "toml_edit", "taplo"] {
        let named = |package: &tomlrs::Item<'_>| {
            package.get("name").and_then(tomlrs::Item::as_str) == Some(library)
        };
        let package = lock.get_in("package")?.children().filter(named).last().ok_or(library)?;
        println!("version\t{library}\t{}", package.get_in("version")?.as_str().ok_or(library)?);
    }
    Ok(())
}
