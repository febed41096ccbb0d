//! Merging an array: what is to become of each element, and the changes that bring it about.

use std::borrow::Cow;

use super::align::{Arrays, Counterpart, Likeness};
use super::compare::{Equality, Old};
use super::rows::{Elements, Listed};
use super::strings::names_only_old;
use super::{Base, Change, Plan, Task, Waiting, removals};
use crate::encode::Source;
use crate::{Item, Result, Value};

/// What becomes of an element of the value.
#[derive(Clone, Copy)]
pub(super) enum Fate<'v> {
    Insert,
    /// It is this element of the text. `has_moved` if that is to move.
    Edit(Counterpart, Base<'v>),
    /// It is not written, since the other writer has removed or replaced it.
    Skip,
}

pub(super) struct Fates<'v> {
    pub of_value: Vec<Fate<'v>>,
    /// For each element of the value, the element of the text that new ones ahead of it go before.
    pub anchors: Vec<Option<usize>>,
    /// For each element of the text, whether it is to be removed.
    pub is_gone: Vec<bool>,
}

impl Fates<'_> {
    /// For an order that says nothing, such as a set's: nothing moves, and new elements go last.
    pub fn ignore_order(&mut self) {
        self.anchors.fill(None);
        for fate in &mut self.of_value {
            if let Fate::Edit(found, _) = fate {
                found.has_moved = false;
            }
        }
    }
}

/// The first of `keys` that a table of one of the arrays has.
pub(super) fn matching_key<'k>(keys: &'k [String], arrays: &[&dyn Elements]) -> Option<&'k str> {
    let has = |array: &dyn Elements, key| (0..array.len()).any(|it| array.entry(it, key).is_some());
    keys.iter().map(String::as_str).find(|key| arrays.iter().any(|&array| has(array, key)))
}

