//! Which entry each comment belongs to. The rules are the editor's, in `comments`.

use super::{SyntaxElement, SyntaxKind, SyntaxTree};
use crate::Data;
use crate::comments::{self, Line, LineKind, Owner};
use crate::input::text_start;

/// Pairs of nodes, each list sorted.
#[derive(Clone)]
pub(super) struct Owners {
    /// A comment and its owner.
    by_comment: Vec<(u32, u32)>,
    /// An owner and one of its comments.
    by_owner: Vec<(u32, u32)>,
}

impl Owners {
    pub fn of(tree: &SyntaxTree<'_>) -> Self {
        let mut by_comment = Vec::new();
        let top_level = tree.root().children().flat_map(|node| {
            let is_section = node.kind() == SyntaxKind::Section;
            let lines = is_section.then(|| node.children()).into_iter().flatten();
            lines.chain((!is_section).then_some(node))
        });
        add_scope(&mut by_comment, tree.text(), None, top_level.collect());
        for container in tree.walk().filter(|node| node.kind().is_container()) {
            if container.children().any(|child| child.kind() == SyntaxKind::Comment) {
                let opener = Some(container.range().start);
                add_scope(&mut by_comment, tree.text(), opener, container.children().collect());
            }
        }
        by_comment.sort_unstable();
        let mut by_owner: Vec<_> = by_comment.iter().map(|&(comment, it)| (it, comment)).collect();
        by_owner.sort_unstable();
        Self { by_comment, by_owner }
    }

    pub fn owner_of(&self, comment: u32) -> Option<u32> {
        partners(&self.by_comment, comment).next()
    }

    pub fn comments_of(&self, owner: u32) -> impl Iterator<Item = u32> + Clone {
        partners(&self.by_owner, owner)
    }
}

fn partners(pairs: &[(u32, u32)], node: u32) -> impl Iterator<Item = u32> + Clone {
    let from = pairs.partition_point(|pair| pair.0 < node);
    pairs[from..].iter().take_while(move |pair| pair.0 == node).map(|pair| pair.1)
}

/// Adds the owned comments among `nodes`: those of the top level, or of the brackets at `opener`.
fn add_scope(
    pairs: &mut Vec<(u32, u32)>,
    text: &str,
    opener: Option<usize>,
    nodes: Vec<SyntaxElement<'_>>,
) {
    let (mut lines, mut node_of_line) = (Vec::new(), Vec::new());
    let mut at = opener.unwrap_or(text_start(text));
    for node in nodes {
        let mut gap = text[at..node.range().start].split('\n');
        // Its first piece ends a line, unless the file starts there.
        if opener.is_some() || !lines.is_empty() {
            gap.next();
        }
        let indent = gap.next_back();
        lines.extend(gap.filter(|line| line.trim_ascii().is_empty()).map(|_| Line::default()));
        node_of_line.resize(lines.len(), node);
        // What is unreadable after an entry is a part of that entry's line.
        if node.kind() != SyntaxKind::Error || indent.is_some() {
            lines.push(line_of(node, indent));
            node_of_line.push(node);
        }
        at = node.range().end;
    }
    for (comment, owner) in node_of_line.iter().zip(comments::owners(&lines, opener.is_some())) {
        let Owner::Entry(line) = owner else { continue };
        let node = node_of_line[line];
        let entry = node.parent().filter(|_| node.kind() == SyntaxKind::Header).unwrap_or(node);
        pairs.push((comment.id() as u32, entry.id() as u32));
    }
}

fn line_of<'t>(node: SyntaxElement<'t>, indent: Option<&'t str>) -> Line<'t> {
    let string = |value: SyntaxElement<'t>| match value.value()? {
        Data::String(text) => Some(text),
        _ => None,
    };
    // The value of a key-value, and else the node itself.
    let value = |node: SyntaxElement<'t>| {
        node.children().nth(1).filter(|_| node.kind() == SyntaxKind::KeyValue).unwrap_or(node)
    };
    let key = || node.children().next().map(SyntaxElement::text);
    let (kind, text) = match node.kind() {
        SyntaxKind::Comment => (LineKind::Comment, Some(node.text())),
        SyntaxKind::Header => (LineKind::Header, key()),
        SyntaxKind::KeyValue => (LineKind::Entry, key()),
        _ => {
            (LineKind::Entry, [node].into_iter().chain(node.children().map(value)).find_map(string))
        }
    };
    Line { kind, text: text.unwrap_or_default(), indent, column: node.span().column - 1 }
}
