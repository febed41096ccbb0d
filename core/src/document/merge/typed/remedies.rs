//! The mends that may do away with a fault. Their values come from a *donor*: the caller's value, or
//! its base.

use std::collections::{HashMap, HashSet};
use std::mem::{Discriminant, discriminant};

use super::super::aliases::normalised;
use super::super::align::{Arrays, pair_the_rest};
use super::super::arrays::matching_key;
use super::super::compare::Equality;
use super::super::rows::Listed;
use super::super::tables::styled_as;
use super::super::{Base, Goal, Rules};
use super::Fault;
use crate::encode::Source;
use crate::hash::Seeded;
use crate::tree::node::NodeId;
use crate::{Document, ErrorKind, Item, Path, Result, Segment, Table, Value};

/// A text that is to fit a type.
pub(super) struct Patient<'a> {
    pub document: &'a Document,
    pub at: &'a Path,
    pub donor: &'a Value,
    /// What the text has and the donor lacks is another writer's.
    pub is_shared: bool,
    pub equality: Equality,
}

pub(super) enum Action {
    /// Takes an unknown key out of the type's sight.
    Hide,
    Add(Value),
    Set(Value),
    Remove,
}

impl Action {
    pub fn apply(&self, document: &mut Document, at: &Path, equality: Equality) -> Result<()> {
        match self {
            Self::Hide | Self::Remove => document.remove_in(at),
            Self::Add(value) | Self::Set(value) => {
                let goal = Goal { at, base: Base::Absent, value, lean: None };
                document.merge_typed(goal, &mut Rules::typed(equality)).map(drop)
            }
        }
    }
}

pub(super) type Pattern = (Path, Discriminant<Action>);

pub(super) struct Mend {
    pub path: Path,
    pub action: Action,
    /// It may be needless.
    pub is_guess: bool,
}

impl Mend {
    /// Its keys and its sort of action, which are the same in all rows of an array.
    pub fn pattern(&self) -> Pattern {
        let is_key = |segment: &&Segment| matches!(segment, Segment::Key(_));
        (self.path.segments().iter().filter(is_key).cloned().collect(), discriminant(&self.action))
    }

    /// Whether it hides a key that the type may or may not know.
    pub fn is_suspect(&self) -> bool {
        self.is_guess && matches!(self.action, Action::Hide)
    }
}

/// The guesses for a fault that names no entry, from the mildest.
#[derive(Clone, Copy, PartialEq)]
enum Guesses {
    /// The donor's keys get its values.
    Values,
    /// Arrays get its elements, in its order.
    Elements,
    /// The keys that it lacks are hidden.
    Suspects,
}

/// An entry of the text, and what the donor has for it.
#[derive(Clone, Copy)]
struct Site<'a> {
    item: Item<'a>,
    donor: Option<&'a Value>,
    /// The donor has another key, of which this one may be an alias.
    is_alias: bool,
}

#[derive(Default)]
pub(super) struct Remedies {
    /// No mend is made twice, so mending ends.
    tried: HashSet<Pattern, Seeded>,
}

impl Patient<'_> {
    /// Whether the key at `path` may stand for one of the donor's that the text lacks.
    pub fn may_be_alias(&self, path: &Path) -> bool {
        let Ok(item) = self.document.get_in(self.at) else { return false };
        let (tried, pairs, found) = (&mut HashSet::default(), HashMap::default(), Vec::new());
        let root = Site { item, donor: Some(self.donor), is_alias: false };
        let below = &path.segments()[self.at.segments().len()..];
        let sites = Search { patient: self, tried, pairs, found }.follow(root, below);
        matches!(sites[..], [.., parent, Site { item, is_alias: true, .. }] if unused(parent, item).next().is_some())
    }
}

impl Remedies {
    /// The next mends for `view`, in the order in which to make them. None if all have been tried.
    pub fn find(&mut self, patient: &Patient<'_>, view: &Document, faults: &[Fault]) -> Vec<Mend> {
        let (tried, pairs, found) = (&mut self.tried, HashMap::default(), Vec::new());
        let mut search = Search { patient, tried, pairs, found };
        let Ok(item) = view.get_in(patient.at) else {
            search.offer(patient.at.clone(), Action::Add(seed(patient.donor)), false);
            return search.found;
        };
        let root = Site { item, donor: Some(patient.donor), is_alias: false };
        for fault in faults {
            search.mend_entry(root, fault);
        }
        if search.found.is_empty() {
            for fault in faults {
                search.guess_around(root, fault.path.segments());
            }
        }
        without_overlaps(search.found, &mut self.tried)
    }
}

