//! Places in and outside the checkout, and file operations whose errors name the file.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::cmd::Cmd;
use crate::tools;

/// The workspace's version, which every package carries.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the checkout")
}

/// Cargo's target folder.
pub fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Where the packages go.
pub fn dist() -> PathBuf {
    root().join("dist")
}

/// A folder under the target folder whose content is kept between runs.
pub fn cache(name: &str) -> Result<PathBuf> {
    let dir = target().join("xtask").join(name);
    create_dir(&dir)?;
    Ok(dir)
}

/// As [`cache`], but emptied first.
pub fn scratch(name: &str) -> Result<PathBuf> {
    remove_dir(cache(name)?)?;
    cache(name)
}

/// As [`cache`], filled by `make` unless an earlier call has done that to the end.
pub fn made_once(name: &str, make: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    let done = cache(name)?.join("complete.txt");
    if !done.exists() {
        make(&scratch(name)?)?;
        write(done, "")?;
    }
    cache(name)
}

/// A new folder outside the checkout, removed when dropped.
pub fn temp_dir() -> Result<TempDir> {
    TempDir::with_prefix("tomlrs-").context("could not create a temporary folder")
}

pub fn create_dir(dir: &Path) -> Result<()> {
    fs::create_dir_all(dir).with_context(|| format!("could not create {}", dir.display()))
}

/// Removes a folder with all that is in it, if it exists.
pub fn remove_dir(dir: impl AsRef<Path>) -> Result<()> {
    let dir = root().join(dir);
    if !dir.exists() {
        return Ok(());
    }
    fs::remove_dir_all(&dir).with_context(|| format!("could not remove {}", dir.display()))
}

/// Reads a text file. Here and below, a relative path starts at the checkout.
pub fn read(file: impl AsRef<Path>) -> Result<String> {
    let file = root().join(file);
    fs::read_to_string(&file).with_context(|| format!("could not read {}", file.display()))
}

/// Writes a file, creating its folder. An unchanged file keeps its time, which spares rebuilds.
pub fn write(file: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<()> {
    let file = root().join(file);
    if fs::read(&file).is_ok_and(|old| old == content.as_ref()) {
        return Ok(());
    }
    create_dir(file.parent().unwrap_or(root()))?;
    fs::write(&file, content).with_context(|| format!("could not write {}", file.display()))
}

/// Writes a shell script that can be started like a program.
pub fn write_script(file: &Path, commands: &str) -> Result<()> {
    write(file, format!("#!/bin/sh\n{commands}"))?;
    Cmd::new("chmod").arg("+x").arg(file).read().map(drop)
}

/// `path`, quoted for a shell script.
pub fn shell_word(path: &Path) -> String {
    format!("'{}'", path.to_string_lossy().replace('\'', r"'\''"))
}

/// Copies a file, or a folder with all that is in it, to the path `to`.
pub fn copy(from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<()> {
    let (from, to) = (root().join(from), root().join(to));
    if from.is_dir() {
        return files_in(&from, "")?.iter().try_for_each(|f| copy(f, to.join(file_name(f))));
    }
    create_dir(to.parent().unwrap_or(root()))?;
    fs::copy(&from, &to)
        .map(drop)
        .with_context(|| format!("could not copy {} to {}", from.display(), to.display()))
}

/// The entries of `dir` whose names end in `suffix`, sorted.
pub fn files_in(dir: impl AsRef<Path>, suffix: &str) -> Result<Vec<PathBuf>> {
    let dir = root().join(dir);
    let entries =
        fs::read_dir(&dir).with_context(|| format!("could not list {}", dir.display()))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file_name(file).ends_with(suffix));
    files.sort();
    Ok(files)
}

/// The files below `dir` that no tool has made. It does not ask git, so that it works in an
/// unpacked archive too.
pub fn source_files(dir: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
    let generated = ["target", "node_modules", "dist", "__pycache__"];
    let mut files = Vec::new();
    for entry in files_in(dir, "")? {
        let name = file_name(&entry);
        if !entry.is_dir() {
            files.push(entry);
        } else if !name.starts_with('.') && !generated.contains(&&*name) {
            files.extend(source_files(&entry)?);
        }
    }
    Ok(files)
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// `path` as short as it can be shown.
pub fn relative(path: &Path) -> String {
    path.strip_prefix(root()).unwrap_or(path).display().to_string()
}

/// Packs `dir`, under its own name, into the gzipped `tarball`.
pub fn pack(dir: &Path, tarball: &Path) -> Result<()> {
    create_dir(tarball.parent().unwrap_or(root()))?;
    let parent = dir.parent().unwrap_or(root());
    tar().arg("-czf").arg(tarball).arg(file_name(dir)).dir(parent).run()
}

/// Unpacks a gzipped tarball into `dir`.
pub fn unpack(tarball: &Path, dir: &Path) -> Result<()> {
    create_dir(dir)?;
    tar().arg("-xzf").arg(tarball).dir(dir).run()
}

fn tar() -> Cmd {
    match std::env::var_os("SystemRoot").filter(|_| cfg!(windows)) {
        // Git's tar may come first on PATH, and takes `C:` for the name of another machine.
        Some(windows) => Cmd::new(Path::new(&windows).join("System32").join("tar.exe")),
        // macOS would add a `._` file beside each that has extended attributes.
        None => Cmd::new("tar").env("COPYFILE_DISABLE", "1"),
    }
}

/// Makes a git `repository` of the checkout's files as they are now, committed or not.
pub fn commit_snapshot(repository: &Path) -> Result<()> {
    let git = Cmd::new(tools::require_or_install("git", "git")?).args([
        "-c",
        "user.name=xtask",
        "-c",
        "user.email=",
        "-c",
        "commit.gpgsign=false",
    ]);
    git.clone().args(["init", "--quiet"]).arg(repository).run()?;
    let git = git.env("GIT_DIR", repository.join(".git")).env("GIT_WORK_TREE", root());
    git.clone().args(["add", "--all"]).run()?;
    git.args(["commit", "--quiet", "--no-verify", "--message", "Snapshot"]).run()
}

/// The `file:` URL of an absolute path.
pub fn file_url(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", path.trim_start_matches('/').replace('%', "%25").replace(' ', "%20"))
}
