//! Merging a table.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::aliases::UnknownKeys;
use super::compare::Old;
use super::{Base, Change, Placement, Plan, Task, removals};
use crate::hash::Seeded;
use crate::tree::node::{NodeId, Tag};
use crate::{Data, Item, OnConflict, Result, Segment, Style, Table, Value};

/// An entry of the value that the text lacks.
struct Arrival<'v> {
    key: &'v str,
    value: Cow<'v, Value>,
    whole: &'v Value,
}

/// An entry of the text that the value lacks, and what the base has for it.
type Departure<'d, 'v> = (Item<'d>, Base<'v>);

impl<'d, 'v> Plan<'d, 'v> {
    pub(super) fn compare_tables(&mut self, task: Task<'d, 'v>, new: &'v Table) -> Result<()> {
        let (old, equality) = (task.old, self.equality());
        let base = match task.base {
            Base::Known(base) => base.as_table(),
            _ => None,
        };
        let unknown = if matches!(task.base, Base::Text) { Base::Text } else { Base::Absent };
        // Whether the keys that the value lacks go, even if the base lacks them too.
        let is_exact = matches!(task.base, Base::Text) || task.is_replaced;
        let (mut arrivals, mut departures) = (Vec::new(), Vec::new());
        let (mut children, mut in_text, mut in_base) = (old.children(), 0, 0);
        let mut unknown_keys = UnknownKeys::new(self.document, old, base, new);
        for (position, (key, value)) in new.iter().enumerate() {
            let mut child = children.next().filter(|it| it.key() == key).or_else(|| old.get(key));
            in_text += usize::from(child.is_some());
            // An array of tables is long, and has a short cut of its own.
            let is_unchanged = |old| self.tag(old) != Tag::ArrayOfTables && old.is_surely(value);
            if base.is_none() && child.is_some_and(is_unchanged) {
                continue;
            }
            let before = base.and_then(|base| base.get_near(position, key));
            in_base += usize::from(before.is_some());
            let before = before.filter(|&before| !equality.is_absent(before));
            let lean = task.lean.map(|lean| lean.get(key));
            let is_default = lean.map(|lean| lean.is_none());
            let is_absent =
                equality.is_absent(value) || task.is_replaced && is_default == Some(true);
            let is_described = || value.style().is_some_and(|style| style.comment.is_some());
            if is_absent
                && child.is_none()
                && self.rules.adds_missing_keys
                && value.is_null()
                && is_described()
            {
                arrivals.push(Arrival { key, value: Cow::Borrowed(value), whole: value });
            }
            if is_absent && before.is_none() && !is_exact {
                continue;
            }
            let entry = Task {
                base: before.map_or(unknown, Base::Known),
                new: value,
                lean: lean.flatten(),
                depth: task.depth + 1,
                ..task
            };
            if child.is_none() {
                let has_changed = before.is_none_or(|before| !equality.same(before, value));
                let is_wanted = match self.rules.adds_missing_keys {
                    // A type has read what is no default from somewhere: from an alias.
                    true => has_changed || !(self.rules.is_typed && is_default == Some(false)),
                    false => has_changed && is_default != Some(true),
                };
                if (has_changed || is_wanted) && !task.is_replaced {
                    let sides = [before, Some(value).filter(|_| !is_absent)];
                    child = unknown_keys.alias_of(key, sides, equality, &mut self.rules.aliases);
                }
                if child.is_none() && is_wanted && !is_absent {
                    let rest = [key.into()];
                    self.check(value, old.id(), &rest, entry.depth)?;
                    let was_removed = has_changed && before.is_some();
                    let written = self.to_be_written(entry);
                    let written = written.filter(|_| !was_removed || self.overwrites(old, &rest));
                    arrivals.extend(written.map(|it| Arrival { key, value: it, whole: value }));
                }
            }
            match child {
                Some(child) if is_absent && child.data() != Data::Null => {
                    departures.push((child, if is_exact { Base::Text } else { entry.base }));
                }
                Some(child) if !is_absent => self.compare_later(Task { old: child, ..entry }),
                _ => {}
            }
        }
        if is_exact && in_text < old.len() {
            let gone = old.children().filter(|child| !new.contains_key(child.key()));
            departures.extend(gone.map(|child| (child, Base::Text)));
        }
        // That unknown keys go with a replaced row is a guess, even where nobody else has written.
        if let Some(base) =
            base.filter(|_| is_exact && self.document.options.on_conflict == OnConflict::Fail)
        {
            let unknown = departures.iter().filter(|(entry, _)| !base.contains_key(entry.key()));
            unknown.for_each(|&(entry, _)| self.note_conflict(entry, &[]));
        }
        for (key, before) in
            base.filter(|base| !is_exact && in_base < base.len()).into_iter().flatten()
        {
            if !new.contains_key(key) && !equality.is_absent(before) {
                let aliases = &mut self.rules.aliases;
                let alias = || unknown_keys.alias_of(key, [Some(before), None], equality, aliases);
                departures.extend(old.get(key).or_else(alias).map(|it| (it, Base::Known(before))));
            }
        }
        if !(arrivals.is_empty() && departures.is_empty()) {
            self.exchange_entries(task, new, arrivals, &departures);
        }
        Ok(())
    }

