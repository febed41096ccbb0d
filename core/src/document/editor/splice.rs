//! The commonest edit, a scalar for a scalar, made in the text itself.
//!
//! The editor needs the layout, which costs more time and memory than parsing did. For `port = 80`
//! to become `port = 8080` it is enough to overwrite the value and to move the places after it, and
//! then the document is as if it had just been read. The result must be the editor's, so a splice is
//! refused wherever that could depend on other lines.

use std::ops::Range;
use std::sync::PoisonError;

use crate::document::Document;
use crate::document::render::scalar_like;
use crate::tree::node::NodeId;
use crate::{Value, parser};

/// Each splice passes over the whole document. Beyond so many, the layout is cheaper.
pub(super) const MOST_SPLICES: usize = 8;

/// What a splice has overwritten.
#[derive(Clone)]
pub(in crate::document) struct Splice {
    /// Where the new text stands.
    pub place: Range<usize>,
    pub old_text: String,
}

impl Document {
    /// Puts a checked `value` for the scalar `node` if that needs no layout, and tells whether it did.
    pub(super) fn splice(&mut self, node: NodeId, value: &Value) -> bool {
        let old = self.tree.item(node);
        let is_cheap = self.layout.get().is_none() && self.stored.splice_count() < MOST_SPLICES;
        if !is_cheap || value.style().is_some() || self.tree.arena[node].tag.is_container() {
            return false;
        }
        let (place, grammar) = (old.range(), self.tree.grammar);
        let old_text = self.tree.source()[place.clone()].to_owned();
        let Some(text) = scalar_like(old, &old_text, value, &self.options, "\n", grammar) else {
            return false;
        };
        if text.contains('\n') || old_text.contains('\n') || self.may_line_up_after(place.end) {
            return false;
        }
        let (start, growth) = (place.start, (text.len() as u32).wrapping_sub(place.len() as u32));
        let source = self.tree.source.to_mut();
        source.reserve_exact(text.len().saturating_sub(place.len()));
        source.replace_range(place, &text);
        if growth != 0 {
            self.tree.arena.shift(start as u32, growth);
            let lines = self.lines.get_mut().unwrap_or_else(PoisonError::into_inner);
            let first_moved = lines.partition_point(|line| line.end as usize <= start);
            for line in &mut lines[first_moved..] {
                line.end = line.end.wrapping_add(growth);
            }
        }
        parser::read_scalar_again(&mut self.tree.arena, source, node, grammar);
        self.stored.note_splice(Splice { place: start..start + text.len(), old_text });
        self.line_starts.take();
        self.tree.mark_edited();
        true
    }

    /// Whether a comment or an entry after the value that ends at `end` may stand in a column, which
    /// the editor would keep.
    fn may_line_up_after(&self, end: usize) -> bool {
        let text = self.tree.source();
        let rest = &text[end..text[end..].find('\n').map_or(text.len(), |length| end + length)];
        if matches!(rest.trim_ascii(), "" | ",") {
            return false;
        }
        let lines = self.lines();
        let outermost = lines[lines.partition_point(|line| (line.end as usize) < end)];
        outermost.end as usize > end + rest.len()
            || rest.contains('#')
            || rest.contains('=') && has_padded_comma(text.as_bytes())
    }
}

/// Columns of inline tables show as two blanks after a comma. Without a branch, this is vectorised.
fn has_padded_comma(text: &[u8]) -> bool {
    let is_blank = |byte| (byte == b' ') | (byte == b'\t');
    let mut is_found = false;
    for at in 2..text.len() {
        is_found |= (text[at - 2] == b',') & is_blank(text[at - 1]) & is_blank(text[at]);
    }
    is_found
}