impl<'d, 'v> Plan<'d, 'v> {
    pub(super) fn compare_arrays(&mut self, task: Task<'d, 'v>, new: &'v [Value]) -> Result<()> {
        let are_tables = |old: Item<'_>| {
            !new.is_empty()
                && new.iter().all(|element| element.as_table().is_some())
                && old.children().all(Item::is_table)
        };
        let base = match task.base {
            Base::Known(base) if base.as_array().is_some() => base.as_array(),
            Base::Text => None,
            _ if self.rules.is_typed => None,
            // Both have made the array. Rows add up, but other lists are one value.
            _ if are_tables(task.old) => Some(&[][..]),
            _ if self.equality_with_text().same(task.old, task.new) => return Ok(()),
            _ if self.overwrites(task.old, &[]) => None,
            _ => return Ok(()),
        };
        let front = match base {
            Some(base) => equal_start(self.equality(), base.iter(), new),
            None => equal_start(self.equality_with_text(), task.old.children(), new),
        };
        // Styles and missing keys may lie in elements that are equal.
        let visits_all = self.restyle || base.is_some() && self.rules.adds_missing_keys;
        let old_len = base.map_or(task.old.len(), <[Value]>::len);
        if front == old_len && front == new.len() && !visits_all {
            return Ok(());
        }
        let array = task.old;
        let (old, new): (Vec<_>, Vec<_>) = (array.children().collect(), new.iter().collect());
        let (back, mut fates) = match base {
            Some(base) => {
                let base: Vec<_> = base.iter().collect();
                let back = equal_end(self.equality(), &base[front..], &new[front..]);
                (back, self.fates_with_base(array, [&base, &new], &old, (front, back)))
            }
            None => {
                let back = equal_end(self.equality_with_text(), &old[front..], &new[front..]);
                (back, self.fates_with_text(&old, task.base, &new, (front, back)))
            }
        };
        if Source::style(task.new).unordered {
            fates.ignore_order();
        }
        self.part_with_named_strings(array, &old, &new, &mut fates);
        let visited = if visits_all { 0..new.len() } else { front..new.len() - back };
        self.rearrange(task, &old, &new, fates, visited)
    }

    fn fates_with_text(
        &self,
        old: &[Item<'_>],
        base: Base<'v>,
        new: &[&Value],
        equal_ends: (usize, usize),
    ) -> Fates<'v> {
        let is_partial = self.rules.is_typed && !matches!(base, Base::Text);
        let equality = self.equality_with_text();
        let (text, value) = (Listed(old, equality), Listed(new, equality));
        let key = matching_key(&self.document.options.match_by, &[&text, &value]);
        let found = Arrays { equal_ends, is_partial, ..Arrays::new(&text, &value, key) }.align();
        let mut is_gone = vec![true; old.len()];
        found.iter().flatten().for_each(|found| is_gone[found.index] = false);
        let base = if is_partial { Base::Absent } else { Base::Text };
        let anchor = |found: &Option<Counterpart>| Some(found.filter(|it| !it.has_moved)?.index);
        Fates {
            of_value: found
                .iter()
                .map(|it| it.map_or(Fate::Insert, |it| Fate::Edit(it, base)))
                .collect(),
            anchors: found.iter().map(anchor).collect(),
            is_gone,
        }
    }

    /// A string whose comment names it is not overwritten by another, but goes with that comment.
    fn part_with_named_strings(
        &self,
        array: Item<'d>,
        old: &[Item<'d>],
        new: &[&Value],
        fates: &mut Fates<'v>,
    ) {
        // Comments need the layout, which a change of a few scalars does without.
        if !self.document.is_in_tokens && !array.raw().contains('#') {
            return;
        }
        for (fate, new) in fates.of_value.iter_mut().zip(new) {
            if let Fate::Edit(Counterpart { index, likeness: Likeness::Doubtful, .. }, _) = *fate
                && self.has_comment_on_old_string(old[index], new)
            {
                (*fate, fates.is_gone[index]) = (Fate::Insert, true);
            }
        }
    }

    pub(super) fn has_comment_on_old_string(&self, old: Item<'_>, new: &Value) -> bool {
        let Some((text, new)) = old.as_str().zip(new.as_str()) else { return false };
        let comments = self
            .document
            .ask(old.id(), |page| [page.comment_above(old.id()), page.trailing_comment(old.id())]);
        comments.iter().flatten().any(|comment| names_only_old(comment, text, new))
    }

    /// Lists what changes inside the elements that move, then what comes, moves and goes, and then
    /// what changes in those that stay: replacing one of those would take away the place ahead of it.
    fn rearrange(
        &mut self,
        array: Task<'d, 'v>,
        old: &[Item<'d>],
        new: &[&'v Value],
        Fates { of_value, anchors, mut is_gone }: Fates<'v>,
        visited: std::ops::Range<usize>,
    ) -> Result<()> {
        let (id, depth) = (array.old.id(), array.depth + 1);
        let lean = |index: usize| array.lean.and_then(|lean| lean.at(index));
        let task = |found: Counterpart, base: Base<'v>, index: usize| Task {
            old: old[found.index],
            base,
            new: new[index],
            lean: lean(index),
            depth,
            is_replaced: array.is_replaced || found.likeness == Likeness::Replaced,
        };
        let mut places = vec![None; new.len()];
        let mut next = None;
        for (place, anchor) in places.iter_mut().zip(anchors).rev() {
            next = anchor.map(|anchor| old[anchor].id()).or(next);
            *place = next;
        }
        let mut changes = Vec::new();
        for (index, (&fate, next)) in of_value.iter().zip(places).enumerate() {
            match fate {
                Fate::Edit(found, base) if found.has_moved => {
                    let task = task(found, base, index);
                    let keeps_node = self.keeps_node(task);
                    if keeps_node {
                        self.compare_later(task);
                    }
                    if keeps_node || self.is_unchanged(task.old, task.base, task.new) {
                        changes.push(Change::Move(task.old.id(), next));
                        continue;
                    }
                    is_gone[found.index] = true;
                }
                Fate::Edit(..) | Fate::Skip => continue,
                Fate::Insert => {}
            }
            self.check(new[index], id, &[index.into()], depth)?;
            let value = self.shortened(Cow::Borrowed(new[index]), lean(index));
            changes.push(Change::Insert(id, next, self.fit_element(array.old, value)));
        }
        let gone = old.iter().zip(is_gone).filter(|&(_, is_gone)| is_gone);
        changes.extend(removals(gone.map(|(element, _)| element.id())));
        self.waiting.push(Waiting::List(changes));
        for index in visited {
            if let Fate::Edit(found @ Counterpart { has_moved: false, .. }, base) = of_value[index]
            {
                if found.likeness == Likeness::Replaced {
                    self.changes.push(Change::RemoveComments(old[found.index].id()));
                }
                self.compare_later(task(found, base, index));
            }
        }
        Ok(())
    }

    /// Whether the element can still be moved by its node after its changes.
    fn keeps_node(&self, Task { old, new, .. }: Task<'_, '_>) -> bool {
        let is_rewritten = || self.restyle && self.document.asks_for_other_form(old.id(), new);
        old.shape() == new.shape() && !(self.tag(old).is_container() && is_rewritten())
    }
}

fn equal_start<'a>(
    equality: Equality,
    old: impl Iterator<Item = impl Old<'a>>,
    new: &[Value],
) -> usize {
    old.zip(new).take_while(|&(old, new)| equality.same(old, new)).count()
}

fn equal_end<'a>(equality: Equality, old: &[impl Old<'a>], new: &[&Value]) -> usize {
    let pairs = old.iter().rev().zip(new.iter().rev());
    pairs.take_while(|&(old, new)| equality.same(*old, new)).count()
}
