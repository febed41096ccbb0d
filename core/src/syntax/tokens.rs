//! The tokens: the leaves among the nodes, and the punctuation and white space between them.

use super::SyntaxKind;
use super::nodes::{NONE, Node};
use super::positions::Positions;
use crate::input::BYTE_ORDER_MARK;

pub(super) fn list(text: &str, nodes: &[Node]) -> Vec<Node> {
    let (mut tokens, mut positions) = (Vec::with_capacity(nodes.len() * 2), Positions::new(text));
    // Adds those from the last token to `end`, which lie directly in the node `parent`.
    let mut fill = |tokens: &mut Vec<Node>, end: u32, parent: u32| {
        let around = nodes[parent as usize];
        let mut start = tokens.last().map_or(0, |token| token.end);
        while start < end {
            let (kind, length) = first_token(&text[start as usize..end as usize], around.kind);
            let (end, depth) = (start + length as u32, around.depth + 1);
            let [from, to] = [start, end].map(|at| positions.of(at as usize));
            tokens.push(Node { kind, depth, start, end, from, to, parent, after: NONE, ..around });
            start = end;
        }
    };
    let mut current = 0;
    for id in 1..=nodes.len() as u32 {
        while current != NONE && nodes[current as usize].after <= id {
            fill(&mut tokens, nodes[current as usize].end, current);
            current = nodes[current as usize].parent;
        }
        let Some(node) = nodes.get(id as usize) else { break };
        fill(&mut tokens, node.start, current);
        if !node.kind.is_leaf() {
            current = id;
        } else if node.start < node.end {
            tokens.push(Node { after: id, ..*node });
        }
    }
    tokens
}

/// The kind and the length of the first token of `gap`, which lies between nodes.
fn first_token(gap: &str, parent: SyntaxKind) -> (SyntaxKind, usize) {
    match gap.as_bytes() {
        [b'\n', ..] => (SyntaxKind::Newline, 1),
        [b'\r', b'\n', ..] => (SyntaxKind::Newline, 2),
        [b' ' | b'\t', ..] => {
            (SyntaxKind::Whitespace, gap.len() - gap.trim_start_matches([' ', '\t']).len())
        }
        [b'[', b'[', ..] | [b']', b']', ..] if parent == SyntaxKind::Header => {
            (SyntaxKind::Punctuation, 2)
        }
        _ if gap.starts_with(BYTE_ORDER_MARK) => (SyntaxKind::Whitespace, BYTE_ORDER_MARK.len()),
        _ => (SyntaxKind::Punctuation, 1),
    }
}
