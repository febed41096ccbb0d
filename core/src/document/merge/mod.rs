//! The three-way merge: the changes to a document that carry over what differs between a base and
//! a value.
//!
//! With the text `a = 1, b = 5, c = 3`, the base `a = 1, b = 2` and the value `a = 4, b = 2`, the one
//! change replaces `a`. Without a base, the document's own data is the base.
//!
//! `tables` and `arrays` walk the three, `align` finds which element is which, `two_writers` decides
//! where the text has changed too, and `typed` takes the base from a type.
//!
//! All changes are found and checked before the first is made, so an edit that fails changes nothing.

mod aliases;
mod align;
mod arrays;
mod compare;
mod fit;
mod instant;
mod rows;
mod strings;
mod tables;
mod template;
mod two_writers;
mod typed;

use std::borrow::Cow;

use aliases::Aliases;
pub use compare::Precision;
use compare::{Equality, Old};
pub use typed::{Fault, Progress, TypedSave};

pub(super) use instant::milliseconds;
pub(super) use template::with_copied_entries;

use super::Document;
use super::changes::{Change, Placement};
use super::copies::options_for_excerpts;
use crate::tree::node::{NodeId, ROOT, Tag};
use crate::{
    Data, Error, ErrorKind, Item, Kind, MAX_DEPTH_CEILING, MAX_INPUT_SIZE, OnConflict, Path,
    Result, Segment, Value, Version, diagnose, encode,
};

const BOTH_CHANGED: &str = "the value and the text have both changed";

/// What a value was before the program changed it.
#[derive(Clone, Copy)]
pub(super) enum Base<'v> {
    /// What the text has, so keys that the value lacks are removed.
    Text,
    Known(&'v Value),
    /// Nothing, so keys that the value lacks stay.
    Absent,
}

/// How a value relates to the text.
#[derive(Default)]
pub(super) struct Rules {
    /// The base is what a type reads from this very text. Where the two differ, the type has
    /// normalised something; nobody has edited it.
    is_typed: bool,
    /// The value has been through a type, which may have made a float of an integer or a string of
    /// a date.
    pub has_lost_kinds: bool,
    /// Keys that the text lacks are written even if they have not changed.
    pub adds_missing_keys: bool,
    /// A key whose value is null counts as absent.
    pub skips_nulls: bool,
    on_conflict: OnConflict,
    aliases: Aliases,
    /// Afterwards, the tables that a typed save could not remove as a whole.
    unremoved: Vec<Path>,
}

/// One value of the document, and what it is to be.
#[derive(Clone, Copy)]
struct Task<'d, 'v> {
    old: Item<'d>,
    base: Base<'v>,
    new: &'v Value,
    /// `new` without the keys that have their default, if the host can tell.
    lean: Option<&'v Value>,
    depth: usize,
    /// It lies in a row that takes the place of another, and keeps nothing that is not its own.
    is_replaced: bool,
}

impl<'d, 'v> Task<'d, 'v> {
    fn new(old: Item<'d>, base: Base<'v>, new: &'v Value, depth: usize) -> Self {
        Self { old, base, new, lean: None, depth, is_replaced: false }
    }
}

enum Waiting<'d, 'v> {
    Compare(Task<'d, 'v>),
    /// Changes that must follow those of the tasks ahead of them.
    List(Vec<Change<'v>>),
}

pub(super) struct Plan<'d, 'v> {
    document: &'d Document,
    /// Whether styles count for entries that exist, and not only for new ones.
    restyle: bool,
    rules: Rules,
    pub changes: Vec<Change<'v>>,
    conflicts: Vec<Path>,
    /// A list, so that nesting costs no stack.
    waiting: Vec<Waiting<'d, 'v>>,
    /// The size that the text may reach.
    size: usize,
}

/// A value to be saved, and the place for it.
#[derive(Clone, Copy)]
pub(super) struct Goal<'v> {
    pub at: &'v Path,
    pub base: Base<'v>,
    pub value: &'v Value,
    /// `value` without the keys that have their default, if the host can tell.
    pub lean: Option<&'v Value>,
}

