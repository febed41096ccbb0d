//! The regions that are not to be formatted: from a comment `# fmt: off` to the next `# fmt: on`.

use crate::{SyntaxKind, SyntaxTree};

/// Where those comments start. The two of a region follow each other.
pub(super) struct Regions(Vec<usize>);

impl Regions {
    pub fn of(tree: &SyntaxTree<'_>) -> Self {
        let mut markers = Vec::new();
        for comment in tree.walk().filter(|node| node.kind() == SyntaxKind::Comment) {
            let switch = comment.text()[1..].trim_ascii().strip_prefix("fmt:");
            if switch.map(str::trim_ascii_start) == Some(["off", "on"][markers.len() % 2]) {
                markers.push(comment.range().start);
            }
        }
        // Without its partner, a marker is an ordinary comment.
        markers.truncate(markers.len() / 2 * 2);
        Self(markers)
    }

    /// How many markers start before `offset`.
    pub fn markers_before(&self, offset: usize) -> usize {
        self.0.partition_point(|&marker| marker < offset)
    }

    pub fn contains(&self, offset: usize) -> bool {
        self.markers_before(offset) % 2 == 1
    }

    pub fn has_marker_at(&self, offset: usize) -> bool {
        self.0.binary_search(&offset).is_ok()
    }
}
