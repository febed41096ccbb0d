//! The edits that choose where an entry stands: placing, moving, sorting and copying.

use std::cmp::Ordering;

use super::Document;
use super::entries::{Placement, STAND_IN};
use super::habits::Spot;
use super::merge::{Plan, milliseconds};
use super::path_edits::key_of;
use crate::tree::node::{NodeId, ROOT};
use crate::value::Origin;
use crate::{
    Data, Datetime, DecodeOptions, Error, ErrorKind, Item, Kind, MAX_DEPTH_CEILING, Path, Result,
    Segment, Style, ToPath, Value,
};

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
    pub fn move_in(&mut self, path: impl ToPath, new_path: impl ToPath) -> Result<()> {
        self.relocate(&*path.to_path()?, &*new_path.to_path()?, None)
    }

    /// [`move_in`](Self::move_in), to a given place in the table. The two paths may be the same.
    pub fn move_in_at(
        &mut self,
        path: impl ToPath,
        new_path: impl ToPath,
        place: &Place,
    ) -> Result<()> {
        self.relocate(&*path.to_path()?, &*new_path.to_path()?, Some(place))
    }

    /// Sorts the keys of a table by their code points, or the elements of an array by their values.
    /// Each takes its own comments along.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("trees = [\n  'oak', # old\n  'ash',\n]\n")?;
    /// document.sort_in("trees")?;
    /// assert_eq!(document.to_string(), "trees = [\n  'ash',\n  'oak', # old\n]\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn sort_in(&mut self, path: impl ToPath) -> Result<()> {
        self.sort(&path, &mut |first, second| {
            first.key().cmp(second.key()).then_with(|| compare(first, second))
        })
    }

    /// [`sort_in`](Self::sort_in) in an order of the caller's. Entries that are equal keep theirs.
    pub fn sort_in_by(
        &mut self,
        path: impl ToPath,
        mut compare: impl FnMut(Item<'_>, Item<'_>) -> Ordering,
    ) -> Result<()> {
        self.sort(&path, &mut compare)
    }

    /// Rearranges the children: `order` has the present index of each, in their new order.
    #[doc(hidden)]
    pub fn reorder_in(&mut self, path: impl ToPath, order: &[usize]) -> Result<()> {
        let parent = self.container(&path)?;
        let mut left: Vec<_> = parent.children().map(|child| Some(child.id())).collect();
        let children: Option<Vec<_>> =
            order.iter().map(|&index| left.get_mut(index)?.take()).collect();
        let Some(children) = children.filter(|children| children.len() == left.len()) else {
            let message = "an order must name each entry once";
            return Err(
                Error::new(ErrorKind::InvalidOption, message).with_path(self.path_to(parent.id()))
            );
        };
        if !order.is_sorted() {
            let parent = parent.id();
            self.changes += children.len();
            self.editor().reorder(parent, &children);
            self.compact();
        }
        Ok(())
    }

    /// The value at a path, which brings its comments and spelling into the document that it is set
    /// in. Once it is changed, it is plain data.
    ///
    /// ```
    /// let defaults = tomlrs::parse_document("[cache]\nsize = 0x40 # megabytes\n")?;
    /// let mut mine = tomlrs::Document::new();
    /// mine.set_in("store", defaults.copy_of("cache")?)?;
    /// assert_eq!(mine.to_string(), "[store]\nsize = 0x40 # megabytes\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn copy_of(&self, path: impl ToPath) -> Result<Value> {
        Ok(with_excerpt(self.get_in(&path)?.to_value(), self.excerpt_of(path)?))
    }

    /// What [`copy_of`](Self::copy_of) gives, as a text for `host::value_of_excerpt`.
    #[doc(hidden)]
    pub fn excerpt_of(&self, path: impl ToPath) -> Result<String> {
        let node = self.get_in(path)?.id();
        Ok(self.layout().excerpt_text(&self.tree, node))
    }
}

/// The value in a text of [`Document::excerpt_of`], as [`Document::copy_of`] gives it.
pub fn value_of_excerpt(text: &str) -> Result<Value> {
    let options = DecodeOptions::new().max_depth(MAX_DEPTH_CEILING).allow_duplicate_tables(true);
    let options = options.allow_null(true).allow_empty_values(true).allow_escaped_quotes(true);
    let value = crate::decode_with(text, &options.big_integers(true))?.get_in(STAND_IN)?.to_value();
    Ok(with_excerpt(value, text.to_owned()))
}

fn with_excerpt(value: Value, text: String) -> Value {
    value.styled(Style { origin: Some(Box::new(Origin::Excerpt(text))), ..Style::new() })
}

impl Document {
    /// Whether `value` is a copy of `node`, or of the same text, and asks for nothing else.
    pub(super) fn is_copy_of(&self, node: NodeId, value: &Value) -> bool {
        let text = self.layout().excerpt_text(&self.tree, node);
        value.style() == with_excerpt(Value::Null, text).style()
    }

