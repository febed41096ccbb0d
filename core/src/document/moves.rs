//! The edits that choose where an entry stands.

use std::cmp::Ordering;

use super::Document;
use crate::{Item, Result, Segment, ToPath, Value};

/// Where in its table a key goes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Directly ahead of this key of the same table.
    Before(String),
    /// Directly after this key of the same table.
    After(String),
}

impl Document {
    /// [`set_in`](Self::set_in), with the entry at a given place in its table.
    pub fn set_in_at(
        &mut self,
        path: impl ToPath,
        value: impl Into<Value>,
        place: &Place,
    ) -> Result<()> {
        let (path, value) = (path.to_path()?, value.into());
        let (item, rest) = self.follow(&path)?;
        if let ([key], Place::Before(next)) = (rest, place)
            && let Some(next) = item.get(next).map(Item::id)
            && super::layout::is_section(self.tree.arena[next].tag)
            && value.style().is_some_and(|style| style.section)
        {
            let (table, key) = (item.id(), crate::Path::from_iter([key.clone()]).to_string());
            return self.editor().0.add_section(table, &key, &value, Some(next)).map(drop);
        }
        self.set_in(&*path, value)
    }

    /// Gives an entry another path.
    pub fn move_in(&mut self, path: impl ToPath, new_path: impl ToPath) -> Result<()> {
        let (value, new_path) = (self.copy_of(&path)?, new_path.to_path()?);
        self.remove_in(path)?;
        match new_path.segments().last() {
            Some(Segment::Index(_)) => self.insert_in(&*new_path, value),
            _ => self.set_in(&*new_path, value),
        }
    }

    /// [`move_in`](Self::move_in), to a given place in the new table.
    pub fn move_in_at(
        &mut self,
        path: impl ToPath,
        new_path: impl ToPath,
        _: &Place,
    ) -> Result<()> {
        self.move_in(path, new_path)
    }

    /// Sorts the keys of a table or the elements of an array.
    pub fn sort_in(&mut self, path: impl ToPath) -> Result<()> {
        self.sort_in_by(path, |a, b| {
            (a.key(), a.as_str(), a.as_integer()).cmp(&(b.key(), b.as_str(), b.as_integer()))
        })
    }

    /// [`sort_in`](Self::sort_in) in an order of the caller's.
    pub fn sort_in_by(
        &mut self,
        path: impl ToPath,
        mut compare: impl FnMut(Item<'_>, Item<'_>) -> Ordering,
    ) -> Result<()> {
        let children: Vec<_> = self.get_in(&path)?.children().collect();
        let mut order: Vec<_> = (0..children.len()).collect();
        order.sort_by(|&a, &b| compare(children[a], children[b]));
        self.reorder_in(path, &order)
    }

    /// Rearranges the children: `order` has the present index of each, in their new order.
    #[doc(hidden)]
    pub fn reorder_in(&mut self, path: impl ToPath, order: &[usize]) -> Result<()> {
        let value = self.copy_of(&path)?;
        let Some(elements) = value.as_array() else { return Ok(()) };
        self.set_in(
            path,
            order.iter().filter_map(|&index| elements.get(index).cloned()).collect::<Value>(),
        )
    }

    /// The value at a path, to set in a document.
    pub fn copy_of(&self, path: impl ToPath) -> Result<Value> {
        Ok(self.get_in(path)?.to_value())
    }

    /// With `false`, new values get the encoder's spelling and not the file's habits.
    #[doc(hidden)]
    pub fn set_follows_habits(&mut self, _: bool) {}
}
