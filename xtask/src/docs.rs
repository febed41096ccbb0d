//! The code blocks of the manual, so that the tests can run them.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::workspace;

/// One fenced block.
pub struct Block {
    /// An identifier made of the page and the line, such as `docs_c_md_12`.
    pub name: String,
    /// What follows the language on the fence, such as `no_run`.
    pub tags: Vec<String>,
    pub code: String,
}

/// The blocks in `language` of every page of the manual, and of `own_pages`, which must have some.
pub fn examples(own_pages: &[&str], language: &str) -> Result<Vec<Block>> {
    let mut all = Vec::new();
    for page in own_pages {
        let found = blocks(page, language)?;
        ensure!(!found.is_empty(), "{page} has no {language} example");
        all.extend(found);
    }
    let manual = [workspace::files_in("", "README.md")?, workspace::files_in("docs", ".md")?];
    for page in manual.concat() {
        if !own_pages.iter().any(|own| workspace::root().join(own) == page) {
            all.extend(blocks(page, language)?);
        }
    }
    Ok(all)
}

/// The blocks of `page` whose fence names `language`.
pub fn blocks(page: impl AsRef<Path>, language: &str) -> Result<Vec<Block>> {
    let page = page.as_ref();
    Ok(find_blocks(&workspace::relative(page), &workspace::read(page)?, language))
}

fn find_blocks(page: &str, markdown: &str, language: &str) -> Vec<Block> {
    let page = page.replace(|c: char| !c.is_ascii_alphanumeric(), "_").to_lowercase();
    let mut found = Vec::new();
    let mut lines = markdown.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        let opening = line.trim_start();
        let (fence, info) = opening.split_at(opening.len() - opening.trim_start_matches('`').len());
        if fence.len() < 3 || info.contains('`') {
            continue;
        }
        let indent = &line[..line.len() - opening.len()];
        let code = lines
            .by_ref()
            .take_while(|(line, _)| line.trim() != fence)
            .map(|(line, _)| format!("{}\n", line.strip_prefix(indent).unwrap_or(line)))
            .collect();
        let mut words = info.split([' ', ',']).filter(|word| !word.is_empty());
        if words.next() == Some(language) {
            let tags = words.map(String::from).collect();
            found.push(Block { name: format!("{page}_{number}"), tags, code });
        }
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_only_the_language_and_strips_the_indent() {
        let page = "```cmake\nx\n```\n\n- item\n  ```c no_run\n  int a;\n\n  ```\n";
        let found = super::find_blocks("docs/c.md", page, "c");
        assert_eq!(found.len(), 1);
        assert_eq!((&*found[0].name, &*found[0].code), ("docs_c_md_6", "int a;\n\n"));
        assert_eq!(found[0].tags, ["no_run"]);
    }
}
