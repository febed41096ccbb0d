//! Carrying out the changes that the merge has planned.

use std::borrow::Cow;
use std::sync::PoisonError;

use super::Document;
use super::entries::{Editor, Placement};
use super::merge::Plan;
use super::splice::MOST_SPLICES;
use crate::tree::node::{NodeId, Tag};
use crate::{Item, Kind, Newline, Result, Style, Value, encode};

pub(super) enum Change<'v> {
    Replace(NodeId, Cow<'v, Value>),
    /// A new entry. The editor spells the key.
    Add {
        table: NodeId,
        key: String,
        value: Cow<'v, Value>,
        after: After,
    },
    /// A new element of an array: ahead of the one given, or else last.
    Insert(NodeId, Option<NodeId>, Cow<'v, Value>),
    /// An element goes ahead of another of its array, or else last. Changes inside it come earlier.
    Move(NodeId, Option<NodeId>),
    /// The editor spells the key.
    Rename(NodeId, String),
    /// With the flag, the comments above it stay.
    Remove(NodeId, bool),
    /// The comments of the value's style.
    Comment(NodeId, &'v Value),
    /// An array of tables is to hold something else too. It is put in brackets, and compared again.
    Enclose(NodeId, &'v Value),
}

/// Where the value has a new key.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum After {
    /// The value's order is not the file's, or no key is in both.
    Unknown,
    First,
    /// Behind this key, as the file has it by then. An earlier change may have added it.
    Key(String),
}

/// An array on one line that gets elements.
struct Growth {
    array: NodeId,
    width_before: usize,
    added: usize,
}

impl Document {
    pub(super) fn make_equal(
        &mut self,
        node: NodeId,
        value: &Value,
        depth: usize,
        restyle: bool,
    ) -> Result<()> {
        let mut plan = Plan::new(self, restyle);
        plan.set(node, value, depth)?;
        let changes = plan.changes;
        self.apply(&changes, restyle)
    }

    pub(super) fn apply(&mut self, mut changes: &[Change<'_>], restyle: bool) -> Result<()> {
        let is_replacement = |change: &Change<'_>| matches!(change, Change::Replace(..));
        if changes.len() <= MOST_SPLICES && changes.iter().all(is_replacement) {
            while let [Change::Replace(node, value), rest @ ..] = changes
                && self.splice(*node, value)
            {
                changes = rest;
            }
        }
        if changes.is_empty() {
            return Ok(());
        }
        // One step may take out the only line end of a file, which the next must still know.
        let newline = self.newline();
        let mut unfinished = self.perform(changes, restyle, newline)?;
        while let Some((node, value)) = unfinished.pop() {
            let mut plan = Plan::new(self, restyle);
            plan.set(node, &value, self.parent_and_depth(node).1)?;
            let changes = plan.changes;
            unfinished.extend(self.perform(&changes, restyle, newline)?);
        }
        Ok(())
    }

    /// Returns the nodes that got another form, and have yet to be compared with their values.
    fn perform(
        &mut self,
        changes: &[Change<'_>],
        restyle: bool,
        newline: Newline,
    ) -> Result<Vec<(NodeId, Value)>> {
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        self.changes += changes.len();
        let (mut editor, mut unfinished) = (self.editor_with(newline), Vec::new());
        let growths = prepare(&mut editor, changes);
        for change in changes {
            let node = editor.current(subject_of(change));
            editor.keeping_columns(node, |editor| {
                let current = |next: Option<NodeId>| next.map(|next| editor.current(next));
                match *change {
                    Change::Replace(_, ref value) => {
                        match new_form(editor.tree.item(node), value).filter(|_| restyle) {
                            Some(form) => unfinished
                                .push((editor.reshape(node, form)?, value.plain().clone())),
                            None => editor.replace(node, value, restyle)?,
                        }
                    }
                    Change::Enclose(_, value) => {
                        unfinished.push((editor.reshape(node, in_brackets())?, value.clone()))
                    }
                    Change::Add { ref key, ref value, ref after, .. } => {
                        let placement = match after {
                            After::Unknown => Placement::Default,
                            After::First => Placement::Following(None),
                            After::Key(key) => match editor.tree.item(node).get(key) {
                                Some(previous) => Placement::Following(Some(previous.id())),
                                None => Placement::Default,
                            },
                        };
                        editor.add(node, key, value, placement)?;
                    }
                    Change::Insert(_, next, ref value) => {
                        _ = editor.insert(node, current(next), value)?
                    }
                    Change::Move(_, next) => editor.move_element(node, current(next))?,
                    Change::Rename(_, ref key) => editor.rename(node, key)?,
                    Change::Remove(_, keep_comments) => editor.remove(node, keep_comments)?,
                    Change::Comment(_, value) => editor.comment_as_styled(node, value),
                }
                Ok(())
            })?;
        }
        for Growth { array, width_before, added } in growths {
            editor.wrap_if_long(editor.current(array), width_before, added);
        }
        Ok(unfinished.into_iter().map(|(node, value)| (editor.current(node), value)).collect())
    }

    /// Writes an array of tables in brackets, where it can hold any value.
    pub(super) fn enclose(&mut self, array: NodeId) -> Result<NodeId> {
        self.editor().reshape(array, in_brackets())
    }

    /// Whether the style of `value` asks for a form or a spelling that `old` could have and has not.
    pub(super) fn asks_for_other_form(&self, old: NodeId, value: &Value) -> bool {
        let Some(style) = value.style() else { return false };
        let (tree, mut layout) = (&self.tree, self.layout());
        let is_keyed = tree.arena[layout[old].parent].tag.is_table();
        let may_have_header = is_keyed && layout.brackets_around(tree, old).is_none();
        let wants_header = style.section && may_have_header && encode::is_section(value);
        let wants_dots =
            style.dotted && is_keyed && value.as_table().is_some_and(|it| !it.is_empty());
        match tree.arena[old].tag {
            // An element of an array of tables must keep its header.
            Tag::HeaderTable if !is_keyed => false,
            _ if style.verbatim.is_some() => true,
            Tag::HeaderTable | Tag::ImplicitTable => style.inline || wants_dots,
            Tag::DottedTable => style.inline || wants_header,
            Tag::InlineTable => wants_header || wants_dots,
            Tag::ArrayOfTables => style.inline || style.block,
            // Rewrite an empty array whole: adding elements one by one would ignore the style.
            Tag::Array if tree.arena[old].child_count() == 0 && style.has_layout() => {
                value.as_array() != Some(&[])
            }
            Tag::Array if style.inline || style.block => {
                layout.open(tree, old);
                layout.spans_lines(old) != style.block
            }
            Tag::Array => wants_header,
            _ => style.spells_scalar(),
        }
    }

    /// The line end for new lines.
    fn newline(&self) -> Newline {
        self.layout().newline(&self.tree, self.options.newline)
    }

    pub(super) fn editor(&mut self) -> Editor<'_> {
        self.editor_with(self.newline())
    }

    fn editor_with(&mut self, newline: Newline) -> Editor<'_> {
        drop(self.layout());
        (self.reread, self.line_starts) = Default::default();
        (self.is_in_tokens, self.changes) = (true, self.changes + 1);
        let layout = self.layout.get_mut().expect("it was just made");
        let layout = layout.get_mut().unwrap_or_else(PoisonError::into_inner);
        let parts = (&mut self.tree, layout, &mut self.pins);
        let options = match newline == self.options.newline {
            true => Cow::Borrowed(&self.options),
            false => Cow::Owned(self.options.clone().newline(newline)),
        };
        Editor::new(parts, options, self.follows_habits, self.last_index)
    }
}

/// The entry that a change is made to, or the table or array that it adds to.
fn subject_of(change: &Change<'_>) -> NodeId {
    match *change {
        Change::Add { table: node, .. }
        | Change::Replace(node, _)
        | Change::Insert(node, ..)
        | Change::Move(node, _)
        | Change::Rename(node, _)
        | Change::Remove(node, _)
        | Change::Comment(node, _)
        | Change::Enclose(node, _) => node,
    }
}

/// Notes what must be judged by the text as it was before the first change.
fn prepare(editor: &mut Editor<'_>, changes: &[Change<'_>]) -> Vec<Growth> {
    let mut growths = Vec::<Growth>::new();
    for change in changes {
        let concerned = match *change {
            Change::Insert(array, next, _) => {
                editor.layout.open(editor.tree, array);
                match growths.last_mut().filter(|last| last.array == array) {
                    Some(growth) => growth.added += 1,
                    None => {
                        growths.extend(editor.width_on_one_line(array).map(|width_before| Growth {
                            array,
                            width_before,
                            added: 1,
                        }))
                    }
                }
                [next, None]
            }
            Change::Move(element, next) => [Some(element), next],
            Change::Remove(node, _) => {
                editor.note_leaving(node);
                [Some(node), None]
            }
            _ => continue,
        };
        for node in concerned.into_iter().flatten().filter(|_| changes.len() > 1) {
            editor.claim_comments(node);
        }
    }
    growths
}

fn in_brackets() -> Style {
    Style::new().block(true)
}

/// The form that `value` asks for, if the data of `old` can take it. Then `old` takes it first, with
/// its comments, and only what differs is written after that.
fn new_form(old: Item<'_>, value: &Value) -> Option<Style> {
    let style = value.style().filter(|style| style.has_layout() && style.verbatim.is_none())?;
    let is_of_tables = old.children().all(|element| element.kind() == Kind::Table);
    let fits = match (old.kind(), value.plain()) {
        (Kind::Table, Value::Table(_)) => !(style.dotted && old.is_empty()),
        (Kind::Array, Value::Array(_)) => !old.is_empty() && (is_of_tables || !style.section),
        _ => false,
    };
    let Style { inline, block, section, dotted, items_per_line, .. } = *style;
    fits.then_some(Style { inline, block, section, dotted, items_per_line, ..Style::new() })
}
