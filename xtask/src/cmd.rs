//! Running other programs, with progress, timings and a time limit.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use wait4::Wait4;

use crate::{progress, tools, workspace};

const HEARTBEAT: Duration = Duration::from_secs(20);
const LINES_SHOWN_ON_FAILURE: usize = 200;

/// A command that can be cloned and extended. It runs in the checkout unless told otherwise.
#[derive(Clone, Hash)]
pub struct Cmd {
    program: OsString,
    args: Vec<OsString>,
    env: Vec<(OsString, Option<OsString>)>,
    dir: PathBuf,
    time_limit: Duration,
}

/// What a command left behind.
pub struct Output {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
    /// Peak resident memory, in bytes.
    pub peak_memory: u64,
    /// Its own and that of the programs it ran. Waiting for cargo's lock does not count.
    pub processor_time: Duration,
}

#[derive(Clone, Copy)]
enum Stream {
    Stdout,
    Stderr,
}

impl Cmd {
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        Self {
            program: program.as_ref().into(),
            args: Vec::new(),
            env: Vec::new(),
            dir: workspace::root().into(),
            time_limit: Duration::from_secs(45 * 60),
        }
    }

    /// The cargo that started xtask, with `args` split at spaces.
    pub fn cargo(args: &str) -> Self {
        Self::new(std::env::var_os("CARGO").unwrap_or("cargo".into())).args(args.split_whitespace())
    }

    pub fn arg(self, arg: impl AsRef<OsStr>) -> Self {
        self.args([arg])
    }

    pub fn args(mut self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.args.extend(args.into_iter().map(|arg| arg.as_ref().into()));
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.env.push((name.into(), Some(value.as_ref().into())));
        self
    }

    pub fn env_remove(mut self, name: &str) -> Self {
        self.env.push((name.into(), None));
        self
    }

    /// Runs in `dir`, which is absolute or relative to the checkout.
    pub fn dir(mut self, dir: impl AsRef<Path>) -> Self {
        self.dir = workspace::root().join(dir);
        self
    }

    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = limit;
        self
    }

    /// Runs with progress. A failure is an error that holds what the command printed.
    pub fn run(&self) -> Result<()> {
        self.run_with(|_| false).map(drop)
    }

    /// As [`Cmd::run`]; `consume` sees each line of stdout and returns true to keep it unprinted.
    pub fn run_with(&self, mut consume: impl FnMut(&str) -> bool) -> Result<Output> {
        progress::say(format_args!("$ {self}"));
        let started = Instant::now();
        let mut unshown = Vec::new();
        let output = self.watch(|stream, line| {
            let line = line.trim_end_matches(['\r', '\n']);
            match stream {
                Stream::Stdout if consume(line) => {}
                _ if progress::shows_tool_output() => progress::say(format_args!("  {line}")),
                _ => unshown.push(line.to_owned()),
            }
        })?;
        if !output.status.success() {
            let tail = &unshown[unshown.len().saturating_sub(LINES_SHOWN_ON_FAILURE)..];
            bail!("`{self}` failed ({})\n{}", output.status, tail.join("\n"));
        }
        if started.elapsed().as_secs() >= 2 {
            let (clock, processor) = (started.elapsed().as_secs(), output.processor_time.as_secs());
            progress::say(format_args!("  took {clock} s, and {processor} s of processor time"));
        }
        Ok(output)
    }

    /// Runs quietly and returns stdout as it was printed. A failure is an error.
    pub fn read(&self) -> Result<String> {
        let Output { status, stdout, stderr, .. } = self.output()?;
        if !status.success() {
            bail!("`{self}` failed ({status})\n{stdout}{stderr}");
        }
        Ok(stdout)
    }

    /// Whether the command starts and succeeds.
    pub fn succeeds(&self) -> bool {
        self.output().is_ok_and(|output| output.status.success())
    }

    /// Runs quietly. Only failing to start or running out of time is an error.
    pub fn output(&self) -> Result<Output> {
        self.watch(|_, _| {})
    }

    /// The same command for the standard library, to start a server or feed stdin.
    pub fn to_command(&self) -> Command {
        // Windows itself finds no `.cmd` file, which is what npm and Maven are there.
        let found = if cfg!(windows) { tools::find(&self.program) } else { None };
        let mut command = Command::new(found.as_deref().unwrap_or(self.program.as_ref()));
        command.args(&self.args).current_dir(&self.dir);
        // `cargo run` describes xtask in these. Build scripts that watch them would be run again
        // whenever builds by xtask and by hand take turns.
        for (name, _) in std::env::vars_os() {
            let text = name.to_string_lossy();
            if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
                command.env_remove(name);
            }
        }
        for (name, value) in &self.env {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        command
    }

    fn watch(&self, mut on_line: impl FnMut(Stream, &str)) -> Result<Output> {
        let mut command = self.to_command();
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().with_context(|| {
            format!("could not start `{}`; is it installed and on PATH?", self.program.display())
        })?;
        let (sender, lines) = mpsc::channel();
        forward(child.stdout.take().context("no stdout")?, Stream::Stdout, sender.clone());
        forward(child.stderr.take().context("no stderr")?, Stream::Stderr, sender);

        let started = Instant::now();
        let mut next_heartbeat = HEARTBEAT;
        let (mut stdout, mut stderr) = (String::new(), String::new());
        loop {
            let wait = next_heartbeat.min(self.time_limit).saturating_sub(started.elapsed());
            match lines.recv_timeout(wait) {
                Ok((stream, line)) => {
                    on_line(stream, &line);
                    match stream {
                        Stream::Stdout => stdout += &line,
                        Stream::Stderr => stderr += &line,
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            if started.elapsed() >= self.time_limit {
                child.kill()?;
                child.wait()?;
                bail!("`{self}` did not finish in {} s", self.time_limit.as_secs());
            }
            if started.elapsed() >= next_heartbeat {
                let latest = stderr.lines().next_back().unwrap_or_default().trim();
                progress::say(format_args!("  {} s... {latest:.80}", next_heartbeat.as_secs()));
                next_heartbeat += HEARTBEAT;
            }
        }
        let usage = child.wait4()?;
        let (peak_memory, processor_time) =
            (usage.rusage.maxrss, usage.rusage.utime + usage.rusage.stime);
        Ok(Output { status: usage.status, stdout, stderr, peak_memory, processor_time })
    }
}

/// Sends each line of `pipe`, with its line end, until the pipe closes.
fn forward(pipe: impl Read + Send + 'static, stream: Stream, sender: Sender<(Stream, String)>) {
    std::thread::spawn(move || {
        let mut reader = BufReader::new(pipe);
        let mut line = Vec::new();
        while reader.read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
            if sender.send((stream, String::from_utf8_lossy(&line).into_owned())).is_err() {
                break;
            }
            line.clear();
        }
    });
}

/// A short form for progress lines, not one to paste into a shell.
impl fmt::Display for Cmd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = workspace::file_name(Path::new(&self.program));
        for arg in &self.args {
            line += " ";
            line += &workspace::relative(Path::new(arg)).replace('\n', " ");
        }
        let ellipsis = if line.chars().count() > 200 { " ..." } else { "" };
        write!(f, "{line:.200}{ellipsis}")
    }
}
