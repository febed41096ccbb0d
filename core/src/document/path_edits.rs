//! The edits that users make by path: setting, adding, removing and renaming.

use std::borrow::Cow;

use super::Document;
use super::changes::{Change, Placement};
use super::excerpt::{Copied, is_bare_copy};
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
    /// Also remove the tables and arrays that this leaves empty.
    pub prune: bool,
}

impl RemoveOptions {
    setters! { keep_comments: bool, prune: bool }
}

impl Document {
    /// Sets the value at a path, and makes the tables on the way that do not exist. Of a table or an
    /// array only what differs is rewritten. A [`Style`](crate::Style) applies to old entries too.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in) if the way is barred, and as for [`encode`](crate::encode) if the
    /// value cannot be written.
    pub fn set_in(&mut self, path: impl ToPath, value: impl Into<Value>) -> Result<()> {
        self.put(&path, value.into(), &|this, path, value| {
            this.set(path, value, Placement::Default)
        })
    }

    /// Adds an element at the end of the array at a path.
    ///
    /// # Errors
    ///
    /// As for [`set_in`](Self::set_in).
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
    ///
    /// # Errors
    ///
    /// As for [`set_in`](Self::set_in).
    pub fn insert_in(&mut self, path: impl ToPath, value: impl Into<Value>) -> Result<()> {
        self.put(&path, value.into(), &Self::insert)
    }

    /// Removes an entry with its own comments. A heading, a commented-out entry and the file's
    /// header stay.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in), and `invalid-path` for the root.
    pub fn remove_in(&mut self, path: impl ToPath) -> Result<()> {
        self.remove(&path, &RemoveOptions::default())
    }

    /// [`remove_in`](Self::remove_in) with options.
    ///
    /// ```
    /// let mut document = tomlrs::parse_document("name = 'mill'\n\n[tool.lint]\nstrict = true\n")?;
    /// document.remove_in_with("tool.lint.strict", &tomlrs::RemoveOptions::default().prune(true))?;
    /// assert_eq!(document.to_string(), "name = 'mill'\n");
    /// # Ok::<(), tomlrs::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`remove_in`](Self::remove_in).
    pub fn remove_in_with(&mut self, path: impl ToPath, options: &RemoveOptions) -> Result<()> {
        self.remove(&path, options)
    }

    /// Gives an entry another key, in its place. The key is taken as it is: a dot is no separator.
    ///
    /// # Errors
    ///
    /// As for [`get_in`](Self::get_in), `duplicate-key`, and `invalid-path` for an entry with no key.
    pub fn rename_in(&mut self, path: impl ToPath, key: &str) -> Result<()> {
        let change = self.renaming(self.find(&path)?, key)?;
        self.apply(change.as_slice(), false)
    }

