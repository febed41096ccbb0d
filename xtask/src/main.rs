//! Builds, tests, packs and measures tomlrs.

mod api;
mod bench;
mod binary;
mod cases;
mod cmd;
mod demo;
mod docs;
mod environments;
mod hosts;
mod multiplatform;
mod platforms;
mod progress;
mod released;
mod suite;
mod system_packages;
mod tagged;
mod tools;
mod versions;
mod wasm;
mod workspace;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use lexopt::prelude::*;

use crate::hosts::Host;
use crate::platforms::{Choice, Platform};

const USAGE: &str = "\
Usage: cargo xtask COMMAND

Commands:
  demo [FILE]     decode, encode and edit FILE (or a sample) in every host
      --host HOST     in this host only
  test [HOST]     run the tests, linters and install checks
      --bless         record the public surfaces and the C header anew
      --corpus DIR    check the .toml files in DIR too
      --platforms     instead, test the packages of all platforms, under emulators
      --released      instead, run each release's tests and manual on today's packages
  dist [HOST]     build the packages into dist/
      --platforms     for all platforms, not for this one
  bench [HOST]    measure tomlrs beside its peers
      --corpus DIR    on the .toml files in DIR, not on generated ones
      --scaling       on very large inputs, at one and ten times their size
  chart           draw docs/performance.svg from the last results of bench
  cases           write the toml-test suite as JSON, to run a host's tests by hand
  playground      serve the browser playground on localhost

HOST is rust, c, python, js or jvm. In place of --platforms, `--platform NAME` chooses one, such
as windows-x86_64; it may be repeated. test, dist and bench also take `multiplatform`: the Kotlin
package for JS and Native, which needs Gradle and is left out unless it is named.

With any command:
  --verbose       show all that the tools print
  --no-install    never install a system package, only name it";

#[derive(Default)]
struct Arguments {
    command: String,
    operand: Option<PathBuf>,
    host: Option<String>,
    corpus: Option<PathBuf>,
    scaling: bool,
    released: bool,
    platforms: Vec<Platform>,
}

impl Arguments {
    fn parse() -> Result<Self> {
        let mut parsed = Self::default();
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match (parsed.command.as_str(), argument) {
                (_, Short('h') | Long("help")) => return Ok(Self::default()),
                (_, Short('v') | Long("verbose")) => progress::show_tool_output(),
                (_, Long("no-install")) => system_packages::refuse(),
                ("", Value(command)) => parsed.command = command.string()?,
                ("demo", Value(file)) if parsed.operand.is_none() => {
                    parsed.operand = Some(file.into());
                }
                ("demo", Long("host")) => parsed.host = Some(parser.value()?.string()?),
                ("test" | "dist" | "bench", Value(host)) if parsed.host.is_none() => {
                    parsed.host = Some(host.string()?);
                }
                ("test" | "bench", Long("corpus")) => parsed.corpus = Some(parser.value()?.into()),
                ("test", Long("released")) => parsed.released = true,
                ("test", Long("bless")) => api::start_blessing(),
                ("test" | "dist", Long("platforms")) => {
                    parsed.platforms = Platform::RELEASED.into()
                }
                ("test" | "dist", Long("platform")) => {
                    let platform = Platform::named(&parser.value()?.string()?)?;
                    if !parsed.platforms.contains(&platform) {
                        parsed.platforms.push(platform);
                    }
                }
                ("bench", Long("scaling")) => parsed.scaling = true,
                (_, other) => bail!("{}\n\n{USAGE}", other.unexpected()),
            }
        }
        Ok(parsed)
    }

    fn hosts(&self) -> Result<Vec<&'static dyn Host>> {
        let Some(name) = &self.host else { return Ok(hosts::ALL.to_vec()) };
        match hosts::ALL.iter().find(|host| host.name() == name) {
            Some(host) => Ok(vec![*host]),
            None => bail!("there is no host `{name}`; choose rust, c, python, js or jvm"),
        }
    }
}

fn dist(choice: &Choice) -> Result<()> {
    if choice.platforms.is_empty() {
        hosts::build_all(&choice.hosts, |host| host.dist())?;
    } else {
        platforms::dist(choice)?;
    }
    for package in workspace::files_in(workspace::dist(), "")? {
        println!("{}", workspace::relative(&package));
    }
    Ok(())
}

fn run_multiplatform(arguments: Arguments) -> Result<()> {
    let is_plain = arguments.platforms.is_empty() && !arguments.scaling;
    match arguments.command.as_str() {
        "test" if is_plain => multiplatform::test(arguments.corpus),
        "dist" if is_plain => multiplatform::dist(),
        "bench" if is_plain => multiplatform::bench(arguments.corpus.as_deref()),
        _ => bail!("multiplatform goes with test, dist and bench, and with --corpus alone"),
    }
}

fn run() -> Result<()> {
    let arguments = Arguments::parse()?;
    if arguments.host.as_deref() == Some(multiplatform::NAME) {
        return run_multiplatform(arguments);
    }
    let hosts = arguments.hosts()?;
    match arguments.command.as_str() {
        "demo" => demo::run(&hosts, arguments.operand.as_deref()),
        "test" if arguments.released => released::test(&hosts),
        "test" if arguments.platforms.is_empty() => suite::run(&hosts, arguments.corpus),
        "test" => {
            platforms::test(&Choice { hosts, platforms: arguments.platforms }, arguments.corpus)
        }
        "dist" => dist(&Choice { hosts, platforms: arguments.platforms }),
        "bench" if arguments.scaling => bench::scaling::run(&hosts),
        "bench" => bench::run(&hosts, arguments.corpus.as_deref()),
        "chart" => bench::chart::draw(),
        "cases" => cases::Cases::export().map(|cases| println!("{}", cases.file().display())),
        "playground" => hosts::js::playground(),
        "" | "help" => {
            println!("{USAGE}");
            Ok(())
        }
        other => bail!("there is no command `{other}`\n\n{USAGE}"),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if error.is::<suite::AlreadyReported>() => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