    /// New keys come before removals, so that they take after the old ones and no table runs empty.
    #[inline(never)]
    fn exchange_entries(
        &mut self,
        Task { old: table, depth, .. }: Task<'d, 'v>,
        new: &'v Table,
        mut arrivals: Vec<Arrival<'v>>,
        departures: &[Departure<'d, 'v>],
    ) {
        let renamed = self.find_renames(&arrivals, departures);
        let mut gone = HashSet::<_, Seeded>::default();
        let has_new_key: HashSet<_, Seeded> = renamed.values().copied().collect();
        for &(old, base) in departures.iter().filter(|it| !has_new_key.contains(&it.0.id())) {
            if !matches!(base, Base::Known(base) if !self.goes_whole(old, base, depth + 1)) {
                gone.insert(old.id());
            }
        }
        for arrival in &arrivals {
            if let Some(&node) = renamed.get(arrival.key) {
                self.changes.push(Change::Rename(node, arrival.key.to_owned()));
            }
        }
        arrivals.retain(|arrival| !renamed.contains_key(arrival.key));

        let staying = |key: &str| {
            let node = table.get(key).map(Item::id).or_else(|| renamed.get(key).copied());
            node.filter(|node| !gone.contains(node))
        };
        let is_in_order = !arrivals.is_empty() && !self.restyle && {
            let (mut nodes, mut children) =
                (new.keys().filter_map(staying).peekable(), table.children());
            nodes.peek().is_some() && nodes.all(|node| children.any(|child| child.id() == node))
        };
        let (mut arrivals, mut next) =
            (arrivals.into_iter().peekable(), Placement::Following(None));
        for key in new.keys() {
            if let Some(Arrival { value, .. }) = arrivals.next_if(|arrival| arrival.key == key) {
                let placement = if is_in_order { next } else { Placement::Default };
                let (value, table, key) =
                    (self.fit_entry(table, key, value), table.id(), key.to_owned());
                self.changes.push(match self.equality().is_absent(&*value) {
                    true => Change::AddCommentedOut { table, key, value, placement },
                    false => Change::Put { parent: table, key: Some(key.into()), value, placement },
                });
                next = Placement::Next;
            } else if arrivals.peek().is_none() {
                break;
            } else if let Some(node) = staying(key) {
                next = Placement::Following(Some(node));
            }
        }
        if !gone.is_empty() {
            let gone: Vec<_> =
                table.children().map(Item::id).filter(|id| gone.contains(id)).collect();
            self.changes.extend(removals(gone.into_iter()));
        }
    }

    /// By its new key, each entry whose table or array comes again under that key. An equal scalar
    /// or an empty container would be too weak a sign.
    fn find_renames(
        &self,
        arrivals: &[Arrival<'v>],
        departures: &[Departure<'d, 'v>],
    ) -> HashMap<&'v str, NodeId, Seeded> {
        let mut renamed = HashMap::default();
        let mut filled = arrivals.iter().filter(|it| it.whole.child_count() > 0).peekable();
        if self.restyle || departures.is_empty() || filled.peek().is_none() {
            return renamed;
        }
        let equality = self.equality_with_text();
        let mut by_print = HashMap::<_, Vec<_>, Seeded>::default();
        for &(old, base) in departures.iter().rev().filter(|(old, _)| !old.is_empty()) {
            let print = match base {
                Base::Known(base) => equality.fingerprint(base),
                _ => equality.fingerprint(old),
            };
            by_print.entry(print).or_default().push((old, base));
        }
        for &Arrival { key, whole, .. } in filled {
            let found = by_print.get_mut(&equality.fingerprint(whole)).and_then(|candidates| {
                candidates.pop_if(|&mut (old, base)| self.is_unchanged(old, base, whole))
            });
            renamed.extend(found.map(|(old, _)| (key, old.id())));
        }
        renamed
    }