    /// Takes out the header of a table that has sub-tables, but no key and no comment.
    #[cfg(feature = "host")]
    #[doc(hidden)]
    pub fn drop_needless_header(&mut self, path: impl ToPath) -> Result<()> {
        self.apply(&[Change::DropHeader(self.find(&path)?)], false)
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
        if outcome.is_err() {
            drop_iteratively(value);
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
        let (node, is_table) = (item.id(), item.kind() == Kind::Table);
        if rest.is_empty() && is_plain_scalar(value) && !self.tree.arena[node].tag.is_container() {
            // It can stand wherever a scalar stands. Asking for the depth would make the layout.
            return self.make_equal(node, value, 0);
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
        let Some(copied) = Copied::of(value, self.tree.grammar) else {
            return self.make_equal(node, value, depth);
        };
        if self.is_copy_of(node, value) {
            return Ok(());
        }
        let spelled = copied.spelled(value);
        let changes = self.changes_to(node, &spelled, depth)?;
        // An empty document takes all the text, with its blank lines and the comments of no entry.
        let is_whole = self.size() == 0 && is_bare_copy(value);
        match is_whole.then(|| copied.as_file()).flatten() {
            Some(text) => {
                let text = text.replace('\n', self.newline().as_str());
                self.apply(&[Change::Retext(&text, None)], true)
            }
            None => self.apply(&changes, true),
        }
    }

    fn make_equal(&mut self, node: NodeId, value: &Value, depth: usize) -> Result<()> {
        self.apply(&self.changes_to(node, value, depth)?, true)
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
    fn add(
        &mut self,
        table: NodeId,
        keys: &[Segment],
        value: &mut Value,
        placement: Placement,
    ) -> Result<()> {
        let depth = self.parent_and_depth(table).1 + keys.len();
        Plan::new(self, true).check(value, table, keys, depth)?;
        let has_form = value.style().is_some_and(Style::has_form);
        let wants_header = value.style().is_some_and(|style| style.section);
        let is_dotted =
            self.tree.arena[table].tag == Tag::DottedTable && !wants_header && keys.len() > 1;
        let mut value = std::mem::replace(value, Value::Null);
        if is_dotted && !has_form && value.as_table().is_some() {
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
        self.apply(&[Change::Put { parent: table, key: Some(key.into()), value, placement }], true)
    }

    pub(super) fn append(&mut self, path: &Path, value: &mut Value) -> Result<()> {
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

    fn insert_at(&mut self, array: NodeId, index: usize, value: &Value) -> Result<()> {
        let (item, place) = (self.tree.item(array), [Segment::Index(index)]);
        if item.kind() != Kind::Array || index > item.len() {
            let error = self.dead_end(item, &place);
            return Err(if item.kind() == Kind::Array {
                error
            } else {
                error.with_path(self.path_to(array))
            });
        }
        let value = self.checked_element(array, index, value)?;
        self.apply(&[Change::Insert(array, self.tree.element(array, index), value)], true)
    }

    /// `value` as it is to be written at an index of `array`.
    pub(super) fn checked_element<'v>(
        &self,
        array: NodeId,
        index: usize,
        value: &'v Value,
    ) -> Result<Cow<'v, Value>> {
        let (mut plan, depth) = (Plan::new(self, true), self.layout().depth(array) + 1);
        plan.check(value, array, &[Segment::Index(index)], depth)?;
        Ok(plan.fitted_element(array, value))
    }

    fn remove(&mut self, path: &dyn ToPath, options: &RemoveOptions) -> Result<()> {
        let path = path.to_path()?;
        let node = self.find(&*path)?;
        if node == ROOT {
            return Err(Error::new(ErrorKind::InvalidPath, "the root table cannot be removed"));
        }
        self.note_index(&path);
        if !options.prune {
            return self.apply(&[Change::Remove(node, options.keep_comments)], false);
        }
        let is_left_empty =
            |&parent: &NodeId| parent != ROOT && self.tree.arena[parent].child_count() == 1;
        let top =
            self.layout().lineage(node).skip(1).take_while(is_left_empty).last().unwrap_or(node);
        self.apply(&[Change::Prune(top, options.keep_comments)], false)
    }

    /// The change that gives `node` this key, unless it has it.
    pub(super) fn renaming(&self, node: NodeId, key: &str) -> Result<Option<Change<'static>>> {
        let table =
            self.parent_and_depth(node).0.filter(|&parent| self.tree.arena[parent].tag.is_table());
        let Some(table) = table else {
            let message = "only an entry of a table has a key to rename";
            return Err(Error::new(ErrorKind::InvalidPath, message).with_path(self.path_to(node)));
        };
        match self.tree.item(table).get(key) {
            Some(holder) if holder.id() == node => return Ok(None),
            Some(holder) => return Err(self.key_is_taken(holder)),
            None => {}
        }
        let mentions = self.ask(node, |page| page.tokens_of(node).len()).max(1);
        self.check_growth(key.len().saturating_mul(mentions))?;
        Ok(Some(Change::Rename(node, key.to_owned())))
    }

    pub(super) fn key_is_taken(&self, holder: Item<'_>) -> Error {
        let message = format!("the table has a key `{}` already", Path::new().key(holder.key()));
        Error::new(ErrorKind::DuplicateKey, message).with_path(self.path_to(holder.id()))
    }

    pub(super) fn check_growth(&self, bytes: usize) -> Result<()> {
        let has_room = self.size().saturating_add(bytes) <= crate::MAX_INPUT_SIZE;
        if has_room { Ok(()) } else { Err(crate::diagnose::too_large()) }
    }
}

fn is_plain_scalar(value: &Value) -> bool {
    !matches!(value, Value::Null | Value::Array(_) | Value::Table(_) | Value::Styled(_))
}

/// For a segment that is known to be a key.
fn key_of(segment: &Segment) -> &str {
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
