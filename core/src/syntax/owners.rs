//! Which entry each comment belongs to.

use super::{SyntaxKind, SyntaxTree};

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
        for parent in tree.walk() {
            let mut previous = None;
            for node in parent.children() {
                match previous.filter(|&(_, line)| line == node.span().line) {
                    Some((entry, _)) if node.kind() == SyntaxKind::Comment => {
                        by_comment.push((node.id() as u32, entry));
                    }
                    _ => {}
                }
                let entry = if node.kind() == SyntaxKind::Header { parent } else { node };
                previous = Some((entry.id() as u32, node.span().end_line));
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
