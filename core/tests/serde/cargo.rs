//! Cargo's manifest and lock file as structs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lock {
    version: u32,
    package: Vec<LockedPackage>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LockedPackage {
    name: String,
    version: String,
    source: Option<String>,
    checksum: Option<String>,
    dependencies: Option<Vec<String>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Manifest {
    package: Option<Package>,
    workspace: Option<Workspace>,
    dependencies: Option<Dependencies>,
    dev_dependencies: Option<Dependencies>,
    target: Option<BTreeMap<String, BTreeMap<String, Dependencies>>>,
    features: Option<BTreeMap<String, Vec<String>>>,
    profile: Option<BTreeMap<String, Profile>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Package {
    name: Option<String>,
    description: Option<String>,
    include: Option<Vec<String>>,
    version: Option<Inherited<String>>,
    authors: Option<Inherited<Vec<String>>>,
    edition: Option<Inherited<String>>,
    license: Option<Inherited<String>>,
    rust_version: Option<Inherited<String>>,
    categories: Option<Inherited<Vec<String>>>,
    repository: Option<Inherited<String>>,
    homepage: Option<Inherited<String>>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Inherited<T> {
    FromWorkspace { workspace: bool },
    Own(T),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Workspace {
    members: Vec<String>,
    default_members: Option<Vec<String>>,
    exclude: Option<Vec<String>>,
    resolver: Option<String>,
    package: Option<Package>,
    dependencies: Option<Dependencies>,
    lints: Option<BTreeMap<String, BTreeMap<String, Lint>>>,
}

type Dependencies = BTreeMap<String, Dependency>;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, rename_all_fields = "kebab-case")]
enum Dependency {
    Detailed {
        version: Option<String>,
        path: Option<String>,
        git: Option<String>,
        package: Option<String>,
        workspace: Option<bool>,
        optional: Option<bool>,
        default_features: Option<bool>,
        features: Option<Vec<String>>,
    },
    Version(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Lint {
    Level(Level),
    Ranked { level: Level, priority: Option<i8> },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Allow,
    Warn,
    Deny,
    Forbid,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Profile {
    inherits: Option<String>,
    panic: Option<String>,
    codegen_units: Option<u16>,
    opt_level: Option<Setting>,
    debug: Option<Setting>,
    lto: Option<Setting>,
    strip: Option<Setting>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Setting {
    Switch(bool),
    Level(u8),
    Named(String),
}
