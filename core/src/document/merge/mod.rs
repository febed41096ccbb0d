//! The changes that turn a document's data into a value.
//!
//! All of them are found and checked before the first is made, so an edit that fails changes nothing.

mod align;
mod compare;

use align::Origin;
pub use compare::Precision;

use super::Document;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{
    Data, ErrorKind, Item, MAX_INPUT_SIZE, Path, Result, Segment, Table, Value, diagnose, encode,
};

pub(super) enum Change<'v> {
    Replace(NodeId, &'v Value),
    /// A new entry of a table, under a key that is spelled already.
    Add(NodeId, String, &'v Value),
    /// A new element of an array: ahead of the one given, or else last.
    Insert(NodeId, Option<NodeId>, &'v Value),
    /// Like `Insert`, with the text of another element of the same array. The copy is then compared
    /// with the value, if there is one.
    Copy(Option<NodeId>, NodeId, Option<&'v Value>),
    /// With the flag, the comments above it stay.
    Remove(NodeId, bool),
    /// The comments of the value's style.
    Comment(NodeId, &'v Value),
    /// An array of tables is to hold something else too. It is put in brackets, and compared again.
    Enclose(NodeId, &'v Value),
}

pub(super) struct Plan<'d, 'v> {
    document: &'d Document,
    /// Whether styles count for entries that exist, and not only for new ones.
    restyle: bool,
    pub changes: Vec<Change<'v>>,
    /// What is still to compare, with its depth. A list, so that nesting costs no stack.
    waiting: Vec<(Item<'d>, &'v Value, usize)>,
    /// The size that the text may reach.
    size: usize,
}

impl<'d, 'v> Plan<'d, 'v> {
    pub fn new(document: &'d Document, restyle: bool) -> Self {
        let size = document.size();
        Self { document, restyle, changes: Vec::new(), waiting: Vec::new(), size }
    }

    /// Plans for the node `old`, at this depth, to be `new`.
    pub fn set(&mut self, old: NodeId, new: &'v Value, depth: usize) -> Result<()> {
        self.waiting.push((self.document.tree.item(old), new, depth));
        while let Some((old, new, depth)) = self.waiting.pop() {
            let first = self.waiting.len();
            self.compare(old, new, depth)?;
            self.waiting[first..].reverse();
        }
        Ok(())
    }

    /// Fails unless `value` can be written at the end of `rest` below `node`, at this depth.
    pub fn check(
        &mut self,
        value: &Value,
        node: NodeId,
        rest: &[Segment],
        depth: usize,
    ) -> Result<()> {
        let document = self.document;
        let max_depth = document.tree.grammar.max_depth as usize;
        let mut text = String::new();
        let written = match max_depth.checked_sub(depth) {
            Some(levels) => {
                let options = document.options.clone().max_depth(levels);
                encode::write_inline(&mut text, value, &options, "", false)
            }
            None => Err(diagnose::too_deep(max_depth)),
        };
        let keys =
            rest.iter().map(|segment| if let Segment::Key(key) = segment { key.len() } else { 0 });
        self.size = self.size.saturating_add(text.len() + keys.sum::<usize>());
        let error = match written {
            Ok(()) if self.size <= MAX_INPUT_SIZE => return Ok(()),
            Ok(()) => diagnose::too_large(),
            Err(error) if error.kind() == ErrorKind::TooDeep => {
                diagnose::too_deep(max_depth).with_path(error.path().clone())
            }
            Err(error) => error,
        };
        Err(error.below(Path::join(document.path_to(node), rest)))
    }

    fn compare(&mut self, old: Item<'d>, new: &'v Value, depth: usize) -> Result<()> {
        let id = old.id();
        let is_restyled = self.restyle && id != ROOT && self.asks_for_other_form(old, new);
        if self.restyle && new.style().is_some_and(|style| style.has_comment()) {
            self.changes.push(Change::Comment(id, new));
        }
        match (old.data(), new.plain()) {
            (Data::Table, Value::Table(table)) if !is_restyled => {
                self.compare_tables(old, table, depth)
            }
            (_, other) if id == ROOT => Err(encode::not_a_table(other.data())),
            (Data::Array, Value::Array(elements)) if !is_restyled => {
                if self.tag(old) == Tag::ArrayOfTables
                    && elements.iter().any(|it| it.as_table().is_none())
                {
                    self.check(new, id, &[], depth)?;
                    self.changes.push(Change::Enclose(id, new));
                    return Ok(());
                }
                self.compare_arrays(old, elements, depth)
            }
            (old, plain)
                if !is_restyled && self.document.precision.same_scalar(old, plain.data()) =>
            {
                Ok(())
            }
            _ => {
                self.check(new, id, &[], depth)?;
                self.changes.push(Change::Replace(id, new));
                Ok(())
            }
        }
    }

    fn tag(&self, item: Item<'_>) -> Tag {
        self.document.tree.arena[item.id()].tag
    }

    fn asks_for_other_form(&self, old: Item<'_>, new: &Value) -> bool {
        let Some(style) = new.style() else { return false };
        let (document, id) = (self.document, old.id());
        let mut layout = document.layout();
        let parent = layout[id].parent;
        let is_keyed = document.tree.arena[parent].tag.is_table();
        let may_have_header = is_keyed && layout.brackets_around(&document.tree, id).is_none();
        let wants_header = style.section && may_have_header && encode::is_section(new);
        match self.tag(old) {
            // An element of an array of tables has but one form.
            Tag::HeaderTable if !is_keyed => false,
            _ if style.verbatim.is_some() => true,
            Tag::HeaderTable | Tag::ImplicitTable => style.inline,
            Tag::DottedTable => style.inline || wants_header,
            Tag::InlineTable => wants_header,
            Tag::ArrayOfTables => style.inline || style.block,
            Tag::Array if style.inline || style.block => {
                layout.open(&document.tree, id);
                layout.spans_lines(id) != style.block
            }
            Tag::Array => wants_header,
            _ => style.spells_scalar(),
        }
    }

    /// Whether a part needs no closer look. Styles may lie anywhere below, so with them it does.
    fn is_settled(&self, old: Item<'_>, new: &Value) -> bool {
        let may_be_styled = matches!(new, Value::Styled(_) | Value::Table(_) | Value::Array(_));
        !(self.restyle && may_be_styled) && self.document.precision.same(old, new)
    }

    /// New keys come before removals, so that they take after the old ones and no table runs empty.
    fn compare_tables(&mut self, old: Item<'d>, new: &'v Table, depth: usize) -> Result<()> {
        let skips = |value: &Value| self.document.options.skip_nulls && value.is_null();
        let stays = |child: Item<'_>, value: &Value| !skips(value) || child.data() == Data::Null;
        let (mut children, mut found) = (old.children(), 0);
        for (key, value) in new.iter() {
            match children.next().filter(|child| child.key() == key).or_else(|| old.get(key)) {
                Some(child) if stays(child, value) => {
                    found += 1;
                    let is_scalar = !self.tag(child).is_container();
                    if !(is_scalar && self.is_settled(child, value)) {
                        self.waiting.push((child, value, depth + 1));
                    }
                }
                None if !skips(value) => {
                    self.check(value, old.id(), &[key.into()], depth + 1)?;
                    let mut spelled = String::new();
                    encode::write_key(&mut spelled, key);
                    self.changes.push(Change::Add(old.id(), spelled, value));
                }
                _ => {}
            }
        }
        if found < old.len() {
            let is_gone =
                |&child: &Item<'_>| new.get(child.key()).is_none_or(|value| !stays(child, value));
            self.remove_all(old.children().filter(is_gone));
        }
        Ok(())
    }

    /// The last goes first. A comment that loses the comma before it comes to stand above the next
    /// entry, and would go with that.
    fn remove_all(&mut self, entries: impl Iterator<Item = Item<'d>>) {
        let start = self.changes.len();
        self.changes.extend(entries.map(|entry| Change::Remove(entry.id(), false)));
        self.changes[start..].reverse();
    }

    fn compare_arrays(&mut self, array: Item<'d>, new: &'v [Value], depth: usize) -> Result<()> {
        let precision = self.document.precision;
        let same = |(old, new): &(Item<'_>, &Value)| precision.same(*old, new);
        let front = array.children().zip(new).take_while(same).count();
        if front == array.len() && front == new.len() && !self.restyle {
            return Ok(());
        }
        let old: Vec<_> = array.children().collect();
        let back = old[front..]
            .iter()
            .copied()
            .rev()
            .zip(new[front..].iter().rev())
            .take_while(same)
            .count();
        let (old_end, new_end) = (old.len() - back, new.len() - back);
        let origins = align::align(&old[front..old_end], &new[front..new_end], precision);
        let mut is_kept = vec![false; old_end - front];
        // The first new element that is not yet placed.
        let mut unplaced = 0;
        for place in 0..=origins.len() {
            let next = match origins.get(place) {
                Some(&Origin::Kept(from)) => {
                    is_kept[from] = true;
                    self.waiting.push((old[front + from], &new[front + place], depth + 1));
                    Some(old[front + from].id())
                }
                Some(_) => continue,
                None => old.get(old_end).map(|next| next.id()),
            };
            for (origin, index) in origins[unplaced..place].iter().zip(front + unplaced..) {
                let moved =
                    if let Origin::Moved(from) = origin { Some(old[front + from]) } else { None };
                let differs = moved.is_none_or(|moved| !precision.same(moved, &new[index]));
                if differs {
                    self.check(&new[index], array.id(), &[index.into()], depth + 1)?;
                }
                self.changes.push(match moved {
                    Some(moved) => Change::Copy(next, moved.id(), differs.then_some(&new[index])),
                    None => Change::Insert(array.id(), next, &new[index]),
                });
            }
            unplaced = place + 1;
        }
        let gone = old[front..].iter().zip(is_kept).filter(|(_, is_kept)| !is_kept);
        self.remove_all(gone.map(|(element, _)| *element));
        if self.restyle {
            let equal =
                old[..front].iter().zip(new).chain(old[old_end..].iter().zip(&new[new_end..]));
            self.waiting.extend(equal.map(|(&old, new)| (old, new, depth + 1)));
        }
        Ok(())
    }
}
