//! `item["key"][0]`. `Index` must lend what it gives, and an [`Item`] is only a view. So the tree
//! copies an indexed value once, and keeps the copy.

use std::ops::Index;
use std::sync::OnceLock;

use super::node::NodeId;
use super::{Item, Tree};
use crate::{Segment, Value};

const BRANCHES: NodeId = 8;

/// The copies by node: a trie on the digits of the id, which grows without moving what it has lent.
#[derive(Clone, Default)]
pub(super) struct Copies(OnceLock<Box<Branch>>);

#[derive(Clone, Default)]
struct Branch {
    value: OnceLock<Value>,
    longer_ids: [Copies; BRANCHES as usize],
}

impl Copies {
    fn slot(&self, id: NodeId) -> &OnceLock<Value> {
        let branch = self.0.get_or_init(Box::default);
        match id {
            0 => &branch.value,
            _ => branch.longer_ids[(id % BRANCHES) as usize].slot(id / BRANCHES),
        }
    }
}

#[track_caller]
fn lend(parent: Item<'_>, step: Segment) -> &Value {
    match parent.get_in([step]) {
        Ok(item) => item.tree().copies.slot(item.id()).get_or_init(|| item.to_value()),
        Err(error) => panic!("{}", error.message()),
    }
}

/// A copy of the value of a key. Panics unless this is a table with that key; [`Item::get`] does not,
/// and copies nothing.
///
/// ```
/// let tree = tomlrs::decode("[server]\nports = [80, 443]")?;
/// assert_eq!(tree.root()["server"]["ports"][1], 443);
/// # Ok::<(), tomlrs::Error>(())
/// ```
impl Index<&str> for Item<'_> {
    type Output = Value;

    #[track_caller]
    fn index(&self, key: &str) -> &Value {
        lend(*self, key.into())
    }
}

/// A copy of an element. Panics unless this is an array that is long enough; [`Item::at`] does not.
impl Index<usize> for Item<'_> {
    type Output = Value;

    #[track_caller]
    fn index(&self, index: usize) -> &Value {
        lend(*self, index.into())
    }
}

/// The same as indexing the [root](Tree::root).
impl Index<&str> for Tree<'_> {
    type Output = Value;

    #[track_caller]
    fn index(&self, key: &str) -> &Value {
        lend(self.root(), key.into())
    }
}
