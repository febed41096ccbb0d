//! The edits that users make by path: each finds its place, plans and checks, and only then changes the text.

use super::Document;
use super::changes::Change;
use super::entries::{Copied, Placement, Side};
use super::merge::Plan;
use crate::options::setters;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{Error, ErrorKind, Item, Kind, Path, Result, Segment, Style, ToPath, Value};

/// Settings for [`Document::remove_in_with`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RemoveOptions {
    /// Leave the comment lines above the entry in the text.
    pub keep_comments: bool,
}

impl RemoveOptions {
    setters! { keep_comments: bool }
}

impl Document {
    /// Sets the value at a path, and makes the tables on the way that do not exist. Of a table or an
    /// array only what differs is rewritten. A [`Style`](crate::Style) applies to old entries too.
    pub fn set_in(&mut self, path: impl ToPath, value: impl Into<Value>) -> Result<()> {
        self.put(&path, value.into(), &|this, path, value| {
            this.set(path, value, Placement::Default)
        })
    }

    /// Adds an element at the end of the array at a path.
    pub fn append_in(&mut self, path: impl ToPath, value: impl Into<Value>) -> Result<()> {
        self.put(&path, value.into(), &Self::append)
    }

    /// Adds an element to an array. The path ends in the index that it is to have.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("sizes = [ 1, 3 ]")?;
    /// document.insert_in("sizes[1]", 2)?;
    /// assert_eq!(document.to_string(), "sizes = [ 1, 2, 3 ]");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    pub fn insert_in(&mut self, path: impl ToPath, value: impl Into<Value>) -> Result<()> {
        self.put(&path, value.into(), &Self::insert)
    }

    /// Removes an entry with its own comments. A heading, a commented-out entry and the file's
    /// header stay.
    pub fn remove_in(&mut self, path: impl ToPath) -> Result<()> {
        self.remove(&path, false)
    }

    /// [`remove_in`](Self::remove_in) with options.
    pub fn remove_in_with(&mut self, path: impl ToPath, options: &RemoveOptions) -> Result<()> {
        self.remove(&path, options.keep_comments)
    }

    /// Gives an entry another key, in its place. The key is taken as it is: a dot is no separator.
    pub fn rename_in(&mut self, path: impl ToPath, key: &str) -> Result<()> {
        self.rename(&path, key)
    }

    /// Sets the comment lines above an entry, or with `None` removes them. Any text is safe: each of
    /// its lines gets a `#`. An array on one line is spread out to make room.
    pub fn set_comment_above(&mut self, path: impl ToPath, comment: Option<&str>) -> Result<()> {
        self.set_comment(&path, Side::Above, comment)
    }

    /// Sets the comment that ends the line of an entry, or with `None` removes it. Line breaks in
    /// the text become spaces.
    pub fn set_trailing_comment(&mut self, path: impl ToPath, comment: Option<&str>) -> Result<()> {
        self.set_comment(&path, Side::Trailing, comment)
    }

    /// Takes out the header of a table that has sub-tables, but no key and no comment.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn drop_needless_header(&mut self, path: impl ToPath) -> Result<()> {
        let table = self.find(&path)?;
        self.editor().drop_needless_header(table);
        Ok(())
    }
}

/// Not generic, so that each is compiled once.
impl Document {
    pub(super) fn find(&self, path: &dyn ToPath) -> Result<NodeId> {
        Ok(self.get_in(&*path.to_path()?)?.id())
    }

    pub(super) fn put(
        &mut self,
        path: &dyn ToPath,
        mut value: Value,
        edit: &dyn Fn(&mut Self, &Path, &mut Value) -> Result<()>,
    ) -> Result<()> {
        let outcome = path.to_path().and_then(|path| {
            self.note_index(&path);
            edit(self, &path, &mut value)
        });
        match outcome {
            Ok(()) => self.compact(),
            Err(_) => drop_iteratively(value),
        }
        outcome
    }

