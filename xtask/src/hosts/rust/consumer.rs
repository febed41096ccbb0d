//! Small packages that depend on the crate, as a user's would.

use std::path::Path;

use anyhow::Result;

use crate::cmd::Cmd;
use crate::{docs, workspace};

/// What the manual's examples use besides tomlrs.
const EXAMPLE_DEPENDENCIES: &str = r#"
jiff = { version = "1", default-features = false, features = ["std", "serde"] }
schemars = "1"
serde = { version = "1", features = ["derive"] }
serde_json = { version = "1", features = ["preserve_order"] }
"#;

/// `cargo build --example` would first build all that the core's tests depend on.
pub fn build_demo() -> Result<Cmd> {
    let dir = workspace::cache("rust-demo")?;
    let core = toml_string(&workspace::root().join("core"));
    let tomlrs = format!("tomlrs = {{ path = {core}, default-features = false }}\n");
    create(&dir, "tomlrs-demo", &tomlrs, &workspace::read("core/examples/demo.rs")?)?;
    cargo_in(&dir, "build --quiet").run()?;
    Ok(Cmd::new(workspace::target().join("debug/tomlrs-demo")))
}

/// Follows the manual outside the checkout: `cargo add --git`, then every Rust example.
pub fn run_manual_from_git() -> Result<()> {
    let outside = workspace::temp_dir()?;
    let (repository, user) = (outside.path().join("tomlrs"), outside.path().join("user"));
    workspace::commit_snapshot(&repository)?;
    let manual = as_program(docs::examples(&["docs/rust.md", "core/README.md"], "rust")?);
    create(&user, "tomlrs-manual", EXAMPLE_DEPENDENCIES, &manual)?;
    let url = workspace::file_url(&repository);
    cargo_in(&user, "add --quiet tomlrs --features schemars --git").arg(url).run()?;
    cargo_in(&user, "run --quiet").run()
}

/// Each block is a module. One without a `main` is the body of a function that may use `?`.
pub fn as_program(blocks: Vec<docs::Block>) -> String {
    let (mut modules, mut calls) = (String::new(), String::new());
    for docs::Block { name, tags, mut code } in blocks {
        if !code.contains("fn main(") {
            code =
                format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{\n{code}Ok(())\n}}");
        }
        modules += &format!(
            "mod {name} {{\n{code}\n\
             pub fn run() {{ assert!(crate::passed(main()), \"{name} failed\") }}\n}}\n"
        );
        if !tags.iter().any(|tag| tag == "no_run") {
            calls += &format!("{name}::run();\n");
        }
    }
    format!(
        "#![allow(unused)]\nuse std::process::{{ExitCode, Termination}};\n{modules}\
         fn passed(outcome: impl Termination) -> bool {{ outcome.report() == ExitCode::SUCCESS }}\n\
         fn main() {{\n{calls}}}\n"
    )
}

/// With the workspace's lock file and target folder, the dependencies are built already.
pub fn create(dir: &Path, name: &str, dependencies: &str, main: &str) -> Result<()> {
    let manifest = format!(
        "[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n\
         [profile.dev]\ndebug = false\n[dependencies]\n{dependencies}"
    );
    workspace::write(dir.join("Cargo.toml"), manifest)?;
    workspace::write(dir.join("src/main.rs"), main)?;
    workspace::copy("Cargo.lock", dir.join("Cargo.lock"))
}

pub fn cargo_in(dir: &Path, args: &str) -> Cmd {
    Cmd::cargo(args).dir(dir).env("CARGO_TARGET_DIR", workspace::target())
}

/// JSON's strings are TOML's too.
pub fn toml_string(path: &Path) -> String {
    serde_json::Value::from(path.to_string_lossy()).to_string()
}
