//! The crate's public surface, read from rustdoc's pages. The tools for this job read its JSON, whose
//! format changes with the compiler, so only `cargo xtask test --released` uses one.

use anyhow::{Result, ensure};

use crate::cmd::Cmd;
use crate::workspace;

/// The auto traits that users rely on.
const AUTO_TRAITS: [&str; 2] = [" Send for ", " Sync for "];

/// Builds the documentation, with warnings denied, and lists each item with its signatures.
pub fn read() -> Result<String> {
    Cmd::cargo("doc --no-deps --package tomlrs").env("RUSTDOCFLAGS", "-D warnings").run()?;
    let dir = workspace::target().join("doc/tomlrs");
    let index = workspace::read(dir.join("all.html"))?;
    let lists = between(&index, "<ul class=\"all-items\"", "</ul>");
    let mut items: Vec<_> = lists.flat_map(|list| between(list, "<li", "</li>")).collect();
    items.sort_by_key(|item| plain_text(item));
    ensure!(!items.is_empty(), "rustdoc's list of items has a new form");
    let mut surface = String::new();
    for item in items {
        let page = item.split('"').nth(1).unwrap_or_default();
        surface += &format!("tomlrs::{}\n", plain_text(item));
        for signature in signatures(&workspace::read(dir.join(page))?) {
            surface += &format!("    {signature}\n");
        }
    }
    Ok(surface)
}

/// The declaration and the item's own methods, then the traits that it implements.
fn signatures(page: &str) -> Vec<String> {
    let mut parts = page.split("<h2 id=\"");
    let declaration = between(parts.next().unwrap_or_default(), "<pre class=\"rust item", "</pre>");
    let mut own: Vec<_> = declaration.map(plain_text).collect();
    let mut traits = Vec::new();
    for part in parts {
        let impls = between(part, "<h3 class=\"code-header\"", "</h3>").map(plain_text);
        match part.split('"').next().unwrap_or_default() {
            "implementations" => {
                own.extend(between(part, "<h4 class=\"code-header\"", "</h4>").map(plain_text));
            }
            "trait-implementations" | "foreign-impls" | "implementors" => traits.extend(impls),
            "synthetic-implementations" => {
                traits.extend(impls.filter(|line| AUTO_TRAITS.iter().any(|t| line.contains(t))));
            }
            _ => {}
        }
    }
    traits.sort();
    [own, traits].concat()
}

/// The content of each element whose opening tag begins with `open`.
fn between<'a>(html: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    html.split(open)
        .skip(1)
        .filter_map(move |rest| Some(rest.split_once(close)?.0.split_once('>')?.1))
}

fn plain_text(html: &str) -> String {
    let html = html.replace("<div class=\"where\">", " ").replace('ⓘ', "");
    let html = match html.split_once("<summary").zip(html.split_once("</summary>")) {
        Some(((before, _), (_, after))) => format!("{before} {after}"),
        None => html,
    };
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    text.extend(pieces.filter_map(|piece| Some(piece.split_once('>')?.1)));
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    // Whether rustdoc wraps a signature is no part of it.
    let text = text.replace("( ", "(").replace(", )", ")");
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&#39;", "'").replace("&amp;", "&")
}
