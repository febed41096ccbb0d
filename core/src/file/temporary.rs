//! A new file that is removed again unless it is renamed or kept.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};

use super::{folder_of, retry, system};

pub(super) struct Temporary {
    /// Empty once the file is no longer ours to remove.
    path: PathBuf,
    file: Option<File>,
}

impl Temporary {
    pub fn create(folder: &Path, options: &OpenOptions) -> io::Result<Self> {
        let unique = RandomState::new().hash_one(std::process::id());
        let path = folder.join(format!(".tomlrs-{unique:016x}.tmp"));
        let file = options.clone().write(true).create_new(true).open(&path)?;
        Ok(Self { path, file: Some(file) })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_mut().expect("nothing is written after `finish`")
    }

    /// Syncs and closes the file.
    pub fn finish(&mut self) -> io::Result<()> {
        self.file.take().map_or(Ok(()), |file| system::sync(&file))
    }

    pub fn rename_to(self, target: &Path) -> io::Result<()> {
        retry(system::is_busy_for_rename, || fs::rename(&self.path, target))?;
        self.keep();
        system::sync_folder(folder_of(target));
        Ok(())
    }

    pub fn keep(mut self) -> PathBuf {
        std::mem::take(&mut self.path)
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        self.file = None;
        if !self.path.as_os_str().is_empty() {
            let _ = fs::remove_file(&self.path);
        }
    }
}
