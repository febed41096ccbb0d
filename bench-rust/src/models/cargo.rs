//! Cargo's manifest and lock file, with the fields that a tool commonly reads.

use serde::{Deserialize, Serialize};
use toml_spanner::Toml;

use super::{Json, Map};

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields)]
#[toml(deny_unknown_fields)]
pub struct Lock {
    version: Option<u32>,
    package: Vec<Locked>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields)]
#[toml(deny_unknown_fields)]
struct Locked {
    name: String,
    version: String,
    source: Option<String>,
    checksum: Option<String>,
    dependencies: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[toml(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Manifest {
    package: Option<Package>,
    workspace: Option<Workspace>,
    lib: Option<Target>,
    bin: Option<Vec<Target>>,
    test: Option<Vec<Target>>,
    bench: Option<Vec<Target>>,
    example: Option<Vec<Target>>,
    dependencies: Option<Map<Dependency>>,
    dev_dependencies: Option<Map<Dependency>>,
    build_dependencies: Option<Map<Dependency>>,
    target: Option<Map<Map<Map<Dependency>>>>,
    features: Option<Map<Vec<String>>>,
    profile: Option<Map<Json>>,
    patch: Option<Map<Map<Dependency>>>,
    lints: Option<Json>,
    badges: Option<Json>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct Package {
    name: Option<String>,
    version: Option<Text>,
    description: Option<Text>,
    edition: Option<Text>,
    rust_version: Option<Text>,
    license: Option<Text>,
    repository: Option<Text>,
    homepage: Option<Text>,
    authors: Option<List>,
    keywords: Option<List>,
    categories: Option<List>,
    include: Option<List>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(untagged)]
#[toml(untagged)]
enum Text {
    Own(String),
    Inherited(Inherited),
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(untagged)]
#[toml(untagged)]
enum List {
    Own(Vec<String>),
    Inherited(Inherited),
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Inherited {
    workspace: bool,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Workspace {
    members: Option<Vec<String>>,
    exclude: Option<Vec<String>>,
    resolver: Option<String>,
    package: Option<Package>,
    dependencies: Option<Map<Dependency>>,
    lints: Option<Json>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Target {
    name: Option<String>,
    path: Option<String>,
    harness: Option<bool>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(untagged)]
#[toml(untagged)]
enum Dependency {
    Version(String),
    Detailed(Detailed),
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct Detailed {
    version: Option<String>,
    path: Option<String>,
    git: Option<String>,
    package: Option<String>,
    workspace: Option<bool>,
    optional: Option<bool>,
    default_features: Option<bool>,
    features: Option<Vec<String>>,
}
