//! Small types that name part of a real file save it whole.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tomlrs::Value;

const CATALOG: &str = "\
[versions]
# Held back.
kotlin = '2.0.0'
gears = { strictly = '[1, 2[' }

[libraries]
gears-core = { module = 'shop.mill:gears', version.ref = 'gears' }
";

#[derive(Serialize, Deserialize)]
struct Manifest {
    package: Option<Named>,
    workspace: Option<Workspace>,
    #[serde(default)]
    features: BTreeMap<String, Vec<String>>,
}

#[derive(Serialize, Deserialize)]
struct Workspace {
    #[serde(default)]
    members: Vec<String>,
    resolver: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Named {
    name: String,
    #[serde(default)]
    dependencies: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Pyproject {
    project: Named,
}

#[derive(Serialize, Deserialize)]
struct Catalog {
    versions: BTreeMap<String, Value>,
    #[serde(default)]
    bundles: BTreeMap<String, Vec<String>>,
}

/// Says whether the text is of this kind, and had something to change.
fn saves<T: Serialize + DeserializeOwned>(
    text: &str,
    pick: fn(&mut T) -> Option<&mut String>,
) -> bool {
    let Ok(mut value) = tomlrs::from_str::<T>(text) else { return false };
    assert_eq!(tomlrs::update_as(text, &value).unwrap(), text);
    let Some(picked) = pick(&mut value) else { return false };
    picked.push_str("-changed");
    let saved = tomlrs::update_as(text, &value).unwrap();
    let (old, new): (Vec<_>, Vec<_>) = (text.split('\n').collect(), saved.split('\n').collect());
    let changed: Vec<_> = old.iter().zip(&new).filter(|(old, new)| old != new).collect();
    assert!(old.len() == new.len() && changed.len() == 1, "{saved}");
    assert!(changed[0].1.contains("-changed"), "{saved}");
    true
}

/// Whether the text is a manifest, a pyproject file and a catalog.
fn check(text: &str) -> [bool; 3] {
    [
        saves(text, |manifest: &mut Manifest| match &mut manifest.package {
            Some(package) => Some(&mut package.name),
            None => manifest.workspace.as_mut()?.members.first_mut(),
        }),
        saves(text, |Pyproject { project }| {
            Some(project.dependencies.last_mut().unwrap_or(&mut project.name))
        }),
        saves(text, |catalog: &mut Catalog| {
            let mut versions = catalog.versions.values_mut();
            versions.find_map(|it| if let Value::String(text) = it { Some(text) } else { None })
        }),
    ]
}

fn read(file: impl AsRef<Path>) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file)).unwrap()
}

#[test]
fn our_own_files_and_those_of_a_corpus() {
    assert_eq!(check(&read("Cargo.toml")), [true, false, false]);
    assert_eq!(check(&read("core/Cargo.toml")), [true, false, false]);
    assert_eq!(check(&read("bindings-python/pyproject.toml")), [false, true, false]);
    assert_eq!(check(CATALOG), [false, false, true]);

    let folder = std::env::var_os("TOMLRS_CORPUS");
    let entries = folder.into_iter().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let is_toml = |file: &PathBuf| file.extension().is_some_and(|it| it == "toml");
    for file in entries.map(|entry| entry.unwrap().path()).filter(is_toml) {
        println!("{}: {:?}", file.display(), check(&read(&file)));
    }
}