/// Leaves for later the mends whose place an earlier one takes away or shifts.
fn without_overlaps(mut mends: Vec<Mend>, tried: &mut HashSet<Pattern, Seeded>) -> Vec<Mend> {
    let mut changed = HashSet::<Vec<Segment>, Seeded>::default();
    mends.retain(|Mend { path, action, .. }| {
        let segments = path.segments();
        if (0..=segments.len()).any(|length| changed.contains(&segments[..length])) {
            tried.remove(&(path.clone(), discriminant(action)));
            return false;
        }
        changed.insert(match (segments, action) {
            ([array @ .., Segment::Index(_)], Action::Remove) => array.to_vec(),
            _ => segments.to_vec(),
        });
        true
    });
    mends
}

struct Search<'s, 'a> {
    patient: &'a Patient<'a>,
    tried: &'s mut HashSet<Pattern, Seeded>,
    /// For an array of the text, the donor's index for each element.
    pairs: HashMap<NodeId, Vec<Option<usize>>, Seeded>,
    found: Vec<Mend>,
}

impl<'a> Search<'_, 'a> {
    fn offer(&mut self, path: Path, action: Action, is_guess: bool) -> bool {
        // Another element takes the place of one that goes.
        let shifts =
            matches!((path.segments(), &action), ([.., Segment::Index(_)], Action::Remove));
        let is_new = shifts || self.tried.insert((path.clone(), discriminant(&action)));
        if is_new {
            self.found.push(Mend { path, action, is_guess: is_guess && !shifts });
        }
        is_new
    }

    /// Mends the entry that a fault names, if it names one.
    fn mend_entry(&mut self, root: Site<'a>, fault: &Fault) {
        let Patient { at, is_shared, equality, .. } = *self.patient;
        let sites = self.follow(root, fault.path.segments());
        let (found, rest) = fault.path.segments().split_at(sites.len() - 1);
        let (Site { item, donor, is_alias }, path) = (sites[found.len()], at.clone().join(found));
        let donor = donor.filter(|&donor| !equality.is_absent(donor));
        let is_key = matches!(found, [.., Segment::Key(_)]);
        match (donor, rest) {
            (_, []) if fault.kind == ErrorKind::UnknownKey && is_key => {
                if donor.is_none() || is_alias {
                    self.offer(path, Action::Hide, false);
                }
            }
            (Some(donor), [Segment::Key(key), ..])
                if item.is_table() && donor.as_table().is_some() =>
            {
                if let Some(missing) = donor.get(key).filter(|&it| !equality.is_absent(it)) {
                    self.offer(path.key(key), Action::Add(seed(missing)), false);
                }
            }
            (Some(donor), _) if is_container(item) && item.shape() == donor.shape() => {}
            (Some(donor), _) if !is_alias => {
                if !equality.same(item, donor) {
                    let value = if is_shared { donor.clone() } else { seed(donor) };
                    self.offer(path, Action::Set(value), false);
                }
            }
            _ if found.is_empty() => {}
            _ => {
                let is_ours = match is_shared {
                    true => is_key && !is_container(item) && sites[found.len() - 1].donor.is_some(),
                    false => !(is_key && item.is_table() && item.children().any(Item::is_table)),
                };
                // These are guesses, since each branch of a union has faults of its own.
                let is_set =
                    donor.is_some_and(|it| self.offer(path.clone(), Action::Set(it.clone()), true));
                if !is_set && is_ours {
                    self.offer(path, Action::Remove, true);
                }
            }
        }
    }

    /// Makes the mildest guesses that are left, in the innermost table or array on `path` that has any.
    fn guess_around(&mut self, root: Site<'a>, path: &[Segment]) {
        let known = self.found.len();
        for (depth, site) in self.follow(root, path).into_iter().enumerate().rev() {
            let place = self.patient.at.clone().join(&path[..depth]);
            // Another fault has the same place.
            if self.found.last().is_some_and(|it| it.path.segments().starts_with(place.segments()))
            {
                return;
            }
            for guesses in [Guesses::Values, Guesses::Elements, Guesses::Suspects] {
                let mut waiting = vec![(place.clone(), site)];
                while let Some((path, site)) = waiting.pop() {
                    let first = waiting.len();
                    self.guess(guesses, path, site, &mut waiting);
                    waiting[first..].reverse();
                }
                if self.found.len() > known {
                    return;
                }
            }
        }
    }

    fn guess(
        &mut self,
        guesses: Guesses,
        path: Path,
        site @ Site { item, donor, .. }: Site<'a>,
        waiting: &mut Vec<(Path, Site<'a>)>,
    ) {
        let equality = self.patient.equality;
        let Some(donor) = donor else {
            if guesses == Guesses::Suspects && matches!(path.segments(), [.., Segment::Key(_)]) {
                self.offer(path, Action::Hide, true);
            }
            return;
        };
        if equality.same(item, donor) {
            return;
        }
        match donor.plain() {
            Value::Table(table) if item.is_table() => {
                let lacks = |&(key, value): &(&str, &Value)| {
                    item.get(key).is_none() && !equality.is_absent(value)
                };
                for (key, value) in
                    table.iter().filter(|it| guesses == Guesses::Values && lacks(it))
                {
                    self.offer(path.clone().key(key), Action::Add(value.clone()), true);
                }
                let entry =
                    |item: Item<'a>| Site { item, donor: table.get(item.key()), is_alias: false };
                waiting.extend(item.children().map(|it| (path.clone().key(it.key()), entry(it))));
            }
            Value::Array(elements) if item.is_array() => {
                let is_in_order =
                    self.pairs(item, elements).iter().copied().eq((0..elements.len()).map(Some));
                if guesses == Guesses::Elements && !is_in_order {
                    self.offer(path, Action::Set(donor.clone()), true);
                    return;
                }
                for (index, element) in item.children().enumerate() {
                    waiting.push((path.clone().index(index), self.element(site, index, element)));
                }
            }
            _ if guesses != Guesses::Values => {}
            _ if equality.is_absent(donor) => _ = self.offer(path, Action::Remove, true),
            _ => _ = self.offer(path, Action::Set(donor.clone()), true),
        }
    }

    /// The sites on as much of `path` as the text has, from the root.
    fn follow(&mut self, root: Site<'a>, path: &[Segment]) -> Vec<Site<'a>> {
        let mut sites = vec![root];
        for segment in path {
            let parent = sites[sites.len() - 1];
            let site = match segment {
                Segment::Key(key) => parent.item.get(key).map(|item| self.entry(parent, item)),
                Segment::Index(index) => {
                    parent.item.at(*index).map(|it| self.element(parent, *index, it))
                }
            };
            let Some(site) = site else { break };
            sites.push(site);
        }
        sites
    }

    /// The type reads this key. If the donor lacks it, it may be an alias of one that the text lacks.
    fn entry(&self, parent: Site<'a>, item: Item<'a>) -> Site<'a> {
        let table = parent.donor.and_then(Value::as_table);
        if let Some(donor) = table.and_then(|table| table.get(item.key())) {
            return Site { item, donor: Some(donor), is_alias: false };
        }
        let name = normalised(item.key());
        let likeness = |key: &str| {
            let key = normalised(key);
            (key == name, key.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count())
        };
        // A wrong guess is put right by the merge, unless it passes for another writer's change.
        let likest = unused(parent, item).min_by_key(|&(key, _)| std::cmp::Reverse(likeness(key)));
        let donor = likest.filter(|&(key, _)| !self.patient.is_shared || likeness(key).0);
        Site { item, donor: donor.map(|(_, value)| value), is_alias: true }
    }

    fn element(&mut self, array: Site<'a>, index: usize, item: Item<'a>) -> Site<'a> {
        let elements = array.donor.and_then(Value::as_array);
        let donor = elements.and_then(|all| Some(&all[self.pairs(array.item, all)[index]?]));
        Site { item, donor, is_alias: false }
    }

    fn pairs(&mut self, array: Item<'a>, donors: &[Value]) -> &[Option<usize>] {
        let Patient { document, is_shared, equality, .. } = *self.patient;
        self.pairs.entry(array.id()).or_insert_with(|| {
            let (items, donors): (Vec<_>, Vec<_>) =
                (array.children().collect(), donors.iter().collect());
            let equality = Equality { ignores_kinds: true, ..equality };
            let (text, donor) = (Listed(&items, equality), Listed(&donors, equality));
            let key = matching_key(&document.options.match_by, &[&donor]);
            let mut found = Arrays::new(&donor, &text, key).align();
            if !is_shared || items.len() == donors.len() {
                pair_the_rest(&mut found, donors.len());
            }
            found.into_iter().map(|found| Some(found?.index)).collect()
        })
    }
}

/// The donor's entries that the table lacks, and that `item` could hold.
fn unused<'a>(table: Site<'a>, item: Item<'a>) -> impl Iterator<Item = (&'a str, &'a Value)> {
    let entries = table.donor.and_then(Value::as_table).into_iter().flatten();
    entries
        .filter(move |&(key, value)| table.item.get(key).is_none() && item.shape() == value.shape())
}

fn is_container(item: Item<'_>) -> bool {
    item.is_table() || item.is_array()
}

/// What to write for a missing or refused value. A table starts empty, so that its defaults show.
fn seed(donor: &Value) -> Value {
    match donor.as_table() {
        Some(_) => styled_as(donor.style(), Table::new().into()),
        None => donor.clone(),
    }
}
