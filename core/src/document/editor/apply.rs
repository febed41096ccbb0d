//! Carrying out a list of changes, with all that each of them needs: the fast path, columns,
//! brackets, wrapping and compaction.

use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};

use super::Editor;
use super::splice::MOST_SPLICES;
use crate::document::Document;
use crate::document::changes::{Change, Placement};
use crate::document::habits::Spot;
use crate::document::layout::Layout;
use crate::tree::node::{NodeId, Tag};
use crate::{Item, Kind, Newline, Result, Style, Value};

/// An array on one line that gets elements.
struct Growth {
    array: NodeId,
    width_before: usize,
    added: usize,
}

/// A node that got another form, and has yet to be compared with its value.
type Unfinished = (NodeId, Value);

impl Document {
    /// The one way to change a document. Afterwards, the ids of its nodes and tokens are void. With
    /// `restyle`, the style of a value counts for more than the manner of the one that it replaces.
    pub(in crate::document) fn apply(
        &mut self,
        mut changes: &[Change<'_>],
        restyle: bool,
    ) -> Result<()> {
        let is_replacement = |change: &Change<'_>| matches!(change, Change::Replace(..));
        if changes.len() <= MOST_SPLICES && changes.iter().all(is_replacement) {
            while let [Change::Replace(node, value), rest @ ..] = changes
                && self.splice(*node, value)
            {
                changes = rest;
            }
        }
        match *changes {
            [] => {}
            [Change::Retext(text, element)] => self.renew(text.to_owned(), element),
            _ => {
                // One change may take out the only line end of a file, which the next must still know.
                let newline = self.newline();
                let mut unfinished = self.editor(newline, changes).perform_all(changes, restyle)?;
                while let Some((node, value)) = unfinished.pop() {
                    let changes = self.changes_to(node, &value, self.parent_and_depth(node).1)?;
                    unfinished
                        .extend(self.editor(newline, &changes).perform_all(&changes, restyle)?);
                }
                self.compact();
            }
        }
        Ok(())
    }

    fn editor(&mut self, newline: Newline, changes: &[Change<'_>]) -> Editor<'_> {
        drop(self.layout());
        (self.reread, self.line_starts) = Default::default();
        let weight = |change: &Change<'_>| match change {
            Change::Reorder { children, .. } => children.len(),
            _ => 1,
        };
        (self.is_in_tokens, self.changes) =
            (true, self.changes + changes.iter().map(weight).sum::<usize>());
        let layout = self.layout.get_mut().expect("it was just made");
        let layout = layout.get_mut().unwrap_or_else(PoisonError::into_inner);
        let parts = (&mut self.tree, layout, &mut self.pins);
        let options = match newline == self.options.newline {
            true => Cow::Borrowed(&self.options),
            false => Cow::Owned(self.options.clone().newline(newline)),
        };
        Editor::new(parts, options, self.follows_habits, self.last_index)
    }

    /// Drops the text and nodes that edits left behind, once they outweigh what is in use.
    fn compact(&mut self) {
        const NODES_OF_A_CHANGE: usize = 16;
        const TOLERATED: usize = 1 << 16;
        if self.tree.source().len() + self.changes * NODES_OF_A_CHANGE > 2 * self.size() + TOLERATED
        {
            self.renew(self.print().into_owned(), None);
        }
    }

    /// Makes `text` the buffer. See [`Change::Retext`] for `element`.
    fn renew(&mut self, text: String, element: Option<(NodeId, usize)>) {
        let mut fresh = self.read_again(text);
        self.stored.leave_buffer(self.tree.source());
        self.pins.carry_over(&self.tree, &fresh.tree, element);
        let layout = Layout::new(&fresh.tree, std::mem::take(&mut fresh.lines()));
        fresh.tree.mark_edited();
        (self.tree, self.layout) = (fresh.tree, Mutex::new(layout).into());
        (self.reread, self.line_starts, self.changes) = Default::default();
        self.is_in_tokens = true;
    }
}

impl Editor<'_> {
    fn perform_all(mut self, changes: &[Change<'_>], restyle: bool) -> Result<Vec<Unfinished>> {
        for change in changes {
            if let Some(array) = self.array_to_enclose(change) {
                self.reshape(array, Style::new().block(true))?;
            }
        }
        let (growths, mut unfinished) = (self.prepare(changes), Vec::new());
        let mut previous = None;
        for change in changes {
            let aligned =
                touched_by(change).map(|it| it.map(|node| self.aligned_after(self.current(node))));
            unfinished.extend(self.perform(change, previous.replace(change), restyle)?);
            self.realign(aligned.into_iter().flatten().flatten());
        }
        for Growth { array, width_before, added } in growths {
            self.wrap_if_long(self.current(array), width_before, added);
        }
        Ok(unfinished.into_iter().map(|(node, value)| (self.current(node), value)).collect())
    }

    fn perform(
        &mut self,
        change: &Change<'_>,
        previous: Option<&Change<'_>>,
        restyle: bool,
    ) -> Result<Option<Unfinished>> {
        match *change {
            Change::Replace(node, ref value) => {
                let node = self.current(node);
                match new_form(self.tree.item(node), value).filter(|_| restyle) {
                    Some(form) => {
                        return Ok(Some((self.reshape(node, form)?, value.plain().clone())));
                    }
                    None => self.replace(node, value, restyle)?,
                }
            }
            Change::AddCommentedOut { table, ref key, ref value, placement } => {
                let table = self.current(table);
                let placement = self.placement_after(previous, table, placement, value);
                self.add_commented_out(table, key, value, placement);
            }
            Change::Insert(array, next, ref value) => {
                let array = self.current(array);
                let previous = self.page().child_before(array, next.map(|it| self.current(it)));
                self.add(array, None, value, Placement::Following(previous))?;
            }
            Change::Put { parent, ref key, ref value, placement } => {
                let parent = self.current(parent);
                let placement = self.placement_after(previous, parent, placement, value);
                self.add(parent, key.as_deref(), value, placement)?;
            }
            Change::Move(node, next) => {
                self.move_element(self.current(node), next.map(|it| self.current(it)))?
            }
            Change::Transfer { node, parent, rest, placement } => {
                self.move_below(self.current(node), self.current(parent), rest, placement)?;
            }
            Change::Reorder { parent, ref children, within_groups } => {
                self.reorder(parent, children, within_groups)
            }
            Change::Rename(node, ref key) => self.rename(self.current(node), key)?,
            Change::Remove(node, keep_comments) => {
                self.remove(self.current(node), keep_comments)?
            }
            Change::Prune(node, keep_comments) => self.prune(self.current(node), keep_comments)?,
            Change::Comment(node, value) => self.comment_as_styled(self.current(node), value),
            Change::SetComment(node, side, text) => {
                self.set_comment(self.current(node), side, text)
            }
            Change::RemoveComments(node) => self.remove_comments(self.current(node)),
            Change::SetLinesAbove(node, text) => self.set_lines_above(self.current(node), text),
            Change::WriteHeader(table) => self.give_header(self.current(table), true),
            Change::DropHeader(table) => self.drop_needless_header(self.current(table)),
            Change::SpellKey(node, key) => self.respell_key(self.current(node), key)?,
            Change::SetSeparator(node, text) => self.set_separator(self.current(node), text),
            Change::SetTrivia(left, right, text) => self.replace_trivia(left, right, text),
            Change::Retext(..) => unreachable!("it is the only change of its list"),
        }
        Ok(None)
    }

    /// The array of tables that a change gives something else.
    fn array_to_enclose(&self, change: &Change<'_>) -> Option<NodeId> {
        let (parent, kind) = match *change {
            Change::Replace(node, ref value) => {
                (self.layout[self.current(node)].parent, value.kind())
            }
            Change::Insert(parent, _, ref value) | Change::Put { parent, ref value, .. } => {
                (parent, value.kind())
            }
            Change::Transfer { node, parent, .. } => (parent, self.tree.item(node).kind()),
            _ => return None,
        };
        Some(self.current(parent))
            .filter(|&it| self.tree.arena[it].tag == Tag::ArrayOfTables && kind != Kind::Table)
    }

    /// Notes what must be judged by the text as it was before the first change.
    fn prepare(&mut self, changes: &[Change<'_>]) -> Vec<Growth> {
        let mut growths = Vec::<Growth>::new();
        for change in changes {
            let (grown, concerned) = match *change {
                Change::Insert(array, next, _) => (Some(array), [next, None]),
                Change::Put { parent, .. } | Change::Transfer { parent, .. } => {
                    (Some(parent), [None; 2])
                }
                Change::Move(element, next) => (None, [Some(element), next]),
                Change::RemoveComments(node) => (None, [Some(node), None]),
                Change::Remove(node, _) => {
                    self.note_leaving(self.current(node));
                    (None, [Some(node), None])
                }
                _ => continue,
            };
            if let Some(array) =
                grown.map(|it| self.current(it)).filter(|&it| self.tree.arena[it].tag == Tag::Array)
            {
                self.open(array);
                match growths.last_mut().filter(|last| last.array == array) {
                    Some(growth) => growth.added += 1,
                    None => {
                        let width = self.width_on_one_line(array);
                        growths.extend(width.map(|width_before| Growth {
                            array,
                            width_before,
                            added: 1,
                        }));
                    }
                }
            }
            for node in concerned.into_iter().flatten().filter(|_| changes.len() > 1) {
                self.claim_comments(self.current(node));
            }
        }
        growths
    }

    /// What a placement in `table` means now that the change `previous` is made.
    fn placement_after(
        &mut self,
        previous: Option<&Change<'_>>,
        table: NodeId,
        placement: Placement,
        value: &Value,
    ) -> Placement {
        let key: &str = match (placement, previous) {
            (Placement::Next, Some(Change::Put { key: Some(key), .. })) => key,
            (Placement::Next, Some(Change::AddCommentedOut { key, .. })) => key,
            _ => return self.current_placement(placement),
        };
        match self.tree.item(table).get(key) {
            Some(previous) => Placement::Following(Some(previous.id())),
            None if crate::encode::is_section(value) => Placement::Default,
            None => self
                .habits()
                .below_twin(table, key, false)
                .map_or(Placement::Default, Placement::Exactly),
        }
    }

    /// The same placement among the nodes that stand for its own now.
    pub(super) fn current_placement(&self, placement: Placement) -> Placement {
        match placement {
            Placement::Following(previous) => {
                Placement::Following(previous.map(|it| self.current(it)))
            }
            Placement::Exactly(Spot::After(it)) => {
                Placement::Exactly(Spot::After(self.current(it)))
            }
            Placement::Exactly(Spot::Before(it)) => {
                Placement::Exactly(Spot::Before(self.current(it)))
            }
            _ => placement,
        }
    }
}

/// The entries whose width a change may alter, so that what lines up after them must be kept.
fn touched_by(change: &Change<'_>) -> [Option<NodeId>; 2] {
    match *change {
        Change::Transfer { node, parent, .. } => [Some(node), Some(parent)],
        Change::Put { parent: node, .. }
        | Change::Replace(node, _)
        | Change::Insert(node, ..)
        | Change::Move(node, _)
        | Change::Rename(node, _)
        | Change::Remove(node, _)
        | Change::Prune(node, _)
        | Change::Comment(node, _) => [Some(node), None],
        _ => [None; 2],
    }
}

/// The form that `value` asks for, if the data of `old` can take it. Then `old` takes it first, with
/// its comments, and only what differs is written after that.
fn new_form(old: Item<'_>, value: &Value) -> Option<Style> {
    let style = value.style().filter(|style| style.has_form() && style.verbatim.is_none())?;
    let is_of_tables = old.children().all(|element| element.kind() == Kind::Table);
    let can_take_it = match (old.kind(), value.plain()) {
        (Kind::Table, Value::Table(_)) => !(style.dotted && old.is_empty()),
        (Kind::Array, Value::Array(_)) => !old.is_empty() && (is_of_tables || !style.section),
        _ => false,
    };
    let Style { inline, block, section, dotted, items_per_line, .. } = *style;
    can_take_it.then_some(Style { inline, block, section, dotted, items_per_line, ..Style::new() })
}