    fn container(&self, path: &dyn ToPath) -> Result<Item<'_>> {
        let item = self.tree.item(self.find(path)?);
        if matches!(item.kind(), Kind::Table | Kind::Array) {
            return Ok(item);
        }
        let message = format!(
            "only a table or an array has an order, and this is {}",
            item.kind().with_article()
        );
        Err(Error::new(ErrorKind::WrongType, message).with_path(self.path_to(item.id())))
    }

    fn sort(
        &mut self,
        path: &dyn ToPath,
        compare: &mut dyn FnMut(Item<'_>, Item<'_>) -> Ordering,
    ) -> Result<()> {
        let children: Vec<_> = self.container(path)?.children().collect();
        let mut order: Vec<_> = (0..children.len()).collect();
        order.sort_by(|&first, &second| compare(children[first], children[second]));
        self.reorder_in(&*path.to_path()?, &order)
    }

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
        match *last {
            Segment::Index(index) => self.move_to_index(node, parent, index)?,
            Segment::Key(ref key) => {
                if let Some(holder) =
                    reached.get(key).filter(|it| missing.is_empty() && it.id() != node)
                {
                    return Err(self.key_is_taken(holder));
                }
                if is_at_home {
                    self.rename_in(path, key)?;
                    // Renaming may have compacted the document, which renews its nodes.
                    return place.map_or(Ok(()), |place| {
                        self.move_in_table(
                            new_path,
                            place,
                            spot.and_then(Spot::neighbour) == Some(node),
                        )
                    });
                }
                self.move_to_table(
                    node,
                    parent,
                    &rest,
                    spot.map_or(Placement::Default, Placement::Exactly),
                )?;
            }
        }
        self.compact();
        Ok(())
    }

    fn move_in_table(&mut self, path: &Path, place: &Place, is_beside_itself: bool) -> Result<()> {
        if is_beside_itself {
            return Ok(());
        }
        let (node, spot) = (self.find(path)?, self.spot_for(path, place)?);
        let (key, mut editor) = (self.tree.item(node).key().to_owned(), self.editor());
        let is_there = match spot {
            Spot::Before(other) => editor.layout.sibling_after(editor.tree, node) == Some(other),
            _ => editor.layout.sibling_before(editor.tree, node) == spot.neighbour(),
        };
        if !is_there {
            editor.transfer(
                node,
                editor.layout[node].parent,
                Some(&key),
                Placement::Exactly(spot),
            )?;
        }
        drop(editor);
        self.compact();
        Ok(())
    }

    /// All of `keys` but the last are tables that do not exist yet.
    fn move_to_table(
        &mut self,
        node: NodeId,
        mut table: NodeId,
        keys: &[Segment],
        placement: Placement,
    ) -> Result<()> {
        let (mut editor, mut made) = (self.editor(), Vec::new());
        for key in &keys[..keys.len() - 1] {
            table = editor.add(
                table,
                key_of(key),
                &Value::default().styled(Style::new().section(true)),
                Placement::Default,
            )?;
            made.push(table);
        }
        editor.transfer(node, table, keys.last().map(key_of), placement)?;
        made.into_iter().for_each(|table| editor.drop_needless_header(table));
        Ok(())
    }

    fn move_to_index(&mut self, mut node: NodeId, mut array: NodeId, index: usize) -> Result<()> {
        if self.layout()[node].parent == array {
            let (at_index, mut editor) =
                (self.tree.element(array, index).unwrap_or(node), self.editor());
            editor.layout.open(editor.tree, array);
            let is_forward = editor
                .layout
                .tokens
                .precedes(editor.layout[node].token, editor.layout[at_index].token);
            let next = if is_forward {
                editor.layout.sibling_after(editor.tree, at_index)
            } else {
                Some(at_index)
            };
            return editor.move_element(node, next);
        }
        let mut previous = index.checked_sub(1).and_then(|index| self.tree.element(array, index));
        let must_enclose = self.cannot_hold(array, &Value::shallow(self.tree.item(node).data()));
        let mut editor = self.editor();
        if must_enclose {
            array = editor.reshape(array, Style::new().block(true))?;
            (node, previous) = (editor.current(node), previous.map(|it| editor.current(it)));
        }
        editor.transfer(node, array, None, Placement::Following(previous))
    }
}

/// Orders values by type, and then by value; tables and arrays lexicographically.
fn compare<'a>(first: Item<'a>, second: Item<'a>) -> Ordering {
    let data = |item: Item<'a>| match item.as_big_integer() {
        Some(digits) => Data::Float(crate::float::nearest(digits).unwrap_or_default()),
        None => item.data(),
    };
    let rank = |data| match data {
        Data::Null => 0,
        Data::Boolean(_) => 1,
        Data::Integer(_) | Data::Float(_) => 2,
        Data::String(_) => 3,
        Data::Datetime(_) => 4,
        Data::Array => 5,
        Data::Table => 6,
    };
    // The integer decides among large numbers that round to one float.
    let number = |data| match data {
        Data::Integer(integer) => (integer as f64, i128::from(integer)),
        Data::Float(float) if !float.is_nan() => (float + 0.0, float as i128),
        _ => (f64::NAN, 0),
    };
    match (data(first), data(second)) {
        (one, other) if rank(one) != rank(other) => rank(one).cmp(&rank(other)),
        (Data::Boolean(one), Data::Boolean(other)) => one.cmp(&other),
        (Data::String(one), Data::String(other)) => one.cmp(other),
        (Data::Datetime(one), Data::Datetime(other)) => {
            let key =
                |it: Datetime| (milliseconds(it), it.time().map_or(0, |time| time.nanosecond));
            key(one).cmp(&key(other))
        }
        (Data::Table | Data::Array, _) => {
            let mut orders =
                first.children().zip(second.children()).map(|(one, other)| compare(one, other));
            orders.find(|order| order.is_ne()).unwrap_or(first.len().cmp(&second.len()))
        }
        (one, other) => {
            let (one, other) = (number(one), number(other));
            let exact = |item: Item<'_>| (item.as_u128(), item.as_i128());
            let are_integers = first.kind() == Kind::Integer && second.kind() == Kind::Integer;
            match are_integers {
                true => exact(first).cmp(&exact(second)),
                false => one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)),
            }
        }
    }
}