impl Document {
    /// The rules that the document's options ask for.
    pub(super) fn merge_rules(&self) -> Rules {
        Rules {
            adds_missing_keys: self.options.add_missing_keys,
            skips_nulls: self.options.skip_nulls,
            on_conflict: self.options.on_conflict,
            ..Rules::default()
        }
    }

    /// Tells whether it has changed anything.
    pub(super) fn merge(&mut self, goal: Goal<'_>, rules: &mut Rules) -> Result<bool> {
        if matches!(goal.base, Base::Known(base) if base.is_deeper_than(MAX_DEPTH_CEILING)) {
            return Err(diagnose::too_deep(MAX_DEPTH_CEILING));
        }
        let mut plan = Plan { rules: std::mem::take(rules), ..Plan::new(self, false) };
        let outcome = plan.reach(goal);
        let (changes, mut conflicts);
        (*rules, changes, conflicts) = (plan.rules, plan.changes, plan.conflicts);
        outcome?;
        if !conflicts.is_empty() {
            conflicts.dedup();
            return Err(Error::conflict(BOTH_CHANGED, conflicts));
        }
        if rules.aliases.probe.is_some() {
            return Ok(false);
        }
        self.apply(&changes, false).map(|()| !changes.is_empty())
    }
}

impl<'d, 'v> Plan<'d, 'v> {
    pub fn new(document: &'d Document, restyle: bool) -> Self {
        let (size, rules) = (document.size(), document.merge_rules());
        let (changes, conflicts, waiting) = Default::default();
        Self { document, restyle, rules, changes, conflicts, waiting, size }
    }

    /// Plans for the node `old`, at this depth, to be `new`.
    pub fn set(&mut self, old: NodeId, new: &'v Value, depth: usize) -> Result<()> {
        let old = self.document.tree.item(old);
        self.run(Task::new(old, Base::Text, new, depth))
    }

    fn reach(&mut self, Goal { at, base, value: new, lean }: Goal<'v>) -> Result<()> {
        let document = self.document;
        let (old, rest) = document.follow(at)?;
        let depth = if old.id() == ROOT { 0 } else { document.parent_and_depth(old.id()).1 };
        let task = Task { lean, ..Task::new(old, base, new, depth) };
        if !rest.is_empty() {
            let has_index = rest.iter().any(|segment| matches!(segment, Segment::Index(_)));
            if has_index || old.kind() != Kind::Table {
                return Err(document.dead_end(old, rest));
            }
            return self.add_below(task, rest);
        }
        match (old.data(), new.data()) {
            (Data::Table, Data::Table) => {}
            (_, other) if old.id() == ROOT => return Err(encode::not_a_table(other)),
            (Data::Table, _) | (_, Data::Table) if !self.rules.is_typed => {
                let (path, old, new) = (document.path_to(old.id()), old.kind(), new.kind());
                let (old, new) = (old.with_article(), new.with_article());
                let message = format!("`{path}` is {old}, but the value for it is {new}");
                return Err(Error::new(ErrorKind::WrongType, message).with_path(path));
            }
            _ => {}
        }
        self.run(task)
    }

    fn run(&mut self, task: Task<'d, 'v>) -> Result<()> {
        self.waiting.push(Waiting::Compare(task));
        while let Some(next) = self.waiting.pop() {
            let first = self.waiting.len();
            match next {
                Waiting::Compare(task) => self.compare(task)?,
                Waiting::List(changes) => self.changes.extend(changes),
            }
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
                encode::write_inline(&mut text, value, &options, false)
                    .and_then(|()| self.check_spelling(&text, value, levels))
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
            Err(error) if value.is_null() && matches!(rest, [.., Segment::Index(_)]) => {
                encode::in_array(error)
            }
            Err(error) => error,
        };
        Err(error.below(Path::join(document.path_to(node), rest)))
    }

