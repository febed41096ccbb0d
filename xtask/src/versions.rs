//! Ties every copy of the version number to the workspace's.

use anyhow::{Result, ensure};

use crate::workspace::{self, VERSION};

/// Checks the manifests, and the package names and coordinates that the manual spells out.
pub fn check() -> Result<()> {
    let mut wrong = Vec::new();
    for file in &workspace::source_files("")? {
        let name = workspace::file_name(file);
        let find = match name.as_str() {
            "Cargo.toml" | "pyproject.toml" => in_toml_manifest,
            "package.json" | "package-lock.json" => in_npm_manifest,
            "pom.xml" | "install-jars.xml" | "install-multiplatform.xml" => in_pom,
            _ if name.ends_with(".md") => in_prose,
            _ => continue,
        };
        let copies = find(&workspace::read(file)?)?.into_iter().filter(|copy| copy != VERSION);
        wrong.extend(copies.map(|copy| format!("{} says {copy}", workspace::relative(file))));
    }
    ensure!(wrong.is_empty(), "the workspace's version is {VERSION}, but\n{}", wrong.join("\n"));
    Ok(())
}

fn is_ours(package: &str) -> bool {
    package.starts_with("tomlrs")
}

fn in_toml_manifest(text: &str) -> Result<Vec<String>> {
    let manifest: toml_1_0::Table = text.parse()?;
    let published =
        ["package", "project"].iter().filter_map(|key| manifest.get(*key)).filter(|p| {
            p.get("name").and_then(|name| name.as_str()).is_some_and(is_ours)
                && p.get("publish").and_then(|publish| publish.as_bool()) != Some(false)
        });
    let core = manifest.get("dependencies").and_then(|dependencies| dependencies.get("tomlrs"));
    Ok(published.chain(core).filter_map(|p| Some(p.get("version")?.as_str()?.to_owned())).collect())
}

fn in_npm_manifest(text: &str) -> Result<Vec<String>> {
    let manifest: serde_json::Value = serde_json::from_str(text)?;
    let ours = manifest["name"].as_str().is_some_and(is_ours);
    Ok(manifest["version"].as_str().filter(|_| ours).map(String::from).into_iter().collect())
}

/// The literal version that follows one of our artifact names, and Maven's `revision` property.
fn in_pom(text: &str) -> Result<Vec<String>> {
    let artifacts = text.split("<artifactId>tomlrs").skip(1).filter_map(|rest| {
        rest.split_once("</artifactId>")?.1.trim_start().strip_prefix("<version>")
    });
    let copies = artifacts.chain(text.split("<revision>").skip(1));
    Ok(copies.filter_map(leading_version).collect())
}

/// File names such as `tomlrs-c-1.2.3.tar.gz`, coordinates such as `tomlrs:1.2.3`, and poms.
fn in_prose(text: &str) -> Result<Vec<String>> {
    let names =
        text.split("tomlrs").skip(1).filter(|rest| rest.starts_with(['-', ':', '@'])).map(|rest| {
            rest.trim_start_matches(|c: char| c.is_ascii_lowercase() || "-:@".contains(c))
        });
    Ok(names.filter_map(leading_version).chain(in_pom(text)?).collect())
}

fn leading_version(text: &str) -> Option<String> {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let version = text[..end].trim_end_matches('.');
    (version.split('.').count() == 3).then(|| version.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_our_versions_and_no_others() {
        let prose = "tomlrs-c-1.2.3.tar.gz, tomlrs:tomlrs:4.5.6, tomlrs-*.whl, tomlrs 7.7.7";
        assert_eq!(in_prose(prose).unwrap(), ["1.2.3", "4.5.6"]);
        let pom = "<artifactId>tomlrs-x</artifactId>\n<version>1.0.0</version>\
                   <artifactId>junit</artifactId><version>4.1.3</version>";
        assert_eq!(in_pom(pom).unwrap(), ["1.0.0"]);
        assert_eq!(in_npm_manifest(r#"{"name":"tomlrs","version":"2.0.0"}"#).unwrap(), ["2.0.0"]);
        let project = "[project]\nname = 'tomlrs'\nversion = '3.0.0'";
        assert_eq!(in_toml_manifest(project).unwrap(), ["3.0.0"]);
    }
}
