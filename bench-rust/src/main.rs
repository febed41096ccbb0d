//! Measures the Rust crate beside its peers; `cargo xtask bench rust` turns the lines into tables.

mod changes;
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

/// Each library's calls, from the contenders of each file.
fn calls_by_library<'a>(files: &'a [Vec<works::Contender<'a>>]) -> Vec<Vec<&'a dyn Fn()>> {
    let calls = |library: usize| files.iter().map(|file| &*file[library].run).collect();
    (0..files.first().map_or(0, Vec::len)).map(calls).collect()
}

fn compare(work: &str, files: &[File]) -> Outcome<()> {
    let (mut names, mut jobs) = (Vec::new(), Vec::new());
    for file in files {
        let contenders = contenders(work, file)?;
        if contenders.is_empty() {
            println!("skip\t{work}\t{}", file.name);
        } else {
            names.push(&file.name);
            jobs.push(contenders);
        }
    }
    let Some(libraries) = jobs.first() else { return Ok(()) };
    let times = timing::rounds(&calls_by_library(&jobs));
    for (contender, times) in libraries.iter().zip(&times) {
        for (name, times) in names.iter().zip(times) {
            let times: String = times.iter().map(|time| format!("\t{time:.1}")).collect();
            println!("time\t{work}\t{}\t{name}{times}", contender.library);
        }
    }
    let median = |library: usize, file: usize| timing::median(times[library][file].clone());
    let ratio = timing::geometric_mean((0..jobs.len()).map(|at| median(1, at) / median(0, at)));
    println!("{work}: {ratio:.2} times {}", libraries[1].library);
    Ok(())
}

fn measure_edits(files: &[File]) -> Outcome<()> {
    saving::typed_save(files)?;
    saving::shuffle_growth()?;
    edits::growth()
}

fn measure_memory(paths: &[&str]) -> Outcome<()> {
    let program = std::env::current_exe()?.with_file_name("memory");
    let status = std::process::Command::new(program).args(paths).status()?;
    if status.success() { Ok(()) } else { Err("could not measure the memory".into()) }
}

fn repeat(work: &str, library: &str, count: u32, files: &[File]) -> Outcome<()> {
    let jobs = files.iter().map(|file| contenders(work, file)).collect::<Outcome<Vec<_>>>()?;
    let calls: Vec<_> = jobs.iter().flatten().filter(|it| it.library == library).collect();
    if calls.is_empty() {
        return Err("no such library".into());
    }
    (0..count).for_each(|_| pass(&calls));
    Ok(())
}

/// A function of its own, so that a profiler can leave out the preparation.
#[inline(never)]
fn pass(calls: &[&works::Contender<'_>]) {
    calls.iter().for_each(|call| (call.run)());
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
