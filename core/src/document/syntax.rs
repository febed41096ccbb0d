//! The syntax of a document's present text.

use super::Document;
use crate::{Path, Span, SyntaxKind, SyntaxTree};

/// One node of the syntax tree; see [`Document::walk`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxNode {
    /// What it is.
    pub kind: SyntaxKind,
    /// How many nodes enclose it; 0 for the document.
    pub depth: usize,
    /// Its place in the text.
    pub span: Span,
    /// The value that it is a part of; for a comment, the table or array that it stands in.
    pub path: Path,
}

impl Document {
    /// The syntax tree of the present text. Each call reads that text again.
    pub fn syntax(&self) -> SyntaxTree<'_> {
        SyntaxTree::new(self.text(), self.tree.grammar).expect("edits keep the text valid")
    }

    /// The nodes of [`syntax`](Self::syntax) but for key parts, as a list that borrows nothing.
    pub fn walk(&self) -> Vec<SyntaxNode> {
        let tree = self.syntax();
        let nodes = tree.walk().filter(|node| node.kind() != SyntaxKind::KeyPart);
        nodes
            .map(|it| SyntaxNode {
                kind: it.kind(),
                depth: it.depth(),
                span: it.span(),
                path: it.path(),
            })
            .collect()
    }

    /// Those nodes as indented text, one a line, for people to read.
    ///
    /// ```
    /// let dump = tomlrs::parse_document("on = true # for now")?.dump();
    /// let lines = ["document 1:1", "  key-value 1:1", "    key 1:1 on", "    boolean 1:6 true"];
    /// assert_eq!(dump, lines.join("\n") + "\n  comment 1:11 # for now\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn dump(&self) -> String {
        self.syntax().dump()
    }
}
