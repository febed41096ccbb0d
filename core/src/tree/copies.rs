//! A quick test for the usual case of a save: a part of the value is just what was decoded.

use super::Tree;
use super::node::{Node, Tag};
use crate::{Value, scan};

impl Tree<'_> {
    /// Whether `value` has the data of `node` in the same order, without a style or a null. It also
    /// says no where they nest more than `levels` deep, which bounds what a no costs.
    #[inline(always)]
    pub(crate) fn is_decoded_as(&self, node: &Node, value: &Value, levels: u32) -> bool {
        match (node.tag, value) {
            (Tag::String, Value::String(text)) => {
                scan::is_same(&self.source.as_bytes()[node.string_range()], text.as_bytes())
            }
            _ => self.is_other_decoded_as(node, value, levels),
        }
    }

    fn is_other_decoded_as(&self, node: &Node, value: &Value, levels: u32) -> bool {
        let arena = &self.arena;
        let mut child = node.last_child();
        match (node.tag, value) {
            (Tag::Boolean, Value::Boolean(truth)) => node.bits() == u64::from(*truth),
            (Tag::Integer, Value::Integer(integer)) => node.bits() == *integer as u64,
            (Tag::Float, Value::Float(float)) => node.bits() == float.to_bits(),
            (Tag::EscapedString, Value::String(text)) => {
                arena.unescaped[node.string_range()] == *text
            }
            (tag, Value::Array(elements)) if tag.is_array() && levels > 0 => {
                node.child_count() == elements.len()
                    && elements.iter().all(|element| {
                        child = arena[child].next;
                        self.is_decoded_as(&arena[child], element, levels - 1)
                    })
            }
            (tag, Value::Table(table)) if tag.is_table() && levels > 0 => {
                node.child_count() == table.len()
                    && table.iter().all(|(key, entry)| {
                        child = arena[child].next;
                        let own = arena.key_bytes(&self.source, arena[child].key());
                        scan::is_same(own, key.as_bytes())
                            && self.is_decoded_as(&arena[child], entry, levels - 1)
                    })
            }
            _ => false,
        }
    }
}