    /// `placement` is for a key that is new.
    pub(super) fn set(
        &mut self,
        path: &Path,
        value: &mut Value,
        placement: Placement,
    ) -> Result<()> {
        let (item, rest) = self.follow(path)?;
        let (mut node, is_table) = (item.id(), item.kind() == Kind::Table);
        if rest.is_empty() && is_plain_scalar(value) && !self.tree.arena[node].tag.is_container() {
            // It fits wherever a scalar stands. Asking for the depth would make the layout.
            return self.make_equal(node, value, 0, true);
        }
        let (parent, depth) = self.parent_and_depth(node);
        let is_skipped = self.options.skip_nulls && value.is_null();
        if !rest.is_empty() {
            if !is_table || rest.iter().any(|segment| matches!(segment, Segment::Index(_))) {
                return Err(self.dead_end(item, rest));
            }
            return if is_skipped { Ok(()) } else { self.add(node, rest, value, placement) };
        }
        let parent_tag = parent.map(|parent| self.tree.arena[parent].tag);
        if is_skipped && parent_tag.is_some_and(Tag::is_table) && item.kind() != Kind::Null {
            return self.apply(&[Change::Remove(node, false)], false);
        }
        if let Some(array) = parent.filter(|&parent| self.cannot_hold(parent, value)) {
            Plan::new(self, true).check(value, node, &[], depth)?;
            let index = self.tree.arena.children(array).take_while(|&id| id != node).count();
            let array = self.enclose(array)?;
            node = self.tree.element(array, index).unwrap_or(array);
        }
        let Some(copied) = Copied::of(value, self.tree.grammar) else {
            return self.make_equal(node, value, depth, true);
        };
        if self.is_copy_of(node, value) {
            return Ok(());
        }
        self.make_equal(node, &copied.spelled(value), depth, true)
    }

    fn note_index(&mut self, path: &Path) {
        if let Some(&Segment::Index(index)) = path.segments().last() {
            self.last_index = index;
        }
    }

    pub(super) fn parent_and_depth(&self, node: NodeId) -> (Option<NodeId>, usize) {
        let layout = self.layout();
        ((node != ROOT).then(|| layout[node].parent), layout.depth(node))
    }

    /// Adds the first of `keys` to `table`, with tables for the others.
    pub(super) fn add(
        &mut self,
        table: NodeId,
        keys: &[Segment],
        value: &mut Value,
        placement: Placement,
    ) -> Result<()> {
        let depth = self.parent_and_depth(table).1 + keys.len();
        Plan::new(self, true).check(value, table, keys, depth)?;
        let has_layout = value.style().is_some_and(Style::has_layout);
        let wants_header = value.style().is_some_and(|style| style.section);
        let is_dotted =
            self.tree.arena[table].tag == Tag::DottedTable && !wants_header && keys.len() > 1;
        let mut value = std::mem::replace(value, Value::Null);
        if is_dotted && !has_layout && value.as_table().is_some() {
            // The keys of the path are dotted, and those of the value are not.
            value = value.styled(Style::new().inline(true));
        }
        for segment in keys[1..].iter().rev() {
            value = Value::from_iter([(key_of(segment), value)]);
        }
        if is_dotted || keys.len() > 1 && wants_header {
            value = value.styled(Style::new().dotted(is_dotted).section(wants_header));
        }
        let key = key_of(&keys[0]);
        let value = Plan::new(self, true).fitted_entry(table, key, &value);
        self.editor()
            .keeping_columns(table, |editor| editor.add(table, key, &value, placement).map(drop))
    }

    fn append(&mut self, path: &Path, value: &mut Value) -> Result<()> {
        let array = self.get_in(path)?;
        self.insert_at(array.id(), array.len(), value)
    }

    fn insert(&mut self, path: &Path, value: &mut Value) -> Result<()> {
        let Some((&Segment::Index(index), to_array)) = path.segments().split_last() else {
            let message = "the path of an insertion must end in an index";
            return Err(Error::new(ErrorKind::InvalidPath, message).with_path(path.clone()));
        };
        self.insert_at(self.find(&path.with_segments(to_array))?, index, value)
    }

