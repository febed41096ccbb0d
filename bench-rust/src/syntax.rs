//! Parsing to a syntax tree, and visiting every node with its position.

use std::hint::black_box;

use crate::Outcome;
use crate::works::{Contender, OURS, contender, same};

/// The peer's nodes have only offsets, where ours also have lines and columns.
pub fn visit(text: &str) -> Outcome<Vec<Contender<'_>>> {
    let ours = move || -> Outcome<usize> {
        let tree = tomlrs::parse_syntax(black_box(text))?;
        let nodes = tree.walk().map(|node| black_box((node.kind(), node.span())));
        Ok(nodes.filter(|(kind, _)| *kind == tomlrs::SyntaxKind::KeyValue).count())
    };
    let theirs = move || {
        let root = taplo::parser::parse(black_box(text)).into_syntax();
        let nodes = root.descendants().map(|node| black_box((node.kind(), node.text_range())));
        nodes.filter(|(kind, _)| *kind == taplo::syntax::SyntaxKind::ENTRY).count()
    };
    same(ours()?, theirs())?;
    Ok(vec![contender(OURS, ours), contender("taplo", theirs)])
}
