//! Structs for well-known kinds of file, which both libraries fill: ours through serde, and
//! toml-spanner through its own derive.

pub mod cargo;
mod loose;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use toml_spanner::Toml;

pub use self::loose::Json;
use self::loose::Moment;

pub type Map<T> = BTreeMap<String, T>;

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields)]
#[toml(deny_unknown_fields)]
pub struct PoetryLock {
    package: Vec<PoetryPackage>,
    metadata: Map<String>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct PoetryPackage {
    name: String,
    version: String,
    description: String,
    optional: bool,
    develop: Option<bool>,
    python_versions: String,
    groups: Vec<String>,
    files: Vec<PoetryFile>,
    markers: Option<Json>,
    dependencies: Option<Map<Json>>,
    extras: Option<Map<Vec<String>>>,
    source: Option<Map<String>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct PoetryFile {
    file: String,
    hash: String,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[toml(deny_unknown_fields, rename_all = "kebab-case")]
pub struct UvLock {
    version: u32,
    revision: u32,
    requires_python: String,
    resolution_markers: Option<Vec<String>>,
    manifest: Option<Json>,
    package: Vec<UvPackage>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct UvPackage {
    name: String,
    version: Option<String>,
    source: Map<String>,
    resolution_markers: Option<Vec<String>>,
    dependencies: Option<Vec<UvDependency>>,
    optional_dependencies: Option<Map<Vec<UvDependency>>>,
    dev_dependencies: Option<Map<Vec<UvDependency>>>,
    sdist: Option<UvFile>,
    wheels: Option<Vec<UvFile>>,
    metadata: Option<Json>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct UvDependency {
    name: String,
    version: Option<String>,
    marker: Option<String>,
    extra: Option<Vec<String>>,
    source: Option<Map<String>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct UvFile {
    url: String,
    hash: String,
    size: Option<u64>,
    upload_time: Option<String>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[toml(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Pyproject {
    project: Project,
    build_system: Option<Map<Json>>,
    tool: Option<Map<Json>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct Project {
    name: String,
    version: Option<String>,
    description: Option<String>,
    requires_python: Option<String>,
    license: Option<String>,
    readme: Option<String>,
    dependencies: Option<Vec<String>>,
    keywords: Option<Vec<String>>,
    dynamic: Option<Vec<String>>,
    authors: Option<Vec<Person>>,
    maintainers: Option<Vec<Person>>,
    urls: Option<Map<String>>,
    scripts: Option<Map<String>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Person {
    name: String,
    email: Option<String>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields)]
#[toml(deny_unknown_fields)]
pub struct GradleCatalog {
    versions: Option<Map<String>>,
    bundles: Option<Map<Vec<String>>>,
    libraries: Map<Artifact>,
    plugins: Option<Map<Artifact>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Artifact {
    id: Option<String>,
    group: Option<String>,
    name: Option<String>,
    module: Option<String>,
    version: Option<Json>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[toml(deny_unknown_fields, rename_all = "kebab-case")]
pub struct HelixLanguages {
    use_grammars: Option<Map<Vec<String>>>,
    language_server: Map<Program>,
    language: Vec<Language>,
    grammar: Vec<Grammar>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Program {
    command: String,
    args: Option<Vec<String>>,
    timeout: Option<u32>,
    config: Option<Json>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct Language {
    name: String,
    scope: String,
    grammar: Option<String>,
    language_id: Option<String>,
    injection_regex: Option<String>,
    file_types: Vec<Json>,
    roots: Option<Vec<String>>,
    shebangs: Option<Vec<String>>,
    auto_format: Option<bool>,
    comment_token: Option<Json>,
    comment_tokens: Option<Json>,
    block_comment_tokens: Option<Json>,
    language_servers: Option<Vec<Json>>,
    indent: Option<Indent>,
    formatter: Option<Program>,
    auto_pairs: Option<Map<String>>,
    debugger: Option<Json>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
struct Indent {
    tab_width: u8,
    unit: String,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Grammar {
    name: String,
    source: GrammarSource,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct GrammarSource {
    git: String,
    rev: String,
    subpath: Option<String>,
}

#[derive(Serialize, Deserialize, Toml)]
#[serde(deny_unknown_fields)]
#[toml(deny_unknown_fields)]
pub struct Readings {
    reading: Vec<Reading>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Reading {
    id: u32,
    at: Moment,
    day: Moment,
    ok: bool,
    mask: u32,
    position: Position,
    counts: Vec<u32>,
    levels: Vec<f64>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Position {
    lat: f64,
    lon: f64,
}

/// The manifest of a Rust release channel.
#[derive(Serialize, Deserialize, Toml)]
#[serde(rename_all = "kebab-case")]
#[toml(ignore_unknown_fields, rename_all = "kebab-case")]
pub struct Toolchain {
    manifest_version: String,
    date: String,
    pkg: Map<ToolchainPackage>,
    renames: Map<Map<String>>,
    profiles: Map<Vec<String>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct ToolchainPackage {
    version: String,
    target: Map<Download>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Download {
    available: bool,
    url: Option<String>,
    hash: Option<String>,
    xz_url: Option<String>,
    xz_hash: Option<String>,
    components: Option<Vec<Component>>,
    extensions: Option<Vec<Component>>,
}

#[derive(Serialize, Deserialize, Toml)]
#[toml(ignore_unknown_fields)]
struct Component {
    pkg: String,
    target: String,
    is_extension: bool,
}