    fn insert_at(&mut self, mut array: NodeId, index: usize, value: &Value) -> Result<()> {
        let (item, place) = (self.tree.item(array), [Segment::Index(index)]);
        if item.kind() != Kind::Array || index > item.len() {
            let error = self.dead_end(item, &place);
            return Err(if item.kind() == Kind::Array {
                error
            } else {
                error.with_path(self.path_to(array))
            });
        }
        let depth = self.layout().depth(array) + 1;
        Plan::new(self, true).check(value, array, &place, depth)?;
        if self.cannot_hold(array, value) {
            array = self.enclose(array)?;
        }
        let value = Plan::new(self, true).fitted_element(array, value);
        self.apply(&[Change::Insert(array, self.tree.element(array, index), value)], true)
    }

    pub(super) fn cannot_hold(&self, array: NodeId, element: &Value) -> bool {
        self.tree.arena[array].tag == Tag::ArrayOfTables && element.as_table().is_none()
    }

    fn remove(&mut self, path: &dyn ToPath, keep_comments: bool) -> Result<()> {
        let path = path.to_path()?;
        let node = self.find(&*path)?;
        if node == ROOT {
            return Err(Error::new(ErrorKind::InvalidPath, "the root table cannot be removed"));
        }
        self.note_index(&path);
        self.apply(&[Change::Remove(node, keep_comments)], false)?;
        self.compact();
        Ok(())
    }

    fn rename(&mut self, path: &dyn ToPath, key: &str) -> Result<()> {
        let node = self.find(path)?;
        let table =
            self.parent_and_depth(node).0.filter(|&parent| self.tree.arena[parent].tag.is_table());
        let Some(table) = table else {
            let message = "only an entry of a table has a key to rename";
            return Err(Error::new(ErrorKind::InvalidPath, message).with_path(self.path_to(node)));
        };
        match self.tree.item(table).get(key) {
            Some(holder) if holder.id() == node => return Ok(()),
            Some(holder) => return Err(self.key_is_taken(holder)),
            None => {}
        }
        let mentions = self.layout().tokens_of(&self.tree, node).len().max(1);
        self.check_growth(key.len().saturating_mul(mentions))?;
        self.apply(&[Change::Rename(node, key.to_owned())], false)?;
        self.compact();
        Ok(())
    }

    pub(super) fn key_is_taken(&self, holder: Item<'_>) -> Error {
        let message = format!("the table has a key `{}` already", Path::new().key(holder.key()));
        Error::new(ErrorKind::DuplicateKey, message).with_path(self.path_to(holder.id()))
    }

    fn set_comment(&mut self, path: &dyn ToPath, side: Side, comment: Option<&str>) -> Result<()> {
        let node = self.find(path)?;
        self.check_growth(comment.map_or(0, str::len))?;
        if self.editor().set_comment(node, side, comment) {
            self.compact();
            return Ok(());
        }
        Err(match node {
            ROOT => Error::new(
                ErrorKind::InvalidComment,
                "the root table has no line for a comment to end",
            ),
            _ => self.no_room_for_comment(node),
        })
    }

    fn no_room_for_comment(&self, node: NodeId) -> Error {
        Error::new(
            ErrorKind::InvalidComment,
            "an inline table on one line has no room for a comment",
        )
        .with_hint("put the comment on the whole table")
        .with_path(self.path_to(node))
    }

    pub(super) fn check_growth(&self, bytes: usize) -> Result<()> {
        let fits = self.size().saturating_add(bytes) <= crate::MAX_INPUT_SIZE;
        if fits { Ok(()) } else { Err(crate::diagnose::too_large()) }
    }
}

fn is_plain_scalar(value: &Value) -> bool {
    !matches!(value, Value::Null | Value::Array(_) | Value::Table(_) | Value::Styled(_))
}

/// For a segment that is known to be a key.
pub(super) fn key_of(segment: &Segment) -> &str {
    if let Segment::Key(key) = segment { key } else { "" }
}

/// Drops a value without recursion: one that was refused may be of any depth.
fn drop_iteratively(value: Value) {
    let mut parts = vec![value];
    while let Some(part) = parts.pop() {
        match part {
            Value::Array(elements) => parts.extend(elements),
            Value::Table(table) => parts.extend(table.into_iter().map(|(_, value)| value)),
            Value::Styled(styled) => parts.push(styled.value),
            _ => {}
        }
    }
}
