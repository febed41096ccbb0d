//! Merging an array.
//!
//! With a base there are two alignments: the value with the base, which says what the program did,
//! and the base with the text, which says where in the text to do it.

use super::align::{Arrays, Origin, longest_run};
use super::compare::{Equality, Old};
use super::identity::Listed;
use super::{Base, Change, Plan, Task, Waiting, removals};
use crate::encode::Source;
use crate::{Item, Result, Value};

/// What becomes of an element of the value.
#[derive(Clone, Copy)]
struct Slot<'v> {
    /// The element of the text that it is. `None` if that was removed since the base was read, and
    /// is to stay away.
    origin: Option<Origin>,
    base: Base<'v>,
}

struct Outcome<'v> {
    slots: Vec<Slot<'v>>,
    /// For each element of the text, whether it is to be removed.
    is_gone: Vec<bool>,
    /// The order of the text is not the value's, as with a set, so it has no place for new elements.
    appends: bool,
}

impl<'d, 'v> Plan<'d, 'v> {
    pub(super) fn compare_arrays(&mut self, task: Task<'d, 'v>, new: &'v [Value]) -> Result<()> {
        let base = match task.base {
            Base::Known(base) => base.as_array().map(|elements| (base, elements)),
            _ => None,
        };
        let front = match base {
            Some((base, _)) => equal_start(self.equality(), base, new),
            None => equal_start(self.equality_with_text(), task.old, new),
        };
        // Styles and missing keys may lie in elements that are equal.
        let visits_all = self.restyle || base.is_some() && self.rules.adds_missing_keys;
        let old_len = base.map_or(task.old.len(), |(_, elements)| elements.len());
        if front == old_len && front == new.len() && !visits_all {
            return Ok(());
        }
        let array = task.old;
        let (old, new): (Vec<_>, Vec<_>) = (array.children().collect(), new.iter().collect());
        let (back, mut outcome) = match base {
            Some((_, base)) => {
                let base: Vec<_> = base.iter().collect();
                let back = equal_end(self.equality(), &base[front..], &new[front..]);
                (back, self.merge_with_base(&old, &base, &new, (front, back)))
            }
            None => {
                let back = equal_end(self.equality_with_text(), &old[front..], &new[front..]);
                (back, self.merge_with_text(&old, task.base, &new, (front, back)))
            }
        };
        if Source::style(task.new).unordered {
            outcome.appends = true;
            for slot in &mut outcome.slots {
                slot.origin = slot.origin.map(|it| it.index().map_or(Origin::New, Origin::Kept));
            }
        }
        let visited = if visits_all { 0..new.len() } else { front..new.len() - back };
        self.rearrange(task, &old, &new, &outcome, visited)
    }

    fn merge_with_text(
        &self,
        old: &[Item<'_>],
        base: Base<'v>,
        new: &[&Value],
        equal_ends: (usize, usize),
    ) -> Outcome<'v> {
        let (equality, is_partial) = (self.equality_with_text(), !matches!(base, Base::Text));
        let (text, value) = (Listed(old, equality), Listed(new, equality));
        let origins = Arrays { old: &text, new: &value, equal_ends, is_partial }.align();
        let mut is_gone = vec![true; old.len()];
        origins.iter().filter_map(|it| it.index()).for_each(|index| is_gone[index] = false);
        let base = if is_partial { Base::Absent } else { Base::Text };
        let slots = origins.into_iter().map(|origin| Slot { origin: Some(origin), base }).collect();
        Outcome { slots, is_gone, appends: false }
    }

