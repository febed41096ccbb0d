//! Cargo's files decode into the same structs as with the `toml` crate.

use std::fmt::Debug;
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::cargo::{Lock, Manifest};

fn agree<T: Debug + PartialEq + Serialize + DeserializeOwned>(file: &Path) {
    let text = std::fs::read_to_string(file).unwrap();
    let ours: T = tomlrs::from_str(&text).unwrap();
    assert_eq!(ours, toml::from_str(&text).unwrap());
    assert_eq!(ours, toml::from_str(&tomlrs::to_string(&ours).unwrap()).unwrap());
}

#[test]
fn our_own_files_and_those_of_a_corpus() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    agree::<Lock>(&root.join("Cargo.lock"));
    agree::<Manifest>(&root.join("Cargo.toml"));

    let Some(corpus) = std::env::var_os("TOMLRS_CORPUS") else { return };
    let present = |name| Some(Path::new(&corpus).join(name)).filter(|file| file.exists());
    present("cargo-lock.toml").inspect(|file| agree::<Lock>(file));
    present("cargo-workspace.toml").inspect(|file| agree::<Manifest>(file));
}