    /// The encoder writes a raw text as it is, though the document may be unable to read it.
    fn check_spelling(&self, text: &str, value: &Value, levels: usize) -> Result<()> {
        if !has_raw_text(value) {
            return Ok(());
        }
        let grammar = self.document.tree.grammar;
        let version = if grammar.v1_1 { Version::V1_1 } else { Version::V1_0 };
        let options = options_for_excerpts().version(version).big_integers(grammar.big_integers);
        // The error's position would be one in a text that the user has never seen.
        crate::decode_value_with(text, &options.max_depth(levels))
            .map(drop)
            .map_err(|error| Error::new(error.kind(), error.message()))
    }

    fn compare(&mut self, task: Task<'d, 'v>) -> Result<()> {
        let Task { old, base, new, depth, .. } = task;
        let id = old.id();
        let is_restyled = self.restyle && id != ROOT && self.document.asks_for_other_form(id, new);
        if self.restyle && new.style().is_some_and(|style| style.has_comment()) {
            self.changes.push(Change::Comment(id, new));
        }
        match (old.data(), new.plain()) {
            (Data::Table, Value::Table(table)) if !is_restyled => self.compare_tables(task, table),
            (_, other) if id == ROOT => Err(encode::not_a_table(other.data())),
            (Data::Array, Value::Array(elements)) if !is_restyled => {
                self.compare_arrays(task, elements)
            }
            _ if !is_restyled && self.is_unchanged(old, base, new) => Ok(()),
            _ => {
                self.check(new, id, &[], depth)?;
                let value = self.fitted_replacement(
                    old,
                    base,
                    self.shortened(Cow::Borrowed(new), task.lean),
                );
                let is_theirs = match base {
                    Base::Text => false,
                    Base::Known(base) => !self.equality().is_view_of(old, base, false),
                    Base::Absent => true,
                };
                if (is_restyled || !self.equality().same(old, &value))
                    && (!is_theirs || self.overwrites(old, &[]))
                {
                    if task.is_replaced && self.has_comment_on_old_string(old, new) {
                        self.changes.push(Change::RemoveComments(id));
                    }
                    self.changes.push(Change::Replace(id, value));
                }
                Ok(())
            }
        }
    }

    fn equality(&self) -> Equality {
        let (precision, skips_nulls) = (self.document.precision, self.rules.skips_nulls);
        Equality { precision, skips_nulls, ignores_kinds: false }
    }

    /// For a value that has no base, and so must be compared with the text itself.
    fn equality_with_text(&self) -> Equality {
        Equality { ignores_kinds: self.rules.has_lost_kinds, ..self.equality() }
    }

    #[inline]
    fn is_unchanged(&self, old: Item<'_>, base: Base<'_>, new: &Value) -> bool {
        match base {
            Base::Known(base) => self.equality().same(base, new),
            _ => self.equality_with_text().same(old, new),
        }
    }

    /// Spares the list of tasks what is small and mostly unchanged: scalars, and short inline tables.
    #[inline]
    fn compare_later(&mut self, task: Task<'d, 'v>) {
        let may_be_skipped = match task.new {
            Value::Table(_) | Value::Array(_) | Value::Styled(_) if self.restyle => false,
            _ => match self.tag(task.old) {
                Tag::InlineTable => !self.rules.adds_missing_keys && task.new.child_count() < 8,
                tag => !tag.is_container(),
            },
        };
        if !(may_be_skipped && self.is_unchanged(task.old, task.base, task.new)) {
            self.waiting.push(Waiting::Compare(task));
        }
    }

    fn tag(&self, item: Item<'_>) -> Tag {
        self.document.tree.arena[item.id()].tag
    }
}

fn has_raw_text(value: &Value) -> bool {
    value.style().is_some_and(|style| style.verbatim.is_some())
        || match value.plain() {
            Value::Array(elements) => elements.iter().any(has_raw_text),
            Value::Table(table) => table.values().any(has_raw_text),
            _ => false,
        }
}

/// The last goes first. A comment that loses the comma before it comes to stand above the next
/// entry, and would go with that.
fn removals<'v>(
    entries: impl DoubleEndedIterator<Item = NodeId>,
) -> impl Iterator<Item = Change<'v>> {
    entries.rev().map(|entry| Change::Remove(entry, false))
}