    /// Plans the tables that `keys` name below `task.old`, with the value in the last.
    pub(super) fn add_below(&mut self, task: Task<'d, 'v>, keys: &[Segment]) -> Result<()> {
        let is_unchanged =
            matches!(task.base, Base::Known(it) if self.equality().same(it, task.new));
        if is_unchanged && !self.rules.adds_missing_keys || self.equality().is_absent(task.new) {
            return Ok(());
        }
        self.check(task.new, task.old.id(), keys, task.depth + keys.len())?;
        let Some(mut value) = self.to_be_written(task) else { return Ok(()) };
        let was_removed = matches!(task.base, Base::Known(base) if base.child_count() > 0);
        if was_removed && !is_unchanged && !self.overwrites(task.old, keys) {
            return Ok(());
        }
        let mut keys = keys.iter().filter_map(|segment| match segment {
            Segment::Key(key) => Some(key.clone()),
            Segment::Index(_) => None,
        });
        let key = keys.next().unwrap_or_default();
        for inner in keys.rev() {
            value = Cow::Owned(Value::from_iter([(inner, value.into_owned())]));
        }
        let value = self.fit_entry(task.old, &key, value);
        self.changes.push(Change::Put {
            parent: task.old.id(),
            key: Some(key.into()),
            value,
            placement: Placement::Default,
        });
        Ok(())
    }

    /// What to write of a value that the text lacks: of a table that the base has, only what differs.
    fn to_be_written(&self, Task { base, new, lean, .. }: Task<'_, 'v>) -> Option<Cow<'v, Value>> {
        let part = match base {
            Base::Known(base) if !self.rules.adds_missing_keys => self.difference(base, new)?,
            _ => Cow::Borrowed(new),
        };
        Some(self.shortened(part, lean))
    }

    fn difference(&self, base: &Value, new: &'v Value) -> Option<Cow<'v, Value>> {
        let (Some(base), Some(entries)) = (base.as_table(), new.as_table()) else {
            return (!self.equality().same(base, new)).then_some(Cow::Borrowed(new));
        };
        let mut table = Table::new();
        for (key, value) in entries.iter().filter(|&(_, it)| !self.equality().is_absent(it)) {
            let part =
                base.get(key).map_or(Some(Cow::Borrowed(value)), |it| self.difference(it, value));
            table.extend(part.map(|part| (key, part.into_owned())));
        }
        // A copy's text is that of the whole table.
        let style = new.style().filter(|style| style.origin.is_none());
        (!table.is_empty()).then(|| Cow::Owned(styled_as(style, table.into())))
    }

    /// `new`, which has been checked, without the keys that have their default.
    pub(super) fn shortened(&self, new: Cow<'v, Value>, lean: Option<&Value>) -> Cow<'v, Value> {
        match lean {
            Some(lean) if !self.rules.adds_missing_keys => Cow::Owned(keys_of(&new, lean)),
            _ => new,
        }
    }
}

/// `value` with its styles, and only the keys that `lean` has too.
fn keys_of(value: &Value, lean: &Value) -> Value {
    let plain = match (value.plain(), lean.plain()) {
        (Value::Table(table), Value::Table(lean)) => {
            table.iter().filter_map(|(key, it)| Some((key, keys_of(it, lean.get(key)?)))).collect()
        }
        (Value::Array(elements), Value::Array(lean)) if elements.len() == lean.len() => {
            elements.iter().zip(lean).map(|(element, lean)| keys_of(element, lean)).collect()
        }
        _ => return value.clone(),
    };
    styled_as(value.style(), plain)
}

#[inline(never)] // A style is large, and stays out of the recursion.
pub(super) fn styled_as(style: Option<&Style>, value: Value) -> Value {
    match style {
        Some(style) => value.styled(style.clone()),
        None => value,
    }
}
