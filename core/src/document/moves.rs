//! The edits that choose where an entry stands: placing and moving.

use super::Document;
use super::changes::{Change, Placement};
use super::habits::Spot;
use super::merge::Plan;
use crate::tree::node::{NodeId, ROOT};
use crate::{Error, ErrorKind, Kind, Path, Result, Segment, ToPath, Value};

/// Where in its table a key goes. Keys stay ahead of the table's sections, so a place among the
/// other kind means the nearest one that TOML allows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// Directly ahead of this key of the same table, and of that one's own comments.
    Before(String),
    /// Directly after this key of the same table.
    After(String),
}

impl Document {
    /// [`set_in`](Self::set_in), with the entry at a given place in its table. One that exists moves
    /// there.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("heat = 180\nfan = true\n")?;
    /// document.set_in_at("timer", 45, &tomlrs::Place::After("heat".into()))?;
    /// assert_eq!(document.to_string(), "heat = 180\ntimer = 45\nfan = true\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set_in`](Self::set_in), and `not-found` if the table lacks the other key.
    pub fn set_in_at(
        &mut self,
        path: impl ToPath,
        value: impl Into<Value>,
        place: &Place,
    ) -> Result<()> {
        self.put(&path, value.into(), &|this, path, value| {
            let placement = Placement::Exactly(this.spot_for(path, place)?);
            let exists = this.follow(path)?.1.is_empty();
            this.set(path, value, placement)?;
            let stays = exists && this.follow(path)?.1.is_empty();
            if stays { this.relocate(path, path, Some(place)) } else { Ok(()) }
        })
    }

    /// Gives an entry another path, with its comments and spelling, and makes the tables on the way.
    /// For an element, `new_path` ends in the index that it is to have. Both paths are read in the
    /// document as it is before the move.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("[oven]\nheat = 180\nfan = true # loud\n\n[hood]\n")?;
    /// document.move_in("oven.fan", "hood.fan")?;
    /// assert_eq!(document.to_string(), "[oven]\nheat = 180\n\n[hood]\nfan = true # loud\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`set_in`](Self::set_in), `duplicate-key`, and `invalid-path` for a move into itself.
    pub fn move_in(&mut self, path: impl ToPath, new_path: impl ToPath) -> Result<()> {
        self.relocate(&*path.to_path()?, &*new_path.to_path()?, None)
    }

    /// [`move_in`](Self::move_in), to a given place in the table. The two paths may be the same.
    ///
    /// # Errors
    ///
    /// As for [`move_in`](Self::move_in).
    pub fn move_in_at(
        &mut self,
        path: impl ToPath,
        new_path: impl ToPath,
        place: &Place,
    ) -> Result<()> {
        self.relocate(&*path.to_path()?, &*new_path.to_path()?, Some(place))
    }
}

impl Document {
    /// The spot that `place` names for the key at the end of `path`.
    fn spot_for(&self, path: &Path, place: &Place) -> Result<Spot> {
        let Some((Segment::Key(_), table)) = path.segments().split_last() else {
            let message = "only a key of a table can be placed before or after another";
            return Err(Error::new(ErrorKind::InvalidPath, message).with_path(path.clone()));
        };
        let (Place::Before(key) | Place::After(key)) = place;
        let other = self.find(&path.with_segments(table).key(key))?;
        Ok(if matches!(place, Place::Before(_)) { Spot::Before(other) } else { Spot::After(other) })
    }

    fn relocate(&mut self, path: &Path, new_path: &Path, place: Option<&Place>) -> Result<()> {
        let node = self.find(path)?;
        let invalid =
            |message| Err(Error::new(ErrorKind::InvalidPath, message).with_path(new_path.clone()));
        let Some((last, to_parent)) = new_path.segments().split_last().filter(|_| node != ROOT)
        else {
            return invalid("the root table cannot be moved or replaced");
        };
        let spot = place.map(|place| self.spot_for(new_path, place)).transpose()?;
        let to_parent = new_path.with_segments(to_parent);
        let (reached, missing) = self.follow(&to_parent)?;
        let rest = [missing, std::slice::from_ref(last)].concat();
        if self.layout().is_within(reached.id(), node) {
            return invalid("an entry cannot be moved into itself");
        }
        let is_at_home = missing.is_empty() && self.layout()[node].parent == reached.id();
        let is_reachable = match (reached.kind(), &rest[..]) {
            (Kind::Array, &[Segment::Index(index)]) => {
                index + usize::from(is_at_home) <= reached.len()
            }
            (kind, _) => kind == Kind::Table && rest.iter().all(|it| matches!(it, Segment::Key(_))),
        };
        if !is_reachable {
            return Err(self.dead_end(reached, &rest));
        }
        if !is_at_home {
            let depth = self.parent_and_depth(reached.id()).1 + rest.len();
            Plan::new(self, false).check(
                &self.tree.item(node).to_value(),
                reached.id(),
                &rest,
                depth,
            )?;
        }
        let parent = reached.id();
        let transfer = |placement| Change::Transfer { node, parent, rest: &rest, placement };
        let changes = match *last {
            Segment::Index(index) if is_at_home => vec![self.move_to_index(node, parent, index)],
            Segment::Index(index) => {
                let previous = index.checked_sub(1).and_then(|it| self.tree.element(parent, it));
                vec![transfer(Placement::Following(previous))]
            }
            Segment::Key(ref key) if is_at_home => {
                let spot = spot.filter(|&spot| !self.stands_at(node, spot));
                self.renaming(node, key)?
                    .into_iter()
                    .chain(spot.map(Placement::Exactly).map(transfer))
                    .collect()
            }
            Segment::Key(ref key) => match reached.get(key).filter(|_| missing.is_empty()) {
                Some(holder) => return Err(self.key_is_taken(holder)),
                None => vec![transfer(spot.map_or(Placement::Default, Placement::Exactly))],
            },
        };
        self.apply(&changes, false)
    }

    fn stands_at(&self, node: NodeId, spot: Spot) -> bool {
        let neighbour = self.ask(node, |page| match spot {
            Spot::Before(_) => page.sibling_after(node),
            _ => page.sibling_before(node),
        });
        [Some(node), neighbour].contains(&spot.neighbour())
    }

    /// The change that gives an element another index in its array.
    fn move_to_index(&self, node: NodeId, array: NodeId, index: usize) -> Change<'static> {
        let there = self.tree.element(array, index).unwrap_or(node);
        let next = self.ask(node, |page| {
            match page.tokens.precedes(page[node].token, page[there].token) {
                true => page.sibling_after(there),
                false => Some(there),
            }
        });
        Change::Move(node, next)
    }
}