    fn merge_with_base(
        &self,
        old: &[Item<'_>],
        base: &[&'v Value],
        new: &[&Value],
        equal_ends: (usize, usize),
    ) -> Outcome<'v> {
        let equality = self.equality();
        let (before, after) = (Listed(base, equality), Listed(new, equality));
        let in_base = Arrays { old: &before, new: &after, equal_ends, is_partial: false }.align();
        let in_text = self.find_in_text(old, base);

        let mut is_gone = vec![false; old.len()];
        in_text.iter().filter_map(|it| it.index()).for_each(|index| is_gone[index] = true);
        let foreign: Vec<_> = (0..old.len()).filter(|&index| !is_gone[index]).collect();
        let slot = |(origin, new): (&Origin, &&Value)| {
            let Some(index) = origin.index() else {
                return Slot { origin: Some(Origin::New), base: Base::Absent };
            };
            let origin = match in_text[index].index() {
                Some(found) => {
                    is_gone[found] = false;
                    Some(Origin::Kept(found))
                }
                None => (!equality.same(base[index], new)).then_some(Origin::New),
            };
            Slot { origin, base: Base::Known(base[index]) }
        };
        let mut slots: Vec<_> = in_base.iter().zip(new).map(slot).collect();
        self.join_added(old, &foreign, new, &mut slots);

        let has_moves =
            |origins: &[Origin]| origins.iter().any(|it| matches!(it, Origin::Moved(_)));
        let appends = self.rules.is_typed && has_moves(&in_text);
        if has_moves(&in_base) && !appends {
            impose_order(&mut slots);
        }
        Outcome { slots, is_gone, appends }
    }

    /// The element of the text that each one of the base is.
    fn find_in_text(&self, old: &[Item<'_>], base: &[&Value]) -> Vec<Origin> {
        let is_typed = self.rules.is_typed;
        let equality = Equality { ignores_kinds: is_typed, ..self.equality() };
        let is_view = |(old, base): (&Item<'_>, &&Value)| equality.is_view_of(*old, base, is_typed);
        let is_as_long = old.len() == base.len();
        if is_as_long && old.iter().zip(base).all(is_view) {
            return (0..old.len()).map(Origin::Kept).collect();
        }
        let (text, base) = (Listed(old, equality), Listed(base, equality));
        let mut origins =
            Arrays { old: &text, new: &base, equal_ends: (0, 0), is_partial: true }.align();
        if is_typed && is_as_long {
            // The type dropped no element, so the unmatched ones were only normalised: pair in order.
            let mut is_free = vec![true; old.len()];
            origins.iter().filter_map(|it| it.index()).for_each(|index| is_free[index] = false);
            let free = (0..old.len()).filter(|&index| is_free[index]);
            let unknown = origins.iter_mut().filter(|origin| **origin == Origin::New);
            unknown.zip(free).for_each(|(origin, index)| *origin = Origin::Kept(index));
        }
        origins
    }

    /// An element that both the text and the value have gained is one element.
    fn join_added(
        &self,
        old: &[Item<'_>],
        foreign: &[usize],
        new: &[&Value],
        slots: &mut [Slot<'_>],
    ) {
        if foreign.is_empty() || self.rules.is_typed {
            return;
        }
        // All elements take part, since they show which keys identify a table.
        let (text, value) = (Listed(old, self.equality()), Listed(new, self.equality()));
        let arrays = Arrays { old: &text, new: &value, equal_ends: (0, 0), is_partial: true };
        let origins = slots.iter().map(|slot| slot.origin);
        let added = origins.zip(0..).filter(|&(origin, _)| origin == Some(Origin::New));
        let added: Vec<_> = added.map(|(_, index)| index).collect();
        for (from, index) in arrays.identical_pairs(foreign, &added) {
            slots[index].origin = Some(Origin::Kept(from));
        }
    }

    /// Lists what changes inside the elements that move, then what comes, moves and goes, and then
    /// what changes in those that stay: replacing one of those would take away the place ahead of it.
    fn rearrange(
        &mut self,
        array: Task<'d, 'v>,
        old: &[Item<'d>],
        new: &[&'v Value],
        Outcome { slots, is_gone, appends }: &Outcome<'v>,
        visited: std::ops::Range<usize>,
    ) -> Result<()> {
        let (id, depth) = (array.old.id(), array.depth + 1);
        let lean = |index: usize| array.lean.and_then(|lean| lean.at(index));
        let task = |from: usize, index: usize| Task {
            old: old[from],
            base: slots[index].base,
            new: new[index],
            lean: lean(index),
            depth,
        };
        let (mut changes, mut is_gone) = (Vec::new(), is_gone.clone());
        // The first slot that is not yet placed.
        let mut unplaced = 0;
        for place in 0..=slots.len() {
            let next = match slots.get(place).map(|slot| slot.origin) {
                Some(Some(Origin::Kept(from))) if !appends => Some(old[from].id()),
                Some(_) => continue,
                None => None,
            };
            for index in unplaced..place {
                match slots[index].origin {
                    None | Some(Origin::Kept(_)) => continue,
                    Some(Origin::Moved(from)) => {
                        let task = task(from, index);
                        let keeps_node = self.keeps_node(task);
                        if keeps_node {
                            self.compare_later(task);
                        }
                        if keeps_node || self.is_unchanged(task.old, task.base, task.new) {
                            changes.push(Change::Move(old[from].id(), next));
                            continue;
                        }
                        is_gone[from] = true;
                    }
                    Some(Origin::New) => {}
                }
                self.check(new[index], id, &[index.into()], depth)?;
                let value = self.shortened(new[index], lean(index));
                changes.push(Change::Insert(id, next, self.fit_element(array.old, value)));
            }
            unplaced = place + 1;
        }
        let gone = old.iter().zip(is_gone).filter(|&(_, is_gone)| is_gone);
        changes.extend(removals(gone.map(|(element, _)| element.id())));
        self.waiting.push(Waiting::List(changes));
        for index in visited {
            if let Some(Origin::Kept(from)) = slots[index].origin {
                self.compare_later(task(from, index));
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

/// Marks as few elements as moved as will give them the order of their slots.
fn impose_order(slots: &mut [Slot<'_>]) {
    let mut pairs = Vec::new();
    for (index, slot) in slots.iter_mut().enumerate() {
        if let Some(Origin::Kept(from)) = slot.origin {
            slot.origin = Some(Origin::Moved(from));
            pairs.push((from, index));
        }
    }
    for (from, index) in longest_run(pairs) {
        slots[index].origin = Some(Origin::Kept(from));
    }
}

fn equal_start<'a>(equality: Equality, old: impl Old<'a>, new: &[Value]) -> usize {
    old.elements().zip(new).take_while(|&(old, new)| equality.same(old, new)).count()
}

fn equal_end<'a>(equality: Equality, old: &[impl Old<'a>], new: &[&Value]) -> usize {
    let pairs = old.iter().rev().zip(new.iter().rev());
    pairs.take_while(|&(old, new)| equality.same(*old, new)).count()
}
