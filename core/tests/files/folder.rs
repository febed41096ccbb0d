//! A folder for one test.

use std::fs;
use std::path::{Path, PathBuf};

use tomlrs::Document;

pub const OLD: &str = "heat = 180 # degrees\n";
pub const NEW: &str = "heat = 2000 # degrees\n";

/// It lies among the system's temporary files, where any user can reach it.
pub struct Folder(pub PathBuf);

impl Folder {
    pub fn new() -> Self {
        let folder = std::env::temp_dir().join(format!("tomlrs-test-{:016x}", fastrand::u64(..)));
        fs::create_dir(&folder).unwrap();
        Self(folder)
    }

    /// A new file that holds `OLD`.
    pub fn file(&self, name: &str) -> PathBuf {
        let file = self.0.join(name);
        fs::write(&file, OLD).unwrap();
        file
    }

    pub fn count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

pub fn text(file: &Path) -> String {
    fs::read_to_string(file).unwrap()
}

pub fn save_new(file: impl AsRef<Path>) -> tomlrs::Result<()> {
    NEW.parse::<Document>()?.save(file)
}
